// Reading a stretch of a file from front to back, as bytes or as lines, in little memory.
#ifndef FORMATS_BYTE_STREAM_H
#define FORMATS_BYTE_STREAM_H

#include "base/input_file.h"

typedef struct byte_stream {
    const input_file *file;
    size_t next, limit; // the stretch of the file that is not yet in the buffer
    rst_error *error;
    bool failed; // the file could not be read or memory ran out, and `error` says so
    size_t line; // the number of the line last returned
    uint8_t *buffer, *at, *end;
    size_t capacity;
} byte_stream;

static inline byte_stream stream_over(const input_file *file, size_t from, size_t to,
                                      rst_error *error) {
    return (byte_stream){.file = file, .next = from, .limit = to, .error = error};
}

void rst_stream_close(byte_stream *stream);

static inline size_t stream_buffered(const byte_stream *stream) {
    return (size_t)((uintptr_t)stream->end - (uintptr_t)stream->at);
}

// Where in the file the next byte is.
static inline size_t stream_offset(const byte_stream *stream) {
    return stream->next - stream_buffered(stream);
}

bool rst_stream_fill(byte_stream *stream, size_t size);

// The next `size` bytes, one or more, which last until the next call. NULL if there are fewer.
static inline const uint8_t *stream_take(byte_stream *stream, size_t size) {
    if (stream_buffered(stream) < size && !rst_stream_fill(stream, size))
        return NULL;
    stream->at += size;
    return stream->at - size;
}

// The next line that is not blank, from its first word on, or NULL after the last. It lasts until
// the next call, and can be read eight bytes past its end. Lines end in LF, CR or both.
char *rst_stream_line(byte_stream *stream);

// Control bytes count as blanks.
static inline const char *skip_spaces(const char *text) {
    while (*text && (uint8_t)*text <= ' ')
        text++;
    return text;
}

static inline const char *skip_word(const char *text) {
    while ((uint8_t)*text > ' ')
        text++;
    return text;
}

// Where the next word begins, if `text` begins with this one in any letter case; else NULL.
const char *rst_after_word(const char *text, const char *word);

// How much of a word an error message should show.
static inline int shown_length(const char *word) {
    enum { LONGEST = 40 };
    return skip_word(word) - word < LONGEST ? (int)(skip_word(word) - word) : LONGEST;
}

#endif
