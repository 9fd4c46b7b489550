// Any number of solids, each of which becomes a part:
//
//     solid NAME
//       facet normal X Y Z
//         outer loop
//           vertex X Y Z      three times
//         endloop
//       endfacet
//     endsolid NAME
#include "formats/stl/stl_forms.h"

#include "base/memory.h"
#include "formats/byte_stream.h"
#include "formats/obj/obj_number.h"

enum { LINES_PER_REPORT = 1 << 16 };

typedef struct stl_parser {
    loader *load;
    const char *path;
    byte_stream stream;
    raw_mesh *mesh;
    size_t capacity; // in triangles
    float corners[3][3];
    size_t corner_count; // of the open facet
    bool in_facet, in_solid;
    const char *new_part; // the name of a solid that has no triangle yet
    size_t first_stray;   // the first line that is not STL
} stl_parser;

static const char *fail(stl_parser *parser, const char *cause) {
    rst_loader_fail(parser->load, RST_ERROR_FORMAT, "%s:%zu: %s", parser->path, parser->stream.line,
                    cause);
    return NULL;
}

static bool begin_part(stl_parser *parser) {
    raw_mesh *mesh = parser->mesh;
    if (!rst_reserve(&mesh->part_names, &mesh->part_capacity, mesh->part_count + 1, sizeof(char *)))
        return rst_loader_fail_memory(parser->load);
    rst_run run = {.first = (uint32_t)mesh->triangle_count, .part = (uint32_t)mesh->part_count};
    mesh->part_names[mesh->part_count++] = parser->new_part;
    parser->new_part = NULL;
    return rst_add_run(parser->load, mesh, run);
}

// A facet of more than three corners becomes a fan.
static bool add_triangle(stl_parser *parser) {
    raw_mesh *mesh = parser->mesh;
    if (!rst_check_count(parser->load, parser->path, mesh->triangle_count + 1) ||
        (parser->new_part && !begin_part(parser)))
        return false;
    if (!rst_reserve(&mesh->positions, &parser->capacity, mesh->triangle_count + 1,
                     sizeof parser->corners))
        return rst_loader_fail_memory(parser->load);
    memcpy(mesh->positions + 9 * mesh->triangle_count++, parser->corners, sizeof parser->corners);
    memcpy(parser->corners[1], parser->corners[2], sizeof parser->corners[1]);
    return true;
}

// Each of these reads what follows its keyword, and returns where the next keyword may be, or NULL.

static const char *read_vertex(stl_parser *parser, const char *text) {
    if (!parser->in_facet)
        return fail(parser, "a vertex stands outside any facet");
    float *corner = parser->corners[parser->corner_count < 2 ? parser->corner_count : 2];
    for (int axis = 0; axis < 3; axis++) {
        double value;
        text = read_decimal(text, &value);
        // Numbers in columns of a fixed width may touch.
        if (!text || ((uint8_t)*text > ' ' && (axis == 2 || !strchr(",-+", *text))))
            return fail(parser, "a vertex needs three numbers");
        corner[axis] = stl_coordinate((float)value);
        text = skip_spaces(text + (*text == ','));
    }
    return ++parser->corner_count < 3 || add_triangle(parser) ? text : NULL;
}

static const char *end_facet(stl_parser *parser, const char *text) {
    if (parser->in_facet && parser->corner_count < 3)
        return fail(parser, "a facet has fewer than three vertices");
    parser->in_facet = false;
    return text;
}

// A name runs to the end of its line, unless the whole file is on that line.
static const char *skip_name(const char *text) {
    for (; *text; text = skip_spaces(skip_word(text))) {
        const char *next = rst_after_word(text, "facet");
        if (next && rst_after_word(next, "normal"))
            break;
    }
    return text;
}

static const char *begin_facet(stl_parser *parser, const char *text) {
    if (!end_facet(parser, text))
        return NULL;
    parser->in_facet = true;
    parser->corner_count = 0;
    while (*text && !rst_after_word(text, "vertex"))
        text = skip_spaces(skip_word(text));
    return text;
}

static const char *begin_solid(stl_parser *parser, const char *text) {
    const char *rest = skip_name(text);
    size_t length = (size_t)(rest - text);
    while (length && (uint8_t)text[length - 1] <= ' ')
        length--;
    const char *name = length ? rst_loader_string(parser->load, text, length)
                              : rst_mesh_name(parser->load, parser->path);
    parser->new_part = name ? rst_loader_utf8(parser->load, name) : NULL;
    parser->in_solid = true;
    return parser->new_part ? end_facet(parser, rest) : NULL;
}

static const char *end_solid(stl_parser *parser, const char *text) {
    parser->in_solid = false;
    return end_facet(parser, skip_name(text));
}

static const char *skip_keyword(stl_parser *parser, const char *text) {
    (void)parser;
    return text;
}

static const struct {
    const char *word;
    const char *(*read)(stl_parser *parser, const char *text);
} KEYWORDS[] = {
    {"vertex", read_vertex}, {"facet", begin_facet},    {"outer", skip_keyword},
    {"loop", skip_keyword},  {"endloop", skip_keyword}, {"endfacet", end_facet},
    {"solid", begin_solid},  {"endsolid", end_solid},   {"outerloop", skip_keyword},
};

static const char *read_statement(stl_parser *parser, const char *text) {
    const char *rest;
    for (size_t i = 0; i < COUNT_OF(KEYWORDS); i++)
        if ((rest = rst_after_word(text, KEYWORDS[i].word)))
            return KEYWORDS[i].read(parser, rest);
    if ((rest = rst_after_word(text, "end"))) { // "end loop", "end facet" or "end solid"
        const char *name = rst_after_word(rest, "solid");
        return name ? end_solid(parser, name) : end_facet(parser, skip_spaces(skip_word(rest)));
    }
    if (!parser->first_stray)
        parser->first_stray = parser->stream.line;
    return NULL;
}

static void judge_end(stl_parser *parser) {
    loader *load = parser->load;
    if (parser->in_facet)
        fail(parser, "is cut short within a facet");
    else if (parser->first_stray && parser->mesh->triangle_count == 0)
        rst_loader_fail(load, RST_ERROR_FORMAT, "%s: is text, but not an STL file", parser->path);
    else if (parser->first_stray)
        rst_loader_warn(load, "%s:%zu: skipped text that is not part of STL", parser->path,
                        parser->first_stray);
    if (parser->in_solid)
        rst_loader_warn(load, "%s: has no endsolid, and may be cut short", parser->path);
}

bool rst_read_text_stl(loader *load, const input_file *file, raw_mesh *mesh) {
    stl_parser parser = {.load = load,
                         .path = file->path,
                         .stream = stream_over(file, 0, file->size, &load->error),
                         .mesh = mesh,
                         .new_part = rst_mesh_name(load, file->path)};
    for (const char *text; loader_ok(load) && (text = rst_stream_line(&parser.stream));) {
        while (text && *text)
            text = read_statement(&parser, text);
        if (parser.stream.line % LINES_PER_REPORT == 0)
            rst_loader_progress(load, STL_READ * (double)parser.stream.next / (double)file->size);
    }
    rst_stream_close(&parser.stream);
    judge_end(&parser);
    return loader_ok(load);
}
