#include "pipeline/shade/occlusion/lookup.h"

#include "pipeline/shade/halves.h"

// In cells: far enough for a surface to be out of its own blur.
#define LIFT 1.7F

// The eight points around each fragment.
typedef struct cube {
    uint32_t first[LANES];
    vh shares[3];
} cube;

INLINE vi split(vf coordinate, int size, vh *share) {
    vf within = vf_clamp(coordinate, 0, (float)size - 1.001F);
    vi whole = vi_truncate(within);
    *share = fraction_twice(within - vf_from(whole));
    return whole;
}

// The low byte of each half, or the high one, mixed over a square of points.
INLINE vh mix_square(const vi square[4], bool high, const vh shares[2]) {
    vh bytes[4];
    for (int i = 0; i < 4; i++)
        bytes[i] = high ? (vh)square[i] & 0xff00 : (vh)square[i] << 8;
    return mix_halves(mix_halves(bytes[0], bytes[1], shares[0]),
                      mix_halves(bytes[2], bytes[3], shares[0]), shares[1]);
}

void sample_occlusion(const frame_state *frame, batch_row positions[3], batch_row normals[3],
                      int vectors, batch_row openness[4]) {
    const occlusion_grid *grid = frame->lights.occlusion;
    const int size[3] = {grid->size[0], grid->size[1], grid->size[2]};
    float offset[3], scale = (float)(1 / grid->cell);
    vec3_to_floats(vec3_scale(vec3_sub(frame->view.origin, grid->corner), 1 / grid->cell), offset);
    cube cubes[BATCH_VECTORS];
    for (int i = 0; i < vectors; i++) {
        vi whole[3];
        for (int k = 0; k < 3; k++)
            whole[k] = split(positions[k][i] * scale + offset[k] + LIFT * normals[k][i], size[k],
                             &cubes[i].shares[k]);
        vi_store(cubes[i].first, (whole[2] * size[1] + whole[1]) * size[0] + whole[0]);
    }
    size_t row = (size_t)size[0] * sizeof *grid->points;
    const uint32_t *back = grid->points, *front = back + (ptrdiff_t)size[0] * size[1];
    for (int i = 0; i < vectors; i++) {
        const vh *shares = cubes[i].shares;
        vi near[4], far[4];
        if (!vi_load_shared_square(back, cubes[i].first, (size_t)size[0], near) ||
            !vi_load_shared_square(front, cubes[i].first, (size_t)size[0], far)) {
            vi_load_squares(back, sizeof *back, cubes[i].first, row, near);
            vi_load_squares(front, sizeof *front, cubes[i].first, row, far);
        }
        vu x_z = (vu)mix_halves(mix_square(near, false, shares), mix_square(far, false, shares),
                                shares[2]);
        vu y_mean = (vu)mix_halves(mix_square(near, true, shares), mix_square(far, true, shares),
                                   shares[2]);
        const float per_side = -2.0F / (508 * 256), per_mean = 1.0F / (255 * 256);
        openness[0][i] = vf_from((vi)(x_z & 0xffff) - 0x8000) * per_side;
        openness[1][i] = vf_from((vi)(y_mean & 0xffff) - 0x8000) * per_side;
        openness[2][i] = vf_from((vi)(x_z >> 16) - 0x8000) * per_side;
        openness[3][i] = 1.0F - vf_from((vi)(y_mean >> 16)) * per_mean;
    }
}
