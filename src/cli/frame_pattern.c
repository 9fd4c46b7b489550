#include "cli/frame_pattern.h"

#include "base/ascii.h"
#include "base/error.h"
#include "options/text.h"

#include <string.h>

enum { MAX_WIDTH_DIGITS = 3 };

// The length of the %d or %04d that `text` starts with, or 0.
static size_t match_number(const char *text, int *width) {
    *width = 0;
    if (text[0] != '%')
        return 0;
    size_t length = 1;
    for (; length <= MAX_WIDTH_DIGITS && ascii_is_digit(text[length]); length++)
        *width = 10 * *width + text[length] - '0';
    return text[length] == 'd' ? length + 1 : 0;
}

static bool is_escaped_percent(const char *text) {
    return text[0] == '%' && text[1] == '%';
}

bool pattern_has_number(const char *pattern) {
    int width;
    for (const char *at = pattern; *at; at += is_escaped_percent(at) ? 2 : 1)
        if (match_number(at, &width) > 0)
            return true;
    return false;
}

bool pattern_check(const char *pattern, size_t frame_count, rst_error *error) {
    if (frame_count <= 1 || pattern_has_number(pattern))
        return true;
    return rst_fail(error, RST_ERROR_ARGUMENT,
                    "there are %zu frames, so '%s' needs a place for their number, such as %%04d",
                    frame_count, pattern);
}

static void write_expanded(text_builder *name, const char *pattern, size_t frame) {
    while (*pattern) {
        int width;
        size_t length = match_number(pattern, &width);
        if (length > 0) {
            rst_text_printf(name, "%0*zu", width, frame);
            pattern += length;
        } else {
            rst_text_add_bytes(name, pattern, 1);
            pattern += is_escaped_percent(pattern) ? 2 : 1;
        }
    }
}

char *pattern_expand(const char *pattern, size_t frame, rst_error *error) {
    text_builder expanded = {0};
    if (pattern_has_number(pattern))
        write_expanded(&expanded, pattern, frame);
    else
        rst_text_add(&expanded, pattern);
    char *name = rst_text_finish(&expanded);
    if (!name)
        rst_fail_memory(error);
    return name;
}
