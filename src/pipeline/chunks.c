// Lists the work of the culling stage, and lays out the tables that it fills.
#include "pipeline/state.h"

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

static bool list_scene(const scene_layout *scene, pipeline *state) {
    if (state->listed.valid && state->listed.scene_stamp == scene->stamp)
        return true;
    state->listed.valid = false;
    chunk_list list = {.memory = &state->arrays[ARRAY_CHUNKS]};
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

bool rst_list_chunks(frame_state *frame, pipeline *state) {
    if (!list_scene(frame->scene, state))
        return false;
    chunk_list list = {&state->arrays[ARRAY_CHUNKS], state->listed.chunks, state->listed.slots};
    for (size_t i = 0; i < frame->params.draw_count; i++) {
        size_t triangles = frame->draws[i].triangle_count;
        if (!add_chunks(&list, i, (triangles + CLUSTER_TRIANGLES - 1) / CLUSTER_TRIANGLES))
            return false;
    }
    frame->chunks = list.memory->memory;
    frame->scene_chunk_count = state->listed.chunks;
    frame->chunk_count = list.chunks;

    size_t chunk_stride = list.chunks + WIDEST_VECTOR;
    int32_t *tables = rst_scratch_reserve(&state->arrays[ARRAY_RECTS],
                                          CLUSTER_ARRAYS * list.slots + RECT_SIDES * chunk_stride,
                                          sizeof *tables, 0);
    if (!tables)
        return false;
    frame->cluster_rects = rects_at(tables, list.slots);
    frame->cluster_nearest = (float *)(tables + RECT_SIDES * list.slots);
    frame->cluster_contained = tables + (RECT_SIDES + 1) * list.slots;
    frame->chunk_rects = rects_at(tables + CLUSTER_ARRAYS * list.slots, chunk_stride);
    return true;
}
