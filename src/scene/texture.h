// A texture as the sampler reads it: a chain of mip levels in one array.
#ifndef SCENE_TEXTURE_H
#define SCENE_TEXTURE_H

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
    uint32_t *texels;                                 // red in the low byte, alpha in the high
    int width, height, levels;
    bool linear;
    bool has_alpha;              // some texel is not wholly opaque
    bool alpha_cuts, green_cuts; // some texel has less than half of it
    size_t bytes;
    char *name;
};

// Makes a texture that no scene owns yet. Any number of threads may do so at once.
rst_texture *rst_texture_create(const rst_image *image, const rst_texture_params *params,
                                rst_error *error);
void rst_texture_destroy(rst_texture **texture);

#endif
