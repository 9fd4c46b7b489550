// Parses one chunk. A vertex or a face is read straight from the file's bytes. Only if that fails
// is its line tidied up (see statement.h) and read again by the same code, and only then is a
// failure the file's fault. All other statements take the second way at once.
#include "formats/obj/obj_chunk.h"

#include "base/error.h"
#include "base/memory.h"
#include "formats/obj/obj_number.h"

#include <float.h>

enum { MOST_NUMBERS = 7 }; // x, y, z, r, g, b, a

// Leaves a float room for the sums and differences of coordinates.
static const double LARGEST_COORDINATE = 1e30;

static const size_t ITEM_SIZES[OBJ_LISTS] = {
    3 * sizeof(double), 2 * sizeof(float), 3 * sizeof(float),     4 * sizeof(float),
    sizeof(int32_t),    sizeof(obj_batch), sizeof(obj_directive),
};

typedef struct parser {
    obj_chunk *chunk;
    obj_workspace *space;
    int line;
    const char *stuck_at; // the word that could not be read, or the line's end
} parser;

// Room for `count` more items, which are not yet counted. NULL when memory runs out.
static inline void *room_for(parser *parse, obj_list_kind kind, size_t count) {
    obj_list *list = &parse->space->lists[kind];
    size_t *capacity = &parse->space->capacities[kind];
    if (list->count + count > *capacity &&
        !rst_reserve(&list->items, capacity, list->count + count, ITEM_SIZES[kind])) {
        rst_fail_memory(&parse->chunk->error);
        return NULL;
    }
    return (char *)list->items + list->count * ITEM_SIZES[kind];
}

static inline void add_item(parser *parse, obj_list_kind kind, const void *item) {
    void *room = room_for(parse, kind, 1);
    if (room) {
        memcpy(room, item, ITEM_SIZES[kind]);
        parse->space->lists[kind].count++;
    }
}

static inline uint32_t count_of(const parser *parse, obj_list_kind kind) {
    return (uint32_t)parse->space->lists[kind].count;
}

static void add_directive(parser *parse, obj_directive_kind kind, const char *text) {
    obj_directive directive = {kind, parse->line, count_of(parse, OBJ_POSITIONS),
                               .text = rst_arena_string(&parse->space->kept, text, strlen(text))};
    memcpy(directive.primitives, parse->chunk->primitives, sizeof directive.primitives);
    if (directive.text)
        add_item(parse, OBJ_DIRECTIVES, &directive);
    else
        rst_fail_memory(&parse->chunk->error);
}

static inline bool ends_values(char c) {
    return is_line_end(c) || c == '#';
}

// Steps from the end of a value to the next one or the line's end. NULL if something clings to it.
static inline const char *skip_separator(const char *at) {
    if (!at)
        return NULL;
    if (ascii_is_blank(*at))
        return ascii_skip_blanks(at + 1);
    if (ends_values(*at))
        return at;
    bool punctuated = (*at == ',' || *at == ';') && (ascii_is_blank(at[1]) || ends_values(at[1]));
    return punctuated ? ascii_skip_blanks(at + 1) : NULL;
}

// The functions from here on return where a statement's values end, or NULL with nothing added.

static inline const char *read_numbers(parser *parse, const char *at, double *values, int *count) {
    *count = 0;
    for (at = ascii_skip_blanks(at); at && !ends_values(*at); *count += *count < MOST_NUMBERS) {
        parse->stuck_at = at;
        at = skip_separator(read_decimal(at, &values[*count]));
    }
    parse->stuck_at = at ? at : parse->stuck_at;
    return at;
}

static inline bool all_within(const double *values, int count, double limit) {
    bool within = true;
    for (int i = 0; i < count; i++)
        within &= fabs(values[i]) <= limit;
    return within;
}

static void add_color(parser *parse, const double *values, bool has_alpha) {
    const float none[4] = {NAN, NAN, NAN, NAN};
    for (size_t i = count_of(parse, OBJ_COLORS); i + 1 < count_of(parse, OBJ_POSITIONS); i++)
        add_item(parse, OBJ_COLORS, none);
    float color[4] = {(float)values[0], (float)values[1], (float)values[2],
                      has_alpha ? (float)values[3] : NAN};
    add_item(parse, OBJ_COLORS, color);
}

