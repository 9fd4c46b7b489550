#include "cli/check/suite.h"

#include "base/ascii.h"
#include "base/error.h"
#include "base/file_name.h"
#include "base/wildcard.h"
#include "cli/check/pasted.h"
#include "options/suggestion.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_NAME_LENGTH = 200 }; // leaves room for an ending within a file name's 255 bytes

char *case_message(const test_suite *suite, const suite_case *which, const char *message) {
    return new_string("%s:%d: [%s]: %s", suite->path, which->line, which->name, message);
}

// A case's name is also a file's name and a word in a command.
static const char *fault_in_name(const test_suite *suite, size_t index) {
    const char *name = suite->cases[index].name;
    if (!*name || strchr(".-", *name))
        return "a case needs a name, which starts with neither a dot nor a dash";
    if (strpbrk(name, "/\\"))
        return "a case's name is that of its picture, so it can hold no slash";
    if (strlen(name) > MAX_NAME_LENGTH)
        return "the name is too long for a file";
    // On some file systems, names that differ in letter case alone are the same file.
    for (size_t i = 0; i < index; i++)
        if (ascii_same(suite->cases[i].name, name))
            return "an earlier case has the same name";
    return NULL;
}

static bool read_keys(const test_suite *suite, const ini_section *section, option_set *options,
                      rst_error *error) {
    for (size_t i = 0; i < section->entry_count; i++) {
        const ini_entry *entry = &section->entries[i];
        bool is_pasted = strncmp(entry->key, "--", 2) == 0 && !*entry->value;
        if (is_pasted ? !read_pasted_options(options, entry->key, suite->path, entry->line, error)
                      : !options_set_key(options, entry->key, entry->value, IN_SUITE, suite->path,
                                         entry->line, error))
            return false;
    }
    return true;
}

// Returns what is wrong with the case, or NULL.
static char *read_case(test_suite *suite, size_t index, const option_set *common,
                       const option_set *command_line) {
    suite_case *current = &suite->cases[index];
    const char *fault = fault_in_name(suite, index);
    if (fault)
        return case_message(suite, current, fault);

    rst_error error;
    option_set own = {0};
    char *message = NULL;
    if (!read_keys(suite, &suite->ini.sections[index + 1], &own, &error))
        message = new_string("%s", error.message);
    else if (!options_inherit(&own, common, &error) ||
             !options_inherit(&current->options, command_line, &error) ||
             !options_inherit(&current->options, &own, &error) ||
             !options_check(&current->options, &error))
        message = case_message(suite, current, error.message);
    options_free(&own);
    return message;
}

static void read_cases(test_suite *suite, const option_set *command_line) {
    // Unless a suite says otherwise, a missing texture is an error: a picture drawn without it
    // would be accepted as golden all too easily.
    rst_error error;
    option_set common = {0};
    bool common_is_sound = options_set_choice(&common, OPT_STRICT, true, &error) &&
                           read_keys(suite, &suite->ini.sections[0], &common, &error);
    for (size_t i = 0; i < suite->case_count; i++) {
        const ini_section *section = &suite->ini.sections[i + 1];
        suite->cases[i] = (suite_case){.name = section->name, .line = section->line};
        suite->cases[i].error = common_is_sound ? read_case(suite, i, &common, command_line)
                                                : new_string("%s", error.message);
    }
    options_free(&common);
}

bool suite_load(test_suite *suite, const char *path, const option_set *command_line,
                rst_error *error) {
    *suite = (test_suite){.path = path};
    if (!rst_ini_load(&suite->ini, path, error))
        return false;
    if (suite->ini.section_count < 2) {
        rst_ini_free(&suite->ini);
        return rst_fail(error, RST_ERROR_FORMAT,
                        "%s: the suite has no cases; each starts with a line such as [front]",
                        path);
    }
    suite->golden_folder = must_have(rst_file_beside(path, "golden"));
    suite->case_count = suite->ini.section_count - 1;
    suite->cases = must_have(calloc(suite->case_count, sizeof *suite->cases));
    read_cases(suite, command_line);
    return true;
}

void suite_free(test_suite *suite) {
    for (size_t i = 0; i < suite->case_count; i++) {
        options_free(&suite->cases[i].options);
        free(suite->cases[i].error);
    }
    free(suite->cases);
    free(suite->golden_folder);
    rst_ini_free(&suite->ini);
}

bool suite_choose(const test_suite *suite, const char *pattern, bool *chosen, rst_error *error) {
    bool is_a_name = false;
    for (size_t i = 0; i < suite->case_count; i++)
        is_a_name |= strcmp(suite->cases[i].name, pattern) == 0;

    bool found = false;
    suggestion nearest = {.typed = pattern};
    for (size_t i = 0; i < suite->case_count; i++) {
        const char *name = suite->cases[i].name;
        if (is_a_name ? strcmp(pattern, name) == 0 : rst_wildcard_match(pattern, name))
            chosen[i] = found = true;
        suggestion_offer(&nearest, name);
    }
    if (found)
        return true;
    if (nearest.best)
        return rst_fail(error, RST_ERROR_ARGUMENT, "%s has no case \"%s\"; did you mean \"%s\"?",
                        suite->path, pattern, nearest.best);
    return rst_fail(error, RST_ERROR_ARGUMENT, "%s has no case \"%s\"", suite->path, pattern);
}
