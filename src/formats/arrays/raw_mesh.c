// The scene's meshes have sound positions, and their colours and UVs at vertices. Files have
// vertices that the scanner never saw, and colours and UVs on faces.
#include "formats/arrays/raw_mesh.h"

#include "base/memory.h"
#include "formats/arrays/weld.h"
#include "formats/find/find_file.h"
#include "formats/mending/mended_mesh.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const float LARGEST_COORDINATE = 1e30F;
static const double PREPARED = 0.5; // the share of the work that is done before the mesh is built

bool rst_add_run(loader *load, raw_mesh *mesh, rst_run run) {
    mesh->run_count -= mesh->run_count && mesh->runs[mesh->run_count - 1].first == run.first;
    if (!rst_reserve(&mesh->runs, &mesh->run_capacity, mesh->run_count + 1, sizeof run))
        return rst_loader_fail_memory(load);
    mesh->runs[mesh->run_count++] = run;
    return true;
}

bool rst_check_count(loader *load, const char *path, uint64_t count) {
    return count <= RST_MAX_PRIMITIVES ||
           rst_loader_fail(load, RST_ERROR_LIMIT,
                           "%s: is over the limit of %d vertices, triangles, lines or points", path,
                           RST_MAX_PRIMITIVES);
}

const char *rst_mesh_name(loader *load, const char *path) {
    const char *name = rst_file_name(path);
    return rst_loader_string(load, name, rst_length_to_extension(name));
}

// ---- Vertices that are nowhere

static bool is_sound(const raw_mesh *mesh, size_t vertex) {
    const float *at = mesh->positions + 3 * vertex;
    return fabsf(at[0]) <= LARGEST_COORDINATE && fabsf(at[1]) <= LARGEST_COORDINATE &&
           fabsf(at[2]) <= LARGEST_COORDINATE;
}

static void drop_lost_points(raw_mesh *mesh) {
    size_t kept = 0;
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        if (!is_sound(mesh, i))
            continue;
        memmove(mesh->positions + 3 * kept, mesh->positions + 3 * i, 3 * sizeof(float));
        if (mesh->normals)
            memmove(mesh->normals + 3 * kept, mesh->normals + 3 * i, 3 * sizeof(float));
        if (mesh->colors)
            mesh->colors[kept] = mesh->colors[i];
        kept++;
    }
    mesh->vertex_count = kept;
}

static uint32_t first_sound(const raw_mesh *mesh, const uint32_t *indices, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (is_sound(mesh, indices[i]))
            return indices[i];
    return RST_NO_INDEX;
}

// A primitive with a lost corner shrinks to a point, so that the others keep their numbers.
static void collapse(const raw_mesh *mesh, uint32_t *indices, size_t count, size_t corners,
                     uint32_t refuge) {
    for (size_t i = 0; i < count * corners; i++)
        if (!is_sound(mesh, indices[i]))
            for (size_t k = 0; k < corners; k++)
                indices[i - i % corners + k] = refuge;
}

static bool collapse_lost_primitives(raw_mesh *mesh) {
    uint32_t refuge = first_sound(mesh, mesh->triangles, 3 * mesh->triangle_count);
    if (refuge == RST_NO_INDEX)
        refuge = first_sound(mesh, mesh->lines, 2 * mesh->line_count);
    if (refuge == RST_NO_INDEX)
        return false;
    collapse(mesh, mesh->triangles, mesh->triangle_count, 3, refuge);
    collapse(mesh, mesh->lines, mesh->line_count, 2, refuge);
    for (size_t i = 0; i < mesh->vertex_count; i++)
        if (!is_sound(mesh, i))
            memcpy(mesh->positions + 3 * i, mesh->positions + (size_t)3 * refuge,
                   3 * sizeof(float));
    return true;
}

static bool is_cloud(const raw_mesh *mesh) {
    return mesh->triangle_count + mesh->line_count == 0;
}

static bool settle_vertices(loader *load, const char *path, raw_mesh *mesh) {
    if (mesh->vertex_count == 0)
        return rst_loader_fail(load, RST_ERROR_FORMAT, "%s: has no geometry", path);
    size_t lost = 0;
    for (size_t i = 0; i < mesh->vertex_count; i++)
        lost += !is_sound(mesh, i);
    if (lost == 0)
        return true;
    if (is_cloud(mesh))
        drop_lost_points(mesh);
    if (is_cloud(mesh) ? mesh->vertex_count == 0 : !collapse_lost_primitives(mesh))
        return rst_loader_fail(load, RST_ERROR_FORMAT,
                               "%s: every vertex is NaN, infinite or over 1e30", path);
    rst_loader_warn(load, "%s: skipped %zu %s NaN, infinite or over 1e30", path, lost,
                    lost == 1 ? "vertex that is" : "vertices that are");
    return loader_ok(load);
}

// ---- From faces to vertices

static bool share_corner_uvs(loader *load, raw_mesh *mesh) {
    welded uvs;
    if (!rst_weld(load, mesh->corner_uvs, 3 * mesh->triangle_count, 2, &uvs))
        return false;
    free(mesh->uvs);
    free(mesh->corner_uvs);
    mesh->corner_uvs = NULL;
    mesh->uvs = uvs.items;
    mesh->uv_count = uvs.count;
    mesh->uv_indices = uvs.indices;
    return true;
}

