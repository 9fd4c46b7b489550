// Texture filtering. One loop works out where each fragment's texels are, and another fetches and
// weighs them, in 16-bit fixed point. Nearest and bilinear filtering are special cases of
// trilinear, and anisotropic filtering averages several trilinear samples.
#include "pipeline/fragment/sample.h"

#include "scene/texture/texture.h"

#include <math.h>

enum { TEXEL_BITS = 16, TEXEL = 1 << TEXEL_BITS, WHOLE_WEIGHT = 1 << 15, MOST_TAPS = 8 };

// What choosing a mip level needs to know of a map.
typedef struct map_size {
    float width, height; // in texels for each unit of u and v
    float shear[2];      // and for each unit of v and u
    float coarsest;      // the squared length that the last level is for
} map_size;

INLINE map_size size_of(const sampler *from, const rst_map *map) {
    const rst_texture *texture = map->texture;
    float width = (float)texture->width * from->footprint_scale,
          height = (float)texture->height * from->footprint_scale;
    return (map_size){width * map->scale[0],
                      height * map->scale[1],
                      {width * map->shear[0], height * map->shear[1]},
                      (float)(1 << 2 * (texture->levels - 1))};
}

INLINE bool is_sheared(const float shear[2]) {
    return shear[0] != 0 || shear[1] != 0;
}

INLINE rst_filter filter_of(const sampler *from, const rst_map *map) {
    return from->filter == RST_FILTER_TRILINEAR && !from->forces_filter ? (rst_filter)map->filter
                                                                        : from->filter;
}

// The squared lengths, in texels, of a step of one pixel across and one down.
typedef struct stretch {
    vf across, down;
} stretch;

INLINE stretch stretch_of(batch_row *derivatives, map_size size, int i) {
    vf ux = derivatives[0][i] * size.width, vx = derivatives[1][i] * size.height;
    vf uy = derivatives[2][i] * size.width, vy = derivatives[3][i] * size.height;
    if (is_sheared(size.shear)) {
        ux += derivatives[1][i] * size.shear[0];
        vx += derivatives[0][i] * size.shear[1];
        uy += derivatives[3][i] * size.shear[0];
        vy += derivatives[2][i] * size.shear[1];
    }
    return (stretch){ux * ux + vx * vx, uy * uy + vy * vy};
}

// Half the logarithm of a squared length. A float's bits are its logarithm, to within 0.09.
INLINE vi level_for(vf squared_texels, map_size size) {
    return ((vi)vf_clamp(squared_texels, 1, size.coarsest) - (vi)vf_all(1)) >> (24 - LEVEL_BITS);
}

INLINE vi trilinear_level(batch_row *derivatives, map_size size, int i) {
    stretch step = stretch_of(derivatives, size, i);
    return level_for(vf_max(step.across, step.down), size);
}

vi mip_level(const sampler *from, const rst_map *map, int vector) {
    return trilinear_level(from->derivatives, size_of(from, map), vector);
}

static void choose_levels(const sampler *from, const rst_map *map, vi *levels) {
    bool mipmapped =
        filter_of(from, map) != RST_FILTER_NEAREST && filter_of(from, map) != RST_FILTER_BILINEAR;
    batch_row *derivatives = mipmapped ? from->derivatives : NULL;
    map_size size = size_of(from, map);
    float last = mipmapped ? (float)(map->texture->levels - 1) : 0;
    vi fixed = vi_round(vf_clamp(vf_all(from->fixed_level), 0, last) * (float)LEVEL_ONE);
    for (int i = 0, vectors = from->vectors; i < vectors; i++)
        levels[i] = derivatives ? trilinear_level(derivatives, size, i) : fixed;
}

INLINE rst_wrap wrap_of(const rst_map *map, int axis) {
    return map->wrap[axis] ? (rst_wrap)map->wrap[axis]
           : map->clamp    ? RST_WRAP_CLAMP
                           : RST_WRAP_REPEAT;
}

// To between 0 and 1.
INLINE vf wrap(vf coordinate, rst_wrap how) {
    if (how == RST_WRAP_REPEAT)
        return vf_max(coordinate - vf_floor(coordinate), vf_all(0));
    if (how == RST_WRAP_MIRROR)
        coordinate = vf_abs(coordinate - 2.0F * vf_floor(0.5F * coordinate + 0.5F));
    return vf_clamp(coordinate, 0, 1);
}

