// Reading the shadow map.
#ifndef PIPELINE_LOOKUP_H
#define PIPELINE_LOOKUP_H

#include "pipeline/fragment/batch.h"
#include "pipeline/frame.h"

// Where a point of a face looks itself up in the shadow map.
//
// A tap lies up to 2.83 texels from the point. Lifted off its face by that times the sine of the
// sun's angle to the normal, the point is nearer the sun than its own face is at every tap: no
// acne.
//
// A smooth surface made of flat faces also shadows itself where its normals still face the sun.
// Such corners are lifted farther, by how much their normal leans off the face.
INLINE v3 shadow_position(const frame_state *frame, v3 position, v3 face, v3 normal) {
    float texel = (float)frame->shadows->texel_size;
    v3 sun = v3_all(frame->lights.lamps[0].toward);
    vf cosine = v3_dot(face, sun), squared = vf_max(1.0F - cosine * cosine, vf_all(0)),
       upright = v3_dot(face, normal);
    vf sine = vf_sqrt(squared), grazing = squared * squared;
    // The second term is up to 8 texels, and only counts where the sun grazes the face.
    vf lift = 2.9F * sine +
              16.0F * grazing * grazing * vf_sqrt(vf_clamp(1.0F - upright * upright, 0, 0.25F));
    v3 lifted = v3_add(position,
                       v3_add(v3_scale(face, lift * texel), v3_scale(sun, vf_all(0.25F * texel))));
    v3 found = v3_transform(frame->to_shadow, lifted);
    found.z += 2.0F; // for the rounding of depths to 16 bits
    return found;
}

// `sunlight` comes in as the cosine between the normal and the sun, and becomes the share of the
// sun that is not hidden. What it becomes where it was not above 0 is unspecified.
#define sample_shadows PER_ISA(sample_shadows)
void sample_shadows(const shadow_map *map, batch_row position[3], int vectors, vf *sunlight);

// NULL where that one of the frame's lamps casts no shadow of its own.
INLINE const lamp_shadow *shadow_of_lamp(const frame_state *frame, int number) {
    for (int i = 0; i < frame->lamp_shadow_count; i++)
        if (frame->lamp_shadows[i].lamp == number)
            return &frame->lamp_shadows[i];
    return NULL;
}

// Fills `light` with the share of that lamp that is not hidden.
#define sample_lamp_shadow PER_ISA(sample_lamp_shadow)
void sample_lamp_shadow(const frame_state *frame, const lamp_shadow *shadow, batch_row position[3],
                        batch_row normal[3], int vectors, vf *light);

#endif
