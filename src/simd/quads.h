// Moving rows of four numbers in and out of lanes. A vector holds LANES / 4 such rows. An
// instruction set supplies join_rows to load them, store_row_of to store one, and transpose_rows,
// which turns each four by four square in four vectors.
#ifndef SIMD_QUADS_H
#define SIMD_QUADS_H

#define LOAD_QUADS(row_of_lane, quad)                                                            \
    do {                                                                                         \
        vf rows[4];                                                                              \
        _Pragma("GCC unroll 4") for (int i = 0; i < 4; i++) {                                    \
            const float *from[LANES / 4];                                                        \
            _Pragma("GCC unroll 4") for (int lane = i; lane < LANES; lane += 4) from[lane / 4] = \
                row_of_lane;                                                                     \
            rows[i] = join_rows(from);                                                           \
        }                                                                                        \
        transpose_rows(rows, quad);                                                              \
    } while (0)

INLINE void vf_load_quads(const float *base, const int32_t starts[LANES], vf quad[4]) {
    LOAD_QUADS(base + (uint32_t)starts[lane], quad);
}

INLINE void vf_store_quads(float *base, const int32_t starts[LANES], const vf quad[4]) {
    vf rows[4];
    transpose_rows(quad, rows);
#pragma GCC unroll 16
    for (int lane = 0; lane < LANES; lane++)
        store_row_of(base + (uint32_t)starts[lane], rows[lane % 4], lane / 4);
}

#if LANES == 16 // which can look up 64 numbers in two permutations

typedef struct quad_table {
    _Alignas(64) float columns[4][64];
} quad_table;

INLINE void quad_table_store(quad_table *table, int first, const vf quad[4]) {
    for (int k = 0; k < 4; k++)
        vf_store(table->columns[k] + first, quad[k]);
}

INLINE void quad_table_lookup(const quad_table *table, const uint8_t bytes[LANES], vf quad[4]) {
    for (int k = 0; k < 4; k++)
        quad[k] = vf_lookup64(table->columns[k], bytes);
}

#else

typedef struct quad_table {
    _Alignas(64) float rows[64][4];
} quad_table;

INLINE void quad_table_store(quad_table *table, int first, const vf quad[4]) {
    static const int32_t starts[8] = {0, 4, 8, 12, 16, 20, 24, 28};
    vf_store_quads(table->rows[first], starts, quad);
}

INLINE void quad_table_lookup(const quad_table *table, const uint8_t bytes[LANES], vf quad[4]) {
    LOAD_QUADS(table->rows[bytes[lane]], quad);
}

#endif

#endif
