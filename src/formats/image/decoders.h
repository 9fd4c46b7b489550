// What the decoder of each picture format is given, and what it may ask for.
#ifndef FORMATS_DECODERS_H
#define FORMATS_DECODERS_H

#include "formats/image/picture.h"

typedef struct decoding {
    const char *path;
    const char *kind; // such as "a TGA picture"
    const uint8_t *bytes;
    size_t size;
    int max_size;
    rst_error *error;
} decoding;

// Both return false.
bool rst_fail_damaged(const decoding *job);
bool rst_fail_variety(const decoding *job, const char *variety); // a sound file that is not read

// Fails for a picture that has no pixels, or too many.
bool rst_check_picture_size(const decoding *job, int64_t width, int64_t height);

// Checks the size and makes room.
bool rst_begin_light(const decoding *job, int64_t width, int64_t height, light_picture *out);

bool rst_decode_radiance(const decoding *job, light_picture *out);

#endif
