// Numbers in text, read and written the same way in every locale.
#ifndef BASE_NUMBER_H
#define BASE_NUMBER_H

#include <stdbool.h>

// Reads the number that `text` begins with, correctly rounded, and returns where it ends, or NULL
// if there is none. Takes "1", "-.5", "+2.", "1E-003" and Fortran's "1D3", and the ways that C
// libraries print infinity and NaN, such as "inf", "-nan(ind)" and "1.#QNAN0".
const char *rst_scan_number(const char *text, double *value);

// The same, where a comma may stand for the decimal point.
const char *rst_scan_number_or_comma(const char *text, double *value);

// Reads the whole of `text`, which may have blanks around it, and accepts only finite values.
bool rst_parse_number(const char *text, double *value);

// Reads finite numbers that are separated by commas or blanks. Returns how many there are, or -1
// if there are more than `capacity` or `text` holds anything else.
int rst_parse_numbers(const char *text, double *values, int capacity);

typedef struct number_text {
    char text[32];
} number_text;

// Short text that reads back as exactly `value`: printf("%s", rst_format_number(x).text).
number_text rst_format_number(double value);

#endif
