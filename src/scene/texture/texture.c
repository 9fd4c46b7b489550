// Each mip level halves the one before. Colours are averaged as linear light, so that a fine
// pattern keeps its brightness in the distance.
#include "scene/texture/texture.h"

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
    uint32_t *texels;
    int width, height;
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
    return (level_view){texture->texels + texture->level_start[level],
                        texture->level_size[level] & 0xffff, texture->level_size[level] >> 16};
}

static inline uint32_t *texel_at(level_view level, int x, int y) {
    return level.texels + texel_index(x, y, level.height);
}

// Returns the number of texels in all levels, borders included.
static size_t lay_out_levels(rst_texture *texture) {
    size_t total = 0;
    int width = texture->width, height = texture->height;
    for (int level = 0; level < MAX_MIP_LEVELS; level++) {
        texture->level_size[level] = width | height << 16;
        texture->strip_jump[level] = (height + 2) * STRIP_STRIDE - STRIP_WIDTH;
        if (texture->levels) { // entries past the last level repeat it
            texture->level_start[level] = texture->level_start[level - 1];
            continue;
        }
        texture->level_start[level] = (int32_t)total;
        total += (size_t)(width / STRIP_WIDTH + 1) * STRIP_STRIDE * (size_t)(height + 2);
        if (width == 1 && height == 1)
            texture->levels = level + 1;
        width = width > 1 ? width / 2 : 1;
        height = height > 1 ? height / 2 : 1;
    }
    return total;
}

// `row` has room for one texel before it and a strip after it, and gets its border here.
static void store_row(level_view level, int y, uint32_t *row) {
    row[-1] = row[level.width - 1];
    row[level.width] = row[0];
    for (int x = -1; x < level.width; x += STRIP_WIDTH) {
        memcpy(texel_at(level, x, y), row + x, STRIP_STRIDE * sizeof *row);
        if (y == 0)
            memcpy(texel_at(level, x, level.height), row + x, STRIP_STRIDE * sizeof *row);
        if (y == level.height - 1)
            memcpy(texel_at(level, x, -1), row + x, STRIP_STRIDE * sizeof *row);
    }
}

static void copy_picture(rst_texture *texture, const rst_image *image, uint32_t *row) {
    level_view level = view_of(texture, 0);
    bool swapped = rst_image_order(image) == RST_PIXELS_BGRA;
    uint32_t all = UINT32_MAX;
    for (int y = 0; y < level.height; y++) {
        memcpy(row, rst_image_row(image, level.height - 1 - y), (size_t)level.width * sizeof *row);
        for (int x = 0; swapped && x < level.width; x++)
            row[x] = (row[x] & 0xff00ff00U) | (row[x] >> 16 & 0xff) | (row[x] & 0xff) << 16;
        for (int x = 0; x < level.width; x++)
            all &= row[x];
        store_row(level, y, row);
    }
    texture->has_alpha = all >> 24 != 0xff;
    texture->alpha_cuts = !(all >> 31);
    texture->green_cuts = !(all >> 15 & 1);
}

static tap tap_for(int index, int size, int larger_size) {

    int64_t center = (int64_t)(2 * index + 1) * larger_size * 128 / size - 128;
    return (tap){(int)(center >> 8), (uint32_t)(center & 0xff)};
}

// The square of four texels from `corner` to the right and up.
static inline uint32_t mix_texels(const uint32_t *corner, const uint32_t weights[4],
                                  const transfer *table) {
    const uint32_t texels[4] = {corner[0], corner[1], corner[STRIP_STRIDE],
                                corner[STRIP_STRIDE + 1]};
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

static void shrink(level_view from, level_view to, const transfer *table, uint32_t *made) {
    static const uint32_t quarters[4] = {1 << 14, 1 << 14, 1 << 14, 1 << 14};
    bool even = from.width == 2 * to.width && from.height == 2 * to.height;
    for (int y = 0; y < to.height; y++) {
        tap row = tap_for(y, to.height, from.height);
        for (int x = 0; even && x < to.width; x++)
            made[x] = mix_texels(texel_at(from, 2 * x, 2 * y), quarters, table);
        for (int x = 0; !even && x < to.width; x++) {
            tap column = tap_for(x, to.width, from.width);
            uint32_t right = column.weight, left = 256 - right, up = row.weight, down = 256 - up;
            uint32_t weights[4] = {down * left, down * right, up * left, up * right};
            made[x] = mix_texels(texel_at(from, column.first, row.first), weights, table);
        }
        store_row(to, y, made);
    }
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
    uint32_t *row = calloc(1 + (size_t)width + STRIP_STRIDE, sizeof *row);
    rst_texture *texture = rst_allocate(1, sizeof *texture);
    if (texture) {
        *texture = (rst_texture){.width = width, .height = height};
        texture->linear = params && params->linear;
        texture->bytes = lay_out_levels(texture) * sizeof(uint32_t);
        texture->texels = rst_allocate(texture->bytes, 1);
        texture->name = strdup(params && params->name ? params->name : "");
    }
    if (!row || !texture || !texture->texels || !texture->name) {
        free(row);
        rst_texture_destroy(&texture);
        rst_fail_memory(error);
        return NULL;
    }
    transfer table;
    make_transfer(&table, texture->linear);
    copy_picture(texture, image, row + 1);
    for (int level = 1; level < texture->levels; level++)
        shrink(view_of(texture, level - 1), view_of(texture, level), &table, row + 1);
    free(row);
    if (!rst_texture_add_linear_light(texture)) {
        rst_texture_destroy(&texture);
        rst_fail_memory(error);
    }
    return texture;
}

rst_image *rst_texture_get_image(const rst_texture *texture, rst_error *error) {
    level_view level = view_of(texture, 0);
    rst_image *image = rst_image_create(level.width, level.height, error);
    for (int y = 0; image && y < level.height; y++)
        for (int x = 0; x < level.width; x++)
            memcpy(rst_image_row(image, level.height - 1 - y) + 4 * x, texel_at(level, x, y),
                   sizeof(uint32_t));
    return image;
}

void rst_texture_destroy(rst_texture **texture) {
    if (*texture) {
        free((*texture)->texels);
        free((*texture)->red_blue);
        free((*texture)->name);
    }
    free(*texture);
    *texture = NULL;
}
