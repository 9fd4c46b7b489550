// The overdraw picture: how many surfaces cover each sample.
#include "pipeline/output/color.h"
#include "pipeline/raster/depth.h"
#include "pipeline/shade/false_color.h"

// Counts the tile's coverages into its `layer`, and gives them to the z-buffer.
void count_overdraw(tile_state *tile) {
    for (const coverage *covered = tile->coverages; tile->coverage_count;
         covered++, tile->coverage_count--)
        for (int sample = 0; sample < tile->samples; sample++) {
            size_t vector = (size_t)covered->block * (size_t)tile->samples + (size_t)sample;
            vmask inside = mask_from_bits(covered->lanes[sample]);
            tile->layer[vector] += vi_select(inside, vi_all(1), vi_all(0));
            test_and_write_depth(tile, vector, inside, depth_of(tile, covered, sample),
                                 covered->id);
        }
}

// One surface is blue, three cyan, five green, seven yellow, nine red, and eleven or more magenta.
void paint_overdraw(tile_state *tile) {
    for (int i = 0; i < vector_count(tile); i++)
        tile->color[i] = vi_select(vi_equal(tile->layer[i], vi_all(0)), tile->color[i],
                                   display_pixels(heat(vf_from(tile->layer[i] - 1) * 0.5F)));
}
