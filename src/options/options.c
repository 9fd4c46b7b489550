#include "options/options.h"

#include "base/ascii.h"
#include "base/error.h"
#include "base/file_name.h"
#include "base/memory.h"
#include "base/number.h"
#include "options/suggestion.h"
#include "options/text.h"
#include "options/values.h"

#include <stdlib.h>
#include <string.h>

// ---- Finding options

option_id option_find(const char *name) {
    option_id id = 0;
    while (id < OPTION_COUNT && strcmp(option_table[id].name, name) != 0)
        id++;
    return id;
}

// What other programs call some of the options.
static const struct {
    const char *name;
    option_id id;
} synonyms[] = {
    {"width", OPT_SIZE}, {"height", OPT_SIZE},    {"resolution", OPT_SIZE}, {"msaa", OPT_AA},
    {"samples", OPT_AA}, {"look-at", OPT_TARGET}, {"position", OPT_EYE},    {"jobs", OPT_THREADS},
};

const char *option_nearest(const char *name, unsigned places) {
    for (size_t i = 0; i < COUNT_OF(synonyms); i++)
        if (strcmp(name, synonyms[i].name) == 0 && option_places(synonyms[i].id) & places)
            return option_table[synonyms[i].id].name;
    suggestion search = {.typed = name};
    for (option_id id = 0; id < OPTION_COUNT; id++)
        if (option_places(id) & places)
            suggestion_offer(&search, option_table[id].name);
    return search.best;
}

// ---- Changing a set

void options_free(option_set *options) {
    for (size_t i = 0; i < options->count; i++)
        free((char *)options->settings[i].value.text);
    free(options->settings);
    *options = (option_set){0};
}

void options_remove(option_set *options, option_id id) {
    size_t kept = 0;
    for (size_t i = 0; i < options->count; i++) {
        if (options->settings[i].id == id)
            free((char *)options->settings[i].value.text);
        else
            options->settings[kept++] = options->settings[i];
    }
    options->count = kept;
}

void options_remove_group(option_set *options, option_group group) {
    for (option_id id = 0; id < OPTION_COUNT; id++)
        if (option_table[id].group == group)
            options_remove(options, id);
}

void options_remove_camera(option_set *options) {
    for (option_id id = 0; id < OPTION_COUNT; id++)
        if (option_is_of_camera(id))
            options_remove(options, id);
}

static bool store(option_set *options, option_id id, option_value value, rst_error *error) {
    if (!rst_reserve(&options->settings, &options->capacity, options->count + 1,
                     sizeof *options->settings))
        return rst_fail_memory(error);
    value.text = strdup(value.text);
    if (!value.text)
        return rst_fail_memory(error);
    if (!option_table[id].repeats)
        options_remove(options, id);
    options->settings[options->count++] = (option_setting){id, value};
    return true;
}

// `prefix` goes before the option's name in a message.
static bool parse_and_store(option_set *options, option_id id, const char *text, const char *prefix,
                            rst_error *error) {
    const option_row *row = &option_table[id];
    option_value value = {.text = text};
    if (option_parse_value(row, &value))
        return store(options, id, value, error);
    char wanted[384];
    option_describe_value(row, wanted, sizeof wanted);
    return rst_fail(error, RST_ERROR_ARGUMENT, "%s%s takes %s, not '%s'", prefix, row->name, wanted,
                    text);
}

bool options_set(option_set *options, option_id id, const char *text, rst_error *error) {
    return parse_and_store(options, id, text, "--", error);
}

bool options_set_numbers(option_set *options, option_id id, const double *numbers, int count,
                         rst_error *error) {
    char text[OPTION_MAX_NUMBERS * sizeof(number_text)] = "";
    const char *separator = option_table[id].kind == VALUE_SIZE ? "x" : ",";
    for (int i = 0; i < count; i++)
        append_text(text, sizeof text, "%s%s", i > 0 ? separator : "",
                    rst_format_number(numbers[i]).text);
    return options_set(options, id, text, error);
}

