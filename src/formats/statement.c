#include "formats/statement.h"

#include "base/ascii.h"
#include "base/encoding.h"
#include "base/error.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

static bool is_space(char c) {
    return (uint8_t)c <= ' ';
}

static bool begins_with(const char *at, const char *end, const char *bytes) {
    return (size_t)(end - at) >= strlen(bytes) && memcmp(at, bytes, strlen(bytes)) == 0;
}

// Byte-order marks turn up in the middle of files that were joined, and no-break spaces in those
// that were copied from a web page.
static void append_line(statement_reader *reader, const char *at, const char *end) {
    for (; at < end; at++) {
        char c = is_space(*at) ? ' ' : *at;
        if (begins_with(at, end, "\xef\xbb\xbf")) {
            at += 2;
            continue;
        }
        if (begins_with(at, end, "\xc2\xa0")) {
            at++;
            c = ' ';
        }
        if (c != ' ' || reader->length)
            reader->text[reader->length++] = c;
    }
    while (reader->length && reader->text[reader->length - 1] == ' ')
        reader->length--;
}

static bool holds_comment(const char *line, const char *line_end) {
    for (const char *at = line; at + 1 < line_end; at++)
        if (at[0] == '#' && at[1] == ' ')
            return true;
    return false;
}

// A backslash also ends Windows folders and some Japanese characters. So it continues no comment,
// and one that clings to a word does not swallow a line that begins with a keyword.
static bool is_continued(const statement_reader *reader, const char *line, const char *line_end) {
    while (line_end > line && is_space(line_end[-1]))
        line_end--;
    if (line_end == line || line_end[-1] != '\\' || reader->text[0] == '#' ||
        holds_comment(line, line_end))
        return false;
    const char *next = reader->at;
    while (next < reader->end && ascii_is_blank(*next))
        next++;
    bool clings = line_end - line > 1 && !is_space(line_end[-2]);
    return !clings || (next < reader->end && !ascii_is_letter(*next) && !is_line_end(*next));
}

bool rst_read_statement(statement_reader *reader) {
    reader->length = 0;
    for (bool continued = true; continued;) {
        const char *line = reader->at, *line_end = line;
        while (line_end < reader->end && !is_line_end(*line_end))
            line_end++;
        size_t needed = reader->length + (size_t)(line_end - line) + STATEMENT_PADDING;
        if (!rst_reserve(&reader->text, &reader->capacity, needed, 1))
            return false;
        append_line(reader, line, line_end);
        reader->at = line_end < reader->end ? skip_line_end(line_end, reader->end) : line_end;
        reader->line++;
        continued = is_continued(reader, line, line_end);
        if (continued)
            reader->text[reader->length - 1] = ' ';
    }
    memset(reader->text + reader->length, 0, STATEMENT_PADDING);
    return true;
}

const char *rst_match_keyword(const char *statement, const char *keyword) {
    const char *rest = ascii_after(statement, keyword);
    return rest && (!*rest || *rest == ' ') ? ascii_skip_blanks(rest) : NULL;
}

size_t rst_length_to_comment(const char *text) {
    const char *comment = strstr(text, " #");
    while (comment && ascii_is_digit(comment[2]))
        comment = strstr(comment + 2, " #");
    size_t length = comment ? (size_t)(comment - text) : strlen(text);
    while (length && text[length - 1] == ' ')
        length--;
    return length;
}

bool rst_narrow_text(input_file *file, char **converted, rst_error *error) {
    uint8_t start[256];
    size_t size = file->size < sizeof start ? file->size : sizeof start;
    *converted = NULL;
    if (!rst_input_read(file, 0, start, size, error))
        return false;
    text_encoding encoding = rst_detect_encoding(start, size);
    if (encoding.unit_size == 1)
        return true;
    uint8_t *wide = rst_input_read_all(file, error);
    if (!wide)
        return false;
    *converted = rst_to_utf8(wide, file->size, encoding, &size);
    free(wide);
    if (!*converted)
        return rst_fail_memory(error);
    rst_input_close(file);
    *file = rst_input_from_memory(file->path, *converted, size);
    return true;
}
