#include "options/text.h"

#include "base/ascii.h"
#include "base/encoding.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_UTF8_LENGTH = 4 };

// Returns the character's length, or 0 for a byte that is no UTF-8.
static size_t decode(const char *text, uint32_t *character) {
    const uint8_t *start = (const uint8_t *)text;
    const uint8_t *at = start;
    *character = rst_next_character(&at, start + strnlen(text, MAX_UTF8_LENGTH));
    return at - start == 1 && *start >= 0x80 ? 0 : (size_t)(at - start);
}

size_t utf8_length(const char *text) {
    uint32_t character;
    return decode(text, &character);
}

// 0 for a character that must not be shown as it is.
static size_t printable_length(const char *text) {
    uint32_t c;
    size_t length = decode(text, &c);
    bool controls = c < 0x20 || (c >= 0x7f && c < 0xa0);
    bool reorders_text = (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    bool forbidden_in_xml = c == 0xfffe || c == 0xffff;
    return controls || reorders_text || forbidden_in_xml ? 0 : length;
}

// Each of the characters in `special` is added as its entry in `replacements`.
static void add_escaped(text_builder *out, const char *text, const char *special,
                        const char *const *replacements) {
    while (*text) {
        size_t length = printable_length(text);
        const char *found = strchr(special, *text);
        if (length == 0)
            rst_text_printf(out, "\\x%02x", (unsigned char)*text);
        else if (found)
            rst_text_add(out, replacements[found - special]);
        else
            rst_text_add_bytes(out, text, length);
        text += length ? length : 1;
    }
}

void add_printable(text_builder *out, const char *text) {
    add_escaped(out, text, "", (const char *[]){NULL});
}

static void add_markup(text_builder *out, const char *text) {
    add_escaped(out, text, "&<>\"'", (const char *[]){"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"});
}

void add_shell_word(text_builder *out, const char *text) {
    bool plain = *text != '\0' && *text != '=';
    bool printable = true;
    for (const char *at = text; *at && printable; at += printable_length(at)) {
        plain = plain && (ascii_is_letter(*at) || ascii_is_digit(*at) || strchr("%+,-./:=@_", *at));
        printable = printable_length(at) > 0;
    }
    if (plain) {
        rst_text_add(out, text);
        return;
    }
    // Only $'...' can spell a control character without containing it.
    rst_text_add(out, printable ? "'" : "$'");
    if (printable)
        add_escaped(out, text, "'", (const char *[]){"'\\''"});
    else
        add_escaped(out, text, "'\\", (const char *[]){"\\'", "\\\\"});
    rst_text_add(out, "'");
}

static void write_with(void (*add)(text_builder *, const char *), FILE *stream, const char *text) {
    text_builder out = {0};
    add(&out, text);
    char *escaped = rst_text_finish(&out);
    fputs(escaped ? escaped : "(out of memory)", stream);
    free(escaped);
}

void write_printable(FILE *stream, const char *text) {
    write_with(add_printable, stream, text);
}

void write_markup(FILE *stream, const char *text) {
    write_with(add_markup, stream, text);
}

void write_shell_word(FILE *stream, const char *text) {
    write_with(add_shell_word, stream, text);
}

char *format_text(const char *format, ...) {
    va_list values;
    va_start(values, format);
    text_builder text = {0};
    rst_text_vprintf(&text, format, values);
    va_end(values);
    return rst_text_finish(&text);
}

void append_text(char *text, size_t size, const char *format, ...) {
    size_t used = strlen(text);
    va_list values;
    va_start(values, format);
    vsnprintf(text + used, size - used, format, values);
    va_end(values);
}
