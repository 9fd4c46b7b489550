// The rasterizer finds the samples that each triangle covers, by exact integers and the top-left
// rule. It has two methods, which give the same samples: spans (scanline.c), and for triangles
// under 64 pixels across, edge masks (edge_masks.c).
#ifndef PIPELINE_RASTERIZER_H
#define PIPELINE_RASTERIZER_H

#include "pipeline/raster/coverage.h"
#include "pipeline/raster/setup.h"

// How one cluster is rasterized.
typedef struct raster_rules {
    rst_rect scissor; // in the tile
    winding kept;
    int32_t first_id;
    float lift;    // toward the eye, in pixels: see LIFTED_DEPTH
    bool in_order; // spans alone, and no runs: the masks are in the order of their triangles
    // For each block, a depth that hides all that is farther. NULL keeps what is hidden.
    const float *hiding;
} raster_rules;

// Returns how many of the cluster's triangles it drew that no tile above or to the left has.
#define rasterize PER_ISA(rasterize)
int rasterize(const tile_grid *grid, const raster_rules *rules, const tile_cluster *from,
              const geometry *shape, coverage *covered);

// ---- The two methods. `handle` is that of the group's first lane.

// The sizes, in pixels across, below which a triangle counts as small or medium. Lowering the first
// to 8, or moving the second to 32 or 90, gains nothing.
enum { SMALL_TRIANGLE = 12, SMALL_AT_ONE_SAMPLE = 20, MEDIUM_TRIANGLE = 64 };

// scanline.c
#define scan_triangles PER_ISA(scan_triangles)
void scan_triangles(const tile_grid *grid, const raster_rules *rules,
                    const triangle_setup *triangles, unsigned lanes, unsigned handle,
                    coverage *covered);

// The blocks that a cluster's triangles may touch: one flat list, so that the loop over it is
// predictable.
typedef struct candidates {
    uint32_t places[4096]; // block | handle << 16
    int32_t corners[4096]; // the block's, from the triangle's top vertex, as two halves
    int count;
} candidates;

// edge_masks.c: lists candidates, and turns those listed into masks
#define list_candidates PER_ISA(list_candidates)
void list_candidates(const tile_grid *grid, const raster_rules *rules,
                     const triangle_setup *triangles, unsigned lanes, unsigned handle,
                     candidates *list, coverage *covered);
#define mask_candidates PER_ISA(mask_candidates)
void mask_candidates(const tile_grid *grid, const raster_rules *rules, candidates *list,
                     coverage *covered);

#endif