bool options_set_choice(option_set *options, option_id id, int choice, rst_error *error) {
    if (option_table[id].kind == VALUE_FLAG)
        return options_set(options, id, choice ? "on" : "off", error);
    return options_set(options, id, option_choice_word(id, choice).text, error);
}

static bool fail_unknown_key(const char *key, unsigned place, const char *where, rst_error *error) {
    const char *nearest = option_nearest(key, place);
    if (option_find(key) != OPTION_COUNT)
        return rst_fail(error, RST_ERROR_FORMAT, "%s'%s' has no place in a %s", where, key,
                        place == IN_SUITE ? "suite" : "scene file");
    if (nearest)
        return rst_fail(error, RST_ERROR_FORMAT, "%sunknown key '%s'; did you mean '%s'?", where,
                        key, nearest);
    return rst_fail(error, RST_ERROR_FORMAT, "%sunknown key '%s'", where, key);
}

// Some options take a word in place of a file, as in "FILE.hdr|studio".
static bool is_word_for_file(option_id id, const char *text) {
    for (int i = 1; option_choice_word(id, i).text[0]; i++)
        if (ascii_same(option_choice_word(id, i).text, text))
            return true;
    return false;
}

bool options_set_key(option_set *options, const char *key, const char *text, unsigned place,
                     const char *file, int line, rst_error *error) {
    char where[sizeof error->message];
    snprintf(where, sizeof where, "%s:%d: ", file, line);
    option_id id = option_find(key);
    if (id == OPTION_COUNT || !(option_places(id) & place))
        return fail_unknown_key(key, place, where, error);
    if (option_table[id].kind == VALUE_FLAG && !*text)
        text = "on";
    if (option_table[id].kind != VALUE_FILE || !*text || is_word_for_file(id, text))
        return parse_and_store(options, id, text, where, error);

    char *path = rst_file_beside(file, text);
    bool stored = path ? parse_and_store(options, id, path, where, error) : rst_fail_memory(error);
    free(path);
    return stored;
}

// ---- Options that exclude each other, and layers

bool option_is_listed(const char *list, option_id id) {
    const char *name = option_table[id].name;
    while (list && *list) {
        size_t length = strcspn(list, " ");
        if (length == strlen(name) && strncmp(list, name, length) == 0)
            return true;
        list += length + strspn(list + length, " ");
    }
    return false;
}

static bool is_switched_off(const option_setting *setting) {
    return option_table[setting->id].kind == VALUE_FLAG && !setting->value.choice;
}

static bool exclude_each_other(const option_setting *a, const option_setting *b) {
    return a->id != b->id && !is_switched_off(a) && !is_switched_off(b) &&
           (option_is_listed(option_table[a->id].excludes, b->id) ||
            option_is_listed(option_table[b->id].excludes, a->id));
}

bool options_check(const option_set *options, rst_error *error) {
    const option_setting *settings = options->settings;
    for (size_t i = 0; i < options->count; i++)
        for (size_t j = i + 1; j < options->count; j++)
            if (exclude_each_other(&settings[i], &settings[j]))
                return rst_fail(error, RST_ERROR_ARGUMENT, "--%s and --%s contradict each other",
                                option_table[settings[i].id].name,
                                option_table[settings[j].id].name);
    return true;
}

static bool overrides(const option_setting *upper, const option_setting *lower) {
    return upper->id == lower->id || exclude_each_other(upper, lower) ||
           (!is_switched_off(upper) &&
            option_is_listed(option_table[upper->id].replaces, lower->id));
}

