// Carries shadows through the grid, slice by slice. For one direction, what a point finds hidden is
// what the point one slice further that way finds, a little faded, plus the surface in between.
// That point lies between four others, and mixing them widens each shadow as it goes.
//
// The directions that leave a cube through one face are swept together. Each point sums them as the
// first two bands of spherical harmonics, which is enough to make a plane open and a crease half
// so.
#include "pipeline/shade/occlusion/occlusion.h"

#include "base/exact_math.h"
#include "simd/simd.h"

enum { MOST_DIRECTIONS = 16, HALVES = 2 * LANES, STEP_ONE = 12 };

typedef int16_t signed_halves __attribute__((vector_size(sizeof(vh))));

// Its numbers are the same in every half of a vector, and but for the step, fractions of 65536.
typedef struct direction {
    vh mix[4];       // of the four points in the slice before, with the fading
    vh step[3];      // from slice to slice: across, down and onward, in STEP_ONE
    vh length;       // half that of the step
    vh weights[4];   // in the sums
    ptrdiff_t ahead; // to the first of the four
} direction;

// The way through the grid from one of its faces. A slice is kept with an empty border.
typedef struct sweep {
    direction directions[MOST_DIRECTIONS];
    int direction_count;
    int width, height, depth;
    ptrdiff_t start, across, down, onward; // in the grid
    ptrdiff_t row_length, slice_length;
    uint16_t *hidden[2]; // a slice for each direction, in turn the last and the next
    const density *points;
    int axes[3]; // across, down and onward
    uint64_t *sums;
    int next, end; // slices
} sweep;

static vh fraction(double value) {
    return vh_all((uint16_t)(value * 65535 + 0.5));
}

static void aim(sweep *made, const sweep_params *params, int sign) {
    const int *axes = made->axes;
    int slopes = params->slopes;
    made->direction_count = slopes * slopes;
    double lengths[MOST_DIRECTIONS], slope[MOST_DIRECTIONS][2], total = 0;
    for (int i = 0; i < made->direction_count; i++) {
        int column = i % slopes, row = i / slopes;
        slope[i][0] = (2.0 * column + 1) / slopes - 1;
        slope[i][1] = (2.0 * row + 1) / slopes - 1;
        lengths[i] = vec3_length(vec3(slope[i][0], slope[i][1], 1));
        total += 6 / (lengths[i] * lengths[i] * lengths[i]);
    }
    for (int i = 0; i < made->direction_count; i++) {
        direction *d = &made->directions[i];
        double length = lengths[i], weight = 1 / (length * length * length) / total;
        double kept = rst_exp2(-1.4427 * length / params->reach);
        double left = floor(slope[i][0]), top = floor(slope[i][1]);
        double right = slope[i][0] - left, lower = slope[i][1] - top;
        for (int corner = 0; corner < 4; corner++)
            d->mix[corner] = fraction(kept * (corner & 1 ? right : 1 - right) *
                                      (corner & 2 ? lower : 1 - lower));
        d->ahead = (ptrdiff_t)top * made->row_length + (ptrdiff_t)left;
        d->length = fraction(length / 2);
        const double toward[3] = {slope[i][0] / length, slope[i][1] / length, sign / length};
        for (int k = 0; k < 3; k++) {
            d->step[k] = vh_all((uint16_t)(int)floor(toward[k] * length * STEP_ONE + 0.5));
            d->weights[axes[k]] = fraction(weight * (1 + toward[k]) / 2);
        }
        d->weights[3] = fraction(weight);
    }
}

static size_t memory_for(const sweep *planned) {
    return (size_t)(planned->slice_length * 2 * planned->direction_count);
}

// The sweep that looks along +axis starts at that end.
static void plan_sweep(sweep *made, const sweep_params *params, int axis, int sign) {
    const int *size = params->grid->size;
    const int axes[3] = {axis == 0 ? 1 : 0, axis == 2 ? 1 : 2, axis};
    const ptrdiff_t strides[3] = {1, size[0], (ptrdiff_t)size[0] * size[1]};
    *made = (sweep){.width = size[axes[0]],
                    .height = size[axes[1]],
                    .depth = size[axis],
                    .start = sign > 0 ? (size[axis] - 1) * strides[axis] : 0,
                    .across = strides[axes[0]],
                    .down = strides[axes[1]],
                    .onward = -sign * strides[axis],
                    .row_length = size[axes[0]] + HALVES,
                    .points = params->points,
                    .axes = {axes[0], axes[1], axes[2]}};
    made->slice_length = made->row_length * (made->height + 3);
    aim(made, params, sign);
}

INLINE vh load_halves(const uint16_t *from) {
    return (vh)vi_load(from);
}

// How a vector of points stops light: as a sheet, by the cosine of its angle to the light, and for
// the rest as dust, alike from all sides. A sheet then does not shadow itself along its length.
typedef struct obstacles {
    vh sheet[3], dust;
} obstacles;

