#include "cli/command.h"
#include "cli/messages.h"
#include "options/suggestion.h"
#include "platform/files.h"
#include "platform/program.h"

#include <errno.h>
#include <string.h>

static bool asks_for_overview(const char *word) {
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

// A first word that is no command begins the arguments of `view`, unless it cannot be one of them.
static bool could_begin_view(const char *word) {
    return word[0] == '-' || strpbrk(word, "./") || rst_root_length(word) ||
           rst_path_status(word).kind != PATH_MISSING;
}

static int refuse_command(const char *word) {
    suggestion search = {.typed = word};
    for (const cli_command *const *command = command_table; *command; command++)
        suggestion_offer(&search, (*command)->name);
    if (search.best)
        return report_failure("no command or file '%s'; did you mean '%s'?", word, search.best);
    return report_failure("no command or file '%s'; see 'rastrum --help'", word);
}

static int run(int count, char **words) {
    const cli_command *command = count > 0 ? command_find(words[0]) : NULL;
    if (count > 0 && asks_for_overview(words[0]))
        command = &help_command;
    if (command)
        return command_run(command, count - 1, words + 1);
    if (count > 0 && !could_begin_view(words[0]))
        return refuse_command(words[0]);
    return command_run(&view_command, count, words);
}

// Results that did not arrive are an error. A reader that left early, like `head`, needs no word.
static int finish_output(int status) {
    if (fflush(stdout) == 0 && !ferror(stdout))
        return status;
    return errno == EPIPE ? EXIT_ERROR
                          : report_failure("cannot write standard output: %s", strerror(errno));
}

int main(int argc, char **argv) {
    if (!rst_program_begin(&argc, &argv))
        return report_failure("out of memory");
    return finish_output(run(argc - 1, argv + 1));
}
