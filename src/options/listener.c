#include "options/listener.h"

#include <stdarg.h>
#include <stdio.h>

void options_remark(const option_set *options, remark_kind kind, const char *format, ...) {
    const option_listener *listener = options->listener;
    if (!listener || !listener->remark)
        return;
    char text[2 * sizeof(rst_error)];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    listener->remark(listener->user, kind, text);
}

static bool tell_progress(const option_listener *listener, const char *work, double done) {
    return !listener || !listener->progress || listener->progress(listener->user, work, done);
}

bool work_progress(void *work, double done) {
    const option_work *self = work;
    return tell_progress(self->options->listener, self->name, done);
}

void work_end(const option_work *work) {
    tell_progress(work->options->listener, NULL, 1);
}
