#include "pipeline/raster/counts.h"

#include "pipeline/shade/false_color.h"

void count_samples(const tile_grid *grid, coverage *covered, int32_t step, count_buffer *counts) {
    unroll_runs(grid, NULL, covered);
    for (int i = 0; i < covered->mask_count; i++) {
        const block_mask *mask = mask_at(covered, i, grid->samples);
        for (int sample = 0; sample < grid->samples; sample++)
            counts->at[first_vector(mask->block, grid->samples) + sample] +=
                vi_select(mask_from_bits(mask->lanes[sample]), vi_all(step), vi_all(0));
    }
}

void keep_counted(const tile_grid *grid, const count_buffer *counts, coverage *covered) {
    int kept = 0;
    unroll_runs(grid, NULL, covered);
    for (int i = 0; i < covered->mask_count; i++) {
        block_mask *mask = mask_at(covered, i, grid->samples);
        for (int sample = 0; sample < grid->samples; sample++)
            mask->lanes[sample] &= ~mask_bits(
                vi_equal(counts->at[first_vector(mask->block, grid->samples) + sample], vi_all(0)));
        kept += keep_mask(covered, i, kept, grid->samples);
    }
    covered->mask_count = kept;
}

// One surface is blue, three cyan, five green, seven yellow, nine red, and eleven or more magenta.
void paint_overdraw(const tile_grid *grid, const count_buffer *counts, color_buffer *colors) {
    for (int block = 0; block < grid->blocks; block++) {
        split_colors(grid, colors, block);
        for (int sample = 0; sample < grid->samples; sample++) {
            int index = color_index(grid, block, sample);
            vi count = counts->at[first_vector(block, grid->samples) + sample],
               *pixels = &colors->pixels.at[index];
            *pixels = vi_select(vi_equal(count, vi_all(0)), *pixels,
                                display_pixels(heat(vf_from(count - 1) * 0.5F)));
            if (grid->frame->params.outputs.linear)
                store_light(&colors->linear, index, decode_pixels(*pixels));
        }
    }
}
