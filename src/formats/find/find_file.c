// A name is first taken at its word. Then it is read in other ways (without a comment or quotes,
// as a URL, in other code pages), and each reading is sought beside the file that gave it, with
// ever fewer of its leading folders, and at last in the folders where textures are usually kept.
// Each step along a path may be spelled loosely (see loose_name.h).
#include "formats/find/find_file.h"

#include "base/ascii.h"
#include "base/file_name.h"
#include "base/memory.h"
#include "formats/find/loose_name.h"
#include "formats/statement.h"
#include "platform/files.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_NAME = 1024, MOST_CUTS = 4 };

static const char *const USUAL_FOLDERS[] = {
    "textures", "texture", "tex", "maps", "images", "materials", "../textures", "../maps",
};

static const char *const PICTURE_EXTENSIONS[] = {"png", "jpg", "jpeg", "tga", "bmp"};

// A path that is built step by step.
typedef struct path_buffer {
    char text[LONGEST_PATH];
    size_t length;
} path_buffer;

static bool is_separator(char c) {
    return c == '/' || c == '\\';
}

const char *rst_file_name(const char *path) {
    const char *name = path + strlen(path);
    while (name > path && !is_separator(name[-1]))
        name--;
    return name;
}

size_t rst_length_to_extension(const char *path) {
    const char *name = rst_file_name(path), *dot = strrchr(name, '.');
    return dot && dot > name ? (size_t)(dot - path) : strlen(path);
}

static bool append(path_buffer *path, const char *text, size_t length) {
    if (length >= sizeof path->text - path->length)
        return false;
    memcpy(path->text + path->length, text, length);
    path->length += length;
    path->text[path->length] = '\0';
    return true;
}

static bool is_regular_file(const loader *load, const char *path) {
    input_file file;
    return load->params.files ? rst_loader_open(load, path, &file, NULL)
                              : rst_path_status(path).kind == PATH_FILE;
}

// What a folder holds, by exact and by loose name.
typedef struct listing {
    name_table exact, loose;
} listing;

// Of names that are loosely equal, the first in byte order wins, whatever the disk's order is.
static void list_entry(loader *load, listing *entries, const char *text, size_t length) {
    char *name = rst_loader_string(load, text, length);
    if (!name)
        return;
    const char *loose = rst_loose_name(load, name);
    const char **best = loose ? rst_table_get(&entries->loose, loose) : NULL;
    if (!best && (best = rst_loader_allocate(load, sizeof *best)))
        rst_loader_remember(load, &entries->loose, loose, best);
    if (rst_loader_remember(load, &entries->exact, name, name) && best &&
        (!*best || strcmp(name, *best) < 0))
        *best = name;
}

static void list_memory(loader *load, listing *entries, const path_buffer *folder) {
    for (size_t i = 0; i < load->params.file_count; i++) {
        const char *name = load->params.files[i].name;
        if (strncmp(name, folder->text, folder->length) == 0)
            list_entry(load, entries, name + folder->length, strcspn(name + folder->length, "/"));
    }
}

typedef struct disk_listing {
    loader *load;
    listing *entries;
} disk_listing;

static bool list_disk_entry(void *context, const char *name) {
    const disk_listing *disk = context;
    list_entry(disk->load, disk->entries, name, strlen(name));
    return loader_ok(disk->load);
}

static void list_disk(loader *load, listing *entries, const path_buffer *folder) {
    disk_listing disk = {load, entries};
    if (!rst_list_folder(folder->length ? folder->text : ".", list_disk_entry, &disk) &&
        errno == ENOMEM)
        rst_loader_fail_memory(load);
}

static const listing *list_folder(loader *load, const path_buffer *folder) {
    listing *entries = rst_table_get(&load->folders, folder->text);
    if (entries || !(entries = rst_loader_allocate(load, sizeof *entries)))
        return entries;
    (load->params.files ? list_memory : list_disk)(load, entries, folder);
    rst_loader_remember(load, &load->folders, rst_loader_string(load, folder->text, folder->length),
                        entries);
    return entries;
}

// Files in memory have no links to their parents, so there ".." takes a folder off the path.
static bool step_up(const loader *load, path_buffer *path) {
    if (!load->params.files)
        return append(path, "../", 3);
    if (!path->length)
        return false;
    path->text[path->length - 1] = '\0';
    path->length = (size_t)(rst_file_name(path->text) - path->text);
    return append(path, "", 0);
}

static bool step_into(loader *load, path_buffer *path, const char *name) {
    const listing *entries = list_folder(load, path);
    if (!entries)
        return false;
    if (!rst_table_get(&entries->exact, name)) {
        const char *loose = rst_loose_name(load, name);
        const char *const *best = loose ? rst_table_get(&entries->loose, loose) : NULL;
        name = best ? *best : NULL;
    }
    return name && append(path, name, strlen(name));
}

