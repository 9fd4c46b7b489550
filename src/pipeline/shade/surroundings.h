// Reading the light from all around.
#ifndef PIPELINE_SURROUNDINGS_H
#define PIPELINE_SURROUNDINGS_H

#include "pipeline/fragment/batch.h"
#include "pipeline/shade/lighting.h"

// What a white matte surface with that normal gives back. Ramamoorthi and Hanrahan, "An Efficient
// Representation for Irradiance Environment Maps" (2001).
INLINE vf irradiance_channel(const float c[IRRADIANCE_TERMS], v3 n) {
    return vf_max(c[0] + n.x * (c[1] + c[4] * n.x + c[6] * n.y) +
                      n.y * (c[2] + c[5] * n.y + c[7] * n.z) + n.z * (c[3] + c[8] * n.x),
                  vf_all(0));
}

INLINE v3 irradiance(const surroundings *around, v3 normal) {
    return (v3){irradiance_channel(around->irradiance[0], normal),
                irradiance_channel(around->irradiance[1], normal),
                irradiance_channel(around->irradiance[2], normal)};
}

// reflection.c: the same for each of the normals, but closer where the polynomial is too smooth
#define find_irradiance PER_ISA(find_irradiance)
void find_irradiance(const lighting *lights, batch_row normals[3], int vectors, batch_row light[3]);

// Replaces directions, of any length, with the light from there as a surface of that
// roughness reflects it. A NULL `roughness` is a mirror's.
#define reflect_surroundings PER_ISA(reflect_surroundings)
void reflect_surroundings(const surroundings *around, batch_row rows[3], const vf *roughness,
                          int vectors);

#endif
