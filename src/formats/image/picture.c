#include "formats/image/picture.h"

#include "base/error.h"
#include "formats/file_kind.h"
#include "formats/image/decoders.h"

#include <rastrum/image.h>

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_PIXELS = 500000000, PNG_HEADER_SIZE = 24 };

static bool is_png(const uint8_t *bytes, size_t size) {
    return size >= PNG_HEADER_SIZE && memcmp(bytes, "\x89PNG", 4) == 0;
}

static long long big_endian(const uint8_t *bytes) {
    return (long long)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

static bool fail_to_decode(const input_file *file, rst_error *error) {
    const char *kind = file->size ? rst_file_kind(file) : "an empty file";
    bool known = kind && (strstr(kind, "PNG") || strstr(kind, "JPEG") || strstr(kind, "GIF"));
    if (known)
        return rst_fail(error, RST_ERROR_FORMAT, "%s: is %s that is damaged or cut short",
                        file->path, kind);
    return rst_fail(error, RST_ERROR_FORMAT,
                    "%s: is %s, not a sound PNG, JPEG, TGA, BMP, GIF, PSD or PNM picture",
                    file->path, kind ? kind : "text or other data");
}

static bool check_size(decoder_memory *memory, const input_file *file, const uint8_t *bytes,
                       int max_size, rst_error *error) {
    long long width, height;
    // stb_image will not tell the size of a PNG that it finds too large.
    if (is_png(bytes, file->size)) {
        width = big_endian(bytes + 16);
        height = big_endian(bytes + 20);
    } else if (!rst_stb_measure(memory, bytes, (int)file->size, &width, &height)) {
        return fail_to_decode(file, error);
    }
    if (width > max_size || height > max_size)
        return rst_fail(error, RST_ERROR_LIMIT, "%s: %lldx%lld is over the limit of %d a side",
                        file->path, width, height, max_size);
    if (width * height > MAX_PIXELS)
        return rst_fail(error, RST_ERROR_LIMIT, "%s: %lldx%lld is over the limit of %d pixels",
                        file->path, width, height, MAX_PIXELS);
    return (width > 0 && height > 0) || fail_to_decode(file, error);
}

// Many programs write TGA files with a fourth channel that they leave at zero.
static void ignore_empty_alpha(const picture *decoded) {
    size_t size = 4 * (size_t)decoded->width * (size_t)decoded->height;
    for (size_t i = 3; i < size; i += 4)
        if (decoded->pixels[i])
            return;
    for (size_t i = 3; i < size; i += 4)
        decoded->pixels[i] = UINT8_MAX;
}

bool rst_decode_picture(const input_file *file, int max_size, picture *decoded, rst_error *error) {
    decoder_memory *memory = &decoded->memory;
    rst_decoder_release(memory, decoded->pixels);
    *decoded = (picture){.memory.room = memory->room,
                         .wants_deep = decoded->wants_deep,
                         .keeps_empty_alpha = decoded->keeps_empty_alpha};
    if (file->size > INT_MAX)
        return rst_fail(error, RST_ERROR_LIMIT, "%s: is over the limit of 2 GiB for a picture",
                        file->path);
    uint8_t *bytes = rst_decoder_allocate(memory, file->size);
    if (!bytes)
        return rst_fail_memory(error);
    if (rst_input_read(file, 0, bytes, file->size, error) &&
        check_size(memory, file, bytes, max_size, error)) {
        decoded->pixels =
            rst_stb_decode(memory, bytes, (int)file->size, &decoded->width, &decoded->height);
        if (!decoded->pixels)
            fail_to_decode(file, error);
        else if (!is_png(bytes, file->size))
            ignore_empty_alpha(decoded);
    }
    rst_decoder_release(memory, bytes);
    return memory->ran_out ? rst_fail_memory(error) : decoded->pixels != NULL;
}

bool rst_decode_light(const input_file *file, int max_size, light_picture *decoded,
                      rst_error *error) {
    *decoded = (light_picture){0};
    uint8_t *bytes = rst_input_read_all(file, error);
    decoding job = {file->path, "a Radiance HDR picture", bytes, file->size, max_size, error};
    bool done = bytes && (memcmp(bytes, "#", 1) == 0
                              ? rst_decode_radiance(&job, decoded)
                              : rst_fail(error, RST_ERROR_FORMAT,
                                         "%s: is not a Radiance HDR picture", file->path));
    free(bytes);
    if (!done) {
        free(decoded->rgb);
        *decoded = (light_picture){0};
    }
    return done;
}

void rst_free_picture(picture *decoded) {
    rst_decoder_release(&decoded->memory, decoded->pixels);
    free(decoded->memory.room);
}

rst_image *rst_image_load(const char *path, rst_error *error) {
    if (!path) {
        rst_error_set(error, RST_ERROR_ARGUMENT, "loading a picture needs the name of a file");
        return NULL;
    }
    input_file file;
    picture decoded = {0};
    rst_image *image = NULL;
    if (rst_input_open(&file, path, error) &&
        rst_decode_picture(&file, RST_MAX_IMAGE_SIZE, &decoded, error))
        image = rst_image_create(decoded.width, decoded.height, error);
    size_t row_size = 4 * (size_t)decoded.width;
    for (int y = 0; image && y < decoded.height; y++)
        memcpy(rst_image_row(image, y), decoded.pixels + (size_t)y * row_size, row_size);
    rst_free_picture(&decoded);
    rst_input_close(&file);
    return image;
}
