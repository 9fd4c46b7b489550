// Lists the work of the culling stage, and lays out the tables that it fills.
#include "pipeline/state.h"

#include <stdlib.h>

enum { RECT_SIDES = 4, CLUSTER_ARRAYS = RECT_SIDES + 2 };

typedef struct chunk_list {
    scratch *memory;
    size_t chunks, slots;
} chunk_list;

static size_t whole_vectors(size_t count) {
    return (count + WIDEST_VECTOR - 1) / WIDEST_VECTOR * WIDEST_VECTOR;
}

static bool add_chunks(chunk_list *list, size_t source, size_t clusters) {
    size_t needed = list->chunks + clusters / CHUNK_CLUSTERS + 1;
    chunk *chunks = rst_scratch_reserve(list->memory, needed, sizeof *chunks, list->chunks);
    for (size_t first = 0; chunks && first < clusters; first += CHUNK_CLUSTERS) {
        size_t count = clusters - first < CHUNK_CLUSTERS ? clusters - first : CHUNK_CLUSTERS;
        chunks[list->chunks++] =
            (chunk){(uint32_t)source, (uint32_t)first, (uint32_t)count, list->slots};
        list->slots += whole_vectors(count);
    }
    return chunks;
}

static bool list_scene(const scene_layout *scene, cull_memory *state) {
    if (state->listed.valid && state->listed.scene_stamp == scene->stamp)
        return true;
    state->listed.valid = false;
    chunk_list list = {.memory = &state->chunks};
    uint64_t triangles = 0;
    for (size_t i = 0; i < scene->instance_count; i++) {
        const rst_mesh *mesh = scene->instances[i].mesh;
        triangles += mesh->counts[RST_TRIANGLES];
        if (!add_chunks(&list, i, mesh->cluster_count))
            return false;
    }
    state->listed = (chunk_cache){true, scene->stamp, list.chunks, list.slots, triangles};
    return true;
}

static rect_table rects_at(int32_t *memory, size_t stride) {
    return (rect_table){memory, memory + stride, memory + 2 * stride, memory + 3 * stride};
}

static bool list_chunks(frame_state *frame, cull_memory *state) {
    if (!list_scene(frame->scene, state))
        return false;
    chunk_list list = {&state->chunks, state->listed.chunks, state->listed.slots};
    for (size_t i = 0; i < frame->params.draw_count; i++) {
        size_t triangles = frame->draws[i].triangle_count;
        if (!add_chunks(&list, i, (triangles + CLUSTER_TRIANGLES - 1) / CLUSTER_TRIANGLES))
            return false;
    }
    frame->culled.chunks = list.memory->memory;
    frame->culled.scene_chunk_count = state->listed.chunks;
    frame->culled.chunk_count = list.chunks;

    size_t chunk_stride = list.chunks + WIDEST_VECTOR;
    int32_t *tables = rst_scratch_reserve(
        &state->rects, CLUSTER_ARRAYS * list.slots + RECT_SIDES * chunk_stride, sizeof *tables, 0);
    if (!tables)
        return false;
    frame->culled.cluster_rects = rects_at(tables, list.slots);
    frame->culled.cluster_nearest = (float *)(tables + RECT_SIDES * list.slots);
    frame->culled.cluster_contained = tables + (RECT_SIDES + 1) * list.slots;
    frame->culled.chunk_rects = rects_at(tables + CLUSTER_ARRAYS * list.slots, chunk_stride);
    return true;
}

enum { PLACED_PER_JOB = 256, CHUNKS_PER_JOB = 16 };

typedef struct cull_job {
    const frame_state *frame;
    const cull_kernels *kernels;
} cull_job;

static void place(void *context, size_t job, int thread) {
    (void)thread;
    const frame_state *frame = ((const cull_job *)context)->frame;
    size_t first = job * PLACED_PER_JOB, end = first + PLACED_PER_JOB;
    for (size_t i = first; i < end && i < frame->scene->instance_count; i++)
        rst_place_instance(&frame->culled.placements[i], &frame->scene->instances[i], &frame->view);
}

static void cull(void *context, size_t job, int thread) {
    (void)thread;
    const cull_job *work = context;
    size_t first = job * CHUNKS_PER_JOB, end = first + CHUNKS_PER_JOB;
    for (size_t i = first; i < end && i < work->frame->culled.chunk_count; i++)
        work->kernels->cull_chunk(work->frame, i);
}

bool rst_cull_frame(frame_state *frame, rst_renderer *renderer) {
    cull_memory *memory = &renderer->pipeline->culling;
    size_t instances = frame->scene->instance_count;
    frame->culled.placements =
        rst_scratch_reserve(&memory->placements, instances, sizeof(placement), 0);
    if (!frame->culled.placements || !list_chunks(frame, memory))
        return false;
    frame->culled.triangles = memory->listed.triangles;
    cull_job work = {frame, renderer->pipeline->kernels->culling};
    rst_pool_run(renderer->pool, (instances + PLACED_PER_JOB - 1) / PLACED_PER_JOB, place, &work);
    rst_pool_run(renderer->pool, (frame->culled.chunk_count + CHUNKS_PER_JOB - 1) / CHUNKS_PER_JOB,
                 cull, &work);
    return true;
}

void rst_cull_memory_free(cull_memory *memory) {
    free(memory->placements.memory);
    free(memory->chunks.memory);
    free(memory->rects.memory);
}
