#include "base/image.h"

#include "base/error.h"

#include <stdlib.h>

enum { CACHE_LINE = 64 };

static bool check_size(int width, int height, rst_error *error) {
    if (width < 1 || height < 1)
        return rst_fail(error, RST_ERROR_ARGUMENT, "a picture of %dx%d has no pixels", width,
                        height);
    if (width > RST_MAX_IMAGE_SIZE || height > RST_MAX_IMAGE_SIZE)
        return rst_fail(error, RST_ERROR_LIMIT, "a picture of %dx%d is over the limit of %d a side",
                        width, height, RST_MAX_IMAGE_SIZE);
    return true;
}

rst_image *rst_image_wrap(void *pixels, int width, int height, size_t stride, rst_pixel_order order,
                          rst_error *error) {
    if (!check_size(width, height, error))
        return NULL;
    if (!pixels || stride < 4 * (size_t)width) {
        rst_error_set(error, RST_ERROR_ARGUMENT,
                      "a picture %d wide needs pixels and a stride of at least %d bytes", width,
                      4 * width);
        return NULL;
    }
    rst_image *image = malloc(sizeof *image);
    if (!image) {
        rst_fail_memory(error);
        return NULL;
    }
    *image = (rst_image){pixels, width, height, stride, order, NULL};
    return image;
}

rst_image *rst_image_create(int width, int height, rst_error *error) {
    if (!check_size(width, height, error))
        return NULL;
    size_t stride = 4 * (size_t)width;
    uint8_t *memory = calloc(stride * (size_t)height + CACHE_LINE, 1);
    if (!memory) {
        rst_fail_memory(error);
        return NULL;
    }
    uint8_t *pixels = memory + (CACHE_LINE - (uintptr_t)memory % CACHE_LINE);
    rst_image *image = rst_image_wrap(pixels, width, height, stride, RST_PIXELS_RGBA, error);
    if (image)
        image->owned = memory;
    else
        free(memory);
    return image;
}

void rst_image_destroy(rst_image **image) {
    if (*image)
        free((*image)->owned);
    free(*image);
    *image = NULL;
}

int rst_image_width(const rst_image *image) {
    return image->width;
}

int rst_image_height(const rst_image *image) {
    return image->height;
}

rst_pixel_order rst_image_order(const rst_image *image) {
    return image->order;
}

uint8_t *rst_image_row(const rst_image *image, int y) {
    return image->pixels + (size_t)y * image->stride;
}
