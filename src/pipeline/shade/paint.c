// Finds the blocks of a tile that show the background, and colours them.
#include "pipeline/shade/shade.h"

// The batch holds the centres of so many blocks.
INLINE void paint_batch(tile_state *tile, const int *blocks, int count, int samples) {
    tile->batch.count = count * LANES;
    shade_background(tile->frame, &tile->batch);
    for (int i = 0; i < count; i++)
        for (int sample = 0; sample < samples; sample++)
            tile->color[blocks[i] * samples + sample] = tile->batch.pixels[i];
}

INLINE void paint_blocks(tile_state *tile, bool everywhere, int samples) {
    bool varies = tile->frame->lights.background_varies;
    vi plain = vi_all((int32_t)tile->frame->background);
    int count = 0, batched[BATCH_VECTORS], waiting = 0;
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
        if (!varies) {
            for (int sample = 0; sample < samples; sample++)
                tile->color[block * samples + sample] = plain;
            continue;
        }
        tile->batch.x[waiting] =
            vf_from(block_x((unsigned)block) + (tile->corner_x + SUBPIXELS / 2));
        tile->batch.y[waiting] =
            vf_from(block_y((unsigned)block) + (tile->corner_y + SUBPIXELS / 2));
        batched[waiting++] = block;
        if (waiting == BATCH_VECTORS) {
            paint_batch(tile, batched, waiting, samples);
            waiting = 0;
        }
    }
    if (waiting)
        paint_batch(tile, batched, waiting, samples);
    tile->block_count = count;
}

void paint_background(tile_state *tile, bool everywhere) {
    if (tile->samples == 1)
        paint_blocks(tile, everywhere, 1);
    else
        paint_blocks(tile, everywhere, tile->samples);
}
