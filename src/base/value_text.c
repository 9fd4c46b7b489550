#include "base/value_text.h"

#include "base/ascii.h"
#include "base/memory.h"
#include "base/number.h"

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

// As in CSS, a channel's single digit stands for two of the same.
static bool parse_hex_color(const char *digits, double rgb[3]) {
    size_t width = strlen(digits) / 3;
    if (strlen(digits) != 3 && strlen(digits) != 6)
        return false;
    for (size_t i = 0; i < 3; i++, digits += width) {
        int high = ascii_hex_value(digits[0]), low = ascii_hex_value(digits[width - 1]);
        if (high < 0 || low < 0)
            return false;
        rgb[i] = (double)(16 * high + low) / 255;
    }
    return true;
}

bool rst_parse_color(const char *text, double rgb[3]) {
    if (ascii_same(text, "white"))
        text = "#fff";
    else if (ascii_same(text, "black"))
        text = "#000";
    if (text[0] == '#')
        return parse_hex_color(text + 1, rgb);
    bool valid = rst_parse_numbers(text, rgb, 3) == 3;
    for (int i = 0; valid && i < 3; i++)
        valid = rgb[i] >= 0 && rgb[i] <= 1;
    return valid;
}

bool rst_parse_direction(const char *text, double xyz[3]) {
    const char *name = text + (*text == '-' || *text == '+');
    int axis = ascii_lower(*name) - 'x';
    if (axis < 0 || axis >= 3 || name[1])
        return rst_parse_numbers(text, xyz, 3) == 3 && (xyz[0] != 0 || xyz[1] != 0 || xyz[2] != 0);
    xyz[0] = xyz[1] = xyz[2] = 0;
    xyz[axis] = *text == '-' ? -1 : 1;
    return true;
}
