// The inside of a picture, for code that wraps working memory in one without allocating.
#ifndef BASE_IMAGE_H
#define BASE_IMAGE_H

#include <rastrum/image.h>

struct rst_image {
    uint8_t *pixels;
    int width, height;
    size_t stride;
    rst_pixel_order order;
    void *owned; // the allocation that holds the pixels, unless they are the caller's
};

#endif
