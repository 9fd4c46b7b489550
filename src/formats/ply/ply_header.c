//     ply
//     format binary_little_endian 1.0
//     comment TextureFile skin.png
//     element vertex 8
//     property float x
//     element face 6
//     property list uchar int vertex_indices
//     end_header
#include "formats/ply/ply_file.h"

#include "base/ascii.h"
#include "base/memory.h"
#include "base/number.h"

#include <math.h>
#include <string.h>

typedef struct named {
    const char *name;
    int value;
} named;

static const named ENCODINGS[] = {
    {"ascii", PLY_TEXT},
    {"binary_little_endian", PLY_LITTLE_ENDIAN},
    {"binary_big_endian", PLY_BIG_ENDIAN},
    {NULL, -1},
};

static const named KINDS[] = {
    {"vertex", PLY_VERTEX},    {"vertices", PLY_VERTEX}, {"face", PLY_FACE}, {"faces", PLY_FACE},
    {"tristrips", PLY_STRIPS}, {"edge", PLY_EDGE},       {NULL, PLY_OTHER},
};

static const named TYPES[] = {
    {"char", PLY_INT8},     {"int8", PLY_INT8},      {"uchar", PLY_UINT8},   {"uint8", PLY_UINT8},
    {"short", PLY_INT16},   {"int16", PLY_INT16},    {"ushort", PLY_UINT16}, {"uint16", PLY_UINT16},
    {"int", PLY_INT32},     {"int32", PLY_INT32},    {"uint", PLY_UINT32},   {"uint32", PLY_UINT32},
    {"int64", PLY_INT64},   {"uint64", PLY_UINT64},  {"float", PLY_FLOAT},   {"float32", PLY_FLOAT},
    {"double", PLY_DOUBLE}, {"float64", PLY_DOUBLE}, {NULL, PLY_NO_TYPE},
};

// Each line names one role and those that follow it.
static const named ROLES[] = {
    {"vertex_indices", PLY_CORNERS},
    {"vertex_index", PLY_CORNERS},
    {"texcoord", PLY_CORNER_UVS},
    {"x y z", PLY_X},
    {"nx ny nz", PLY_NORMAL},
    {"normal_x normal_y normal_z", PLY_NORMAL},
    {"s t", PLY_UV},
    {"u v", PLY_UV},
    {"texture_u texture_v", PLY_UV},
    {"texture_s texture_t", PLY_UV},
    {"red green blue", PLY_COLOR},
    {"r g b", PLY_COLOR},
    {"diffuse_red diffuse_green diffuse_blue", PLY_COLOR},
    {"f_dc_0 f_dc_1 f_dc_2", PLY_SPLAT_COLOR},
    {"vertex1 vertex2", PLY_ENDS},
    {"texnumber", PLY_TEXTURE},
    {NULL, PLY_UNUSED},
};

static const char *next_word(const char *text) {
    return skip_spaces(skip_word(text));
}

static bool is_same_word(const char *a, const char *b) {
    for (; (uint8_t)*a > ' ' && ascii_lower(*a) == ascii_lower(*b); a++)
        b++;
    return (uint8_t)*a <= ' ' && (uint8_t)*b <= ' ';
}

// The table's last value is for a word that it lacks.
static int look_up(const named *table, const char *word) {
    for (; table->name; table++) {
        int value = table->value;
        for (const char *name = table->name; *name; name = next_word(name), value++)
            if (is_same_word(name, word))
                return value;
    }
    return table->value;
}

static bool fail(const ply_file *file, size_t line, const char *cause, const char *word) {
    return rst_loader_fail(file->load, RST_ERROR_FORMAT, "%s:%zu: %s%.*s", file->input->path, line,
                           cause, shown_length(word), word);
}

static bool add_element(ply_file *file, size_t line, const char *text) {
    double count;
    const char *end = rst_scan_number(next_word(text), &count);
    if (!end || (uint8_t)*end > ' ' || !(count >= 0) || count != floor(count))
        return fail(file, line, "an element needs a name and a count", "");
    if (!rst_reserve(&file->elements, &file->element_capacity, file->element_count + 1,
                     sizeof *file->elements))
        return rst_loader_fail_memory(file->load);
    file->elements[file->element_count++] = (ply_element){
        .name = rst_loader_string(file->load, text, (size_t)shown_length(text)),
        .kind = (ply_kind)look_up(KINDS, text),
        .row_count = count < (double)SIZE_MAX ? (size_t)count : SIZE_MAX,
        .header_line = line,
    };
    return loader_ok(file->load);
}

static bool add_property(ply_file *file, size_t line, const char *text) {
    if (file->element_count == 0)
        return fail(file, line, "a property comes before any element", "");
    ply_element *element = &file->elements[file->element_count - 1];
    ply_property property = {0};
    const char *list = rst_after_word(text, "list");
    if (list) {
        property.length_type = (ply_type)look_up(TYPES, list);
        text = property.length_type ? next_word(list) : list;
    }
    property.type = (ply_type)look_up(TYPES, text);
    if (!property.type)
        return fail(file, line, *text ? "PLY has no type " : "a property needs a type", text);
    property.role = (ply_role)look_up(ROLES, next_word(text));
    if (property.role == PLY_UNUSED || (property.role < PLY_LISTS) != (list != NULL) ||
        element->types[property.role])
        property.role = PLY_UNUSED;
    else
        element->types[property.role] = property.type;
    if (!rst_reserve(&element->properties, &element->property_capacity, element->property_count + 1,
                     sizeof property))
        return rst_loader_fail_memory(file->load);
    element->properties[element->property_count++] = property;
    return true;
}

static bool add_texture(ply_file *file, const char *name) {
    size_t length = strlen(name);
    while (length && (uint8_t)name[length - 1] <= ' ')
        length--;
    if (!rst_reserve(&file->textures, &file->texture_capacity, file->texture_count + 1,
                     sizeof name))
        return rst_loader_fail_memory(file->load);
    file->textures[file->texture_count++] = rst_loader_string(file->load, name, length);
    return loader_ok(file->load);
}

// Exporters leave all sorts of lines here without calling them comments.
static bool read_line(ply_file *file, size_t line, const char *text, int *encoding) {
    const char *rest;
    if ((rest = rst_after_word(text, "element")))
        return add_element(file, line, rest);
    if ((rest = rst_after_word(text, "property")))
        return add_property(file, line, rest);
    if ((rest = rst_after_word(text, "format")))
        return (*encoding = look_up(ENCODINGS, rest)) >= 0 ||
               fail(file, line, "PLY has no format ", rest);
    if ((rest = rst_after_word(text, "comment")) && (rest = rst_after_word(rest, "TextureFile")))
        return !*rest || add_texture(file, rest);
    return true;
}

bool rst_ply_read_header(ply_file *file, byte_stream *stream) {
    const char *text = rst_stream_line(stream);
    if (!text || !rst_after_word(text, "ply"))
        return rst_loader_fail(file->load, RST_ERROR_FORMAT,
                               "%s: is not a PLY file, which begins with \"ply\"",
                               file->input->path);
    int encoding = -1;
    while ((text = rst_stream_line(stream)) && !rst_after_word(text, "end_header"))
        if (!read_line(file, stream->line, text, &encoding))
            return false;
    if (!text)
        return fail(file, stream->line, "is cut short: the header has no end_header", "");
    if (encoding < 0)
        return fail(file, stream->line, "the header names no format", "");
    file->encoding = (ply_encoding)encoding;
    return true;
}
