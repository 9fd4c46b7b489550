// Reads the statements of an MTL file. Those that do not bear on our shading are passed over in
// silence, and a value that cannot be read is a warning: a scene is still worth seeing without it.
#include "formats/mtl/mtl.h"

#include "base/ascii.h"
#include "base/error.h"
#include "base/exact_math.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/text_file.h"
#include "formats/file_kind.h"
#include "formats/find/loose_name.h"
#include "formats/statement.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct mtl_reader {
    loader *load;
    const char *path;
    int line;
    const dialect *dialect;
    mtl_library *library;
    mtl_material *material; // the one being described
} mtl_reader;

// Reads up to `most` numbers and returns how many, or 0 if something else clings to one.
static int read_numbers(const char *at, float *values, int most) {
    int count = 0;
    while (count < most && *at && *at != '#') {
        double value;
        const char *end = rst_scan_number_or_comma(at, &value);
        if (!end || !(fabs(value) <= FLT_MAX))
            return 0;
        end += *end == 'f'; // as in C source
        if (*end && !strchr(" #,;", *end))
            return 0;
        values[count++] = (float)value;
        at = ascii_skip_blanks(end + (*end == ',' || *end == ';'));
    }
    return count;
}

static float from_xyz(const float xyz[3], double x, double y, double z) {
    double linear = x * xyz[0] + y * xyz[1] + z * xyz[2];
    return linear > 0 ? (float)rst_linear_to_srgb(linear) : 0;
}

static bool read_color(mtl_reader *reader, int which, const char *arguments) {
    const char *after_xyz = rst_match_keyword(arguments, "xyz");
    float v[3];
    int count = read_numbers(after_xyz ? after_xyz : arguments, v, 3);
    if (count == 1)
        v[1] = v[2] = v[0];
    else if (count != 3)
        return false;
    reader->material->colors[which] = after_xyz ? (rst_color){from_xyz(v, 3.2406, -1.5372, -0.4986),
                                                              from_xyz(v, -0.9689, 1.8758, 0.0415),
                                                              from_xyz(v, 0.0557, -0.2040, 1.0570)}
                                                : (rst_color){v[0], v[1], v[2]};
    reader->material->has_color[which] = true;
    return true;
}

// A colour that is not drawn, and so is not missed.
static bool read_hint(mtl_reader *reader, int which, const char *arguments) {
    read_color(reader, which, arguments);
    return true;
}

static bool read_number(mtl_reader *reader, int which, const char *arguments) {
    const char *after_halo = rst_match_keyword(arguments, "-halo");
    if (!read_numbers(after_halo ? after_halo : arguments, &reader->material->numbers[which], 1))
        return false;
    reader->material->has_number[which] = true;
    return true;
}

static bool read_map(mtl_reader *reader, int which, const char *arguments) {
    mtl_map *map = rst_loader_allocate(reader->load, sizeof *map);
    if (map) {
        map->line = reader->line;
        rst_read_mtl_map(reader->load, arguments, map);
        if (map->file)
            reader->material->maps[which] = map;
    }
    return true;
}

// A name is known as written, and loosely without its quotes and its comment.
static void begin_material(mtl_reader *reader, const char *arguments) {
    loader *load = reader->load;
    mtl_library *library = reader->library;
    mtl_material *material = rst_loader_allocate(load, sizeof *material);
    const char *name = rst_loader_utf8(load, arguments);
    const char *whole = name ? rst_unquoted(load, name, strlen(name)) : NULL;
    const char *bare = name ? rst_unquoted(load, name, rst_length_to_comment(name)) : NULL;
    if (!material || !whole || !bare)
        return;
    *material = (mtl_material){.name = whole,
                               .library_path = reader->path,
                               .dialect = reader->dialect,
                               .mends = !load->params.literal};
    rst_loader_remember(load, &library->by_name, whole, material);
    rst_loader_remember(load, &library->by_loose_name, rst_loose_name(load, whole), material);
    rst_loader_remember(load, &library->by_loose_name, rst_loose_name(load, bare), material);
    library->first = library->first ? library->first : material;
    reader->material = material;
}

