#include "cli/bench/report.h"

#include "base/phrase.h"
#include "cli/messages.h"
#include "options/text.h"

static double millions_a_second(const timing *taken, double count) {
    return per_second(taken, count) / 1e6;
}

static phrase describe_judgement(const judgement *found) {
    const char *name = speed_verdict_name(found->verdict);
    if (found->verdict == SPEED_NEW)
        return make_phrase("%s", name);
    return make_phrase("%+.1f%% +/- %.1f%%: %s", found->change, found->uncertainty, name);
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

static void print_row(const bench_case *timed, int width, bool has_baseline) {
    const timing *taken = &timed->taken;
    print_line("%-*s %8.3f %8.3f %8.3f %8.3f %8.1f %9.2f %7.2f %8.0f %7.0f%s%s", width, timed->name,
               taken->ms.mean, taken->ms.median, taken->ms.p95, taken->ms.p99, per_second(taken, 1),
               millions_a_second(taken, taken->triangles_submitted),
               millions_a_second(taken, taken->triangles_drawn),
               millions_a_second(taken, pixels_in_frame(taken)),
               millions_a_second(taken, taken->pixels_shaded), has_baseline ? "  " : "",
               has_baseline ? describe_judgement(&timed->against_baseline).text : "");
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
    print_line("%-*s %35s %8s %17s %16s", longest_case_name(list), "", "ms for a frame", "",
               "M triangles/s", "M pixels/s");
    print_line("%-*s %8s %8s %8s %8s %8s %9s %7s %8s %7s%s", longest_case_name(list), "case",
               "mean", "median", "95th", "99th", "frames/s", "submitted", "drawn", "in frame",
               "shaded", has_baseline ? "  against the baseline" : "");
}

void print_case(const case_list *list, size_t index, bool has_baseline) {
    if (list->count == 1)
        print_in_full(&list->cases[index], has_baseline);
    else
        print_row(&list->cases[index], longest_case_name(list), has_baseline);
    fflush(stdout);
}

void print_footing(const case_list *list) {
    if (list->count > 1)
        putchar('\n');
    print_line("memory     %.1f MB at the peak", (double)rst_peak_memory() / 1e6);
}
