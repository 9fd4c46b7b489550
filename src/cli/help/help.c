// The help on a terminal. It is kept short: a command explains its own options and the common
// ones, names the rest, and leaves their details to `rastrum help GROUP`.
#include "cli/help/help.h"

#include "base/ascii.h"
#include "base/memory.h"
#include "cli/messages.h"
#include "options/text.h"

#include <string.h>

enum { PAGE_WIDTH = 80, MARGIN = 2, HELP_COLUMN = 27 };

// ---- Phrases that the manuals share

static void append(help_text *to, const char *separator, const char *words) {
    append_text(to->text, sizeof to->text, "%s%s", to->text[0] ? separator : "", words);
}

bool option_is_negatable(option_id id) {
    const option_row *row = &option_table[id];
    return row->kind == VALUE_FLAG && (row->preset || row->default_help);
}

help_text option_synopsis(option_id id) {
    const option_row *row = &option_table[id];
    help_text synopsis = {""};
    if (row->letter)
        append(&synopsis, "", (char[]){'-', row->letter, '\0'});
    append(&synopsis, ", ", option_is_negatable(id) ? "--[no-]" : "--");
    append(&synopsis, "", row->name);
    if (row->value)
        append(&synopsis, " ", row->value);
    return synopsis;
}

help_text option_explanation(option_id id) {
    const option_row *row = &option_table[id];
    help_text explanation = {""};
    append(&explanation, "", row->help);
    if (row->repeats)
        append(&explanation, "; ", "may be repeated");
    if (row->default_help || row->preset) {
        append(&explanation, " (default: ", row->default_help ? row->default_help : row->preset);
        append(&explanation, "", ")");
    }
    return explanation;
}

help_text places_text(unsigned places) {
    help_text list = {""};
    for (const cli_command *const *command = command_table; *command; command++)
        if ((*command)->place & places)
            append(&list, ", ", (*command)->name);
    if (places & IN_SUITE)
        append(&list, ", ", "suites");
    if (places & IN_SCENE_FILE)
        append(&list, ", ", "scene files");
    return list;
}

static bool option_is_in(option_id id, option_group group, unsigned places) {
    return option_table[id].group == group && option_places(id) & places;
}

bool group_applies(option_group group, unsigned places) {
    for (option_id id = 0; id < OPTION_COUNT; id++)
        if (option_is_in(id, group, places))
            return true;
    return false;
}

// ---- Layout

// Prints from `column` on, breaking after spaces and bars; further lines start at `indent`.
// Returns the column at which it ends.
static int print_wrapped(const char *text, int column, int indent) {
    for (int gap = 0; *text;) {
        int length = (int)strcspn(text, " |");
        length += text[length] == '|';
        if (column + gap + length > PAGE_WIDTH) {
            column = printf("\n%*s", indent, "") - 1;
            gap = 0;
        }
        column += printf("%*s%.*s", gap, "", length, text);
        gap = (int)strspn(text + length, " ");
        text += length + gap;
    }
    return column;
}

static void print_paragraph(const char *text) {
    putchar('\n');
    print_wrapped(text, 0, 0);
    putchar('\n');
}

static void print_entry(const char *term, const char *meaning, int meaning_column) {
    int column = print_wrapped(term, printf("%*s", MARGIN, ""), 3 * MARGIN);
    if (column + MARGIN > meaning_column) {
        putchar('\n');
        column = 0;
    }
    printf("%*s", meaning_column - column, "");
    print_wrapped(meaning, meaning_column, meaning_column);
    putchar('\n');
}

static void print_example(const command_example *example) {
    printf("  rastrum %s\n      ", example->line);
    print_wrapped(example->meaning, 3 * MARGIN, 3 * MARGIN);
    putchar('\n');
}

