// Talking on a terminal. Names come from users' files, so whatever is printed here has its control
// characters and invalid UTF-8 turned into \xNN. Each call prints one line, and adds the line end.
#ifndef CLI_MESSAGES_H
#define CLI_MESSAGES_H

#include "options/listener.h"

#include <stdio.h>

#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))

// A result, on standard output.
void print_line(const char *format, ...) PRINTF_LIKE(1);

// On standard error. Both return EXIT_ERROR, for `return report_error(&error)`.
int report_error(const rst_error *error);
int report_failure(const char *format, ...) PRINTF_LIKE(1);

// On standard error, unless --quiet was given.
void report_warning(const char *format, ...) PRINTF_LIKE(1);
void report_note(const char *format, ...) PRINTF_LIKE(1);

void messages_set_quiet(bool quiet);

// A line on standard error that shows how far some work is. It appears only on a terminal, and
// only once the work has taken half a second. Other messages wipe it first.
typedef struct progress_meter {
    const char *label;
    uint64_t next_ns; // when to draw it again
} progress_meter;

progress_meter progress_begin(const char *label);
void progress_update(progress_meter *meter, double done); // from 0 to 1
void progress_end(void);

// Shows warnings, notes and progress as the functions above do.
extern const option_listener terminal_listener;

#endif
