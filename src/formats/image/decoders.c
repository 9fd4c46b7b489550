#include "formats/image/decoders.h"

#include "base/error.h"
#include "base/exact_math.h"
#include "base/memory.h"
#include "formats/byte_order.h"

#include <float.h>
#include <math.h>

enum { MAX_PIXELS = 500000000 };

bool rst_fail_damaged(const decoding *job) {
    return rst_fail(job->error, RST_ERROR_FORMAT, "%s: is %s that is damaged or cut short",
                    job->path, job->kind);
}

bool rst_fail_variety(const decoding *job, const char *variety) {
    return rst_fail(job->error, RST_ERROR_UNSUPPORTED,
                    "%s: is %s with %s, which cannot be read; convert it to %s", job->path,
                    job->kind, variety, job->light ? "a Radiance .hdr file" : "PNG");
}

bool rst_fail_library(const decoding *job, const char *library) {
    return rst_fail(
        job->error, RST_ERROR_UNSUPPORTED,
        "%s: is %s, which needs %s; convert it to PNG, or install that and build Rastrum with it",
        job->path, job->kind, library);
}

bool rst_check_picture_size(const decoding *job, int64_t width, int64_t height) {
    if (width < 1 || height < 1)
        return rst_fail_damaged(job);
    if (width > job->max_size || height > job->max_size)
        return rst_fail(job->error, RST_ERROR_LIMIT, "%s: %lldx%lld is over the limit of %d a side",
                        job->path, (long long)width, (long long)height, job->max_size);
    if (width * height > MAX_PIXELS)
        return rst_fail(job->error, RST_ERROR_LIMIT, "%s: %lldx%lld is over the limit of %d pixels",
                        job->path, (long long)width, (long long)height, MAX_PIXELS);
    return true;
}

bool rst_begin_picture(const decoding *job, int64_t width, int64_t height, bool is_deep) {
    if (!rst_check_picture_size(job, width, height))
        return false;
    size_t count = (size_t)(width * height);
    if (job->light) {
        *job->light =
            (light_picture){rst_allocate(count, 3 * sizeof(float)), (int)width, (int)height};
        return job->light->rgb || rst_fail_memory(job->error);
    }
    picture *out = job->out;
    out->width = (int)width;
    out->height = (int)height;
    out->pixels = rst_decoder_allocate(&out->memory, 4 * count);
    if (is_deep && out->wants_deep)
        out->deep = rst_decoder_allocate(&out->memory, 4 * count * sizeof *out->deep);
    return !out->memory.ran_out || rst_fail_memory(job->error);
}

void rst_put_floats(const decoding *job, size_t pixel, const float rgba[4]) {
    if (job->light) {
        for (size_t channel = 0; channel < 3; channel++)
            job->light->rgb[3 * pixel + channel] =
                rgba[channel] > 0 ? fminf(rgba[channel], FLT_MAX) : 0;
        return;
    }
    uint16_t levels[4];
    for (size_t channel = 0; channel < 4; channel++) {
        double level = rgba[channel] >= 1 ? 1 : rgba[channel] > 0 ? rgba[channel] : 0;
        if (channel < 3 && !job->out->is_data)
            level = rst_linear_to_srgb(level);
        levels[channel] = (uint16_t)floor(level * UINT16_MAX + 0.5);
    }
    put_deep(job->out, pixel, levels);
}

// A sign, five bits of exponent and ten of fraction.
float rst_float_from_half(uint16_t half) {
    uint32_t exponent = half >> 10 & 31, fraction = half & 1023;
    float size =
        exponent == 0
            ? (float)fraction * 0x1p-24F
            : float_from_bits((exponent == 31 ? 255 : exponent + 112) << 23 | fraction << 13);
    return half >> 15 ? -size : size;
}

void rst_ignore_empty_alpha(const picture *out) {
    size_t size = 4 * (size_t)out->width * (size_t)out->height;
    for (size_t i = 3; i < size; i += 4)
        if (out->pixels[i])
            return;
    for (size_t i = 3; i < size; i += 4)
        out->pixels[i] = UINT8_MAX;
}
