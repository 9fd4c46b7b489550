// A texture as the sampler reads it: a chain of mip levels in one array.
#ifndef SCENE_TEXTURE_H
#define SCENE_TEXTURE_H

#include "scene/texture/plane.h"

#include <rastrum/material.h>

enum { MAX_MIP_LEVELS = 16 };

enum { STRIP_WIDTH = 16, STRIP_STRIDE = STRIP_WIDTH + 1 };

// A level lies inside a border of one texel that repeats the opposite side. It is cut into upright
// strips, so that texels near each other are near in memory whichever way the texture is turned. A
// strip is stored bottom row first, and each row ends with the next strip's first texel. The four
// texels of a bilinear sample are then always two adjacent pairs, STRIP_STRIDE apart.
struct rst_texture {
    _Alignas(64) int32_t level_start[MAX_MIP_LEVELS]; // where its border begins in `texels`
    int32_t level_size[MAX_MIP_LEVELS];               // width | height << 16
    // A texel's index is x + y * STRIP_STRIDE, plus this for each strip before its own.
    int32_t strip_jump[MAX_MIP_LEVELS];
    uint32_t *texels; // red in the low byte, alpha in the high
    // Where neighbouring colours differ too much to be mixed as sRGB bytes: the same texels as
    // linear light in 16 bits, from 0 to 255 * 256. Else NULL.
    uint32_t *red_blue, *green_alpha;
    int width, height;
    int levels; // that are sampled; a cut-out leaves out its last few
    bool linear;
    bool sharp;                  // pixel art, whose texels are magnified as squares
    bool literal;                // it is to be read as OpenGL would, even past a triangle's edge
    bool has_alpha;              // some texel is not wholly opaque
    bool alpha_cuts, green_cuts; // some texel has less than half of it
    size_t bytes;
    char *name;
};

// Where a texel is within its level. x and y run from -1 to the size, and the texel to the right
// follows.
static inline size_t texel_index(int x, int y, int height) {
    size_t strip = (size_t)(x + 1) / STRIP_WIDTH, column = (size_t)(x + 1) % STRIP_WIDTH;
    return (strip * (size_t)(height + 2) + (size_t)(y + 1)) * STRIP_STRIDE + column;
}

typedef struct texture_recipe {
    const char *name;
    bool linear, sharp, literal;
    int limit;       // on the texels along a side; 0 for none
    bool keeps_area; // the byte at `cut_shift` cuts out, and should cut as much at every level
    int cut_shift;
} texture_recipe;

// These make a texture that no scene owns yet. Any number of threads may do so at once. The first
// uses the plane's texels and weights as its working memory.
rst_texture *rst_texture_from_plane(texel_plane plane, const texture_recipe *recipe,
                                    rst_error *error);
rst_texture *rst_texture_create(const rst_image *image, const rst_texture_params *params,
                                rst_error *error);
void rst_texture_destroy(rst_texture **texture);

// texture_light.c: adds those two arrays if the texture needs them. Returns false without memory.
bool rst_texture_add_linear_light(rst_texture *texture);

#endif
