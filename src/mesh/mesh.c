// Checks the arrays that a mesh is made from, and keeps its names and runs.
#include "mesh/mesh.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/reserved.h"
#include "mesh/clusters/cluster.h"
#include "platform/float_state.h"

#include <stdlib.h>
#include <string.h>

enum { PRIMITIVE_KINDS = 3, WORTH_THREADS = 20000 };

static const char *const KIND_NAMES[PRIMITIVE_KINDS] = {"triangles", "lines", "points"};

static size_t count_of(const rst_mesh_params *params, rst_primitive primitive) {
    return primitive == RST_TRIANGLES ? params->triangle_count
           : primitive == RST_LINES   ? params->line_count
                                      : params->point_count;
}

static bool check_indices(const char *field, const uint32_t *indices, size_t count, size_t limit,
                          bool may_be_absent, rst_error *error) {
    for (size_t i = 0; i < count; i++)
        if (indices[i] >= limit && !(may_be_absent && indices[i] == RST_NO_INDEX))
            return rst_fail(error, RST_ERROR_ARGUMENT, "%s[%zu] is %u, but there are only %zu",
                            field, i, indices[i], limit);
    return true;
}

static bool check_primitives(const rst_mesh_params *params, rst_primitive kind, rst_error *error) {
    size_t count = count_of(params, kind), corners = count * (size_t)corners_of(kind);
    if (count > RST_MAX_PRIMITIVES)
        return rst_fail(error, RST_ERROR_LIMIT, "%zu %s are over the limit of %d in one mesh",
                        count, KIND_NAMES[kind], RST_MAX_PRIMITIVES);
    const uint32_t *indices = indices_of(params, kind);
    if (!indices && corners > params->vertex_count)
        return rst_fail(error, RST_ERROR_ARGUMENT, "%zu %s need %zu vertices, but there are %zu",
                        count, KIND_NAMES[kind], corners, params->vertex_count);
    return !indices ||
           check_indices(KIND_NAMES[kind], indices, corners, params->vertex_count, false, error);
}

static bool check_vertices(const rst_mesh_params *params, rst_error *error) {
    if (params->vertex_count > RST_MAX_PRIMITIVES)
        return rst_fail(error, RST_ERROR_LIMIT, "%zu vertices are over the limit of %d in one mesh",
                        params->vertex_count, RST_MAX_PRIMITIVES);
    if (params->vertex_count && !params->positions)
        return rst_fail(error, RST_ERROR_ARGUMENT, "a mesh with vertices needs positions");
    if (!vec3_is_finite(params->origin))
        return rst_fail(error, RST_ERROR_ARGUMENT, "the mesh's origin is not finite");
    for (size_t i = 0; i < 3 * params->vertex_count; i++)
        if (!isfinite(params->positions[i]))
            return rst_fail(error, RST_ERROR_ARGUMENT, "the position of vertex %zu is not finite",
                            i / 3);
    return true;
}

static bool check_runs(const rst_mesh_params *params, rst_error *error) {
    if ((params->run_count && !params->runs) || (params->part_count && !params->part_names))
        return rst_fail(error, RST_ERROR_ARGUMENT, "runs or part_names is NULL, but not its count");
    uint32_t previous[PRIMITIVE_KINDS] = {0};
    for (size_t i = 0; i < params->run_count; i++) {
        const rst_run *run = &params->runs[i];
        if (!CHECK_RESERVED(rst_run, run, error) || !CHECK_RESERVED_BYTES(rst_run, run, error))
            return false;
        if ((unsigned)run->primitive >= PRIMITIVE_KINDS || run->first < previous[run->primitive] ||
            run->first > count_of(params, run->primitive))
            return rst_fail(error, RST_ERROR_ARGUMENT, "runs[%zu] is out of order or range", i);
        if (run->part && run->part >= params->part_count)
            return rst_fail(error, RST_ERROR_ARGUMENT, "runs[%zu] is in part %u of %zu", i,
                            run->part, params->part_count);
        previous[run->primitive] = run->first;
    }
    return true;
}

static bool check_params(const rst_mesh_params *params, rst_error *error) {
    if (!params)
        return rst_fail(error, RST_ERROR_ARGUMENT, "a mesh needs its arrays");
    for (int kind = 0; kind < PRIMITIVE_KINDS; kind++)
        if (!check_primitives(params, (rst_primitive)kind, error))
            return false;
    size_t corners = 3 * params->triangle_count;
    return check_vertices(params, error) && check_runs(params, error) &&
           (!params->normals || !params->normal_indices ||
            check_indices("normal_indices", params->normal_indices, corners, params->normal_count,
                          true, error)) &&
           (!params->uvs || !params->uv_indices ||
            check_indices("uv_indices", params->uv_indices, corners, params->uv_count, true,
                          error));
}

static bool copy_names(rst_mesh *mesh, const rst_mesh_params *params) {
    size_t parts = params->part_count ? params->part_count : 1;
    mesh->name = strdup(params->name ? params->name : "");
    mesh->part_names = calloc(parts, sizeof(char *));
    if (!mesh->name || !mesh->part_names)
        return false;
    for (; mesh->part_count < parts; mesh->part_count++) {
        const char *name = params->part_count ? params->part_names[mesh->part_count] : mesh->name;
        mesh->part_names[mesh->part_count] = strdup(name ? name : "");
        if (!mesh->part_names[mesh->part_count])
            return false;
    }
    return true;
}

