#include "cli/messages.h"

#include "cli/command.h"
#include "options/text.h"
#include "platform/clock.h"
#include "platform/program.h"

#include <stdarg.h>
#include <stdatomic.h>
#include <stdlib.h>

enum { PROGRESS_DELAY_NS = 500000000, PROGRESS_INTERVAL_NS = 100000000, BAR_WIDTH = 30 };

static bool is_quiet;
static atomic_bool progress_shown;

void messages_set_quiet(bool quiet) {
    is_quiet = quiet;
}

__attribute__((format(printf, 3, 0))) static void write_line(FILE *stream, const char *prefix,
                                                             const char *format, va_list values) {
    progress_end();
    text_builder line = {0};
    rst_text_vprintf(&line, format, values);
    char *text = rst_text_finish(&line);
    rst_text_add(&line, prefix);
    add_printable(&line, text ? text : "out of memory");
    rst_text_add(&line, "\n");
    // In one piece, so that the lines of parallel runs do not mingle.
    char *whole = rst_text_finish(&line);
    fputs(whole ? whole : "rastrum: out of memory\n", stream);
    free(whole);
    free(text);
}

void print_line(const char *format, ...) {
    va_list values;
    va_start(values, format);
    write_line(stdout, "", format, values);
    va_end(values);
}

int report_failure(const char *format, ...) {
    va_list values;
    va_start(values, format);
    write_line(stderr, "rastrum: ", format, values);
    va_end(values);
    return EXIT_ERROR;
}

int report_error(const rst_error *error) {
    return report_failure("%s", error->message);
}

void report_warning(const char *format, ...) {
    va_list values;
    va_start(values, format);
    if (!is_quiet)
        write_line(stderr, "rastrum: warning: ", format, values);
    va_end(values);
}

void report_note(const char *format, ...) {
    va_list values;
    va_start(values, format);
    if (!is_quiet)
        write_line(stderr, "", format, values);
    va_end(values);
}

progress_meter progress_begin(const char *label) {
    bool wanted = !is_quiet && rst_is_terminal(stderr);
    return (progress_meter){label, wanted ? rst_clock_ns() + PROGRESS_DELAY_NS : UINT64_MAX};
}

void progress_update(progress_meter *meter, double done) {
    uint64_t now = rst_clock_ns();
    if (now < meter->next_ns)
        return;
    meter->next_ns = now + PROGRESS_INTERVAL_NS;
    fputc('\r', stderr);
    write_printable(stderr, meter->label);
    fputs(" [", stderr);
    for (int i = 0; i < BAR_WIDTH; i++)
        fputc(i < (int)(done * BAR_WIDTH) ? '#' : '.', stderr);
    fprintf(stderr, "] %3d%% ", (int)(done * 100));
    fflush(stderr);
    progress_shown = true;
}

void progress_end(void) {
    if (atomic_exchange(&progress_shown, false)) {
        fputs("\r\033[K", stderr);
        fflush(stderr);
    }
}

static void show_remark(void *user, remark_kind kind, const char *text) {
    (void)user;
    (kind == REMARK_WARNING ? report_warning : report_note)("%s", text);
}

// Ctrl+C needs no help from here: it ends the process, and no file is ever left half written.
static bool show_progress(void *user, const char *work, double done) {
    (void)user;
    static _Thread_local progress_meter meter;
    if (work != meter.label)
        meter = progress_begin(work);
    if (work)
        progress_update(&meter, done);
    else
        progress_end();
    return true;
}

const option_listener terminal_listener = {show_remark, show_progress, NULL};