// Unless `in_full`, the options that are not common are only named.
static void print_group(option_group group, unsigned places, bool in_full) {
    printf("\n%s:\n", group_table[group].title);
    help_text others = {""};
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        if (!option_is_in(id, group, places))
            continue;
        if (in_full || option_table[id].common) {
            print_entry(option_synopsis(id).text, option_explanation(id).text, HELP_COLUMN);
        } else {
            append(&others, " ", option_is_negatable(id) ? "--[no-]" : "--");
            append(&others, "", option_table[id].name);
        }
    }
    if (others.text[0]) {
        int column = printf("%*sand ", MARGIN, "");
        print_wrapped(others.text, column, column);
        putchar('\n');
    }
}

// ---- Pages

void print_command_help(const cli_command *command) {
    printf("Usage: rastrum %s %s\n  %s\n", command->name, command->usage, command->summary);
    if (command->details)
        print_paragraph(command->details);
    for (option_group group = 0; group < GROUP_COUNT; group++)
        if (group_applies(group, command->place))
            print_group(group, command->place, !group_table[group].decides_pixels);
    if (command->examples[0].line)
        puts("\nExamples:");
    for (int i = 0; i < COMMAND_MAX_EXAMPLES && command->examples[i].line; i++)
        print_example(&command->examples[i]);
    if (command->takes_scenes)
        print_paragraph("'rastrum help GROUP' explains all options of a group, such as 'camera'.");
}

static void print_overview(void) {
    enum { SUMMARY_COLUMN = 11 };
    puts("Rastrum, " PROGRAM_SUMMARY ".\n\n"
         "Usage: rastrum [COMMAND] [SCENE...] [OPTIONS]\n\nCommands:");
    for (const cli_command *const *command = command_table; *command; command++)
        print_entry((*command)->name, (*command)->summary, SUMMARY_COLUMN);
    print_paragraph("A scene is an OBJ, glTF, STL, PLY or INI file. With no command a window "
                    "opens, and with no scene the built-in one is shown.");
    puts("\nExamples:");
    for (const cli_command *const *command = command_table; *command; command++)
        if ((*command)->examples[0].line && *command != &help_command)
            printf("  rastrum %s\n", (*command)->examples[0].line);
    print_paragraph("More: 'rastrum COMMAND --help', 'rastrum help options', 'man rastrum'.");
}

static void print_all_options(void) {
    puts("Options on the command line are also the keys of suite and scene files.");
    for (option_group group = 0; group < GROUP_COUNT; group++)
        if (group_applies(group, ~0U))
            print_group(group, ~0U, true);
}

static const struct {
    const char *name;
    void (*print)(void);
} pages[] = {
    {"options", print_all_options},  {"man", print_man_page},       {"markdown", print_markdown},
    {"bash", print_bash_completion}, {"zsh", print_zsh_completion}, {"fish", print_fish_completion},
};

static bool print_topic(const char *topic) {
    if (command_find(topic)) {
        print_command_help(command_find(topic));
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(pages); i++) {
        if (strcmp(topic, pages[i].name) == 0) {
            pages[i].print();
            return true;
        }
    }
    for (option_group group = 0; group < GROUP_COUNT; group++) {
        if (ascii_same(topic, group_table[group].title)) {
            print_group(group, ~0U, true);
            return true;
        }
    }
    option_id id = option_find(topic);
    if (id != OPTION_COUNT)
        print_entry(option_synopsis(id).text, option_explanation(id).text, HELP_COLUMN);
    return id != OPTION_COUNT;
}

static int run_help(const arguments *given) {
    if (given->operand_count == 0)
        print_overview();
    else if (!print_topic(given->operands[0]))
        return report_failure("no help on '%s'; see 'rastrum help help'", given->operands[0]);
    return EXIT_FINE;
}

const cli_command help_command = {
    .name = "help",
    .usage = "[TOPIC]",
    .summary = "explains a command, an option or a group of options",
    .details = "The topic 'options' lists all options. The topics 'man' and 'markdown' print the "
               "manual, and 'bash', 'zsh' and 'fish' print completions for that shell.",
    .examples = {{"help lights", "explains the options for lights"}},
    .place = IN_HELP,
    .max_operands = 1,
    .run = run_help,
};
