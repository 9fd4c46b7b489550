// The window: pixels go out, input comes in. This header's users need not know SDL.
#ifndef VIEWER_WINDOW_H
#define VIEWER_WINDOW_H

#include "viewer/window/input.h"

typedef struct window window;

// Fails with RST_ERROR_UNSUPPORTED where there is no display to show it on.
window *window_open(int width, int height, rst_error *error);
void window_close(window **handle);

// Waits up to that long for the next input.
bool window_next_input(window *shown, double seconds, input *next);

// The pixels that window_present shows. They are valid until the next input is taken.
bool window_canvas(window *shown, canvas *pixels, rst_error *error);
void window_present(window *shown);

// How much larger than on a desktop monitor of 96 dots an inch text has to be.
double window_text_scale(const window *shown);

// Seconds from one refresh of the display to the next.
double window_refresh_period(const window *shown);

bool window_is_hidden(const window *shown);
bool window_is_full_screen(const window *shown);
void window_set_full_screen(window *shown, bool full);

// Hides the pointer and keeps it in the window, or frees it. Returns whether it is now captured.
bool window_capture_mouse(window *shown, bool capture);

void window_set_title(window *shown, const char *title);
void window_copy_text(window *shown, const char *text);

// What the user's keyboard has printed on the key where a US keyboard has that capital.
char window_letter_at(const window *shown, char us_letter);

#endif
