// The numbers that make up nearly all of an OBJ file, read eight digits at a time. Any other
// spelling goes to base/number.h. The text must be readable for eight bytes past its end.
#ifndef FORMATS_OBJ_NUMBER_H
#define FORMATS_OBJ_NUMBER_H

#include "base/ascii.h"
#include "base/number.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

typedef struct digit_run {
    uint32_t value;
    unsigned length; // up to 8
} digit_run;

// Treats eight characters as one integer. The first that is no digit shows in its high bits; those
// from there on are shifted out, and three multiplications join the rest in pairs, fours and all.
static inline digit_run read_digits(const char *at) {
    uint64_t bytes;
    memcpy(&bytes, at, sizeof bytes);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    bytes = __builtin_bswap64(bytes);
#endif
    uint64_t digits = bytes ^ 0x3030303030303030U;
    uint64_t others = (digits | (digits + 0x7676767676767676U)) & 0x8080808080808080U;
    unsigned length = others ? (unsigned)__builtin_ctzll(others) / 8 : 8;
    digits = length ? digits << (64 - 8 * length) : 0;
    digits = (digits * (10 << 8 | 1) >> 8) & 0x00ff00ff00ff00ffU;
    digits = (digits * (100 << 16 | 1) >> 16) & 0x0000ffff0000ffffU;
    return (digit_run){(uint32_t)(digits * (10000ULL << 32 | 1) >> 32), length};
}

// Returns where the number ends, or NULL. Up to eight decimals are rounded correctly. Eight more
// are added to that and the rest dropped, which is still far finer than the float it becomes.
static inline const char *read_decimal(const char *text, double *value) {
    static const double powers[] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8};
    bool negative = *text == '-';
    const char *at = text + negative;
    digit_run whole = read_digits(at), fraction = {0, 0};
    at += whole.length;
    if (*at == '.') {
        fraction = read_digits(at + 1);
        at += 1 + fraction.length;
    }
    double scaled = whole.value * powers[fraction.length] + fraction.value;
    if (fraction.length == 8 && scaled >= 1e3) {
        digit_run rest = read_digits(at);
        scaled += rest.value / powers[rest.length];
        for (at += rest.length; ascii_is_digit(*at);)
            at++;
    }
    if ((uint8_t)*at > ' ' || whole.length == 0 || whole.length == 8)
        return rst_scan_number_or_comma(text, value);
    *value = scaled / powers[fraction.length] * (1 - 2 * negative);
    return at;
}

// Returns where the index ends, or NULL. Programs that keep all in floats write "12.0" or
// "1.2e+01". An index too large for any mesh comes out as the largest that there is.
static inline const char *read_index(const char *text, int32_t *index) {
    const char *at = text + (*text == '-');
    digit_run digits = read_digits(at);
    at += digits.length;
    if (digits.length && ((uint8_t)*at <= ' ' || *at == '/')) {
        *index = *text == '-' ? -(int32_t)digits.value : (int32_t)digits.value;
        return at;
    }
    double value;
    at = rst_scan_number(text, &value);
    if (!at || !isfinite(value) || value != floor(value))
        return NULL;
    *index = value > INT32_MAX ? INT32_MAX : value < -INT32_MAX ? -INT32_MAX : (int32_t)value;
    return at;
}

#endif
