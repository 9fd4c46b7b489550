// An SVG chart with a bar for each case: its mean frame time, divided into the stages. A lone case
// also gets the time of each frame, which shows where along the path the cost lies.
#include "cli/bench/report.h"

#include "base/memory.h"
#include "base/output_file.h"
#include "options/text.h"

#include <math.h>

// In pixels.
enum {
    MARGIN = 20,
    ROW_HEIGHT = 24,
    BAR_HEIGHT = 16,
    LETTER_WIDTH = 8, // generous, as the viewer chooses the font
    PLOT_WIDTH = 640,
    VALUE_WIDTH = 80,
    LEGEND_STEP = 80,
    GRAPH_HEIGHT = 200,
    BARS_TOP = MARGIN + 3 * ROW_HEIGHT,
};

// Okabe and Ito's colours, which colour-blind readers can tell apart.
static const char *const stage_colors[] = {"#cc79a7", "#f0e442", "#56b4e9", "#0072b2",
                                           "#e69f00", "#009e73", "#d55e00"};
static const char other_color[] = "#bbb", grid_color[] = "#ddd", ink_color[] = "#222";

static const char *stage_color(rst_stage stage) {
    return stage_colors[stage % COUNT_OF(stage_colors)];
}

// ---- Shapes

static void draw_box(FILE *svg, double x, double y, double width, double height,
                     const char *color) {
    fprintf(svg, "<rect x='%.1f' y='%.1f' width='%.1f' height='%.1f' fill='%s'/>\n", x, y, width,
            height, color);
}

// `anchor` is "start", "middle" or "end", and `y` the middle of the line.
static void draw_text(FILE *svg, double x, double y, const char *anchor, const char *text) {
    fprintf(svg, "<text x='%.1f' y='%.1f' dy='0.35em' text-anchor='%s'>", x, y, anchor);
    write_markup(svg, text);
    fputs("</text>\n", svg);
}

static void draw_ms(FILE *svg, double x, double y, const char *anchor, double ms) {
    char text[32];
    snprintf(text, sizeof text, "%.*g ms", ms < 1000 ? 3 : 6, ms);
    draw_text(svg, x, y, anchor, text);
}

// An axis of milliseconds from 0, with a tick at every 1, 2 or 5 times a power of ten.
typedef struct time_axis {
    double step;
    int steps;
} time_axis;

static time_axis axis_up_to(double ms) {
    static const double factors[] = {2, 2.5, 2};
    enum { MOST_STEPS = 7 };
    double step = 0.001;
    for (size_t i = 0; step * MOST_STEPS < ms; i++)
        step *= factors[i % COUNT_OF(factors)];
    return (time_axis){step, (int)(ms / step) + 1};
}

static double share_of_axis(time_axis axis, double ms) {
    return ms / (axis.step * axis.steps);
}

// ---- Parts of the chart

static void draw_legend(FILE *svg, double x, double y) {
    for (rst_stage stage = 0; rst_stage_name(stage); stage++) {
        draw_box(svg, x, y - 6, 12, 12, stage_color(stage));
        draw_text(svg, x + 16, y, "start", rst_stage_name(stage));
        x += LEGEND_STEP;
    }
    draw_box(svg, x, y - 6, 12, 12, other_color);
    draw_text(svg, x + 16, y, "start", "other");
    draw_box(svg, x + LEGEND_STEP, y - 6, 2, 12, ink_color);
    draw_text(svg, x + LEGEND_STEP + 6, y, "start", "95th percentile");
}

static void draw_bar(FILE *svg, const bench_case *timed, time_axis axis, double left, double y) {
    const timing *taken = &timed->taken;
    double scale = PLOT_WIDTH * share_of_axis(axis, 1), top = y - BAR_HEIGHT / 2.0, x = left;
    draw_text(svg, left - LETTER_WIDTH, y, "end", timed->name);
    draw_box(svg, left, top, scale * taken->ms.mean, BAR_HEIGHT, other_color);
    for (rst_stage stage = 0; rst_stage_name(stage); stage++) {
        draw_box(svg, x, top, scale * taken->stage_ms[stage], BAR_HEIGHT, stage_color(stage));
        x += scale * taken->stage_ms[stage];
    }
    draw_box(svg, left + scale * taken->ms.p95 - 1, top, 2, BAR_HEIGHT, ink_color);
    draw_ms(svg, left + PLOT_WIDTH + VALUE_WIDTH, y, "end", taken->ms.mean);
}

