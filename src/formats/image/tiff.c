// TIFF, through libtiff. That brings ten more libraries with it, which would add over a millisecond
// to every start of the program, so it is loaded only when a TIFF file turns up.
//
// Its own conversion to RGBA multiplies by alpha and keeps 8 bits. So we take greys and RGB as they
// are stored, and leave to it only palettes, YCbCr, CMYK and samples of less than a byte.
#include "formats/image/decoders.h"

#ifdef RST_HAVE_TIFF
#include "base/error.h"
#include "base/memory.h"
#include "platform/program.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <tiffio.h>

// clang-format off
#define FUNCTIONS(X)                                                                         \
    X(OpenOptionsAlloc) X(OpenOptionsFree) X(OpenOptionsSetErrorHandlerExtR)                 \
    X(OpenOptionsSetWarningHandlerExtR) X(ClientOpenExt) X(Close) X(GetField)                \
    X(GetFieldDefaulted) X(IsTiled) X(IsCODECConfigured) X(ComputeTile) X(ComputeStrip)      \
    X(ReadEncodedTile) X(ReadEncodedStrip) X(ReadRGBAImageOriented) X(RGBAImageOK)
// clang-format on

typedef struct libtiff {
#define DECLARE(name) __typeof__(TIFF##name) *name; // NOLINT(bugprone-macro-parentheses)
    FUNCTIONS(DECLARE)
} libtiff;

typedef struct tiff_reader {
    const decoding *job;
    libtiff call;
    TIFF *file;
    uint64_t offset;
    uint32_t width, height, block_width, block_height; // a block is a tile or a strip
    uint16_t bits, samples, format, photometric, planes, orientation, alpha;
} tiff_reader;

static void *find(void *library, const char *name, bool *found) {
    void *function = library ? rst_library_symbol(library, name) : NULL;
    *found &= function != NULL;
    return function;
}

static bool load_library(libtiff *call) {
    char cause[256];
    void *library = rst_library_open(BY_SYSTEM("libtiff.so.6", "libtiff.6.dylib", "libtiff-6.dll"),
                                     cause, sizeof cause);
    bool found = true;
#define FIND(name) call->name = find(library, "TIFF" #name, &found);
    FUNCTIONS(FIND)
    return found;
}

// ---- The file in memory, as libtiff asks for it

static tmsize_t read_bytes(thandle_t handle, void *bytes, tmsize_t wanted) {
    tiff_reader *reader = handle;
    if (reader->offset >= reader->job->size || wanted < 0)
        return 0;
    size_t left = reader->job->size - (size_t)reader->offset;
    size_t size = (size_t)wanted < left ? (size_t)wanted : left;
    memcpy(bytes, reader->job->bytes + reader->offset, size);
    reader->offset += size;
    return (tmsize_t)size;
}

static toff_t size_of(thandle_t handle) {
    return ((tiff_reader *)handle)->job->size;
}

static toff_t seek(thandle_t handle, toff_t offset, int whence) {
    tiff_reader *reader = handle;
    uint64_t base = whence == SEEK_CUR ? reader->offset : whence == SEEK_END ? size_of(handle) : 0;
    return reader->offset = base + offset;
}

static int close_nothing(thandle_t handle) {
    (void)handle;
    return 0;
}

static int say_nothing(TIFF *file, void *user, const char *module, const char *format,
                       va_list arguments) {
    (void)file, (void)user, (void)module, (void)format, (void)arguments;
    return 1;
}

static bool open_file(tiff_reader *reader) {
    const libtiff *call = &reader->call;
    TIFFOpenOptions *options = call->OpenOptionsAlloc();
    if (!options)
        return rst_fail_memory(reader->job->error);
    call->OpenOptionsSetErrorHandlerExtR(options, say_nothing, NULL);
    call->OpenOptionsSetWarningHandlerExtR(options, say_nothing, NULL);
    reader->file = call->ClientOpenExt(reader->job->path, "rm", reader, read_bytes, read_bytes,
                                       seek, close_nothing, size_of, NULL, NULL, options);
    call->OpenOptionsFree(options);
    return reader->file || rst_fail_damaged(reader->job);
}

// ---- Pixels

