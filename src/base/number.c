// A number is first taken apart into digits and a power of ten. Most have so few digits that one
// exact multiplication or division gives the right double (Clinger, 1990). The others go to strtod
// without a decimal point, which is the only thing that it takes from the locale.
#include "base/number.h"

#include "base/ascii.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    EXACT_DIGITS = 15, // an integer this long is exact in a double
    EXACT_POWER = 22,  // and so is this power of ten
    ROUND_TRIP_DIGITS = 17,
    KEPT_DIGITS = 768, // no later digit can change the rounding, unless by being there
    HUGE_EXPONENT = 100000000,
};

// In UTF-8. .NET and Java print these in some locales.
static const char MINUS_SIGN[] = "\xe2\x88\x92", INFINITY_SIGN[] = "\xe2\x88\x9e";

// The integer that `digits` spell, times ten to the `exponent`.
typedef struct decimal {
    char digits[KEPT_DIGITS + 32];
    int count;
    long long exponent;
} decimal;

static const char *scan_digits(const char *at, decimal *number, bool fraction) {
    for (; ascii_is_digit(*at); at++) {
        number->exponent -= fraction;
        if (number->count >= KEPT_DIGITS) {
            number->exponent++;
            if (*at != '0')
                number->digits[KEPT_DIGITS - 1] |= 1; // marks the value as inexact
        } else if (number->count || *at != '0') {
            number->digits[number->count++] = *at;
        }
    }
    return at;
}

static const char *scan_exponent(const char *at, decimal *number) {
    if (ascii_lower(*at) != 'e' && ascii_lower(*at) != 'd')
        return at;
    const char *digit = at + 1 + (at[1] == '-' || at[1] == '+');
    if (!ascii_is_digit(*digit))
        return at;
    long long exponent = 0;
    for (; ascii_is_digit(*digit); digit++)
        if (exponent < HUGE_EXPONENT)
            exponent = exponent * 10 + (*digit - '0');
    number->exponent += at[1] == '-' ? -exponent : exponent;
    return digit;
}

static double round_decimal(decimal *number) {
    if (number->count == 0)
        return 0;
    if (number->count > EXACT_DIGITS || llabs(number->exponent) > EXACT_POWER) {
        snprintf(number->digits + number->count, sizeof number->digits - (size_t)number->count,
                 "e%lld", number->exponent);
        return strtod(number->digits, NULL);
    }
    double integer = 0, power = 1;
    for (int i = 0; i < number->count; i++)
        integer = integer * 10 + (number->digits[i] - '0');
    for (long long i = llabs(number->exponent); i > 0; i--)
        power *= 10;
    return number->exponent < 0 ? integer / power : integer * power;
}

static const char *skip_letters_and_digits(const char *at) {
    while (ascii_is_letter(*at) || ascii_is_digit(*at) || *at == '_')
        at++;
    return at;
}

static const char *scan_not_finite(const char *at, char other_point, double *value) {
    const char *end;
    // Microsoft's old C library: "1.#INF00", "1.#IND00", "1.#QNAN0", and rounded, "1.#J".
    if (at[0] == '1' && (at[1] == '.' || at[1] == other_point) && at[2] == '#' &&
        ((at[3] >= 'I' && at[3] <= 'T') || at[3] == '$')) {
        *value = ascii_after(at + 3, "INF") ? INFINITY : NAN;
        end = skip_letters_and_digits(at + 4);
        return (*end == '+' || *end == '-') && end[-1] == 'e' ? skip_letters_and_digits(end + 1)
                                                              : end;
    }
    if ((end = ascii_after(at, "infinity")) || (end = ascii_after(at, "inf")) ||
        (end = ascii_after(at, INFINITY_SIGN))) {
        *value = INFINITY;
        return end;
    }
    end = ascii_after(at + (ascii_lower(*at) == 'q' || ascii_lower(*at) == 's'), "nan");
    if (!end)
        return NULL;
    *value = NAN;
    if (*end == '(' && *skip_letters_and_digits(end + 1) == ')')
        return skip_letters_and_digits(end + 1) + 1;
    return end + (ascii_lower(*end) == 'q' || ascii_lower(*end) == 's');
}

static const char *scan_finite(const char *text, char other_point, double *value) {
    decimal number;
    number.count = 0;
    number.exponent = 0;
    const char *at = scan_digits(text, &number, false);
    bool whole_part = at > text;
    if ((*at == '.' && whole_part) || ((*at == '.' || *at == other_point) && ascii_is_digit(at[1])))
        at = scan_digits(at + 1, &number, true);
    else if (!whole_part)
        return NULL;
    at = scan_exponent(at, &number);
    *value = round_decimal(&number);
    return at;
}

static const char *scan(const char *text, char other_point, double *value) {
    const char *after_minus = *text == '-' ? text + 1 : ascii_after(text, MINUS_SIGN);
    const char *unsigned_text = after_minus ? after_minus : text + (*text == '+');
    const char *end = scan_not_finite(unsigned_text, other_point, value);
    if (!end)
        end = scan_finite(unsigned_text, other_point, value);
    if (end && after_minus)
        *value = -*value;
    return end;
}

const char *rst_scan_number(const char *text, double *value) {
    return scan(text, '.', value);
}

const char *rst_scan_number_or_comma(const char *text, double *value) {
    return scan(text, ',', value);
}

bool rst_parse_number(const char *text, double *value) {
    return rst_parse_numbers(text, value, 1) == 1;
}

int rst_parse_numbers(const char *text, double *values, int capacity) {
    int count = 0;
    for (const char *at = ascii_skip_blanks(text); *at;) {
        double value;
        const char *end = rst_scan_number(at, &value);
        if (!end || !isfinite(value) || count == capacity)
            return -1;
        values[count++] = value;
        at = ascii_skip_blanks(end);
        if (*at == ',') {
            at = ascii_skip_blanks(at + 1);
            if (!*at)
                return -1;
        } else if (*at && at == end) {
            return -1;
        }
    }
    return count;
}

// Prints with that many significant digits, and turns the locale's decimal point into ours.
static number_text print_number(double value, int digits) {
    char local[64];
    snprintf(local, sizeof local, "%.*g", digits, value);
    number_text result = {{0}};
    size_t length = 0;
    for (const char *at = local; *at; at++) {
        if (ascii_is_digit(*at) || ascii_is_letter(*at) || *at == '-' || *at == '+')
            result.text[length++] = *at;
        else if (length && result.text[length - 1] != '.')
            result.text[length++] = '.';
    }
    return result;
}

number_text rst_format_number(double value) {
    for (int digits = EXACT_DIGITS; digits < ROUND_TRIP_DIGITS; digits++) {
        number_text result = print_number(value, digits);
        double read_back;
        if (rst_parse_number(result.text, &read_back) && read_back == value)
            return result;
    }
    return print_number(value, ROUND_TRIP_DIGITS);
}
