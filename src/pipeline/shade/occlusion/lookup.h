// Reading the grid of ambient occlusion.
#ifndef PIPELINE_OCCLUSION_LOOKUP_H
#define PIPELINE_OCCLUSION_LOOKUP_H

#include "pipeline/fragment/batch.h"
#include "pipeline/frame.h"

// Looks a little way along the unit `normals` from the `positions`. The open share of the light
// that would reach a surface there with the normal N is openness[3] + N . openness[0 to 2].
#define sample_occlusion PER_ISA(sample_occlusion)
void sample_occlusion(const frame_state *frame, batch_row positions[3], batch_row normals[3],
                      int vectors, batch_row openness[4]);

// The light that a surface gets of it. Shadows fade with distance, so the curve deepens what is
// left of them. It stops short of black, as light finds its way into any corner.
INLINE vf openness_toward(batch_row openness[4], int i, v3 normal) {
    vf open = vf_clamp(openness[3][i] + v3_dot(load_rows(openness, i), normal), 0, 1);
    return 0.0625F + open * (0.125F + 0.8125F * open);
}

#endif
