// Texture filtering. One loop works out where each fragment's texels are, and another fetches and
// weighs them, in 16-bit fixed point. Nearest and bilinear filtering are special cases of
// trilinear, and anisotropic filtering averages several trilinear samples.
#include "pipeline/stages/sample.h"

#include "scene/texture.h"

enum { TEXEL_BITS = 8, TEXEL = 1 << TEXEL_BITS, MOST_TAPS = 8 };

// The squared lengths, in texels, of a step of one pixel across and one down.
typedef struct stretch {
    vf across, down;
} stretch;

INLINE stretch stretch_of(const sampler *from, const rst_map *map, int i) {
    float width = (float)map->texture->width * map->scale[0],
          height = (float)map->texture->height * map->scale[1];
    vf ux = from->derivatives[0][i] * width, vx = from->derivatives[1][i] * height;
    vf uy = from->derivatives[2][i] * width, vy = from->derivatives[3][i] * height;
    return (stretch){ux * ux + vx * vx, uy * uy + vy * vy};
}

// Half the logarithm of a squared length. A float's bits are its logarithm, to within 0.09.
INLINE vi level_for(vf squared_texels, const rst_texture *texture) {
    vi logarithm = (vi)vf_clamp(squared_texels, 1, 0x1p60F) - (vi)vf_all(1);
    return vi_min(logarithm >> (24 - LEVEL_BITS), vi_all((texture->levels - 1) * LEVEL_ONE));
}

INLINE vi choose_level(const sampler *from, const rst_map *map, int i) {
    if (!from->derivatives)
        return vi_round(vf_clamp(vf_all(from->fixed_level), 0, (float)(map->texture->levels - 1)) *
                        (float)LEVEL_ONE);
    stretch step = stretch_of(from, map, i);
    return level_for(vf_max(step.across, step.down), map->texture);
}

vi mip_level(const sampler *from, const rst_map *map, int vector) {
    return choose_level(from, map, vector);
}

// To between 0 and 1, in 256ths.
INLINE vf wrap(vf coordinate, bool clamp) {
    return (clamp ? vf_clamp(coordinate, 0, 1)
                  : vf_max(coordinate - vf_floor(coordinate), vf_all(0))) *
           (float)TEXEL;
}

// In 256ths of a texel, from the centre of the border's texel.
INLINE vi texel_position(vf wrapped, vi size, bool nearest, bool clamp) {
    vi position = vi_truncate(wrapped * vf_from(size));
    position = nearest ? (position & -TEXEL) + TEXEL : position + TEXEL / 2;
    return nearest || clamp ? vi_min(vi_max(position, vi_all(TEXEL)), size * TEXEL) : position;
}

INLINE vh in_both_halves(vi value) {
    return (vh)(value | value << 16);
}

// `weight` is the level's own, up to LEVEL_ONE.
INLINE void locate_in_level(footprint *made, const rst_texture *texture, vi level, vi weight, vf u,
                            vf v, bool nearest, bool clamp) {
    vi size = vi_lookup16(texture->level_size, level), width = size & 0xffff, height = size >> 16;
    vi x = texel_position(u, width, nearest, clamp), y = texel_position(v, height, nearest, clamp);
    vu column = (vu)x / TEXEL;
    vi rows_before = vi_dot_halves((vi)(column / STRIP_WIDTH), height + 2) + (y >> TEXEL_BITS);
    vi_store(made->corner, vi_lookup16(texture->level_start, level) + rows_before * STRIP_STRIDE +
                               (vi)(column % STRIP_WIDTH));
    vh both_rows = in_both_halves(weight);
    made->right_weight = in_both_halves(x & (TEXEL - 1));
    made->upper_weight = in_both_halves(y & (TEXEL - 1)) * both_rows;
    made->lower_weight = both_rows * TEXEL - made->upper_weight;
}

