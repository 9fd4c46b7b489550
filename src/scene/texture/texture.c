// Stores a picture, and each of its halvings, in the layout that the sampler reads.
#include "scene/texture/texture.h"

#include "base/error.h"
#include "base/memory.h"
#include "scene/texture/coverage.h"

#include <stdlib.h>
#include <string.h>

// A level of fewer texels a side cannot be cut out in part, and would vanish or turn solid.
enum { SMALLEST_CUT_OUT = 8 };

typedef struct level_view {
    uint32_t *texels;
    int width, height;
} level_view;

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
        width = half_of(width);
        height = half_of(height);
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

// Returns the bits that all of the texels have. `cut` may be NULL.
static uint32_t store_level(level_view level, const texel_plane *plane, const cut_level *cut,
                            uint32_t *row) {
    uint32_t all = UINT32_MAX;
    for (int y = 0; y < level.height; y++) {
        memcpy(row, plane_row(plane, y), (size_t)level.width * sizeof *row);
        if (cut)
            rst_move_cut(cut, row, level.width, y);
        for (int x = 0; x < level.width; x++)
            all &= row[x];
        store_row(level, y, row);
    }
    return all;
}

static int longer_side(int width, int height) {
    return width > height ? width : height;
}

static void store_levels(rst_texture *texture, texel_plane plane, const texture_recipe *recipe,
                         uint32_t *row) {
    transfer table;
    rst_make_transfer(&table, texture->linear);
    int coverage = recipe->keeps_area ? rst_coverage(&plane, recipe->cut_shift) : 0;
    int full_size = longer_side(plane.width, plane.height), sampled = 1;
    while (longer_side(plane.width, plane.height) > longer_side(texture->width, texture->height))
        rst_halve_plane(&plane, &table);
    for (int level = 0; level < texture->levels; level++) {
        if (level)
            rst_halve_plane(&plane, &table);
        rst_spread_texels(&plane);
        int size = longer_side(plane.width, plane.height);
        cut_level cut;
        bool moves = recipe->keeps_area && size < full_size &&
                     rst_choose_cut(&plane, recipe->cut_shift, coverage, &cut);
        uint32_t all = store_level(view_of(texture, level), &plane, moves ? &cut : NULL, row);
        if (!recipe->keeps_area || size >= SMALLEST_CUT_OUT)
            sampled = level + 1;
        if (level == 0) {
            texture->has_alpha = all >> 24 != 0xff;
            texture->alpha_cuts = !(all >> 31);
            texture->green_cuts = !(all >> 15 & 1);
        }
    }
    texture->levels = sampled;
}

rst_texture *rst_texture_from_plane(texel_plane plane, const texture_recipe *recipe,
                                    rst_error *error) {
    int width = plane.width, height = plane.height;
    while (recipe->limit > 0 && longer_side(width, height) > recipe->limit) {
        width = half_of(width);
        height = half_of(height);
    }
    uint32_t *row = calloc(1 + (size_t)width + STRIP_STRIDE, sizeof *row);
    rst_texture *texture = rst_allocate(1, sizeof *texture);
    if (texture) {
        *texture = (rst_texture){.width = width,
                                 .height = height,
                                 .linear = recipe->linear,
                                 .sharp = recipe->sharp,
                                 .literal = recipe->literal};
        texture->bytes = lay_out_levels(texture) * sizeof(uint32_t);
        texture->texels = rst_allocate(texture->bytes, 1);
        texture->name = strdup(recipe->name ? recipe->name : "");
    }
    bool ready = row && texture && texture->texels && texture->name;
    if (ready)
        store_levels(texture, plane, recipe, row + 1);
    free(row);
    if (!ready || !rst_texture_add_linear_light(texture)) {
        rst_texture_destroy(&texture);
        rst_fail_memory(error);
    }
    return texture;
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
    uint32_t *copy = rst_allocate((size_t)width * (size_t)height, sizeof *copy);
    if (!copy) {
        rst_fail_memory(error);
        return NULL;
    }
    bool swapped = rst_image_order(image) == RST_PIXELS_BGRA;
    for (int y = 0; y < height; y++) {
        uint32_t *row = copy + (size_t)y * (size_t)width;
        memcpy(row, rst_image_row(image, y), (size_t)width * sizeof *row);
        for (int x = 0; swapped && x < width; x++)
            row[x] = (row[x] & 0xff00ff00U) | (row[x] >> 16 & 0xff) | (row[x] & 0xff) << 16;
    }
    texture_recipe recipe = {.name = params ? params->name : NULL,
                             .linear = params && params->linear};
    rst_texture *texture = rst_texture_from_plane(plane_of(copy, width, height), &recipe, error);
    free(copy);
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
