// What shows where nothing is drawn: one colour, or a sky that follows the camera.
#include "pipeline/output/color.h"
#include "pipeline/shade/light.h"
#include "pipeline/tile.h"

// A parallel view has no horizon, and gets the sky of a slight downward look all over.
#define PARALLEL_ELEVATION (-0.3F)

static vi sky_pixels(const tile_state *tile, unsigned block) {
    static const float zenith[3] = {0.24F, 0.45F, 0.78F}, horizon[3] = {0.74F, 0.81F, 0.89F};
    static const float nadir[3] = {0.25F, 0.28F, 0.34F};
    const frame_state *frame = tile->frame;
    vf elevation = vf_all(PARALLEL_ELEVATION);
    if (!frame->view.parallel) {
        v3 ray = eye_ray(&frame->view, vf_from(block_x(block) + (tile->corner_x + SUBPIXELS / 2)),
                         vf_from(block_y(block) + (tile->corner_y + SUBPIXELS / 2)));
        elevation = -row_times_direction(frame->lights.up, ray) / vf_sqrt(v3_dot(ray, ray));
    }
    // The haze is full at the horizon, where its slope is 0, and thins out above and below.
    vf squared = elevation * elevation, haze = (1.0F - squared) / (1.0F + 7.0F * squared);
    v3 clear = v3_select(vf_less(elevation, vf_all(0)), v3_all(nadir), v3_all(zenith));
    return display_pixels(v3_add(clear, v3_scale(v3_sub(v3_all(horizon), clear), haze)));
}

INLINE void paint_blocks(tile_state *tile, bool everywhere, int samples) {
    bool sky = tile->frame->params.background == RST_BACKGROUND_SKY;
    vi plain = vi_all((int32_t)tile->frame->background);
    int count = 0;
    for (int block = 0, blocks = tile->block_rows * BLOCK_COLUMNS; block < blocks; block++) {
        vi any_empty = vi_all(everywhere ? NONE : 0), all_empty = vi_all(NONE);
        for (int sample = 0; !everywhere && sample < samples; sample++) {
            any_empty |= tile->ids[block * samples + sample];
            all_empty &= tile->ids[block * samples + sample];
        }
        tile->blocks[count] = (uint16_t)block;
        count += mask_bits(vi_negative(all_empty)) != ALL_LANES;
        if (!mask_bits(vi_negative(any_empty)))
            continue;
        vi pixels = sky ? sky_pixels(tile, (unsigned)block) : plain;
        for (int sample = 0; sample < samples; sample++)
            tile->color[block * samples + sample] = pixels;
    }
    tile->block_count = count;
}

void paint_background(tile_state *tile, bool everywhere) {
    if (tile->samples == 1)
        paint_blocks(tile, everywhere, 1);
    else
        paint_blocks(tile, everywhere, tile->samples);
}
