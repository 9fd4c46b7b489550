#include "formats/gltf/buffer.h"

#include "base/ascii.h"
#include "formats/find/find_file.h"

#include <string.h>

static byte_span read_whole(gltf *file, const input_file *input) {
    if (input->memory)
        return (byte_span){input->memory, input->size};
    uint8_t *bytes = rst_arena_allocate(&file->memory, input->size);
    if (!bytes)
        rst_loader_fail_memory(file->load);
    else if (rst_input_read(input, 0, bytes, input->size, &file->load->error))
        return (byte_span){bytes, input->size};
    return (byte_span){0};
}

byte_span rst_gltf_read_file(gltf *file, const char *path) {
    byte_span *content = rst_table_get(&file->files, path);
    if (content)
        return *content;
    input_file input;
    content = rst_gltf_allocate(file, 1, sizeof *content);
    if (!content || !rst_loader_add_source(file->load, path) ||
        !rst_loader_open(file->load, path, &input, &file->load->error))
        return (byte_span){0};
    *content = read_whole(file, &input);
    rst_input_close(&input);
    file->bytes_read += content->size;
    if (!rst_table_add(&file->files, &file->memory, path, content))
        rst_loader_fail_memory(file->load);
    return *content;
}

bool rst_is_data_uri(const char *uri) {
    return ascii_after(uri, "data:") != NULL;
}

// Reads one byte of a URI, which may be written as %2B.
static uint8_t next_byte(const char **text) {
    const char *at = *text;
    bool escaped = at[0] == '%' && ascii_hex_value(at[1]) >= 0 && ascii_hex_value(at[2]) >= 0;
    *text += escaped ? 3 : 1;
    return (uint8_t)(escaped ? 16 * ascii_hex_value(at[1]) + ascii_hex_value(at[2]) : at[0]);
}

// Returns the number of bytes, or SIZE_MAX at a character that is not base64.
static size_t decode_base64(const char *text, uint8_t *bytes) {
    enum { SKIPPED = 64, WRONG = 65 };
    static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    uint8_t values[256];
    memset(values, WRONG, sizeof values);
    for (int i = 0; i < 64; i++)
        values[(uint8_t)DIGITS[i]] = (uint8_t)i;
    values['-'] = values['+'];
    values['_'] = values['/'];
    values['='] = values[' '] = values['\n'] = values['\r'] = SKIPPED;

    size_t size = 0;
    for (uint32_t bits = 0, held = 0; *text;) {
        uint8_t value = values[next_byte(&text)];
        if (value == WRONG)
            return SIZE_MAX;
        if (value == SKIPPED)
            continue;
        bits = bits << 6 | value;
        held += 6;
        if (held >= 8) {
            held -= 8;
            bytes[size++] = (uint8_t)(bits >> held);
        }
    }
    return size;
}

byte_span rst_gltf_decode_uri(gltf *file, const json_t *object) {
    const char *uri = rst_gltf_string(file, object, "uri"), *comma = strchr(uri, ',');
    uint8_t *bytes = rst_gltf_allocate(file, strlen(uri), 1);
    if (!bytes)
        return (byte_span){0};
    size_t size = comma ? 0 : SIZE_MAX, mark = strlen(";base64");
    if (comma && (size_t)(comma - uri) > mark && ascii_after(comma - mark, ";base64"))
        size = decode_base64(comma + 1, bytes);
    else if (comma)
        for (const char *at = comma + 1; *at;)
            bytes[size++] = next_byte(&at);
    if (size != SIZE_MAX)
        return (byte_span){bytes, size};
    rst_gltf_fail(file, object, "uri", "is not a valid data URI");
    return (byte_span){0};
}

const char *rst_gltf_why_missing(const char *uri) {
    return strstr(uri, "://") && !ascii_after(uri, "file:")
               ? " (nothing is fetched: download it, and put it beside the model)"
               : "";
}

static byte_span find_content(gltf *file, const json_t *buffer, bool is_first) {
    const char *uri = rst_gltf_string(file, buffer, "uri");
    if (!uri && is_first && file->binary.bytes)
        return file->binary;
    if (!rst_gltf_require(file, buffer, "uri") || !uri)
        return (byte_span){0};
    if (rst_is_data_uri(uri))
        return rst_gltf_decode_uri(file, buffer);
    const char *path = rst_find_file(file->load, rst_gltf_printable(file, uri), file->path);
    if (path)
        return rst_gltf_read_file(file, path);
    rst_gltf_refuse(file, RST_ERROR_IO, buffer, "uri", "cannot find %.300s%s", uri,
                    rst_gltf_why_missing(uri));
    return (byte_span){0};
}

static byte_span read_buffer(gltf *file, size_t index) {
    const json_t *buffer = gltf_item(file, GLTF_BUFFERS, index);
    byte_span content = find_content(file, buffer, index == 0);
    uint64_t length = rst_gltf_whole(file, buffer, "byteLength", content.size);
    if (length > content.size)
        rst_gltf_fail(file, buffer, "byteLength", "is %llu, but its data ends after %zu bytes",
                      (unsigned long long)length, content.size);
    return content;
}

static byte_span read_view(gltf *file, size_t index) {
    const json_t *view = gltf_item(file, GLTF_VIEWS, index);
    byte_span unpacked = {0};
    return rst_gltf_unpack_view(file, view, &unpacked) ? unpacked : rst_gltf_range(file, view);
}

// The bytes of the item that `key` names, read at its first use.
static byte_span bytes_of(gltf *file, const json_t *object, const char *key, gltf_list list,
                          byte_span read(gltf *, size_t)) {
    size_t index = rst_gltf_index(file, object, key, list);
    if (!rst_gltf_require(file, object, key))
        return (byte_span){0};
    byte_span *span = file->made[list][index];
    if (!span && (span = file->made[list][index] = rst_gltf_allocate(file, 1, sizeof *span)))
        *span = read(file, index);
    return span && gltf_ok(file) ? *span : (byte_span){0};
}

byte_span rst_gltf_range(gltf *file, const json_t *object) {
    byte_span buffer = bytes_of(file, object, "buffer", GLTF_BUFFERS, read_buffer);
    uint64_t offset = rst_gltf_whole(file, object, "byteOffset", 0);
    uint64_t length = rst_gltf_whole(file, object, "byteLength", 0);
    if (rst_gltf_require(file, object, "byteLength") && offset + length > buffer.size)
        rst_gltf_fail(file, object, NULL, "ends at byte %llu, but its buffer has only %zu",
                      (unsigned long long)offset + length, buffer.size);
    return gltf_ok(file) ? (byte_span){buffer.bytes + offset, (size_t)length} : (byte_span){0};
}

byte_span rst_gltf_view(gltf *file, const json_t *object) {
    return bytes_of(file, object, "bufferView", GLTF_VIEWS, read_view);
}
