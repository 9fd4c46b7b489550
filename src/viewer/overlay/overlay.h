// All that lies over the picture.
#ifndef VIEWER_OVERLAY_H
#define VIEWER_OVERLAY_H

#include "viewer/state.h"

// ---- overlay.c

// Makes the font suit the window.
bool overlay_prepare(viewer *self, rst_error *error);
void overlay_draw(viewer *self);

// Whether a progress bar is up.
bool overlay_shows_progress(const viewer *self);

// ---- markers.c

// What belongs to places in the scene: the chosen part's outline, sections and the ruler.
void draw_markers(const viewer *self);
void draw_spread(const viewer *self);

#endif
