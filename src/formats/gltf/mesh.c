#include "formats/gltf/mesh.h"

#include "base/error.h"
#include "base/exact_math.h"
#include "base/memory.h"
#include "formats/pieces.h"
#include "mesh/faces/normals.h"
#include "mesh/mesh.h"
#include "scene/assembly.h"

#include <stdlib.h>
#include <string.h>

enum { FLOAT_ATTRIBUTES = VERTEX_COLOR, KINDS = 3 };
enum { WORTH_THREADS = 60000, WORTH_ALL_THREADS = 600000 }; // indices

static const size_t WIDTHS[FLOAT_ATTRIBUTES] = {3, 3, 4, 2, 2};

typedef struct mesh_work {
    const gltf *file;
    gltf_mesh *meshes;
    thread_pool *pool;     // for a mesh that has all threads, or else NULL
    float thresholds[256]; // the least linear light of each sRGB byte
} mesh_work;

// One mesh's arrays. An attribute is NULL where no primitive has it, and zero for those without.
typedef struct mesh_arrays {
    size_t vertex_count;
    float *floats[FLOAT_ATTRIBUTES];
    uint8_t *colors;
    uint32_t *corners[KINDS];
    size_t counts[KINDS];
    rst_run *runs;
} mesh_arrays;

static rst_primitive kind_of(primitive_mode mode) {
    return mode == MODE_POINTS ? RST_POINTS : mode < MODE_TRIANGLES ? RST_LINES : RST_TRIANGLES;
}

static size_t count_of(primitive_mode mode, size_t indices) {
    size_t corners = (size_t)corners_of(kind_of(mode));
    if (indices < corners)
        return 0;
    if (mode == MODE_LINES || mode == MODE_TRIANGLES)
        return indices / corners;
    return mode == MODE_LINE_LOOP ? indices : indices - corners + 1;
}

// Which of the indices is that corner of triangle, line or point `i`.
static size_t corner_at(primitive_mode mode, size_t i, size_t corner, size_t indices) {
    switch (mode) {
    case MODE_TRIANGLES:
        return 3 * i + corner;
    case MODE_TRIANGLE_STRIP: // every other one is turned over, so that all face one way
        return i + (i % 2 && corner ? 3 - corner : corner);
    case MODE_TRIANGLE_FAN:
        return corner == 2 ? 0 : i + 1 + corner;
    case MODE_LINES:
        return 2 * i + corner;
    default:
        return i + corner < indices ? i + corner : 0;
    }
}

static bool allocate_arrays(mesh_arrays *arrays, primitive_data *primitives, size_t count) {
    size_t most[KINDS] = {0};
    bool has[VERTEX_ATTRIBUTES] = {[VERTEX_POSITION] = true};
    for (primitive_data *data = primitives; data < primitives + count; data++) {
        data->first_vertex = arrays->vertex_count;
        arrays->vertex_count += data->vertex_count;
        most[kind_of(data->from->mode)] += count_of(data->from->mode, data->index_count);
        for (int i = 0; i <= VERTEX_COLOR; i++)
            has[i] |= data->attributes[i].width > 0;
    }
    size_t vertices = arrays->vertex_count + 1;
    bool allocated = (arrays->runs = rst_allocate(count, sizeof(rst_run)));
    for (int i = 0; i < FLOAT_ATTRIBUTES && allocated; i++)
        allocated = !has[i] || (arrays->floats[i] = calloc(vertices, WIDTHS[i] * sizeof(float)));
    for (int kind = 0; kind < KINDS && allocated; kind++)
        allocated = (arrays->corners[kind] = rst_allocate(
                         most[kind], (size_t)corners_of((rst_primitive)kind) * sizeof(uint32_t)));
    return allocated && (!has[VERTEX_COLOR] || (arrays->colors = rst_allocate(vertices, 4)));
}

static void free_arrays(mesh_arrays *arrays) {
    for (int i = 0; i < FLOAT_ATTRIBUTES; i++)
        free(arrays->floats[i]);
    for (int kind = 0; kind < KINDS; kind++)
        free(arrays->corners[kind]);
    free(arrays->colors);
    free(arrays->runs);
}

static uint8_t srgb_byte(const mesh_work *work, float linear) {
    int byte = 0;
    for (int step = 128; step > 0; step /= 2)
        byte += linear >= work->thresholds[byte + step] ? step : 0;
    return (uint8_t)byte;
}