// Follows `route` from the folder of the file `beside`.
static const char *follow(loader *load, const char *beside, const char *route) {
    path_buffer path = {.length = 0};
    bool alive = append(&path, beside, rst_folder_length(beside));
    while (alive && *route) {
        char name[LONGEST_NAME + 1];
        size_t length = strcspn(route, "/\\");
        snprintf(name, sizeof name, "%.*s", (int)length, route);
        route += length + (route[length] != '\0');
        if (strcmp(name, "..") == 0)
            alive = step_up(load, &path);
        else if (length && strcmp(name, ".") != 0)
            alive = step_into(load, &path, name) && (!*route || append(&path, "/", 1));
    }
    return alive && is_regular_file(load, path.text)
               ? rst_loader_string(load, path.text, path.length)
               : NULL;
}

static const char *look_in(loader *load, const char *beside, const char *folder, size_t length,
                           const char *name) {
    char route[2 * LONGEST_NAME];
    snprintf(route, sizeof route, "%.*s/%s", (int)length, folder, name);
    return follow(load, beside, route);
}

static const char *search(loader *load, const char *name, const char *beside) {
    if (!name || strlen(name) > LONGEST_NAME)
        return NULL;
    size_t root_length = rst_root_length(name);
    const char *root = root_length ? rst_loader_string(load, name, root_length) : NULL;
    const char *found = root ? follow(load, root, name + root_length) : NULL;
    for (const char *tail = name; !found && *tail; tail++)
        if (!is_separator(*tail) && (tail == name || is_separator(tail[-1]) || tail[-1] == ':'))
            found = follow(load, beside, tail);
    name = rst_file_name(name);
    const char *namesake = rst_file_name(beside); // SketchUp keeps house.mtl's maps in house/
    if (!found)
        found = look_in(load, beside, namesake, rst_length_to_extension(namesake), name);
    for (size_t i = 0; !found && i < COUNT_OF(USUAL_FOLDERS); i++)
        found = look_in(load, beside, USUAL_FOLDERS[i], strlen(USUAL_FOLDERS[i]), name);
    return found;
}

// Turns "file:///a%20b.png" into "///a b.png". NULL where that changes nothing.
static const char *decode_url(loader *load, const char *name) {
    const char *at = ascii_after(name, "file:");
    if (!at && !strchr(name, '%'))
        return NULL;
    char *decoded = rst_loader_allocate(load, strlen(name) + 1), *out = decoded;
    for (at = at ? at : name; decoded && *at; at++) {
        bool escaped = *at == '%' && ascii_hex_value(at[1]) >= 0 && ascii_hex_value(at[2]) >= 0;
        *out++ = (char)(escaped ? 16 * ascii_hex_value(at[1]) + ascii_hex_value(at[2]) : *at);
        at += escaped ? 2 : 0;
    }
    return decoded;
}

// Turns "old\ brick.png" into "old brick.png". NULL where that changes nothing.
static const char *unescape_spaces(loader *load, const char *name) {
    char *plain = strstr(name, "\\ ") ? rst_loader_allocate(load, strlen(name)) : NULL;
    for (char *out = plain; out && *name; name++)
        if (name[0] != '\\' || name[1] != ' ')
            *out++ = *name;
    return plain;
}

static const char *search_spellings(loader *load, const char *name, const char *beside) {
    if (!name)
        return NULL;
    const char *found = search(load, name, beside), *decoded;
    if (!found)
        found = search(load, decode_url(load, name), beside);
    if (!found)
        found = search(load, unescape_spaces(load, name), beside);
    for (size_t guess = 0; !found && (decoded = rst_guess_code_page(load, name, &guess));)
        found = search(load, decoded, beside);
    return found;
}

const char *rst_find_file(loader *load, const char *name, const char *beside) {
    size_t length = strlen(name);
    if (length > LONGEST_NAME)
        return NULL;
    int folder_length = rst_root_length(name) ? 0 : (int)rst_folder_length(beside);
    const char *found = rst_loader_format(load, "%.*s%s", folder_length, beside, name);
    if (!found || is_regular_file(load, found))
        return found;
    // A # may start a comment or be part of the name, so the name is cut at each in turn.
    found = NULL;
    const char *cut = name;
    for (int cuts = 0; !found && cuts < MOST_CUTS && *cut && (cut = strchr(cut + 1, '#')); cuts++) {
        size_t kept = (size_t)(cut - name);
        while (kept && name[kept - 1] == ' ')
            kept--;
        found = search_spellings(load, rst_unquoted(load, name, kept), beside);
    }
    return found ? found : search_spellings(load, rst_unquoted(load, name, length), beside);
}

const char *rst_find_other_format(loader *load, const char *name, const char *beside) {
    const char *found = NULL;
    name = rst_unquoted(load, name, rst_length_to_comment(name));
    for (size_t i = 0; name && !found && i < COUNT_OF(PICTURE_EXTENSIONS); i++) {
        const char *other = rst_loader_format(load, "%.*s.%s", (int)rst_length_to_extension(name),
                                              name, PICTURE_EXTENSIONS[i]);
        found = other ? rst_find_file(load, other, beside) : NULL;
    }
    return found;
}
