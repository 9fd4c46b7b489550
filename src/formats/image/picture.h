// Decoding picture files of any format, which their content tells.
#ifndef FORMATS_PICTURE_H
#define FORMATS_PICTURE_H

#include "base/input_file.h"
#include "formats/image/stb_decoder.h"

// Zeroed, it is empty. Decoding into it again reuses its memory.
typedef struct picture {
    uint8_t *pixels; // rows of RGBA bytes, the top one first
    // The same from 0 to 65535, if `wants_deep` is set and the file has more than 8 bits to give.
    uint16_t *deep;
    int width, height;
    decoder_memory memory;

    // The caller's wishes, which last from one picture to the next.
    bool wants_deep;
    bool is_data;           // else a file's floats are linear colours, and are encoded to sRGB
    bool keeps_empty_alpha; // else a TGA or DDS file whose alpha is all zero is taken as opaque
} picture;

// Refuses a picture with a side over `max_size` before decoding it. Any thread may call this.
bool rst_decode_picture(const input_file *file, int max_size, picture *decoded, rst_error *error);
void rst_free_picture(picture *decoded);

// Light of high range, from a Radiance .hdr or an OpenEXR file.
typedef struct light_picture {
    float *rgb; // linear, finite and not negative, the top row first; released with free()
    int width, height;
} light_picture;

// After a failure there is nothing to release.
bool rst_decode_light(const input_file *file, int max_size, light_picture *decoded,
                      rst_error *error);

#endif
