#include "cli/bench/report.h"

#include "base/phrase.h"
#include "cli/messages.h"
#include "options/text.h"

#include <string.h>

// With the columns beside it, this fills 100. A longer name gets a line of its own.
enum { WIDEST_NAME = 24 };

static double millions_a_second(const timing *taken, double count) {
    return per_second(taken, count) / 1e6;
}

// On a busy machine it can be vast, and its digits then mean nothing.
static phrase describe_uncertainty(const judgement *found) {
    return found->uncertainty > 999 ? make_phrase(">999%%")
                                    : make_phrase("%.1f%%", found->uncertainty);
}

static phrase describe_judgement(const judgement *found) {
    const char *name = speed_verdict_name(found->verdict);
    if (found->verdict == SPEED_NEW)
        return make_phrase("%s", name);
    return make_phrase("%+.1f%% +/- %s: %s", found->change, describe_uncertainty(found).text, name);
}

// ---- A lone case

static void print_stages(const timing *taken) {
    const char *label = "stages";
    for (rst_stage stage = 0; rst_stage_name(stage); stage++, label = "")
        print_line("%-11s%-8s%9.3f ms %4.0f%%", label, rst_stage_name(stage),
                   taken->stage_ms[stage], 100 * taken->stage_ms[stage] / taken->ms.mean);
}

static void print_in_full(const bench_case *timed, bool has_baseline) {
    const timing *taken = &timed->taken;
    print_line("case       %s at %dx%d, on %s with %d thread%s", timed->name, taken->width,
               taken->height, rst_isa_name(taken->isa), taken->threads, plural(taken->threads));
    print_line("frames     %zu, %.1f a second; hash %s", taken->samples.count, per_second(taken, 1),
               taken->hash);
    print_line("time       mean %.3f ms, median %.3f, 95th percentile %.3f, 99th %.3f",
               taken->ms.mean, taken->ms.median, taken->ms.p95, taken->ms.p99);
    print_line("           processor %.3f ms, of all threads; the first frame took %.1f ms",
               taken->processor_ms, taken->first_frame_ms);
    print_line(
        "cores      %.0f%% of their time was to be had; a piece of the calibration took %.1f us",
        100 * taken->machine.available, taken->machine.piece_us);
    print_line("triangles  %.3f million a second submitted, %.3f drawn",
               millions_a_second(taken, taken->triangles_submitted),
               millions_a_second(taken, taken->triangles_drawn));
    print_line("pixels     %.1f million a second in the frames, %.1f shaded",
               millions_a_second(taken, pixels_in_frame(taken)),
               millions_a_second(taken, taken->pixels_shaded));
    print_stages(taken);
    if (has_baseline)
        print_line("baseline   mean %.3f ms, now %s", timed->against_baseline.old_mean_ms,
                   describe_judgement(&timed->against_baseline).text);
}

// ---- A table

static int name_width(const case_list *list) {
    int longest = longest_case_name(list), least = (int)strlen("case");
    return longest > WIDEST_NAME ? WIDEST_NAME : longest < least ? least : longest;
}

// In seven columns: a large figure gives up its decimals.
static phrase figure(double value, int decimals) {
    while (decimals > 0 && strlen(make_phrase("%.*f", decimals, value).text) > 7)
        decimals--;
    return make_phrase("%7.*f", decimals, value);
}

// Beside a baseline, the change takes the place of the rates.
static void print_row(const bench_case *timed, int width, bool has_baseline) {
    const timing *taken = &timed->taken;
    bool fits = strlen(timed->name) <= (size_t)width;
    if (!fits)
        print_line("%s", timed->name);
    const judgement *found = &timed->against_baseline;
    phrase rest;
    if (!has_baseline)
        rest = make_phrase("%s   %s %s  %s %s", figure(per_second(taken, 1), 1).text,
                           figure(millions_a_second(taken, taken->triangles_submitted), 2).text,
                           figure(millions_a_second(taken, taken->triangles_drawn), 2).text,
                           figure(millions_a_second(taken, pixels_in_frame(taken)), 0).text,
                           figure(millions_a_second(taken, taken->pixels_shaded), 0).text);
    else if (found->verdict == SPEED_NEW)
        rest = make_phrase("%26s%s", "", speed_verdict_name(found->verdict));
    else
        rest = make_phrase("%s %s%% %7s  %s", figure(found->old_mean_ms, 3).text,
                           figure(found->change, 1).text, describe_uncertainty(found).text,
                           speed_verdict_name(found->verdict));
    print_line("%-*s %s %s %s %s  %s", width, fits ? timed->name : "",
               figure(taken->ms.mean, 3).text, figure(taken->ms.median, 3).text,
               figure(taken->ms.p95, 3).text, figure(taken->processor_ms, 3).text, rest.text);
}

void print_heading(const case_list *list, const machine_description *machine, bool has_baseline) {
    print_line("machine    %s, %d core%s", machine->names.processor, machine->names.cores,
               plural(machine->names.cores));
    print_line("build      Rastrum %s, %s%s", rst_version(), machine->compiler,
               machine->optimized ? "" : ", not optimised");
    if (list->count == 1)
        return;
    const timing *first = &list->cases[0].taken;
    print_line("settings   %dx%d, %s, %d thread%s, unless a case's name says otherwise",
               first->width, first->height, rst_isa_name(first->isa), first->threads,
               plural(first->threads));
    putchar('\n');
    print_line("%-*s %31s  %s", name_width(list), "", "ms for a frame",
               has_baseline ? "    against the baseline"
                            : "            M triangles/s       M pixels/s");
    print_line("%-*s    mean  median    95th     CPU %s", name_width(list), "case",
               has_baseline ? "    mean   change     +/-"
                            : "frames/s submitted   drawn in frame  shaded");
}

void print_case(const case_list *list, size_t index, bool has_baseline) {
    if (list->count == 1)
        print_in_full(&list->cases[index], has_baseline);
    else
        print_row(&list->cases[index], name_width(list), has_baseline);
    fflush(stdout);
}

static void print_verdict(const case_list *list) {
    const judgement *deciding = &deciding_case(list)->against_baseline;
    size_t alike = 0;
    for (size_t i = 0; i < list->count; i++)
        alike += list->cases[i].against_baseline.verdict == deciding->verdict;
    phrase share =
        list->count > 1 ? make_phrase(" in %zu of %zu cases", alike, list->count) : (phrase){""};
    if (deciding->verdict != SPEED_NEW)
        print_line("verdict    %s%s%s%s", speed_verdict_name(deciding->verdict), share.text,
                   deciding->reason.text[0] ? ": " : "", deciding->reason.text);
}

void print_footing(const case_list *list) {
    if (list->count > 1)
        putchar('\n');
    print_line("memory     %.1f MB at the peak", (double)rst_peak_memory() / 1e6);
    print_verdict(list);
}
