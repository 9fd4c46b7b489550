// The ways to read one shadow map. Positions are in its texels and depths.
#ifndef PIPELINE_FILTER_H
#define PIPELINE_FILTER_H

#include "pipeline/fragment/batch.h"
#include "pipeline/shadow/shadow_map.h"

// filter.c: `sunlight` comes in above 0 where it is wanted, and what it becomes elsewhere is
// unspecified
#define filter_sharply PER_ISA(filter_sharply)
void filter_sharply(const shadow_map *map, batch_row position[3], int vectors, vf *sunlight);

// soft.c: these change what that found. `cosines` are those between the normals and the light.
#define soften PER_ISA(soften)
void soften(const shadow_map *map, batch_row position[3], const vf *cosines, int vectors,
            vf *sunlight);
#define dim_behind_glass PER_ISA(dim_behind_glass)
void dim_behind_glass(const shadow_map *map, batch_row position[3], const vf *cosines, int vectors,
                      vf *sunlight);

// How many steps of depth a surface rises toward the light over one texel.
INLINE vf rise_per_texel(const shadow_map *map, vf cosine) {
    cosine = vf_clamp(cosine, 0.15F, 1);
    return vf_sqrt(1.0F - cosine * cosine) / cosine * map->steps_per_texel;
}

#endif
