// The list of keys, in as many columns as the window has room for.
#ifndef VIEWER_HELP_PANEL_H
#define VIEWER_HELP_PANEL_H

#include "base/phrase.h"
#include "viewer/panels/hud.h"

typedef struct help_row {
    phrase keys; // empty for a heading
    const char *meaning;
    phrase state;
} help_row;

// Draws one page, counted from 1, and returns how many there are: 1, unless the window is small.
int help_panel_draw(const hud *display, const help_row *rows, int count, int *page);

#endif
