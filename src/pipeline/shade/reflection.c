// Reads an environment's levels: two of them, and four texels from each.
#include "pipeline/shade/light.h"
#include "pipeline/shade/surroundings.h"
#include "scene/environment/environment.h"

// Where a vector of fragments finds its texels in one level.
typedef struct texel_square {
    uint32_t first[LANES];
    vf right, lower, weight;
} texel_square;

INLINE vf with_sign_of(vf size, vf sign) {
    return (vf)((vi)size ^ ((vi)sign & INT32_MIN));
}

// The place of a direction in an octahedral map, from 0 to just under 1.
INLINE void unfold(v3 d, vf *u, vf *v) {
    vf scale = 0.5F / (vf_abs(d.x) + vf_abs(d.y) + vf_abs(d.z));
    vf below = vf_max(-d.y, vf_all(0));
    *u = vf_clamp(0.5F + (d.x + with_sign_of(below, d.x)) * scale, 0, 0.99999F);
    *v = vf_clamp(0.5F + (d.z + with_sign_of(below, d.z)) * scale, 0, 0.99999F);
}

INLINE void locate(texel_square *at, const rst_environment *map, vi level, vf u, vf v, vf weight) {
    vf size = vf_lookup8(map->level_size, level), x = u * size, y = v * size;
    vi column = vi_truncate(x), row = vi_truncate(y);
    vi_store(at->first,
             vi_lookup16(map->level_start, level) +
                 vi_dot_halves(column | row << 16, vi_all(1 | (int32_t)map->row_length << 16)));
    at->right = x - vf_from(column);
    at->lower = y - vf_from(row);
    at->weight = weight;
}

// The mantissas stay where they are in the word, and the caller shifts their sums.
INLINE v3 add_texel(v3 sum, vi texel, vf weight) {
    const int32_t mantissa = (1 << MANTISSA_BITS) - 1;
    vf scale = weight * (vf)(((vi)((vu)texel >> 27) + (127 - EXPONENT_BIAS)) << 23);
    return v3_add(
        sum, v3_scale((v3){vf_from(texel & mantissa), vf_from(texel & mantissa << MANTISSA_BITS),
                           vf_from(texel & mantissa << 2 * MANTISSA_BITS)},
                      scale));
}

INLINE v3 add_level(v3 sum, const rst_environment *map, const texel_square *at) {
    vi texels[4];
    vi_load_squares(map->texels, sizeof *map->texels, at->first,
                    map->row_length * sizeof *map->texels, texels);
    vf lower = at->weight * at->lower, upper = at->weight - lower;
    sum = add_texel(sum, texels[0], upper - upper * at->right);
    sum = add_texel(sum, texels[1], upper * at->right);
    sum = add_texel(sum, texels[2], lower - lower * at->right);
    return add_texel(sum, texels[3], lower * at->right);
}

// Between two levels by the `roughness`, or if that is NULL from the `only_level`.
INLINE void read_map(const surroundings *around, batch_row directions[3], const vf *roughness,
                     int only_level, int vectors, batch_row light[3]) {
    const rst_environment *map = around->map;
    texel_square sharper[BATCH_VECTORS], softer[BATCH_VECTORS];
    for (int i = 0; i < vectors; i++) {
        v3 d = load_rows(directions, i);
        vf u, v, level = vf_all((float)only_level);
        unfold((v3){row_times_direction(around->to_map[0], d),
                    row_times_direction(around->to_map[1], d),
                    row_times_direction(around->to_map[2], d)},
               &u, &v);
        if (roughness)
            level = vf_clamp(roughness[i], 0, 0.99999F) * (ENVIRONMENT_LEVELS - 1);
        vi whole = vi_truncate(level);
        vf share = level - vf_from(whole);
        locate(&sharper[i], map, whole, u, v, 1.0F - share);
        if (roughness)
            locate(&softer[i], map, whole + 1, u, v, share);
    }
    float unit = map->unit * around->brightness;
    const float units[3] = {unit, unit / (1 << MANTISSA_BITS), unit / (1 << 2 * MANTISSA_BITS)};
    for (int i = 0; i < vectors; i++) {
        v3 sum = add_level((v3){0}, map, &sharper[i]);
        if (roughness)
            sum = add_level(sum, map, &softer[i]);
        store_rows(light, i, v3_multiply(sum, v3_all(units)));
    }
}

void reflect_surroundings(const surroundings *around, batch_row rows[3], const vf *roughness,
                          int vectors) {
    if (!around->map) // ambient light is as smooth as can be already
        for (int i = 0; i < vectors; i++)
            store_rows(rows, i, irradiance(around, v3_normalize(load_rows(rows, i))));
    else if (roughness)
        read_map(around, rows, roughness, 0, vectors, rows);
    else
        read_map(around, rows, NULL, 0, vectors, rows);
}

// At a roughness of 1, the lobe that blurs the map is the cosine.
void find_irradiance(const lighting *lights, batch_row normals[3], int vectors,
                     batch_row light[3]) {
    const surroundings around = lights->around;
    if (!around.harsh) {
        for (int i = 0; i < vectors; i++)
            store_rows(light, i, irradiance(&around, load_rows(normals, i)));
        return;
    }
    read_map(&around, normals, NULL, ENVIRONMENT_LEVELS - 1, vectors, light);
    for (int i = 0; i < vectors; i++)
        store_rows(light, i,
                   v3_add(load_rows(light, i), ambient_light(lights, load_rows(normals, i))));
}
