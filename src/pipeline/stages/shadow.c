// Reads the shadow map, by percentage-closer filtering over four by four texels.
#include "pipeline/stages/shade.h"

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

void sample_shadows(const shadow_map *map, batch_row position[3], int vectors, vf *sunlight) {
    uint32_t starts[BATCH_VECTORS][LANES];
    vf across[BATCH_VECTORS][TAPS], down[BATCH_VECTORS][TAPS];
    for (int i = 0; i < vectors; i++)
        vi_store(starts[i], first_tap(position[1][i], map->height, down[i]) * map->width +
                                first_tap(position[0][i], map->width, across[i]));
    for (int i = 0; i < vectors; i++) {
        vi depth = vi_truncate(vf_clamp(position[2][i], 0, UINT16_MAX));
        vf sum = vf_all(0);
        for (int row = 0; row < TAPS; row += 2) {
            vi words[4];
            vi_load_squares(map->depths + (ptrdiff_t)row * map->width, sizeof *map->depths,
                            starts[i], (size_t)map->width * sizeof *map->depths, words);
            sum += down[i][row] * lit_in_row(words, depth, across[i]);
            sum += down[i][row + 1] * lit_in_row(words + 2, depth, across[i]);
        }
        sunlight[i] = sum * (1.0F / 16);
    }
}
