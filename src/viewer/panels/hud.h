// What is drawn over the picture. Light text lies on dark panels, and so reads on any background.
#ifndef VIEWER_HUD_H
#define VIEWER_HUD_H

#include "base/phrase.h"
#include "viewer/canvas/font.h"

#include <rastrum/camera.h>

#include <math.h>

#define PAINT_PANEL 0xe014171cU
#define PAINT_TEXT 0xfff4f5f7U
#define PAINT_FAINT 0xffb4bcc8U
#define PAINT_DIM 0xff808894U
#define PAINT_SHEEN 0x14ffffffU
#define PAINT_TRACK 0x30ffffffU
#define PAINT_ACCENT 0xffffc861U
#define PAINT_GOOD 0xff7ddc96U
#define PAINT_BAD 0xffff7b72U
#define PAINT_COOL 0xff7dbcffU

typedef struct hud {
    canvas screen;
    font *face;
    double scale;
} hud;

// A length that was designed for a scale of 1.
static inline int hud_pixels(const hud *display, double length) {
    return (int)lround(length * display->scale);
}

// Between a panel and the window's edge, and between its edge and its text.
static inline int hud_margin(const hud *display) {
    return hud_pixels(display, 10);
}

void hud_panel(const hud *display, rst_rect area);

// Text that begins at `x`, that ends there, and that has its middle there.
void hud_text(const hud *display, int x, int y, const char *text, paint color);
void hud_text_before(const hud *display, int x, int y, const char *text, paint color);
void hud_text_centred(const hud *display, int x, int y, const char *text, paint color);

// As much of the text as fits that width, with dots for the rest.
phrase hud_shortened(const hud *display, const char *text, int width);

// A few words on a panel of their own, around that point but within the window.
void hud_label(const hud *display, point centre, const char *text, paint color);

// Such as "812", "35,447" and "14.2 million".
phrase count_phrase(uint64_t count);

// Centred text on a panel that ends at row `bottom`, wrapped to fit. Returns where the next can
// end.
int hud_message(const hud *display, int bottom, const char *text, paint color);

// The same with a bar, filled by the share `done`.
int hud_progress(const hud *display, int bottom, const char *text, double done);

// A title and some lines in the top left corner. Returns the row where the next panel can begin.
int hud_card(const hud *display, const phrase *lines, int count);

// A few words in the top right corner.
void hud_badge(const hud *display, const char *text, paint color);

// The world's axes as that view matrix sees them, in the bottom left corner.
void hud_axes(const hud *display, const rst_mat4 *view);

// Marks the middle of the picture.
void hud_center_dot(const hud *display);

#endif