static void read_colors(const mesh_work *work, const primitive_data *data, uint8_t *colors) {
    const accessor *from = &data->attributes[VERTEX_COLOR];
    memset(colors, 255, 4 * data->vertex_count);
    for (size_t i = 0; from->width && i < data->vertex_count; i++, colors += 4) {
        float color[4] = {1, 1, 1, 1};
        rst_accessor_read(from, &data->vertices[i], 1, color, 4);
        for (int k = 0; k < 3; k++)
            colors[k] = srgb_byte(work, color[k]);
        colors[3] = (uint8_t)(color[3] >= 1 ? 255 : color[3] > 0 ? color[3] * 255 + 0.5F : 0);
    }
}

static void read_vertices(const mesh_work *work, const primitive_data *data, mesh_arrays *arrays) {
    for (int i = 0; i < FLOAT_ATTRIBUTES; i++) {
        if (!data->attributes[i].width)
            continue;
        float *values = arrays->floats[i] + WIDTHS[i] * data->first_vertex;
        rst_accessor_read(&data->attributes[i], data->vertices, data->vertex_count, values,
                          WIDTHS[i]);
        for (size_t k = 0; i >= VERTEX_UV && k < data->vertex_count; k++)
            values[2 * k + 1] = 1 - values[2 * k + 1];
        for (size_t k = 0; i == VERTEX_TANGENT && k < data->vertex_count; k++)
            values[4 * k + 3] = values[4 * k + 3] < 0 ? -1 : 1;
    }
    if (arrays->colors)
        read_colors(work, data, arrays->colors + 4 * data->first_vertex);
}

static bool is_finite_point(const float *point) {
    return isfinite(point[0]) && isfinite(point[1]) && isfinite(point[2]);
}

// Returns how many were left out for a corner that is not finite.
static size_t add_corners(const primitive_data *data, mesh_arrays *arrays) {
    primitive_mode mode = data->from->mode;
    rst_primitive kind = kind_of(mode);
    size_t corners = (size_t)corners_of(kind), count = count_of(mode, data->index_count);
    size_t before = arrays->counts[kind];
    float *positions = arrays->floats[VERTEX_POSITION] + 3 * data->first_vertex;
    for (size_t i = 0; i < count; i++) {
        bool finite = true;
        for (size_t k = 0; k < corners; k++) {
            size_t vertex = data->indices[corner_at(mode, i, k, data->index_count)];
            arrays->corners[kind][corners * arrays->counts[kind] + k] =
                (uint32_t)(data->first_vertex + vertex);
            finite &= is_finite_point(positions + 3 * vertex);
        }
        arrays->counts[kind] += finite;
    }
    for (size_t i = 0; i < data->vertex_count; i++)
        if (!is_finite_point(positions + 3 * i))
            memset(positions + 3 * i, 0, 3 * sizeof *positions);
    return count - (arrays->counts[kind] - before);
}

// glTF draws faces without normals flat. This is for a load that asks for them to be smooth.
static bool smooth_normals(mesh_arrays *arrays) {
    normal_set smooth = {0};
    if (!rst_complete_normals(rst_mesh_params(.vertex_count = arrays->vertex_count,
                                              .positions = arrays->floats[VERTEX_POSITION],
                                              .triangle_count = arrays->counts[RST_TRIANGLES],
                                              .triangles = arrays->corners[RST_TRIANGLES]),
                              &(smoothing){.mode = RST_NORMALS_SMOOTH}, &smooth, NULL))
        return false;
    if (!smooth.normals)
        return true;
    float *given = arrays->floats[VERTEX_NORMAL];
    for (size_t i = 0; given && i < 3 * arrays->vertex_count; i += 3)
        if (given[i] != 0 || given[i + 1] != 0 || given[i + 2] != 0)
            memcpy(smooth.normals + i, given + i, 3 * sizeof *given);
    free(given);
    arrays->floats[VERTEX_NORMAL] = smooth.normals;
    return true;
}

static bool create_mesh(const mesh_work *work, gltf_mesh *mesh, const mesh_arrays *arrays,
                        rst_error *error) {
    rst_mesh_params params = {.name = mesh->name,
                              .vertex_count = arrays->vertex_count,
                              .positions = arrays->floats[VERTEX_POSITION],
                              .normals = arrays->floats[VERTEX_NORMAL],
                              .tangents = arrays->floats[VERTEX_TANGENT],
                              .uvs = arrays->floats[VERTEX_UV],
                              .uvs2 = arrays->floats[VERTEX_UV2],
                              .colors = arrays->colors,
                              .triangle_count = arrays->counts[RST_TRIANGLES],
                              .line_count = arrays->counts[RST_LINES],
                              .point_count = arrays->counts[RST_POINTS],
                              .triangles = arrays->corners[RST_TRIANGLES],
                              .lines = arrays->corners[RST_LINES],
                              .points = arrays->corners[RST_POINTS],
                              .runs = arrays->runs,
                              .run_count = mesh->primitive_count,
                              .threads = work->pool ? rst_pool_threads(work->pool) : 1};
    if (params.triangle_count + params.line_count + params.point_count == 0)
        return true;
    mesh->built = mesh->target_count || mesh->joint_count
                      ? rst_mesh_create_deformable(&params, error)
                      : rst_mesh_create_on(&params, work->pool, error);
    return mesh->built;
}

