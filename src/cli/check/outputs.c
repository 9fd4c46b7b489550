#include "cli/check/outputs.h"

#include "base/output_file.h"
#include "cli/check/for_ci.h"
#include "cli/check/report.h"
#include "cli/command.h"
#include "cli/messages.h"
#include "options/verdict/findings.h"
#include "options/verdict/verdict.h"

#include <stdlib.h>

static bool prepare_file(const char *path, rst_error *error) {
    return !path || (make_folders_for(path, error) && rst_output_check(path, error));
}

bool prepare_outputs(const option_set *options, rst_error *error) {
    const char *report = option_text(options, OPT_REPORT);
    char *page = report ? new_string("%s/index.html", report) : NULL;
    bool ready = prepare_file(page, error) && prepare_file(option_text(options, OPT_JUNIT), error);
    free(page);
    return ready;
}

bool save_outputs(const option_set *options, const run_results *run, rst_error *error) {
    const char *junit = option_text(options, OPT_JUNIT);
    const char *report = option_text(options, OPT_REPORT);
    if ((junit && !junit_save(run, junit, error)) ||
        (report && !report_save_page(report, run, error)))
        return false;
    fflush(stdout);
    if (report)
        report_note("the report is %s/index.html", report);
    return true;
}

void print_case_result(const option_set *options, const run_results *run,
                       const case_result *result) {
    verdict outcome = case_verdict(result);
    if (option_flag(options, OPT_JSON) ||
        (outcome == VERDICT_PASSED && option_flag(options, OPT_QUIET)))
        return;
    // The error itself goes to standard error.
    char *headline = result->error ? NULL : case_headline(result);
    bool has_headline = headline && *headline;
    print_line("%-7s  %s%s%s", verdict_name(outcome), result->name, has_headline ? ": " : "",
               has_headline ? headline : "");
    // After an upgrade these are many, and all for one reason.
    string_list details = outcome == VERDICT_ROUNDED ? (string_list){0} : case_details(run, result);
    for (size_t i = 0; i < details.count; i++)
        print_line("           %s", details.items[i]);
    fflush(stdout);
    strings_free(&details);
    free(headline);
}

static void print_rounding_advice(const run_results *run) {
    for (size_t i = 0; i < run->case_count; i++) {
        const case_result *result = &run->cases[i];
        for (size_t k = 0; case_verdict(result) == VERDICT_ROUNDED && k < result->frame_count;
             k++) {
            char *const *causes = result->frames[k].causes;
            if (result->frames[k].verdict != VERDICT_ROUNDED)
                continue;
            char *command = accept_rounding_command(run);
            print_line("%s", causes[causes[CAUSE_RENDERER] ? CAUSE_RENDERER : CAUSE_UNKNOWN]);
            print_line("to accept just what moved by rounding: %s", command);
            free(command);
            return;
        }
    }
}

bool print_run_result(const option_set *options, const run_results *run, rst_error *error) {
    if (option_flag(options, OPT_JSON))
        return json_print(run_to_json(run), error);
    for (size_t i = 0; i < run->unused.count; i++)
        print_line("%-7s  %s", "unused", run->unused.items[i]);
    print_rounding_advice(run);
    char *headline = run_headline(run);
    print_line("%s", headline);
    free(headline);
    return true;
}

int run_exit_status(const run_results *run) {
    if (count_cases(run, VERDICT_ERROR))
        return EXIT_ERROR;
    return count_failures(run) ? EXIT_DIFFERENT : EXIT_FINE;
}
