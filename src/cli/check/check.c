// `rastrum check`: holds the frames of a suite against its golden pictures.
#include "base/file_name.h"
#include "cli/check/golden.h"
#include "cli/check/outputs.h"
#include "cli/check/run_case.h"
#include "cli/check/starter.h"
#include "cli/command.h"
#include "cli/messages.h"
#include "options/job/job.h"

#include <stdlib.h>
#include <string.h>

typedef struct checker {
    const option_set *options; // the command line's
    test_suite suite;
    rst_renderer *renderer;
    run_results run;
    const suite_case **waiting; // beside each of the run's results; NULL once it has run
    const char *last_error;
} checker;

// Makes an empty result for each case that is named and falls to this shard.
static bool choose_cases(checker *check, const arguments *given, rst_error *error) {
    const test_suite *suite = &check->suite;
    check->run.cases = must_have(calloc(suite->case_count, sizeof *check->run.cases));
    check->waiting = must_have(calloc(suite->case_count, sizeof *check->waiting));
    bool *named = must_have(calloc(suite->case_count, sizeof *named));
    bool all_found = true;
    for (int i = 0; all_found && i < given->operand_count; i++)
        if (given->operands[i] != suite->path)
            all_found = suite_choose(suite, given->operands[i], named, error);

    bool all = given->operand_count == 1;
    size_t position = 0;
    for (size_t i = 0; i < suite->case_count; i++) {
        if ((all || named[i]) && shard_includes(check->options, position++)) {
            check->waiting[check->run.case_count] = &suite->cases[i];
            check->run.cases[check->run.case_count++].name = suite->cases[i].name;
        }
    }
    free(named);
    return all_found;
}

static void finish_case(checker *check, size_t index) {
    const case_result *result = &check->run.cases[index];
    check->waiting[index] = NULL;
    print_case_result(check->options, &check->run, result);
    if (!result->error) {
        list_leftovers(&check->suite, result, &check->run.unused);
    } else if (!check->last_error || strcmp(check->last_error, result->error) != 0) {
        // One mistake may stop many cases, and is told once.
        report_failure("%s", result->error);
        check->last_error = result->error;
    }
}

// The shared renderer, unless the suite asks for other threads or another instruction set.
static rst_renderer *renderer_for(const checker *check, const option_set *options) {
    bool same =
        option_integer(options, OPT_THREADS) == option_integer(check->options, OPT_THREADS) &&
        option_choice(options, OPT_ISA) == option_choice(check->options, OPT_ISA);
    return same ? check->renderer : NULL;
}

// Loads the scene of the case at `first`, and runs all the cases that show it.
static void run_scene(checker *check, size_t first) {
    const suite_case *leader = check->waiting[first];
    rst_error error;
    rst_scene *scene = load_scene(&leader->options, &error);
    for (size_t i = first; i < check->run.case_count; i++) {
        const suite_case *next = check->waiting[i];
        if (!next || next->error || !same_scene(&leader->options, &next->options))
            continue;
        case_result *result = &check->run.cases[i];
        if (scene)
            run_case(&check->suite, next, scene, renderer_for(check, &next->options), result);
        else
            result->error = case_message(&check->suite, leader, error.message);
        finish_case(check, i);
    }
    rst_scene_destroy(&scene);
}

static void run_cases(checker *check) {
    for (size_t i = 0; i < check->run.case_count; i++) {
        const suite_case *next = check->waiting[i];
        if (next && next->error) {
            check->run.cases[i].error = new_string("%s", next->error);
            finish_case(check, i);
        } else if (next) {
            run_scene(check, i);
        }
    }
    // These belong to no case, so they fall to the first shard.
    if (shard_includes(check->options, 0))
        list_orphans(&check->suite, &check->run.unused);
}

static bool check_suite(checker *check, const arguments *given, rst_error *error) {
    if (!choose_cases(check, given, error) || !prepare_outputs(check->options, error))
        return false;
    check->renderer = create_renderer(check->options, error);
    if (!check->renderer)
        return false;
    run_cases(check);
    return print_run_result(check->options, &check->run, error) &&
           save_outputs(check->options, &check->run, error);
}

// The suite may also follow its cases, as in `check --update nave suite.ini`.
static const char *find_suite(const arguments *given) {
    for (int i = 0; i < given->operand_count; i++)
        if (rst_has_ending(given->operands[i], "ini"))
            return given->operands[i];
    return given->operands[0];
}

static int run_check(const arguments *given) {
    if (option_flag(&given->options, OPT_INIT))
        return write_starter_suite(given);
    const char *path = find_suite(given);
    checker check = {.options = &given->options, .run = {.title = path, .suite_path = path}};
    rst_error error;
    if (!suite_load(&check.suite, path, check.options, &error))
        return report_error(&error);
    int status =
        check_suite(&check, given, &error) ? run_exit_status(&check.run) : report_error(&error);
    rst_renderer_destroy(&check.renderer);
    run_results_free(&check.run);
    free(check.waiting);
    suite_free(&check.suite);
    return status;
}

const cli_command check_command = {
    .name = "check",
    .usage = "SUITE.ini [CASE...]",
    .summary = "holds frames against golden pictures",
    .details =
        "A suite has a section for each case, whose keys are `scene` and the options of "
        "`render`. The golden picture of [nave] is golden/nave.png beside the suite. A CASE "
        "is a name or a wildcard. The exit status is 1 if a picture changed or is missing, or if "
        "automatic framing has moved its camera. With --init, the operands are scenes.",
    .examples = {{"check --init model.obj", "writes a starter suite"},
                 {"check suite.ini --update", "writes the first golden pictures"},
                 {"check suite.ini --report report", "checks, and shows what changed on a page"},
                 {"check suite.ini --update nave", "accepts the change in one case"},
                 {"check suite.ini --update-rounding", "accepts what an upgrade only rounded"},
                 {"check suite.ini 'night-*' --junit out.xml", "checks some cases, for CI"}},
    .place = IN_CHECK,
    .min_operands = 1,
    .run = run_check,
};
