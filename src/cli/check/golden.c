#include "cli/check/golden.h"

#include "base/file_name.h"
#include "platform/files.h"

#include <stdlib.h>
#include <string.h>

static const char ending[] = ".png";

char *golden_path(const test_suite *suite, const case_result *result, size_t frame) {
    if (result->is_sequence)
        return new_string("%s/%s/%04zu%s", suite->golden_folder, result->name, frame, ending);
    return new_string("%s/%s%s", suite->golden_folder, result->name, ending);
}

typedef struct folder_listing {
    const char *folder;
    string_list paths;
} folder_listing;

static bool add_entry(void *context, const char *name) {
    folder_listing *listing = context;
    if (name[0] != '.')
        strings_add(&listing->paths, "%s/%s", listing->folder, name);
    return true;
}

static int by_text(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

string_list list_folder(const char *folder) {
    folder_listing listing = {.folder = folder};
    rst_list_folder(folder, add_entry, &listing);
    if (listing.paths.count > 0)
        qsort(listing.paths.items, listing.paths.count, sizeof *listing.paths.items, by_text);
    return listing.paths;
}

static bool is_frame_of(const case_result *result, const char *path) {
    for (size_t i = 0; result && i < result->frame_count; i++)
        if (strcmp(result->frames[i].golden_path, path) == 0)
            return true;
    return false;
}

// Lists the picture at `path`, or the pictures in it, but for the frames of `user`, if any.
static void list_pictures(const char *path, const case_result *user, string_list *unused) {
    string_list paths = list_folder(path);
    if (paths.count == 0 && rst_path_status(path).kind != PATH_MISSING)
        strings_add(&paths, "%s", path);
    for (size_t i = 0; i < paths.count; i++)
        if (rst_has_ending(paths.items[i], "png") && !is_frame_of(user, paths.items[i]))
            strings_add(unused, "%s", paths.items[i]);
    strings_free(&paths);
}

// Adds the two places where a case's pictures can be: a still's file and a sequence's folder.
static void add_places(const test_suite *suite, const char *name, string_list *places) {
    strings_add(places, "%s/%s%s", suite->golden_folder, name, ending);
    strings_add(places, "%s/%s", suite->golden_folder, name);
}

void list_orphans(const test_suite *suite, string_list *unused) {
    string_list claimed = {0};
    for (size_t i = 0; i < suite->case_count; i++)
        add_places(suite, suite->cases[i].name, &claimed);
    string_list present = list_folder(suite->golden_folder);
    for (size_t i = 0; i < present.count; i++)
        if (!strings_contain(&claimed, present.items[i]))
            list_pictures(present.items[i], NULL, unused);
    strings_free(&present);
    strings_free(&claimed);
}

void list_leftovers(const test_suite *suite, const case_result *result, string_list *unused) {
    string_list places = {0};
    add_places(suite, result->name, &places);
    for (size_t i = 0; i < places.count; i++)
        list_pictures(places.items[i], result, unused);
    strings_free(&places);
}
