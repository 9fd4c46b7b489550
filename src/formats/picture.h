// Decoding picture files, through stb_image.
#ifndef FORMATS_PICTURE_H
#define FORMATS_PICTURE_H

#include "base/input_file.h"

// Rows of RGBA bytes, the top one first. `pixels` is released with free().
typedef struct picture {
    uint8_t *pixels;
    int width, height;
} picture;

// Refuses a picture with a side over `max_size` before decoding it. Any thread may call this.
bool rst_decode_picture(const input_file *file, int max_size, picture *decoded, rst_error *error);

#endif
