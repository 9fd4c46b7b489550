// Reading the shadow map.
#ifndef PIPELINE_LOOKUP_H
#define PIPELINE_LOOKUP_H

#include "pipeline/fragment/batch.h"
#include "pipeline/frame.h"

// Where a point of a face looks itself up in the shadow map, and how much sun it finds
v3 shadow_position(const frame_state *frame, v3 position, v3 face, v3 normal)
    PER_ISA(shadow_position);
// `sunlight` comes in above 0 where the sun could shine. A vector that is all 0 stays so.
void sample_shadows(const shadow_map *map, batch_row position[3], int vectors, vf *sunlight)
    PER_ISA(sample_shadows);

#endif