// Where no lane is between two levels, the coarser would add exactly nothing, and is left out.
INLINE void locate_as(sampler *from, const rst_map *map, const vf *us, const vf *vs,
                      const vi *levels, bool nearest, bool clamp) {
    rst_map placing = *map;
    vf u[BATCH_VECTORS], v[BATCH_VECTORS];
    int count = 0;
    for (int i = 0, vectors = from->vectors; i < vectors; i++) {
        u[i] = wrap(us[i] * placing.scale[0] + placing.offset[0], clamp);
        v[i] = wrap(vs[i] * placing.scale[1] + placing.offset[1], clamp);
        vi between = levels[i] & (LEVEL_ONE - 1);
        locate_in_level(&from->fine[i], placing.texture, levels[i] >> LEVEL_BITS,
                        LEVEL_ONE - between, u[i], v[i], nearest, clamp);
        from->blended[count] = i;
        count += mask_bits(vi_equal(between, vi_all(0))) != ALL_LANES;
    }
    from->blended_count = count;
    for (int k = 0; k < count; k++) {
        int i = from->blended[k];
        locate_in_level(&from->coarse[k], placing.texture, (levels[i] >> LEVEL_BITS) + 1,
                        levels[i] & (LEVEL_ONE - 1), u[i], v[i], nearest, clamp);
    }
}

static void locate(sampler *from, const rst_map *map, const vf *u, const vf *v, const vi *levels) {
    if (from->filter == RST_FILTER_NEAREST || map->clamp)
        locate_as(from, map, u, v, levels, from->filter == RST_FILTER_NEAREST, map->clamp);
    else
        locate_as(from, map, u, v, levels, false, false);
}

INLINE filtered weigh_row(vi left, vi right, vh right_weight, vh weight) {
    vh left_weight = TEXEL - right_weight;
    vh red_blue = ((vh)left & 0xff) * left_weight + ((vh)right & 0xff) * right_weight;
    vh green_alpha = ((vh)left >> 8) * left_weight + ((vh)right >> 8) * right_weight;
    return (filtered){vh_multiply_high(red_blue, weight), vh_multiply_high(green_alpha, weight)};
}

INLINE filtered add_filtered(filtered a, filtered b) {
    return (filtered){a.red_blue + b.red_blue, a.green_alpha + b.green_alpha};
}

INLINE filtered weigh_level(const uint32_t *texels, const footprint *at) {
    vi square[4];
    vi_load_squares(texels, sizeof *texels, at->corner, STRIP_STRIDE * sizeof *texels, square);
    return add_filtered(weigh_row(square[0], square[1], at->right_weight, at->lower_weight),
                        weigh_row(square[2], square[3], at->right_weight, at->upper_weight));
}

// Every third fragment is enough to bring in nearly all the cache lines that a block reads.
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
    vh lower_right = vh_multiply_high(at->lower_weight, at->right_weight << 8);
    vh upper_right = vh_multiply_high(at->upper_weight, at->right_weight << 8);
    return vh_multiply_high((vh)square[0], at->lower_weight - lower_right) +
           vh_multiply_high((vh)square[1], lower_right) +
           vh_multiply_high((vh)square[2], at->upper_weight - upper_right) +
           vh_multiply_high((vh)square[3], upper_right);
}

static void fetch_light(const sampler *from, const rst_texture *texture, filtered *out) {
    enum { ROUNDED_OFF = 3 }; // about what the products lose together
    for (int i = 0, vectors = from->vectors; i < vectors; i++)
        out[i] = (filtered){weigh_light(texture->red_blue, &from->fine[i]) + ROUNDED_OFF,
                            weigh_light(texture->green_alpha, &from->fine[i]) + ROUNDED_OFF};
    for (int k = 0, count = from->blended_count; k < count; k++)
        out[from->blended[k]] = add_filtered(
            out[from->blended[k]], (filtered){weigh_light(texture->red_blue, &from->coarse[k]),
                                              weigh_light(texture->green_alpha, &from->coarse[k])});
}

static void fetch(const sampler *from, const rst_texture *texture, bool as_light, filtered *out) {
    if (as_light) {
        fetch_light(from, texture, out);
        return;
    }
    const uint32_t *texels = texture->texels;
    for (int i = 0, vectors = from->vectors; i < vectors; i++)
        out[i] = weigh_level(texels, &from->fine[i]);
    for (int k = 0, count = from->blended_count; k < count; k++)
        out[from->blended[k]] =
            add_filtered(out[from->blended[k]], weigh_level(texels, &from->coarse[k]));
}

// The line of taps along the longer side of each fragment's footprint.
typedef struct tap_lines {
    vf count[BATCH_VECTORS], u[BATCH_VECTORS], v[BATCH_VECTORS];
    vi levels[BATCH_VECTORS];
    int most;
} tap_lines;

