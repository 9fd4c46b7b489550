// An environment's memory, and its sharp level.
#include "scene/environment/environment.h"

#include "base/error.h"
#include "base/exact_math.h"
#include "platform/float_state.h"

#include <stdlib.h>

enum { SMALLEST_MIRROR = 128, LARGEST_MIRROR = 2048 };

uint32_t rst_pack_light(const float light[3]) {
    const float brightest = 65408;
    float most = light[0] > light[1] ? light[0] : light[1];
    most = most > light[2] ? most : light[2];
    float dimming = most > brightest ? brightest / most : 1;
    int exponent;
    frexpf(most * dimming * (1 + 0x1p-9F) + 0x1p-16F, &exponent); // as if rounded up already
    exponent = exponent < 16 ? exponent : 16;
    float scale = ldexpf(dimming, MANTISSA_BITS - exponent);
    uint32_t packed = (uint32_t)(exponent - MANTISSA_BITS + EXPONENT_BIAS);
    for (int channel = 2; channel >= 0; channel--)
        packed = packed << MANTISSA_BITS | (uint32_t)(light[channel] * scale + 0.5F);
    return packed;
}

// The blurred levels lie side by side below the sharp one, in as many shelves as they need. Each
// has texels about half as far apart as its blur is wide.
static size_t lay_out_levels(rst_environment *made, int mirror_size) {
    static const int sizes[ENVIRONMENT_LEVELS] = {LARGEST_MIRROR, 256, 96, 48, 32, 24, 24, 24};
    int row_length = mirror_size + 1, x = 0, top = 0, bottom = 0;
    for (int level = 0; level < ENVIRONMENT_LEVELS; level++) {
        int size = sizes[level] < mirror_size ? sizes[level] : mirror_size;
        if (x + size + 1 > row_length) {
            x = 0;
            top = bottom;
        }
        made->level_start[level] = top * row_length + x;
        made->level_size[level] = (float)size;
        x += size + 1;
        bottom = top + size + 1 > bottom ? top + size + 1 : bottom;
    }
    made->row_length = (size_t)row_length;
    return (size_t)bottom * made->row_length;
}

// Bilinear, at shares of the width and the height.
static void sample_panorama(const panorama *from, double across, double down, float light[3]) {
    double x = across * from->width + from->width - 0.5, y = down * from->height + 0.5;
    int left = (int)x % from->width, right = (left + 1) % from->width;
    int upper = y < 1 ? 0 : (int)y - 1, lower = (int)y < from->height ? (int)y : from->height - 1;
    float rightward = (float)(x - floor(x)), downward = (float)(y - floor(y));
    for (int c = 0; c < 3; c++) {
        float above = panorama_light(from, left, upper, c) * (1 - rightward) +
                      panorama_light(from, right, upper, c) * rightward;
        float below = panorama_light(from, left, lower, c) * (1 - rightward) +
                      panorama_light(from, right, lower, c) * rightward;
        light[c] = above * (1 - downward) + below * downward;
    }
}

static uint32_t mirror_texel(const panorama *from, double across, double down, float unit) {
    float light[3];
    sample_panorama(from, across, down, light);
    for (int c = 0; c < 3; c++)
        light[c] /= unit;
    return rst_pack_light(light);
}

// The four quarters of the map mirror each other, and share the angles, which are slow to find.
static void fill_mirror(rst_environment *made, const panorama *from) {
    int size = (int)made->level_size[0];
    for (int row = size / 2; row <= size; row++)
        for (int column = size / 2; column <= size; column++) {
            rst_vec3 d = octahedral_direction(column, row, size);
            double around = rst_atan2(d.z, d.x) / 360;
            double down = rst_atan2(sqrt(d.x * d.x + d.z * d.z), d.y) / 180;
            for (int quarter = 0; quarter < 4; quarter++) {
                double turn = quarter & 1 ? 0.5 - around : around;
                made->texels[(size_t)(quarter & 2 ? size - row : row) * made->row_length +
                             (size_t)(quarter & 1 ? size - column : column)] =
                    mirror_texel(from, quarter & 2 ? 0.5 - turn : 0.5 + turn, down, made->unit);
            }
        }
}

rst_environment *rst_environment_create(const float *pixels, int width, int height,
                                        rst_error *error) {
    STANDARD_FLOATS;
    if (!pixels || width < 1 || height < 1 || width > 65536 || height > 65536) {
        rst_error_set(error, RST_ERROR_ARGUMENT,
                      "an environment needs pixels, and from 1 to 65536 along each side");
        return NULL;
    }
    int size = width * 3 / 8 * 2;
    size = size < SMALLEST_MIRROR ? SMALLEST_MIRROR : size > LARGEST_MIRROR ? LARGEST_MIRROR : size;
    panorama from = {pixels, width, height};
    rst_environment *made = calloc(1, sizeof *made);
    if (made)
        made->texels = calloc(lay_out_levels(made, size), sizeof *made->texels);
    if (made && made->texels && rst_prefilter(made, &from)) {
        fill_mirror(made, &from);
        return made;
    }
    rst_environment_destroy(&made);
    rst_fail_memory(error);
    return NULL;
}

void rst_environment_destroy(rst_environment **environment) {
    if (*environment)
        free((*environment)->texels);
    free(*environment);
    *environment = NULL;
}