// Keeps the runs that are not empty, and adds one for the primitives before the first.
static bool copy_runs(rst_mesh *mesh, const rst_mesh_params *params) {
    mesh->runs = rst_allocate(params->run_count + PRIMITIVE_KINDS, sizeof(rst_run));
    for (int kind = 0; mesh->runs && kind < PRIMITIVE_KINDS; kind++) {
        rst_run open = {.primitive = (rst_primitive)kind};
        mesh->counts[kind] = count_of(params, open.primitive);
        for (size_t i = 0; i < params->run_count; i++) {
            if (params->runs[i].primitive != open.primitive)
                continue;
            if (params->runs[i].first > open.first)
                mesh->runs[mesh->run_count++] = open;
            open = params->runs[i];
        }
        if (open.first < mesh->counts[kind])
            mesh->runs[mesh->run_count++] = open;
    }
    return mesh->runs;
}

static bool is_large(const rst_mesh_params *params) {
    return params->triangle_count + params->line_count + params->point_count > WORTH_THREADS;
}

static rst_mesh *create(const rst_mesh_params *params, bool deformable, thread_pool *pool,
                        rst_error *error) {
    STANDARD_FLOATS;
    if (!CHECK_RESERVED(rst_mesh_params, params, error) || !check_params(params, error))
        return NULL;
    rst_mesh *mesh = calloc(1, sizeof *mesh);
    if (mesh) {
        mesh->deformable = deformable;
        mesh->vertex_count = params->vertex_count;
    }
    if (!mesh || !copy_names(mesh, params) || !copy_runs(mesh, params) ||
        !rst_mesh_build_clusters(mesh, params, is_large(params) ? pool : NULL) ||
        !rst_mesh_describe_parts(mesh)) {
        rst_mesh_destroy(&mesh);
        rst_fail_memory(error);
    }
    return mesh;
}

rst_mesh *rst_mesh_create_on(const rst_mesh_params *params, thread_pool *pool, rst_error *error) {
    return create(params, false, pool, error);
}

rst_mesh *rst_mesh_create(const rst_mesh_params *params, rst_error *error) {
    bool large = params && is_large(params);
    thread_pool *pool = large ? rst_pool_create(params->threads, error) : NULL;
    rst_mesh *mesh = pool || !large ? create(params, false, pool, error) : NULL;
    rst_pool_destroy(&pool);
    return mesh;
}

rst_mesh *rst_mesh_create_deformable(const rst_mesh_params *params, rst_error *error) {
    return create(params, true, NULL, error);
}

void rst_mesh_destroy(rst_mesh **handle) {
    rst_mesh *mesh = *handle;
    if (!mesh)
        return;
    for (size_t i = 0; i < mesh->part_count; i++)
        free(mesh->part_names[i]);
    free(mesh->part_names);
    free(mesh->name);
    free(mesh->runs);
    free(mesh->parts);
    rst_cluster_tree_free(&mesh->whole.full);
    rst_cluster_tree_free(&mesh->whole.levels);
    rst_cluster_tree_free(&mesh->new_levels);
    free(mesh);
    *handle = NULL;
}

size_t rst_mesh_triangle_count(const rst_mesh *mesh) {
    return mesh->counts[RST_TRIANGLES];
}

static rst_triangle triangle_of(const rst_mesh *mesh, const cluster *from, int index) {
    rst_triangle triangle = {.has_colors = from->color != NULL, .material = from->material};
    rst_vec3 face = vec3_normalize(cluster_face_normal(from, index));
    for (int corner = 0; corner < 3; corner++) {
        int vertex = from->corners[corner][index];
        rst_vec3 normal = face;
        if (from->normal)
            normal =
                vec3(from->normal[0][vertex], from->normal[1][vertex], from->normal[2][vertex]);
        if (vec3_is_zero(normal))
            normal = face;
        triangle.positions[corner] = vec3_add(mesh->center, cluster_corner(from, index, corner));
        triangle.normals[corner][0] = (float)normal.x;
        triangle.normals[corner][1] = (float)normal.y;
        triangle.normals[corner][2] = (float)normal.z;
        for (int axis = 0; from->uv && axis < 2; axis++)
            triangle.uvs[corner][axis] = from->uv[axis][vertex];
        for (int channel = 0; channel < 4; channel++)
            triangle.colors[corner][channel] = from->color ? from->color[channel][vertex] : 1;
    }
    return triangle;
}

void rst_mesh_get_triangles(const rst_mesh *mesh, rst_triangle *triangles) {
    STANDARD_FLOATS;
    for (size_t i = 0; i < mesh->cluster_count; i++) {
        const cluster *from = &mesh->clusters[i];
        for (int k = 0; from->primitive == RST_TRIANGLES && k < from->count; k++)
            triangles[from->order[k]] = triangle_of(mesh, from, k);
    }
}