static rst_mesh_params describe(const raw_mesh *mesh) {
    return (rst_mesh_params){
        .vertex_count = mesh->vertex_count,
        .positions = mesh->positions,
        .origin = mesh->origin,
        .normals = mesh->normals,
        .uvs = mesh->uvs,
        .colors = (const uint8_t *)mesh->colors,
        .triangle_count = mesh->triangle_count,
        .line_count = mesh->line_count,
        .point_count = is_cloud(mesh) ? mesh->vertex_count : 0,
        .triangles = mesh->triangles,
        .lines = mesh->lines,
        .normal_indices = mesh->normal_indices,
        .uv_indices = mesh->uv_indices,
        .normal_count = mesh->normal_count,
        .uv_count = mesh->uv_count,
        .runs = mesh->runs,
        .run_count = mesh->run_count,
        .part_names = mesh->part_names,
        .part_count = mesh->part_count,
    };
}

static bool index_as_now(const raw_mesh *mesh, const float *values, uint32_t **indices,
                         size_t *count) {
    if (!values || *indices)
        return true;
    *count = mesh->vertex_count;
    *indices = rst_allocate(mesh->triangle_count, 3 * sizeof **indices);
    return *indices &&
           memcpy(*indices, mesh->triangles, mesh->triangle_count * 3 * sizeof **indices);
}

// Gives normals and UVs indices of their own, so that vertices can be split. The normals are made
// now, or every change of colour would be a crease.
static bool detach_attributes(loader *load, raw_mesh *mesh) {
    if (!mesh->normals) {
        rst_mesh_params shape = describe(mesh);
        smoothing how = {.mode = load->params.normals};
        normal_set set = {0};
        if (!rst_complete_normals(&shape, &how, &set, load->pool))
            rst_loader_fail_memory(load);
        mesh->normals = set.normals;
        mesh->normal_indices = set.indices;
        mesh->normal_count = set.count;
    }
    if (!index_as_now(mesh, mesh->normals, &mesh->normal_indices, &mesh->normal_count) ||
        !index_as_now(mesh, mesh->uvs, &mesh->uv_indices, &mesh->uv_count))
        rst_loader_fail_memory(load);
    return loader_ok(load);
}

typedef struct painted_vertex {
    uint32_t vertex;
    byte_color color;
} painted_vertex;

// The triangles' corners, and then the lines'.
static bool weld_painted_corners(loader *load, const raw_mesh *mesh, welded *result) {
    size_t of_faces = 3 * mesh->triangle_count, count = of_faces + 2 * mesh->line_count;
    painted_vertex *corners = count < UINT32_MAX ? rst_allocate(count, sizeof *corners) : NULL;
    if (!corners) {
        rst_loader_fail_memory(load);
        return false;
    }
    for (size_t i = 0; i < count; i++)
        corners[i] = i < of_faces ? (painted_vertex){mesh->triangles[i], mesh->face_colors[i / 3]}
                                  : (painted_vertex){mesh->lines[i - of_faces], UNPAINTED};
    bool done = rst_weld(load, corners, count, sizeof *corners / 4, result);
    free(corners);
    return done;
}

// Makes a vertex for each colour that meets at a position.
static void split_by_color(loader *load, const char *path, raw_mesh *mesh) {
    welded split = {0};
    if (!detach_attributes(load, mesh) || !weld_painted_corners(load, mesh, &split))
        return;
    const painted_vertex *vertices = split.items;
    float *old = mesh->positions;
    free(mesh->colors);
    mesh->vertex_count = split.count;
    mesh->positions = rst_allocate(split.count, 3 * sizeof(float));
    mesh->colors = rst_allocate(split.count, sizeof *mesh->colors);
    if (!mesh->positions || !mesh->colors)
        rst_loader_fail_memory(load);
    for (size_t i = 0; mesh->positions && mesh->colors && i < split.count; i++) {
        memcpy(mesh->positions + 3 * i, old + (size_t)3 * vertices[i].vertex, 3 * sizeof(float));
        mesh->colors[i] = vertices[i].color;
    }
    for (size_t i = 0; i < 2 * mesh->line_count; i++)
        mesh->lines[i] = split.indices[3 * mesh->triangle_count + i];
    free(mesh->triangles);
    mesh->triangles = split.indices;
    free(split.items);
    free(old);
    rst_check_count(load, path, split.count);
}

// One colour on all faces is a filler where the vertices have colours too.
static void paint_faces(loader *load, const char *path, raw_mesh *mesh) {
    const byte_color *colors = mesh->face_colors;
    if (memcmp(colors, colors + 1, (mesh->triangle_count - 1) * sizeof *colors) != 0) {
        split_by_color(load, path, mesh);
    } else if (!mesh->colors) {
        mesh->colors = rst_allocate(mesh->vertex_count, sizeof *mesh->colors);
        if (!mesh->colors)
            rst_loader_fail_memory(load);
        for (size_t i = 0; mesh->colors && i < mesh->vertex_count; i++)
            mesh->colors[i] = colors[0];
    }
}

const rst_mesh *rst_finish_raw_mesh(loader *load, const char *path, raw_mesh *mesh) {
    bool has_faces = loader_ok(load) && settle_vertices(load, path, mesh) && mesh->triangle_count;
    if (has_faces && mesh->corner_uvs)
        share_corner_uvs(load, mesh);
    if (has_faces && mesh->face_colors && loader_ok(load))
        paint_faces(load, path, mesh);
    rst_mesh_params params = describe(mesh);
    params.name = rst_mesh_name(load, path);
    const rst_mesh *added = rst_loader_progress(load, PREPARED)
                                ? rst_add_mended_mesh(load, path, &params, NULL, 0)
                                : NULL;
    void *arrays[] = {mesh->positions,   mesh->normals,        mesh->uvs,
                      mesh->colors,      mesh->triangles,      mesh->lines,
                      mesh->face_colors, mesh->corner_uvs,     mesh->runs,
                      mesh->part_names,  mesh->normal_indices, mesh->uv_indices};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        free(arrays[i]);
    return added;
}
