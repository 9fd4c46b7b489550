// Reading a command line. An option takes the next word as its value whatever that looks like, so
// that --eye -1,2,3 works; --name=value does too. After -- every word is an operand.
#include "cli/command.h"

#include "base/error.h"
#include "cli/help/help.h"
#include "options/values.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// An option as it was typed.
typedef struct option_word {
    char name[64]; // with its dashes, without any value
    option_id id;
    const char *value; // NULL unless it came in the same word
    bool negated;
} option_word;

static option_word read_long_option(const char *word) {
    option_word typed = {0};
    size_t length = strcspn(word, "=");
    snprintf(typed.name, sizeof typed.name, "%.*s", (int)length, word);
    typed.value = word[length] ? word + length + 1 : NULL;
    typed.id = option_find(typed.name + strlen("--"));
    if (typed.id == OPTION_COUNT && strncmp(typed.name, "--no-", strlen("--no-")) == 0) {
        option_id id = option_find(typed.name + strlen("--no-"));
        typed.negated = id != OPTION_COUNT && option_table[id].kind == VALUE_FLAG;
        typed.id = typed.negated ? id : OPTION_COUNT;
    }
    return typed;
}

static option_word read_short_option(const char *word) {
    option_word typed = {.value = word[2] ? word + 2 : NULL};
    snprintf(typed.name, sizeof typed.name, "%s", word);
    while (typed.id < OPTION_COUNT && option_table[typed.id].letter != word[1])
        typed.id++;
    // -ortho is a long option that lacks a dash, and not a file named rtho.
    if (option_find(word + 1) != OPTION_COUNT)
        typed.id = OPTION_COUNT;
    return typed;
}

// The option that has `word` among its choices, as --shading has wireframe, or OPTION_COUNT.
static option_id option_offering(const char *word, unsigned place) {
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        option_value value = {.text = word};
        if (option_table[id].kind == VALUE_CHOICE && option_places(id) & place &&
            option_parse_value(&option_table[id], &value))
            return id;
    }
    return OPTION_COUNT;
}

static bool fail_unknown(const option_word *typed, const cli_command *command, rst_error *error) {
    if (typed->id != OPTION_COUNT)
        return rst_fail(error, RST_ERROR_ARGUMENT, "'%s' is not an option of %s; it is for %s",
                        typed->name, command->name, places_text(option_places(typed->id)).text);
    const char *name = typed->name + strspn(typed->name, "-");
    option_id chooser = option_offering(name, command->place);
    if (chooser != OPTION_COUNT)
        return rst_fail(error, RST_ERROR_ARGUMENT, "unknown option '%s'; did you mean '--%s %s'?",
                        typed->name, option_table[chooser].name, name);
    const char *nearest = option_nearest(name, command->place);
    if (nearest)
        return rst_fail(error, RST_ERROR_ARGUMENT, "unknown option '%s'; did you mean '--%s'?",
                        typed->name, nearest);
    return rst_fail(error, RST_ERROR_ARGUMENT, "unknown option '%s'; see 'rastrum %s --help'",
                    typed->name, command->name);
}

static bool names_an_option(const char *word) {
    return strncmp(word, "--", 2) == 0 && read_long_option(word).id != OPTION_COUNT;
}

// After a switch, these are its value and not the name of a scene.
static bool is_on_or_off(const char *word) {
    return strcmp(word, "on") == 0 || strcmp(word, "off") == 0;
}

// Reads the option at `*index`, and moves on to its value if that is the next word.
static bool read_option(option_set *options, const cli_command *command, int count, char **words,
                        int *index, rst_error *error) {
    const char *word = words[*index];
    option_word typed = word[1] == '-' ? read_long_option(word) : read_short_option(word);
    if (typed.id == OPTION_COUNT || !(option_places(typed.id) & command->place))
        return fail_unknown(&typed, command, error);
    const option_row *row = &option_table[typed.id];
    if (typed.negated && typed.value)
        return rst_fail(error, RST_ERROR_ARGUMENT, "%s takes no value", typed.name);
    if (typed.value)
        return options_set(options, typed.id, typed.value, error);
    if (row->kind == VALUE_FLAG && !typed.negated && *index + 1 < count && command->takes_scenes &&
        is_on_or_off(words[*index + 1]))
        return options_set(options, typed.id, words[++*index], error);
    if (row->kind == VALUE_FLAG)
        return options_set_choice(options, typed.id, !typed.negated, error);
    if (++*index == count || names_an_option(words[*index]))
        return rst_fail(error, RST_ERROR_ARGUMENT, "%s needs a value: %s", typed.name, row->value);
    return options_set(options, typed.id, words[*index], error);
}

static bool check_operands(const arguments *given, const cli_command *command, rst_error *error) {
    int count = command->takes_scenes ? (int)option_count(&given->options, OPT_SCENE)
                                      : given->operand_count;
    bool too_many = command->max_operands > 0 && count > command->max_operands;
    if (count >= command->min_operands && !too_many)
        return true;
    return rst_fail(error, RST_ERROR_ARGUMENT, "too %s arguments; usage: rastrum %s %s",
                    too_many ? "many" : "few", command->name, command->usage);
}

bool arguments_parse(arguments *given, const cli_command *command, int count, char **words,
                     rst_error *error) {
    *given = (arguments){.operands = calloc((size_t)count + 1, sizeof *given->operands)};
    if (!given->operands)
        return rst_fail_memory(error);
    bool only_operands = false;
    bool valid = true;
    for (int i = 0; valid && i < count; i++) {
        if (!only_operands && strcmp(words[i], "--") == 0)
            only_operands = true;
        else if (!only_operands && words[i][0] == '-' && words[i][1])
            valid = read_option(&given->options, command, count, words, &i, error);
        else if (command->takes_scenes)
            valid = options_set(&given->options, OPT_SCENE, words[i], error);
        else
            given->operands[given->operand_count++] = words[i];
    }
    if (option_flag(&given->options, OPT_HELP) || option_flag(&given->options, OPT_VERSION))
        return true;
    return valid && check_operands(given, command, error) && options_check(&given->options, error);
}

void arguments_free(arguments *given) {
    options_free(&given->options);
    free(given->operands);
    *given = (arguments){0};
}
