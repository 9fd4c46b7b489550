// Reads the shadow map, by percentage-closer filtering over four by four texels.
#include "pipeline/shadow/lookup.h"

enum { TAPS = 4 };

// A tap lies up to 2.83 texels from the point. Lifted off its face by that times the sine of the
// sun's angle to the normal, the point is nearer the sun than its own face is at every tap: no
// acne.
//
// A smooth surface made of flat faces also shadows itself where its normals still face the sun.
// Such corners are lifted farther, by how much their normal leans off the face.
v3 shadow_position(const frame_state *frame, v3 position, v3 face, v3 normal) {
    float texel = (float)frame->shadows->texel_size;
    v3 sun = v3_all(frame->lights.lamps[0].toward), slant = v3_cross(face, sun),
       lean = v3_cross(face, normal);
    vf sine = vf_sqrt(v3_dot(slant, slant)), grazing = sine * sine * sine * sine;
    // The second term is up to 8 texels, and only counts where the sun grazes the face.
    vf lift =
        2.9F * sine + 16.0F * grazing * grazing * vf_min(vf_sqrt(v3_dot(lean, lean)), vf_all(0.5F));
    v3 lifted = v3_add(position,
                       v3_add(v3_scale(face, lift * texel), v3_scale(sun, vf_all(0.25F * texel))));
    v3 found = v3_transform(frame->to_shadow, lifted);
    found.z += 2.0F; // for the rounding of depths to 16 bits
    return found;
}

// A tent two texels wide on either side, so the result changes smoothly from texel to texel.
INLINE vi first_tap(vf coordinate, int size, vf weights[TAPS]) {
    vf from_first = vf_clamp(coordinate - 1.5F, 0, (float)(size - TAPS));
    vi first = vi_truncate(from_first);
    vf fraction = from_first - vf_from(first);
    weights[0] = 1.0F - fraction;
    weights[1] = 2.0F - fraction;
    weights[2] = 1.0F + fraction;
    weights[3] = fraction;
    return first;
}

// The weights of the taps in one row that nothing is in front of. Each word holds two depths.
INLINE vf lit_in_row(const vi words[2], vi depth, const vf weights[TAPS]) {
    vf lit[TAPS];
    for (int tap = 0; tap < TAPS; tap++) {
        vi stored = (vi)((vu)words[tap / 2] >> tap % 2 * 16 & 0xffff);
        lit[tap] = vf_select(vi_less(depth, stored), vf_all(0), weights[tap]);
    }
    return (lit[0] + lit[1]) + (lit[2] + lit[3]);
}

// Where one vector's taps are, and their weights.
typedef struct taps {
    uint32_t start[LANES];
    vf across[TAPS], down[TAPS];
    int vector;
} taps;

INLINE vf filter_taps(const shadow_map *map, const taps *at, vi depth) {
    vf sum = vf_all(0);
    for (int row = 0; row < TAPS; row += 2) {
        vi words[4];
        vi_load_squares(map->depths + (ptrdiff_t)row * map->width, sizeof *map->depths, at->start,
                        (size_t)map->width * sizeof *map->depths, words);
        sum += at->down[row] * lit_in_row(words, depth, at->across);
        sum += at->down[row + 1] * lit_in_row(words + 2, depth, at->across);
    }
    return sum * (1.0F / 16);
}

// Beside the map nothing casts a shadow, so there a point counts as nearest to the sun.
INLINE vi depth_in_map(const shadow_map *map, v3 position) {
    vf margin = vf_min(vf_min(position.x, (float)map->width - position.x),
                       vf_min(position.y, (float)map->height - position.y));
    return vi_select(vf_less(margin, vf_all(TAPS / 2.0F)), vi_all(UINT16_MAX),
                     vi_truncate(vf_clamp(position.z, 0, UINT16_MAX)));
}

void sample_shadows(const shadow_map *map, batch_row position[3], int vectors, vf *sunlight) {
    taps wanted[BATCH_VECTORS];
    int count = 0;
    for (int i = 0; i < vectors; i++) {
        wanted[count].vector = i;
        count += mask_bits(vf_less(vf_all(0), sunlight[i])) != 0;
    }
    for (taps *at = wanted; at < wanted + count; at++)
        vi_store(at->start, first_tap(position[1][at->vector], map->height, at->down) * map->width +
                                first_tap(position[0][at->vector], map->width, at->across));
    for (const taps *at = wanted; at < wanted + count; at++)
        for (int i = 0; i < LANES * TAPS; i += 3) // enough of them to bring in nearly every line
            __builtin_prefetch(map->depths + (ptrdiff_t)(i % TAPS) * map->width +
                               at->start[i / TAPS]);
    for (const taps *at = wanted; at < wanted + count; at++)
        sunlight[at->vector] =
            filter_taps(map, at, depth_in_map(map, load_rows(position, at->vector)));
}
