// What a tile writes apart from pixels.
#ifndef PIPELINE_OUTPUTS_H
#define PIPELINE_OUTPUTS_H

#include "pipeline/fragment/batch.h"
#include "pipeline/output/color_buffer.h"
#include "pipeline/raster/z_buffer.h"

// The frame's depths and parts, and its normals where there is nothing.
#define write_surface_outputs PER_ISA(write_surface_outputs)
void write_surface_outputs(z_buffer *z);

// Normals exist only while their batch is being shaded. Nearer layers come later, and overwrite.
#define write_normals PER_ISA(write_normals)
void write_normals(const tile_grid *grid, const surface *look, const batch *fragments);

#define write_linear_colors PER_ISA(write_linear_colors)
void write_linear_colors(const tile_grid *grid, const color_buffer *colors);
#define write_pick PER_ISA(write_pick)
void write_pick(z_buffer *z);

#endif
