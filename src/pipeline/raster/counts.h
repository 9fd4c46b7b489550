// How many triangles cover each sample, hidden or not: for the overdraw picture and for the caps of
// sections.
#ifndef PIPELINE_COUNTS_H
#define PIPELINE_COUNTS_H

#include "pipeline/output/color_buffer.h"
#include "pipeline/raster/z_buffer.h"

typedef struct count_buffer {
    vi at[TILE_VECTORS]; // as the z-buffer's depths
} count_buffer;

INLINE void clear_counts(const tile_grid *grid, count_buffer *counts) {
    memset(counts->at, 0, (size_t)(first_vector(grid->blocks, grid->samples)) * sizeof(vi));
}

// Adds `step` for each covered sample.
#define count_samples PER_ISA(count_samples)
void count_samples(const tile_grid *grid, coverage *covered, int32_t step, count_buffer *counts);

// Leaves only the samples whose count is not 0.
#define keep_counted PER_ISA(keep_counted)
void keep_counted(const tile_grid *grid, const count_buffer *counts, coverage *covered);

#define paint_overdraw PER_ISA(paint_overdraw)
void paint_overdraw(const tile_grid *grid, const count_buffer *counts, color_buffer *colors);

#endif
