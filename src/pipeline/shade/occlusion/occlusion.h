// Ambient occlusion that does not depend on the view. A grid over the scene holds, at each of its
// points, how much of the surroundings is hidden and on which side. It is made once for a scene:
//
//   1. density.c: how much surface lies near each point
//   2. sweep.c:   that surface's shadows, carried through the grid in many directions
//
// and a fragment then only looks it up, a little way off its surface (lookup.c).
#ifndef PIPELINE_OCCLUSION_H
#define PIPELINE_OCCLUSION_H

#include "base/memory.h"
#include "base/pool.h"
#include "scene/layout/layout.h"

#include <rastrum/render.h>

enum {
    DENSITY_ONE = 1024, // a cell's face of surface
    SHORTEST_ROW = 8,   // of the grid, whose sides are multiples of this
};

typedef struct occlusion_grid {
    // Four bytes for each point, x running fastest. The lowest three are the mean over all
    // directions of the hidden share times the direction, as 128 + 508 * value. The highest is the
    // mean hidden share. Nothing is hidden at the rim.
    const uint32_t *points; // NULL where the scene is empty
    int size[3];
    rst_vec3 corner; // the first point
    double cell;     // from each to the next
} occlusion_grid;

// All that a grid depends on.
typedef struct occlusion_plan {
    uint64_t scene_stamp;
    rst_vec3 up;         // along an axis
    double floor_height; // along `up`; NaN for no floor
    double radius;       // 0 for the default
    size_t section_count;
    rst_vec4 sections[RST_MAX_SECTIONS];
} occlusion_plan;

typedef struct occlusion_memory {
    occlusion_grid grid;
    occlusion_plan made_for;
    scratch points, density, sums, slices;
} occlusion_memory;

// Brings `memory->grid` up to date, over the `subject`. Returns false without memory.
bool rst_gather_occlusion(occlusion_memory *memory, const rst_scene *scene, rst_box subject,
                          const occlusion_plan *plan, thread_pool *pool);
void rst_occlusion_memory_free(occlusion_memory *memory);

static inline size_t grid_point_count(const occlusion_grid *grid) {
    return (size_t)grid->size[0] * (size_t)grid->size[1] * (size_t)grid->size[2];
}

// The surface near a point of the grid.
typedef struct density {
    int16_t facing[3]; // the sum of its normals times their areas, all turned to one side
    int16_t area;
} density;

// density.c: fills one for each point. Where a cell has more triangles than `pieces_per_cell`, some
// stand for the others.
void rst_find_density(const occlusion_grid *grid, const scene_layout *scene,
                      const occlusion_plan *plan, int pieces_per_cell, thread_pool *pool,
                      density *points);

// sweep.c: fills four 16-bit sums for each point, in the order of the grid's bytes. The last is the
// mean hidden share, up to HIDDEN_ONE, and the others that times (1 + direction) / 2.
enum { HIDDEN_ONE = 16384 };

typedef struct sweep_params {
    const occlusion_grid *grid;
    const density *points;
    double reach; // in cells: a shadow fades to 1 / e over this distance
    int slopes;   // 6 * slopes^2 directions are swept; up to 4
} sweep_params;

bool rst_sweep_shadows(const sweep_params *params, scratch *memory, thread_pool *pool,
                       uint64_t *sums);

#endif
