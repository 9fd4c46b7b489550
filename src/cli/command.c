#include "cli/command.h"

#include <string.h>

// clang-format off
const cli_command *const command_table[] = {
    // view

    &render_command,

    // bench

    // check and diff

    // info

    // trace

    NULL,
};
// clang-format on

const cli_command *command_find(const char *name) {
    for (const cli_command *const *command = command_table; *command; command++)
        if (strcmp((*command)->name, name) == 0)
            return *command;
    return NULL;
}
