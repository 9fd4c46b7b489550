// Turns the chunks' faces, lines and points into the indices of a mesh. Each chunk knows by now
// how many vertices and primitives come before it, so all can do this at once.
#include "formats/obj/obj_geometry.h"

#include "base/error.h"
#include "base/memory.h"
#include "mesh/faces/triangulate.h"

#include <stdlib.h>

typedef struct element_job {
    const obj_file *file;
    obj_geometry *geometry;
    bool has_zero_normals;
} element_job;

// The work on one chunk.
typedef struct element_writer {
    const element_job *job;
    obj_chunk *chunk;
    size_t next[PRIMITIVE_KINDS]; // the corner to write next
    triangulator cutter;
} element_writer;

// How the indices of one attribute in one batch are resolved.
typedef struct index_space {
    uint32_t before, count; // items before the batch, and in the whole file
} index_space;

static index_space space_of(const element_writer *writer, const obj_batch *batch,
                            obj_list_kind kind) {
    return (index_space){(uint32_t)writer->chunk->first_item[kind] + batch->seen[kind],
                         (uint32_t)writer->job->file->items[kind]};
}

// 1 is the first item in the file, and -1 the last one so far. What is out of range, and 0, comes
// out at `count` or above, if need be by wrapping round.
static inline uint32_t resolve(int32_t written, index_space space) {
    return (uint32_t)written + (written < 0 ? space.before : UINT32_MAX);
}

static bool blame_index(element_writer *writer, const obj_batch *batch, size_t corner,
                        int32_t written) {
    static const char *const elements[PRIMITIVE_KINDS] = {"face", "line", "point"};
    const char *element = elements[batch->primitive];
    index_space space = space_of(writer, batch, OBJ_POSITIONS);
    rst_error *error = &writer->chunk->error;
    writer->chunk->error_line = batch->line + (int)(corner / batch->corners);
    if (written == 0)
        return rst_fail(error, RST_ERROR_FORMAT, "%s uses vertex 0, but OBJ counts from 1",
                        element);
    if (abs(written) == INT32_MAX)
        return rst_fail(error, RST_ERROR_FORMAT, "%s uses a vertex past the billions", element);
    if (written < 0)
        return rst_fail(error, RST_ERROR_FORMAT, "%s uses vertex %d, but only %u come before it",
                        element, written, space.before);
    return rst_fail(error, RST_ERROR_FORMAT, "%s uses vertex %d, but there are only %u", element,
                    written, space.count);
}

// The three functions below replace a batch's indices, in place, by what they stand for.

static bool resolve_positions(element_writer *writer, const obj_batch *batch, uint32_t *indices) {
    index_space space = space_of(writer, batch, OBJ_POSITIONS);
    size_t corners = (size_t)batch->count * batch->corners, stride = batch->stride;
    for (size_t corner = 0; corner < corners; corner++) {
        int32_t written = (int32_t)indices[corner * stride];
        indices[corner * stride] = resolve(written, space);
        if (indices[corner * stride] >= space.count)
            return blame_index(writer, batch, corner, written);
    }
    return true;
}

static void resolve_attribute(element_writer *writer, const obj_batch *batch, uint32_t *indices,
                              obj_list_kind kind) {
    index_space space = space_of(writer, batch, kind);
    size_t corners = (size_t)batch->count * batch->corners;
    for (size_t corner = 0; corner < corners; corner++) {
        uint32_t *index = &indices[corner * OBJ_ATTRIBUTES + kind];
        uint32_t resolved = resolve((int32_t)*index, space);
        if (resolved >= space.count && *index != 0)
            note_flaw(writer->chunk, kind == OBJ_UVS ? FLAW_MISSING_UV : FLAW_MISSING_NORMAL,
                      batch->line + (int)(corner / batch->corners));
        *index = resolved < space.count ? resolved : RST_NO_INDEX;
    }
}

static void drop_zero_normals(const float *normals, const obj_batch *batch, uint32_t *indices) {
    for (size_t corner = 0; corner < (size_t)batch->count * batch->corners; corner++) {
        uint32_t *index = &indices[corner * OBJ_ATTRIBUTES + OBJ_NORMALS];
        const float *normal = *index == RST_NO_INDEX ? NULL : normals + 3 * (size_t)*index;
        if (normal && normal[0] == 0 && normal[1] == 0 && normal[2] == 0)
            *index = RST_NO_INDEX;
    }
}

static inline void write_corner(const obj_geometry *geometry, size_t to, const uint32_t *corner,
                                size_t stride) {
    geometry->indices[RST_TRIANGLES][to] = corner[OBJ_POSITIONS];
    if (geometry->uv_indices)
        geometry->uv_indices[to] = stride > 1 ? corner[OBJ_UVS] : RST_NO_INDEX;
    if (geometry->normal_indices)
        geometry->normal_indices[to] = stride > 1 ? corner[OBJ_NORMALS] : RST_NO_INDEX;
}

