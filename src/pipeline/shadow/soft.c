// Soft shadows, after Fernando, "Percentage-Closer Soft Shadows" (2005): find how far the casters
// are from the point, and blur by as much. Both steps read the map's coarse levels, so their cost
// does not grow with the penumbra.
#include "pipeline/shadow/filter.h"

// A place in a map, and how its surface slopes there.
typedef struct receiver {
    v3 position;
    vf rise;
} receiver;

// The share of the light that the casters in one level take away, and the sum of their depths with
// those weights.
typedef struct casters {
    vf share, depths;
} casters;

// One level, or one for each lane.
typedef struct level_view {
    vi start, width;
    vf scale, last_x, last_y; // from the map's texels to the level's; and its last square
    vf texel;                 // 1 / scale
} level_view;

INLINE level_view view_of(vi level, vi start, vi width, vi height) {
    return (level_view){start,
                        width,
                        (vf)((vi)vf_all(1.0F / LAYER_TEXEL) - (level << 23)),
                        vf_from(width - 2),
                        vf_from(height - 2),
                        (vf)((vi)vf_all(LAYER_TEXEL) + (level << 23))};
}

INLINE level_view one_level(const layer_levels *levels, int level) {
    return view_of(vi_all(level), vi_all(levels->start[level]), vi_all(levels->width[level]),
                   vi_all(levels->height[level]));
}

INLINE level_view own_levels(const layer_levels *levels, vi level) {
    return view_of(level, (vi)vf_lookup8((const float *)levels->start, level),
                   (vi)vf_lookup8((const float *)levels->width, level),
                   (vi)vf_lookup8((const float *)levels->height, level));
}

// A texel's blur reaches two and a half texels. What is nearer than the surface itself rises over
// that distance is no caster.
INLINE casters find_casters(const shadow_map *map, const uint32_t *texels, level_view level,
                            receiver at, bool with_depths) {
    vf x = vf_min(vf_max(at.position.x * level.scale + (LAYER_BORDER - 0.5F), vf_all(0)),
                  level.last_x);
    vf y = vf_min(vf_max(at.position.y * level.scale + (LAYER_BORDER - 0.5F), vf_all(0)),
                  level.last_y);
    vi column = vi_truncate(x), row = vi_truncate(y);
    vf margin = (2.5F * at.rise + 0.75F * map->steps_per_texel) * level.texel +
                (float)(2 << LAYER_DEPTH_SHIFT);
    vi above = (vi_truncate(vf_clamp(at.position.z + margin, 0, DEPTH_STEPS))
                << (FRONT_SHIFT - LAYER_DEPTH_SHIFT)) |
               ((1 << FRONT_SHIFT) - 1);

    uint32_t starts[2][LANES];
    vi_store(starts[0], level.start + row * level.width + column);
    vi words[4];
    if (!vi_load_shared_square(texels, starts[0], (size_t)level.width[0], words)) {
        vi_store(starts[1], vi_load(starts[0]) + level.width);
        vi_load_pairs(texels, sizeof *texels, starts[0], words);
        vi_load_pairs(texels, sizeof *texels, starts[1], words + 2);
    }
    vf right = x - vf_from(column), down = (y - vf_from(row)) * (1.0F / WHOLE_SHARE),
       up = 1.0F / WHOLE_SHARE - down;
    vf weights[4] = {up - up * right, up * right, down - down * right, down * right};
    casters found = {vf_all(0), vf_all(0)};
    for (int i = 0; i < 4; i++) {
        vi back = words[i] << (FRONT_SHIFT - BACK_SHIFT) & INT32_MAX;
        vi share = vi_select(vi_less(above, back), vi_all(WHOLE_SHARE), words[i] & WHOLE_SHARE);
        vf weight = vf_from(vi_select(vi_less(above, words[i]), share, vi_all(0))) * weights[i];
        found.share += weight;
        if (with_depths)
            found.depths += weight * vf_from(words[i]);
    }
    return found;
}

// Lists the vectors that the light could reach.
INLINE int list_facing(const vf *cosines, int vectors, int *listed) {
    int count = 0;
    for (int i = 0; i < vectors; i++) {
        listed[count] = i;
        count += mask_bits(vf_less(vf_all(0), cosines[i])) != 0;
    }
    return count;
}

