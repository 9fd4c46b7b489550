// Joins the chunks' vertices. Positions were read as doubles and become floats here, relative to
// an origin among them, so that survey coordinates in the millions keep their millimetres.
#include "formats/obj/obj_geometry.h"

#include "base/memory.h"
#include "base/vector.h"

#include <stdlib.h>
#include <string.h>

enum { ORIGIN_SAMPLES = 101, FAR_AWAY = 8 };

static int ascending(const void *first, const void *second) {
    double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

// Fills `samples` with one coordinate of vertices from all over the file, sorted.
static size_t sample_axis(const obj_file *file, size_t axis, double *samples) {
    const obj_chunk *chunk = file->chunks;
    size_t count = 0;
    for (size_t i = 0; i < ORIGIN_SAMPLES; i++) {
        size_t vertex = (size_t)((uint64_t)i * file->items[OBJ_POSITIONS] / ORIGIN_SAMPLES);
        while (vertex >= chunk->first_item[OBJ_POSITIONS] + chunk->lists[OBJ_POSITIONS].count)
            chunk++;
        const double *positions = chunk->lists[OBJ_POSITIONS].items;
        samples[count] = positions[3 * (vertex - chunk->first_item[OBJ_POSITIONS]) + axis];
        count += !isnan(samples[count]);
    }
    qsort(samples, count, sizeof *samples, ascending);
    return count;
}

// The median, which a stray vertex at 0,0,0 does not move; or 0 for a model that is near it anyway.
static double origin_along(const obj_file *file, size_t axis) {
    double samples[ORIGIN_SAMPLES];
    size_t count = sample_axis(file, axis, samples);
    if (count == 0)
        return 0;
    double median = samples[count / 2], spread = samples[3 * count / 4] - samples[count / 4];
    return fabs(median) > FAR_AWAY * spread ? median : 0;
}

typedef struct vertex_job {
    const obj_file *file;
    obj_geometry *geometry;
} vertex_job;

static void copy_list(float *all, const obj_chunk *chunk, obj_list_kind kind, size_t components) {
    if (all && chunk->lists[kind].count)
        memcpy(all + components * chunk->first_item[kind], chunk->lists[kind].items,
               components * chunk->lists[kind].count * sizeof *all);
}

static void join_chunk(void *context, size_t index, int thread) {
    (void)thread;
    const vertex_job *job = context;
    const obj_chunk *chunk = &job->file->chunks[index];
    const double *from = chunk->lists[OBJ_POSITIONS].items;
    float *to = job->geometry->positions + 3 * chunk->first_item[OBJ_POSITIONS];
    rst_vec3 origin = job->geometry->origin;
    for (size_t i = 0; i < 3 * chunk->lists[OBJ_POSITIONS].count; i += 3) {
        to[i] = (float)(from[i] - origin.x);
        to[i + 1] = (float)(from[i + 1] - origin.y);
        to[i + 2] = (float)(from[i + 2] - origin.z);
    }
    copy_list(job->geometry->uvs, chunk, OBJ_UVS, 2);
    copy_list(job->geometry->normals, chunk, OBJ_NORMALS, 3);
}

// NULL, and no failure, where no face uses the attribute.
static float *allocate_attribute(loader *load, const obj_file *file, obj_list_kind kind,
                                 size_t components) {
    // A cloud's points take its normals in order.
    bool used = kind == OBJ_POSITIONS || (kind == OBJ_NORMALS && !file->primitives[RST_TRIANGLES] &&
                                          file->items[kind] == file->items[OBJ_POSITIONS]);
    for (size_t i = 0; i < file->chunk_count; i++)
        used |= file->chunks[i].uses[kind];
    if (!used || !file->items[kind])
        return NULL;
    float *values = rst_allocate(file->items[kind], components * sizeof *values);
    if (!values)
        rst_loader_fail_memory(load);
    return values;
}

bool rst_join_vertices(loader *load, const obj_file *file, obj_geometry *geometry) {
    geometry->positions = allocate_attribute(load, file, OBJ_POSITIONS, 3);
    geometry->uvs = allocate_attribute(load, file, OBJ_UVS, 2);
    geometry->normals = allocate_attribute(load, file, OBJ_NORMALS, 3);
    geometry->vertex_count = file->items[OBJ_POSITIONS];
    geometry->uv_count = geometry->uvs ? file->items[OBJ_UVS] : 0;
    geometry->normal_count = geometry->normals ? file->items[OBJ_NORMALS] : 0;
    if (loader_ok(load) && geometry->positions) {
        geometry->origin =
            vec3(origin_along(file, 0), origin_along(file, 1), origin_along(file, 2));
        rst_pool_run(file->pool, file->chunk_count, join_chunk, &(vertex_job){file, geometry});
    }
    return loader_ok(load);
}

static bool is_lost(const obj_geometry *geometry, size_t vertex) {
    return isnan(geometry->positions[3 * vertex]);
}

static size_t vertex_of(const obj_cursor *at) {
    return at->chunk->first_item[OBJ_POSITIONS] + at->directive->positions - 1;
}

// The first lost vertex that a primitive uses, or SIZE_MAX.
static size_t first_lost_in_use(const obj_geometry *geometry) {
    size_t first = SIZE_MAX;
    for (rst_primitive kind = RST_TRIANGLES; kind <= RST_POINTS; kind++) {
        const uint32_t *indices = geometry->indices[kind];
        for (size_t i = 0; i < corners_of(kind) * geometry->counts[kind]; i++)
            if (is_lost(geometry, indices[i]) && indices[i] < first)
                first = indices[i];
    }
    return first;
}

static bool make_point_cloud(loader *load, const obj_file *file, obj_geometry *geometry) {
    uint32_t *points = rst_allocate(file->items[OBJ_POSITIONS], sizeof *points);
    if (!points)
        return rst_loader_fail_memory(load);
    geometry->indices[RST_POINTS] = points;
    for (uint32_t vertex = 0; vertex < file->items[OBJ_POSITIONS]; vertex++)
        if (!is_lost(geometry, vertex))
            points[geometry->counts[RST_POINTS]++] = vertex;
    return true;
}

bool rst_settle_vertices(loader *load, const obj_file *file, obj_geometry *geometry) {
    const size_t *counts = geometry->counts;
    if (counts[RST_TRIANGLES] + counts[RST_LINES] + counts[RST_POINTS] == 0 &&
        !make_point_cloud(load, file, geometry))
        return false;
    bool searched = false;
    size_t fatal = SIZE_MAX;
    for (obj_cursor at = {.file = file}; next_directive(&at);) {
        if (at.directive->kind != OBJ_LOST_VERTEX)
            continue;
        if (!searched)
            fatal = first_lost_in_use(geometry);
        searched = true;
        if (vertex_of(&at) == fatal || counts[0] + counts[1] + counts[2] == 0)
            return rst_loader_fail(load, RST_ERROR_FORMAT,
                                   "%s:%zu: a coordinate is NaN, infinite or over 1e30", file->path,
                                   at.line);
        memset(geometry->positions + 3 * vertex_of(&at), 0, 3 * sizeof(float));
    }
    return true;
}
