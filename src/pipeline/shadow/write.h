// From a tile's z-buffer to the shadow map that is the frame's target.
#ifndef PIPELINE_WRITE_H
#define PIPELINE_WRITE_H

#include "pipeline/raster/z_buffer.h"

#define write_shadow_depths PER_ISA(write_shadow_depths)
void write_shadow_depths(z_buffer *z);

// Once the transparent clusters, which have ids from `first_id` on, are in the z-buffer too.
#define write_shadow_glass PER_ISA(write_shadow_glass)
void write_shadow_glass(const z_buffer *z, int32_t first_id);

#endif
