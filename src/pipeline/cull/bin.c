// Binning. Each tile picks its own clusters out of the frame's tables, first
// by chunk and then by cluster, so no thread waits for another. Drawn from near to far, most hidden
// clusters then fail against the z-buffer before a vertex of theirs is touched.
#include "pipeline/tile.h"

enum { DEPTH_BUCKETS = 64, BUCKETS = DEPTH_BUCKETS * (NOT_DRAWN + 1) };

// The tile's first and last pixels, relative to the frame's area.
typedef struct window {
    int32_t left, top, right, bottom;
} window;

INLINE unsigned touching(const rect_table *rects, size_t first, size_t end, window tile) {
    vi gaps =
        (tile.right - vi_load(rects->left + first)) | (vi_load(rects->right + first) - tile.left) |
        (tile.bottom - vi_load(rects->top + first)) | (vi_load(rects->bottom + first) - tile.top);
    return ~mask_bits(vi_negative(gaps)) & first_lanes((ptrdiff_t)(end - first));
}

INLINE uint8_t within(int32_t value, int32_t first, int32_t last) {
    return (uint8_t)((value < first ? first : value > last ? last : value) - first);
}

static binned *bin_chunk(const frame_state *frame, const chunk *part, window tile, binned *next) {
    const rect_table *rects = &frame->culled.cluster_rects;
    for (size_t first = part->first_slot, end = first + part->count; first < end; first += LANES)
        for (unsigned lanes = touching(rects, first, end, tile); lanes; lanes &= lanes - 1) {
            size_t slot = first + (size_t)lowest_lane(lanes);
            *next++ = (binned){.source = part->source,
                               .index = part->first + (uint32_t)(slot - part->first_slot),
                               .nearest = frame->culled.cluster_nearest[slot],
                               .box = {within(rects->left[slot], tile.left, tile.right),
                                       within(rects->top[slot], tile.top, tile.bottom),
                                       within(rects->right[slot], tile.left, tile.right),
                                       within(rects->bottom[slot], tile.top, tile.bottom)},
                               .contained = frame->culled.cluster_contained[slot]};
        }
    return next;
}

static binned *bin_chunks(tile_state *tile, size_t first, size_t end, size_t *count) {
    const frame_state *frame = tile->frame;
    int32_t x = tile->area.x - frame->area.x, y = tile->area.y - frame->area.y;
    window bounds = {x, y, x + tile->area.width - 1, y + tile->area.height - 1};
    binned *entries = make_room(tile, ARRAY_BINNED, 0, sizeof *entries, 0);
    for (*count = 0; entries && first < end; first += LANES)
        for (unsigned lanes = touching(&frame->culled.chunk_rects, first, end, bounds); lanes;
             lanes &= lanes - 1) {
            entries =
                make_room(tile, ARRAY_BINNED, *count + CHUNK_CLUSTERS, sizeof *entries, *count);
            if (!entries)
                return NULL;
            const chunk *part = &frame->culled.chunks[first + (size_t)lowest_lane(lanes)];
            *count = (size_t)(bin_chunk(frame, part, bounds, entries + *count) - entries);
        }
    return entries;
}

// A float's bits grow about as its logarithm does, which spreads a scene well over the buckets.
// Depths have one sign throughout a frame; the result grows with distance for either.
INLINE uint32_t remoteness(float depth) {
    uint32_t bits;
    memcpy(&bits, &depth, sizeof bits);
    return depth > 0 ? INT32_MAX - bits : bits | 1U << 31;
}

// A counting sort by opacity, then roughly from near to far. The order only affects speed.
static void sort_entries(const frame_state *frame, const binned *from, binned *to, size_t count) {
    uint32_t least = UINT32_MAX, most = 0, starts[BUCKETS + 1] = {0};
    for (size_t i = 0; i < count; i++) {
        uint32_t key = remoteness(from[i].nearest);
        bool telling = from[i].nearest < frame->view.near_depth; // else it reaches the near plane
        least = telling && key < least ? key : least;
        most = key > most ? key : most;
    }
    uint64_t scale = most > least ? ((uint64_t)DEPTH_BUCKETS << 32) / (most - least + 1ULL) : 0;
    for (int placing = 0; placing < 2; placing++) {
        for (size_t i = 0; i < count; i++) {
            uint32_t key = remoteness(from[i].nearest);
            uint64_t bucket = (uint64_t)frame->surfaces[from[i].surface].opacity * DEPTH_BUCKETS +
                              ((key > least ? key - least : 0) * scale >> 32);
            if (placing)
                to[starts[bucket]++] = from[i];
            else
                starts[bucket + 1]++;
        }
        for (int bucket = 0; !placing && bucket < BUCKETS; bucket++)
            starts[bucket + 1] += starts[bucket];
    }
}

bool bin_scene(tile_state *tile) {
    const frame_state *frame = tile->frame;
    size_t count;
    binned *entries = bin_chunks(tile, 0, frame->culled.scene_chunk_count, &count);
    binned *sorted = make_room(tile, ARRAY_SORTED, count, sizeof *sorted, 0);
    if (!entries || !sorted)
        return false;
    for (binned *entry = entries; entry < entries + count; entry++) {
        const instance *from = &frame->scene->instances[entry->source];
        entry->cluster = &from->mesh->clusters[entry->index];
        entry->placed = &frame->culled.placements[entry->source];
        entry->surface = surface_index(from, entry->cluster);
    }
    if (count)
        sort_entries(frame, entries, sorted, count);
    tile->bins.next = sorted;
    tile->bins.end = sorted + count;
    return true;
}

// A cluster's indices and positions lie together, and are far from the cache when a frame begins.
static void prefetch_cluster(const binned *entry) {
    const char *bytes = (const char *)entry->cluster->corners;
    for (size_t i = 0; i < 3 * (CLUSTER_TRIANGLES + sizeof(vertex_row)); i += CACHE_LINE)
        __builtin_prefetch(bytes + i);
}

const binned *next_cluster(tile_state *tile, opacity kind) {
    tile_bins *bins = &tile->bins;
    while (bins->next < bins->end && tile->frame->surfaces[bins->next->surface].opacity == kind) {
        const binned *entry = bins->next++;
        if (tile->skips_hidden && is_hidden(tile, entry->box, entry->nearest))
            continue;
        if (bins->next < bins->end)
            prefetch_cluster(bins->next);
        return entry;
    }
    return NULL;
}

bool bin_draws(tile_state *tile) {
    size_t count;
    tile->bins.next = bin_chunks(tile, tile->frame->culled.scene_chunk_count,
                                 tile->frame->culled.chunk_count, &count);
    tile->bins.end = count && tile->bins.next ? tile->bins.next + count : tile->bins.next;
    return tile->bins.next != tile->bins.end;
}