static void plan_taps(const sampler *from, const rst_map *map, tap_lines *taps) {
    taps->most = 1;
    for (int i = 0; i < from->vectors; i++) {
        stretch step = stretch_of(from, map, i);
        vmask across = vf_less(step.down, step.across);
        vf longer = vf_max(step.across, step.down),
           shorter = vf_max(vf_min(step.across, step.down), vf_all(1));
        taps->count[i] = -vf_floor(-vf_clamp(vf_sqrt(longer / shorter) - 0.05F, 1, MOST_TAPS));
        taps->levels[i] = level_for(longer / (taps->count[i] * taps->count[i]), map->texture);
        taps->u[i] = vf_select(across, from->derivatives[0][i], from->derivatives[2][i]);
        taps->v[i] = vf_select(across, from->derivatives[1][i], from->derivatives[3][i]);
        while (mask_bits(vf_less(vf_all((float)taps->most), taps->count[i])))
            taps->most++;
    }
}

static void sample_anisotropic(sampler *from, const rst_map *map, bool as_light, filtered *out) {
    tap_lines taps;
    plan_taps(from, map, &taps);
    memset(out, 0, (size_t)from->vectors * sizeof *out);
    for (int tap = 0; tap < taps.most; tap++) {
        vf u[BATCH_VECTORS], v[BATCH_VECTORS];
        for (int i = 0; i < from->vectors; i++) {
            vf along = ((float)tap + 0.5F) / taps.count[i] - 0.5F;
            u[i] = from->u[i] + along * taps.u[i];
            v[i] = from->v[i] + along * taps.v[i];
        }
        filtered texels[BATCH_VECTORS];
        locate(from, map, u, v, taps.levels);
        fetch(from, map->texture, as_light, texels);
        for (int i = 0; i < from->vectors; i++) {
            vmask wanted = vf_less(vf_all((float)tap), taps.count[i]);
            vh weight =
                in_both_halves(vi_select(wanted, vi_truncate(65535.0F / taps.count[i]), vi_all(0)));
            out[i] =
                add_filtered(out[i], (filtered){vh_multiply_high(texels[i].red_blue, weight),
                                                vh_multiply_high(texels[i].green_alpha, weight)});
        }
    }
}

static bool same_footprints(const rst_map *a, const rst_map *b) {
    return a->texture->width == b->texture->width && a->texture->height == b->texture->height &&
           a->scale[0] == b->scale[0] && a->scale[1] == b->scale[1] &&
           a->offset[0] == b->offset[0] && a->offset[1] == b->offset[1] && a->clamp == b->clamp;
}

static bool takes_taps(const sampler *from) {
    return from->filter == RST_FILTER_ANISOTROPIC && from->derivatives;
}

static void aim(sampler *from, const rst_map *map, bool as_light) {
    if (from->located == map || takes_taps(from))
        return;
    if (!from->located || !same_footprints(from->located, map)) {
        bool mipmapped = from->filter != RST_FILTER_NEAREST && from->filter != RST_FILTER_BILINEAR;
        vi levels[BATCH_VECTORS];
        for (int i = 0; i < from->vectors; i++)
            levels[i] = mipmapped ? choose_level(from, map, i) : vi_all(0);
        locate(from, map, from->u, from->v, levels);
    }
    from->located = map;
    const rst_texture *texture = map->texture;
    prefetch(from, as_light ? texture->red_blue : texture->texels);
    if (as_light)
        prefetch(from, texture->green_alpha);
}

static bool is_read_as_light(const sampler *from, const rst_map *map) {
    return map->texture->red_blue && from->filter != RST_FILTER_NEAREST;
}

void aim_at_map(sampler *from, const rst_map *map) {
    if (map)
        aim(from, map, is_read_as_light(from, map));
}

static void sample_as(sampler *from, const rst_map *map, bool as_light, filtered *out) {
    aim(from, map, as_light);
    if (takes_taps(from))
        sample_anisotropic(from, map, as_light, out);
    else
        fetch(from, map->texture, as_light, out);
}

void sample_map(sampler *from, const rst_map *map, filtered *out) {
    sample_as(from, map, false, out);
}

bool sample_color(sampler *from, const rst_map *map, filtered *out) {
    bool as_light = is_read_as_light(from, map);
    sample_as(from, map, as_light, out);
    return as_light || map->texture->linear;
}
