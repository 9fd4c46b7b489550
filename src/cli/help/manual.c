// The reference manual, as a man page and as Markdown.
#include "base/value_text.h"
#include "cli/help/help.h"

#include <stdio.h>

static const char *const conventions[] = {
    "One table of options serves every command, and the keys of suite and scene files, where "
    "names are written without their dashes. The command line overrides a suite, which overrides a "
    "scene file.",
    "A value follows its option as the next word or after an equals sign, and may begin with a "
    "minus sign. A later option overrides an earlier one, unless it may be repeated. Options that "
    "contradict each other are an error.",
    "A colour is " COLOR_FORMS ". A direction is " DIRECTION_FORMS ".",
    "A switch is turned off by putting no- before its name. In a file it takes on or off.",
    "The exit status is 0 when all is fine, 1 when pictures differ or a benchmark got slower, and "
    "2 on any error. Results go to standard output; progress, warnings and errors go to standard "
    "error.",
    NULL,
};

// Where an option stands, if that is not what its group's heading says.
static bool has_own_places(option_id id) {
    return option_places(id) != group_table[option_table[id].group].places;
}

// ---- The man page

static void print_roff(const char *macro, const char *text) {
    printf("%s\\&", macro);
    for (; *text; text++) {
        if (*text == '-')
            fputs("\\-", stdout);
        else if (*text == '\'')
            fputs("\\(aq", stdout);
        else if (*text == '"')
            fputs("\\(dq", stdout);
        else if (*text == '\\')
            fputs("\\e", stdout);
        else if (*text == '|')
            fputs("|\\:", stdout); // a long list of choices may break here
        else
            putchar(*text);
    }
    putchar('\n');
}

static void print_man_command(const cli_command *command) {
    printf(".SS rastrum %s ", command->name);
    print_roff("", command->usage);
    print_roff("", command->summary);
    if (command->details)
        print_roff(".PP\n", command->details);
    for (int i = 0; i < COMMAND_MAX_EXAMPLES && command->examples[i].line; i++) {
        print_roff(".TP\n.B rastrum ", command->examples[i].line);
        print_roff("", command->examples[i].meaning);
    }
}

static void print_man_group(option_group group) {
    printf(".SS %s\nFor %s.\n", group_table[group].title,
           places_text(group_table[group].places).text);
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        if (option_table[id].group != group)
            continue;
        print_roff(".TP\n.B ", option_synopsis(id).text);
        print_roff("", option_explanation(id).text);
        if (has_own_places(id))
            printf(".br\nFor %s.\n", places_text(option_places(id)).text);
    }
}

void print_man_page(void) {
    printf(".TH RASTRUM 1 \"\" \"Rastrum %s\" \"User Commands\"\n.nh\n.ad l\n", rst_version());
    puts(".SH NAME\nrastrum \\- " PROGRAM_SUMMARY "\n"
         ".SH SYNOPSIS\n.B rastrum\n[COMMAND] [SCENE...] [OPTIONS]\n"
         ".SH DESCRIPTION\nRastrum draws OBJ, glTF, STL, PLY and INI files without a GPU: in a "
         "window, into picture files, for benchmarks and for regression tests.");
    for (const char *const *paragraph = conventions; *paragraph; paragraph++)
        print_roff(".PP\n", *paragraph);
    puts(".SH COMMANDS");
    for (const cli_command *const *command = command_table; *command; command++)
        print_man_command(*command);
    puts(".SH OPTIONS");
    for (option_group group = 0; group < GROUP_COUNT; group++)
        if (group_applies(group, ~0U))
            print_man_group(group);
}

// ---- Markdown

static void print_markdown_group(option_group group) {
    printf("\n## %s\n\nFor %s.\n\n| Option | Meaning |\n| --- | --- |\n", group_table[group].title,
           places_text(group_table[group].places).text);
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        if (option_table[id].group != group)
            continue;
        // Each choice is a span of its own, so that a long list can wrap.
        help_text synopsis = option_synopsis(id);
        fputs("| `", stdout);
        for (const char *at = synopsis.text; *at; at++)
            fputs(*at == '|' ? "` \\| `" : (char[]){*at, '\0'}, stdout);
        printf("` | %s", option_explanation(id).text);
        if (has_own_places(id))
            printf(". For %s", places_text(option_places(id)).text);
        puts(" |");
    }
}

void print_markdown(void) {
    puts("# Options\n\n<!-- Made by `rastrum help markdown` from src/options/rows/. -->\n\n"
         "| Command | Does |\n| --- | --- |");
    for (const cli_command *const *command = command_table; *command; command++)
        printf("| `rastrum %s %s` | %s |\n", (*command)->name, (*command)->usage,
               (*command)->summary);
    for (const char *const *paragraph = conventions; *paragraph; paragraph++)
        printf("\n%s\n", *paragraph);
    for (option_group group = 0; group < GROUP_COUNT; group++)
        if (group_applies(group, ~0U))
            print_markdown_group(group);
}
