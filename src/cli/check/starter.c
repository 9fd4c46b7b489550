#include "cli/check/starter.h"

#include "base/ascii.h"
#include "base/error.h"
#include "base/file_name.h"
#include "base/ini.h"
#include "base/memory.h"
#include "base/output_file.h"
#include "cli/messages.h"
#include "options/job/job.h"
#include "options/verdict/string_list.h"
#include "platform/files.h"

#include <stdlib.h>
#include <string.h>

static const char suite_name[] = "suite.ini";

static const char introduction[] =
    "# Each [section] is a case, and its keys are the options of `rastrum render`.\n"
    "# For a view of your own, open `rastrum view suite.ini CASE`, fly there and press C. Paste\n"
    "# the line that it prints into a case, in place of `view`.\n"
    "size = 640x480\n";

// The first has the scene's own camera, or the default one.
static const char *const views[] = {NULL, "back", "top"};

// The file's name, in letters that any file system and shell take, and unlike those `taken`.
static const char *name_scene(const char *path, string_list *taken) {
    const char *file = path + rst_folder_length(path), *dot = strrchr(file, '.');
    char *stem =
        new_string("%.*s", dot && dot > file && dot < file + 60 ? (int)(dot - file) : 60, file);
    for (char *at = stem; *at; at++)
        *at = ascii_is_letter(*at) || ascii_is_digit(*at) ? ascii_lower(*at) : (char)'_';
    char *name = new_string("%s", stem);
    for (int number = 2; strings_contain(taken, name); number++) {
        free(name);
        name = new_string("%s_%d", stem, number);
    }
    free(stem);
    strings_take(taken, name);
    return name;
}

// Loads the scene as a case would. `*flawed` says that only a case which is not strict can.
static bool try_scene(const option_set *given, const char *path, bool *flawed, rst_error *error) {
    option_set options = {.listener = given->listener};
    rst_scene *scene = options_set(&options, OPT_SCENE, path, error) &&
                               options_set_choice(&options, OPT_STRICT, true, error)
                           ? load_scene(&options, error)
                           : NULL;
    *flawed = !scene;
    if (!scene && option_given(&options, OPT_STRICT)) {
        options_remove(&options, OPT_STRICT);
        scene = load_scene(&options, error);
    }
    bool loads = scene != NULL;
    rst_scene_destroy(&scene);
    options_free(&options);
    return loads;
}

static bool write_cases(FILE *suite, const option_set *given, const char *path, string_list *names,
                        rst_error *error) {
    bool flawed = false;
    if (!try_scene(given, path, &flawed, error))
        return false;
    const char *quote = rst_ini_quote(path);
    if (!quote)
        return rst_fail(error, RST_ERROR_ARGUMENT, "a suite cannot hold the name %s", path);
    const char *name = name_scene(path, names);
    for (size_t i = 0; i < COUNT_OF(views); i++) {
        fprintf(suite, "\n[%s%s%s]\nscene = %s%s%s\n", name, views[i] ? "-" : "",
                views[i] ? views[i] : "", quote, path, quote);
        if (views[i])
            fprintf(suite, "view = %s\n", views[i]);
        if (flawed)
            fputs("strict = no  ; the scene lacks a file or a material\n", suite);
    }
    return true;
}

int write_starter_suite(const arguments *given) {
    if (rst_path_status(suite_name).kind != PATH_MISSING)
        return report_failure("there is a %s here already, and --init replaces none", suite_name);
    rst_error error;
    output_file file;
    if (!rst_output_open(&file, suite_name, &error))
        return report_error(&error);
    fputs(introduction, file.stream);
    string_list names = {0};
    bool written = true;
    for (int i = 0; written && i < given->operand_count; i++)
        written = write_cases(file.stream, &given->options, given->operands[i], &names, &error);
    strings_free(&names);
    written = written && rst_output_commit(&file, &error);
    rst_output_discard(&file);
    if (!written)
        return report_error(&error);
    print_line("wrote %s, with %zu cases", suite_name,
               (size_t)given->operand_count * COUNT_OF(views));
    print_line("for their first golden pictures: rastrum check %s --update", suite_name);
    return EXIT_FINE;
}
