// Turning text of unknown encoding into UTF-8.
#ifndef BASE_ENCODING_H
#define BASE_ENCODING_H

#include <rastrum/base.h>

typedef struct text_encoding {
    int unit_size; // 1 for UTF-8 and code pages, 2 for UTF-16, 4 for UTF-32
    bool big_endian;
} text_encoding;

// Judges by a file's first bytes: by its byte-order mark, or else by where its zeros fall.
text_encoding rst_detect_encoding(const uint8_t *bytes, size_t size);

// Returns a string to be released with free(), or NULL when memory runs out. Bytes that are no
// valid UTF-8 are read as Windows-1252. Byte-order marks are dropped. No-break spaces, and
// control characters other than tab, CR and LF, become spaces. `length` may be NULL.
char *rst_to_utf8(const void *bytes, size_t size, text_encoding encoding, size_t *length);

// Reads one character of UTF-8 or Windows-1252 from `*at`, which is before `end`, and moves on.
uint32_t rst_next_character(const uint8_t **at, const uint8_t *end);

// Writes a character as rst_to_utf8() would, unless `out` is NULL. Returns the number of bytes.
size_t rst_write_character(uint32_t code, char *out);

#endif
