// The commands. Each lives in a file or a folder of its own, and is in the list in command.c.
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "options/options.h"

enum { EXIT_FINE = 0, EXIT_DIFFERENT = 1, EXIT_ERROR = 2 };

// A command line, understood and checked against the option table.
typedef struct arguments {
    option_set options;
    const char **operands; // none for a command that takes scenes: they are its OPT_SCENE
    int operand_count;
} arguments;

typedef struct command_example {
    const char *line; // what follows "rastrum "
    const char *meaning;
} command_example;

enum { COMMAND_MAX_EXAMPLES = 6 };

typedef struct cli_command {
    const char *name;
    const char *usage;   // what follows the name, such as "[SCENE...] -o FILE"
    const char *summary; // a short phrase, such as "writes a picture"
    const char *details; // a paragraph for the help and the manual, on one line; may be NULL
    command_example examples[COMMAND_MAX_EXAMPLES];
    unsigned place; // its IN_* bit
    bool takes_scenes;
    int min_operands, max_operands; // scenes too; a `max_operands` of 0 sets no limit
    // Returns the exit status. A failure to write standard output is noticed afterwards.
    int (*run)(const arguments *given);
} cli_command;

extern const cli_command view_command;
extern const cli_command render_command;
extern const cli_command bench_command;
extern const cli_command check_command;
extern const cli_command diff_command;
extern const cli_command info_command;
extern const cli_command trace_command;
extern const cli_command help_command;

// In the order of the help, ending with NULL.
extern const cli_command *const command_table[];

// NULL when there is none of that name.
const cli_command *command_find(const char *name);

// Reads the words that follow the command's name. The arguments are to be freed even after a
// failure.
bool arguments_parse(arguments *given, const cli_command *command, int count, char **words,
                     rst_error *error);
void arguments_free(arguments *given);

// Does all that follows from those words, --help included, and returns the exit status.
int command_run(const cli_command *command, int count, char **words);

#endif
