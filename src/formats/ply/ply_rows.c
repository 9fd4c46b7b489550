// Rows of any element in any encoding, as doubles, which hold every index and coordinate exactly.
#include "formats/ply/ply_file.h"

#include "base/error.h"
#include "base/memory.h"
#include "formats/byte_order.h"
#include "formats/obj/obj_number.h"
#include "formats/pieces.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { PIECE_ROWS = 1 << 14 };

bool rst_ply_fail(ply_cursor *cursor, const char *format, ...) {
    if (cursor->stream.failed)
        return false;
    cursor->stream.failed = true;
    char cause[200];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    bool is_text = cursor->file->encoding == PLY_TEXT;
    return rst_fail(cursor->stream.error, RST_ERROR_FORMAT, "%s:%s%zu: %s %zu %s",
                    cursor->file->input->path, is_text ? "" : " byte ",
                    is_text ? cursor->stream.line : cursor->row_offset, cursor->element->name,
                    cursor->row, cause);
}

bool rst_ply_fail_memory(ply_cursor *cursor) {
    cursor->stream.failed = true;
    return rst_fail_memory(cursor->stream.error);
}

static bool fail_cut_short(ply_cursor *cursor) {
    return rst_ply_fail(cursor, "of %zu is missing: the file is cut short",
                        cursor->element->row_count);
}

static inline bool is_length(double length, size_t most) {
    return length >= 0 && length <= (double)most && length == (double)(int64_t)length;
}

// Makes room in the property's list. NULL for one that is not kept, and on failure.
static inline double *begin_list(ply_cursor *cursor, const ply_property *property, size_t length) {
    if (property->role == PLY_UNUSED || cursor->skims)
        return NULL;
    ply_list *list = &cursor->lists[property->role];
    list->length = length;
    if (length <= list->capacity ||
        rst_reserve(&list->values, &list->capacity, length, sizeof *list->values))
        return list->values;
    rst_ply_fail_memory(cursor);
    return NULL;
}

// ---- Binary rows

__attribute__((always_inline)) static inline double number_at(const uint8_t *at, ply_type type,
                                                              bool big) {
    switch (type) {
    case PLY_INT8:
        return (int8_t)*at;
    case PLY_UINT8:
        return *at;
    case PLY_INT16:
        return (int16_t)(big ? big_16(at) : little_16(at));
    case PLY_UINT16:
        return big ? big_16(at) : little_16(at);
    case PLY_INT32:
        return (int32_t)(big ? big_32(at) : little_32(at));
    case PLY_UINT32:
        return big ? big_32(at) : little_32(at);
    case PLY_INT64:
        return (double)(int64_t)(big ? big_64(at) : little_64(at));
    case PLY_UINT64:
        return (double)(big ? big_64(at) : little_64(at));
    case PLY_FLOAT:
        return float_from_bits(big ? big_32(at) : little_32(at));
    default:
        return double_from_bits(big ? big_64(at) : little_64(at));
    }
}

static bool read_binary_list(ply_cursor *cursor, const ply_property *property, bool big) {
    const uint8_t *at = stream_take(&cursor->stream, ply_size_of(property->length_type));
    if (!at)
        return fail_cut_short(cursor);
    double given = number_at(at, property->length_type, big);
    if (!is_length(given, cursor->stream.limit))
        return rst_ply_fail(cursor, "has a list of %.0f numbers, which the file cannot hold",
                            given);
    size_t length = (size_t)(int64_t)given, size = ply_size_of(property->type);
    if (length && !(at = stream_take(&cursor->stream, length * size)))
        return fail_cut_short(cursor);
    double *values = begin_list(cursor, property, length);
    for (size_t i = 0; values && i < length; i++)
        values[i] = number_at(at + i * size, property->type, big);
    return !cursor->stream.failed;
}

static bool read_binary_row(ply_cursor *cursor) {
    bool big = cursor->file->encoding == PLY_BIG_ENDIAN;
    const ply_property *property = cursor->element->properties;
    cursor->row_offset = stream_offset(&cursor->stream);
    for (size_t left = cursor->element->property_count; left; left--, property++) {
        if (property->length_type) {
            if (!read_binary_list(cursor, property, big))
                return false;
            continue;
        }
        const uint8_t *at = stream_take(&cursor->stream, ply_size_of(property->type));
        if (!at)
            return fail_cut_short(cursor);
        cursor->values[property->role] = number_at(at, property->type, big);
    }
    return true;
}