bool options_inherit(option_set *options, const option_set *lower, rst_error *error) {
    option_set merged = {.listener = options->listener ? options->listener : lower->listener};
    bool stored = true;
    for (size_t i = 0; stored && i < lower->count; i++) {
        const option_setting *setting = &lower->settings[i];
        bool overridden = false;
        for (size_t j = 0; !overridden && j < options->count; j++)
            overridden = overrides(&options->settings[j], setting);
        stored = overridden || store(&merged, setting->id, setting->value, error);
    }
    for (size_t i = 0; stored && i < options->count; i++)
        stored = store(&merged, options->settings[i].id, options->settings[i].value, error);
    options_free(stored ? options : &merged);
    if (stored)
        *options = merged;
    return stored;
}

// ---- Reading a set

size_t option_count(const option_set *options, option_id id) {
    size_t count = 0;
    for (size_t i = 0; i < options->count; i++)
        count += options->settings[i].id == id;
    return count;
}

bool option_given(const option_set *options, option_id id) {
    return option_count(options, id) > 0;
}

option_value option_at(const option_set *options, option_id id, size_t index) {
    for (size_t i = 0; i < options->count; i++)
        if (options->settings[i].id == id && index-- == 0)
            return options->settings[i].value;
    option_value preset = {.text = option_table[id].preset};
    if (preset.text)
        option_parse_value(&option_table[id], &preset);
    return preset;
}

option_value option_get(const option_set *options, option_id id) {
    return option_at(options, id, 0);
}

bool option_flag(const option_set *options, option_id id) {
    return option_choice(options, id) != 0;
}

int option_choice(const option_set *options, option_id id) {
    return option_get(options, id).choice;
}

int option_integer(const option_set *options, option_id id) {
    return (int)option_number(options, id);
}

double option_number(const option_set *options, option_id id) {
    return option_get(options, id).numbers[0];
}

rst_vec3 option_vec3(const option_set *options, option_id id) {
    option_value value = option_get(options, id);
    return (rst_vec3){value.numbers[0], value.numbers[1], value.numbers[2]};
}

rst_color option_color(const option_set *options, option_id id) {
    rst_vec3 color = option_vec3(options, id);
    return (rst_color){(float)color.x, (float)color.y, (float)color.z};
}

const char *option_text(const option_set *options, option_id id) {
    return option_get(options, id).text;
}

// Dealing the items out in turn spreads the slow stretches of a path over all shards.
bool shard_includes(const option_set *options, size_t index) {
    option_value shard = option_get(options, OPT_SHARD);
    return index % (size_t)shard.numbers[1] + 1 == (size_t)shard.numbers[0];
}

// ---- Writing a set

static void write_setting(text_builder *line, option_id id, const option_value *value) {
    const option_row *row = &option_table[id];
    if (row->kind == VALUE_FLAG) {
        rst_text_printf(line, "--%s%s", value->choice ? "" : "no-", row->name);
        return;
    }
    rst_text_printf(line, "--%s ", row->name);
    if (row->kind == VALUE_CHOICE) {
        rst_text_add(line, option_choice_word(id, value->choice).text);
    } else if (row->kind == VALUE_NUMBERS || row->kind == VALUE_INTEGERS ||
               row->kind == VALUE_DIRECTION || row->kind == VALUE_SIZE) {
        const char *separator = row->kind == VALUE_SIZE ? "x" : ",";
        for (int i = 0; i < value->count; i++)
            rst_text_printf(line, "%s%s", i > 0 ? separator : "",
                            rst_format_number(value->numbers[i]).text);
    } else {
        add_shell_word(line, value->text);
    }
}

static bool is_formatted(option_id id, unsigned flags) {
    const option_row *row = &option_table[id];
    if (flags & FORMAT_WITHOUT_FILES && row->kind == VALUE_FILE)
        return false;
    return option_decides_pixels(id);
}

char *options_format(const option_set *options, unsigned flags) {
    text_builder line = {0};
    const char *separator = "";
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        for (size_t i = 0; is_formatted(id, flags) && i < option_count(options, id); i++) {
            option_value value = option_at(options, id, i);
            rst_text_add(&line, separator);
            write_setting(&line, id, &value);
            separator = " ";
        }
    }
    return rst_text_finish(&line);
}
