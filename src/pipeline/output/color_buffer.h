// A tile's colours. As in the z-buffer, a block without an edge is kept once for all its samples.
#ifndef PIPELINE_COLOR_BUFFER_H
#define PIPELINE_COLOR_BUFFER_H

#include "pipeline/grid.h"
#include "pipeline/output/color.h"

enum { COLOR_PADDING = 10 }; // vectors that keep a block's samples out of each other's cache sets

// One number for each sample. All first samples come first, which in the end are the picture.
typedef struct sample_buffer {
    _Alignas(CACHE_LINE) vi at[TILE_SAMPLES / LANES + COLOR_PADDING * MAX_SAMPLES];
} sample_buffer;

INLINE int color_index(const tile_grid *grid, int block, int sample) {
    return sample * (grid->blocks + COLOR_PADDING) + block;
}

// Linear red, green, blue and alpha.
typedef struct light_buffer {
    sample_buffer channel[4];
} light_buffer;

INLINE rgba load_light(const light_buffer *from, int index) {
    const sample_buffer *channel = from->channel;
    return (rgba){{(vf)channel[0].at[index], (vf)channel[1].at[index], (vf)channel[2].at[index]},
                  (vf)channel[3].at[index]};
}

INLINE void store_light(light_buffer *to, int index, rgba color) {
    to->channel[0].at[index] = (vi)color.rgb.x;
    to->channel[1].at[index] = (vi)color.rgb.y;
    to->channel[2].at[index] = (vi)color.rgb.z;
    to->channel[3].at[index] = (vi)color.alpha;
}

typedef struct color_buffer {
    sample_buffer pixels;       // sRGB, premultiplied by alpha
    bool is_split[TILE_BLOCKS]; // else a block has only its first sample
    block_list split;
    light_buffer linear; // the same before tone mapping, where the frame has that output
} color_buffer;

INLINE void mark_split(color_buffer *colors, int block) {
    colors->is_split[block] = true;
    colors->split.blocks[colors->split.count++] = block;
}

// Copies a block's first sample to the others.
INLINE void spread_samples(const tile_grid *grid, sample_buffer *buffers, int count, int block) {
    for (int i = 0; i < count; i++)
        for (int sample = 1; sample < grid->samples; sample++)
            buffers[i].at[color_index(grid, block, sample)] = buffers[i].at[block];
}

INLINE void split_colors(const tile_grid *grid, color_buffer *colors, int block) {
    if (colors->is_split[block] || grid->samples == 1)
        return;
    mark_split(colors, block);
    spread_samples(grid, &colors->pixels, 1, block);
    if (grid->frame->params.outputs.linear)
        spread_samples(grid, colors->linear.channel, 4, block);
}

// resolve.c: averages each pixel's samples, and copies the tile to the picture. Where `rows` of
// blocks are not enough for that, the last is repeated.
#define write_pixels PER_ISA(write_pixels)
void write_pixels(const tile_grid *grid, color_buffer *colors, int rows);

#endif
