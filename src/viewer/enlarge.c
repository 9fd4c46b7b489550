// The filter is split in two. Each source row is widened once, which takes a look-up for each
// pixel; each target row then mixes two widened rows, which the compiler turns into vector code.
// The work is cut into tiles, so that those rows fit on the stack.
#include "viewer/enlarge.h"

enum { TILE_WIDTH = 1024, TILE_HEIGHT = 64 };

typedef struct enlargement {
    const canvas *target, *source;
    int tile_columns;
} enlargement;

// A place between two source pixels.
typedef struct tap {
    int first, second;
    uint16_t weight; // of the second, out of 256
} tap;

static tap tap_at(int index, int target_size, int source_size) {
    int64_t position = (2 * (int64_t)index + 1) * source_size * 128 / target_size - 128;
    if (position < 0)
        position = 0;
    int first = (int)(position / 256);
    return (tap){first, first + 1 < source_size ? first + 1 : first, (uint16_t)(position % 256)};
}

// Byte by byte in 16 bits, which every processor's vectors can multiply.
static void mix_rows(uint32_t *restrict mixed, const uint32_t *first, const uint32_t *second,
                     const uint16_t *weights, int count) {
    const uint8_t *a = (const uint8_t *)first, *b = (const uint8_t *)second;
    uint8_t *bytes = (uint8_t *)mixed;
    for (int i = 0; i < 4 * count; i++)
        bytes[i] = (uint16_t)(a[i] * 256 + (b[i] - a[i]) * weights[i] + 128) >> 8;
}

typedef struct column_taps {
    int count;
    int first[TILE_WIDTH], second[TILE_WIDTH];
    uint16_t weights[4 * TILE_WIDTH];
} column_taps;

static void widen(uint32_t *wide, const uint32_t *row, const column_taps *columns) {
    uint32_t first[TILE_WIDTH], second[TILE_WIDTH];
    for (int x = 0; x < columns->count; x++) {
        first[x] = row[columns->first[x]];
        second[x] = row[columns->second[x]];
    }
    mix_rows(wide, first, second, columns->weights, columns->count);
}

static void enlarge_tile(void *context, size_t index, int thread) {
    (void)thread;
    const enlargement *job = context;
    const canvas *target = job->target, *source = job->source;
    int left = (int)(index % job->tile_columns) * TILE_WIDTH;
    int top = (int)(index / job->tile_columns) * TILE_HEIGHT;

    column_taps columns;
    columns.count = target->width - left < TILE_WIDTH ? target->width - left : TILE_WIDTH;
    for (int x = 0; x < columns.count; x++) {
        tap column = tap_at(left + x, target->width, source->width);
        columns.first[x] = column.first;
        columns.second[x] = column.second;
        for (int channel = 0; channel < 4; channel++)
            columns.weights[4 * x + channel] = column.weight;
    }

    uint32_t wide[2][TILE_WIDTH]; // the last even and the last odd source row
    uint16_t weights[4 * TILE_WIDTH];
    int next_row = tap_at(top, target->height, source->height).first;
    for (int y = top; y < top + TILE_HEIGHT && y < target->height; y++) {
        tap row = tap_at(y, target->height, source->height);
        for (; next_row <= row.second; next_row++)
            widen(wide[next_row % 2], canvas_row(source, next_row), &columns);
        for (int i = 0; i < 4 * columns.count; i++)
            weights[i] = row.weight;
        mix_rows(canvas_row(target, y) + left, wide[row.first % 2], wide[row.second % 2], weights,
                 columns.count);
    }
}

void enlarge(thread_pool *pool, const canvas *target, const canvas *source) {
    enlargement job = {target, source, (target->width + TILE_WIDTH - 1) / TILE_WIDTH};
    size_t tile_rows = (size_t)(target->height + TILE_HEIGHT - 1) / TILE_HEIGHT;
    rst_pool_run(pool, job.tile_columns * tile_rows, enlarge_tile, &job);
}
