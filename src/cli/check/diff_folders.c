// Two folders of pictures. The first stands for the golden ones, and each name makes a case.
#include "base/error.h"
#include "base/file_name.h"
#include "base/memory.h"
#include "cli/check/diff.h"
#include "cli/check/golden.h"
#include "cli/check/outputs.h"
#include "cli/messages.h"
#include "platform/files.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_DEPTH = 8 }; // also ends a loop of links

static bool is_picture(const char *path) {
    static const char *const endings[] = {"png", "jpg", "jpeg", "tga",  "bmp", "gif", "ppm", "pgm",
                                          "pnm", "tif", "tiff", "webp", "dds", "exr", "hdr"};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (rst_has_ending(path, endings[i]))
            return true;
    return false;
}

// Adds the pictures' paths without their first `skipped` bytes. The report may lie among them.
static void list_names(const char *folder, size_t skipped, path_status report, int depth,
                       string_list *names) {
    string_list paths = list_folder(folder);
    for (size_t i = 0; i < paths.count; i++) {
        path_status status = rst_path_status(paths.items[i]);
        if (status.kind != PATH_FOLDER && is_picture(paths.items[i]))
            strings_add(names, "%s", paths.items[i] + skipped);
        else if (status.kind == PATH_FOLDER && depth < MAX_DEPTH && !same_file(status, report))
            list_names(paths.items[i], skipped, report, depth + 1, names);
    }
    strings_free(&paths);
}

// The picture of that name or, since renderers write different formats, one that differs only in
// its ending and has no namesake of its own. NULL where there is neither.
static const char *find_partner(const char *name, const string_list *own,
                                const string_list *others) {
    if (strings_contain(others, name))
        return name;
    size_t stem = (size_t)(strrchr(name, '.') - name) + 1;
    for (size_t i = 0; i < others->count; i++) {
        const char *other = others->items[i];
        if (strncmp(other, name, stem) == 0 && !strpbrk(other + stem, "./") &&
            !strings_contain(own, other))
            return other;
    }
    return NULL;
}

static void add_case(const arguments *given, const char *first, const char *second,
                     run_results *run) {
    case_result *result = &run->cases[run->case_count++];
    *result = (case_result){.name = first ? first : second,
                            .frames = must_have(calloc(1, sizeof *result->frames)),
                            .frame_count = 1};
    char *golden = result->frames->golden_path =
        new_string("%s/%s", given->operands[0], result->name);
    char *actual = second ? new_string("%s/%s", given->operands[1], second) : NULL;
    rst_error error;
    if (!diff_pictures(&given->options, first ? golden : NULL, actual, result, &error)) {
        result->frames->verdict = VERDICT_ERROR;
        result->error = new_string("%s", error.message);
        report_error(&error);
    }
    print_case_result(&given->options, run, result);
    free(actual);
}

static bool list_pictures(const arguments *given, string_list *names, rst_error *error) {
    if (option_given(&given->options, OPT_OUTPUT))
        return rst_fail(error, RST_ERROR_ARGUMENT,
                        "-o is for two pictures; for folders, --report shows the differences");
    const char *report = option_text(&given->options, OPT_REPORT);
    for (int side = 0; side < 2; side++) {
        const char *folder = given->operands[side];
        if (rst_path_status(folder).kind != PATH_FOLDER)
            return rst_fail(error, RST_ERROR_ARGUMENT, "%s is a folder, but %s is not",
                            given->operands[!side], folder);
        list_names(folder, strlen(folder) + 1, report ? rst_path_status(report) : (path_status){0},
                   0, &names[side]);
    }
    return names[0].count + names[1].count > 0 ||
           rst_fail(error, RST_ERROR_ARGUMENT, "there are no pictures in %s or in %s",
                    given->operands[0], given->operands[1]);
}

int diff_folders(const arguments *given, const char *title) {
    string_list names[2] = {{0}};
    const string_list *first = &names[0], *second = &names[1];
    run_results run = {.title = title};
    rst_error error;
    bool done = list_pictures(given, names, &error) && prepare_outputs(&given->options, &error);
    if (done) {
        run.cases = must_have(calloc(first->count + second->count + 1, sizeof *run.cases));
        for (size_t i = 0; i < first->count; i++)
            add_case(given, first->items[i], find_partner(first->items[i], first, second), &run);
        for (size_t i = 0; i < second->count; i++)
            if (!find_partner(second->items[i], second, first))
                add_case(given, NULL, second->items[i], &run);
        done = print_run_result(&given->options, &run, &error) &&
               save_outputs(&given->options, &run, &error);
    }
    int status = done ? run_exit_status(&run) : report_error(&error);
    run_results_free(&run);
    strings_free(&names[0]);
    strings_free(&names[1]);
    return status;
}
