// Finding pixels on the cube, filtering them, and laying pictures behind one another. All mixing
// is done in linear light, and a transparent pixel lends no colour.
#include "render/kernels.h"

#include "pipeline/output/color.h"

enum { FACE_ONE = 1 << FACE_BITS };

// The last vector of a row must not touch what lies beyond it.
INLINE vi load_some(const uint8_t *pixels, int count) {
    if (count >= LANES)
        return vi_load(pixels);
    uint8_t some[4 * LANES] = {0};
    memcpy(some, pixels, 4 * (size_t)count);
    return vi_load(some);
}

INLINE void store_some(uint8_t *pixels, vi value, int count) {
    if (count >= LANES)
        vi_store(pixels, value);
    else
        memcpy(pixels, &value, 4 * (size_t)count);
}

INLINE void add_light(rgba *sum, rgba color, vf weight) {
    weight *= color.alpha;
    sum->rgb.x += weight * color.rgb.x;
    sum->rgb.y += weight * color.rgb.y;
    sum->rgb.z += weight * color.rgb.z;
    sum->alpha += weight;
}

// `scale` brings the sum of the weights to 1.
INLINE vi encode_sum(rgba sum, float scale) {
    vf inverse = 1 / vf_max(sum.alpha, vf_all(0x1p-20F));
    return encode_pixels(
        (rgba){{sum.rgb.x * inverse, sum.rgb.y * inverse, sum.rgb.z * inverse}, sum.alpha * scale});
}

// ---- From the picture to the cube

typedef struct turn {
    vf sine_over_angle, cosine;
} turn;

// Taylor's series in the square of the angle, which up to a half turn needs no reduction or root.
INLINE turn turn_by(vf squared_angle) {
    enum { TERMS = 10 };
    static const float terms[TERMS] = {1.0F,           -1.0F / 2,       1.0F / 24,
                                       -1.0F / 720,    1.0F / 40320,    -1.0F / 3628800,
                                       2.0876757e-9F,  -1.1470746e-11F, 4.7794773e-14F,
                                       -1.5619207e-16F}; // the cosine's: 1 / (2n)!
    turn sum = {vf_all(terms[TERMS - 1] / (2 * TERMS - 1)), vf_all(terms[TERMS - 1])};
#pragma GCC unroll 9
    for (int n = TERMS - 2; n >= 0; n--) {
        sum.sine_over_angle = sum.sine_over_angle * squared_angle + terms[n] / (float)(2 * n + 1);
        sum.cosine = sum.cosine * squared_angle + terms[n];
    }
    return sum;
}

// rst_cube_face, and the projection onto that face.
INLINE void put_on_cube(v3 d, float focal_length, float middle, face_samples *samples, int at) {
    vf x = vf_abs(d.x), y = vf_abs(d.y), z = vf_abs(d.z), zero = vf_all(0);
    vmask on_z = vf_less_equal(vf_max(x, y), z), on_x = vf_less_equal(y, x);
    vf along = vf_select(on_z, d.z, vf_select(on_x, d.x, d.y));
    vi axis = vi_select(on_z, vi_all(0), vi_select(on_x, vi_all(2), vi_all(4)));
    vmask positive = vf_less(zero, along);
    vf sign = vf_select(positive, vf_all(1), vf_all(-1));
    vf right = vf_select(on_z, -sign * d.x, vf_select(on_x, sign * d.z, d.x));
    vf up = vf_select(on_z, d.y, vf_select(on_x, d.y, sign * d.z));
    vf scale = focal_length / vf_abs(along);
    vi_store(samples->face + at, vi_select(positive, axis + 1, axis));
    vi_store(samples->x + at, vi_round(middle + right * scale));
    vi_store(samples->y + at, vi_round(middle - up * scale));
}