// A fourth number alone is a weight, which only curves use.
static inline const char *read_position(parser *parse, const char *at) {
    double values[MOST_NUMBERS + 1];
    int count;
    at = read_numbers(parse, at, values, &count);
    if (!at || count < 3)
        return NULL;
    bool lost = !all_within(values, 3, LARGEST_COORDINATE);
    add_item(parse, OBJ_POSITIONS, lost ? (const double[]){NAN, NAN, NAN} : values);
    if (lost) {
        note_flaw(parse->chunk, FLAW_LOST_VERTEX, parse->line);
        add_directive(parse, OBJ_LOST_VERTEX, "");
    } else if (count >= 6 && all_within(values + 3, count - 3, FLT_MAX)) {
        add_color(parse, values + 3, count > 6);
    }
    return at;
}

// In the place of a broken UV or normal.
static void add_replacement(parser *parse, obj_list_kind kind) {
    note_flaw(parse->chunk, kind == OBJ_UVS ? FLAW_BROKEN_UV : FLAW_BROKEN_NORMAL, parse->line);
    add_item(parse, kind, (const double[3]){0});
    parse->chunk->has_zero_normal |= kind == OBJ_NORMALS;
}

static inline const char *read_uv(parser *parse, const char *at) {
    double values[MOST_NUMBERS + 1];
    int count;
    values[1] = 0;
    at = read_numbers(parse, at, values, &count);
    if (!at || count < 1)
        return NULL;
    if (!all_within(values, 2, LARGEST_COORDINATE))
        add_replacement(parse, OBJ_UVS);
    else
        add_item(parse, OBJ_UVS, (const float[]){(float)values[0], (float)values[1]});
    return at;
}

static inline const char *read_normal(parser *parse, const char *at) {
    double values[MOST_NUMBERS + 1];
    int count;
    at = read_numbers(parse, at, values, &count);
    if (!at || count < 3)
        return NULL;
    if (!all_within(values, 3, LARGEST_COORDINATE)) {
        add_replacement(parse, OBJ_NORMALS);
        return at;
    }
    const float normal[3] = {(float)values[0], (float)values[1], (float)values[2]};
    parse->chunk->has_zero_normal |= normal[0] == 0 && normal[1] == 0 && normal[2] == 0;
    add_item(parse, OBJ_NORMALS, normal);
    return at;
}

// Reads "1", "1/2", "1//3", "1/2/3", and any of them with slashes left over.
static inline const char *read_corner(const char *at, int32_t *indices) {
    indices[OBJ_UVS] = indices[OBJ_NORMALS] = 0;
    at = read_index(at, &indices[OBJ_POSITIONS]);
    for (int attribute = OBJ_UVS; at && *at == '/' && attribute <= OBJ_NORMALS; attribute++) {
        at++;
        if (*at != '/' && !ascii_is_blank(*at) && !ends_values(*at))
            at = read_index(at, &indices[attribute]);
    }
    return at && *at == '/' ? at + 1 : at;
}

static inline void add_to_batch(parser *parse, rst_primitive primitive, uint32_t corners,
                                uint8_t stride) {
    obj_list *batches = &parse->space->lists[OBJ_BATCHES];
    obj_batch *last = batches->count ? (obj_batch *)batches->items + batches->count - 1 : NULL;
    if (last && last->line + (int)last->count == parse->line && last->corners == corners &&
        last->stride == stride && last->primitive == primitive) {
        last->count++;
        return;
    }
    obj_batch batch = {parse->line, 1, corners, (uint8_t)primitive, stride, {0}};
    for (obj_list_kind attribute = 0; attribute <= OBJ_NORMALS; attribute++)
        batch.seen[attribute] = count_of(parse, attribute);
    add_item(parse, OBJ_BATCHES, &batch);
}

// n corners make n - 2 triangles, n - 1 lines or n points.
static inline const char *read_element(parser *parse, const char *at, rst_primitive primitive) {
    int32_t *indices = NULL, uv_bits = 0, normal_bits = 0;
    size_t corners = 0;
    for (at = ascii_skip_blanks(at); !ends_values(*at); corners++) {
        parse->stuck_at = at;
        if (!(indices = room_for(parse, OBJ_INDICES, OBJ_ATTRIBUTES * (corners + 1))))
            return NULL;
        int32_t *corner = indices + OBJ_ATTRIBUTES * corners;
        if (!(at = skip_separator(read_corner(at, corner))))
            return NULL;
        uv_bits |= corner[OBJ_UVS];
        normal_bits |= corner[OBJ_NORMALS];
    }
    parse->stuck_at = at;
    if (corners < (size_t)corners_of(primitive))
        return NULL;
    uint8_t stride = 1;
    if (primitive == RST_TRIANGLES && (uv_bits || normal_bits)) {
        stride = OBJ_ATTRIBUTES;
        parse->chunk->uses[OBJ_UVS] |= uv_bits != 0;
        parse->chunk->uses[OBJ_NORMALS] |= normal_bits != 0;
    }
    for (size_t i = 1; stride == 1 && i < corners; i++)
        indices[i] = indices[OBJ_ATTRIBUTES * i];
    parse->space->lists[OBJ_INDICES].count += stride * corners;
    parse->chunk->primitives[primitive] += (uint32_t)(corners + 1 - corners_of(primitive));
    add_to_batch(parse, primitive, (uint32_t)corners, stride);
    return at;
}

