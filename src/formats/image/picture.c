#include "formats/image/picture.h"

#include "base/error.h"
#include "base/memory.h"
#include "formats/file_kind.h"
#include "formats/image/decoders.h"
#include "platform/float_state.h"

#include <rastrum/image.h>

#include <limits.h>
#include <stdlib.h>
#include <string.h>

typedef struct picture_format {
    const char *kind;
    size_t offset;
    const char *signature;
    bool (*decode)(const decoding *job);
    bool holds_light;
} picture_format;

static const picture_format FORMATS[] = {
    {"a PNG picture", 0, "\x89PNG", rst_decode_png, false},
    {"a JPEG picture", 0, "\xff\xd8", rst_decode_jpeg, false},
    {"a BMP picture", 0, "BM", rst_decode_bmp, false},
    {"a GIF picture", 0, "GIF8", rst_decode_gif, false},
    {"a Photoshop picture", 0, "8BPS", rst_decode_psd, false},
    {"a WebP picture", 8, "WEBP", rst_decode_webp, false},
    {"a TIFF picture", 0, "II*", rst_decode_tiff, false},
    {"a TIFF picture", 0, "II+", rst_decode_tiff, false},
    {"a DDS picture", 0, "DDS ", rst_decode_dds, false},
    {"an OpenEXR picture", 0, "v/1\1", rst_decode_exr, true},
    {"a Radiance HDR picture", 0, "#?", rst_decode_radiance, true},
};

static const picture_format *find_format(const uint8_t *bytes, size_t size) {
    static const picture_format PNM = {"a PNM picture", .decode = rst_decode_pnm},
                                TGA = {"a TGA picture", .decode = rst_decode_tga},
                                BIG_ENDIAN_TIFF = {"a TIFF picture", .decode = rst_decode_tiff};
    for (const picture_format *format = FORMATS; format < FORMATS + COUNT_OF(FORMATS); format++)
        if (size >= format->offset + strlen(format->signature) &&
            memcmp(bytes + format->offset, format->signature, strlen(format->signature)) == 0)
            return format;
    if (size >= 4 && memcmp(bytes, "MM", 3) == 0)
        return &BIG_ENDIAN_TIFF;
    if (size >= 2 && bytes[0] == 'P' && bytes[1] >= '1' && bytes[1] <= '6')
        return &PNM;
    return rst_may_be_tga(bytes, size) ? &TGA : NULL;
}

static bool fail_unknown(const input_file *file, const decoding *job) {
    const char *kind = file->size ? rst_file_kind(file) : "an empty file";
    return rst_fail(job->error, RST_ERROR_FORMAT, "%s: is %s, not a %s", file->path,
                    kind ? kind : "text or other data",
                    job->light ? "Radiance HDR or OpenEXR picture"
                               : "kind of picture that can be read, such as PNG or JPEG");
}

static bool decode(const input_file *file, decoding job, decoder_memory *memory) {
    if (file->size >= INT_MAX)
        return rst_fail(job.error, RST_ERROR_LIMIT, "%s: is over the limit of 2 GiB for a picture",
                        file->path);
    uint8_t *bytes = rst_decoder_allocate(memory, file->size + 1);
    bool done = bytes && rst_input_read(file, 0, bytes, file->size, job.error);
    if (done) {
        const picture_format *format = find_format(bytes, file->size);
        job.path = file->path;
        job.kind = format ? format->kind : NULL;
        job.bytes = bytes;
        job.size = file->size;
        done = format && (format->holds_light || !job.light) ? format->decode(&job)
                                                             : fail_unknown(file, &job);
    }
    rst_decoder_release(memory, bytes);
    return memory->ran_out ? rst_fail_memory(job.error) : done;
}

static void empty(picture *decoded) {
    rst_decoder_release(&decoded->memory, decoded->pixels);
    rst_decoder_release(&decoded->memory, decoded->deep);
    decoded->pixels = NULL;
    decoded->deep = NULL;
    decoded->width = decoded->height = 0;
    decoded->memory = (decoder_memory){.room = decoded->memory.room};
}

bool rst_decode_picture(const input_file *file, int max_size, picture *decoded, rst_error *error) {
    empty(decoded);
    bool done = decode(file, (decoding){.max_size = max_size, .error = error, .out = decoded},
                       &decoded->memory);
    if (!done)
        empty(decoded);
    return done;
}

void rst_free_picture(picture *decoded) {
    empty(decoded);
    free(decoded->memory.room);
    decoded->memory.room = NULL;
}

bool rst_decode_light(const input_file *file, int max_size, light_picture *decoded,
                      rst_error *error) {
    *decoded = (light_picture){0};
    decoder_memory memory = {0};
    bool done =
        decode(file, (decoding){.max_size = max_size, .error = error, .light = decoded}, &memory);
    free(memory.room);
    if (!done) {
        free(decoded->rgb);
        *decoded = (light_picture){0};
    }
    return done;
}

rst_image *rst_image_load(const char *path, rst_error *error) {
    if (!path) {
        rst_error_set(error, RST_ERROR_ARGUMENT, "loading a picture needs the name of a file");
        return NULL;
    }
    STANDARD_FLOATS;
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