INLINE bool is_pixel_art(const sampler *from, const rst_map *map) {
    return map->texture->sharp && from->derivatives && !is_sheared(map->shear) &&
           !from->forces_filter && filter_of(from, map) == RST_FILTER_TRILINEAR;
}

// Where pixel art is magnified, the ramp from one texel to the next is squeezed to a pixel's width.
// Texels then show as squares with smooth edges.
INLINE vf sharpen(vf coordinate, int size, float scale, vf per_x, vf per_y) {
    vf pixel = vf_clamp((vf_abs(per_x) + vf_abs(per_y)) * (fabsf(scale) * (float)size), 1e-4F, 1);
    vf texels = coordinate * (float)size, border = vf_floor(texels + 0.5F);
    return (border + vf_clamp((texels - border) / pixel, -0.5F, 0.5F)) / (float)size;
}

// In 65536ths of a texel, as `size` is, from the centre of the border's texel.
INLINE vi texel_position(vf wrapped, vi size, bool nearest, bool clamp) {
    vi position = vi_truncate(wrapped * vf_from(size));
    position = nearest ? (position & -TEXEL) + TEXEL : position + TEXEL / 2;
    return nearest || clamp ? vi_min(vi_max(position, vi_all(TEXEL)), size) : position;
}

INLINE vh low_half_twice(vi value) {
    return (vh)((value & 0xffff) | value << 16);
}

// How far down the mip levels a batch goes, which makes looking them up quicker.
typedef enum level_range { FINEST_ALONE, FIRST_EIGHT, ANY_LEVEL } level_range;

INLINE vi look_up_level(const int32_t table[MAX_MIP_LEVELS], vi level, level_range range) {
    return range == FINEST_ALONE  ? vi_all(table[0])
           : range == FIRST_EIGHT ? (vi)vf_lookup8((const float *)table, level)
                                  : vi_lookup16(table, level);
}

// `weight` is the level's own, up to WHOLE_WEIGHT.
INLINE void locate_in_level(footprint *restrict made, const rst_texture *restrict texture, vi level,
                            level_range range, vh weight, vf u, vf v, bool nearest,
                            const rst_wrap wraps[2]) {
    vi size = look_up_level(texture->level_size, level, range);
    vi x = texel_position(u, size << TEXEL_BITS, nearest, wraps[0] != RST_WRAP_REPEAT);
    vi y = texel_position(v, size & -TEXEL, nearest, wraps[1] != RST_WRAP_REPEAT);
    vu column = (vu)x / TEXEL;
    vi within = vi_dot_halves((vi)column | (y & -TEXEL), vi_all(1 | STRIP_STRIDE << 16));
    vi_store(made->corner,
             look_up_level(texture->level_start, level, range) + within +
                 (vi)(column / STRIP_WIDTH) * look_up_level(texture->strip_jump, level, range));

    vh right = low_half_twice(x), upper = vh_multiply_high(weight, low_half_twice(y));
    vh lower = weight - upper;
    vh lower_right = vh_multiply_high(lower, right), upper_right = vh_multiply_high(upper, right);
    made->weights[0] = lower - lower_right;
    made->weights[1] = lower_right;
    made->weights[2] = upper - upper_right;
    made->weights[3] = upper_right;
}

INLINE vh coarser_weight(vi level) {
    return low_half_twice(level) % LEVEL_ONE * (WHOLE_WEIGHT / LEVEL_ONE);
}

// Where no lane is between two levels, the coarser would add exactly nothing, and is left out.
INLINE void locate_as(sampler *from, rst_map map, const vf *us, const vf *vs, const vi *levels,
                      level_range range, bool nearest, bool placed) {
    vf u[BATCH_VECTORS], v[BATCH_VECTORS];
    vh coarser[BATCH_VECTORS];
    const rst_wrap wraps[2] = {placed ? wrap_of(&map, 0) : RST_WRAP_REPEAT,
                               placed ? wrap_of(&map, 1) : RST_WRAP_REPEAT};
    int count = 0;
    for (int i = 0, vectors = from->vectors; i < vectors; i++) {
        u[i] = placed ? us[i] * map.scale[0] + vs[i] * map.shear[0] + map.offset[0] : us[i];
        v[i] = placed ? vs[i] * map.scale[1] + us[i] * map.shear[1] + map.offset[1] : vs[i];
        if (placed && is_pixel_art(from, &map)) {
            batch_row *per_pixel = from->derivatives;
            u[i] =
                sharpen(u[i], map.texture->width, map.scale[0], per_pixel[0][i], per_pixel[2][i]);
            v[i] =
                sharpen(v[i], map.texture->height, map.scale[1], per_pixel[1][i], per_pixel[3][i]);
        }
        u[i] = wrap(u[i], wraps[0]);
        v[i] = wrap(v[i], wraps[1]);
        coarser[i] = range == FINEST_ALONE ? vh_all(0) : coarser_weight(levels[i]);
        locate_in_level(&from->fine[i], map.texture, levels[i] >> LEVEL_BITS, range,
                        WHOLE_WEIGHT - coarser[i], u[i], v[i], nearest, wraps);
        from->blended[count] = i;
        count +=
            range != FINEST_ALONE && mask_bits(vi_equal((vi)coarser[i], vi_all(0))) != ALL_LANES;
    }
    from->blended_count = count;
    for (int k = 0; k < count; k++) {
        int i = from->blended[k];
        locate_in_level(&from->coarse[k], map.texture, (levels[i] >> LEVEL_BITS) + 1, range,
                        coarser[i], u[i], v[i], nearest, wraps);
    }
}

