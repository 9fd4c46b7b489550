// The list at the window's right edge: headings, rows that fold, and buttons below.
#ifndef VIEWER_LIST_PANEL_H
#define VIEWER_LIST_PANEL_H

#include "base/phrase.h"
#include "viewer/panels/hud.h"

typedef enum row_switch { SWITCH_NONE, SWITCH_OFF, SWITCH_ON } row_switch;

typedef struct list_row {
    phrase name, detail;
    int depth;
    bool is_heading, chosen;
    row_switch open, shown;
} list_row;

enum { BUTTON_HIDE, BUTTON_ISOLATE, BUTTON_FRAME, BUTTON_SHOW_ALL, LIST_BUTTON_COUNT };

typedef enum list_zone {
    ZONE_OUTSIDE,
    ZONE_BLANK,
    ZONE_ROW,
    ZONE_FOLD,
    ZONE_EYE,
    ZONE_BUTTON,
    ZONE_SCROLL
} list_zone;

// A list as it stands in the window. Rows are asked for one at a time, as there may be millions.
typedef struct list_view {
    const hud *display;
    size_t row_count, first; // the first that shows
    list_row (*row)(const void *context, size_t index);
    const void *context;
} list_view;

typedef struct list_hit {
    list_zone zone;
    size_t index; // of the row or the button; on the scroll bar, the row to show first
} list_hit;

// How many rows there is room for.
size_t list_panel_capacity(const hud *display);

list_hit list_panel_hit(const list_view *list, point at);
void list_panel_draw(const list_view *list, point pointer);

#endif
