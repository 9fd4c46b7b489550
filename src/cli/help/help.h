// Everything that describes the program, all made from the tables of commands and options.
#ifndef CLI_HELP_HELP_H
#define CLI_HELP_HELP_H

#include "cli/command.h"

#define PROGRAM_SUMMARY "a fast software renderer that gives the same pixels everywhere"

void print_command_help(const cli_command *command);

void print_man_page(void);
void print_markdown(void); // docs/options.md

void print_bash_completion(void);
void print_zsh_completion(void);
void print_fish_completion(void);

typedef struct help_text {
    char text[512];
} help_text;

// Such as "-o, --output FILE" or "--[no-]shadows".
help_text option_synopsis(option_id id);

// The row's help, with whether it repeats and its default.
help_text option_explanation(option_id id);

// Whether a flag can be on without being asked for, so that --no-NAME is worth showing.
bool option_is_negatable(option_id id);

// The commands and kinds of file, such as "view, render, suites".
help_text places_text(unsigned places);

// Whether any option of the group may stand in one of those places.
bool group_applies(option_group group, unsigned places);

#endif
