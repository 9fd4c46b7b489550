// Two pictures of one size, read pixel by pixel as RGBA whatever their order in memory.
#ifndef COMPARE_PAIR_H
#define COMPARE_PAIR_H

#include <rastrum/compare.h>

enum { RED, GREEN, BLUE, ALPHA, CHANNELS, MAX_LEVEL = 255 };

typedef struct pixel {
    uint8_t channel[CHANNELS];
} pixel;

typedef struct picture_pair {
    const rst_image *a, *b;
    int width, height;
    rst_compare_params params;
} picture_pair;

// Checks the arguments that every comparison takes. `params` may be NULL.
bool rst_pair_init(picture_pair *pair, const rst_image *a, const rst_image *b,
                   const rst_compare_params *params, rst_error *error);

// Reads `count` pixels of each picture from `x`, `y` rightward, and says which are ignored. Those
// get the first picture's value in both, so that no measure sees a difference in them.
void rst_pair_read(const picture_pair *pair, int x, int y, int count, pixel *a, pixel *b,
                   bool *ignored);

// Copies pixels between RGBA and `order`. It is the same exchange either way.
void rst_copy_pixels(void *to, const void *from, int count, rst_pixel_order order);

#endif