// Casters are sought in the coarsest level first. Where even its blur lets no light in, as in most
// of an interior, that is the answer. Fills `lit` for the other lanes, and lists their vectors.
static int leave_umbra(const shadow_map *map, const receiver *at, const vf *cosines, int *listed,
                       int count, casters *found, vmask *lit, vf *sunlight) {
    level_view coarsest = one_level(&map->soft, map->soft.count - 1);
    for (int k = 0; k < count; k++)
        found[listed[k]] = find_casters(map, map->soft.texels, coarsest, at[listed[k]], true);
    int kept = 0;
    for (int k = 0; k < count; k++) {
        int i = listed[kept] = listed[k];
        lit[i] = vf_less(found[i].share, vf_all(0.9995F)) & vf_less(vf_all(0), cosines[i]);
        sunlight[i] = vf_select(lit[i], sunlight[i], vf_all(0));
        kept += mask_bits(lit[i]) != 0;
    }
    return kept;
}

// Casters in two finer levels count for more, so that where a thing touches the ground its shadow
// is sharp, even beside the soft one of something higher.
static int seek_casters(const shadow_map *map, const receiver *at, int *listed, int count,
                        casters *found) {
    const layer_levels *levels = &map->soft;
    const int searched[2] = {(levels->count - 1) / 2, 0};
    const float priorities[2] = {12, 144};
    for (int step = 0; step < 2; step++) {
        level_view level = one_level(levels, searched[step]);
        for (int k = 0; k < count; k++) {
            casters more = find_casters(map, levels->texels, level, at[listed[k]], true);
            found[listed[k]].share += more.share * priorities[step];
            found[listed[k]].depths += more.depths * priorities[step];
        }
    }
    int kept = 0;
    for (int k = 0; k < count; k++) {
        listed[kept] = listed[k];
        kept += mask_bits(vf_less(vf_all(0), found[listed[k]].share)) != 0;
    }
    return kept;
}

void soften(const shadow_map *map, batch_row position[3], const vf *cosines, int vectors,
            vf *sunlight) {
    const layer_levels *levels = &map->soft;
    receiver at[BATCH_VECTORS];
    casters found[BATCH_VECTORS];
    vf blur[BATCH_VECTORS], shadowed[BATCH_VECTORS];
    int listed[BATCH_VECTORS], count = list_facing(cosines, vectors, listed);
    for (int k = 0; k < count; k++)
        at[listed[k]] =
            (receiver){load_rows(position, listed[k]), rise_per_texel(map, cosines[listed[k]])};
    vmask lit[BATCH_VECTORS];
    count = leave_umbra(map, at, cosines, listed, count, found, lit, sunlight);
    count = seek_casters(map, at, listed, count, found);

    // The level whose blur is the penumbra's radius, which a float's bits give as its logarithm.
    // The sharp filter is level -1.
    for (int k = 0; k < count; k++) {
        casters own = found[listed[k]];
        vf depth = own.depths / vf_max(own.share, vf_all(1e-20F)) *
                   (1.0F / (1 << (FRONT_SHIFT - LAYER_DEPTH_SHIFT)));
        vf radius =
            vf_select(vf_less(vf_all(0), own.share), depth - at[listed[k]].position.z, vf_all(0)) *
            map->spread;
        vf texels = vf_clamp(radius * (1.0F / (1.3F * LAYER_TEXEL)), 0.5F,
                             (float)(1 << (levels->count - 1)));
        blur[k] = vf_from((vi)texels - (vi)vf_all(1)) * 0x1p-23F;
    }
    for (int k = 0; k < count; k++) {
        vi finer = vi_truncate(vf_max(blur[k], vf_all(0)));
        shadowed[k] =
            find_casters(map, levels->texels, own_levels(levels, finer), at[listed[k]], false)
                .share;
    }
    for (int k = 0; k < count; k++) {
        vf whole = vf_floor(blur[k]);
        vi coarser = vi_min(vi_truncate(whole) + 1, vi_all(levels->count - 1));
        vf from = vf_select(vf_less(blur[k], vf_all(0)), sunlight[listed[k]], 1.0F - shadowed[k]);
        vf to = 1.0F -
                find_casters(map, levels->texels, own_levels(levels, coarser), at[listed[k]], false)
                    .share;
        sunlight[listed[k]] = vf_select(
            lit[listed[k]], vf_clamp(from + (blur[k] - whole) * (to - from), 0, 1), vf_all(0));
    }
}

void dim_behind_glass(const shadow_map *map, batch_row position[3], const vf *cosines, int vectors,
                      vf *sunlight) {
    level_view level = one_level(&map->glass, 0);
    int listed[BATCH_VECTORS];
    for (int k = 0, count = list_facing(sunlight, vectors, listed); k < count; k++) {
        int i = listed[k];
        receiver at = {load_rows(position, i), rise_per_texel(map, cosines[i])};
        sunlight[i] *=
            vf_max(1.0F - find_casters(map, map->glass.texels, level, at, false).share, vf_all(0));
    }
}
