// From a tile's z-buffer to the shadow map that is the frame's target.
#ifndef PIPELINE_WRITE_H
#define PIPELINE_WRITE_H

#include "pipeline/raster/z_buffer.h"

void write_shadow_depths(z_buffer *z) PER_ISA(write_shadow_depths);

// Once the transparent clusters, which have ids from `first_id` on, are in the z-buffer too.
void write_shadow_glass(const z_buffer *z, int32_t first_id) PER_ISA(write_shadow_glass);

#endif
