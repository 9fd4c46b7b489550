// A PLY file is a few tables, called elements, of vertices, faces or anything else. Its header
// names their columns, called properties, each of which holds a number or a list of numbers.
#ifndef FORMATS_PLY_FILE_H
#define FORMATS_PLY_FILE_H

#include "formats/arrays/raw_mesh.h"
#include "formats/byte_stream.h"

typedef enum ply_encoding { PLY_TEXT, PLY_LITTLE_ENDIAN, PLY_BIG_ENDIAN } ply_encoding;

typedef enum ply_type {
    PLY_NO_TYPE,
    PLY_INT8,
    PLY_UINT8,
    PLY_INT16,
    PLY_UINT16,
    PLY_INT32,
    PLY_UINT32,
    PLY_INT64,
    PLY_UINT64,
    PLY_FLOAT,
    PLY_DOUBLE,
} ply_type;

static inline size_t ply_size_of(ply_type type) {
    static const uint8_t sizes[] = {0, 1, 1, 2, 2, 4, 4, 8, 8, 4, 8};
    return sizes[type];
}

// What a property means to us. The lists come first.
typedef enum ply_role {
    PLY_CORNERS,
    PLY_CORNER_UVS,
    PLY_LISTS,
    PLY_X = PLY_LISTS,
    PLY_NORMAL = PLY_X + 3,
    PLY_UV = PLY_NORMAL + 3,
    PLY_COLOR = PLY_UV + 2,
    PLY_SPLAT_COLOR = PLY_COLOR + 3, // the constant term of a Gaussian splat's harmonics
    PLY_ENDS = PLY_SPLAT_COLOR + 3,  // of an edge
    PLY_TEXTURE = PLY_ENDS + 2,
    PLY_UNUSED,
} ply_role;

typedef enum ply_kind { PLY_VERTEX, PLY_FACE, PLY_STRIPS, PLY_EDGE, PLY_OTHER } ply_kind;

typedef struct ply_property {
    ply_type type, length_type; // only a list has the second
    ply_role role;
} ply_property;

// Rows that one thread reads.
typedef struct ply_piece {
    size_t from, to; // in the file
    size_t first_row, row_count;
    size_t lines_before;
} ply_piece;

typedef struct ply_element {
    const char *name;
    ply_kind kind;
    size_t row_count, header_line;
    ply_property *properties;
    size_t property_count, property_capacity;
    ply_type types[PLY_UNUSED]; // for each role; none where the element lacks it
    ply_piece *pieces;
    size_t piece_count;
} ply_element;

typedef struct ply_file {
    loader *load;
    const input_file *input;
    ply_encoding encoding;
    ply_element *elements;
    size_t element_count, element_capacity;
    const char **textures; // the names after "comment TextureFile"
    size_t texture_count, texture_capacity;
} ply_file;

// Whether the element has that role and the `count` - 1 after it.
static inline bool ply_has(const ply_element *element, ply_role first, int count) {
    for (int i = 0; i < count; i++)
        if (element->types[first + i] == PLY_NO_TYPE)
            return false;
    return true;
}

// ply_header.c: leaves the stream at the first row.
bool rst_ply_read_header(ply_file *file, byte_stream *stream);

// ply_rows.c

// Finds where each element's pieces lie, which proves that the file holds all its rows.
bool rst_ply_find_pieces(ply_file *file, byte_stream *stream);

typedef struct ply_list {
    double *values;
    size_t length, capacity;
} ply_list;

// Reads the rows of a piece, one by one.
typedef struct ply_cursor {
    const ply_file *file;
    const ply_element *element;
    byte_stream stream;
    size_t row, next_row, end_row, row_offset;
    bool skims; // does not read what lists hold
    double values[PLY_UNUSED + 1];
    ply_list lists[PLY_LISTS];
} ply_cursor;

ply_cursor rst_ply_open_piece(const ply_file *file, const ply_element *element, size_t piece,
                              rst_error *error);

// False after the last row, and on failure.
bool rst_ply_next_row(ply_cursor *cursor);

// Nearly all large files have faces of one form: a byte that says 3, and three 32-bit indices. This
// takes as many such rows as are at hand and sound, and leaves any other to rst_ply_next_row().
// `corners` has room for the rest of the piece, or is NULL to skip them.
size_t rst_ply_take_triangles(ply_cursor *cursor, uint32_t *corners, size_t vertex_count);

// Blames the present row. Returns false.
bool rst_ply_fail(ply_cursor *cursor, const char *format, ...) LOADER_PRINTF(2);
bool rst_ply_fail_memory(ply_cursor *cursor);

// Returns whether all went well.
bool rst_ply_close_piece(ply_cursor *cursor);

// Colours run up to 1, 255 or 65535, and only the brightest in the file tells which. So a reader
// starts with the scale that is usual for their type, and reads them again if that proves wrong.
typedef struct ply_palette {
    double scale; // to bytes
    double brightest;
} ply_palette;

double rst_ply_usual_scale(const ply_element *element);
double rst_ply_right_scale(const ply_element *element, double brightest);
byte_color rst_ply_color(const double *rgb, ply_palette *palette);

// The steps of reading, in this order. All return loader_ok().
bool rst_ply_read_vertices(const ply_file *file, const ply_element *element, raw_mesh *mesh);
// `materials` has one for each of the file's textures, or is NULL.
bool rst_ply_read_faces(const ply_file *file, const ply_element *element,
                        const rst_material *const *materials, raw_mesh *mesh);
bool rst_ply_read_edges(const ply_file *file, const ply_element *element, raw_mesh *mesh);

// The share of the work that is done after each step, roughly.
#define PLY_PIECES_FOUND 0.05
#define PLY_VERTICES_READ 0.2
#define PLY_FACES_READ 0.35

#endif
