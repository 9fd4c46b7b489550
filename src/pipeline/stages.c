// The textbook's pipeline, for one cluster of up to 128 triangles in one tile.
#include "pipeline/fragment/cutout.h"
#include "pipeline/geometry/clip.h"
#include "pipeline/geometry/divide.h"
#include "pipeline/geometry/viewport.h"
#include "pipeline/tile.h"

// Some samples have to pass another test first, or are not for the z-buffer at all.
INLINE void to_z_buffer(tile_state *tile, const tile_cluster *from, sample_use use) {
    coverage *covered = &tile->covered;
    if (use == CUT_HOLES || use == KEEP_TO_BLEND)
        keep_visible(&tile->depths, covered);
    if (use == CUT_HOLES)
        cut_holes(&tile->grid, from, &tile->fragments, covered);
    if (use == COUNT_FIRST)
        count_samples(&tile->grid, covered, 1, &tile->counts);
    if (use == CUT_TO_SOLID)
        keep_counted(&tile->grid, &tile->counts, covered);
    if (use == KEEP_TO_BLEND)
        collect_panes(&tile->grid, covered, &tile->layers);
    else if (use != LEAVE)
        test_depths(covered, &tile->depths);
}

int run_stages(tile_state *tile, const tile_cluster *from, const raster_rules *rules,
               sample_use use) {
    const tile_grid *grid = &tile->grid;
    geometry *shape = &tile->shape;
    // clang-format off
    transform_vertices(from, shape);                                 // 1. vertex stage
    clip_triangles(grid, from, shape);                               // 2. clipping
    divide_by_w(shape);                                              // 3. perspective divide
    map_to_viewport(shape);                                          // 4. viewport transform
    int drawn = rasterize(grid, rules, from, shape, &tile->covered); // 5. scanline rasterizer
    to_z_buffer(tile, from, use);                                    // 6. z-buffer
    // clang-format on
    return drawn;
}
