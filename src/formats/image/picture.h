// Decoding picture files, through stb_image.
#ifndef FORMATS_PICTURE_H
#define FORMATS_PICTURE_H

#include "base/input_file.h"
#include "formats/image/stb_decoder.h"

// Zeroed, it is empty. Decoding into it again reuses its memory.
typedef struct picture {
    uint8_t *pixels; // rows of RGBA bytes, the top one first
    int width, height;
    decoder_memory memory;
} picture;

// Refuses a picture with a side over `max_size` before decoding it. Any thread may call this.
bool rst_decode_picture(const input_file *file, int max_size, picture *decoded, rst_error *error);
void rst_free_picture(picture *decoded);

#endif
