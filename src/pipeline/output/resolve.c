// The last stage: averages each pixel's samples, and copies the tile to the picture.
#include "pipeline/output/color.h"
#include "pipeline/tile.h"

// In linear light. Equal samples come back unchanged, so blocks without an edge can be skipped.
INLINE vi resolve_samples(const vi *samples, int count) {
    vi differences = vi_all(0);
    for (int i = 1; i < count; i++)
        differences |= samples[i] ^ samples[0];
    if (mask_bits(vi_equal(differences, vi_all(0))) == ALL_LANES)
        return samples[0];
    rgba sum = decode_pixels(samples[0]);
    for (int i = 1; i < count; i++) {
        rgba sample = decode_pixels(samples[i]);
        sum = (rgba){v3_add(sum.rgb, sample.rgb), sum.alpha + sample.alpha};
    }
    vf share = vf_all(1 / (float)count);
    return encode_pixels((rgba){v3_scale(sum.rgb, share), sum.alpha * share});
}

INLINE vi unpremultiply(vi pixels) {
    vi alpha = (vi)((vu)pixels >> 24);
    vmask opaque = vi_equal(alpha, vi_all(0xff)), clear = vi_equal(alpha, vi_all(0));
    if (mask_bits(opaque | clear) != ALL_LANES) {
        rgba color = decode_pixels(pixels);
        pixels = encode_pixels((rgba){v3_scale(color.rgb, 1.0F / color.alpha), color.alpha});
    }
    return vi_select(clear, vi_all(0), pixels);
}

INLINE vi swap_red_and_blue(vi pixels) {
    return (pixels & ~0xff00ff) | (pixels >> 16 & 0xff) | (pixels & 0xff) << 16;
}

// Leaves one vector for each block at the front of the colour buffer.
static void finish_colors(tile_state *tile) {
    const frame_state *frame = tile->frame;
    bool transparent = frame->params.background == RST_BACKGROUND_TRANSPARENT;
    bool swapped = rst_image_order(frame->image) == RST_PIXELS_BGRA;
    int samples = tile->samples;
    if (samples == 1 && !transparent && !swapped && !frame->params.draw_count)
        return;
    for (int block = 0, blocks = tile->block_rows * BLOCK_COLUMNS; block < blocks; block++) {
        vi pixels = resolve_samples(&tile->color[block * samples], samples);
        pixels = transparent ? unpremultiply(pixels) : pixels | ~0xffffff;
        tile->color[block] = swapped ? swap_red_and_blue(pixels) : pixels;
    }
}

// A square of blocks, as many as a block has rows, is also a vector of pixels from each of those
// rows.
INLINE void stream_rows(uint32_t *const rows[BLOCK_HEIGHT], const vi *blocks) {
    for (int x = 0; x < TILE_WIDTH; x += LANES) {
        vi lines[BLOCK_HEIGHT];
        vi_transpose_quads(blocks + x / BLOCK_WIDTH, lines);
        for (int y = 0; y < BLOCK_HEIGHT; y++)
            vi_stream(rows[y] + x, lines[y]);
    }
}

// Whole cache lines go straight to memory. An ordinary store would first fetch the line, often from
// the core that last read the picture.
void write_pixels(tile_state *tile) {
    const frame_state *frame = tile->frame;
    finish_colors(tile);
    rst_rect area = tile->area;
    for (int top = 0; top < area.height; top += BLOCK_HEIGHT) {
        int row = top / BLOCK_HEIGHT < tile->block_rows ? top / BLOCK_HEIGHT : tile->block_rows - 1;
        const vi *blocks = &tile->color[row * BLOCK_COLUMNS];
        int height = area.height - top < BLOCK_HEIGHT ? area.height - top : BLOCK_HEIGHT;
        bool whole_lines = area.width == TILE_WIDTH && height == BLOCK_HEIGHT;
        uint32_t *rows[BLOCK_HEIGHT] = {0};
        for (int y = 0; y < height; y++) {
            rows[y] =
                (uint32_t *)rst_image_row(frame->image, area.y + top + y - frame->params.region_y) +
                (area.x - frame->params.region_x);
            whole_lines &= (uintptr_t)rows[y] % CACHE_LINE == 0;
        }
        if (whole_lines)
            stream_rows(rows, blocks);
        for (int y = 0; !whole_lines && y < height; y++)
            copy_row(rows[y], blocks, y, area.width);
    }
    finish_streaming();
}
