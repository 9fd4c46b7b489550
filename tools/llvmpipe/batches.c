// The triangles are put into world coordinates, grouped by material and sorted along a
// space-filling curve. Each stretch of that order is a batch: its equal vertices are merged, and
// its triangles are ordered for the driver's cache of transformed vertices.
#include "batches.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/vector.h"

#include <GLES3/gl3.h>
#include <meshoptimizer.h>
#include <stdlib.h>
#include <string.h>

// Smaller batches cull and sort better, but each is a draw call.
enum { BATCH_TRIANGLES = 1024, BATCH_CORNERS = 3 * BATCH_TRIANGLES };

typedef struct vertex {
    float position[3], normal[3], uv[2], color[4];
} vertex;

typedef struct face {
    vertex corners[3];
    const rst_material *material;
    bool has_colors;
    unsigned place_on_curve;
} face;

typedef struct builder {
    batch_list *list;
    face *faces;
    size_t face_count, face_capacity;
    vertex *vertices;
    size_t vertex_count, vertex_capacity;
    unsigned *indices; // three for each face
} builder;

// ---- Gathering

static void store(float out[3], rst_vec3 vector) {
    out[0] = (float)vector.x;
    out[1] = (float)vector.y;
    out[2] = (float)vector.z;
}

// Normals take the matrix of cofactors, which keeps them square to the surface under any scaling.
typedef struct placement {
    rst_mat4 to_world;
    rst_vec3 cofactors[3];
    bool mirrors;
} placement;

static placement placement_of(const rst_node *node, rst_vec3 origin) {
    placement place = {.to_world = rst_mat4_multiply(rst_mat4_translation(vec3_scale(origin, -1)),
                                                     rst_node_world_transform(node))};
    rst_vec3 axes[3];
    for (int i = 0; i < 3; i++)
        axes[i] = mat4_direction(&place.to_world, vec3(i == 0, i == 1, i == 2));
    place.mirrors = vec3_dot(axes[0], vec3_cross(axes[1], axes[2])) < 0;
    for (int i = 0; i < 3; i++)
        place.cofactors[i] =
            vec3_scale(vec3_cross(axes[(i + 1) % 3], axes[(i + 2) % 3]), place.mirrors ? -1 : 1);
    return place;
}

static face place_triangle(const rst_triangle *triangle, const placement *place) {
    face placed = {.material = triangle->material, .has_colors = triangle->has_colors};
    for (int corner = 0; corner < 3; corner++) {
        vertex *out = &placed.corners[place->mirrors ? 2 - corner : corner];
        rst_vec3 normal = {0};
        for (int i = 0; i < 3; i++)
            normal =
                vec3_add(normal, vec3_scale(place->cofactors[i], triangle->normals[corner][i]));
        store(out->position, mat4_point(&place->to_world, triangle->positions[corner]));
        store(out->normal, vec3_normalize(normal));
        memcpy(out->uv, triangle->uvs[corner], sizeof out->uv);
        memcpy(out->color, triangle->colors[corner], sizeof out->color);
    }
    return placed;
}

static bool gather_node(builder *build, const rst_node *node) {
    const rst_node_params *described = rst_node_describe(node);
    size_t count = described->mesh ? rst_mesh_triangle_count(described->mesh) : 0;
    if (count == 0)
        return true;
    if (!rst_reserve(&build->faces, &build->face_capacity, build->face_count + count, sizeof(face)))
        return false;
    rst_triangle *triangles = rst_allocate(count, sizeof *triangles);
    if (!triangles)
        return false;
    rst_mesh_get_triangles(described->mesh, triangles);
    placement place = placement_of(node, build->list->origin);
    for (size_t i = 0; i < count; i++) {
        if (described->material)
            triangles[i].material = described->material;
        build->faces[build->face_count++] = place_triangle(&triangles[i], &place);
    }
    free(triangles);
    return true;
}

// ---- Sorting

static int compare_numbers(uintptr_t a, uintptr_t b) {
    return (a > b) - (a < b);
}

static int by_surface(const face *a, const face *b) {
    int order = compare_numbers((uintptr_t)a->material, (uintptr_t)b->material);
    return order ? order : compare_numbers(a->has_colors, b->has_colors);
}

static int by_surface_and_place(const void *left, const void *right) {
    const face *a = left, *b = right;
    int order = by_surface(a, b);
    return order ? order : compare_numbers(a->place_on_curve, b->place_on_curve);
}

