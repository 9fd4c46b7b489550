// DirectDraw surfaces, as games keep their textures: the largest level of the first picture, as
// plain pixels or in the block compressions BC1 to BC5 (DXT1, DXT3, DXT5, ATI1 and ATI2).
#include "formats/image/decoders.h"

#include "base/memory.h"
#include "formats/byte_order.h"

#include <math.h>

enum {
    HEIGHT_AT = 12,
    WIDTH_AT = 16,
    FLAGS_AT = 80,
    CODE_AT = 84,
    BITS_AT = 88,
    MASKS_AT = 92,
    HEADER_SIZE = 128,
    LONG_HEADER_SIZE = 148, // where the code is "DX10", and a format's number follows
};
enum { HAS_ALPHA = 1 | 2, HAS_CODE = 4, IS_GREY = 0x20000 };

typedef enum compression { PLAIN, BC1, BC2, BC3, BC4, BC5 } compression;

typedef struct layout {
    const char *code;
    uint32_t first_number, last_number; // DXGI's
    compression kind;
    uint32_t size;     // of a block or a pixel
    uint32_t masks[4]; // the bits of red, green, blue and alpha in a plain pixel
} layout;

static const layout LAYOUTS[] = {
    {"DXT1", 70, 72, BC1, 8, {0}},
    {"DXT3", 73, 75, BC2, 16, {0}},
    {"DXT5", 76, 78, BC3, 16, {0}},
    {"ATI1", 79, 80, BC4, 8, {0}},
    {"BC4U", 79, 80, BC4, 8, {0}},
    {"ATI2", 82, 83, BC5, 16, {0}},
    {"BC5U", 82, 83, BC5, 16, {0}},
    {NULL, 27, 29, PLAIN, 4, {0xff, 0xff00, 0xff0000, 0xff000000}},
    {NULL, 56, 56, PLAIN, 2, {0xffff, 0xffff, 0xffff, 0}},
    {NULL, 61, 61, PLAIN, 1, {0xff, 0xff, 0xff, 0}},
    {NULL, 87, 87, PLAIN, 4, {0xff0000, 0xff00, 0xff, 0xff000000}},
    {NULL, 88, 88, PLAIN, 4, {0xff0000, 0xff00, 0xff, 0}},
    {NULL, 90, 91, PLAIN, 4, {0xff0000, 0xff00, 0xff, 0xff000000}},
    {NULL, 92, 93, PLAIN, 4, {0xff0000, 0xff00, 0xff, 0}},
};

static bool find_layout(const uint8_t *header, bool is_long, layout *found) {
    uint32_t flags = little_32(header + FLAGS_AT), bits = little_32(header + BITS_AT);
    if (!(flags & HAS_CODE)) {
        *found = (layout){.kind = PLAIN, .size = bits / 8};
        for (size_t channel = 0; channel < (flags & HAS_ALPHA ? 4U : 3U); channel++)
            found->masks[channel] =
                little_32(header + MASKS_AT + (flags & IS_GREY && channel < 3 ? 0 : 4 * channel));
        return bits == 8 || bits == 16 || bits == 24 || bits == 32;
    }
    uint32_t number = is_long ? little_32(header + HEADER_SIZE) : 0;
    for (size_t i = 0; i < COUNT_OF(LAYOUTS); i++) {
        *found = LAYOUTS[i];
        if ((number >= found->first_number && number <= found->last_number) ||
            (found->code && memcmp(header + CODE_AT, found->code, 4) == 0))
            return true;
    }
    return false;
}

static void read_plain(const uint8_t *bytes, const layout *form, const picture *out) {
    for (size_t i = 0; i < (size_t)out->width * (size_t)out->height; i++) {
        uint8_t stored[4] = {0};
        memcpy(stored, bytes + i * form->size, form->size);
        uint16_t rgba[4] = {[3] = UINT16_MAX};
        for (size_t channel = 0; channel < 4; channel++) {
            uint64_t mask = form->masks[channel];
            if (mask)
                rgba[channel] =
                    (uint16_t)(((little_32(stored) & mask) * UINT16_MAX + mask / 2) / mask);
        }
        put_deep(out, i, rgba);
    }
}

