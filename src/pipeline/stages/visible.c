// From a buffer of triangle ids to colours. Each triangle is shaded once in each pixel where it has
// a sample. Blocks are split into pieces, the pieces are queued by surface, and each queue is
// shaded.
#include "pipeline/stages/blend.h"
#include "pipeline/stages/planes.h"
#include "pipeline/stages/shade.h"

// Lanes of one vector of ids that are in no piece yet.
typedef struct unsorted {
    uint16_t vector, lanes;
} unsorted;

// Leaves out the samples whose triangle an earlier sample of the same pixel has too.
INLINE int list_fragments(const tile_state *tile, const vi *ids, int samples, unsorted *list) {
    int count = 0;
    for (int i = 0, blocks = tile->block_count; i < blocks; i++) {
        int first = tile->blocks[i] * samples;
        for (int sample = 0; sample < samples; sample++) {
            vmask skipped = vi_negative(ids[first + sample]);
            for (int earlier = 0; earlier < sample; earlier++)
                skipped |= vi_equal(ids[first + sample], ids[first + earlier]);
            unsigned lanes = ~mask_bits(skipped) & ALL_LANES;
            list[count] = (unsorted){(uint16_t)(first + sample), (uint16_t)lanes};
            count += lanes ? 1 : 0;
        }
    }
    return count;
}

// Each round takes one piece out of every vector that has any left. That keeps the loop free of
// branches that depend on the picture. Returns the number of pieces.
static int split_into_pieces(tile_state *tile, const vi *ids, unsorted *list, int count) {
    piece *next = tile->pieces;
    while (count) {
        int left = 0;
        for (int i = 0; i < count; i++) {
            unsorted entry = list[i];
            int32_t id = ids[entry.vector][lowest_lane(entry.lanes)];
            unsigned same_group =
                entry.lanes & mask_bits(vi_equal(ids[entry.vector] & -LANES, vi_all(id & -LANES)));
            *next++ = (piece){id, NONE, entry.vector, same_group};
            list[left] = (unsorted){entry.vector, (uint16_t)(entry.lanes & ~same_group)};
            left += entry.lanes != same_group ? 1 : 0;
        }
        count = left;
    }
    return (int)(next - tile->pieces);
}

// Returns the first surface that has a queue, or NONE.
static int32_t queue_pieces(tile_state *tile, int count) {
    int32_t first_surface = NONE;
    for (int32_t i = 0; i < count; i++) {
        piece *queued = &tile->pieces[i];
        int32_t id = queued->planes;
        queued->planes = planes_for(tile, id);
        if (queued->planes == NONE)
            continue;
        int32_t which = (int32_t)visit_of(tile, id)->surface;
        queue *line = &tile->queues[which];
        if (line->first == NONE) {
            *line = (queue){i, i, first_surface};
            first_surface = which;
        } else {
            tile->pieces[line->last].link = i;
            line->last = i;
        }
    }
    return first_surface;
}

// A piece's colours go to its own sample, and to the later ones that have the same triangle.
INLINE unsigned sharing_lanes(const vi *ids, const piece *from, unsigned vector) {
    return from->lanes & mask_bits(vi_equal(ids[vector], ids[from->vector]));
}

INLINE void store_batch(tile_state *tile, const vi *ids, unsigned samples) {
    const batch *fragments = &tile->batch;
    int first = 0;
    for (const piece *from = fragments->pieces, *end = from + fragments->piece_count; from < end;
         from++) {
        piece own = *from;
        vi pixels = unpack(fragments->pixels, first, own.lanes);
        for (unsigned sample = 0; sample < samples; sample++) {
            unsigned vector = (own.vector & -samples) + sample;
            unsigned lanes = samples == 1 ? own.lanes : sharing_lanes(ids, &own, vector);
            tile->color[vector] = vi_select(mask_from_bits(lanes), pixels, tile->color[vector]);
        }
        first += count_lanes(own.lanes);
    }
}

static void blend_batch(tile_state *tile, const vi *ids) {
    const rst_blend over = {RST_FACTOR_SOURCE_ALPHA, RST_FACTOR_ONE_MINUS_SOURCE_ALPHA,
                            RST_EQUATION_ADD};
    const rst_blend coverage_over = {RST_FACTOR_ONE, RST_FACTOR_ONE_MINUS_SOURCE_ALPHA,
                                     RST_EQUATION_ADD};
    const batch *fragments = &tile->batch;
    int first = 0;
    for (const piece *from = fragments->pieces; from < fragments->pieces + fragments->piece_count;
         from++) {
        unsigned block = (unsigned)from->vector >> tile->sample_shift;
        uint16_t lanes[MAX_SAMPLES];
        for (int sample = 0; sample < tile->samples; sample++)
            lanes[sample] = (uint16_t)sharing_lanes(
                ids, from, (block << tile->sample_shift) + (unsigned)sample);
        blend_block(tile, block, lanes, unpack_color(fragments, first, from->lanes), over,
                    coverage_over);
        first += count_lanes(from->lanes);
    }
}

// Moves pieces from the front of a queue into the batch until either ends. Returns the next piece.
static int32_t fill_batch(tile_state *tile, int32_t next) {
    batch *fragments = &tile->batch;
    int pieces = 0, count = 0;
    for (; next != NONE && count + count_lanes(tile->pieces[next].lanes) <= BATCH;
         next = tile->pieces[next].link) {
        count += count_lanes(tile->pieces[next].lanes);
        fragments->pieces[pieces++] = tile->pieces[next];
    }
    fragments->piece_count = pieces;
    fragments->count = count;
    return next;
}

static void shade_queue(tile_state *tile, const vi *ids, const surface *look, int32_t next) {
    while (next != NONE) {
        next = fill_batch(tile, next);
        interpolate(tile, look->layout, ids);
        shade_batch(tile, look);
        if (look->opacity == BLENDED)
            blend_batch(tile, ids);
        else if (tile->samples == 1)
            store_batch(tile, ids, 1);
        else
            store_batch(tile, ids, (unsigned)tile->samples);
        if (tile->frame->params.outputs.normals)
            write_normals(tile, look);
        tile->worker->pixels_shaded += (uint64_t)tile->batch.count;
    }
}

void shade_layer(tile_state *tile, const vi *ids) {
    unsorted list[TILE_VECTORS + 1];
    int count = tile->samples == 1   ? list_fragments(tile, ids, 1, list)
                : tile->samples == 4 ? list_fragments(tile, ids, 4, list)
                                     : list_fragments(tile, ids, tile->samples, list);
    int32_t which = queue_pieces(tile, split_into_pieces(tile, ids, list, count));
    for (; which != NONE; which = tile->queues[which].next_surface) {
        shade_queue(tile, ids, &tile->frame->surfaces[which], tile->queues[which].first);
        tile->queues[which].first = NONE;
    }
}
