// Writing PNG files on all cores. The picture is cut into strips whose height depends on its width
// alone, and each is filtered and compressed by itself into a chunk of its own. Rows that do not
// yet fill a strip wait for the next band.
#include <rastrum/png.h>

#include "base/error.h"
#include "base/output_file.h"
#include "base/pool.h"
#include "base/reserved.h"
#include "formats/image/png_chunk.h"
#include "formats/image/png_deflate.h"
#include "formats/image/png_filter.h"
#include "formats/image/png_text.h"

enum {
    STRIP_BYTES = 192 << 10, // small enough for a core's cache
    STRIPS_PER_THREAD = 8,   // between two writes
    MAX_THREADS = 16,
};

typedef struct strip {
    uint8_t *chunk;
    size_t chunk_size;    // 0 when memory ran out
    size_t filtered_size; // with `adler`, its share of the whole stream's checksum
    uint32_t adler;
} strip;

struct rst_png_writer {
    output_file file;
    int width, height;
    size_t channels, row_size;
    bool small;
    int strip_height;

    int rows_given, rows_written;
    const rst_image *band; // holds the rows from `rows_given` on, during rst_png_writer_add
    uint8_t *kept_rows;    // a ring of the last strip_height + 1 packed rows before those
    uint32_t adler;

    thread_pool *pool;
    uint8_t *workspaces; // for each thread: two packed rows and a filtered strip
    size_t workspace_size;
    uint8_t *chunks;
    int batch_size;
    strip batch[MAX_THREADS * STRIPS_PER_THREAD];
};

static int smaller(int a, int b) {
    return a < b ? a : b;
}

// A packed row needs a byte to spare, and a filtered one a byte for its filter.
static size_t row_room(const rst_png_writer *writer) {
    return writer->row_size + 1;
}

static uint8_t *kept_row(const rst_png_writer *writer, int y) {
    return writer->kept_rows + (size_t)(y % (writer->strip_height + 1)) * row_room(writer);
}

static const uint8_t *packed_row(const rst_png_writer *writer, int y, uint8_t *room) {
    if (y < 0)
        return memset(room, 0, writer->row_size);
    if (y < writer->rows_given)
        return kept_row(writer, y);
    pack_row(writer->band, y - writer->rows_given, writer->channels, room);
    return room;
}

static void encode_strip(void *context, size_t index, int thread) {
    rst_png_writer *writer = context;
    uint8_t *workspace = writer->workspaces + (size_t)thread * writer->workspace_size;
    uint8_t *rooms[2] = {workspace, workspace + row_room(writer)};
    uint8_t *filtered = workspace + 2 * row_room(writer);
    int top = writer->rows_written + (int)index * writer->strip_height;
    int height = smaller(writer->strip_height, writer->height - top);

    const uint8_t *above = packed_row(writer, top - 1, rooms[1]);
    for (int i = 0; i < height; i++) {
        const uint8_t *row = packed_row(writer, top + i, rooms[i % 2]);
        uint8_t *filtered_row = filtered + (size_t)i * row_room(writer);
        if (writer->small)
            filter_paeth(row, above, writer->row_size, writer->channels, filtered_row);
        else
            filter_up(row, above, writer->row_size, filtered_row);
        above = row;
    }

    strip *result = &writer->batch[index];
    result->filtered_size = (size_t)height * row_room(writer);
    result->adler = rst_adler32(filtered, result->filtered_size);
    size_t size = rst_deflate_strip(filtered, result->filtered_size, writer->small,
                                    result->chunk + CHUNK_HEAD_SIZE);
    result->chunk_size = size > 0 ? chunk_seal(result->chunk, "IDAT", size) : 0;
}

