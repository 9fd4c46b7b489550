// Pictures: four bytes a pixel, sRGB, alpha not premultiplied, the top row first.
#ifndef RASTRUM_IMAGE_H
#define RASTRUM_IMAGE_H

#include <rastrum/base.h>

// The most pixels along a side of a picture or a frame.
#define RST_MAX_IMAGE_SIZE 65536

typedef enum rst_pixel_order RST_OPEN_ENUM { RST_PIXELS_RGBA, RST_PIXELS_BGRA } rst_pixel_order;

typedef struct rst_image rst_image;

// A new RGBA picture, transparent black.
RST_API rst_image *rst_image_create(int width, int height, rst_error *error);

// A picture in the caller's memory, such as a window's surface, which must outlive it. `stride`
// is the number of bytes from one row to the next.
RST_API rst_image *rst_image_wrap(void *pixels, int width, int height, size_t stride,
                                  rst_pixel_order order, rst_error *error);

// Reads a PNG, JPEG, WebP, TIFF or other file that docs/pictures.md lists, as RGBA.
RST_API rst_image *rst_image_load(const char *path, rst_error *error);

// Writes a PNG file. The file appears whole or not at all.
RST_API bool rst_image_save(const rst_image *image, const char *path, rst_error *error);

RST_API void rst_image_destroy(rst_image **image);

RST_API int rst_image_width(const rst_image *image);
RST_API int rst_image_height(const rst_image *image);
RST_API rst_pixel_order rst_image_order(const rst_image *image);

// The first byte of row `y`.
RST_API uint8_t *rst_image_row(const rst_image *image, int y);

#endif
