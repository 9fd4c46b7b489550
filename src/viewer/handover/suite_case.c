#include "viewer/handover/suite_case.h"

#include "base/ascii.h"
#include "base/error.h"
#include "base/file_name.h"
#include "base/ini.h"
#include "base/output_file.h"
#include "options/text.h"
#include "platform/files.h"

#include <stdlib.h>
#include <string.h>

// ---- The name

static bool has_case(const ini_file *ini, const char *name) {
    for (size_t i = 0; i < ini->section_count; i++)
        if (ascii_same(ini->sections[i].name, name))
            return true;
    return false;
}

static phrase free_name(const ini_file *ini, const char *scene) {
    const char *file = scene ? scene + rst_folder_length(scene) : "";
    phrase stem = make_phrase("%.*s", (int)strcspn(file, "."), file);
    for (char *at = stem.text; *at; at++)
        if (!ascii_is_letter(*at) && !ascii_is_digit(*at) && (*at != '-' || at == stem.text))
            *at = '_';
    for (int number = 1;; number++) {
        phrase name = make_phrase("%.60s-%d", stem.text[0] ? stem.text : "view", number);
        if (!has_case(ini, name.text))
            return name;
    }
}

// ---- The keys

// `path` as the suite has to say it, from its own folder. To be freed.
static char *path_from_suite(const char *suite, const char *path) {
    char *beside = rst_file_beside(suite, ".");
    char *from = beside ? rst_real_path(beside) : NULL, *to = rst_real_path(path);
    text_builder way = {0};
    if (from && to && rst_folder_length(suite) + rst_root_length(path) > 0) {
        size_t shared = 0, i = 0;
        for (; from[i] && from[i] == to[i]; i++)
            shared = rst_is_separator(from[i]) ? i + 1 : shared;
        if (!from[i] && rst_is_separator(to[i]))
            shared = i + 1;
        for (i = shared; shared > 0 && i <= strlen(from); i++)
            if (i > shared && (!from[i] || rst_is_separator(from[i])))
                rst_text_add(&way, "../");
        rst_text_add(&way, to + shared);
    } else {
        rst_text_add(&way, path);
    }
    free(beside);
    free(from);
    free(to);
    return rst_text_finish(&way);
}

static bool add_key(text_builder *out, const char *suite, const option_setting *setting,
                    rst_error *error) {
    const option_row *row = &option_table[setting->id];
    const char *text = setting->value.text;
    char *value = row->kind == VALUE_FILE ? path_from_suite(suite, text) : format_text("%s", text);
    if (!value)
        return rst_fail_memory(error);
    const char *quote = rst_ini_quote(value);
    if (quote)
        rst_text_printf(out, "%s = %s%s%s\n", row->name, quote, value, quote);
    free(value);
    return quote || rst_fail(error, RST_ERROR_ARGUMENT, "a suite cannot hold the name %s", text);
}

static void add_camera(text_builder *out, const char *words) {
    while (*words) {
        words += strlen("--");
        int name = (int)strcspn(words, " ");
        const char *next = strstr(words, " --");
        int length = (int)(next ? (size_t)(next - words) : strlen(words));
        if (length > name)
            rst_text_printf(out, "%.*s =%.*s\n", name, words, length - name, words + name);
        else if (strncmp(words, "no-", 3) == 0)
            rst_text_printf(out, "%.*s = off\n", name - 3, words + 3);
        else
            rst_text_printf(out, "%.*s = on\n", name, words);
        words += length + (next != NULL);
    }
}

// ---- The file

static bool read_suite(const char *suite, text_builder *out, ini_file *ini, rst_error *error) {
    input_file file;
    if (rst_path_status(suite).kind == PATH_MISSING)
        return true;
    if (!rst_input_open(&file, suite, error))
        return false;
    char *text = rst_ini_read(ini, &file, error) ? (char *)rst_input_read_all(&file, error) : NULL;
    bool read = text && (strlen(text) == file.size ||
                         rst_fail(error, RST_ERROR_FORMAT,
                                  "%s: cases can be added only to a suite in UTF-8", suite));
    if (read && *text)
        rst_text_printf(out, "%s%s\n", text, text[file.size - 1] == '\n' ? "" : "\n");
    free(text);
    rst_input_close(&file);
    return read;
}

static bool write_suite(const char *suite, const char *text, rst_error *error) {
    output_file file;
    if (!rst_output_open(&file, suite, error))
        return false;
    file.durable = true;
    fputs(text, file.stream);
    return rst_output_commit(&file, error);
}

bool add_suite_case(const char *suite, const option_set *options, const char *camera, phrase *name,
                    rst_error *error) {
    text_builder out = {0};
    ini_file ini = {0};
    bool made = read_suite(suite, &out, &ini, error);
    *name = free_name(&ini, option_text(options, OPT_SCENE));
    rst_ini_free(&ini);

    rst_text_printf(&out, "[%s]\n", name->text);
    for (option_id id = 0; id < OPTION_COUNT; id++)
        for (size_t i = 0; made && i < options->count; i++)
            if (options->settings[i].id == id && (option_places(id) & IN_SUITE) &&
                (option_decides_pixels(id) || id == OPT_STRICT))
                made = add_key(&out, suite, &options->settings[i], error);
    add_camera(&out, camera);

    char *text = rst_text_finish(&out);
    made = made && (text ? write_suite(suite, text, error) : rst_fail_memory(error));
    free(text);
    return made;
}
