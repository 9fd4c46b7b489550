#include "formats/obj/obj_libraries.h"

#include "base/ascii.h"
#include "base/memory.h"
#include "formats/find/find_file.h"
#include "formats/find/loose_name.h"

#include <string.h>

static void add_library(obj_libraries *libraries, const char *path, size_t line) {
    const mtl_library *library = rst_read_mtl(libraries->load, path);
    libraries->incomplete |= !library;
    if (!library ||
        (libraries->count && libraries->entries[libraries->count - 1].library == library))
        return;
    if (rst_reserve(&libraries->entries, &libraries->capacity, libraries->count + 1,
                    sizeof *libraries->entries))
        libraries->entries[libraries->count++] = (named_library){library, line};
    else
        rst_loader_fail_memory(libraries->load);
}

// People rename house.obj and house.mtl together, and the name inside stays as it was.
static const char *find_namesake(const obj_libraries *libraries) {
    loader *load = libraries->load;
    const char *own = rst_file_name(libraries->obj_path);
    const size_t lengths[] = {rst_length_to_extension(own), strlen(own)};
    const char *path = NULL;
    for (size_t i = 0; i < COUNT_OF(lengths) && !path; i++) {
        const char *name = rst_loader_format(load, "%.*s.mtl", (int)lengths[i], own);
        path = name ? rst_find_file(load, name, libraries->obj_path) : NULL;
    }
    return path;
}

// The length of the first name in a list, if a closing quote or ".mtl" marks its end; else 0.
static size_t marked_length(const char *list) {
    const char *closing = *list == '"' ? strchr(list + 1, '"') : NULL;
    if (closing)
        return (size_t)(closing + 1 - list);
    for (const char *dot = strchr(list, '.'); dot; dot = strchr(dot + 1, '.'))
        if (rst_match_keyword(dot, ".mtl"))
            return (size_t)(dot - list) + strlen(".mtl");
    return 0;
}

static const char *find_library(const obj_libraries *libraries, const char *name) {
    loader *load = libraries->load;
    const char *path = rst_find_file(load, name, libraries->obj_path);
    if (path || name[rst_length_to_extension(name)])
        return path;
    name = rst_loader_format(load, "%s.mtl", name);
    return name ? rst_find_file(load, name, libraries->obj_path) : NULL;
}

static void report_missing(obj_libraries *libraries, const char *name, size_t line) {
    libraries->incomplete = true;
    name = rst_loader_utf8(libraries->load, name);
    rst_loader_miss(libraries->load, name, "%s:%zu: cannot find the material library \"%s\"",
                    libraries->obj_path, line, name);
}

typedef struct missing_library {
    const char *name;
    size_t line;
} missing_library;

// The first library that is missing is left in `first_missing`, since it may have been renamed.
static void open_list(obj_libraries *libraries, const char *list, size_t line,
                      missing_library *first_missing) {
    loader *load = libraries->load;
    for (const char *at = list; *at && (*at != '#' || at == list) && loader_ok(load);) {
        size_t length = marked_length(at);
        if (length == 0) // one name with spaces in it, or else several
            length = find_library(libraries, at) ? strlen(at) : strcspn(at, " ");
        const char *name = rst_unquoted(load, at, length);
        const char *found = name ? find_library(libraries, name) : NULL;
        if (found)
            add_library(libraries, found, line);
        else if (name && !first_missing->name)
            *first_missing = (missing_library){name, line};
        else if (name && strcmp(name, first_missing->name) != 0)
            report_missing(libraries, name, line);
        at = ascii_skip_blanks(at + length);
    }
}

void rst_open_libraries(obj_libraries *libraries, loader *load, const obj_file *file) {
    *libraries = (obj_libraries){.load = load, .obj_path = file->path};
    missing_library missing = {0};
    for (obj_cursor at = {.file = file}; loader_ok(load) && next_directive(&at);) {
        libraries->any_usemtl |= at.directive->kind == OBJ_USEMTL;
        if (at.directive->kind == OBJ_MTLLIB && *at.directive->text)
            open_list(libraries, at.directive->text, at.line, &missing);
    }
    bool lacks_all = libraries->count == 0 && (missing.name || libraries->any_usemtl);
    const char *namesake = lacks_all ? find_namesake(libraries) : NULL;
    if (namesake)
        add_library(libraries, namesake, missing.line);
    else if (missing.name)
        report_missing(libraries, missing.name, missing.line);
}

void rst_prefer_libraries(obj_libraries *libraries, size_t line) {
    while (libraries->preferred + 1 < libraries->count &&
           libraries->entries[libraries->preferred + 1].line <= line &&
           libraries->entries[libraries->preferred].line < line)
        libraries->preferred++;
}

static mtl_material *search(const obj_libraries *libraries, const char *name, bool loosely) {
    mtl_material *material = NULL;
    name = name && loosely ? rst_loose_name(libraries->load, name) : name;
    for (size_t i = 0; name && !material && i < libraries->count; i++) {
        const mtl_library *library =
            libraries->entries[(libraries->preferred + i) % libraries->count].library;
        material = rst_table_get(loosely ? &library->by_loose_name : &library->by_name, name);
    }
    return material;
}

mtl_material *rst_find_material(const obj_libraries *libraries, const char *name, size_t line) {
    loader *load = libraries->load;
    mtl_material *material = search(libraries, name, false);
    const char *text = material ? NULL : rst_loader_utf8(load, name), *decoded;
    const char *whole = text ? rst_unquoted(load, text, strlen(text)) : NULL;
    if (!whole)
        return material;
    if (!(material = search(libraries, whole, false)) &&
        !(material = search(libraries, whole, true)))
        material = search(libraries, rst_unquoted(load, text, rst_length_to_comment(text)), true);
    for (size_t guess = 0;
         !material && libraries->count && (decoded = rst_guess_code_page(load, name, &guess));)
        material = search(libraries, decoded, false);
    bool means_none = !*whole || strcmp(whole, "(null)") == 0; // Blender's two ways
    if (!material && !means_none && !libraries->incomplete)
        rst_loader_miss(load, whole, "%s:%zu: cannot find the material \"%s\"", libraries->obj_path,
                        line, whole);
    return material;
}

mtl_material *rst_implied_material(const obj_libraries *libraries) {
    const mtl_library *library = libraries->count == 1 ? libraries->entries[0].library : NULL;
    return library && library->by_name.count == 1 && !libraries->any_usemtl ? library->first : NULL;
}
