#include "cli/command.h"

#include "cli/help/help.h"
#include "cli/messages.h"

#include <string.h>

const cli_command *const command_table[] = {
    &view_command, &render_command, &bench_command, &check_command, &diff_command,
    &info_command, &trace_command,  &help_command,  NULL,
};

const cli_command *command_find(const char *name) {
    for (const cli_command *const *command = command_table; *command; command++)
        if (strcmp((*command)->name, name) == 0)
            return *command;
    return NULL;
}

static int run_parsed(const cli_command *command, arguments *given) {
    if (option_flag(&given->options, OPT_HELP)) {
        print_command_help(command);
        return EXIT_FINE;
    }
    if (option_flag(&given->options, OPT_VERSION)) {
        print_line("rastrum %s (picture version %d)", rst_version(), rst_picture_version());
        return EXIT_FINE;
    }
    messages_set_quiet(option_flag(&given->options, OPT_QUIET));
    given->options.listener = &terminal_listener;
    return command->run(given);
}

int command_run(const cli_command *command, int count, char **words) {
    arguments given;
    rst_error error;
    int status = arguments_parse(&given, command, count, words, &error)
                     ? run_parsed(command, &given)
                     : report_error(&error);
    arguments_free(&given);
    return status;
}
