// Each mip level halves the one before. Colours are averaged as linear light, so that a fine
// pattern keeps its brightness in the distance.
#include "scene/texture.h"

#include "base/error.h"
#include "base/exact_math.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum { LIGHT_BITS = 14, LIGHT_MAX = (1 << LIGHT_BITS) - 1 };

// Between the bytes of a texture and fixed-point values that can be averaged.
typedef struct transfer {
    uint16_t decode[256];
    uint8_t encode[LIGHT_MAX + 1];
} transfer;

typedef struct level_view {
    uint32_t *origin; // texel 0, 0
    int width, height;
    ptrdiff_t stride;
} level_view;

// A texel of the smaller level is centred `weight` 256ths of the way from `first` to the next.
typedef struct tap {
    int first;
    uint32_t weight;
} tap;

static void make_transfer(transfer *table, bool linear) {
    for (int byte = 0; byte < 256; byte++) {
        double value = linear ? byte / 255.0 : rst_srgb_to_linear(byte / 255.0);
        table->decode[byte] = (uint16_t)(value * LIGHT_MAX + 0.5);
    }
    for (int byte = 0, from = 0; byte < 256; byte++) {
        int to = byte < 255 ? (table->decode[byte] + table->decode[byte + 1]) / 2 : LIGHT_MAX;
        memset(table->encode + from, byte, (size_t)to + 1 - (size_t)from);
        from = to + 1;
    }
}

static level_view view_of(const rst_texture *texture, int level) {
    int width = texture->level_size[level] & 0xffff, height = texture->level_size[level] >> 16;
    ptrdiff_t stride = width + 2;
    return (level_view){texture->texels + texture->level_start[level] + stride + 1, width, height,
                        stride};
}

// Returns the number of texels in all levels, borders included.
static size_t lay_out_levels(rst_texture *texture) {
    size_t total = 0;
    int width = texture->width, height = texture->height;
    for (int level = 0; level < MAX_MIP_LEVELS; level++) {
        texture->level_size[level] = width | height << 16;
        if (texture->levels) { // entries past the last level repeat it
            texture->level_start[level] = texture->level_start[level - 1];
            continue;
        }
        texture->level_start[level] = (int32_t)total;
        total += (size_t)(width + 2) * (size_t)(height + 2);
        if (width == 1 && height == 1)
            texture->levels = level + 1;
        width = width > 1 ? width / 2 : 1;
        height = height > 1 ? height / 2 : 1;
    }
    return total;
}

static void fill_border(level_view level) {
    for (int y = 0; y < level.height; y++) {
        uint32_t *row = level.origin + y * level.stride;
        row[-1] = row[level.width - 1];
        row[level.width] = row[0];
    }
    uint32_t *bottom = level.origin - 1, *top = bottom + (level.height - 1) * level.stride;
    memcpy(bottom - level.stride, top, (size_t)level.stride * sizeof *top);
    memcpy(top + level.stride, bottom, (size_t)level.stride * sizeof *top);
}

static void copy_picture(rst_texture *texture, const rst_image *image) {
    level_view level = view_of(texture, 0);
    bool swapped = rst_image_order(image) == RST_PIXELS_BGRA;
    uint32_t all = UINT32_MAX;
    for (int y = 0; y < level.height; y++) {
        uint32_t *row = level.origin + y * level.stride;
        memcpy(row, rst_image_row(image, level.height - 1 - y), (size_t)level.width * sizeof *row);
        for (int x = 0; swapped && x < level.width; x++)
            row[x] = (row[x] & 0xff00ff00U) | (row[x] >> 16 & 0xff) | (row[x] & 0xff) << 16;
        for (int x = 0; x < level.width; x++)
            all &= row[x];
    }
    texture->has_alpha = all >> 24 != 0xff;
    texture->alpha_cuts = !(all >> 31);
    texture->green_cuts = !(all >> 15 & 1);
    fill_border(level);
}

