// What the rasterizer makes of a cluster: which samples each triangle covers.
#ifndef PIPELINE_COVERAGE_H
#define PIPELINE_COVERAGE_H

#include "pipeline/geometry/geometry.h"
#include "pipeline/raster/depth_plane.h"

// A group of triangles that cover something. A triangle's handle is the place of its first number
// in an array of these, counted in words.
typedef struct raster_group {
    depth_planes plane;
    vi id;
    vi long_edge, upper_edge, area; // for edge masks
} raster_group;

enum { GROUP_WORDS = sizeof(raster_group) / sizeof(int32_t) };
_Static_assert(MAX_GROUPS *GROUP_WORDS <= UINT16_MAX + 1, "a handle must fit in 16 bits");

// The samples of one block that one triangle covers.
typedef struct block_mask {
    uint16_t block, handle;
    uint32_t lanes[]; // for each sample
} block_mask;

// Blocks in a row that one triangle covers wholly.
typedef struct block_run {
    uint16_t block, handle;
    int32_t count;
} block_run;

typedef struct coverage {
    raster_group groups[MAX_GROUPS];
    uint32_t *masks; // block_masks, one after the other
    block_run *runs; // a triangle's runs follow each other
    int group_count, mask_count, run_count;
    bool only_small; // its triangles are too small to be worth the z-buffer's coarse level
    worker *memory;
} coverage;

INLINE block_mask *mask_at(const coverage *covered, int index, int samples) {
    return (block_mask *)(covered->masks + (size_t)index * (size_t)(1 + samples));
}

INLINE bool make_room_for_masks(coverage *covered, int more, int samples) {
    size_t count = (size_t)covered->mask_count;
    uint32_t *room =
        room_in(covered->memory, ARRAY_MASKS, (count + (size_t)more + 1) * (size_t)(1 + samples),
                sizeof *room, count * (size_t)(1 + samples));
    covered->masks = room ? room : covered->masks;
    return room;
}

// With a handle's triangle in its first lane.
INLINE const char *triangle_at(const coverage *covered, unsigned handle) {
    return (const char *)covered->groups + handle * sizeof(int32_t);
}

#define INT_OF(triangle, field) (*(int32_t *)((triangle) + offsetof(raster_group, field)))
#define FLOAT_OF(triangle, field) (*(float *)((triangle) + offsetof(raster_group, field)))

INLINE depth_plane plane_of(const coverage *covered, unsigned handle) {
    const char *triangle = triangle_at(covered, handle);
    return (depth_plane){INT_OF(triangle, plane.x),       INT_OF(triangle, plane.y),
                         FLOAT_OF(triangle, plane.depth), FLOAT_OF(triangle, plane.per_x),
                         FLOAT_OF(triangle, plane.per_y), FLOAT_OF(triangle, plane.nearest)};
}

INLINE depth_planes wide_plane_of(const coverage *covered, unsigned handle) {
    const char *triangle = triangle_at(covered, handle);
    return (depth_planes){
        vi_all(INT_OF(triangle, plane.x)),
        vi_all(INT_OF(triangle, plane.y)),
        vf_all(FLOAT_OF(triangle, plane.depth)),
        vf_all(FLOAT_OF(triangle, plane.per_x)),
        vf_all(FLOAT_OF(triangle, plane.per_y)),
        vf_all(FLOAT_OF(triangle, plane.nearest)),
        {vf_all(FLOAT_OF(triangle, plane.steps[0])), vf_all(FLOAT_OF(triangle, plane.steps[1]))}};
}

INLINE int32_t id_of(const coverage *covered, unsigned handle) {
    return INT_OF(triangle_at(covered, handle), id);
}

// The pixels in which any sample is covered.
INLINE unsigned covered_pixels(const uint32_t *lanes, int samples) {
    unsigned pixels = 0;
    for (int sample = 0; sample < samples; sample++)
        pixels |= lanes[sample];
    return pixels;
}

// Moves a mask down to an earlier place, and returns whether it covers anything.
INLINE bool keep_mask(const coverage *covered, int from, int to, int samples) {
    const uint32_t *words = (const uint32_t *)mask_at(covered, from, samples);
    uint32_t *place = (uint32_t *)mask_at(covered, to, samples), any = 0;
    place[0] = words[0];
    for (int i = 1; i <= samples; i++)
        any |= place[i] = words[i];
    return any;
}

#endif
