#include "viewer/panels/stats_panel.h"

#include <stdio.h>

enum { GRAPH_HEIGHT = 28, BAR_WIDTH = 2, GAP = 6 };

static double smoothed(double average, double value, double weight) {
    return average + (value - average) * weight;
}

void history_add(frame_history *history, const draft_report *draft, double seconds, double period) {
    double interval = fmax(seconds, period);
    // The average forgets in about a quarter of a second. The first frames also warm the caches and
    // draw the shadow map, so they are forgotten at once.
    double weight = history->count < STATS_WARM_UP_FRAMES ? 1 : fmin(4 * interval, 1);
    history->intervals[history->count++ % STATS_FRAMES] = interval;
    history->interval = smoothed(history->interval, interval, weight);
    history->other_seconds =
        smoothed(history->other_seconds, seconds - draft->render_seconds, weight);

    draft_report last = history->draft;
    history->draft = *draft;
    history->draft.render_seconds = smoothed(last.render_seconds, draft->render_seconds, weight);
    for (size_t stage = 0; stage < COUNT_OF(last.stats.stage_ms); stage++)
        history->draft.stats.stage_ms[stage] =
            smoothed(last.stats.stage_ms[stage], draft->stats.stage_ms[stage], weight);
}

// Where the next line goes.
typedef struct cursor {
    const hud *display;
    int left, width, y;
} cursor;

static void draw_line(cursor *at, const char *name, paint name_color, const char *value) {
    hud_text(at->display, at->left, at->y, name, name_color);
    hud_text_before(at->display, at->left + at->width, at->y, value, PAINT_TEXT);
    at->y += font_line_height(at->display->face);
}

// A bar for each frame. The line across is the display's period, half way up.
static void draw_graph(cursor *at, const frame_history *history, double period) {
    const canvas *screen = &at->display->screen;
    int height = hud_pixels(at->display, GRAPH_HEIGHT), top = at->y + hud_pixels(at->display, 2);
    canvas_fill(screen, (rst_rect){at->left, top, at->width, height}, 0, PAINT_SHEEN);
    for (size_t age = 0; age < STATS_FRAMES && age < history->count; age++) {
        double periods = history->intervals[(history->count - 1 - age) % STATS_FRAMES] / period;
        int bar = (int)ceil(fmin(periods / 2, 1) * height);
        int left = at->width * (STATS_FRAMES - 1 - (int)age) / STATS_FRAMES;
        int right = at->width * (STATS_FRAMES - (int)age) / STATS_FRAMES;
        paint color = periods < 1.2 ? PAINT_GOOD : periods < 2 ? PAINT_ACCENT : PAINT_BAD;
        canvas_fill(screen, (rst_rect){at->left + left, top + height - bar, right - left, bar}, 0,
                    color);
    }
    canvas_fill(screen, (rst_rect){at->left, top + height / 2, at->width, 1}, 0, PAINT_TRACK);
    at->y += height + hud_pixels(at->display, GAP);
}

static void draw_stage(cursor *at, const char *name, double ms, double total_ms) {
    const hud *display = at->display;
    rst_rect bar = {at->left + hud_pixels(display, 62), at->y + hud_pixels(display, 7),
                    hud_pixels(display, 70), hud_pixels(display, 5)};
    canvas_fill(&display->screen, bar, 0, PAINT_TRACK);
    bar.width = (int)lround(bar.width * fmin(ms / total_ms, 1));
    canvas_fill(&display->screen, bar, 0, PAINT_COOL);

    char value[32];
    snprintf(value, sizeof value, "%.1f ms", ms);
    draw_line(at, name, PAINT_FAINT, value);
}

static void draw_size(cursor *at, const char *name, int width, int height, int samples) {
    char value[64];
    snprintf(value, sizeof value, samples > 1 ? "%d×%d, %d× AA" : "%d×%d", width, height, samples);
    draw_line(at, name, PAINT_FAINT, value);
}

static int stage_count(void) {
    int count = 0;
    while (rst_stage_name(count))
        count++;
    return count;
}

static double present_ms(const frame_history *history) {
    return 1000 * history->other_seconds;
}

static double frame_ms(const frame_history *history) {
    return 1000 * history->draft.render_seconds + present_ms(history);
}

enum { LINES_AFTER_STAGES = 5 };

static void draw_details(cursor *at, const frame_history *history, const picture *shown) {
    const draft_report *draft = &history->draft;
    for (int stage = 0; stage < stage_count(); stage++)
        draw_stage(at, rst_stage_name(stage), draft->stats.stage_ms[stage], frame_ms(history));
    draw_stage(at, "present", present_ms(history), frame_ms(history));

    at->y += hud_pixels(at->display, GAP);
    uint64_t drawn = draft->stats.triangles_drawn, all = draft->stats.triangles_submitted;
    draw_line(at, "triangles drawn", PAINT_FAINT, count_phrase(drawn).text);
    draw_line(at, "of", PAINT_FAINT, count_phrase(all).text);
    draw_size(at, "moving", draft->width, draft->height, draft->samples);
    if (picture_is_refined(shown))
        draw_size(at, "at rest", shown->frame.width, shown->frame.height, shown->still_samples);
    else
        draw_line(at, "at rest", PAINT_FAINT, "-");
}

phrase rate_phrase(const frame_history *history) {
    return make_phrase(history->interval > 0.1 ? "%.1f fps" : "%.0f fps", 1 / history->interval);
}

void stats_panel_draw(const hud *display, int top, const frame_history *history,
                      const picture *shown, double period, bool details) {
    int margin = hud_margin(display), line_height = font_line_height(display->face);
    int gap = hud_pixels(display, GAP);
    int height = line_height + hud_pixels(display, GRAPH_HEIGHT) + gap + margin;
    if (details)
        height += (stage_count() + LINES_AFTER_STAGES) * line_height + gap;
    cursor at = {display, 2 * margin, hud_pixels(display, STATS_FRAMES * BAR_WIDTH),
                 top + margin / 2};
    hud_panel(display, (rst_rect){margin, top, at.width + 2 * margin, height});

    draw_line(&at, rate_phrase(history).text, PAINT_ACCENT,
              make_phrase("%.1f ms", frame_ms(history)).text);
    draw_graph(&at, history, period);
    if (details)
        draw_details(&at, history, shown);
}
