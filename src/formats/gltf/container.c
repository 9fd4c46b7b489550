// From a file's bytes to its JSON. A .glb is a header and chunks: the JSON, then one buffer.
#include "formats/gltf/document.h"

#include "base/ascii.h"
#include "base/encoding.h"
#include "base/memory.h"
#include "formats/gltf/buffer.h"

#include <errno.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { GLB_HEADER = 12, CHUNK_HEADER = 8, BRACE_WITHIN = 16 };

// Takes the chunk at `*at`, and moves on to the next.
static byte_span take_chunk(gltf *file, byte_span whole, size_t *at) {
    size_t left = whole.size - *at;
    if (left < CHUNK_HEADER || little_32(whole.bytes + *at) > left - CHUNK_HEADER) {
        rst_gltf_fail(file, NULL, NULL, "is cut short: the chunk at byte %zu runs past its end",
                      *at);
        return (byte_span){0};
    }
    byte_span chunk = {whole.bytes + *at + CHUNK_HEADER, little_32(whole.bytes + *at)};
    *at += CHUNK_HEADER + chunk.size;
    return chunk;
}

// Returns the JSON. The header's length is not needed, and some programs get it wrong.
static byte_span split_glb(gltf *file, byte_span whole) {
    if (whole.size < GLB_HEADER + CHUNK_HEADER)
        rst_gltf_fail(file, NULL, NULL, "is cut short: it ends within its header");
    else if (little_32(whole.bytes + 4) != 2)
        rst_gltf_refuse(file, RST_ERROR_UNSUPPORTED, NULL, NULL,
                        "is glTF version %u, and only 2 can be read", little_32(whole.bytes + 4));
    else if (memcmp(whole.bytes + GLB_HEADER + 4, "JSON", 4) != 0)
        rst_gltf_fail(file, NULL, NULL, "its first chunk, at byte %d, is not JSON", GLB_HEADER);
    if (!gltf_ok(file))
        return (byte_span){0};
    size_t at = GLB_HEADER;
    byte_span text = take_chunk(file, whole, &at);
    if (whole.size - at >= CHUNK_HEADER && memcmp(whole.bytes + at + 4, "BIN", 4) == 0)
        file->binary = take_chunk(file, whole, &at);
    return text;
}

// Copies the digits that follow a decimal point, and an exponent that makes up for the point.
static const char *copy_fraction(const char *digits, char **out) {
    long long exponent = 0;
    for (; ascii_is_digit(*digits); exponent--)
        *(*out)++ = *digits++;
    if (ascii_lower(*digits) == 'e') {
        char *end;
        long long given = strtoll(digits + 1, &end, 10);
        exponent += given < -INT32_MAX ? -INT32_MAX : given;
        digits = end;
    }
    *out += sprintf(*out, "e%lld", exponent);
    return digits;
}

// Jansson reads numbers by the locale, and ends the process where its decimal point is more than
// one byte. So wherever that is not ".", it gets 1.25 as 125e-2, which every locale reads alike.
static char *without_decimal_points(const char *text, size_t *length) {
    char *copy = rst_allocate(*length + 1, 2), *out = copy;
    if (!copy)
        return NULL;
    bool in_string = false;
    for (const char *at = text; *at;) {
        if (!in_string && at > text && ascii_is_digit(at[-1]) && *at == '.' &&
            ascii_is_digit(at[1])) {
            char *number = out;
            while (number > copy && ascii_is_digit(number[-1]))
                number--;
            at = copy_fraction(at + 1, &out);
            size_t zeros = strspn(number, "0"); // JSON has no leading zeros
            zeros -= zeros > 0 && number[zeros] == 'e';
            out -= zeros;
            memmove(number, number + zeros, (size_t)(out - number));
            continue;
        }
        in_string ^= *at == '"';
        if (*at == '\\' && at[1])
            *out++ = *at++;
        *out++ = *at++;
    }
    *length = (size_t)(out - copy);
    return copy;
}

static void parse_text(gltf *file, const char *text, size_t length, bool has_lines) {
    // Jansson may overrun a string that it could not grow, so see first that there is room.
    void *room = rst_allocate(length, 4);
    bool has_room = room != NULL;
    free(room);
    json_error_t error = {0};
    errno = 0;
    if (has_room)
        file->root = json_loadb(text, length, JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL, &error);
    if (file->root)
        return;
    if (!has_room || errno == ENOMEM || !error.text[0] ||
        json_error_code(&error) == json_error_out_of_memory)
        rst_loader_fail_memory(file->load);
    else if (has_lines)
        rst_loader_fail(file->load, RST_ERROR_FORMAT, "%s:%d: broken JSON at column %d: %s",
                        file->path, error.line, error.column, rst_gltf_printable(file, error.text));
    else
        rst_gltf_fail(file, NULL, NULL, "broken JSON at byte %d of its chunk: %s", error.position,
                      error.text);
}

// The conversion lets in what editors and older programs write: byte-order marks, names in a
// Windows code page, and padding with zeros.
static void parse_json(gltf *file, byte_span json, bool has_lines) {
    size_t length;
    char *text =
        rst_to_utf8(json.bytes, json.size, rst_detect_encoding(json.bytes, json.size), &length);
    if (text && strcmp(localeconv()->decimal_point, ".") != 0) {
        char *rewritten = without_decimal_points(text, &length);
        free(text);
        text = rewritten;
    }
    if (text)
        parse_text(file, text, length, has_lines);
    else
        rst_loader_fail_memory(file->load);
    free(text);
}

bool rst_gltf_parse(gltf *file) {
    byte_span whole = rst_gltf_read_file(file, file->path);
    if (!gltf_ok(file))
        return false;
    bool is_glb = whole.size >= 4 && memcmp(whole.bytes, "glTF", 4) == 0;
    input_file input = rst_input_from_memory(file->path, whole.bytes, whole.size);
    if (!is_glb && !memchr(whole.bytes, '{', whole.size < BRACE_WITHIN ? whole.size : BRACE_WITHIN))
        rst_refuse_other_kind(file->load, &input, "a glTF file");
    byte_span json = is_glb ? split_glb(file, whole) : whole;
    if (gltf_ok(file))
        parse_json(file, json, !is_glb);
    return gltf_ok(file);
}