static void locate(sampler *from, const rst_map *map, const vf *u, const vf *v, const vi *levels) {
    bool nearest = filter_of(from, map) == RST_FILTER_NEAREST;
    vi coarsest = vi_all(0);
    for (int i = 0; i < from->vectors; i++)
        coarsest = vi_max(coarsest, levels[i]);
    if (nearest || is_pixel_art(from, map) || wrap_of(map, 0) != RST_WRAP_REPEAT ||
        wrap_of(map, 1) != RST_WRAP_REPEAT || is_sheared(map->shear) || map->scale[0] != 1 ||
        map->scale[1] != 1 || map->offset[0] != 0 || map->offset[1] != 0)
        locate_as(from, *map, u, v, levels, ANY_LEVEL, nearest, true);
    else if (!mask_bits(vi_less(vi_all(0), coarsest)))
        locate_as(from, *map, u, v, levels, FINEST_ALONE, false, false);
    else if (!mask_bits(vi_less(vi_all(7 * LEVEL_ONE - 1), coarsest)))
        locate_as(from, *map, u, v, levels, FIRST_EIGHT, false, false);
    else
        locate_as(from, *map, u, v, levels, ANY_LEVEL, false, false);
}

// The weighted sum of four texels' 16-bit halves, each shifted up by so many bits.
INLINE vh weigh(const vi square[4], int shift, const footprint *at) {
    vh sum = vh_all(0);
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++)
        sum += vh_multiply_high((vh)square[i] << shift, at->weights[i]);
    return sum;
}

INLINE fixed_color add_colors(fixed_color a, fixed_color b) {
    return (fixed_color){a.red_blue + b.red_blue, a.green_alpha + b.green_alpha};
}

// Green and alpha are weighed with red and blue still below them, whose share is then taken out.
INLINE fixed_color weigh_level(const uint32_t *texels, const footprint *at) {
    vi square[4];
    vi_load_squares(texels, sizeof *texels, at->corner, STRIP_STRIDE * sizeof *texels, square);
    vh red_blue = weigh(square, 8, at);
    return (fixed_color){red_blue, vh_excess(weigh(square, 0, at), red_blue >> 8)};
}

// Every third fragment is enough to bring in nearly all the cache lines that a block reads. Fewer
// are slower, and gather instructions, huge pages and other layouts of the texels gain nothing.
INLINE void prefetch_level(const uint32_t *texels, const footprint *at) {
#pragma GCC unroll 16
    for (int lane = 0; lane < LANES; lane += 3) {
        __builtin_prefetch(texels + at->corner[lane]);
        __builtin_prefetch(texels + STRIP_STRIDE + at->corner[lane]);
    }
}

static void prefetch(const sampler *from, const uint32_t *texels) {
    for (int i = 0; i < from->vectors; i++)
        prefetch_level(texels, &from->fine[i]);
    for (int i = 0; i < from->blended_count; i++)
        prefetch_level(texels, &from->coarse[i]);
}

// Two channels of a texture that is kept as linear light.
INLINE vh weigh_light(const uint32_t *pairs, const footprint *at) {
    vi square[4];
    vi_load_squares(pairs, sizeof *pairs, at->corner, STRIP_STRIDE * sizeof *pairs, square);
    return weigh(square, 0, at);
}

