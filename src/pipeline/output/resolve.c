// The last stage: averages each pixel's samples, and copies the tile to the picture.
#include "pipeline/output/color_buffer.h"

// In linear light, in 16-bit fixed point. A pixel whose samples are equal comes back unchanged.
INLINE vi resolve_block(const tile_grid *grid, const sample_buffer *pixels, int block, bool opaque,
                        int samples) {
    vh red_blue = vh_all(0), green = vh_all(0);
    vi alpha = vi_all(samples / 2);
    int shift = __builtin_ctz((unsigned)samples) - 1; // the sums hold twice the mean
    for (int sample = 0; sample < samples; sample++) {
        vi own = pixels->at[color_index(grid, block, sample)];
        red_blue += decode_srgb(((vh)own & 0xff) << FIXED_BITS) >> shift;
        green += decode_srgb((vh)own >> 8 << FIXED_BITS) >> shift;
        alpha += (vi)((vu)own >> 24);
    }
    uint16_t rounded_off = (uint16_t)(samples / 2);
    fixed_color mean = {(red_blue + rounded_off) >> 1, (green + rounded_off) >> 1};
    vi color = encode_opaque(light_of(mean, true, (float[]){1, 1, 1}));
    return opaque ? color : (color & 0xffffff) | alpha >> (shift + 1) << 24;
}

INLINE void resolve_blocks(const tile_grid *grid, color_buffer *colors, bool opaque, int samples) {
    for (int i = 0, count = colors->split.count; samples > 1 && i < count; i++) {
        int block = colors->split.blocks[i];
        colors->pixels.at[block] = resolve_block(grid, &colors->pixels, block, opaque, samples);
    }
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

static void finish_colors(const tile_grid *grid, color_buffer *colors, int blocks) {
    const frame_state *frame = grid->frame;
    bool transparent = frame->params.background == RST_BACKGROUND_TRANSPARENT;
    bool swapped = rst_image_order(frame->image) == RST_PIXELS_BGRA;
    if (transparent)
        resolve_blocks(grid, colors, false, grid->samples);
    else
        FOR_SAMPLES(grid, resolve_blocks, grid, colors, true);
    for (int block = 0; (transparent || swapped || frame->params.draw_count) && block < blocks;
         block++) {
        vi pixels = colors->pixels.at[block];
        pixels = transparent ? unpremultiply(pixels) : pixels | ~0xffffff;
        colors->pixels.at[block] = swapped ? swap_red_and_blue(pixels) : pixels;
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
void write_pixels(const tile_grid *grid, color_buffer *colors, int rows) {
    const frame_state *frame = grid->frame;
    finish_colors(grid, colors, rows * BLOCK_COLUMNS);
    rst_rect area = grid->area;
    for (int top = 0; top < area.height; top += BLOCK_HEIGHT) {
        int row = top / BLOCK_HEIGHT < rows ? top / BLOCK_HEIGHT : rows - 1;
        const vi *blocks = &colors->pixels.at[row * BLOCK_COLUMNS];
        int height = area.height - top < BLOCK_HEIGHT ? area.height - top : BLOCK_HEIGHT;
        bool whole_lines = area.width == TILE_WIDTH && height == BLOCK_HEIGHT;
        uint32_t *lines[BLOCK_HEIGHT] = {0};
        for (int y = 0; y < height; y++) {
            lines[y] =
                (uint32_t *)rst_image_row(frame->image, area.y + top + y - frame->params.region_y) +
                (area.x - frame->params.region_x);
            whole_lines &= (uintptr_t)lines[y] % CACHE_LINE == 0;
        }
        if (whole_lines)
            stream_rows(lines, blocks);
        for (int y = 0; !whole_lines && y < height; y++)
            copy_row(lines[y], blocks, y, area.width);
    }
    finish_streaming();
}
