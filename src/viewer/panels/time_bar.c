#include "viewer/panels/time_bar.h"

enum { BAR_HEIGHT = 30, LONGEST_BAR = 560, BESIDE_BAR = 100, BUTTON_WIDTH = 38, CLOCK_WIDTH = 104 };

rst_rect time_bar_area(const hud *display) {
    const canvas *screen = &display->screen;
    int width = (int)fmin(screen->width - 2 * hud_pixels(display, BESIDE_BAR),
                          hud_pixels(display, LONGEST_BAR));
    int height = hud_pixels(display, BAR_HEIGHT);
    if (width < hud_pixels(display, 2 * CLOCK_WIDTH) || screen->height < 4 * height)
        return (rst_rect){0};
    return (rst_rect){(screen->width - width) / 2, screen->height - hud_margin(display) - height,
                      width, height};
}

static int track_left(const hud *display) {
    return time_bar_area(display).x + hud_pixels(display, BUTTON_WIDTH);
}

static int track_length(const hud *display) {
    return time_bar_area(display).width - hud_pixels(display, BUTTON_WIDTH + CLOCK_WIDTH);
}

double time_bar_share(const hud *display, double x) {
    double along = x - track_left(display);
    return along < -hud_margin(display) ? -1 : fmin(fmax(along / track_length(display), 0), 1);
}

// Two bars to pause, and a triangle of ever shorter ones to play.
static void draw_button(const hud *display, point at, bool playing) {
    double scale = display->scale;
    for (int x = -3; x <= (playing ? 3 : 5); x += playing ? 6 : 1) {
        double half = playing ? 4.5 : (5 - x) * 0.6;
        canvas_line(&display->screen, (point){at.x + x * scale, at.y - half * scale},
                    (point){at.x + x * scale, at.y + half * scale}, (playing ? 3 : 2) * scale,
                    PAINT_TEXT);
    }
}

void time_bar_draw(const hud *display, double seconds, double duration, bool playing) {
    rst_rect area = time_bar_area(display);
    if (area.width == 0)
        return;
    hud_panel(display, area);
    double y = area.y + area.height / 2.0;
    draw_button(display, (point){area.x + hud_pixels(display, 17), y}, playing);

    point start = {track_left(display), y}, end = {start.x + track_length(display), y};
    point knob = {start.x + track_length(display) * fmin(fmax(seconds / duration, 0), 1), y};
    canvas_line(&display->screen, start, end, 4 * display->scale, PAINT_TRACK);
    canvas_line(&display->screen, start, knob, 4 * display->scale, PAINT_ACCENT);
    canvas_line(&display->screen, knob, knob, 12 * display->scale, PAINT_ACCENT);
    int decimals = duration < 10 ? 2 : duration < 100 ? 1 : 0;
    hud_text_before(display, area.x + area.width - hud_margin(display),
                    (int)y - font_line_height(display->face) / 2,
                    make_phrase("%.*f / %.*f s", decimals, seconds, decimals, duration).text,
                    PAINT_FAINT);
}
