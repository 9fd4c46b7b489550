// Sorts primitives along a Hilbert curve through a 1024^3 grid. Where many share one cell, as a
// detailed model on a vast floor does, that cell gets a grid of its own.
#include "mesh/clusters/cluster.h"

#include <math.h>
#include <string.h>

enum { GRID_BITS = 10, GRID_SIZE = 1 << GRID_BITS, CROWDED_CELL = 32 };

// Puts two zero bits between the ten bits of `value`.
static uint32_t spread_bits(uint32_t value) {
    value = (value | value << 16) & 0x030000ff;
    value = (value | value << 8) & 0x0300f00f;
    value = (value | value << 4) & 0x030c30c3;
    return (value | value << 2) & 0x09249249;
}

// Skilling's method ("Programming the Hilbert curve", 2004): from the coarsest bit down, reflect
// or exchange the finer bits so that each octant's curve joins the next, then undo the Gray code.
static uint32_t hilbert_key(uint32_t cell) {
    uint32_t x = cell % GRID_SIZE, y = cell / GRID_SIZE % GRID_SIZE, z = cell >> 2 * GRID_BITS;
#pragma GCC unroll 16
    for (int bit = GRID_BITS - 1; bit > 0; bit--) {
        uint32_t finer = (1U << bit) - 1;
        x ^= finer & -(x >> bit & 1);
        uint32_t reflect = finer & -(y >> bit & 1), exchange = (x ^ y) & finer & ~reflect;
        x ^= reflect | exchange;
        y ^= exchange;
        reflect = finer & -(z >> bit & 1);
        exchange = (x ^ z) & finer & ~reflect;
        x ^= reflect | exchange;
        z ^= exchange;
    }
    uint32_t key = spread_bits(x) << 2 | spread_bits(y) << 1 | spread_bits(z);
#pragma GCC unroll 8
    for (int shift = 1; shift < 32; shift *= 2)
        key ^= key >> shift;
    return key;
}

static inline void centroid_of(const rst_mesh_params *mesh, rst_primitive primitive, uint32_t index,
                               float centroid[3]) {
    centroid[0] = centroid[1] = centroid[2] = 0;
    for (int corner = 0; corner < corners_of(primitive); corner++) {
        size_t vertex = source_of(mesh, primitive, index, corner).position;
        for (int axis = 0; axis < 3; axis++) // any fixed share serves; this one cannot overflow
            centroid[axis] += 0.125F * mesh->positions[3 * vertex + (size_t)axis];
    }
}

// Returns false when all centroids coincide.
static bool assign_keys(const rst_mesh_params *mesh, rst_primitive primitive,
                        sorted_primitive *primitives, size_t count) {
    float low[3] = {INFINITY, INFINITY, INFINITY}, high[3] = {-INFINITY, -INFINITY, -INFINITY};
    float centroid[3], side = 0;
    for (size_t i = 0; i < count; i++) {
        centroid_of(mesh, primitive, primitives[i].index, centroid);
        for (int axis = 0; axis < 3; axis++) {
            low[axis] = centroid[axis] < low[axis] ? centroid[axis] : low[axis];
            high[axis] = centroid[axis] > high[axis] ? centroid[axis] : high[axis];
        }
    }
    for (int axis = 0; axis < 3; axis++)
        side = high[axis] - low[axis] > side ? high[axis] - low[axis] : side;
    if (side < 1e-30F)
        return false;

    float scale = (GRID_SIZE - 0.5F) / side;
    for (size_t i = 0; i < count; i++) {
        centroid_of(mesh, primitive, primitives[i].index, centroid);
        primitives[i].key = 0;
        for (int axis = 0; axis < 3; axis++)
            primitives[i].key |= (uint32_t)((centroid[axis] - low[axis]) * scale)
                                 << GRID_BITS * axis;
    }
    for (size_t i = 0; i < count; i++)
        primitives[i].key = hilbert_key(primitives[i].key);
    return true;
}

// One stable pass of a radix sort.
static void sort_by_digit(const sorted_primitive *from, sorted_primitive *to, size_t count,
                          int shift) {
    uint32_t starts[GRID_SIZE] = {0};
    for (size_t i = 0; i < count; i++)
        starts[(from[i].key >> shift) % GRID_SIZE]++;
    for (uint32_t digit = 0, total = 0; digit < GRID_SIZE; digit++) {
        total += starts[digit];
        starts[digit] = total - starts[digit];
    }
    for (size_t i = 0; i < count; i++)
        to[starts[(from[i].key >> shift) % GRID_SIZE]++] = from[i];
}

// Each level of recursion looks at a box a thousandth the size, so floats bound its depth.
// NOLINTNEXTLINE(misc-no-recursion)
void rst_sort_spatially(const rst_mesh_params *mesh, rst_primitive primitive,
                        sorted_primitive *primitives, sorted_primitive *spare, size_t count) {
    if (count <= CROWDED_CELL || !assign_keys(mesh, primitive, primitives, count))
        return;
    sort_by_digit(primitives, spare, count, 0);
    sort_by_digit(spare, primitives, count, GRID_BITS);
    sort_by_digit(primitives, spare, count, 2 * GRID_BITS);
    memcpy(primitives, spare, count * sizeof *spare);

    for (size_t first = 0, end = 1; end <= count; end++)
        if (end == count || primitives[end].key != primitives[first].key) {
            if (end - first > CROWDED_CELL)
                rst_sort_spatially(mesh, primitive, primitives + first, spare + first, end - first);
            first = end;
        }
}