static bool write_faces(element_writer *writer, const obj_batch *batch, const uint32_t *indices) {
    const obj_geometry geometry = *writer->job->geometry;
    size_t stride = batch->stride, to = writer->next[RST_TRIANGLES];
    size_t written = 3 * ((size_t)batch->corners - 2); // for each face
    writer->next[RST_TRIANGLES] += written * batch->count;
    if (batch->corners == 3) {
        for (size_t corner = 0; corner < written * batch->count; corner++)
            write_corner(&geometry, to++, indices + corner * stride, stride);
        return true;
    }
    for (size_t face = 0; face < batch->count; face++, indices += batch->corners * stride) {
        polygon outline = {geometry.positions, indices, stride, batch->corners};
        const uint32_t *order = rst_triangulate(&writer->cutter, &outline);
        if (!order)
            return rst_fail_memory(&writer->chunk->error);
        for (size_t i = 0; i < written; i++)
            write_corner(&geometry, to++, indices + order[i] * stride, stride);
    }
    return true;
}

// Each corner but an element's first and last ends one line and begins the next.
static void write_lines(element_writer *writer, const obj_batch *batch, const uint32_t *indices) {
    uint32_t *lines = writer->job->geometry->indices[RST_LINES];
    for (size_t element = 0; element < batch->count; element++, indices += batch->corners)
        for (size_t corner = 1; corner < batch->corners; corner++) {
            lines[writer->next[RST_LINES]++] = indices[corner - 1];
            lines[writer->next[RST_LINES]++] = indices[corner];
        }
}

static void write_points(element_writer *writer, const obj_batch *batch, const uint32_t *indices) {
    uint32_t *points = writer->job->geometry->indices[RST_POINTS];
    for (size_t corner = 0; corner < (size_t)batch->count * batch->corners; corner++)
        points[writer->next[RST_POINTS]++] = indices[corner];
}

static bool write_batch(element_writer *writer, const obj_batch *batch, uint32_t *indices) {
    if (!resolve_positions(writer, batch, indices))
        return false;
    if (batch->stride > 1) {
        resolve_attribute(writer, batch, indices, OBJ_UVS);
        resolve_attribute(writer, batch, indices, OBJ_NORMALS);
        if (writer->job->has_zero_normals)
            drop_zero_normals(writer->job->geometry->normals, batch, indices);
    }
    if (batch->primitive == RST_TRIANGLES)
        return write_faces(writer, batch, indices);
    (batch->primitive == RST_LINES ? write_lines : write_points)(writer, batch, indices);
    return true;
}

static void join_chunk(void *context, size_t index, int thread) {
    (void)thread;
    const element_job *job = context;
    obj_chunk *chunk = &job->file->chunks[index];
    element_writer writer = {.job = job, .chunk = chunk};
    for (size_t kind = 0; kind < PRIMITIVE_KINDS; kind++)
        writer.next[kind] = corners_of((rst_primitive)kind) * chunk->first_primitive[kind];
    const obj_batch *batches = chunk->lists[OBJ_BATCHES].items;
    uint32_t *indices = chunk->lists[OBJ_INDICES].items;
    for (size_t i = 0; i < chunk->lists[OBJ_BATCHES].count; i++) {
        if (!write_batch(&writer, &batches[i], indices))
            break;
        indices += (size_t)batches[i].count * batches[i].corners * batches[i].stride;
    }
    rst_triangulator_free(&writer.cutter);
}

static uint32_t *allocate_indices(loader *load, size_t primitives, rst_primitive kind) {
    uint32_t *indices =
        primitives ? rst_allocate(primitives, corners_of(kind) * sizeof *indices) : NULL;
    if (primitives && !indices)
        rst_loader_fail_memory(load);
    return indices;
}

bool rst_join_elements(loader *load, const obj_file *file, obj_geometry *geometry) {
    for (rst_primitive kind = RST_TRIANGLES; kind <= RST_POINTS; kind++) {
        geometry->counts[kind] = file->primitives[kind];
        geometry->indices[kind] = allocate_indices(load, file->primitives[kind], kind);
    }
    if (geometry->uvs)
        geometry->uv_indices =
            allocate_indices(load, file->primitives[RST_TRIANGLES], RST_TRIANGLES);
    if (geometry->normals)
        geometry->normal_indices =
            allocate_indices(load, file->primitives[RST_TRIANGLES], RST_TRIANGLES);
    if (!loader_ok(load))
        return false;
    element_job job = {file, geometry, false};
    for (size_t i = 0; i < file->chunk_count; i++)
        job.has_zero_normals |= geometry->normals && file->chunks[i].has_zero_normal;
    rst_pool_run(file->pool, file->chunk_count, join_chunk, &job);
    return rst_check_chunks(load, file);
}