static void fetch_light(const sampler *from, const rst_texture *texture, fixed_color *out) {
    enum { ROUNDED_OFF = 3 }; // about what the products lose together
    for (int i = 0, vectors = from->vectors; i < vectors; i++)
        out[i] = (fixed_color){weigh_light(texture->red_blue, &from->fine[i]) + ROUNDED_OFF,
                               weigh_light(texture->green_alpha, &from->fine[i]) + ROUNDED_OFF};
    for (int k = 0, count = from->blended_count; k < count; k++)
        out[from->blended[k]] =
            add_colors(out[from->blended[k]],
                       (fixed_color){weigh_light(texture->red_blue, &from->coarse[k]),
                                     weigh_light(texture->green_alpha, &from->coarse[k])});
}

static void fetch(const sampler *from, const rst_texture *texture, bool as_light,
                  fixed_color *out) {
    if (as_light) {
        fetch_light(from, texture, out);
        return;
    }
    const uint32_t *texels = texture->texels;
    for (int i = 0, vectors = from->vectors; i < vectors; i++)
        out[i] = weigh_level(texels, &from->fine[i]);
    for (int k = 0, count = from->blended_count; k < count; k++)
        out[from->blended[k]] =
            add_colors(out[from->blended[k]], weigh_level(texels, &from->coarse[k]));
}

// The line of taps along the longer side of each fragment's footprint.
typedef struct tap_lines {
    vf count[BATCH_VECTORS], u[BATCH_VECTORS], v[BATCH_VECTORS];
    vi levels[BATCH_VECTORS];
    int most;
} tap_lines;

static void plan_taps(const sampler *from, const rst_map *map, tap_lines *taps) {
    map_size size = size_of(from, map);
    taps->most = 1;
    for (int i = 0; i < from->vectors; i++) {
        stretch step = stretch_of(from->derivatives, size, i);
        vmask across = vf_less(step.down, step.across);
        vf longer = vf_max(step.across, step.down),
           shorter = vf_max(vf_min(step.across, step.down), vf_all(1));
        taps->count[i] = -vf_floor(-vf_clamp(vf_sqrt(longer / shorter) - 0.05F, 1, MOST_TAPS));
        taps->levels[i] = level_for(longer / (taps->count[i] * taps->count[i]), size);
        taps->u[i] = vf_select(across, from->derivatives[0][i], from->derivatives[2][i]);
        taps->v[i] = vf_select(across, from->derivatives[1][i], from->derivatives[3][i]);
        while (mask_bits(vf_less(vf_all((float)taps->most), taps->count[i])))
            taps->most++;
    }
}

static void sample_anisotropic(sampler *from, const rst_map *map, bool as_light, fixed_color *out) {
    tap_lines taps;
    from->located = NULL;
    plan_taps(from, map, &taps);
    memset(out, 0, (size_t)from->vectors * sizeof *out);
    for (int tap = 0; tap < taps.most; tap++) {
        vf u[BATCH_VECTORS], v[BATCH_VECTORS];
        for (int i = 0; i < from->vectors; i++) {
            vf along = ((float)tap + 0.5F) / taps.count[i] - 0.5F;
            u[i] = from->u[i] + along * taps.u[i];
            v[i] = from->v[i] + along * taps.v[i];
        }
        fixed_color texels[BATCH_VECTORS];
        locate(from, map, u, v, taps.levels);
        fetch(from, map->texture, as_light, texels);
        for (int i = 0; i < from->vectors; i++) {
            vmask wanted = vf_less(vf_all((float)tap), taps.count[i]);
            vh weight =
                low_half_twice(vi_select(wanted, vi_truncate(65535.0F / taps.count[i]), vi_all(0)));
            out[i] =
                add_colors(out[i], (fixed_color){vh_multiply_high(texels[i].red_blue, weight),
                                                 vh_multiply_high(texels[i].green_alpha, weight)});
        }
    }
}

static bool same_footprints(const rst_map *a, const rst_map *b) {
    return a->texture->width == b->texture->width && a->texture->height == b->texture->height &&
           a->scale[0] == b->scale[0] && a->scale[1] == b->scale[1] &&
           a->offset[0] == b->offset[0] && a->offset[1] == b->offset[1] &&
           a->shear[0] == b->shear[0] && a->shear[1] == b->shear[1] &&
           wrap_of(a, 0) == wrap_of(b, 0) && wrap_of(a, 1) == wrap_of(b, 1) &&
           a->filter == b->filter && a->texture->sharp == b->texture->sharp &&
           a->texture->levels == b->texture->levels;
}

static bool takes_taps(const sampler *from, const rst_map *map) {
    return filter_of(from, map) == RST_FILTER_ANISOTROPIC && from->derivatives;
}

