#include "cli/render/frame_files.h"

#include "base/error.h"
#include "base/memory.h"
#include "cli/frame_pattern.h"
#include "formats/image/jpeg_write.h"
#include "platform/files.h"

#include <stdlib.h>
#include <string.h>

size_t layer_pixel_size(layer which) {
    return (which == LAYER_LINEAR ? 4 : which == LAYER_NORMALS ? 3 : 1) * sizeof(float);
}

// A float map has no alpha.
static size_t float_count(layer which) {
    return which == LAYER_NORMALS || which == LAYER_LINEAR ? 3 : 1;
}

static bool is_png(const frame_files *files, layer which) {
    return which == LAYER_COLOR && files->format == PICTURE_PNG;
}

static bool is_raw_stream(const frame_files *files, layer which) {
    return which == LAYER_COLOR && files->format == PICTURE_RAW && files->to_stream;
}

static void write_header(frame_files *files, layer which) {
    FILE *stream = files->files[which].stream;
    // In a Portable Float Map, the sign of the scale tells the byte order.
    const char *scale = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? "-1.0" : "1.0";
    if (which != LAYER_COLOR)
        fprintf(stream, "%s\n%d %d\n%s\n", float_count(which) == 3 ? "PF" : "Pf", files->width,
                files->height, scale);
    else if (files->format == PICTURE_PPM)
        fprintf(stream, "P6\n%d %d\n255\n", files->width, files->height);
}

static bool begin_file(frame_files *files, layer which, size_t frame, rst_error *error) {
    if (is_raw_stream(files, which) && files->files[which].stream)
        return true;
    char *path = pattern_expand(files->patterns[which], frame, error);
    bool begun = false;
    if (path && is_png(files, which)) {
        files->png =
            rst_png_writer_create(path, files->width, files->height, &files->png_params, error);
        begun = files->png != NULL;
    } else if (path && rst_output_open(&files->files[which], path, error)) {
        write_header(files, which);
        begun = true;
    }
    free(path);
    return begun;
}

static bool end_file(frame_files *files, layer which, rst_error *error) {
    if (is_png(files, which)) {
        rst_png_writer_destroy(&files->png);
        return true;
    }
    return is_raw_stream(files, which) || rst_output_commit(&files->files[which], error);
}

// JPEG has no alpha, so what is clear lies on white. The encoder takes a whole frame at once.
static bool add_to_jpeg(frame_files *files, const frame_band *band, rst_error *error) {
    size_t width = (size_t)files->width;
    if (!files->jpeg_pixels)
        files->jpeg_pixels = rst_allocate(width * (size_t)files->height, 3);
    if (!files->jpeg_pixels)
        return rst_fail_memory(error);
    const uint8_t *from = band->layers[LAYER_COLOR];
    uint8_t *to = files->jpeg_pixels + 3 * width * (size_t)band->top;
    for (size_t left = width * (size_t)band->height; left; left--, from += 4)
        for (int channel = 0; channel < 3; channel++)
            *to++ = (uint8_t)(255 - ((255 - from[channel]) * from[3] + 127) / 255);
    if (band->top + band->height == files->height)
        rst_jpeg_write(files->files[LAYER_COLOR].stream, files->jpeg_pixels, files->width,
                       files->height, files->jpeg_quality);
    return true;
}

static bool add_colors(frame_files *files, frame_band *band, rst_error *error) {
    uint8_t *bytes = band->layers[LAYER_COLOR];
    size_t pixel_count = (size_t)files->width * (size_t)band->height;
    if (files->format == PICTURE_JPEG)
        return add_to_jpeg(files, band, error);
    if (files->format == PICTURE_RAW)
        return rst_output_write(&files->files[LAYER_COLOR], bytes, 4 * pixel_count, error);
    if (files->format == PICTURE_PPM) {
        for (size_t i = 0; i < pixel_count; i++)
            memmove(&bytes[3 * i], &bytes[4 * i], 3);
        return rst_output_write(&files->files[LAYER_COLOR], bytes, 3 * pixel_count, error);
    }
    rst_image *image = rst_image_wrap(bytes, files->width, band->height, 4 * (size_t)files->width,
                                      RST_PIXELS_RGBA, error);
    bool added = image && rst_png_writer_add(files->png, image, error);
    rst_image_destroy(&image);
    return added;
}

static void turn_ids_into_floats(uint32_t *ids, size_t count) {
    for (size_t i = 0; i < count; i++) {
        float number = (float)ids[i];
        memcpy(&ids[i], &number, sizeof number);
    }
}

static void drop_alpha(float *colors, size_t count) {
    for (size_t i = 0; i < count; i++)
        memmove(&colors[3 * i], &colors[4 * i], 3 * sizeof *colors);
}

static bool skip_rows(output_file *file, int rows, size_t row_size, rst_error *error) {
    if (rows == 0 || rst_stream_skip(file->stream, rows * (int64_t)row_size))
        return true;
    return rst_fail(error, RST_ERROR_IO, "cannot write %s: a map this large needs a regular file",
                    file->path);
}

// A float map starts with its bottom row, so each band goes before the one that came before it.
static bool add_floats(frame_files *files, layer which, frame_band *band, rst_error *error) {
    output_file *file = &files->files[which];
    size_t row_size = (size_t)files->width * float_count(which) * sizeof(float);
    int rows_below = files->height - band->top - band->height;
    if (which == LAYER_PARTS)
        turn_ids_into_floats(band->layers[which], (size_t)files->width * (size_t)band->height);
    if (which == LAYER_LINEAR)
        drop_alpha(band->layers[which], (size_t)files->width * (size_t)band->height);
    bool written = skip_rows(file, rows_below, row_size, error);
    for (int y = band->height - 1; written && y >= 0; y--)
        written = rst_output_write(file, (char *)band->layers[which] + (size_t)y * row_size,
                                   row_size, error);
    return written &&
           (rows_below == 0 || skip_rows(file, -(rows_below + band->height), row_size, error));
}

bool frame_files_add(frame_files *files, frame_band *band, rst_error *error) {
    bool first = band->top == 0;
    bool last = band->top + band->height == files->height;
    for (layer which = 0; which < LAYER_COUNT; which++) {
        if (!files->patterns[which])
            continue;
        if (first && !begin_file(files, which, band->frame, error))
            return false;
        bool added = which == LAYER_COLOR ? add_colors(files, band, error)
                                          : add_floats(files, which, band, error);
        if (!added || (last && !end_file(files, which, error)))
            return false;
    }
    return true;
}

bool frame_files_finish(frame_files *files, rst_error *error) {
    return !files->files[LAYER_COLOR].stream ||
           rst_output_commit(&files->files[LAYER_COLOR], error);
}

void frame_files_close(frame_files *files) {
    free(files->jpeg_pixels);
    rst_png_writer_destroy(&files->png);
    for (layer which = 0; which < LAYER_COUNT; which++)
        rst_output_discard(&files->files[which]);
}
