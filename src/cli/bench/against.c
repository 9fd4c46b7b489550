// Each turn is a run of `bench --json` in a process of its own, which any release understands.
#include "cli/bench/against.h"

#include "base/error.h"
#include "cli/messages.h"
#include "options/verdict/string_list.h"
#include "platform/program.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

// The rest of the rounds are run only if the first leave a case undecided.
enum { FIRST_ROUNDS = 6, MAX_ROUNDS = 12 };

typedef struct tally {
    double log_ratios[MAX_ROUNDS];
    size_t count;
    double other_sum_ms;
} tally;

typedef struct race {
    case_list *list;
    const option_set *options;
    const char *programs[2]; // this build, and the other
    string_list arguments;
    tally *tallies; // for each case
} race;

static string_list arguments_of_a_turn(const option_set *options) {
    string_list words = {0};
    strings_add(&words, "bench");
    for (size_t i = 0; i < options->count; i++) {
        const option_setting *setting = &options->settings[i];
        if (!option_is_listed("against save chart output noise json quiet", setting->id))
            strings_add(&words, "--%s=%s", option_table[setting->id].name, setting->value.text);
    }
    strings_add(&words, "--json");
    strings_add(&words, "--quiet");
    return words;
}

static void collect(void *text, const char *bytes, size_t size) {
    rst_text_add_bytes(text, bytes, size);
}

static bool take_turn(const race *run, const char *program, baseline *report, rst_error *error) {
    const char **words = must_have(calloc(run->arguments.count + 2, sizeof *words));
    words[0] = program;
    memcpy(words + 1, run->arguments.items, run->arguments.count * sizeof *words);
    text_builder output = {0};
    int status = rst_run_program(words, collect, &output), cause = errno;
    char *text = must_have(rst_text_finish(&output));
    baseline_free(report);
    bool done = status == 0 && baseline_parse(report, program, text, strlen(text), error);
    if (status < 0)
        rst_error_set(error, RST_ERROR_ARGUMENT, "cannot run %s: %s", program, strerror(cause));
    else if (status > 0)
        rst_error_set(error, RST_ERROR_ARGUMENT, "%s bench failed, with exit status %d", program,
                      status);
    free(text);
    free(words);
    return done;
}

static bool count_round(const race *run, const baseline *own, const baseline *other,
                        rst_error *error) {
    for (size_t i = 0; i < run->list->count; i++) {
        const char *name = run->list->cases[i].name;
        const json_t *ours = baseline_find(own, name, run->list->count);
        const json_t *theirs = baseline_find(other, name, run->list->count);
        measurement now, before;
        if (!ours || !theirs)
            continue;
        if (!baseline_measure(ours, &now, error) || !baseline_measure(theirs, &before, error))
            return false;
        tally *sum = &run->tallies[i];
        sum->log_ratios[sum->count++] = log(now.steady.ms / before.steady.ms);
        sum->other_sum_ms += before.mean_ms;
    }
    return true;
}

// Returns whether every case is decided.
static bool judge_cases(const race *run) {
    bool decided = true;
    for (size_t i = 0; i < run->list->count; i++) {
        const tally *sum = &run->tallies[i];
        judgement *found = &run->list->cases[i].against_baseline;
        if (sum->count < 2)
            continue;
        *found = judge_rounds(sum->log_ratios, sum->count, option_number(run->options, OPT_NOISE));
        found->old_mean_ms = sum->other_sum_ms / (double)sum->count;
        decided &= found->verdict != SPEED_INCONCLUSIVE;
    }
    return decided;
}

static bool run_rounds(const race *run, baseline *other, rst_error *error) {
    baseline own = {0}, *reports[2] = {&own, other};
    progress_meter meter = progress_begin("taking turns");
    bool sound = true, decided = false;
    for (int round = 1; sound && !decided && round <= MAX_ROUNDS; round++) {
        // Who goes first alternates, so that a machine that warms up favours neither.
        int first = round % 2;
        sound = take_turn(run, run->programs[first], reports[first], error) &&
                take_turn(run, run->programs[!first], reports[!first], error) &&
                count_round(run, &own, other, error);
        decided = sound && round % FIRST_ROUNDS == 0 && judge_cases(run);
        progress_update(&meter, (double)round / MAX_ROUNDS);
    }
    progress_end();
    baseline_free(&own);
    return sound;
}

bool judge_against(case_list *list, const option_set *options, baseline *other, rst_error *error) {
    char *own_path = rst_program_path();
    if (!own_path)
        return rst_fail(error, RST_ERROR_ARGUMENT, "--against cannot find this program's own file");
    race run = {list,
                options,
                {own_path, option_text(options, OPT_AGAINST)},
                arguments_of_a_turn(options),
                must_have(calloc(list->count, sizeof(tally)))};
    bool done = run_rounds(&run, other, error);
    free(run.tallies);
    strings_free(&run.arguments);
    free(own_path);
    return done;
}
