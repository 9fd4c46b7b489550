// Vertex colours, which OBJ never specified. Most programs put them after x, y and z, on a scale
// that has to be guessed from the whole file. ZBrush puts them in comments.
#include "formats/obj/obj_geometry.h"

#include "base/ascii.h"
#include "base/memory.h"

#include <math.h>
#include <string.h>

enum { MRGB_DIGITS = 8 };

typedef struct color_range {
    float lowest, highest, highest_alpha;
    bool any;
} color_range;

// A comparison with NaN, which stands for no colour, is false.
static color_range measure(const obj_file *file) {
    color_range range = {0};
    for (size_t i = 0; i < file->chunk_count; i++) {
        const obj_list *list = &file->chunks[i].lists[OBJ_COLORS];
        const float *values = list->items;
        range.any |= list->count > 0;
        for (size_t k = 0; k < 4 * list->count; k++) {
            float *highest = k % 4 == 3 ? &range.highest_alpha : &range.highest;
            *highest = values[k] > *highest ? values[k] : *highest;
            range.lowest = values[k] < range.lowest ? values[k] : range.lowest;
        }
    }
    return range;
}

// Colours from 0 to 1 may overshoot a little; those from laser scanners have 16 bits.
static double scale_to_bytes(float highest) {
    return highest < 2 ? UINT8_MAX : highest <= 256 ? 1 : (double)UINT8_MAX / UINT16_MAX;
}

// Rounds as if the float were still the decimal that was written: 0.9 is 229.5, and so 230.
static uint8_t to_byte(float value, double scale) {
    double level = value * scale + 0.5001;
    return level >= UINT8_MAX ? UINT8_MAX : level > 0 ? (uint8_t)level : 0;
}

static void convert(const obj_file *file, color_range range, uint8_t *colors) {
    double scale = scale_to_bytes(range.highest), alpha_scale = scale_to_bytes(range.highest_alpha);
    for (const obj_chunk *chunk = file->chunks; chunk < file->chunks + file->chunk_count; chunk++) {
        const float *from = chunk->lists[OBJ_COLORS].items;
        uint8_t *to = colors + 4 * chunk->first_item[OBJ_POSITIONS];
        for (size_t i = 0; i < chunk->lists[OBJ_COLORS].count; i++, from += 4, to += 4) {
            for (int channel = 0; channel < 3 && !isnan(from[0]); channel++)
                to[channel] = to_byte(from[channel], scale);
            if (!isnan(from[3]) && range.highest_alpha > 0) // all zero means not in use
                to[3] = to_byte(from[3], alpha_scale);
        }
    }
}

// How many colours a line holds: each is a mask, red, green and blue, in two hexadecimal digits.
static size_t mrgb_count(const obj_directive *directive) {
    if (directive->kind != OBJ_MRGB)
        return 0;
    return strspn(directive->text, "0123456789abcdefABCDEF") / MRGB_DIGITS;
}

static size_t positions_before(const obj_cursor *at) {
    return at->chunk->first_item[OBJ_POSITIONS] + at->directive->positions;
}

// The colours in the lines from `at` up to the next vertex.
static size_t mrgb_block_size(obj_cursor at) {
    size_t count = 0, positions = positions_before(&at);
    do
        count += mrgb_count(at.directive);
    while (next_directive(&at) && positions_before(&at) == positions);
    return count;
}

// A block of lines paints the vertices that come just before it.
static void paint_mrgb(const obj_file *file, uint8_t *colors) {
    size_t vertex = 0, block = SIZE_MAX;
    for (obj_cursor at = {.file = file}; next_directive(&at);) {
        size_t count = mrgb_count(at.directive);
        if (count && positions_before(&at) != block) {
            block = positions_before(&at);
            size_t size = mrgb_block_size(at);
            vertex = block > vertex + size ? block - size : vertex;
        }
        const char *digits = at.directive->text;
        for (; count && vertex < file->items[OBJ_POSITIONS]; count--, vertex++) {
            for (size_t channel = 0; channel < 3; channel++)
                colors[4 * vertex + channel] =
                    (uint8_t)(16 * ascii_hex_value(digits[2 * channel + 2]) +
                              ascii_hex_value(digits[2 * channel + 3]));
            digits += MRGB_DIGITS;
        }
    }
}

bool rst_join_colors(loader *load, const obj_file *file, obj_geometry *geometry, uint8_t plain) {
    color_range range = measure(file);
    if (range.lowest < -0.05F) {
        rst_loader_warn(load, "%s: ignored the numbers after x, y and z: colours are not negative",
                        file->path);
        range.any = false;
    }
    bool has_mrgb = false;
    for (obj_cursor at = {.file = file}; !has_mrgb && next_directive(&at);)
        has_mrgb = mrgb_count(at.directive) > 0;
    if (!range.any && !has_mrgb)
        return loader_ok(load);
    geometry->colors = rst_allocate(file->items[OBJ_POSITIONS], 4);
    if (!geometry->colors)
        return rst_loader_fail_memory(load);
    for (size_t vertex = 0; vertex < file->items[OBJ_POSITIONS]; vertex++)
        memcpy(geometry->colors + 4 * vertex, (uint8_t[]){plain, plain, plain, UINT8_MAX}, 4);
    if (range.any)
        convert(file, range, geometry->colors);
    if (has_mrgb)
        paint_mrgb(file, geometry->colors);
    return loader_ok(load);
}
