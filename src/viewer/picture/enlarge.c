// The filter is split in two. Each source row is widened once, which takes a look-up for each
// pixel; each target row then mixes two widened rows. The work is cut into tiles, so that those
// rows fit on the stack.
#include "viewer/picture/enlarge.h"

#include <string.h>

enum { TILE_WIDTH = 512, TILE_HEIGHT = 64, LANES = 4 };

// Four pixels. As pairs of 16 bits, which every processor's vectors can multiply, the low bytes are
// blue and red, and the high ones green and alpha.
typedef uint32_t pixels __attribute__((vector_size(4 * LANES)));
typedef uint16_t pairs __attribute__((vector_size(4 * LANES)));

typedef struct enlargement {
    const canvas *target, *source;
    enlarging how;
    int tile_columns;
} enlargement;

// A place between two source pixels.
typedef struct tap {
    int first, second;
    uint16_t weight; // of the second, out of 256
} tap;

typedef struct column_taps {
    int groups; // of LANES
    tap taps[TILE_WIDTH];
    pairs weights[TILE_WIDTH / LANES];
} column_taps;

static tap tap_at(double position, int source_size, double steepness) {
    int first = position > 0 ? (int)position : 0, last = source_size - 1;
    double share = (position - first - 0.5) * steepness + 0.5;
    if (first >= last)
        return (tap){last, last, 0};
    return (tap){first, first + 1, (uint16_t)(share < 0 ? 0 : share > 1 ? 256 : 256 * share)};
}

static tap row_tap(const enlargement *job, int y) {
    int rows = job->source->height;
    return tap_at(source_position(y, job->target->height, rows, job->how.jitter.y), rows,
                  job->how.steepness);
}

static pairs mix(pairs a, pairs b, pairs weight) {
    pairs low = (a & 0xff) * (256 - weight) + (b & 0xff) * weight + 128;
    pairs high = (a >> 8) * (256 - weight) + (b >> 8) * weight + 128;
    return low >> 8 | (high & 0xff00);
}

static void widen(pairs *wide, const uint32_t *row, const column_taps *columns) {
    for (int group = 0; group < columns->groups; group++) {
        const tap *at = &columns->taps[group * LANES];
        pixels first = {row[at[0].first], row[at[1].first], row[at[2].first], row[at[3].first]};
        pixels second = {row[at[0].second], row[at[1].second], row[at[2].second],
                         row[at[3].second]};
        wide[group] = mix((pairs)first, (pairs)second, columns->weights[group]);
    }
}

static void enlarge_tile(void *context, size_t index, int thread) {
    (void)thread;
    const enlargement *job = context;
    const canvas *target = job->target, *source = job->source;
    enlarging how = job->how;
    int left = (int)(index % job->tile_columns) * TILE_WIDTH;
    int top = (int)(index / job->tile_columns) * TILE_HEIGHT;
    int width = target->width - left < TILE_WIDTH ? target->width - left : TILE_WIDTH;

    column_taps columns = {.groups = (width + LANES - 1) / LANES};
    for (int x = 0; x < width; x++) {
        columns.taps[x] =
            tap_at(source_position(left + x, target->width, source->width, how.jitter.x),
                   source->width, how.steepness);
        columns.weights[x / LANES][x % LANES * 2] = columns.taps[x].weight;
        columns.weights[x / LANES][x % LANES * 2 + 1] = columns.taps[x].weight;
    }

    pairs wide[2][TILE_WIDTH / LANES] = {0}; // the last even and the last odd source row
    pairs mixed[TILE_WIDTH / LANES];
    int next_row = row_tap(job, top).first;
    for (int y = top; y < top + TILE_HEIGHT && y < target->height; y++) {
        tap row = row_tap(job, y);
        for (; next_row <= row.second; next_row++)
            widen(wide[next_row % 2], canvas_row(source, next_row), &columns);
        const pairs *above = wide[row.first % 2], *below = wide[row.second % 2];
        for (int group = 0; group < columns.groups; group++)
            mixed[group] = mix(above[group], below[group], (pairs){0} + row.weight);
        memcpy(canvas_row(target, y) + left, mixed, width * sizeof(uint32_t));
    }
}

void enlarge(thread_pool *pool, const canvas *target, const canvas *source, enlarging how) {
    enlargement job = {target, source, how, (target->width + TILE_WIDTH - 1) / TILE_WIDTH};
    size_t tile_rows = (size_t)(target->height + TILE_HEIGHT - 1) / TILE_HEIGHT;
    rst_pool_run(pool, job.tile_columns * tile_rows, enlarge_tile, &job);
}
