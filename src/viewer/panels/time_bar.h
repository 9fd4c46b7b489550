// The bar along the bottom that plays and scrubs.
#ifndef VIEWER_TIME_BAR_H
#define VIEWER_TIME_BAR_H

#include "viewer/panels/hud.h"

// Empty where the window is too small for it.
rst_rect time_bar_area(const hud *display);

// The share of the whole time that lies at that column; below 0 on the button.
double time_bar_share(const hud *display, double x);

void time_bar_draw(const hud *display, double seconds, double duration, bool playing);

#endif
