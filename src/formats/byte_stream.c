#include "formats/byte_stream.h"

#include "base/ascii.h"
#include "base/error.h"
#include "base/memory.h"
#include "formats/statement.h"

#include <stdlib.h>
#include <string.h>

enum { READ_SIZE = 64 << 10, PADDING = 16, LONGEST_LINE_END = 3 };

void rst_stream_close(byte_stream *stream) {
    free(stream->buffer);
    stream->buffer = stream->at = stream->end = NULL;
}

bool rst_stream_fill(byte_stream *stream, size_t size) {
    size_t kept = stream_buffered(stream), left = stream->limit - stream->next;
    if (stream->failed || size - kept > left)
        return false;
    // Reading as much again as is kept spares a long line from being searched over and over.
    size_t added = size + READ_SIZE < left ? size + READ_SIZE : left;
    if (kept)
        memmove(stream->buffer, stream->at, kept);
    if (!rst_reserve(&stream->buffer, &stream->capacity, kept + added + PADDING, 1)) {
        stream->failed = true;
        return rst_fail_memory(stream->error);
    }
    stream->at = stream->buffer;
    stream->end = stream->buffer + kept + added;
    memset(stream->end, 0, PADDING);
    stream->failed =
        !rst_input_read(stream->file, stream->next, stream->buffer + kept, added, stream->error);
    stream->next += added;
    return !stream->failed;
}

// Zeros within the line become blanks.
static char *find_line_end(const byte_stream *stream) {
    char *at = (char *)stream->at;
    while (at += strcspn(at, "\r\n"), *at == '\0' && at < (char *)stream->end)
        *at++ = ' ';
    return at;
}

static char *next_line(byte_stream *stream) {
    if (stream->failed || (!stream_buffered(stream) && !rst_stream_fill(stream, 1)))
        return NULL;
    char *line_end = find_line_end(stream);
    while ((char *)stream->end - line_end < LONGEST_LINE_END && stream->next < stream->limit) {
        if (!rst_stream_fill(stream, stream_buffered(stream) + 1))
            return NULL;
        line_end = find_line_end(stream);
    }
    char *line = (char *)stream->at, *end = (char *)stream->end;
    stream->at += (line_end < end ? skip_line_end(line_end, end) : end) - line;
    stream->line++;
    *line_end = '\0';
    return line;
}

// Text that was copied from a web page has no-break spaces, and joined files have byte-order marks
// in their middle.
static void blank_out(char *line, const char *character) {
    for (char *at = line; (at = strstr(at, character));)
        memset(at, ' ', strlen(character));
}

char *rst_stream_line(byte_stream *stream) {
    for (char *line; (line = next_line(stream));) {
        if (strpbrk(line, "\xc2\xef")) {
            blank_out(line, "\xc2\xa0");
            blank_out(line, "\xef\xbb\xbf");
        }
        line += skip_spaces(line) - line;
        if (*line)
            return line;
    }
    return NULL;
}

const char *rst_after_word(const char *text, const char *word) {
    const char *rest = ascii_after(text, word);
    return rest && (uint8_t)*rest <= ' ' ? skip_spaces(rest) : NULL;
}