typedef enum statement_kind {
    GEOMETRY_ITEM,    // `detail` is an obj_list_kind
    GEOMETRY_ELEMENT, // an rst_primitive
    DIRECTIVE,        // an obj_directive_kind
    SKIPPED,          // an obj_flaw_kind
    IGNORED,
} statement_kind;

typedef struct keyword {
    const char *word;
    statement_kind kind;
    int detail;
} keyword;

// clang-format off
static const keyword KEYWORDS[] = {
    {"v", GEOMETRY_ITEM, OBJ_POSITIONS}, {"vt", GEOMETRY_ITEM, OBJ_UVS},
    {"vn", GEOMETRY_ITEM, OBJ_NORMALS},
    {"f", GEOMETRY_ELEMENT, RST_TRIANGLES}, {"fo", GEOMETRY_ELEMENT, RST_TRIANGLES},
    {"l", GEOMETRY_ELEMENT, RST_LINES}, {"p", GEOMETRY_ELEMENT, RST_POINTS},
    {"usemtl", DIRECTIVE, OBJ_USEMTL}, {"mtllib", DIRECTIVE, OBJ_MTLLIB},
    {"o", DIRECTIVE, OBJ_OBJECT}, {"g", DIRECTIVE, OBJ_GROUP}, {"s", DIRECTIVE, OBJ_SMOOTHING},
    {"#MRGB", DIRECTIVE, OBJ_MRGB},
    {"curv", SKIPPED, FLAW_FREE_FORM}, {"curv2", SKIPPED, FLAW_FREE_FORM},
    {"surf", SKIPPED, FLAW_FREE_FORM}, {"bsp", SKIPPED, FLAW_FREE_FORM},
    {"bzp", SKIPPED, FLAW_FREE_FORM}, {"cdc", SKIPPED, FLAW_FREE_FORM},
    {"cdp", SKIPPED, FLAW_FREE_FORM},
    {"call", SKIPPED, FLAW_COMMAND}, {"csh", SKIPPED, FLAW_COMMAND},
    {"newmtl", SKIPPED, FLAW_NEWMTL},
};

// The rest of the free-form statements, and settings for other renderers.
static const char *const IGNORED_WORDS[] = {
    "vp", "cstype", "deg", "bmat", "step", "parm", "trim", "hole", "scrv", "sp", "end", "con",
    "res", "mg", "ctech", "stech", "bevel", "c_interp", "d_interp", "lod", "maplib", "usemap",
    "shadow_obj", "trace_obj",
};
// clang-format on

static keyword look_up(const char *statement, const char **arguments) {
    for (size_t i = 0; i < COUNT_OF(KEYWORDS); i++)
        if ((*arguments = rst_match_keyword(statement, KEYWORDS[i].word)))
            return KEYWORDS[i];
    bool ignored = !*statement || *statement == '#';
    for (size_t i = 0; i < COUNT_OF(IGNORED_WORDS) && !ignored; i++)
        ignored = rst_match_keyword(statement, IGNORED_WORDS[i]);
    return (keyword){statement, ignored ? IGNORED : SKIPPED, FLAW_UNKNOWN};
}

static inline const char *read_geometry(parser *parse, const char *at, statement_kind kind,
                                        int detail) {
    if (kind == GEOMETRY_ELEMENT)
        return read_element(parse, at, (rst_primitive)detail);
    return detail == OBJ_POSITIONS ? read_position(parse, at)
           : detail == OBJ_UVS     ? read_uv(parse, at)
                                   : read_normal(parse, at);
}