static tap tap_for(int index, int size, int larger_size) {
    if (larger_size == 2 * size)
        return (tap){2 * index, 128};
    int64_t center = (int64_t)(2 * index + 1) * larger_size * 128 / size - 128;
    return (tap){(int)(center >> 8), (uint32_t)(center & 0xff)};
}

static uint32_t mix_texels(const uint32_t texels[4], const uint32_t weights[4],
                           const transfer *table) {
    uint32_t red = 0, green = 0, blue = 0, alpha = 0, half = 1 << 15;
    for (int i = 0; i < 4; i++) {
        red += weights[i] * table->decode[texels[i] & 0xff];
        green += weights[i] * table->decode[texels[i] >> 8 & 0xff];
        blue += weights[i] * table->decode[texels[i] >> 16 & 0xff];
        alpha += weights[i] * (texels[i] >> 24);
    }
    return table->encode[(red + half) >> 16] | (uint32_t)table->encode[(green + half) >> 16] << 8 |
           (uint32_t)table->encode[(blue + half) >> 16] << 16 | (alpha + half) >> 16 << 24;
}

static void shrink(level_view from, level_view to, const transfer *table) {
    for (int y = 0; y < to.height; y++) {
        tap row = tap_for(y, to.height, from.height);
        const uint32_t *lower = from.origin + row.first * from.stride, *upper = lower + from.stride;
        for (int x = 0; x < to.width; x++) {
            tap column = tap_for(x, to.width, from.width);
            uint32_t right = column.weight, left = 256 - right, up = row.weight, down = 256 - up;
            uint32_t texels[4] = {lower[column.first], lower[column.first + 1], upper[column.first],
                                  upper[column.first + 1]};
            uint32_t weights[4] = {down * left, down * right, up * left, up * right};
            to.origin[y * to.stride + x] = mix_texels(texels, weights, table);
        }
    }
    fill_border(to);
}

rst_texture *rst_texture_create(const rst_image *image, const rst_texture_params *params,
                                rst_error *error) {
    if (!image) {
        rst_error_set(error, RST_ERROR_ARGUMENT, "a texture needs a picture");
        return NULL;
    }
    int width = rst_image_width(image), height = rst_image_height(image);
    if (width > RST_MAX_TEXTURE_SIZE || height > RST_MAX_TEXTURE_SIZE) {
        rst_error_set(error, RST_ERROR_LIMIT, "a texture of %dx%d is over the limit of %d a side",
                      width, height, RST_MAX_TEXTURE_SIZE);
        return NULL;
    }
    rst_texture *texture = rst_allocate(1, sizeof *texture);
    if (texture) {
        *texture = (rst_texture){.width = width, .height = height};
        texture->linear = params && params->linear;
        texture->bytes = lay_out_levels(texture) * sizeof(uint32_t);
        texture->texels = rst_allocate(texture->bytes, 1);
        texture->name = strdup(params && params->name ? params->name : "");
    }
    if (!texture || !texture->texels || !texture->name) {
        rst_texture_destroy(&texture);
        rst_fail_memory(error);
        return NULL;
    }
    transfer table;
    make_transfer(&table, texture->linear);
    copy_picture(texture, image);
    for (int level = 1; level < texture->levels; level++)
        shrink(view_of(texture, level - 1), view_of(texture, level), &table);
    return texture;
}

rst_image *rst_texture_get_image(const rst_texture *texture, rst_error *error) {
    level_view level = view_of(texture, 0);
    rst_image *image = rst_image_create(level.width, level.height, error);
    for (int y = 0; image && y < level.height; y++)
        memcpy(rst_image_row(image, level.height - 1 - y), level.origin + y * level.stride,
               (size_t)level.width * sizeof *level.origin);
    return image;
}

void rst_texture_destroy(rst_texture **texture) {
    if (*texture) {
        free((*texture)->texels);
        free((*texture)->name);
    }
    free(*texture);
    *texture = NULL;
}
