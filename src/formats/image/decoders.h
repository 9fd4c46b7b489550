// What the decoder of each picture format is given, and what it may ask for.
#ifndef FORMATS_DECODERS_H
#define FORMATS_DECODERS_H

#include "formats/image/picture.h"

// One file on its way to one of the two kinds of result.
typedef struct decoding {
    const char *path;
    const char *kind;     // such as "a TGA picture"
    const uint8_t *bytes; // a zero follows them
    size_t size;
    int max_size;
    rst_error *error;
    picture *out;
    light_picture *light; // in place of `out`, for the formats of high range alone
} decoding;

// These return false.
bool rst_fail_damaged(const decoding *job);
bool rst_fail_variety(const decoding *job, const char *variety); // a sound file that is not read
bool rst_fail_library(const decoding *job, const char *library); // which is not to be had

// Fails for a picture that has no pixels, or too many.
bool rst_check_picture_size(const decoding *job, int64_t width, int64_t height);

// Checks the size and makes room. `is_deep` says that the file has more than 8 bits a sample.
bool rst_begin_picture(const decoding *job, int64_t width, int64_t height, bool is_deep);

// A decoder writes bytes to `out->pixels`, or calls one of these with a pixel's number.
static inline void put_deep(const picture *out, size_t pixel, const uint16_t rgba[4]) {
    for (size_t channel = 0; channel < 4; channel++) {
        out->pixels[4 * pixel + channel] = (uint8_t)((rgba[channel] + 128) / 257);
        if (out->deep)
            out->deep[4 * pixel + channel] = rgba[channel];
    }
}
void rst_put_floats(const decoding *job, size_t pixel, const float rgba[4]);

float rst_float_from_half(uint16_t half);

// Many programs write a fourth channel that they leave at zero.
void rst_ignore_empty_alpha(const picture *out);

bool rst_decode_dds(const decoding *job);
bool rst_decode_exr(const decoding *job);
bool rst_decode_pnm(const decoding *job);
bool rst_decode_radiance(const decoding *job);
bool rst_decode_tga(const decoding *job);
bool rst_decode_tiff(const decoding *job);
bool rst_decode_webp(const decoding *job);

// TGA has no signature, but few headers make sense.
bool rst_may_be_tga(const uint8_t *bytes, size_t size);

// common_formats.c: through stb_image, after the checks that it leaves out.
bool rst_decode_bmp(const decoding *job);
bool rst_decode_gif(const decoding *job);
bool rst_decode_png(const decoding *job);
bool rst_decode_psd(const decoding *job);
bool rst_decode_jpeg(const decoding *job);

#endif
