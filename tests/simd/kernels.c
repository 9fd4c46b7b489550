// Compiled once for each instruction set. In each check, `n` is the lane.
#include "kernels.h"

#include "simd/simd.h"

#include <math.h>

static int32_t bits_of(float value) {
    int32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return isnan(value) ? -1 : bits; // which NaN it is does not count
}

#define EXPECT_INTS(vector, scalar)                                 \
    do {                                                            \
        vi got = (vi)(vector);                                      \
        for (int n = 0; n < LANES; n++)                             \
            assert_int_equal((uint32_t)got[n], (uint32_t)(scalar)); \
    } while (0)

#define EXPECT_FLOATS(vector, scalar)                           \
    do {                                                        \
        vf got = (vector);                                      \
        for (int n = 0; n < LANES; n++)                         \
            assert_int_equal(bits_of(got[n]), bits_of(scalar)); \
    } while (0)

#define EXPECT_BITS(bits, scalar) \
    EXPECT_INTS(vi_all((int32_t)(bits)) >> vi_lanes() & 1, (scalar) ? 1 : 0)

static void check_floats(const float *a, const float *b) {
    vf x = vf_load(a), y = vf_load(b), within = vf_clamp(x, -1e9F, 1e9F);
    EXPECT_BITS(mask_bits(vf_less(x, y)), a[n] < b[n]);
    EXPECT_BITS(mask_bits(vf_less_equal(x, y)), a[n] <= b[n]);
    EXPECT_BITS(mask_bits(vf_equal(x, y)), a[n] == b[n]);
    EXPECT_FLOATS(vf_all(a[0]), a[0]);
    EXPECT_FLOATS(vf_min(x, y), a[n] < b[n] ? a[n] : b[n]);
    EXPECT_FLOATS(vf_max(x, y), a[n] > b[n] ? a[n] : b[n]);
    EXPECT_FLOATS(vf_abs(x), fabsf(a[n]));
    EXPECT_FLOATS(vf_sqrt(x), sqrtf(a[n]));
    EXPECT_FLOATS(vf_floor(x), floorf(a[n]));
    EXPECT_FLOATS(within, a[n] > -1e9F ? a[n] < 1e9F ? a[n] : 1e9F : -1e9F);
    EXPECT_INTS(vi_round(within), (int32_t)nearbyintf(within[n]));
    EXPECT_INTS(vi_truncate(within), (int32_t)within[n]);
    float least = INFINITY;
    for (int n = 0; n < LANES; n++)
        least = within[n] < least ? within[n] : least;
    assert_true(vf_least(within) == least);
}

static uint32_t half_of(int32_t word, int half) {
    return (uint32_t)word >> 16 * half & 0xffff;
}

static uint32_t excess(int32_t a, int32_t b, int half) {
    return half_of(a, half) > half_of(b, half) ? half_of(a, half) - half_of(b, half) : 0;
}

static uint32_t signed_product(int32_t a, int32_t b, int half) {
    return (uint32_t)((int16_t)half_of(a, half) * (int16_t)half_of(b, half));
}

static void check_integers(const int32_t *i, const int32_t *j) {
    vi x = vi_load(i), y = vi_load(j);
    EXPECT_BITS(mask_bits(vi_less(x, y)), i[n] < j[n]);
    EXPECT_BITS(mask_bits(vi_equal(x, y)), i[n] == j[n]);
    EXPECT_BITS(mask_bits(vi_negative(x)), i[n] < 0);
    EXPECT_BITS(sign_bits(x), i[n] < 0);
    EXPECT_INTS(vi_lanes(), n);
    EXPECT_INTS(vi_all(vi_lane(&x, 3)), i[3]);
    EXPECT_INTS(vh_all((uint16_t)i[0]), half_of(i[0], 0) * 0x10001);
    EXPECT_FLOATS(vf_from(x), (float)i[n]);
    EXPECT_INTS(vi_min(x, y), i[n] < j[n] ? i[n] : j[n]);
    EXPECT_INTS(vi_max(x, y), i[n] > j[n] ? i[n] : j[n]);
    EXPECT_INTS(vi_dot_halves(x, y), signed_product(i[n], j[n], 0) + signed_product(i[n], j[n], 1));
    EXPECT_INTS(vh_excess((vh)x, (vh)y), excess(i[n], j[n], 0) | excess(i[n], j[n], 1) << 16);
    EXPECT_INTS(vh_multiply_high((vh)x, (vh)y),
                half_of(i[n], 0) * half_of(j[n], 0) >> 16 |
                    (half_of(i[n], 1) * half_of(j[n], 1) & 0xffff0000U));
}