static void locate(const sphere_lens *lens, bool soft_rim, int x, int y, int count,
                   face_samples *samples) {
    float step = (float)(lens->degrees_x / DEGREES_PER_RADIAN);
    float rim = (float)(lens->rim_angle / DEGREES_PER_RADIAN),
          first = (float)(x + 0.5 - lens->center_x);
    float focal_length = (float)(lens->face_focal_length * FACE_ONE);
    float middle = (float)((lens->face_size - 1) / 2.0 * FACE_ONE);
    vf up = vf_all((float)((lens->center_y - y - 0.5) * lens->degrees_y / DEGREES_PER_RADIAN));
    turn latitude = turn_by(up * up);
    samples->count = count;
    for (int at = 0; at < count; at += LANES) {
        vf right = (first + vf_from(vi_min(vi_lanes() + at, vi_all(count - 1)))) * step;
        vf coverage = vf_all(1);
        v3 direction;
        if (lens->projection == RST_PROJECTION_PANORAMA) {
            turn t = turn_by(right * right);
            direction = (v3){latitude.cosine * (right * t.sine_over_angle),
                             up * latitude.sine_over_angle, -latitude.cosine * t.cosine};
        } else {
            vf squared_angle = right * right + up * up;
            turn t = turn_by(vf_min(squared_angle, vf_all(rim * rim)));
            direction = (v3){right * t.sine_over_angle, up * t.sine_over_angle, -t.cosine};
            vf inside = (rim - vf_sqrt(squared_angle)) / step;
            coverage = soft_rim ? vf_clamp(inside, 0, 1)
                                : vf_select(vf_less(inside, vf_all(0)), vf_all(0), coverage);
        }
        vf_store(samples->coverage + at, coverage);
        put_on_cube(direction, focal_length, middle, samples, at);
    }
}

INLINE vmask is_covered(const face_samples *samples, int at) {
    return vf_less(vf_all(0), vf_load(samples->coverage + at));
}

// CUBE_FACES stands for none.
INLINE vi face_at(const face_samples *samples, int at) {
    return vi_select(is_covered(samples, at), vi_load(samples->face + at), vi_all(CUBE_FACES));
}

static void measure_face(const face_samples *samples, int face, footprint *print) {
    vi left = vi_all(print->left), top = vi_all(print->top);
    vi right = vi_all(print->right), bottom = vi_all(print->bottom);
    for (int at = 0; at < samples->count; at += LANES) {
        vmask here = vi_equal(face_at(samples, at), vi_all(face));
        vi x = vi_load(samples->x + at), y = vi_load(samples->y + at);
        left = vi_min(left, vi_select(here, x, left));
        top = vi_min(top, vi_select(here, y, top));
        right = vi_max(right, vi_select(here, x, right));
        bottom = vi_max(bottom, vi_select(here, y, bottom));
    }
    for (unsigned lane = 0; lane < LANES; lane++)
        *print =
            unite_footprints(*print, (footprint){vi_lane(&left, lane), vi_lane(&top, lane),
                                                 vi_lane(&right, lane), vi_lane(&bottom, lane)});
}

static void measure(const face_samples *samples, footprint footprints[CUBE_FACES]) {
    static const int32_t bit_of[16] = {1, 2, 4, 8, 16, 32};
    vi bits = vi_all(0);
    for (int at = 0; at < samples->count; at += LANES)
        bits |= vi_lookup16(bit_of, face_at(samples, at));
    for (int face = 0; face < CUBE_FACES; face++)
        if (mask_bits(vi_less(vi_all(0), bits & bit_of[face])))
            measure_face(samples, face, &footprints[face]);
}

// ---- Bilinear filtering. The corners are the upper left and right, then the lower.

// Each row's two pixels share a lane, so that one instruction weighs and adds them.
INLINE vi filter_channel(const vi corners[4], const vi weights[4], int shift) {
    vi sum = vi_all(0);
    for (int left = 0; left < 4; left += 2) {
        vi pair = (corners[left] >> shift & 0xff) | (corners[left + 1] >> shift & 0xff) << 16;
        sum += vi_dot_halves((vi)decode_srgb((vh)pair << FIXED_BITS),
                             weights[left] | weights[left + 1] << 16);
    }
    return encode_srgb(vf_from(sum) * (1.0F / FIXED_ONE / FACE_ONE / FACE_ONE));
}

INLINE vi filter_opaque(const vi corners[4], const vi weights[4]) {
    return pack_pixels(filter_channel(corners, weights, 0), filter_channel(corners, weights, 8),
                       filter_channel(corners, weights, 16), vi_all(255));
}

