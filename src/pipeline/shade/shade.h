// Shading. Fragments of one surface are packed into a batch, which then goes through a series of
// short loops: interpolate, sample, light, encode. Each loop's turns are independent, so the
// processor overlaps them, and a surface runs only the loops that it needs.
#ifndef PIPELINE_SHADE_H
#define PIPELINE_SHADE_H

#include "pipeline/fragment/sample.h"
#include "pipeline/geometry/vertex.h"
#include "pipeline/shadow/lookup.h"

// What a batch's loops hand on to each other.
typedef struct shading {
    sampler maps, other_maps; // for each set of UVs
    batch_row other_derivatives[4];
    fixed_color texels[BATCH_VECTORS];
    batch_row light[3], highlights[3];
    vf sunlight[BATCH_VECTORS];
    batch_row openness[4]; // see sample_occlusion
    batch *fragments;
    const frame_state *frame;
    const surface *look;
    int vectors;
} shading;

// `map` may be NULL.
INLINE sampler *sampler_for(shading *work, const rst_map *map) {
    return map && map->uv_set != work->look->uv_set ? &work->other_maps : &work->maps;
}

// Fills `sunlight` for a point or spot light, if it casts shadows.
INLINE bool find_lamp_shadow(shading *work, int number) {
    const lamp_shadow *shadow = shadow_of_lamp(work->frame, number);
    batch_row *slot = work->fragments->slot;
    if (shadow)
        sample_lamp_shadow(work->frame, shadow, &slot[work->look->position],
                           &slot[work->look->normal], work->vectors, work->sunlight);
    return shadow;
}

// shade.c: from the slots to the batch's `pixels`, or for a blended surface to its `color`
#define shade_batch PER_ISA(shade_batch)
void shade_batch(const frame_state *frame, const surface *look, batch *fragments);

// fragment/phong.c: fills the batch's `color`, once the normals are final
#define shade_phong PER_ISA(shade_phong)
void shade_phong(shading *work);

// pbr.c: the same with the metallic-roughness model. Glass also multiplies the batch's alpha.
#define shade_pbr PER_ISA(shade_pbr)
void shade_pbr(shading *work);

// A material at each fragment, in the terms of physically based shading.
typedef struct material_inputs {
    batch_row diffuse[3];
    batch_row head_on[3]; // what it reflects like a mirror, seen along its normal
    vf roughness[BATCH_VECTORS];
    vf openness[BATCH_VECTORS];     // the share of the light from all around that reaches it
    vf transmission[BATCH_VECTORS]; // only for glass
} material_inputs;

// inputs.c
#define read_base_color PER_ISA(read_base_color)
void read_base_color(shading *work, batch_row color[3]);
#define read_openness PER_ISA(read_openness)
void read_openness(shading *work, vf *openness);
#define read_material PER_ISA(read_material)
void read_material(shading *work, material_inputs *inputs);
#define add_emission PER_ISA(add_emission)
void add_emission(shading *work);

// background.c: from a batch's `x` and `y` to its `pixels`, where the background varies
#define shade_background PER_ISA(shade_background)
void shade_background(const frame_state *frame, batch *fragments);

// floor.c: how much the floor darkens those pixels. Returns false if it shows in none of them.
#define shade_floor PER_ISA(shade_floor)
bool shade_floor(const frame_state *frame, batch *fragments, vf *darkness);

// points.c: multiplies the batch's `color`
#define shape_points PER_ISA(shape_points)
void shape_points(shading *work);

// inspect.c: from the slots to the `pixels` in the inspection modes, once the normals are final
#define inspect_batch PER_ISA(inspect_batch)
void inspect_batch(const frame_state *frame, const surface *look, batch *fragments);
#define tint_of PER_ISA(tint_of)
v3 tint_of(const frame_state *frame, const group *triangles, vf facing);

#endif
