#include "base/value_text.h"

#include "base/ascii.h"
#include "base/memory.h"
#include "base/number.h"

#include <stdlib.h>
#include <string.h>

bool rst_parse_flag(const char *text, bool *on) {
    static const char *const words[] = {"off", "on", "false", "true", "no", "yes", "0", "1"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (ascii_same(text, words[i])) {
            *on = i % 2;
            return true;
        }
    }
    return false;
}

static bool parse_hex_color(const char *digits, double rgb[3]) {
    if (strlen(digits) != 6 || strspn(digits, "0123456789abcdefABCDEF") != 6)
        return false;
    unsigned long bits = strtoul(digits, NULL, 16);
    for (int i = 0; i < 3; i++)
        rgb[i] = (double)(bits >> (16 - 8 * i) & 0xff) / 255;
    return true;
}

bool rst_parse_color(const char *text, double rgb[3]) {
    if (text[0] == '#')
        return parse_hex_color(text + 1, rgb);
    bool valid = rst_parse_numbers(text, rgb, 3) == 3;
    for (int i = 0; valid && i < 3; i++)
        valid = rgb[i] >= 0 && rgb[i] <= 1;
    return valid;
}
