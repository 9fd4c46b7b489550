// A cluster's block of memory: its corners, a row for each component of its vertices, and its
// primitives' order. Also the box and the cone of normals that culling tests.
#include "mesh/clusters/cluster.h"

#include <string.h>

enum { CORNER_BYTES = 3 * CLUSTER_TRIANGLES, ALIGNMENT = 64 };

static const struct {
    unsigned attribute;
    int rows;
} ROWS[] = {{HAS_NORMALS, 3}, {HAS_UVS, 2},      {HAS_COLORS, 4},
            {HAS_UVS2, 2},    {HAS_TANGENTS, 4}, {HAS_SOURCES, 1}};

int rst_rows_before(unsigned attributes, unsigned attribute) {
    int rows = 3;
    for (size_t i = 0; i < sizeof ROWS / sizeof *ROWS && ROWS[i].attribute != attribute; i++)
        rows += attributes & ROWS[i].attribute ? ROWS[i].rows : 0;
    return rows;
}

size_t rst_cluster_bytes(const cluster *planned) {
    return CORNER_BYTES + (size_t)rst_rows_before(planned->attributes, 0) * sizeof(vertex_row) +
           (planned->count * sizeof(uint32_t) + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
}

static vertex_row *rows_of(vertex_row *first, unsigned attributes, unsigned attribute) {
    return attributes & attribute ? first + rst_rows_before(attributes, attribute) : NULL;
}

cluster_rows rst_cluster_rows(const cluster *stored) {
    vertex_row *first = (vertex_row *)stored->position;
    unsigned has = stored->attributes;
    return (cluster_rows){.corners = (uint8_t(*)[CLUSTER_TRIANGLES])stored->corners,
                          .position = first,
                          .normal = rows_of(first, has, HAS_NORMALS),
                          .uv = rows_of(first, has, HAS_UVS),
                          .color = rows_of(first, has, HAS_COLORS),
                          .uv2 = rows_of(first, has, HAS_UVS2),
                          .tangent = rows_of(first, has, HAS_TANGENTS),
                          .source = (uint32_t *)rows_of(first, has, HAS_SOURCES),
                          .order = (uint32_t *)(first + rst_rows_before(has, 0))};
}

cluster_rows rst_cluster_open(cluster *planned, void *memory) {
    planned->corners = memset(memory, 0, CORNER_BYTES);
    planned->position = (const vertex_row *)((uint8_t *)memory + CORNER_BYTES);
    cluster_rows rows = rst_cluster_rows(planned);
    planned->normal = (const vertex_row *)rows.normal;
    planned->uv = (const vertex_row *)rows.uv;
    planned->color = (const vertex_row *)rows.color;
    planned->uv2 = (const vertex_row *)rows.uv2;
    planned->tangent = (const vertex_row *)rows.tangent;
    planned->source = rows.source;
    planned->order = rows.order;
    return rows;
}

void rst_cluster_set_corners(const cluster_rows *rows, rst_primitive primitive, size_t index,
                             const uint8_t *corners) {
    int last = corners_of(primitive) - 1;
    for (int k = 0; k < 3; k++)
        if (primitive == RST_TRIANGLES) {
            rows->corners[k][index] = corners[k];
        } else {
            rows->corners[k][2 * index] = corners[k < 2 ? 0 : last];
            rows->corners[k][2 * index + 1] = corners[k < 2 ? last : 0];
        }
}

uint64_t rst_cluster_used_vertices(const cluster *stored) {
    uint64_t used = 0;
    if (!stored->hides_some)
        return UINT64_MAX >> (CLUSTER_VERTICES - stored->vertex_count);
    for (int k = 0; k < 3; k++)
        for (int i = 0; i < stored->count * triangles_per(stored->primitive); i++)
            used |= (uint64_t)1 << stored->corners[k][i];
    return used;
}

rst_box rst_cluster_measure(cluster *stored) {
    uint64_t used = rst_cluster_used_vertices(stored);
    float low[3] = {INFINITY, INFINITY, INFINITY}, high[3] = {-INFINITY, -INFINITY, -INFINITY};
    for (; used; used &= used - 1)
        for (int axis = 0; axis < 3; axis++) {
            float value = stored->position[axis][__builtin_ctzll(used)];
            low[axis] = value < low[axis] ? value : low[axis];
            high[axis] = value > high[axis] ? value : high[axis];
        }
    rst_box box = {{low[0], low[1], low[2]}, {high[0], high[1], high[2]}};
    stored->box = rst_float_box(box);
    return box;
}

static void find_cone(cluster *stored) {
    rst_vec3 normals[CLUSTER_TRIANGLES], sum = {0, 0, 0};
    int count = 0;
    bool rigid = stored->primitive == RST_TRIANGLES && !stored->source;
    for (int i = 0; rigid && i < stored->count; i++) {
        rst_vec3 normal = cluster_face_normal(stored, i);
        double length = vec3_length(normal);
        if (length > 0) {
            normals[count] = vec3_scale(normal, 1 / length);
            sum = vec3_add(sum, normals[count++]);
        }
    }
    rst_vec3 axis = vec3_normalize(sum);
    double cosine = count ? 1 : 0;
    for (int i = 0; i < count; i++)
        cosine = vec3_dot(axis, normals[i]) < cosine ? vec3_dot(axis, normals[i]) : cosine;
    vec3_to_floats(axis, stored->cone);
    stored->cone[3] = cosine > 0 ? (float)sqrt(1 - cosine * cosine) : NO_CONE;
}

rst_box rst_cluster_close(cluster *stored) {
    cluster_rows rows = rst_cluster_rows(stored);
    for (vertex_row *row = rows.position; row < (vertex_row *)rows.order; row++)
        for (int unused = stored->vertex_count; unused < CLUSTER_VERTICES; unused++)
            memcpy(&(*row)[unused], *row, sizeof(float));
    bool lacks = !rows.normal;
    for (int i = 0; rows.normal && i < CLUSTER_VERTICES; i++)
        lacks |= (rows.normal[0][i] == 0) & (rows.normal[1][i] == 0) & (rows.normal[2][i] == 0);
    stored->lacks_normals = lacks;
    find_cone(stored);
    return rst_cluster_measure(stored);
}
