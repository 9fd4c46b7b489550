// Writing JPEG files.
#ifndef FORMATS_JPEG_WRITE_H
#define FORMATS_JPEG_WRITE_H

#include <rastrum/base.h>

#include <stdio.h>

bool rst_jpeg_check_size(int width, int height, rst_error *error);

// `rgb` has three bytes a pixel, the top row first. `quality` runs from 1 to 100; up to 90, colour
// is kept at half the resolution.
void rst_jpeg_write(FILE *stream, const uint8_t *rgb, int width, int height, int quality);

#endif
