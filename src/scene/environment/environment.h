// An environment as shading reads it: its light blurred for each roughness, and summed for matte
// surfaces.
#ifndef SCENE_ENVIRONMENT_H
#define SCENE_ENVIRONMENT_H

#include "base/vector.h"

#include <rastrum/look.h>

// Level n is what a surface of roughness n / (ENVIRONMENT_LEVELS - 1) reflects, seen head on.
enum { ENVIRONMENT_LEVELS = 8 };

// The means over the sphere of the light L, of L d, and of L d d^T, where d is the direction. They
// say as much as the first nine spherical harmonics, and turn with a plain matrix.
typedef struct light_moments {
    double mean, first[3], second[3][3];
} light_moments;

// Each level is an octahedral map: the sphere pressed onto an octahedron, whose lower half is then
// folded out into the corners of a square. Texels lie on the corners of its cells, and so also on
// its rim, which leaves no seams. All levels have one row length, so that the four texels of a
// sample are always two pairs that far apart.
struct rst_environment {
    int32_t level_start[16];              // in `texels`
    float level_size[ENVIRONMENT_LEVELS]; // in cells along a side
    size_t row_length;
    uint32_t *texels;         // see rst_pack_light
    float unit;               // the light of a texel of 1
    light_moments moments[3]; // red, green and blue
};

enum { MANTISSA_BITS = 9, EXPONENT_BIAS = 24 };

// Three mantissas, red lowest, and in the top five bits their shared exponent: OpenGL's RGB9_E5.
uint32_t rst_pack_light(const float light[3]);

// The direction at a corner of a level of `size` cells.
static inline rst_vec3 octahedral_direction(int column, int row, int size) {
    double x = 2.0 * column / size - 1, z = 2.0 * row / size - 1, y = 1 - fabs(x) - fabs(z);
    if (y < 0)
        return vec3_normalize(vec3(copysign(1 - fabs(z), x), y, copysign(1 - fabs(x), z)));
    return vec3_normalize(vec3(x, y, z));
}

// An equirectangular picture, as rst_environment_create takes it.
typedef struct panorama {
    const float *pixels;
    int width, height;
} panorama;

// Light that is negative or not a number counts as none, and sums of the brightest stay finite.
static inline float panorama_light(const panorama *from, int x, int y, int channel) {
    float light = from->pixels[3 * ((size_t)y * (size_t)from->width + (size_t)x) + (size_t)channel];
    return light > 0 ? (light < 1e20F ? light : 1e20F) : 0;
}

// prefilter.c: fills in the moments, the unit and all levels but the first. False without memory.
bool rst_prefilter(rst_environment *made, const panorama *from);

// built_in.c: the studio or the sky, and the sun that goes with it. That shines from `toward`.
rst_environment *rst_built_in_environment(rst_surroundings which, rst_error *error);
rst_light rst_built_in_sun(rst_surroundings which, rst_vec3 toward);

// Toward the default sun, where y is up.
#define DEFAULT_SUN vec3(-0.4, 0.8, 0.45)

#endif