// A normal or a UV can be replaced, and a face of two corners shows nothing. All else is fatal.
static void blame_geometry(parser *parse, keyword statement, bool ends_file) {
    obj_chunk *chunk = parse->chunk;
    const char *word = parse->stuck_at;
    bool too_short = ends_values(*word), is_item = statement.kind == GEOMETRY_ITEM;
    bool half_written = too_short || (word[1] == '\n' && (word[0] == '-' || word[0] == '.'));
    if (ends_file && half_written) {
        rst_error_set(&chunk->error, RST_ERROR_FORMAT,
                      "the file ends in the middle of a statement; it may have been cut short");
    } else if (is_item && statement.detail != OBJ_POSITIONS) {
        add_replacement(parse, (obj_list_kind)statement.detail);
    } else if (too_short && is_item) {
        rst_error_set(&chunk->error, RST_ERROR_FORMAT, "a vertex needs three coordinates");
    } else if (too_short) {
        note_flaw(chunk, FLAW_TOO_FEW_CORNERS, parse->line);
    } else {
        size_t length = strcspn(word, " \n");
        rst_error_set(&chunk->error, RST_ERROR_FORMAT, "\"%.*s\" is not %s",
                      length < 40 ? (int)length : 40, word,
                      is_item ? "a number" : "a corner such as 1, 1/2, 1//3 or 1/2/3");
    }
}

// Returns the start of the next statement.
static const char *read_statement(parser *parse, const char *at, const char *end) {
    statement_reader *reader = &parse->space->statements;
    reader->at = at;
    reader->end = end;
    reader->line = parse->line;
    if (!rst_read_statement(reader)) {
        rst_fail_memory(&parse->chunk->error);
        return end;
    }
    const char *arguments;
    keyword statement = look_up(reader->text, &arguments);
    if (statement.kind == DIRECTIVE) {
        add_directive(parse, (obj_directive_kind)statement.detail, arguments);
    } else if (statement.kind == SKIPPED) {
        note_flaw(parse->chunk, (obj_flaw_kind)statement.detail, parse->line);
    } else if (statement.kind != IGNORED) {
        reader->text[reader->length] = '\n';
        if (!read_geometry(parse, arguments, statement.kind, statement.detail) &&
            parse->chunk->error.status == RST_OK)
            blame_geometry(parse, statement, reader->at == end && !is_line_end(end[-1]));
    }
    parse->chunk->error_line = parse->line;
    parse->line = reader->line;
    return reader->at;
}

static inline const char *read_plain_geometry(parser *parse, const char *at) {
    at = ascii_skip_blanks(at);
    if (at[0] == 'f' && ascii_is_blank(at[1]))
        return read_element(parse, at + 2, RST_TRIANGLES);
    if (at[0] == 'v' && ascii_is_blank(at[1]))
        return read_position(parse, at + 2);
    if (at[0] == 'v' && at[1] == 't' && ascii_is_blank(at[2]))
        return read_uv(parse, at + 3);
    if (at[0] == 'v' && at[1] == 'n' && ascii_is_blank(at[2]))
        return read_normal(parse, at + 3);
    return is_line_end(*at) ? at : NULL;
}

static void read_lines(parser *parse, const char *at, const char *end) {
    while (at < end && parse->chunk->error.status == RST_OK) {
        const char *rest = read_plain_geometry(parse, at);
        if (!rest) {
            at = read_statement(parse, at, end);
            continue;
        }
        while (!is_line_end(*rest))
            rest++;
        at = skip_line_end(rest, end);
        parse->line++;
    }
}

static void keep_lists(obj_chunk *chunk, obj_workspace *space) {
    for (int kind = 0; kind < OBJ_LISTS && chunk->error.status == RST_OK; kind++) {
        const obj_list *list = &space->lists[kind];
        size_t size = list->count * ITEM_SIZES[kind];
        void *items = size ? rst_arena_allocate(&space->kept, size) : NULL;
        if (items)
            chunk->lists[kind] = (obj_list){memcpy(items, list->items, size), list->count};
        else if (size)
            rst_fail_memory(&chunk->error);
    }
}

void rst_parse_chunk(const input_file *file, obj_chunk *chunk, obj_workspace *workspace) {
    if (!rst_reserve(&workspace->text, &workspace->text_capacity, chunk->size + STATEMENT_PADDING,
                     1)) {
        rst_fail_memory(&chunk->error);
        return;
    }
    if (!rst_input_read(file, chunk->offset, workspace->text, chunk->size, &chunk->error))
        return;
    memset(workspace->text + chunk->size, '\n', STATEMENT_PADDING); // stops every scan
    for (int kind = 0; kind < OBJ_LISTS; kind++)
        workspace->lists[kind].count = 0;
    parser parse = {.chunk = chunk, .space = workspace};
    read_lines(&parse, workspace->text, workspace->text + chunk->size);
    chunk->lines = parse.line;
    keep_lists(chunk, workspace);
}