static const struct {
    const char *keyword;
    bool (*read)(mtl_reader *reader, int which, const char *arguments);
    int which;
} STATEMENTS[] = {
    {"Kd", read_color, MTL_KD},           {"Ks", read_color, MTL_KS},
    {"Ke", read_color, MTL_KE},           {"Ka", read_hint, MTL_KA},
    {"Pr", read_number, MTL_PR},          {"Pm", read_number, MTL_PM},
    {"Ns", read_number, MTL_NS},          {"d", read_number, MTL_D},
    {"Tr", read_number, MTL_TR},          {"illum", read_number, MTL_ILLUM},
    {"map_Kd", read_map, MTL_MAP_KD},     {"map_Ks", read_map, MTL_MAP_KS},
    {"map_Ke", read_map, MTL_MAP_KE},     {"map_emissive", read_map, MTL_MAP_KE},
    {"map_Ns", read_map, MTL_MAP_NS},     {"map_d", read_map, MTL_MAP_D},
    {"map_opacity", read_map, MTL_MAP_D}, {"norm", read_map, MTL_NORM},
    {"map_Kn", read_map, MTL_NORM},       {"map_norm", read_map, MTL_NORM},
    {"map_normal", read_map, MTL_NORM},   {"bump", read_map, MTL_BUMP},
    {"map_Bump", read_map, MTL_BUMP},     {"map_Pr", read_map, MTL_MAP_PR},
    {"map_Pm", read_map, MTL_MAP_PM},     {"map_refl", read_map, MTL_REFL},
    {"refl", read_map, MTL_REFL},
};

static void read_statement(mtl_reader *reader, const char *statement) {
    const char *arguments = rst_match_keyword(statement, "newmtl");
    if (arguments)
        begin_material(reader, arguments);
    for (size_t i = 0; !arguments && reader->material && i < COUNT_OF(STATEMENTS); i++) {
        arguments = rst_match_keyword(statement, STATEMENTS[i].keyword);
        if (arguments && !STATEMENTS[i].read(reader, STATEMENTS[i].which, arguments))
            rst_loader_warn(reader->load, "%s:%d: skipped \"%.60s\", whose value cannot be read",
                            reader->path, reader->line, statement);
    }
}

static mtl_library *read_library(loader *load, const input_file *file, rst_error *error) {
    const char *kind = file->size > TEXT_FILE_MAX_SIZE ? "over 1 GiB" : rst_file_kind(file);
    if (kind) {
        rst_error_set(error, RST_ERROR_FORMAT, "%s: is %s, not a material library", file->path,
                      kind);
        return NULL;
    }
    char *text = (char *)rst_input_read_all(file, error);
    if (!text)
        return NULL;
    mtl_reader reader = {load, file->path,
                         .dialect =
                             load->params.literal ? NULL : rst_find_dialect(text, file->size),
                         .library = rst_loader_allocate(load, sizeof(mtl_library))};
    statement_reader statements = {.at = text, .end = text + file->size, .line = 1};
    while (reader.library && loader_ok(load) && statements.at < statements.end) {
        reader.line = statements.line;
        if (rst_read_statement(&statements))
            read_statement(&reader, statements.text);
        else
            rst_loader_fail_memory(load);
    }
    free(statements.text);
    free(text);
    return reader.library;
}

const mtl_library *rst_read_mtl(loader *load, const char *path) {
    mtl_library *library = rst_table_get(&load->libraries, path);
    if (library || !rst_loader_add_source(load, path))
        return library;
    input_file file;
    char *converted = NULL;
    rst_error error = {RST_OK, ""};
    if (rst_loader_open(load, path, &file, &error) && rst_narrow_text(&file, &converted, &error))
        library = read_library(load, &file, &error);
    rst_input_close(&file);
    free(converted);
    if (library)
        rst_loader_remember(load, &load->libraries, path, library);
    else if (error.status == RST_ERROR_MEMORY)
        rst_loader_fail_memory(load);
    else
        rst_loader_miss(load, path, "%s", error.message);
    return library;
}