static bool join_primitives(const mesh_work *work, gltf_mesh *mesh, primitive_data *primitives,
                            rst_error *error) {
    mesh_arrays arrays = {0};
    bool made =
        allocate_arrays(&arrays, primitives, mesh->primitive_count) || rst_fail_memory(error);
    for (size_t i = 0; made && i < mesh->primitive_count; i++) {
        const gltf_material *material = mesh->primitives[i].material;
        rst_primitive kind = kind_of(mesh->primitives[i].mode);
        arrays.runs[i] = (rst_run){
            .primitive = kind, .first = (uint32_t)arrays.counts[kind], .material = material->added};
        read_vertices(work, &primitives[i], &arrays);
        mesh->not_finite += add_corners(&primitives[i], &arrays);
    }
    if (made && work->file->load->params.normals == RST_NORMALS_SMOOTH)
        made = smooth_normals(&arrays) || rst_fail_memory(error);
    made = made && create_mesh(work, mesh, &arrays, error);
    free_arrays(&arrays);
    if (!made || !mesh->built || !mesh->built->deformable)
        return made;
    return rst_gltf_add_bending(work->file, mesh, primitives, arrays.vertex_count, error);
}

static bool build_mesh(void *context, size_t index, rst_error *error) {
    const mesh_work *work = context;
    gltf_mesh *mesh = &work->meshes[index];
    primitive_data *primitives = calloc(mesh->primitive_count + 1, sizeof *primitives);
    if (!primitives)
        return rst_fail_memory(error);
    bool built = true;
    for (size_t i = 0; built && i < mesh->primitive_count; i++)
        built = rst_gltf_unpack_primitive(work->file, &mesh->primitives[i], &primitives[i], error);
    built = built && join_primitives(work, mesh, primitives, error);
    for (size_t i = 0; i < mesh->primitive_count; i++)
        rst_gltf_release_primitive(&primitives[i]);
    free(primitives);
    return built;
}

// A large mesh has all threads to itself, and a row of small ones has one each.
static void build_in_rows(mesh_work *work, loader *load, size_t count, double done, double share) {
    for (gltf_mesh *end = work->meshes + count; work->meshes < end && loader_ok(load);) {
        size_t row = 1;
        while (work->meshes[0].index_count < WORTH_ALL_THREADS && work->meshes + row < end &&
               work->meshes[row].index_count < WORTH_ALL_THREADS)
            row++;
        bool alone = row == 1 && work->meshes[0].index_count >= WORTH_THREADS;
        work->pool = alone ? rst_loader_pool(load) : NULL;
        rst_run_pieces(load, row, build_mesh, work, done, done + share * (double)row);
        done += share * (double)row;
        work->meshes += row;
    }
}

bool rst_gltf_build_meshes(gltf *file, gltf_mesh *meshes, size_t count, double done,
                           double done_after) {
    loader *load = file->load;
    mesh_work work = {.file = file, .meshes = meshes};
    for (int byte = 1; byte < 256; byte++)
        work.thresholds[byte] = (float)rst_srgb_to_linear((byte - 0.5) / 255);
    build_in_rows(&work, load, count, done, (done_after - done) / (double)(count + 1));
    size_t not_finite = 0, drawn = 0;
    for (size_t i = 0; i < count; i++) {
        not_finite += meshes[i].not_finite;
        drawn += meshes[i].built != NULL;
        if (!loader_ok(load))
            rst_mesh_destroy(&meshes[i].built);
        else if (meshes[i].built)
            rst_scene_adopt_mesh(load->scene, meshes[i].built, &load->error);
    }
    if (not_finite && !drawn)
        rst_gltf_fail(file, NULL, NULL, "has nothing to draw: its positions are not finite");
    else if (not_finite)
        rst_loader_warn(load, "%s: left out %zu triangles, lines or points that are not finite",
                        file->path, not_finite);
    return loader_ok(load);
}
