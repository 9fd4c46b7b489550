// The steps of mending only mark triangles. Here the marks become a mesh's arrays and runs.
#include "mesh/faces/face_marks.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum { FACE_STATE = FACE_LAYER | FACE_ONE_SIDED }; // what a run's triangles have in common

static bool is_negated(uint8_t mark) {
    return (mark & (FACE_AGAINST | FACE_REVERSED)) == FACE_AGAINST || mark & FACE_TORN;
}

// Returns the highest layer.
static int count_marks(mended_mesh *mesh) {
    int top = 0;
    for (size_t i = 0; i < mesh->params.triangle_count; i++) {
        uint8_t mark = mesh->marks[i];
        if (!mark)
            continue;
        mesh->report.doubled += (mark & FACE_ONE_SIDED) != 0;
        mesh->report.decals += (mark & FACE_LAYER) != 0;
        mesh->report.reversed += (mark & FACE_REVERSED) != 0;
        mesh->report.negated += is_negated(mark);
        top = (mark & FACE_LAYER) > top ? mark & FACE_LAYER : top;
    }
    return top;
}

// Unless it is there already, `*owned` becomes a copy of `from`, which may be NULL.
static bool own(const mended_mesh *mesh, const uint32_t *from, uint32_t **owned) {
    if (!from || *owned)
        return true;
    *owned = rst_allocate(mesh->params.triangle_count, 3 * sizeof *from);
    return *owned && memcpy(*owned, from, mesh->params.triangle_count * 3 * sizeof *from);
}

bool rst_own_indices(mended_mesh *mesh) {
    rst_mesh_params *params = &mesh->params;
    if (!own(mesh, params->triangles, &mesh->triangles) ||
        !own(mesh, params->uv_indices, &mesh->uv_indices) ||
        !own(mesh, params->normal_indices, &mesh->normal_indices))
        return false;
    params->triangles = mesh->triangles;
    params->uv_indices = mesh->uv_indices;
    params->normal_indices = mesh->normal_indices;
    return true;
}

// The normals are followed by their opposites.
static bool negate_normals(mended_mesh *mesh) {
    rst_mesh_params *params = &mesh->params;
    size_t count = params->normal_indices ? params->normal_count : params->vertex_count;
    mesh->normals = rst_allocate(2 * count, 3 * sizeof *mesh->normals);
    const uint32_t *indices = params->normal_indices ? params->normal_indices : params->triangles;
    if (!mesh->normals || !own(mesh, indices, &mesh->normal_indices))
        return false;
    for (size_t i = 0; i < 3 * count; i++) {
        mesh->normals[i] = params->normals[i];
        mesh->normals[3 * count + i] = -params->normals[i];
    }
    for (size_t i = 0; i < 3 * params->triangle_count; i++) {
        uint32_t index = normal_index(params, i);
        bool negated = index != RST_NO_INDEX && is_negated(mesh->marks[i / 3]) &&
                       vec3_dot(vector_at(params->normals, index), area_vector(params, i / 3)) < 0;
        mesh->normal_indices[i] = index + (negated ? (uint32_t)count : 0);
    }
    params->normals = mesh->normals;
    params->normal_indices = mesh->normal_indices;
    params->normal_count = 2 * count;
    return true;
}

static bool reverse_faces(mended_mesh *mesh) {
    if (!rst_own_indices(mesh))
        return false;
    uint32_t *arrays[] = {mesh->triangles, mesh->uv_indices, mesh->normal_indices};
    for (size_t i = 0; i < mesh->params.triangle_count; i++)
        for (size_t k = 0; mesh->marks[i] & FACE_REVERSED && k < COUNT_OF(arrays); k++) {
            if (!arrays[k])
                continue;
            uint32_t *corners = arrays[k] + 3 * i, second = corners[1];
            corners[1] = corners[2];
            corners[2] = second;
        }
    return true;
}

typedef struct run_list {
    mended_mesh *mesh;
    size_t count, capacity;
} run_list;

static bool add_run(run_list *list, rst_run run) {
    if (!rst_reserve(&list->mesh->runs, &list->capacity, list->count + 1, sizeof run))
        return false;
    list->mesh->runs[list->count++] = run;
    return true;
}

// Adds a run that reaches to `end`. One of triangles is cut wherever their state changes.
static bool add_pieces(run_list *list, rst_run run, size_t end, int top_layer) {
    if (run.primitive != RST_TRIANGLES) {
        run.layer = (uint8_t)(top_layer + 1);
        return run.first == end || add_run(list, run);
    }
    const uint8_t *marks = list->mesh->marks;
    while (run.first < end) {
        int state = marks[run.first] & FACE_STATE;
        run.one_sided = state & FACE_ONE_SIDED;
        run.layer = (uint8_t)(state & FACE_LAYER);
        if (!add_run(list, run))
            return false;
        while (run.first < end && (marks[run.first] & FACE_STATE) == state)
            run.first++;
    }
    return true;
}

// Lines and points go above all faces, in case they lie in one.
static bool cut_runs(mended_mesh *mesh, int top_layer) {
    rst_mesh_params *params = &mesh->params;
    const size_t counts[] = {params->triangle_count, params->line_count, params->point_count};
    run_list list = {.mesh = mesh};
    for (rst_primitive kind = RST_TRIANGLES; kind <= RST_POINTS; kind++) {
        rst_run open = {.primitive = kind};
        for (const rst_run *run = params->runs; run && run < params->runs + params->run_count;
             run++) {
            if (run->primitive != kind)
                continue;
            if (!add_pieces(&list, open, run->first, top_layer))
                return false;
            open = *run;
        }
        if (!add_pieces(&list, open, counts[kind], top_layer))
            return false;
    }
    params->runs = mesh->runs;
    params->run_count = list.count;
    return true;
}

bool rst_mend_faces(mended_mesh *mesh, thread_pool *pool) {
    const rst_mesh_params *params = &mesh->params;
    if (!(mesh->marks = calloc(params->triangle_count + 1, sizeof *mesh->marks)))
        return false;
    size_t against_count = rst_mark_opposed_normals(mesh, pool);
    if (params->triangle_count > 1 && !rst_mark_overlaps(mesh, pool))
        return false;
    if (!rst_mark_winding(mesh, against_count))
        return false;
    int top_layer = count_marks(mesh);
    const mend_report *report = &mesh->report;
    bool has_new_runs =
        report->doubled || report->decals || params->line_count || params->point_count;
    return (!report->negated || negate_normals(mesh)) &&
           (!report->reversed || reverse_faces(mesh)) &&
           (!has_new_runs || cut_runs(mesh, top_layer));
}

void rst_mended_mesh_free(mended_mesh *mesh) {
    free(mesh->marks);
    free(mesh->positions);
    free(mesh->normals);
    free(mesh->triangles);
    free(mesh->uv_indices);
    free(mesh->normal_indices);
    free(mesh->runs);
    free(mesh->made.normals);
    free(mesh->made.indices);
}
