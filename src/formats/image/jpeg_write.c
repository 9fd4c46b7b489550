// The system's stb_image_write, compiled into this file for the same reason as in stb_decoder.c.
#include "formats/image/jpeg_write.h"

#include "base/error.h"

#include <limits.h>

#define STBI_WRITE_NO_STDIO
#define STBIW_ASSERT(condition) ((void)0)
#define STB_IMAGE_WRITE_STATIC
#ifndef __clang_analyzer__
#define STB_IMAGE_WRITE_IMPLEMENTATION
#endif
#pragma GCC diagnostic ignored "-Wunused-function"
// Its bit buffer is an int, whose top bits it shifts out on purpose.
#ifdef __clang__
#pragma clang attribute push(__attribute__((no_sanitize("shift"))), apply_to = function)
#include <stb_image_write.h>
#pragma clang attribute pop
#else
static void stbiw__jpg_writeBits() __attribute__((no_sanitize("shift")));
#include <stb_image_write.h>
#endif

enum { LONGEST_SIDE = 65500 }; // the most that libjpeg, and so most programs, will read

bool rst_jpeg_check_size(int width, int height, rst_error *error) {
    return (width <= LONGEST_SIDE && height <= LONGEST_SIDE &&
            (int64_t)width * height <= INT_MAX / 3) ||
           rst_fail(error, RST_ERROR_LIMIT, "%dx%d is too large for a JPEG file; write a PNG file",
                    width, height);
}

static void write_bytes(void *stream, void *bytes, int size) {
    fwrite(bytes, 1, (size_t)size, stream);
}

void rst_jpeg_write(FILE *stream, const uint8_t *rgb, int width, int height, int quality) {
    stbi_write_jpg_to_func(write_bytes, stream, width, height, 3, rgb, quality);
}