static bool read_fields(tiff_reader *reader) {
    const libtiff *call = &reader->call;
    TIFF *file = reader->file;
    uint16_t compression = 0, extra_count = 0, *extras = NULL;
    call->GetField(file, TIFFTAG_IMAGEWIDTH, &reader->width);
    call->GetField(file, TIFFTAG_IMAGELENGTH, &reader->height);
    call->GetFieldDefaulted(file, TIFFTAG_BITSPERSAMPLE, &reader->bits);
    call->GetFieldDefaulted(file, TIFFTAG_SAMPLESPERPIXEL, &reader->samples);
    call->GetFieldDefaulted(file, TIFFTAG_SAMPLEFORMAT, &reader->format);
    call->GetFieldDefaulted(file, TIFFTAG_PLANARCONFIG, &reader->planes);
    call->GetFieldDefaulted(file, TIFFTAG_ORIENTATION, &reader->orientation);
    call->GetFieldDefaulted(file, TIFFTAG_COMPRESSION, &compression);
    call->GetField(file, TIFFTAG_PHOTOMETRIC, &reader->photometric);
    if (call->GetField(file, TIFFTAG_EXTRASAMPLES, &extra_count, &extras) && extra_count)
        reader->alpha = extras[0];
    reader->planes = reader->planes == PLANARCONFIG_SEPARATE ? reader->samples : 1;
    reader->block_width = reader->width;
    if (call->IsTiled(file)) {
        call->GetField(file, TIFFTAG_TILEWIDTH, &reader->block_width);
        call->GetField(file, TIFFTAG_TILELENGTH, &reader->block_height);
    } else {
        call->GetFieldDefaulted(file, TIFFTAG_ROWSPERSTRIP, &reader->block_height);
        if (reader->block_height > reader->height)
            reader->block_height = reader->height;
    }
    if (!call->IsCODECConfigured(compression))
        return rst_fail_variety(reader->job, "a rare compression");
    return rst_check_picture_size(reader->job, reader->width, reader->height) &&
           rst_check_picture_size(reader->job, reader->block_width, reader->block_height);
}

static size_t color_count(const tiff_reader *reader) {
    return reader->photometric == PHOTOMETRIC_RGB ? 3 : 1;
}

static bool is_plain(const tiff_reader *reader) {
    enum { MOST_SAMPLES = 8 };
    bool is_whole =
        reader->format == SAMPLEFORMAT_UINT && (reader->bits == 8 || reader->bits == 16);
    bool is_float =
        reader->format == SAMPLEFORMAT_IEEEFP && (reader->bits == 16 || reader->bits == 32);
    return (is_whole || is_float) && reader->samples >= color_count(reader) &&
           reader->samples <= MOST_SAMPLES &&
           (reader->photometric == PHOTOMETRIC_RGB ||
            reader->photometric == PHOTOMETRIC_MINISBLACK ||
            reader->photometric == PHOTOMETRIC_MINISWHITE);
}

// From 0 to 1.
static float sample_at(const tiff_reader *reader, const void *block, size_t index) {
    if (reader->bits == 8)
        return (float)((const uint8_t *)block)[index] / UINT8_MAX;
    if (reader->bits == 32)
        return ((const float *)block)[index];
    uint16_t word = ((const uint16_t *)block)[index];
    return reader->format == SAMPLEFORMAT_UINT ? (float)word / UINT16_MAX
                                               : rst_float_from_half(word);
}

static void put_pixel(const tiff_reader *reader, const void *block, size_t first, size_t stride,
                      size_t pixel) {
    size_t colors = color_count(reader);
    bool has_alpha = reader->samples > colors && reader->alpha != EXTRASAMPLE_UNSPECIFIED;
    float rgba[4] = {[3] = has_alpha ? sample_at(reader, block, first + colors * stride) : 1};
    for (size_t channel = 0; channel < 3; channel++) {
        float level = sample_at(reader, block, first + (colors == 3 ? channel * stride : 0));
        if (reader->alpha == EXTRASAMPLE_ASSOCALPHA && rgba[3] > 0)
            level /= rgba[3];
        rgba[channel] = reader->photometric == PHOTOMETRIC_MINISWHITE ? 1 - level : level;
    }
    if (reader->format == SAMPLEFORMAT_IEEEFP) {
        rst_put_floats(reader->job, pixel, rgba);
        return;
    }
    uint16_t levels[4];
    for (size_t channel = 0; channel < 4; channel++)
        levels[channel] =
            rgba[channel] < 1 ? (uint16_t)floor(rgba[channel] * 65535.0 + 0.5) : UINT16_MAX;
    put_deep(reader->job->out, pixel, levels);
}

