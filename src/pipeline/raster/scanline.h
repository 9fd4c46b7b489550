// What the scanline rasterizer and occlusion culling hand to each other.
#ifndef PIPELINE_SCANLINE_H
#define PIPELINE_SCANLINE_H

#include "pipeline/geometry/setup.h"

// scanline.c: draws the chosen lanes, or leaves large triangles with occlusion culling
void rasterize(tile_state *tile, const triangle_setup *triangles, unsigned lanes)
    PER_ISA(rasterize);
void scan_outline(tile_state *tile, const outline *shape) PER_ISA(scan_outline);

// occlusion.c: whether every sample in a box is nearer already than that depth
bool is_occluded(const tile_state *tile, pixel_box box, float nearest) PER_ISA(is_occluded);

// Keeps a triangle until draw_waiting is called with a depth that it reaches.
void let_wait(tile_state *tile, const outline *shape) PER_ISA(let_wait);
void draw_waiting(tile_state *tile, float depth) PER_ISA(draw_waiting);

#endif
