// Copies the vertices of planned clusters into one block of memory, as rows of components, and
// works out the box and the cone of normals that culling tests.
#include "mesh/clusters/cluster.h"

#include "base/exact_math.h"
#include "base/memory.h"
#include "base/vector.h"

#include <stdlib.h>
#include <string.h>

enum { CLUSTERS_PER_JOB = 64, BOUNDS_ARRAYS = 10, ALIGNMENT = 64 };

typedef struct store {
    rst_mesh *mesh;
    const rst_mesh_params *params;
    const cluster_plan *plans;
    size_t *offsets; // of each cluster's rows in the storage
    rst_box *boxes;  // of each job's clusters
    float shift[3];  // from the params' origin to the mesh's centre
    float linear[256];
} store;

// A cluster's memory while it can still be written.
typedef struct cluster_rows {
    vertex_row *position, *normal, *uv, *color;
    uint8_t (*corners)[CLUSTER_TRIANGLES];
    uint32_t *order;
} cluster_rows;

static size_t aligned(size_t bytes) {
    return (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
}

static size_t bytes_for(const cluster_plan *plan, bool has_colors) {
    size_t rows =
        3 + 3 * (size_t)plan->has_normals + 2 * (size_t)plan->has_uvs + 4 * (size_t)has_colors;
    return rows * sizeof(vertex_row) + (size_t)3 * CLUSTER_TRIANGLES +
           aligned(plan->count * sizeof(uint32_t));
}

static vertex_row *take_rows(vertex_row **next, int count, bool wanted) {
    vertex_row *rows = wanted ? *next : NULL;
    *next += wanted ? count : 0;
    return rows;
}

static cluster_rows rows_at(void *memory, const cluster_plan *plan, bool has_colors) {
    cluster_rows rows = {.corners = memory,
                         .position =
                             (vertex_row *)((uint8_t *)memory + (size_t)3 * CLUSTER_TRIANGLES)};
    vertex_row *next = rows.position + 3;
    rows.normal = take_rows(&next, 3, plan->has_normals);
    rows.uv = take_rows(&next, 2, plan->has_uvs);
    rows.color = take_rows(&next, 4, has_colors);
    rows.order = (uint32_t *)next;
    return rows;
}

static void copy_vertex(const store *job, const cluster_rows *rows, int vertex,
                        corner_source source) {
    const rst_mesh_params *params = job->params;
    for (size_t axis = 0; axis < 3; axis++)
        rows->position[axis][vertex] =
            params->positions[3 * (size_t)source.position + axis] - job->shift[axis];
    if (rows->normal) {
        rst_vec3 normal = {0, 0, 0};
        if (source.normal != RST_NO_INDEX) {
            const float *given = params->normals + 3 * (size_t)source.normal;
            normal = vec3(given[0], given[1], given[2]);
        }
        double length = vec3_length(normal);
        normal = length > 0 && isfinite(length) ? vec3_scale(normal, 1 / length) : vec3(0, 0, 0);
        rows->normal[0][vertex] = (float)normal.x;
        rows->normal[1][vertex] = (float)normal.y;
        rows->normal[2][vertex] = (float)normal.z;
    }
    for (size_t axis = 0; rows->uv && axis < 2; axis++) {
        float value = source.uv == RST_NO_INDEX ? 0 : params->uvs[2 * (size_t)source.uv + axis];
        rows->uv[axis][vertex] = isfinite(value) ? value : 0;
    }
    for (size_t channel = 0; rows->color && channel < 4; channel++) {
        uint8_t byte = params->colors[4 * (size_t)source.position + channel];
        rows->color[channel][vertex] = channel < 3 ? job->linear[byte] : (float)byte / 255;
    }
}

static void copy_primitives(const store *job, const cluster_plan *plan, const cluster_rows *rows) {
    memset(rows->corners, 0, 3 * sizeof *rows->corners);
    int last_corner = corners_of(plan->primitive) - 1, copied = 0;
    for (size_t i = 0; i < plan->count; i++) {
        const uint8_t *corners = plan->corners[i];
        rows->order[i] = plan->primitives[i].index;
        for (int k = 0; k <= last_corner; k++)
            if (corners[k] == copied)
                copy_vertex(job, rows, copied++,
                            source_of(job->params, plan->primitive, rows->order[i], k));
        for (int k = 0; k < 3; k++)
            if (plan->primitive == RST_TRIANGLES) {
                rows->corners[k][i] = corners[k];
            } else {
                rows->corners[k][2 * i] = corners[k < 2 ? 0 : last_corner];
                rows->corners[k][2 * i + 1] = corners[k < 2 ? last_corner : 0];
            }
    }
    for (vertex_row *row = rows->position; row < (vertex_row *)rows->order; row++)
        for (int unused = copied; unused < CLUSTER_VERTICES; unused++)
            (*row)[unused] = (*row)[0];
}

static bool lacks_normals(const cluster_rows *rows) {
    bool lacks = !rows->normal;
    for (int i = 0; rows->normal && i < CLUSTER_VERTICES; i++)
        lacks |= (rows->normal[0][i] == 0) & (rows->normal[1][i] == 0) & (rows->normal[2][i] == 0);
    return lacks;
}

static rst_box store_box(const cluster *stored, const cluster_bounds *bounds, size_t index) {
    float low[3], high[3];
    for (int axis = 0; axis < 3; axis++) {
        const float *row = stored->position[axis];
        low[axis] = high[axis] = row[0];
        for (int i = 1; i < stored->vertex_count; i++) {
            low[axis] = row[i] < low[axis] ? row[i] : low[axis];
            high[axis] = row[i] > high[axis] ? row[i] : high[axis];
        }
        bounds->center[axis][index] = low[axis] / 2 + high[axis] / 2;
        bounds->extent[axis][index] = high[axis] / 2 - low[axis] / 2;
    }
    return (rst_box){{low[0], low[1], low[2]}, {high[0], high[1], high[2]}};
}

static void store_cone(const cluster *stored, const cluster_bounds *bounds, size_t index) {
    rst_vec3 normals[CLUSTER_TRIANGLES], sum = {0, 0, 0};
    int count = 0;
    for (int i = 0; stored->primitive == RST_TRIANGLES && i < stored->count; i++) {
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
    bounds->cone_axis[0][index] = (float)axis.x;
    bounds->cone_axis[1][index] = (float)axis.y;
    bounds->cone_axis[2][index] = (float)axis.z;
    bounds->cone_sine[index] = cosine > 0 ? (float)sqrt(1 - cosine * cosine) : 2;
}

static void store_some(void *context, size_t index, int thread) {
    (void)thread;
    const store *job = context;
    rst_mesh *mesh = job->mesh;
    rst_box all = box_empty();
    for (size_t i = index * CLUSTERS_PER_JOB;
         i < (index + 1) * CLUSTERS_PER_JOB && i < mesh->cluster_count; i++) {
        const cluster_plan *plan = &job->plans[i];
        cluster_rows rows =
            rows_at((uint8_t *)mesh->storage + job->offsets[i], plan, job->params->colors);
        copy_primitives(job, plan, &rows);
        mesh->clusters[i] = (cluster){.position = (const vertex_row *)rows.position,
                                      .normal = (const vertex_row *)rows.normal,
                                      .uv = (const vertex_row *)rows.uv,
                                      .color = (const vertex_row *)rows.color,
                                      .corners = (const uint8_t(*)[CLUSTER_TRIANGLES])rows.corners,
                                      .order = rows.order,
                                      .material = plan->material,
                                      .primitive = plan->primitive,
                                      .count = plan->count,
                                      .vertex_count = plan->vertex_count,
                                      .lacks_normals = lacks_normals(&rows)};
        rst_box box = store_box(&mesh->clusters[i], &mesh->bounds, i);
        store_cone(&mesh->clusters[i], &mesh->bounds, i);
        all = box_grow(box_grow(all, box.min), box.max);
    }
    job->boxes[index] = all;
}

// A mesh that lies far from its origin along an axis is moved to it, which keeps the vertex
// stage's sums small. Within a factor of two, the subtraction is exact (Sterbenz's lemma).
static void choose_center(store *job) {
    const rst_mesh_params *params = job->params;
    for (size_t axis = 0; axis < 3 && params->vertex_count; axis++) {
        double first = params->positions[axis];
        size_t close = 0;
        while (close < params->vertex_count &&
               fabs(params->positions[3 * close + axis] - first) <= fabs(first) / 2)
            close++;
        job->shift[axis] = close == params->vertex_count ? (float)first : 0;
    }
    job->mesh->center = vec3_add(params->origin, vec3(job->shift[0], job->shift[1], job->shift[2]));
}

// The storage holds the arrays of bounds, then the clusters, then each cluster's rows.
static bool allocate_storage(const store *job) {
    rst_mesh *mesh = job->mesh;
    size_t array_bytes = aligned((mesh->cluster_count + CLUSTER_PADDING) * sizeof(float));
    mesh->bytes = BOUNDS_ARRAYS * array_bytes + aligned(mesh->cluster_count * sizeof(cluster));
    for (size_t i = 0; i < mesh->cluster_count; i++) {
        job->offsets[i] = mesh->bytes;
        mesh->bytes += bytes_for(&job->plans[i], job->params->colors);
    }
    uint8_t *memory = mesh->storage = rst_allocate(mesh->bytes, 1);
    if (!memory)
        return false;
    memset(memory, 0, BOUNDS_ARRAYS * array_bytes);
    for (size_t axis = 0; axis < 3; axis++) {
        mesh->bounds.center[axis] = (float *)(memory + axis * array_bytes);
        mesh->bounds.extent[axis] = (float *)(memory + (3 + axis) * array_bytes);
        mesh->bounds.cone_axis[axis] = (float *)(memory + (6 + axis) * array_bytes);
    }
    mesh->bounds.cone_sine = (float *)(memory + 9 * array_bytes);
    mesh->clusters = (cluster *)(memory + BOUNDS_ARRAYS * array_bytes);
    return true;
}

bool rst_mesh_store_clusters(rst_mesh *mesh, const rst_mesh_params *params,
                             const cluster_plan *plans, size_t count, thread_pool *pool) {
    size_t jobs = (count + CLUSTERS_PER_JOB - 1) / CLUSTERS_PER_JOB;
    store job = {.mesh = mesh,
                 .params = params,
                 .plans = plans,
                 .offsets = rst_allocate(count, sizeof(size_t)),
                 .boxes = rst_allocate(jobs, sizeof(rst_box))};
    mesh->cluster_count = count;
    mesh->box = box_empty();
    bool stored = job.offsets && job.boxes && allocate_storage(&job);
    if (stored) {
        for (int byte = 0; params->colors && byte < 256; byte++)
            job.linear[byte] = (float)rst_srgb_to_linear(byte / 255.0);
        choose_center(&job);
        rst_pool_run(pool, jobs, store_some, &job);
        for (size_t i = 0; i < jobs; i++) {
            mesh->box = box_grow(mesh->box, vec3_add(job.boxes[i].min, mesh->center));
            mesh->box = box_grow(mesh->box, vec3_add(job.boxes[i].max, mesh->center));
        }
    }
    free(job.offsets);
    free(job.boxes);
    return stored;
}