size_t rst_ply_take_triangles(ply_cursor *cursor, uint32_t *corners, size_t vertex_count) {
    enum { ROW_SIZE = 1 + 3 * 4 };
    const ply_property *list = cursor->element->properties;
    if (cursor->file->encoding != PLY_LITTLE_ENDIAN || cursor->element->property_count != 1 ||
        list->length_type != PLY_UINT8 || (list->type != PLY_INT32 && list->type != PLY_UINT32))
        return 0;
    size_t most = stream_buffered(&cursor->stream) / ROW_SIZE, count = 0;
    most = most < cursor->end_row - cursor->next_row ? most : cursor->end_row - cursor->next_row;
    for (const uint8_t *row = cursor->stream.at; count < most && *row == 3; row += ROW_SIZE) {
        bool exist = true;
        for (size_t k = 0; corners && k < 3; k++)
            exist &= (corners[3 * count + k] = little_32(row + 1 + 4 * k)) < vertex_count;
        if (!exist)
            break;
        count++;
    }
    cursor->stream.at += count * ROW_SIZE;
    cursor->next_row += count;
    return count;
}

// ---- Rows of text, one on each line

static const char *next_data_line(byte_stream *stream) {
    const char *text;
    do
        text = rst_stream_line(stream);
    while (text && (*text == '#' || rst_after_word(text, "comment")));
    return text;
}

// Returns where the next number begins, or NULL.
static inline const char *read_text_number(ply_cursor *cursor, const char *text, double *value) {
    const char *end = *text ? read_decimal(text, value) : NULL;
    if (end && (uint8_t)end[*end == ','] <= ' ')
        return skip_spaces(end + (*end == ','));
    if (*text)
        rst_ply_fail(cursor, "has \"%.*s\" for a number", shown_length(text), text);
    else
        rst_ply_fail(cursor, "has fewer numbers than the header names");
    return NULL;
}

static const char *read_text_list(ply_cursor *cursor, const ply_property *property,
                                  const char *text) {
    double given = 0, unused;
    if (*text && !(text = read_text_number(cursor, text, &given))) // an empty list may be left out
        return NULL;
    if (!is_length(given, cursor->stream.capacity)) {
        rst_ply_fail(cursor, "has a list of %.0f numbers, which its line does not hold", given);
        return NULL;
    }
    double *values = begin_list(cursor, property, (size_t)given);
    for (size_t i = 0; text && i < (size_t)given; i++)
        text = read_text_number(cursor, text, values ? &values[i] : &unused);
    return cursor->stream.failed ? NULL : text;
}

static bool read_text_row(ply_cursor *cursor) {
    const char *text = next_data_line(&cursor->stream);
    if (!text)
        return fail_cut_short(cursor);
    if (cursor->skims)
        return true;
    const ply_property *property = cursor->element->properties;
    for (size_t left = cursor->element->property_count; text && left; left--, property++)
        text = property->length_type
                   ? read_text_list(cursor, property, text)
                   : read_text_number(cursor, text, &cursor->values[property->role]);
    if (text && *text && *text != '#' && *text != '{')
        return rst_ply_fail(cursor, "has more numbers than the header names");
    return text != NULL;
}

// ---- Pieces

bool rst_ply_next_row(ply_cursor *cursor) {
    if (cursor->next_row == cursor->end_row || cursor->stream.failed)
        return false;
    cursor->row = cursor->next_row++;
    return cursor->file->encoding == PLY_TEXT ? read_text_row(cursor) : read_binary_row(cursor);
}

ply_cursor rst_ply_open_piece(const ply_file *file, const ply_element *element, size_t piece,
                              rst_error *error) {
    const ply_piece *rows = &element->pieces[piece];
    ply_cursor cursor = {.file = file,
                         .element = element,
                         .stream = stream_over(file->input, rows->from, rows->to, error),
                         .next_row = rows->first_row,
                         .end_row = rows->first_row + rows->row_count};
    cursor.stream.line = rows->lines_before;
    return cursor;
}

bool rst_ply_close_piece(ply_cursor *cursor) {
    rst_stream_close(&cursor->stream);
    for (int list = 0; list < PLY_LISTS; list++)
        free(cursor->lists[list].values);
    return !cursor->stream.failed;
}

