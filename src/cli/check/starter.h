// `rastrum check --init SCENE...`: a first suite, to be edited.
#ifndef CLI_CHECK_STARTER_H
#define CLI_CHECK_STARTER_H

#include "cli/command.h"

// Returns the exit status.
int write_starter_suite(const arguments *given);

#endif
