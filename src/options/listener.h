// Nothing in this folder prints. What there is to say while options are carried out goes to the
// listener of their set: a terminal, a window or Python's warnings. A set without one is silent.
#ifndef OPTIONS_LISTENER_H
#define OPTIONS_LISTENER_H

#include "options/options.h"

typedef enum remark_kind { REMARK_WARNING, REMARK_NOTE } remark_kind;

// Either function may be NULL.
struct option_listener {
    void (*remark)(void *user, remark_kind kind, const char *text);
    // `done` goes from 0 to 1, and then `work` is NULL once. Returns false to cancel.
    bool (*progress)(void *user, const char *work, double done);
    void *user;
};

void options_remark(const option_set *options, remark_kind kind, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// Some long work, such as "loading".
typedef struct option_work {
    const option_set *options;
    const char *name;
} option_work;

// In the form of the library's progress callbacks, with an option_work as `user`.
bool work_progress(void *work, double done);
void work_end(const option_work *work);

#endif