// Returns false where there is nothing. The sheet is scaled so that no step overflows 16 bits.
static bool find_obstacles(const sweep *way, const density *first, obstacles *found) {
    // A surface is spread over several slices, and its shadow fades between them.
    const float gain = 1.1F * HIDDEN_ONE / DENSITY_ONE, most = 1.05F * DENSITY_ONE;
    int any = 0;
    for (int i = 0; i < HALVES; i++)
        any |= first[i * way->across].area;
    for (int i = 0; any && i < HALVES; i++) {
        density at = first[i * way->across];
        float area = (float)at.area + 0.01F, scale = area > most ? gain * most / area : gain;
        int squared =
            at.facing[0] * at.facing[0] + at.facing[1] * at.facing[1] + at.facing[2] * at.facing[2];
        float flat = sqrtf((float)squared) / area;
        flat = flat < 0.96F ? flat / 0.96F : 1;
        for (int k = 0; k < 3; k++)
            found->sheet[k][i] =
                (uint16_t)(int)((float)at.facing[way->axes[k]] * (scale * flat / STEP_ONE));
        found->dust[i] = (uint16_t)(area * scale * 1.4F * (1 - flat * flat));
    }
    return any;
}

INLINE vh stopped_by(const obstacles *found, const direction *d) {
    vh through =
        found->sheet[0] * d->step[0] + found->sheet[1] * d->step[1] + found->sheet[2] * d->step[2];
    vh sign = (vh)((signed_halves)through >> 15);
    return (through ^ sign) - sign + vh_multiply_high(found->dust, d->length);
}

// One vector of points, in all directions. A point counts half of its own surface as in the way.
INLINE void step_points(const sweep *way, const uint16_t *last, uint16_t *next,
                        const obstacles *found, vh sums[4]) {
    const vh all = vh_all(HIDDEN_ONE);
    ptrdiff_t row_length = way->row_length, slice_length = way->slice_length;
    for (const direction *d = way->directions, *end = d + way->direction_count; d < end; d++) {
        const uint16_t *from = last + d->ahead;
        vh before = vh_multiply_high(load_halves(from), d->mix[0]) +
                    vh_multiply_high(load_halves(from + 1), d->mix[1]) +
                    vh_multiply_high(load_halves(from + row_length), d->mix[2]) +
                    vh_multiply_high(load_halves(from + row_length + 1), d->mix[3]);
        vh after = found ? all - vh_excess(all, before + stopped_by(found, d)) : before;
        vi_store(next, (vi)after);
        vh here = found ? (before + after) >> 1 : before;
#pragma GCC unroll 4
        for (int k = 0; k < 4; k++)
            sums[k] += vh_multiply_high(here, d->weights[k]);
        last += slice_length;
        next += slice_length;
    }
}

static void step_row(const sweep *way, int slice, int y) {
    ptrdiff_t first = way->start + slice * way->onward + y * way->down;
    ptrdiff_t within = (y + 1) * way->row_length + HALVES, across = way->across;
    const uint16_t *last = way->hidden[slice & 1] + within;
    uint16_t *next = way->hidden[~slice & 1] + within;
    for (int x = 0; x < way->width; x += HALVES) {
        vh sums[4] = {0};
        obstacles found;
        if (find_obstacles(way, way->points + first + x * across, &found))
            step_points(way, last + x, next + x, &found, sums);
        else
            step_points(way, last + x, next + x, NULL, sums);
        uint64_t *to = way->sums + first + x * across;
#pragma GCC unroll 8
        for (int i = 0; i < HALVES; i++)
            to[i * across] += sums[0][i] | (uint64_t)sums[1][i] << 16 | (uint64_t)sums[2][i] << 32 |
                              (uint64_t)sums[3][i] << 48;
    }
}

static void go_on(void *context, size_t index, int thread) {
    (void)thread;
    sweep *way = (sweep *)context + index;
    if (!way->next)
        memset(way->hidden[0], 0, memory_for(way) * sizeof(uint16_t));
    for (; way->next < way->end; way->next++)
        for (int y = 0; y < way->height; y++)
            step_row(way, way->next, y);
}

// Opposite sweeps run side by side. They wait for each other in the middle, and so never share a
// slice of the sums.
bool rst_sweep_shadows(const sweep_params *params, scratch *memory, thread_pool *pool,
                       uint64_t *sums) {
    memset(sums, 0, grid_point_count(params->grid) * sizeof *sums);
    for (int axis = 0; axis < 3; axis++) {
        sweep pair[2];
        plan_sweep(&pair[0], params, axis, 1);
        plan_sweep(&pair[1], params, axis, -1);
        uint16_t *room = rst_scratch_reserve(memory, 2 * memory_for(pair), sizeof *room, 0);
        if (!room)
            return false;
        for (sweep *way = pair; way < pair + 2; way++, room += memory_for(pair)) {
            way->hidden[0] = room;
            way->hidden[1] = room + way->slice_length * way->direction_count;
            way->sums = sums;
        }
        for (int half = 1; half <= 2; half++) {
            pair[0].end = pair[1].end = pair->depth * half / 2;
            rst_pool_run(pool, 2, go_on, pair);
        }
    }
    return true;
}