static void locate_map(sampler *from, const rst_map *map) {
    if (!from->located || !same_footprints(from->located, map)) {
        vi levels[BATCH_VECTORS];
        choose_levels(from, map, levels);
        locate(from, map, from->u, from->v, levels);
    }
    from->located = map;
}

static void locate_and_prefetch(sampler *from, const rst_map *map, bool as_light) {
    if (from->located == map || takes_taps(from, map))
        return;
    locate_map(from, map);
    const rst_texture *texture = map->texture;
    prefetch(from, as_light ? texture->red_blue : texture->texels);
    if (as_light)
        prefetch(from, texture->green_alpha);
}

static bool is_read_as_light(const sampler *from, const rst_map *map) {
    return map->texture->red_blue && filter_of(from, map) != RST_FILTER_NEAREST;
}

void prefetch_map(sampler *from, const rst_map *map) {
    if (map)
        locate_and_prefetch(from, map, is_read_as_light(from, map));
}

static void sample_as(sampler *from, const rst_map *map, bool as_light, fixed_color *out) {
    locate_and_prefetch(from, map, as_light);
    if (takes_taps(from, map))
        sample_anisotropic(from, map, as_light, out);
    else
        fetch(from, map->texture, as_light, out);
}

void sample_map(sampler *from, const rst_map *map, fixed_color *out) {
    sample_as(from, map, false, out);
}

bool sample_color(sampler *from, const rst_map *map, fixed_color *out) {
    bool as_light = is_read_as_light(from, map);
    sample_as(from, map, as_light, out);
    return as_light || map->texture->linear;
}

// One channel of a square of texels, in the upper byte of each low half.
INLINE void load_channel(const uint32_t *texels, const footprint *at, int shift, vi square[4]) {
    vi_load_squares(texels, sizeof *texels, at->corner, STRIP_STRIDE * sizeof *texels, square);
    for (int i = 0; i < 4; i++)
        square[i] = (square[i] >> shift & 0xff) << 8;
}

// How much a square of texels changes over a pixel, which spans at most about one texel of the
// level that is read. In pixel art, it always spans the whole step.
INLINE vf change_over_pixel(const vi square[4], batch_row *derivatives, map_size size,
                            bool pixel_art, int i) {
    vi rising = square[3] - square[0], falling = square[1] - square[2];
    vf per_u = vf_from(rising + falling) * size.width,
       per_v = vf_from(rising - falling) * size.height;
    vf across = per_u * derivatives[0][i] + per_v * derivatives[1][i],
       down = per_u * derivatives[2][i] + per_v * derivatives[3][i];
    stretch step = stretch_of(derivatives, size, i);
    vf squared = (across * across + down * down) /
                 vf_max(vf_max(step.across, step.down), vf_all(pixel_art ? 1e-12F : 1));
    return vf_sqrt(vf_max(squared, vf_all(0))) * (0.25F / FIXED_ONE);
}

// Filtering rounds down, which must not take the last of a cut-off of 1.
void sample_opacity(sampler *from, const rst_map *map, rst_channel channel, vf *alpha, vf *change) {
    const uint32_t *texels = map->texture->texels;
    const float rounded_off = 8.0F / FIXED_ONE;
    int shift = 8 * ((int)channel - RST_CHANNEL_RED);
    map_size size = size_of(from, map);
    bool smooth = filter_of(from, map) != RST_FILTER_NEAREST;
    bool pixel_art = is_pixel_art(from, map);
    vi square[4];
    locate_map(from, map);
    for (int i = 0, vectors = from->vectors; i < vectors; i++) {
        load_channel(texels, &from->fine[i], shift, square);
        alpha[i] = low_channel(weigh(square, 0, &from->fine[i]), 1) + rounded_off;
        change[i] =
            smooth ? change_over_pixel(square, from->derivatives, size, pixel_art, i) : vf_all(0);
    }
    for (int k = 0, count = from->blended_count; k < count; k++) {
        load_channel(texels, &from->coarse[k], shift, square);
        alpha[from->blended[k]] += low_channel(weigh(square, 0, &from->coarse[k]), 1);
    }
    if (!takes_taps(from, map))
        return;
    fixed_color averaged[BATCH_VECTORS];
    sample_anisotropic(from, map, false, averaged);
    for (int i = 0; i < from->vectors; i++) {
        vh pair = shift & 8 ? averaged[i].green_alpha : averaged[i].red_blue;
        alpha[i] = (shift & 16 ? high_channel(pair, 1) : low_channel(pair, 1)) + 2 * rounded_off;
    }
}