// Two colours of 5, 6 and 5 bits, and two bits a texel that choose one of them or a mixture. In
// BC1, their order says whether the last choice is clear instead.
static void read_colors(const uint8_t *block, bool may_be_clear, uint8_t texels[16][4]) {
    uint8_t choices[4][4] = {{[3] = 255}, {[3] = 255}, {[3] = 255}, {[3] = 255}};
    for (size_t end = 0; end < 2; end++) {
        int word = little_16(block + 2 * end), r = word >> 11, g = word >> 5 & 63, b = word & 31;
        choices[end][0] = (uint8_t)(r << 3 | r >> 2);
        choices[end][1] = (uint8_t)(g << 2 | g >> 4);
        choices[end][2] = (uint8_t)(b << 3 | b >> 2);
    }
    bool has_clear = may_be_clear && little_16(block) <= little_16(block + 2);
    for (size_t channel = 0; channel < 4; channel++) {
        int a = choices[0][channel], b = choices[1][channel];
        choices[2][channel] = (uint8_t)(has_clear ? (a + b) / 2 : (2 * a + b) / 3);
        choices[3][channel] = (uint8_t)(has_clear ? 0 : (a + 2 * b) / 3);
    }
    for (size_t i = 0; i < 16; i++)
        memcpy(texels[i], choices[little_32(block + 4) >> 2 * i & 3], 4);
}

// Two levels, and three bits a texel. Their order says whether 0 and 255 are among the choices.
static void read_levels(const uint8_t *block, size_t channel, uint8_t texels[16][4]) {
    int a = block[0], b = block[1], steps = a > b ? 7 : 5;
    uint8_t choices[8] = {block[0], block[1], [7] = UINT8_MAX};
    for (int step = 1; step < steps; step++)
        choices[step + 1] = (uint8_t)(((steps - step) * a + step * b) / steps);
    for (size_t i = 0; i < 16; i++)
        texels[i][channel] = choices[little_64(block) >> (16 + 3 * i) & 7];
}

// BC5 is for normal maps, whose third component follows from the other two.
static uint8_t complete_normal(const uint8_t *texel) {
    int x = 2 * texel[0] - 255, y = 2 * texel[1] - 255, rest = 255 * 255 - x * x - y * y;
    return (uint8_t)(128 + (rest > 0 ? sqrt(rest) / 2 : 0));
}

static void read_block(const uint8_t *block, compression kind, uint8_t texels[16][4]) {
    if (kind <= BC3)
        read_colors(kind == BC1 ? block : block + 8, kind == BC1, texels);
    if (kind >= BC3)
        read_levels(block, kind == BC3 ? 3 : 0, texels);
    if (kind == BC5)
        read_levels(block + 8, 1, texels);
    for (size_t i = 0; i < 16; i++) {
        if (kind == BC2)
            texels[i][3] = (uint8_t)(17 * (little_64(block) >> 4 * i & 15));
        if (kind == BC4)
            texels[i][1] = texels[i][2] = texels[i][0];
        if (kind == BC5)
            texels[i][2] = complete_normal(texels[i]);
    }
}

static void read_blocks(const uint8_t *block, const layout *form, const picture *out) {
    size_t width = (size_t)out->width, height = (size_t)out->height;
    uint8_t texels[16][4];
    memset(texels, UINT8_MAX, sizeof texels);
    for (size_t top = 0; top < height; top += 4) {
        for (size_t left = 0; left < width; left += 4, block += form->size) {
            read_block(block, form->kind, texels);
            for (size_t y = 0; y < 4 && top + y < height; y++)
                memcpy(out->pixels + 4 * ((top + y) * width + left), &texels[4 * y],
                       4 * (width - left < 4 ? width - left : 4));
        }
    }
}

bool rst_decode_dds(const decoding *job) {
    bool is_long = job->size >= HEADER_SIZE && memcmp(job->bytes + CODE_AT, "DX10", 4) == 0;
    size_t header_size = is_long ? LONG_HEADER_SIZE : HEADER_SIZE;
    if (job->size < header_size)
        return rst_fail_damaged(job);
    layout form;
    if (!find_layout(job->bytes, is_long, &form))
        return rst_fail_variety(job, "BC6H, BC7 or another rare kind of texel");
    int64_t width = little_32(job->bytes + WIDTH_AT), height = little_32(job->bytes + HEIGHT_AT);
    if (!rst_check_picture_size(job, width, height))
        return false;
    int64_t count = form.kind == PLAIN ? width * height : (width + 3) / 4 * ((height + 3) / 4);
    if (count * form.size > (int64_t)(job->size - header_size))
        return rst_fail_damaged(job);
    if (!rst_begin_picture(job, width, height, form.masks[0] == UINT16_MAX))
        return false;
    (form.kind == PLAIN ? read_plain : read_blocks)(job->bytes + header_size, &form, job->out);
    if (!job->out->keeps_empty_alpha)
        rst_ignore_empty_alpha(job->out);
    return true;
}