static void draw_bars(FILE *svg, const case_list *list, double left) {
    double longest = 0, height = (double)list->count * ROW_HEIGHT;
    for (size_t i = 0; i < list->count; i++)
        longest = fmax(longest, fmax(list->cases[i].taken.ms.mean, list->cases[i].taken.ms.p95));
    time_axis axis = axis_up_to(longest);
    for (int tick = 0; tick <= axis.steps; tick++) {
        double x = left + PLOT_WIDTH * share_of_axis(axis, tick * axis.step);
        draw_box(svg, x, BARS_TOP, 1, height, grid_color);
        draw_ms(svg, x, BARS_TOP + height + ROW_HEIGHT / 2.0, "middle", tick * axis.step);
    }
    for (size_t i = 0; i < list->count; i++)
        draw_bar(svg, &list->cases[i], axis, left, BARS_TOP + ((double)i + 0.5) * ROW_HEIGHT);
}

static void draw_frames(FILE *svg, const timing *taken, double left, double bottom) {
    time_axis axis = axis_up_to(taken->ms.max);
    for (int tick = 0; tick <= axis.steps; tick++) {
        double y = bottom - GRAPH_HEIGHT * share_of_axis(axis, tick * axis.step);
        draw_box(svg, left, y, PLOT_WIDTH, 1, grid_color);
        draw_ms(svg, left - LETTER_WIDTH, y, "end", tick * axis.step);
    }
    double frame_width = PLOT_WIDTH / (double)taken->samples.count;
    fprintf(svg, "<polyline fill='none' stroke='%s' points='", ink_color);
    for (size_t i = 0; i < taken->samples.count; i++) {
        double x = left + (double)i * frame_width;
        double y = bottom - GRAPH_HEIGHT * share_of_axis(axis, taken->samples.ms[i]);
        fprintf(svg, "%.1f,%.1f %.1f,%.1f ", x, y, x + frame_width, y);
    }
    fputs("'/>\n", svg);
    draw_text(svg, left + PLOT_WIDTH / 2.0, bottom + ROW_HEIGHT / 2.0, "middle",
              "each timed frame, in order");
}

static void draw_chart(FILE *svg, const case_list *list, const machine_description *machine) {
    double left = MARGIN + LETTER_WIDTH * fmax(longest_case_name(list) + 1, sizeof "100 ms");
    double width = left + PLOT_WIDTH + LEGEND_STEP + VALUE_WIDTH;
    double bottom = BARS_TOP + (double)list->count * ROW_HEIGHT;
    if (list->count == 1)
        bottom += 2 * ROW_HEIGHT + GRAPH_HEIGHT;
    double height = bottom + ROW_HEIGHT + MARGIN;

    fprintf(svg,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%g' height='%g' viewBox='0 0 %g %g' "
            "font-family='sans-serif' font-size='13' fill='%s'>\n",
            width, height, width, height, ink_color);
    draw_box(svg, 0, 0, width, height, "#fff");
    char title[256];
    snprintf(title, sizeof title, "Mean time for a frame: Rastrum %s on %s", rst_version(),
             machine->names.processor);
    draw_text(svg, left, MARGIN + ROW_HEIGHT / 2.0, "start", title);
    draw_legend(svg, left, MARGIN + 2 * ROW_HEIGHT);
    draw_bars(svg, list, left);
    if (list->count == 1)
        draw_frames(svg, &list->cases[0].taken, left, bottom);
    fputs("</svg>\n", svg);
}

bool save_chart(const case_list *list, const machine_description *machine, const char *path,
                rst_error *error) {
    output_file file;
    if (!rst_output_open(&file, path, error))
        return false;
    draw_chart(file.stream, list, machine);
    return rst_output_commit(&file, error);
}