static bool write_batch(rst_png_writer *writer, int strip_count, rst_error *error) {
    rst_pool_run(writer->pool, (size_t)strip_count, encode_strip, writer);
    for (const strip *next = writer->batch; next < writer->batch + strip_count; next++) {
        if (next->chunk_size == 0)
            return rst_fail_memory(error);
        if (!rst_output_write(&writer->file, next->chunk, next->chunk_size, error))
            return false;
        writer->adler =
            (uint32_t)adler32_combine(writer->adler, next->adler, (z_off_t)next->filtered_size);
        writer->rows_written = smaller(writer->rows_written + writer->strip_height, writer->height);
    }
    return true;
}

static void write_short_chunk(FILE *stream, const char *type, const uint8_t *data, size_t size) {
    uint8_t chunk[32];
    memcpy(chunk + CHUNK_HEAD_SIZE, data, size);
    fwrite(chunk, 1, chunk_seal(chunk, type, size), stream);
}

static bool write_head(rst_png_writer *writer, const rst_png_params *params, rst_error *error) {
    enum { BIT_DEPTH = 8, COLOR_RGB = 2, COLOR_RGBA = 6 };
    static const uint8_t zlib_header[] = {0x78, 0x01}, perceptual_intent = 0;
    FILE *stream = writer->file.stream;
    uint8_t header[13] = {[8] = BIT_DEPTH, [9] = params->opaque ? COLOR_RGB : COLOR_RGBA};
    png_put_number(header, (uint32_t)writer->width);
    png_put_number(header + 4, (uint32_t)writer->height);
    fputs(PNG_SIGNATURE, stream);
    write_short_chunk(stream, "IHDR", header, sizeof header);
    write_short_chunk(stream, "sRGB", &perceptual_intent, 1);
    for (size_t i = 0; i < params->text_count; i++)
        if (!rst_png_write_text(stream, params->texts[i], error))
            return false;
    write_short_chunk(stream, "IDAT", zlib_header, sizeof zlib_header);
    return true;
}

static bool write_tail(rst_png_writer *writer, rst_error *error) {
    uint8_t zlib_tail[6] = {0x03, 0x00}; // an empty final block, and then the checksum
    png_put_number(zlib_tail + 2, writer->adler);
    write_short_chunk(writer->file.stream, "IDAT", zlib_tail, sizeof zlib_tail);
    write_short_chunk(writer->file.stream, "IEND", zlib_tail, 0);
    return rst_output_commit(&writer->file, error);
}

static int strips_covering(const rst_png_writer *writer, int rows) {
    return (rows + writer->strip_height - 1) / writer->strip_height;
}

static bool allocate_buffers(rst_png_writer *writer, int wanted_threads, rst_error *error) {
    int strip_count = strips_covering(writer, writer->height);
    int threads = wanted_threads > 0 ? wanted_threads : rst_core_count();
    threads = smaller(smaller(threads, MAX_THREADS), strip_count);
    writer->batch_size = smaller(threads * STRIPS_PER_THREAD, strip_count);

    size_t strip_size = (size_t)writer->strip_height * row_room(writer);
    size_t chunk_room = deflate_bound(strip_size) + CHUNK_OVERHEAD;
    writer->workspace_size = 2 * row_room(writer) + strip_size;
    writer->workspaces = malloc((size_t)threads * writer->workspace_size);
    writer->kept_rows = malloc(strip_size + row_room(writer));
    writer->chunks = malloc((size_t)writer->batch_size * chunk_room);
    if (!writer->workspaces || !writer->kept_rows || !writer->chunks)
        return rst_fail_memory(error);
    for (int i = 0; i < writer->batch_size; i++)
        writer->batch[i].chunk = writer->chunks + (size_t)i * chunk_room;
    writer->pool = rst_pool_create(threads, error);
    return writer->pool != NULL;
}