static bool sort_faces(builder *build) {
    unsigned *places = rst_allocate(build->face_count, sizeof *places);
    if (!places)
        return false;
    meshopt_spatialSortRemap(places, build->faces->corners->position, build->face_count,
                             sizeof(face));
    for (size_t i = 0; i < build->face_count; i++)
        build->faces[i].place_on_curve = places[i];
    free(places);
    qsort(build->faces, build->face_count, sizeof(face), by_surface_and_place);
    return true;
}

// ---- Cutting

static bool add_batch(builder *build, size_t first_face, size_t face_count) {
    batch_list *list = build->list;
    if (!rst_reserve(&list->batches, &list->capacity, list->count + 1, sizeof(batch)) ||
        !rst_reserve(&build->vertices, &build->vertex_capacity, build->vertex_count + BATCH_CORNERS,
                     sizeof(vertex)))
        return false;
    const face *faces = build->faces + first_face;
    batch added = {faces->material, faces->has_colors, 3 * first_face, 3 * face_count, box_empty()};

    vertex corners[BATCH_CORNERS], merged[BATCH_CORNERS];
    for (size_t i = 0; i < added.index_count; i++) {
        corners[i] = faces[i / 3].corners[i % 3];
        const float *at = corners[i].position;
        added.box = box_grow(added.box, vec3(at[0], at[1], at[2]));
    }

    unsigned *indices = build->indices + added.first_index;
    size_t count = added.index_count;
    size_t unique =
        meshopt_generateVertexRemap(indices, NULL, count, corners, count, sizeof(vertex));
    meshopt_remapVertexBuffer(merged, corners, count, sizeof(vertex), indices);
    meshopt_optimizeVertexCache(indices, indices, count, unique);
    meshopt_optimizeVertexFetch(build->vertices + build->vertex_count, indices, count, merged,
                                unique, sizeof(vertex));
    for (size_t i = 0; i < count; i++)
        indices[i] += (unsigned)build->vertex_count;
    build->vertex_count += unique;
    list->batches[list->count++] = added;
    return true;
}

static bool cut_batches(builder *build) {
    build->indices = rst_allocate(build->face_count, 3 * sizeof *build->indices);
    if (!build->indices)
        return false;
    for (size_t first = 0, end = 1; first < build->face_count; end++) {
        if (end < build->face_count && end - first < BATCH_TRIANGLES &&
            by_surface(&build->faces[first], &build->faces[end]) == 0)
            continue;
        if (!add_batch(build, first, end - first))
            return false;
        first = end;
    }
    return true;
}

// ---- Uploading

static void fill_buffer(GLenum target, const void *data, size_t size) {
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, (GLsizeiptr)size, data, GL_STATIC_DRAW);
}

static void enable_attribute(GLuint location, int floats, size_t offset) {
    glEnableVertexAttribArray(location);
    glVertexAttribPointer(location, floats, GL_FLOAT, GL_FALSE, sizeof(vertex),
                          buffer_offset(offset));
}

static void upload(const builder *build) {
    fill_buffer(GL_ARRAY_BUFFER, build->vertices, build->vertex_count * sizeof(vertex));
    fill_buffer(GL_ELEMENT_ARRAY_BUFFER, build->indices, 3 * build->face_count * sizeof(unsigned));
    enable_attribute(ATTRIBUTE_POSITION, 3, offsetof(vertex, position));
    enable_attribute(ATTRIBUTE_NORMAL, 3, offsetof(vertex, normal));
    enable_attribute(ATTRIBUTE_UV, 2, offsetof(vertex, uv));
    enable_attribute(ATTRIBUTE_COLOR, 4, offsetof(vertex, color));
}

bool batches_upload(batch_list *list, const rst_scene *scene, rst_error *error) {
    builder build = {.list = list};
    list->origin = box_center(rst_scene_bounds(scene));
    bool done = true;
    for (size_t i = 0; done && rst_scene_node(scene, i); i++)
        done = gather_node(&build, rst_scene_node(scene, i));
    if (done && build.face_count == 0)
        return rst_fail(error, RST_ERROR_ARGUMENT, "the scene has no triangles");
    done = done && sort_faces(&build) && cut_batches(&build);
    if (done)
        upload(&build);
    free(build.faces);
    free(build.vertices);
    free(build.indices);
    return done || rst_fail_memory(error);
}
