// Where a pixel's samples lie, in 256ths of a pixel from its top left corner: the standard
// locations of Direct3D and Vulkan, the right way up for OpenGL.
#ifndef PIPELINE_SAMPLES_H
#define PIPELINE_SAMPLES_H

#include <stdint.h>

#define AT(x, y) \
    { (x) * 16, 256 - (y)*16 }
static const uint8_t ONE_SAMPLE[1][2] = {AT(8, 8)};
static const uint8_t FOUR_SAMPLES[4][2] = {AT(6, 2), AT(14, 6), AT(2, 10), AT(10, 14)};
static const uint8_t EIGHT_SAMPLES[8][2] = {AT(9, 5),  AT(7, 11), AT(13, 9),  AT(5, 3),
                                            AT(3, 13), AT(1, 7),  AT(11, 15), AT(15, 1)};
#undef AT
// Moved by 1/32 pixel, so that none lies on the pixel's border.
#define OFF(x, y) \
    { (x) * 16 + 8, 248 - (y)*16 }
static const uint8_t SIXTEEN_SAMPLES[16][2] = {
    OFF(9, 9),  OFF(7, 5), OFF(5, 10), OFF(12, 7), OFF(3, 6), OFF(10, 13), OFF(13, 11), OFF(11, 3),
    OFF(6, 14), OFF(8, 1), OFF(4, 2),  OFF(2, 12), OFF(0, 8), OFF(15, 4),  OFF(14, 15), OFF(1, 0)};
#undef OFF

#endif
