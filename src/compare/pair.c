#include "compare/pair.h"

#include "base/error.h"
#include "base/reserved.h"

#include <string.h>

static bool has_size(const rst_image *image, int width, int height) {
    return rst_image_width(image) == width && rst_image_height(image) == height;
}

bool rst_pair_init(picture_pair *pair, const rst_image *a, const rst_image *b,
                   const rst_compare_params *params, rst_error *error) {
    *pair = (picture_pair){a, b, rst_image_width(a), rst_image_height(a),
                           params ? *params : (rst_compare_params){0}};
    if (!CHECK_RESERVED(rst_compare_params, params, error))
        return false;
    if (!has_size(b, pair->width, pair->height))
        return rst_fail(error, RST_ERROR_ARGUMENT, "the sizes differ: %dx%d and %dx%d", pair->width,
                        pair->height, rst_image_width(b), rst_image_height(b));
    if (pair->params.difference && !has_size(pair->params.difference, pair->width, pair->height))
        return rst_fail(error, RST_ERROR_ARGUMENT,
                        "`difference` must be %dx%d, as the pictures are", pair->width,
                        pair->height);
    if (pair->params.tolerance < 0 || pair->params.tolerance > MAX_LEVEL)
        return rst_fail(error, RST_ERROR_ARGUMENT, "`tolerance` is %d, and must be from 0 to 255",
                        pair->params.tolerance);
    if (pair->params.ignored_count > 0 && !pair->params.ignored)
        return rst_fail(error, RST_ERROR_ARGUMENT, "`ignored_count` is given without `ignored`");
    return true;
}

void rst_copy_pixels(void *to, const void *from, int count, rst_pixel_order order) {
    memcpy(to, from, (size_t)count * sizeof(pixel));
    if (order == RST_PIXELS_RGBA)
        return;
    pixel *pixels = to;
    for (int i = 0; i < count; i++) {
        uint8_t first = pixels[i].channel[RED];
        pixels[i].channel[RED] = pixels[i].channel[BLUE];
        pixels[i].channel[BLUE] = first;
    }
}

static void read_pixels(const rst_image *image, int x, int y, int count, pixel *pixels) {
    rst_copy_pixels(pixels, rst_image_row(image, y) + (size_t)x * sizeof(pixel), count,
                    rst_image_order(image));
}

void rst_pair_read(const picture_pair *pair, int x, int y, int count, pixel *a, pixel *b,
                   bool *ignored) {
    read_pixels(pair->a, x, y, count, a);
    read_pixels(pair->b, x, y, count, b);
    memset(ignored, 0, (size_t)count * sizeof *ignored);
    for (size_t r = 0; r < pair->params.ignored_count; r++) {
        // 64 bits, since a region's far edge may lie beyond what an int holds.
        rst_rect region = pair->params.ignored[r];
        if (y < region.y || y >= (int64_t)region.y + region.height)
            continue;
        int64_t left = (int64_t)region.x - x;
        int64_t right = left + region.width;
        for (int64_t i = left > 0 ? left : 0; i < right && i < count; i++) {
            ignored[i] = true;
            b[i] = a[i];
        }
    }
}