rst_png_writer *rst_png_writer_create(const char *path, int width, int height,
                                      const rst_png_params *params, rst_error *error) {
    const rst_png_params defaults = {0};
    params = params ? params : &defaults;
    if (!CHECK_RESERVED(rst_png_params, params, error))
        return NULL;
    if (width < 1 || height < 1 || width > RST_MAX_IMAGE_SIZE || height > RST_MAX_IMAGE_SIZE) {
        rst_error_set(error, RST_ERROR_ARGUMENT, "cannot write %s: no picture is %dx%d", path,
                      width, height);
        return NULL;
    }
    rst_png_writer *writer = malloc(sizeof *writer);
    if (!writer) {
        rst_fail_memory(error);
        return NULL;
    }
    *writer =
        (rst_png_writer){.width = width, .height = height, .small = params->small, .adler = 1};
    writer->channels = params->opaque ? 3 : 4;
    writer->row_size = writer->channels * (size_t)width;
    writer->strip_height = smaller((int)(STRIP_BYTES / row_room(writer)) + 1, height);
    if (!allocate_buffers(writer, params->threads, error) ||
        !rst_output_open(&writer->file, path, error) || !write_head(writer, params, error))
        rst_png_writer_destroy(&writer);
    else
        writer->file.durable = params->durable;
    return writer;
}

// Keeps the rows of the band that are not yet written, and the row above them.
static void keep_last_rows(rst_png_writer *writer, int end) {
    int first =
        writer->rows_written > writer->rows_given ? writer->rows_written - 1 : writer->rows_given;
    for (int y = first; y < end; y++)
        pack_row(writer->band, y - writer->rows_given, writer->channels, kept_row(writer, y));
    writer->rows_given = end;
}

bool rst_png_writer_add(rst_png_writer *writer, const rst_image *band, rst_error *error) {
    int end = writer->rows_given + rst_image_height(band);
    if (!writer->file.stream)
        return rst_fail(error, RST_ERROR_ARGUMENT, "the PNG writer takes no more rows");
    if (rst_image_width(band) != writer->width || end > writer->height)
        return rst_fail(error, RST_ERROR_ARGUMENT, "a band of %dx%d does not fit in the %dx%d left",
                        rst_image_width(band), rst_image_height(band), writer->width,
                        writer->height - writer->rows_given);

    writer->band = band;
    int ready = end == writer->height ? end : end - end % writer->strip_height;
    while (writer->rows_written < ready) {
        int strip_count = strips_covering(writer, ready - writer->rows_written);
        if (!write_batch(writer, smaller(strip_count, writer->batch_size), error)) {
            rst_output_discard(&writer->file);
            return false;
        }
    }
    keep_last_rows(writer, end);
    return end < writer->height || write_tail(writer, error);
}

void rst_png_writer_destroy(rst_png_writer **writer) {
    if (!*writer)
        return;
    rst_output_discard(&(*writer)->file);
    rst_pool_destroy(&(*writer)->pool);
    free((*writer)->workspaces);
    free((*writer)->kept_rows);
    free((*writer)->chunks);
    free(*writer);
    *writer = NULL;
}

static bool is_opaque(const rst_image *image) {
    size_t width = (size_t)rst_image_width(image);
    uint8_t alpha = UINT8_MAX;
    for (int y = 0; alpha == UINT8_MAX && y < rst_image_height(image); y++) {
        const uint8_t *row = rst_image_row(image, y);
        for (size_t x = 0; x < width; x++)
            alpha &= row[4 * x + 3];
    }
    return alpha == UINT8_MAX;
}

bool rst_png_save(const rst_image *image, const char *path, const rst_png_params *params,
                  rst_error *error) {
    rst_png_params chosen = params ? *params : (rst_png_params){0};
    chosen.opaque = chosen.opaque || is_opaque(image);
    rst_png_writer *writer = rst_png_writer_create(path, rst_image_width(image),
                                                   rst_image_height(image), &chosen, error);
    bool saved = writer && rst_png_writer_add(writer, image, error);
    rst_png_writer_destroy(&writer);
    return saved;
}

bool rst_image_save(const rst_image *image, const char *path, rst_error *error) {
    return rst_png_save(image, path, NULL, error);
}
