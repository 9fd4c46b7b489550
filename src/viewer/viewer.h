// The interactive viewer. host.h has what it needs in return.
#ifndef VIEWER_VIEWER_H
#define VIEWER_VIEWER_H

#include "viewer/host.h"
#include "viewer/navigation.h"

typedef enum overlay_level { OVERLAY_FULL, OVERLAY_BRIEF, OVERLAY_NONE } overlay_level;

typedef struct viewer_params {
    viewer_host *host;
    rst_renderer *renderer;
    int width, height;
    navigation_mode mode;
    overlay_level overlay;
    double text_scale; // 0: what suits the display
    bool full_screen;
    bool watch; // reloads the scene when its files change
} viewer_params;

typedef enum viewer_outcome { VIEWER_CLOSED, VIEWER_NO_DISPLAY, VIEWER_FAILED } viewer_outcome;

// Opens a window, loads the scene, and returns when the user is done. `error` gives the reason for
// any other outcome.
viewer_outcome viewer_run(const viewer_params *params, rst_error *error);

#endif