static vi filter_any(const vi corners[4], const vi weights[4], vf coverage, vi beneath) {
    rgba sum = {0};
    for (int i = 0; i < 4; i++)
        add_light(&sum, decode_pixels(corners[i]),
                  vf_from(weights[i]) * coverage * (1.0F / FACE_ONE / FACE_ONE));
    add_light(&sum, decode_pixels(beneath), 1 - coverage);
    return encode_sum(sum, 1);
}

// The faces went straight to memory. Asking for a span's pixels first overlaps the waits for them.
INLINE void find_corners(const face_atlas *atlas, const face_samples *samples, uint32_t *indices) {
    for (int at = 0; at < samples->count; at += LANES) {
        vi index = vi_lookup16(atlas->start, vi_load(samples->face + at)) +
                   (vi_load(samples->y + at) >> FACE_BITS) * atlas->width +
                   (vi_load(samples->x + at) >> FACE_BITS);
        vi_store(indices + at, vi_select(is_covered(samples, at), index, vi_all(0)));
    }
    for (int at = 0; at < samples->count; at += 2) {
        __builtin_prefetch(atlas->pixels + 4 * (size_t)indices[at]);
        __builtin_prefetch(atlas->pixels + 4 * ((size_t)indices[at] + (size_t)atlas->width));
    }
}

static void filter(const face_atlas *atlas, const face_samples *samples, uint8_t *pixels) {
    uint32_t indices[SPAN];
    find_corners(atlas, samples, indices);
    for (int at = 0; at < samples->count; at += LANES, pixels += 4 * LANES) {
        vmask covered = is_covered(samples, at);
        if (!mask_bits(covered))
            continue;
        vi x = vi_load(samples->x + at), y = vi_load(samples->y + at), corners[4];
        vi_load_squares(atlas->pixels, 4, indices + at, 4 * (size_t)atlas->width, corners);
        vi right = x & (FACE_ONE - 1), left = FACE_ONE - right;
        vi down = y & (FACE_ONE - 1), up = FACE_ONE - down;
        const vi weights[4] = {left * up, right * up, left * down, right * down};
        vi color = filter_opaque(corners, weights);

        vf coverage = vf_load(samples->coverage + at);
        vi alphas = (corners[0] & corners[1] & corners[2] & corners[3]) >> 24;
        vmask plain =
            vi_equal(vi_select(vf_less(coverage, vf_all(1)), vi_all(0), alphas), vi_all(-1));
        if (mask_bits(plain) != ALL_LANES) {
            vi beneath = load_some(pixels, samples->count - at);
            color = vi_select(plain, color, filter_any(corners, weights, coverage, beneath));
            color = vi_select(covered, color, beneath);
        }
        store_some(pixels, color, samples->count - at);
    }
}

// ---- Pictures behind one another

INLINE rgba load_light(const gathered_light *light, int at) {
    return (rgba){{vf_load(light->red + at), vf_load(light->green + at), vf_load(light->blue + at)},
                  vf_load(light->alpha + at)};
}

static bool gather(gathered_light *light, const uint8_t *pixels, int count) {
    unsigned still_open = 0;
    for (int at = 0; at < count; at += LANES) {
        vi bytes = load_some(pixels + 4 * at, count - at);
        vf open = vf_load(light->open + at);
        if (mask_bits(vi_equal(bytes >> 24, vi_all(0))) != ALL_LANES) {
            rgba color = decode_pixels(bytes), sum = load_light(light, at);
            add_light(&sum, color, open);
            vf_store(light->red + at, sum.rgb.x);
            vf_store(light->green + at, sum.rgb.y);
            vf_store(light->blue + at, sum.rgb.z);
            vf_store(light->alpha + at, sum.alpha);
            open =
                vf_select(vi_equal(bytes >> 24, vi_all(-1)), vf_all(0), open * (1 - color.alpha));
            vf_store(light->open + at, open);
        }
        still_open |= mask_bits(vf_less(vf_all(0), open)) & first_lanes(count - at);
    }
    return still_open != 0;
}

static void resolve(const gathered_light *light, int samples, uint8_t *pixels, int count) {
    for (int at = 0; at < count; at += LANES)
        store_some(pixels + 4 * at, encode_sum(load_light(light, at), 1 / (float)samples),
                   count - at);
}

#define these_kernels PER_ISA(compose_kernels)
extern const compose_kernels these_kernels;
const compose_kernels these_kernels = {locate, measure, filter, gather, resolve};
