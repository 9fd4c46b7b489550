// From a buffer of triangle ids to colours. Each triangle is shaded once in each pixel where it has
// a sample. Blocks are split into pieces, the pieces are queued by surface, and each queue is
// shaded.
#include "pipeline/fragment/interpolate.h"
#include "pipeline/fragment/planes.h"
#include "pipeline/output/blend.h"
#include "pipeline/shade/shade.h"

// Lanes of one vector of ids that are in no piece yet.
typedef struct unsorted {
    uint16_t vector, lanes;
} unsorted;

// How far the vectors of ids have been split. Entries are written whether or not they then count,
// which keeps the loops free of branches that depend on the picture.
typedef struct splitting {
    piece *next_piece;
    unsorted *list;
    int count;
} splitting;

// Leaves out the samples whose triangle an earlier sample of the same pixel has too. Most blocks
// are filled by one triangle. They are pieces at once, and so come first in their queues.
INLINE splitting list_fragments(tile_state *tile, const vi *ids, int samples, unsorted *list) {
    splitting made = {tile->pieces, list, 0};
    for (int i = 0, blocks = tile->block_count; i < blocks; i++) {
        int first = tile->blocks[i] * samples;
        int32_t id = ids[first][0];
        bool filled = mask_bits(vi_equal(ids[first], vi_all(id & INT32_MAX))) == ALL_LANES;
        *made.next_piece = (piece){id, NONE, id & (LANES - 1), (uint16_t)first, ALL_LANES};
        made.next_piece += filled;
        for (int sample = 0; sample < samples; sample++) {
            vmask skipped = vi_negative(ids[first + sample]);
            for (int earlier = 0; earlier < sample; earlier++)
                skipped |= vi_equal(ids[first + sample], ids[first + earlier]);
            unsigned lanes = ~mask_bits(skipped) & ALL_LANES;
            list[made.count] = (unsorted){(uint16_t)(first + sample), (uint16_t)lanes};
            made.count += (lanes != 0) - (sample == 0 && filled);
        }
    }
    return made;
}

// Takes one piece out of every vector that has any left.
static splitting split_once(splitting from, const vi *ids) {
    splitting made = {from.next_piece, from.list, 0};
    for (int i = 0; i < from.count; i++) {
        unsorted entry = from.list[i];
        vi own = ids[entry.vector];
        int32_t id = vi_lane(&ids[entry.vector], (unsigned)lowest_lane(entry.lanes));
        unsigned taken = entry.lanes & mask_bits(vi_equal(own & -LANES, vi_all(id & -LANES)));
        // Knowing a lone triangle only pays where there is no instruction that permutes lanes.
        bool lone = LANES == 4 && !(taken & ~mask_bits(vi_equal(own, vi_all(id))));
        *made.next_piece++ =
            (piece){id, NONE, lone ? id & (LANES - 1) : NONE, entry.vector, (uint16_t)taken};
        made.list[made.count] = (unsorted){entry.vector, (uint16_t)(entry.lanes & ~taken)};
        made.count += entry.lanes != taken;
    }
    return made;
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
        int32_t which = (int32_t)cluster_of_id(tile, id)->surface;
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

static void shade_queue(tile_state *tile, const vi *ids, const surface *look, int32_t next) {
    while (next != NONE) {
        next = interpolate_queue(tile, look->layout, ids, next);
        shade_batch(tile->frame, look, &tile->batch);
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
    splitting split = tile->samples == 1   ? list_fragments(tile, ids, 1, list)
                      : tile->samples == 4 ? list_fragments(tile, ids, 4, list)
                                           : list_fragments(tile, ids, tile->samples, list);
    while (split.count)
        split = split_once(split, ids);
    int32_t which = queue_pieces(tile, (int)(split.next_piece - tile->pieces));
    for (; which != NONE; which = tile->queues[which].next_surface) {
        shade_queue(tile, ids, &tile->frame->surfaces[which], tile->queues[which].first);
        tile->queues[which].first = NONE;
    }
}
