#include "viewer/panels/hud.h"

#include <stdio.h>
#include <string.h>

enum { AXES_RADIUS = 38, MOST_MESSAGE_LINES = 8 };

void hud_panel(const hud *display, rst_rect area) {
    canvas_fill(&display->screen, area, hud_pixels(display, 7), PAINT_PANEL);
}

void hud_text(const hud *display, int x, int y, const char *text, paint color) {
    font_draw(display->face, &display->screen, x, y, text, color);
}

void hud_text_before(const hud *display, int x, int y, const char *text, paint color) {
    hud_text(display, x - font_text_width(display->face, text), y, text, color);
}

void hud_text_centred(const hud *display, int x, int y, const char *text, paint color) {
    hud_text(display, x - font_text_width(display->face, text) / 2, y, text, color);
}

static bool is_within_character(char byte) {
    return ((uint8_t)byte & 0xc0) == 0x80;
}

// The middle goes, since the names of parts often differ only at their end.
phrase hud_shortened(const hud *display, const char *text, int width) {
    phrase whole = make_phrase("%s", text), fitted = whole;
    int length = (int)strlen(whole.text);
    for (int kept = length - 3; kept >= 0 && font_text_width(display->face, fitted.text) > width;
         kept--) {
        int head = kept / 3, tail = length - (kept - head);
        if (!is_within_character(whole.text[head]) && !is_within_character(whole.text[tail]))
            fitted = make_phrase("%.*s...%s", head, text, text + tail);
    }
    return fitted;
}

void hud_label(const hud *display, point centre, const char *text, paint color) {
    int margin = hud_margin(display), width = font_text_width(display->face, text) + 3 * margin / 2;
    int height = font_line_height(display->face) + margin / 2;
    rst_rect area = {(int)fmax(fmin(centre.x - width / 2.0, display->screen.width - width), 0),
                     (int)fmax(fmin(centre.y - height / 2.0, display->screen.height - height), 0),
                     width, height};
    hud_panel(display, area);
    hud_text_centred(display, area.x + width / 2, area.y + margin / 4, text, color);
}

phrase count_phrase(uint64_t count) {
    double large = (double)count;
    if (large >= 999.5e6)
        return make_phrase("%.3g billion", large / 1e9);
    if (large >= 1e6)
        return make_phrase("%.3g million", large / 1e6);
    int small = (int)count;
    return small >= 1000 ? make_phrase("%d,%03d", small / 1000, small % 1000)
                         : make_phrase("%d", small);
}

int hud_card(const hud *display, const phrase *lines, int count) {
    int margin = hud_margin(display), line_height = font_line_height(display->face), width = 0;
    for (int i = 0; i < count; i++)
        width = (int)fmax(width, font_text_width(display->face, lines[i].text));
    int height = count * line_height + margin;
    hud_panel(display, (rst_rect){margin, margin, width + 2 * margin, height});
    for (int i = 0; i < count; i++)
        hud_text(display, 2 * margin, margin + margin / 2 + i * line_height, lines[i].text,
                 i == 0 ? PAINT_TEXT : PAINT_FAINT);
    return margin + height + margin / 2;
}

int hud_message(const hud *display, int bottom, const char *text, paint color) {
    int margin = hud_margin(display), line_height = font_line_height(display->face);
    int beside_axes =
        display->screen.width - 2 * (hud_pixels(display, 2 * AXES_RADIUS) + 3 * margin);
    int room = (int)fmax(beside_axes, display->screen.width * 0.6);

    char lines[MOST_MESSAGE_LINES][256];
    int count = 0, width = 0;
    for (; *text && count < MOST_MESSAGE_LINES; count++) {
        snprintf(lines[count], sizeof lines[count], "%.*s",
                 (int)font_fit(display->face, text, room), text);
        width = (int)fmax(width, font_text_width(display->face, lines[count]));
        text += strlen(lines[count]);
        text += *text == ' ';
    }
    int height = count * line_height + margin;
    int left = (display->screen.width - width) / 2, top = bottom - height;
    hud_panel(display, (rst_rect){left - margin, top, width + 2 * margin, height});
    for (int i = 0; i < count; i++)
        hud_text(display, left, top + margin / 2 + i * line_height, lines[i], color);
    return top - margin / 2;
}

int hud_progress(const hud *display, int bottom, const char *text, double done) {
    int radius = hud_pixels(display, 3), width = hud_pixels(display, 260);
    rst_rect bar = {(display->screen.width - width) / 2, bottom - 2 * radius, width, 2 * radius};
    canvas_fill(&display->screen, bar, radius, PAINT_PANEL);
    bar.width = bar.height + (int)((width - bar.height) * done);
    canvas_fill(&display->screen, bar, radius, PAINT_ACCENT);
    return hud_message(display, bar.y - 2 * radius, text, PAINT_TEXT);
}

void hud_badge(const hud *display, const char *text, paint color) {
    int margin = hud_margin(display), width = font_text_width(display->face, text) + 2 * margin;
    rst_rect area = {display->screen.width - margin - width, margin, width,
                     font_line_height(display->face) + margin};
    hud_panel(display, area);
    hud_text(display, area.x + margin, area.y + margin / 2, text, color);
}

static void draw_axis(const hud *display, point centre, const rst_mat4 *view, int axis) {
    static const char *const names[] = {"X", "Y", "Z"};
    static const paint colors[] = {PAINT_BAD, PAINT_GOOD, PAINT_COOL};
    double length = display->scale * (AXES_RADIUS - 12);
    point tip = {round(centre.x + length * view->m[0][axis]),
                 round(centre.y - length * view->m[1][axis])};
    canvas_line(&display->screen, centre, tip, 2 * display->scale, colors[axis]);
    canvas_line(&display->screen, tip, tip, 17 * display->scale, colors[axis]);
    hud_text(display,
             (int)tip.x - font_text_width(display->face, names[axis]) / 2 + hud_pixels(display, 1),
             (int)tip.y - font_line_height(display->face) / 2, names[axis], 0xff000000U);
}

void hud_axes(const hud *display, const rst_mat4 *view) {
    int radius = hud_pixels(display, AXES_RADIUS), inset = hud_margin(display) + radius;
    point centre = {inset, display->screen.height - inset};
    canvas_fill(&display->screen,
                (rst_rect){inset - radius, (int)centre.y - radius, 2 * radius, 2 * radius}, radius,
                PAINT_PANEL);
    // From back to front: an axis is drawn when that many lie behind it.
    for (int behind = 0; behind < 3; behind++)
        for (int axis = 0; axis < 3; axis++) {
            double depth = view->m[2][axis];
            if (behind ==
                (view->m[2][(axis + 1) % 3] < depth) + (view->m[2][(axis + 2) % 3] < depth))
                draw_axis(display, centre, view, axis);
        }
}

void hud_center_dot(const hud *display) {
    point centre = {display->screen.width / 2.0, display->screen.height / 2.0};
    canvas_line(&display->screen, centre, centre, 7 * display->scale, PAINT_PANEL);
    canvas_line(&display->screen, centre, centre, 4 * display->scale, PAINT_TEXT);
}