static void check_masks(const trial *given) {
    const uint32_t bits = given->bits & ALL_LANES;
    vi x = vi_load(given->i);
    vf a = vf_load(given->a);
    assert_int_equal(mask_bits(mask_from_bits(bits)), bits);
    EXPECT_BITS(first_lanes(given->bits % 20), n < (int)(given->bits % 20));
    EXPECT_INTS(vi_select(mask_from_bits(bits), x, vi_load(given->j)),
                bits >> n & 1 ? given->i[n] : given->j[n]);
    EXPECT_FLOATS(vf_select(mask_from_bits(bits), a, vf_load(given->b)),
                  bits >> n & 1 ? given->a[n] : given->b[n]);
    EXPECT_FLOATS(vf_or_nan(&bits, a), bits >> n & 1 ? given->a[n] : NAN);
    vi compressed = vi_compress(bits, x), expanded = vi_expand(bits, x);
    int count = 0;
    for (int n = 0; n < LANES; n++) {
        if (!(bits >> n & 1))
            continue;
        assert_true(count || lowest_lane(bits) == n);
        assert_int_equal(compressed[count], given->i[n]);
        assert_int_equal(expanded[n], given->i[count++]);
    }
    assert_int_equal(count_lanes(bits), count);
}

static void check_lookups(const int32_t *table, const int32_t *i) {
    const float *floats = (const float *)table;
    vi x = vi_load(i), row = vi_load(table), words[4];
    int32_t places[LANES];
    uint8_t bytes[LANES];
    for (int n = 0; n < LANES; n++)
        places[n] = bytes[n] = (uint8_t)(i[n] & 63);
    EXPECT_INTS(vi_pick(&row, x & (LANES - 1)), table[i[n] & (LANES - 1)]);
    EXPECT_INTS(vf_lookup8(floats, x), table[i[n] & 7]);
    EXPECT_INTS(vi_lookup16(table, x & 15), table[i[n] & 15]);
    EXPECT_INTS(vf_lookup64(floats, bytes), table[bytes[n]]);
    EXPECT_INTS(vf_gather(floats, places), table[places[n]]);
    vi_load_squares(table, 8, (const uint32_t *)places, 68, words); // and so vi_load_pairs
    vf quad[4];
    vf_load_quads(floats, places, quad);
    for (int k = 0; k < 4; k++) {
        EXPECT_INTS(words[k], table[2 * places[n] + k % 2 + k / 2 * 17]);
        EXPECT_INTS(quad[k], table[places[n] + k]);
    }

    quad_table entries;
    for (int first = 0; first < 64; first += LANES)
        quad_table_store(&entries, first,
                         (vf[]){vf_load(floats + first), vf_load(floats + 64 + first),
                                vf_load(floats + 128 + first), vf_load(floats + 192 + first)});
    quad_table_lookup(&entries, bytes, quad);
    for (int k = 0; k < 4; k++)
        EXPECT_INTS(quad[k], table[64 * k + bytes[n]]);
}

static void check_stores(const int32_t *table, uint32_t bits) {
    enum { SQUARE = LANES / 4 };
    vi from[4], to[4];
    int32_t starts[LANES], stored[5 * LANES] = {0};
    for (int k = 0; k < 4; k++)
        from[k] = vi_load(table + k * LANES);
    vi_store(starts, ((vi_lanes() + (int32_t)(bits & 15)) & (LANES - 1)) * 5);
    vf_store_quads((float *)stored, starts, (const vf *)from);
    for (int k = 0; k < 4; k++)
        EXPECT_INTS(from[k], stored[starts[n] + k]);
    EXPECT_INTS(vi_all(0), stored[5 * n + 4]);
    vi_transpose_quads(from, to);
    for (int k = 0; k < SQUARE; k++)
        EXPECT_INTS(to[k], table[n / 4 * LANES + 4 * k + n % 4]);
    vi_stream(&to[0], from[1]);
    finish_streaming();
    EXPECT_INTS(to[0], table[LANES + n]);
}

void PER_ISA(check_kernels)(const trial *given) {
    check_floats(given->a, given->b);
    check_integers(given->i, given->j);
    check_masks(given);
    check_lookups(given->table, given->i);
    check_stores(given->table, given->bits);
}
