// How a tile's pixels are laid out. A tile is the part of the picture that one thread takes through
// all stages, within its cache. It is cut into blocks: a block is four pixels wide, and as many
// rows high as make one vector.
#ifndef PIPELINE_GRID_H
#define PIPELINE_GRID_H

#include "pipeline/kernels.h"
#include "pipeline/samples.h"
#include "simd/simd.h"

enum {
    BLOCK_WIDTH = 4,
    BLOCK_HEIGHT = LANES / BLOCK_WIDTH,
    BLOCK_COLUMNS = TILE_WIDTH / BLOCK_WIDTH,
    TILE_BLOCKS = TILE_WIDTH * TILE_MAX_HEIGHT / LANES,
    TILE_VECTORS = TILE_SAMPLES / LANES / BLOCK_COLUMNS * (BLOCK_COLUMNS + 1), // see first_vector
    CACHE_LINE = 64,
    NONE = -1,
};

// What every stage reads, and none changes.
typedef struct tile_grid {
    const frame_state *frame;
    rst_rect area;              // in the frame
    int32_t corner_x, corner_y; // its top left corner, in subpixels from the viewport's centre
    int blocks, samples;
    const uint8_t (*offsets)[2]; // of the samples from a pixel's top left corner, in subpixels
    // The pixels' centres in each column and row of blocks, in subpixels from the viewport's.
    vi center_x[BLOCK_COLUMNS], center_y[TILE_BLOCKS / BLOCK_COLUMNS];
} tile_grid;

// Calls `function` with the number of samples as its last argument, which is a constant in the
// usual cases, so that its loops over them unroll.
#define FOR_SAMPLES(grid, function, ...)               \
    ((grid)->samples == 1   ? function(__VA_ARGS__, 1) \
     : (grid)->samples == 4 ? function(__VA_ARGS__, 4) \
                            : function(__VA_ARGS__, (grid)->samples))

// Where a sample is, as a constant where `samples` is one.
INLINE const uint8_t *sample_offset(const tile_grid *grid, int sample, int samples) {
    return samples == 1   ? ONE_SAMPLE[0]
           : samples == 4 ? FOUR_SAMPLES[sample]
                          : grid->offsets[sample];
}

// Where a block's samples begin in a buffer that has a vector for each. A spare block after each
// row keeps the blocks of a column out of each other's cache sets.
INLINE unsigned first_vector(unsigned block, int samples) {
    return (block + block / BLOCK_COLUMNS) * (unsigned)samples;
}

// Each lane's column and row within its block.
INLINE vi lane_columns(void) {
    return vi_lanes() % BLOCK_WIDTH;
}

INLINE vi lane_rows(void) {
    return vi_lanes() / BLOCK_WIDTH;
}

INLINE vi centers_x(const tile_grid *grid, unsigned block) {
    return grid->center_x[block % BLOCK_COLUMNS];
}

INLINE vi centers_y(const tile_grid *grid, unsigned block) {
    return grid->center_y[block / BLOCK_COLUMNS];
}

// A pixel's number is its block's times LANES, plus its lane. These give its column and row.
#define PIXEL_COLUMN(pixel) ((pixel) / LANES % BLOCK_COLUMNS * BLOCK_WIDTH + (pixel) % BLOCK_WIDTH)
#define PIXEL_ROW(pixel) \
    ((pixel) / (LANES * BLOCK_COLUMNS) * BLOCK_HEIGHT + (pixel) % LANES / BLOCK_WIDTH)

// Copies one row of pixels out of a row of blocks.
INLINE void copy_row(void *row_start, const vi *blocks, int row, int width) {
    const uint32_t *from = (const uint32_t *)blocks + (ptrdiff_t)row * BLOCK_WIDTH;
    uint32_t *to = row_start;
    int x = 0;
    for (; x + BLOCK_WIDTH <= width; x += BLOCK_WIDTH, from += LANES)
        memcpy(to + x, from, BLOCK_WIDTH * sizeof *from);
    if (x < width)
        memcpy(to + x, from, (size_t)(width - x) * sizeof *from);
}

INLINE void prefetch_bytes(const void *start, size_t bytes) {
#pragma GCC unroll 16
    for (size_t i = 0; i < bytes; i += CACHE_LINE)
        __builtin_prefetch((const char *)start + i);
}

// What the vertex stage and the rasterizer read of a cluster.
INLINE void prefetch_geometry(const cluster *part) {
    prefetch_bytes(part->position, 3 * sizeof *part->position);
    prefetch_bytes(part->corners, 3 * sizeof *part->corners);
}

// Some of a tile's blocks.
typedef struct block_list {
    int32_t blocks[TILE_BLOCKS + LANES];
    int count;
} block_list;

// Adds the chosen ones of LANES blocks in a row.
INLINE void add_blocks(block_list *list, int first, unsigned lanes) {
    vi_store(list->blocks + list->count, vi_compress(lanes, first + vi_lanes()));
    list->count += count_lanes(lanes);
}

// Makes room in one of a worker's arrays. Without memory it notes that, and returns NULL. The
// limits keep ids and indices within 32 bits.
static inline void *room_in(worker *self, int array, size_t count, size_t size, size_t kept) {
    scratch *buffer = &self->arrays[array];
    size_t limit = array == ARRAY_CLUSTERS ? INT32_MAX / CLUSTER_TRIANGLES : INT32_MAX;
    if (count < limit && buffer->memory && count * size <= buffer->size)
        return buffer->memory;
    void *memory = count < limit ? rst_scratch_reserve(buffer, count, size, kept) : NULL;
    self->out_of_memory |= !memory;
    return memory;
}

#endif
