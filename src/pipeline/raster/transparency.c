// Transparency in the right order at every sample, also where surfaces cross.
//
// The coverages of all transparent triangles are kept in a list for each block. Then, round by
// round, each sample takes the farthest one that is in front of its z-buffer. That makes a layer of
// ids, which is shaded as the opaque ones were, and blended over what is there.
#include "pipeline/raster/depth.h"

static float farthest_in_block(const coverage *covered) {
    const depth_plane *plane = &covered->plane;
    int32_t x = covered->block % BLOCK_COLUMNS + (plane->per_x < 0),
            y = covered->block / BLOCK_COLUMNS + (plane->per_y < 0);
    return depth_at_corner(plane, x * BLOCK_WIDTH, y * BLOCK_HEIGHT);
}

// From far to near. Clusters were drawn the other way round, so most coverages go to the front.
static void list_by_block(tile_state *tile) {
    memset(tile->first_coverage, NONE, sizeof tile->first_coverage);
    tile->block_count = 0;
    for (int32_t i = 0; i < tile->coverage_count; i++) {
        coverage *covered = &tile->coverages[i];
        int32_t *link = &tile->first_coverage[covered->block];
        if (*link == NONE) {
            tile->blocks[tile->block_count++] = (uint16_t)covered->block;
            memset(&tile->layer[covered->block * tile->samples], 0,
                   (size_t)tile->samples * sizeof(vi));
        }
        covered->farthest = farthest_in_block(covered);
        while (*link != NONE && tile->coverages[*link].farthest < covered->farthest)
            link = &tile->coverages[*link].next;
        covered->next = *link;
        *link = i;
    }
}

static void drop_spent_coverages(tile_state *tile, int block) {
    int32_t *first = &tile->first_coverage[block];
    while (*first != NONE && !covered_pixels(tile, &tile->coverages[*first]))
        *first = tile->coverages[*first].next;
}

// Moves one sample of a block on to its next layer. Returns false if it has none.
static bool peel(tile_state *tile, int block, int sample) {
    int vector = block * tile->samples + sample;
    vi *next_ids = &tile->layer[vector];
    vmask unfinished = ~vi_negative(*next_ids); // those that had a layer in the last round
    vf next_depth = vf_all(INFINITY);
    *next_ids = vi_all(NONE);
    for (int32_t i = tile->first_coverage[block]; i != NONE; i = tile->coverages[i].next) {
        coverage *covered = &tile->coverages[i];
        if (!mask_bits(unfinished & ~vf_less(next_depth, vf_all(covered->farthest))))
            break;
        if (!covered->lanes[sample])
            continue;
        vf depth = depth_of(tile, covered, sample);
        vmask waiting = mask_from_bits(covered->lanes[sample]) &
                        ~vi_equal(tile->ids[vector], vi_all(covered->id));
        waiting =
            in_front(tile, waiting, depth, covered->id, tile->depth[vector], &tile->ids[vector]);
        covered->lanes[sample] = (uint16_t)mask_bits(waiting);
        vmask farther =
            waiting & ~in_front(tile, waiting, depth, covered->id, next_depth, next_ids);
        next_depth = vf_select(farther, depth, next_depth);
        *next_ids = vi_select(farther, vi_all(covered->id), *next_ids);
    }
    vmask finished = vi_negative(*next_ids);
    tile->depth[vector] = vf_select(finished, tile->depth[vector], next_depth);
    tile->ids[vector] = vi_select(finished, tile->ids[vector], *next_ids);
    return mask_bits(finished) != ALL_LANES;
}

void blend_transparent_layers(tile_state *tile) {
    if (!tile->coverage_count)
        return;
    list_by_block(tile);
    while (tile->block_count) {
        int busy = 0;
        for (int i = 0; i < tile->block_count; i++) {
            bool any = false;
            for (int sample = 0; sample < tile->samples; sample++)
                any |= peel(tile, tile->blocks[i], sample);
            drop_spent_coverages(tile, tile->blocks[i]);
            tile->blocks[busy] = tile->blocks[i];
            busy += any;
        }
        tile->block_count = busy;
        shade_layer(tile, tile->layer);
    }
    tile->coverage_count = 0;
}
