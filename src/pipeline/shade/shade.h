// Shading. Fragments of one surface are packed into a batch, which then goes through a series of
// short loops: interpolate, sample, light, encode. Each loop's turns are independent, so the
// processor overlaps them, and a surface runs only the loops that it needs.
#ifndef PIPELINE_SHADE_H
#define PIPELINE_SHADE_H

#include "pipeline/fragment/sample.h"
#include "pipeline/geometry/vertex.h"

// What a batch's loops hand on to each other.
typedef struct shading {
    sampler maps;
    fixed_color texels[BATCH_VECTORS];
    batch_row light[3], highlights[3];
    vf sunlight[BATCH_VECTORS];
    batch *fragments;
    const frame_state *frame;
    const surface *look;
    int vectors;
} shading;

// shade.c: from the slots to the batch's `pixels`, or for a blended surface to its `color`
void shade_batch(const frame_state *frame, const surface *look, batch *fragments)
    PER_ISA(shade_batch);

// fragment/phong.c: fills the batch's `color`, once the normals are final
void shade_phong(shading *work) PER_ISA(shade_phong);

// background.c: from a batch's `x` and `y` to its `pixels`, where the background varies
void shade_background(const frame_state *frame, batch *fragments) PER_ISA(shade_background);

// inspect.c: the same for the inspection modes, once the normals are final
void inspect_batch(const frame_state *frame, const surface *look, batch *fragments)
    PER_ISA(inspect_batch);
v3 tint_of(const frame_state *frame, const group *triangles, vf facing) PER_ISA(tint_of);

#endif
