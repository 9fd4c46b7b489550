// The text chunks of a PNG file: tEXt, which holds Latin-1 and which every tool shows, and iTXt,
// which holds UTF-8. Each starts with its key and a zero.
#include "formats/image/png_text.h"

#include "base/encoding.h"
#include "base/error.h"
#include "base/input_file.h"
#include "formats/byte_order.h"
#include "formats/image/png_chunk.h"

#include <stdlib.h>

static bool all_within(const char *text, unsigned char lowest, unsigned char highest) {
    for (; *text; text++)
        if ((unsigned char)*text < lowest || (unsigned char)*text > highest)
            return false;
    return true;
}

static bool is_ascii(const char *text) {
    return all_within(text, 0, 0x7f);
}

bool rst_png_write_text(FILE *stream, rst_png_text text, rst_error *error) {
    size_t key_length = text.key ? strlen(text.key) : 0;
    if (key_length == 0 || key_length > PNG_MAX_KEY_LENGTH || !all_within(text.key, ' ', '~') ||
        !text.value)
        return rst_fail(error, RST_ERROR_ARGUMENT,
                        "a PNG text needs a value, and a key of 1 to %d printable ASCII characters",
                        PNG_MAX_KEY_LENGTH);
    bool ascii = is_ascii(text.value);
    size_t value_start = key_length + (ascii ? 1 : PLAIN_ITXT_GAP);
    size_t size = value_start + strlen(text.value);
    if (size > CHUNK_MAX_SIZE)
        return rst_fail(error, RST_ERROR_LIMIT, "the PNG text '%s' is too long", text.key);
    uint8_t *chunk = calloc(size + CHUNK_OVERHEAD, 1);
    if (!chunk)
        return rst_fail_memory(error);
    memcpy(chunk + CHUNK_HEAD_SIZE, text.key, key_length + 1);
    memcpy(chunk + CHUNK_HEAD_SIZE + value_start, text.value, size - value_start);
    fwrite(chunk, 1, chunk_seal(chunk, ascii ? "tEXt" : "iTXt", size), stream);
    free(chunk);
    return true;
}

static bool fail_damaged(const input_file *file, rst_error *error) {
    return rst_fail(error, RST_ERROR_FORMAT, "%s: the PNG file is cut short or damaged",
                    file->path);
}

static bool has_type(const uint8_t *chunk, const char *type) {
    return memcmp(chunk + 4, type, 4) == 0;
}

// Where the value starts in a chunk's data, which a zero follows at `end`; NULL if it is compressed
// or missing.
static const char *find_value(const char *data, const char *end, bool international) {
    const char *at = data + strlen(data) + 1;
    if (international) {
        if (end - at < 2 || at[0] != 0)
            return NULL;
        at += 2; // the compression flag and method
        for (int names = 0; names < 2 && at <= end; names++)
            at += strlen(at) + 1; // the language, and the key in that language
    }
    return at <= end ? at : NULL;
}

// Leaves `*value` alone when the chunk has another key.
static bool take_text(const input_file *file, uint8_t *chunk, const char *key, char **value,
                      rst_error *error) {
    size_t size = big_32(chunk);
    char *data = (char *)chunk + CHUNK_HEAD_SIZE;
    bool intact = big_32(chunk + CHUNK_HEAD_SIZE + size) == chunk_checksum(chunk, size);
    bool international = has_type(chunk, "iTXt");
    data[size] = '\0';
    const char *text = strcmp(data, key) == 0 ? find_value(data, data + size, international) : NULL;
    if (!text)
        return true;
    if (!intact)
        return fail_damaged(file, error);
    *value = international || is_ascii(text)
                 ? strdup(text)
                 : rst_to_utf8(text, strlen(text), (text_encoding){.unit_size = 1}, NULL);
    return *value || rst_fail_memory(error);
}

static bool read_text_chunk(const input_file *file, size_t offset, size_t chunk_size,
                            const char *key, char **value, rst_error *error) {
    uint8_t *chunk = malloc(chunk_size);
    if (!chunk)
        return rst_fail_memory(error);
    bool read = rst_input_read(file, offset, chunk, chunk_size, error);
    // The file may have changed since the chunk's head was read.
    if (read && big_32(chunk) != chunk_size - CHUNK_OVERHEAD)
        read = fail_damaged(file, error);
    read = read && take_text(file, chunk, key, value, error);
    free(chunk);
    return read;
}

static bool search_chunks(const input_file *file, const char *key, char **value, rst_error *error) {
    uint8_t head[CHUNK_HEAD_SIZE] = {0};
    if (file->size >= PNG_SIGNATURE_SIZE &&
        !rst_input_read(file, 0, head, PNG_SIGNATURE_SIZE, error))
        return false;
    if (memcmp(head, PNG_SIGNATURE, PNG_SIGNATURE_SIZE) != 0)
        return rst_fail(error, RST_ERROR_FORMAT, "%s: not a PNG file", file->path);

    for (size_t offset = PNG_SIGNATURE_SIZE; !*value && !has_type(head, "IEND");) {
        if (file->size - offset < CHUNK_OVERHEAD)
            return fail_damaged(file, error);
        if (!rst_input_read(file, offset, head, sizeof head, error))
            return false;
        if (big_32(head) > file->size - offset - CHUNK_OVERHEAD)
            return fail_damaged(file, error);
        size_t chunk_size = (size_t)big_32(head) + CHUNK_OVERHEAD;
        if ((has_type(head, "tEXt") || has_type(head, "iTXt")) &&
            !read_text_chunk(file, offset, chunk_size, key, value, error))
            return false;
        offset += chunk_size;
    }
    return true;
}

bool rst_png_read_text(const char *path, const char *key, char **value, rst_error *error) {
    *value = NULL;
    input_file file;
    if (!rst_input_open(&file, path, error))
        return false;
    bool searched = search_chunks(&file, key, value, error);
    rst_input_close(&file);
    return searched;
}
