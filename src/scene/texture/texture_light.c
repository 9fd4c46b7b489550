// Texels are quickest to filter as the sRGB bytes that they are. Between unlike neighbours that
// comes out too dark: black and white mix to 128, where light mixes to 188. In photographs and
// paintings the difference does not show. A texture in which it would, such as a chequer, is kept
// as light too.
#include "scene/texture/texture.h"

#include "base/exact_math.h"
#include "base/memory.h"

enum {
    NOTICEABLE = 4, // the root mean square of the error, in steps of a byte
    MOST_TRIED = 8192,
    FEWEST_TRIED = 2048,
    HANDFUL = 64,
    LARGEST_KEPT_TWICE = 32 << 20, // in bytes
};

// The squared error halfway between two texels, summed over the colours. The curve's bend gives it.
// Texels that are cut out do not count.
static double squared_error(uint32_t first, uint32_t second) {
    double sum = 0;
    for (int shift = 0; (first & second) >> 31 && shift < 24; shift += 8) {
        double a = first >> shift & 0xff, b = second >> shift & 0xff;
        double error = 0.3 * (a - b) * (a - b) / (a + b + 28);
        sum += error * error;
    }
    return sum;
}

// Tries evenly scattered squares of texels, in the first level. Each is a cache miss, so they are
// fetched in handfuls, and a texture that is far from the limit is left early.
static bool needs_linear_light(const rst_texture *texture) {
    uint32_t width = (uint32_t)texture->width, height = (uint32_t)texture->height;
    uint32_t tried = width * height < MOST_TRIED / 4 ? 4 * width * height : MOST_TRIED;
    const double limit = NOTICEABLE * NOTICEABLE * 6.0;
    double sum = 0;
    for (uint32_t first = 0; first < tried; first += HANDFUL) {
        if (first >= FEWEST_TRIED && sum < limit * first / 16)
            return false;
        uint32_t squares[HANDFUL][3], count = tried - first < HANDFUL ? tried - first : HANDFUL;
        for (uint32_t i = 0; i < count; i++) {
            uint32_t x = scattered(first + i - 1, 0, (int)width) >> 16,
                     y = scattered(first + i - 1, 1, (int)height) >> 16;
            const uint32_t *corner = texture->texels + texel_index((int)x, (int)y, texture->height);
            squares[i][0] = corner[0];
            squares[i][1] = corner[1];
            squares[i][2] = corner[STRIP_STRIDE];
        }
        for (uint32_t i = 0; i < count; i++)
            sum += squared_error(squares[i][0], squares[i][1]) +
                   squared_error(squares[i][0], squares[i][2]);
    }
    return sum > limit * tried;
}

bool rst_texture_add_linear_light(rst_texture *texture) {
    if (texture->linear || texture->bytes > LARGEST_KEPT_TWICE || !needs_linear_light(texture))
        return true;
    size_t count = texture->bytes / sizeof(uint32_t);
    texture->red_blue = rst_allocate(2 * count, sizeof(uint32_t));
    if (!texture->red_blue)
        return false;
    texture->green_alpha = texture->red_blue + count;
    texture->bytes *= 3;

    uint32_t light[256];
    for (int byte = 0; byte < 256; byte++)
        light[byte] = (uint32_t)(rst_srgb_to_linear(byte / 255.0) * 255 * 256 + 0.5);
    for (size_t i = 0; i < count; i++) {
        uint32_t texel = texture->texels[i];
        texture->red_blue[i] = light[texel & 0xff] | light[texel >> 16 & 0xff] << 16;
        texture->green_alpha[i] = light[texel >> 8 & 0xff] | (texel & 0xff000000U);
    }
    return true;
}