// Fills `block` with one plane after another.
static bool read_block(const tiff_reader *reader, uint32_t left, uint32_t top, uint8_t *block) {
    const libtiff *call = &reader->call;
    TIFF *file = reader->file;
    size_t columns =
        reader->width - left < reader->block_width ? reader->width - left : reader->block_width;
    size_t rows =
        reader->height - top < reader->block_height ? reader->height - top : reader->block_height;
    size_t step = reader->samples / reader->planes, area = reader->block_width * rows;
    tmsize_t size = (tmsize_t)(area * step * reader->bits / 8);
    for (uint16_t plane = 0; plane < reader->planes; plane++) {
        uint8_t *to = block + (size_t)size * plane;
        if (size !=
            (call->IsTiled(file)
                 ? call->ReadEncodedTile(file, call->ComputeTile(file, left, top, 0, plane), to,
                                         size)
                 : call->ReadEncodedStrip(file, call->ComputeStrip(file, top, plane), to, size)))
            return false;
    }
    bool from_right =
        reader->orientation == ORIENTATION_TOPRIGHT || reader->orientation == ORIENTATION_BOTRIGHT;
    bool from_below =
        reader->orientation == ORIENTATION_BOTLEFT || reader->orientation == ORIENTATION_BOTRIGHT;
    for (size_t y = 0; y < rows; y++) {
        size_t row = from_below ? reader->height - 1 - (top + y) : top + y;
        for (size_t x = 0; x < columns; x++)
            put_pixel(
                reader, block, (y * reader->block_width + x) * step, reader->planes > 1 ? area : 1,
                row * reader->width + (from_right ? reader->width - 1 - (left + x) : left + x));
    }
    return true;
}

static bool read_plain(const tiff_reader *reader) {
    if (!rst_begin_picture(reader->job, reader->width, reader->height, reader->bits > 8))
        return false;
    uint8_t *block = rst_allocate((size_t)reader->block_width * reader->block_height,
                                  (size_t)reader->samples * reader->bits / 8);
    if (!block)
        return rst_fail_memory(reader->job->error);
    bool sound = true;
    for (uint32_t top = 0; sound && top < reader->height; top += reader->block_height)
        for (uint32_t left = 0; sound && left < reader->width; left += reader->block_width)
            sound = read_block(reader, left, top, block);
    free(block);
    return sound || rst_fail_damaged(reader->job);
}

static bool read_converted(const tiff_reader *reader) {
    char cause[1024];
    if (!reader->call.RGBAImageOK(reader->file, cause))
        return rst_fail_variety(reader->job, "a rare kind of sample");
    if (!rst_begin_picture(reader->job, reader->width, reader->height, false))
        return false;
    uint8_t *pixels = reader->job->out->pixels;
    uint32_t *words = (void *)pixels;
    if (!reader->call.ReadRGBAImageOriented(reader->file, reader->width, reader->height, words,
                                            ORIENTATION_TOPLEFT, 1))
        return rst_fail_damaged(reader->job);
    for (size_t i = 0; i < (size_t)reader->width * reader->height; i++) {
        uint32_t word = words[i];
        for (size_t channel = 0; channel < 4; channel++)
            pixels[4 * i + channel] = (uint8_t)(word >> 8 * channel);
    }
    return true;
}

bool rst_decode_tiff(const decoding *job) {
    tiff_reader reader = {.job = job, .photometric = PHOTOMETRIC_MINISBLACK};
    if (!load_library(&reader.call))
        return rst_fail_library(job, "libtiff 4.5 or later");
    if (!open_file(&reader))
        return false;
    bool done =
        read_fields(&reader) && (is_plain(&reader) ? read_plain(&reader) : read_converted(&reader));
    reader.call.Close(reader.file);
    return done;
}
#else
bool rst_decode_tiff(const decoding *job) {
    return rst_fail_library(job, "libtiff");
}
#endif