// The fewest bytes that a row can have. `*is_fixed` tells whether every row has just so many.
static size_t least_row_size(const ply_file *file, const ply_element *element, bool *is_fixed) {
    size_t size = 0;
    *is_fixed = file->encoding != PLY_TEXT;
    for (size_t i = 0; i < element->property_count; i++) {
        const ply_property *property = &element->properties[i];
        *is_fixed &= !property->length_type;
        size += ply_size_of(property->length_type ? property->length_type : property->type);
    }
    return file->encoding == PLY_TEXT ? size > 0 : size;
}

static void skip_bytes(byte_stream *stream, size_t size) {
    stream->next = stream_offset(stream) + size;
    stream->at = stream->end;
}

static bool cut_into_pieces(const ply_file *file, ply_element *element, ply_cursor *cursor) {
    loader *load = file->load;
    byte_stream *stream = &cursor->stream;
    bool is_fixed;
    size_t row_size = least_row_size(file, element, &is_fixed);
    if (row_size == 0)
        return true;
    if (element->row_count > (stream->limit - stream_offset(stream)) / row_size)
        return rst_loader_fail(load, RST_ERROR_FORMAT,
                               "%s:%zu: element %s counts more rows than the file has room for; it "
                               "may be cut short",
                               file->input->path, element->header_line, element->name);
    size_t count = piece_count(element->row_count, PIECE_ROWS);
    element->pieces = rst_loader_allocate(load, count * sizeof *element->pieces);
    cursor->element = element;
    for (size_t i = 0; i < count && loader_ok(load); i++) {
        ply_piece *piece = &element->pieces[element->piece_count++];
        cursor->next_row = i * PIECE_ROWS;
        cursor->end_row = piece_end(i, element->row_count, PIECE_ROWS);
        *piece = (ply_piece){.from = stream_offset(stream),
                             .first_row = cursor->next_row,
                             .row_count = cursor->end_row - cursor->next_row,
                             .lines_before = stream->line};
        if (is_fixed)
            skip_bytes(stream, piece->row_count * row_size);
        while (!is_fixed && rst_ply_next_row(cursor))
            rst_ply_take_triangles(cursor, NULL, 0);
        piece->to = stream_offset(stream);
        rst_loader_progress(load, PLY_PIECES_FOUND * (double)piece->to / (double)stream->limit);
    }
    return loader_ok(load);
}

bool rst_ply_find_pieces(ply_file *file, byte_stream *stream) {
    ply_cursor cursor = {.file = file, .stream = *stream, .skims = true};
    // What comes after the last element that we use may be broken, or missing.
    size_t needed = file->element_count;
    while (needed && file->elements[needed - 1].kind == PLY_OTHER)
        needed--;
    for (size_t i = 0; i < needed && cut_into_pieces(file, &file->elements[i], &cursor); i++)
        continue;
    if (needed == file->element_count && file->encoding == PLY_TEXT &&
        next_data_line(&cursor.stream))
        rst_loader_warn(file->load, "%s:%zu: skipped what follows the rows that the header counts",
                        file->input->path, cursor.stream.line);
    *stream = cursor.stream;
    return loader_ok(file->load);
}

// ---- Colours

static bool has_fractions(const ply_element *element) {
    return element->types[PLY_COLOR] >= PLY_FLOAT;
}

double rst_ply_usual_scale(const ply_element *element) {
    return rst_ply_right_scale(element, element->types[PLY_COLOR] == PLY_UINT16 ? UINT16_MAX : 1);
}

double rst_ply_right_scale(const ply_element *element, double brightest) {
    if (has_fractions(element) && brightest < 2)
        return UINT8_MAX;
    return brightest <= 256 ? 1 : (double)UINT8_MAX / UINT16_MAX;
}

byte_color rst_ply_color(const double *rgb, ply_palette *palette) {
    uint8_t bytes[3];
    for (int channel = 0; channel < 3; channel++) {
        double level = rgb[channel] * palette->scale + 0.5001; // a float's 0.9 is a little less
        bytes[channel] = level >= UINT8_MAX ? UINT8_MAX : level > 0 ? (uint8_t)level : 0;
        palette->brightest = rgb[channel] > palette->brightest ? rgb[channel] : palette->brightest;
    }
    return (byte_color){bytes[0], bytes[1], bytes[2], UINT8_MAX};
}
