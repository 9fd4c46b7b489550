// Colours are filtered bilinearly, in linear light and in integers. Depth, normals and parts take
// the nearest pixel, since a mean of two surfaces would describe neither.
#include "render/resample.h"

#include "base/exact_math.h"

#include <math.h>
#include <string.h>

enum { ONE_PIXEL = 1 << SUBPIXEL_BITS, LINEAR_LEVELS = 1 << LINEAR_BITS };

void rst_fill_srgb_tables(srgb_tables *tables) {
    for (int level = 0; level < 256; level++)
        tables->to_linear[level] =
            (uint16_t)(rst_srgb_to_linear(level / 255.0) * (LINEAR_LEVELS - 1) + 0.5);
    // Each byte takes the linear values that are nearest to it, so a flat colour stays as it is.
    size_t start = 0;
    for (int level = 0; level < 256; level++) {
        size_t end = level < 255
                         ? (tables->to_linear[level] + tables->to_linear[level + 1] + 1U) / 2
                         : LINEAR_LEVELS;
        memset(tables->to_srgb + start, level, end - start);
        start = end;
    }
}

static void filter(const srgb_tables *tables, const uint8_t *const corners[4], uint32_t weights[4],
                   uint8_t *pixel) {
    uint32_t total = ONE_PIXEL * ONE_PIXEL;
    pixel[3] = corners[0][3];
    // Where alpha varies it joins the weights, so that a transparent pixel lends no colour.
    bool uneven =
        corners[1][3] != pixel[3] || corners[2][3] != pixel[3] || corners[3][3] != pixel[3];
    if (uneven) {
        total = 0;
        for (int i = 0; i < 4; i++) {
            weights[i] = weights[i] * corners[i][3] / 255;
            total += weights[i];
        }
        pixel[3] = (uint8_t)((total * 255 + ONE_PIXEL * ONE_PIXEL / 2) >> (2 * SUBPIXEL_BITS));
    }
    for (int channel = 0; channel < 3; channel++) {
        uint32_t sum = 0;
        for (int i = 0; i < 4; i++)
            sum += weights[i] * tables->to_linear[corners[i][channel]];
        uint32_t linear = uneven && total > 0 ? sum / total : sum >> (2 * SUBPIXEL_BITS);
        pixel[channel] = tables->to_srgb[linear];
    }
}

static uint8_t *pixel_at(const layers *picture, int x, int y) {
    return picture->image.pixels + (size_t)(y - picture->y) * picture->image.stride +
           4 * (size_t)(x - picture->x);
}

static size_t index_at(const layers *picture, int x, int y) {
    return (size_t)(y - picture->y) * (size_t)picture->image.width + (size_t)(x - picture->x);
}

static void copy_color(const resampling *r, face_sample sample, uint8_t *pixel) {
    const uint8_t *above = pixel_at(&r->from, sample.x / ONE_PIXEL, (int)(sample.y / ONE_PIXEL));
    const uint8_t *below = above + r->from.image.stride;
    uint32_t right = sample.x % ONE_PIXEL, left = ONE_PIXEL - right;
    uint32_t down = sample.y % ONE_PIXEL, up = ONE_PIXEL - down;
    filter(r->tables, (const uint8_t *const[]){above, above + 4, below, below + 4},
           (uint32_t[]){left * up, right * up, left * down, right * down}, pixel);
}

// A face's depth runs along its own axis. The picture has no one axis, and takes the distance.
static double distance_at(const resampling *r, face_sample sample) {
    int x = nearest_pixel(sample.x), y = nearest_pixel(sample.y);
    double middle = r->lens->face_size / 2.0, focal_length = r->lens->face_focal_length;
    double right = (x + 0.5 - middle) / focal_length, down = (y + 0.5 - middle) / focal_length;
    return r->from.outputs.depth[index_at(&r->from, x, y)] * sqrt(1 + right * right + down * down);
}

// Each face's own greys would show the edges of the cube.
static void shade_by_distance(const resampling *r, double distance, uint8_t *pixel) {
    if (isinf(distance))
        return;
    double near_plane = r->lens->depths.near_plane, far_plane = r->lens->depths.far_plane;
    double level = r->shading == RST_SHADING_DEPTH
                       ? (r->lens->farthest - distance) / (r->lens->farthest - near_plane)
                       : (1 - near_plane / distance) / (1 - near_plane / far_plane);
    memset(pixel, (int)(255 * fmin(fmax(level, 0), 1) + 0.5), 3);
}

static void put_pixel(const resampling *r, int x, int y, const uint8_t color[4]) {
    uint8_t *pixel = pixel_at(&r->to, x, y), outside[4];
    double coverage = r->soft_rim ? rst_rim_distance(r->lens, x + 0.5, y + 0.5) : 1;
    if (coverage >= 1) {
        memcpy(pixel, color, 4);
        return;
    }
    uint32_t weight = (uint32_t)(fmax(coverage, 0) * ONE_PIXEL * ONE_PIXEL);
    memcpy(outside, pixel, 4);
    filter(r->tables, (const uint8_t *const[]){color, outside, color, outside},
           (uint32_t[]){weight, ONE_PIXEL * ONE_PIXEL - weight, 0, 0}, pixel);
}

static void copy_outputs(const resampling *r, face_sample sample, size_t to) {
    size_t from = index_at(&r->from, nearest_pixel(sample.x), nearest_pixel(sample.y));
    const rst_outputs *source = &r->from.outputs, *target = &r->to.outputs;
    if (target->depth)
        target->depth[to] = (float)distance_at(r, sample);
    if (target->normals)
        memcpy(&target->normals[3 * to], &source->normals[3 * from], 3 * sizeof(float));
    if (target->parts)
        target->parts[to] = source->parts[from];
}

void rst_resample_row(void *context, size_t row, int thread) {
    (void)thread;
    const resampling *r = context;
    const face_sample *samples = r->samples + row * (size_t)r->tile.width;
    int y = r->tile.y + (int)row;
    bool has_outputs = r->to.outputs.depth || r->to.outputs.normals || r->to.outputs.parts;
    for (int i = 0; i < r->tile.width; i++) {
        if (samples[i].face != r->face)
            continue;
        uint8_t color[4];
        copy_color(r, samples[i], color);
        if (shows_depth(r->shading))
            shade_by_distance(r, distance_at(r, samples[i]), color);
        put_pixel(r, r->tile.x + i, y, color);
        if (has_outputs)
            copy_outputs(r, samples[i], index_at(&r->to, r->tile.x + i, y));
    }
}
