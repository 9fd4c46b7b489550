// Eighty bytes of any text, a count, and fifty bytes for each triangle: a normal and three corners
// as floats, and two bytes that some programs use for a colour.
#include "formats/stl/stl_forms.h"

#include "base/memory.h"
#include "formats/byte_order.h"
#include "formats/byte_stream.h"
#include "formats/pieces.h"

#include <stdlib.h>

enum {
    TITLE_SIZE = 80,
    HEADER_SIZE = 84,
    CORNERS_AT = 12,
    ATTRIBUTE_AT = 48,
    TRIANGLE_SIZE = 50,
    PIECE_SIZE = 1 << 14,
    TOP_BIT = 0x8000,
};

typedef struct triangle_job {
    const input_file *file;
    raw_mesh *mesh;
    uint16_t *attributes;
} triangle_job;

static uint64_t size_for(uint64_t triangles) {
    return HEADER_SIZE + TRIANGLE_SIZE * triangles;
}

bool rst_stl_count_fits(const file_start *start) {
    return size_for(little_32(start->bytes + TITLE_SIZE)) == start->file_size;
}

// A download that never arrived may be all zeros.
static bool has_content(const file_start *start) {
    return memcmp(start->bytes, start->bytes + 1, start->size) != 0;
}

static bool count_triangles(loader *load, const char *path, const file_start *start,
                            size_t *count) {
    if (start->file_size < HEADER_SIZE)
        return rst_loader_fail(load, RST_ERROR_FORMAT, "%s: is too short for an STL file", path);
    size_t room = (start->file_size - HEADER_SIZE) / TRIANGLE_SIZE;
    *count = little_32(start->bytes + TITLE_SIZE);
    if (*count > room)
        return rst_loader_fail(load, RST_ERROR_FORMAT,
                               "%s: byte %d: counts %zu triangles, but has room for %zu; it is cut "
                               "short, or no STL file",
                               path, TITLE_SIZE, *count, room);
    // A program that writes to a pipe cannot go back to fill in the count.
    if (*count == 0 && size_for(room) == start->file_size && has_content(start))
        *count = room;
    if (*count && *count < room)
        rst_loader_warn(load, "%s: skipped what follows the %zu triangles that it counts", path,
                        *count);
    return rst_check_count(load, path, *count);
}

static bool read_piece(void *context, size_t piece, rst_error *error) {
    const triangle_job *job = context;
    size_t first = piece * PIECE_SIZE,
           end = piece_end(piece, job->mesh->triangle_count, PIECE_SIZE);
    byte_stream stream = stream_over(job->file, size_for(first), size_for(end), error);
    const uint8_t *bytes;
    for (size_t i = first; (bytes = stream_take(&stream, TRIANGLE_SIZE)); i++) {
        for (size_t k = 0; k < 9; k++)
            job->mesh->positions[9 * i + k] =
                stl_coordinate(float_from_bits(little_32(bytes + CORNERS_AT + 4 * k)));
        job->attributes[i] = little_16(bytes + ATTRIBUTE_AT);
    }
    rst_stream_close(&stream);
    return !stream.failed;
}

// The red, green and blue after "COLOR=", or NULL.
static const uint8_t *find_part_color(const file_start *start) {
    static const char MARK[] = "COLOR=";
    for (size_t at = 0; at + strlen(MARK) + 3 <= TITLE_SIZE; at++)
        if (memcmp(start->bytes + at, MARK, strlen(MARK)) == 0)
            return start->bytes + at + strlen(MARK);
    return NULL;
}

static uint8_t level_at(uint16_t attribute, int shift) {
    return (uint8_t)(((attribute >> shift & 31) * 255 + 15) / 31);
}

// Materialise Magics gives the part a colour in the title, and a face its own where the top bit is
// clear, with red lowest. VisCAM and SolidView set that bit, and have blue lowest.
static byte_color color_of(uint16_t attribute, const uint8_t *part_color, bool is_filler) {
    uint8_t low = level_at(attribute, 0), green = level_at(attribute, 5),
            high = level_at(attribute, 10);
    if (!part_color)
        return attribute & TOP_BIT ? (byte_color){high, green, low, UINT8_MAX} : UNPAINTED;
    if (attribute & TOP_BIT || is_filler)
        return (byte_color){part_color[0], part_color[1], part_color[2], UINT8_MAX};
    return (byte_color){low, green, high, UINT8_MAX};
}

static bool paint(loader *load, const file_start *start, const uint16_t *attributes,
                  raw_mesh *mesh) {
    const uint8_t *part_color = find_part_color(start);
    uint16_t any = 0, all = UINT16_MAX;
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        any |= attributes[i];
        all &= attributes[i];
    }
    // The same black or white on every face is how a program says nothing.
    bool is_filler = (any & ~TOP_BIT) == 0 || all == UINT16_MAX;
    if (!part_color && (is_filler || !(any & TOP_BIT)))
        return true;
    mesh->face_colors = rst_allocate(mesh->triangle_count, sizeof *mesh->face_colors);
    for (size_t i = 0; mesh->face_colors && i < mesh->triangle_count; i++)
        mesh->face_colors[i] = color_of(attributes[i], part_color, any == 0);
    return mesh->face_colors || rst_loader_fail_memory(load);
}

bool rst_read_binary_stl(loader *load, const input_file *file, const file_start *start,
                         raw_mesh *mesh) {
    size_t count = 0;
    if (!count_triangles(load, file->path, start, &count) || count == 0)
        return loader_ok(load);
    triangle_job job = {file, mesh, rst_allocate(count, sizeof *job.attributes)};
    mesh->triangle_count = count;
    mesh->positions = rst_allocate(count, 9 * sizeof *mesh->positions);
    if (!job.attributes || !mesh->positions)
        rst_loader_fail_memory(load);
    else if (rst_run_pieces(load, piece_count(count, PIECE_SIZE), read_piece, &job, 0, STL_READ))
        paint(load, start, job.attributes, mesh);
    free(job.attributes);
    return loader_ok(load);
}
