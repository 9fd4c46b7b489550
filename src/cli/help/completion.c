// Completion scripts for bash, zsh and fish. Each offers the commands, the options that the command
// at hand takes, the words of a choice, and otherwise files.
#include "cli/help/help.h"

#include "options/values.h"

#include <stdio.h>
#include <string.h>

static void print_command_names(const cli_command *left_out) {
    const char *before = "";
    for (const cli_command *const *command = command_table; *command; command++) {
        if (*command != left_out) {
            printf("%s%s", before, (*command)->name);
            before = " ";
        }
    }
}

// The words that an option takes, between spaces. In a mixed list such as "R,G,B|#rrggbb|sky",
// they are those that begin with a small letter.
static void print_words(option_id id) {
    for (int i = 0; option_choice_word(id, i).text[0]; i++) {
        short_text word = option_choice_word(id, i);
        if (option_table[id].kind == VALUE_CHOICE || (word.text[0] >= 'a' && word.text[0] <= 'z'))
            printf("%s ", word.text);
    }
}

static bool takes_file(option_id id) {
    return option_table[id].kind == VALUE_FILE;
}

// Text for between single quotes, with a backslash before each of the `special` characters.
static void print_quoted(const char *text, const char *special) {
    for (; *text; text++) {
        if (*text == '\'')
            fputs("'\\''", stdout);
        else
            printf("%s%c", strchr(special, *text) ? "\\" : "", *text);
    }
}

// `view` is the first command and needs no name, so its pattern comes last and matches anything.
static void print_command_cases(void (*print_case)(const cli_command *)) {
    for (const cli_command *const *command = command_table + 1; *command; command++) {
        printf("    %s)\n", (*command)->name);
        print_case(*command);
    }
    puts("    *)");
    print_case(&view_command);
    puts("    esac");
}

// ---- bash

static void print_bash_case(const cli_command *command) {
    fputs("        words='", stdout);
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        if (option_places(id) & command->place)
            printf("--%s ", option_table[id].name);
        if (option_places(id) & command->place && option_is_negatable(id))
            printf("--no-%s ", option_table[id].name);
    }
    puts("' ;;");
}

void print_bash_completion(void) {
    puts("_rastrum() {\n"
         "    local current=$2 previous=$3 words\n"
         "    COMPREPLY=()\n"
         "    case ${COMP_WORDS[1]} in");
    print_command_cases(print_bash_case);
    fputs("    if [[ $current != -* ]]; then\n"
          "        words=\n"
          "        [[ $COMP_CWORD == 1 ]] && words='",
          stdout);
    print_command_names(NULL);
    puts("'\n    fi\n    case $previous in");
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        if (!option_table[id].value || takes_file(id))
            continue;
        printf("    --%s) compopt +o default 2>/dev/null; words='", option_table[id].name);
        print_words(id);
        puts("' ;;");
    }
    puts("    esac\n"
         "    COMPREPLY=($(compgen -W \"$words\" -- \"$current\"))\n"
         "}\n"
         "complete -o default -F _rastrum rastrum");
}

// ---- zsh

static void print_zsh_option(option_id id) {
    const option_row *row = &option_table[id];
    fputs("            '*'", stdout);
    if (row->letter)
        printf("{-%c,--%s}", row->letter, row->name);
    else if (option_is_negatable(id))
        printf("--{,no-}%s", row->name);
    else
        printf("--%s", row->name);
    fputs("'[", stdout);
    print_quoted(row->help, "[]:\\");
    putchar(']');
    if (row->value) {
        putchar(':');
        print_quoted(row->value, ":\\");
        fputs(takes_file(id) ? ":_files" : ":(", stdout);
    }
    if (row->value && !takes_file(id)) {
        print_words(id);
        putchar(')');
    }
    puts("'");
}

static void print_zsh_case(const cli_command *command) {
    puts("        specs=(");
    for (option_id id = 0; id < OPTION_COUNT; id++)
        if (option_places(id) & command->place)
            print_zsh_option(id);
    puts("        ) ;;");
}

void print_zsh_completion(void) {
    puts("#compdef rastrum\n\nlocal -a specs commands\ncommands=(");
    for (const cli_command *const *command = command_table; *command; command++) {
        printf("    '%s:", (*command)->name);
        print_quoted((*command)->summary, ":\\");
        puts("'");
    }
    puts(")\n(( CURRENT == 2 )) && _describe command commands\ncase $words[2] in");
    print_command_cases(print_zsh_case);
    puts("_arguments -S $specs '*:file:_files'");
}

// ---- fish

static void print_fish_option(const cli_command *command, option_id id, const char *prefix) {
    const option_row *row = &option_table[id];
    if (command == &view_command) {
        fputs("complete -c rastrum -n 'not __fish_seen_subcommand_from ", stdout);
        print_command_names(command);
    } else {
        printf("complete -c rastrum -n '__fish_seen_subcommand_from %s", command->name);
    }
    printf("' -l %s%s", prefix, row->name);
    if (row->letter)
        printf(" -s %c", row->letter);
    if (takes_file(id)) {
        fputs(" -r", stdout);
    } else if (row->value) {
        fputs(" -x -a '", stdout);
        print_words(id);
        putchar('\'');
    }
    fputs(" -d '", stdout);
    print_quoted(row->help, "\\");
    puts("'");
}

static void print_fish_command(const cli_command *command) {
    printf("complete -c rastrum -n __fish_use_subcommand -a %s -d '", command->name);
    print_quoted(command->summary, "\\");
    puts("'");
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        if (!(option_places(id) & command->place))
            continue;
        print_fish_option(command, id, "");
        if (option_is_negatable(id))
            print_fish_option(command, id, "no-");
    }
}

void print_fish_completion(void) {
    for (const cli_command *const *command = command_table; *command; command++)
        print_fish_command(*command);
}
