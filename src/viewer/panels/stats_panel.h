// The frame rate with its graph, and where the time of a frame goes.
#ifndef VIEWER_STATS_PANEL_H
#define VIEWER_STATS_PANEL_H

#include "viewer/panels/hud.h"
#include "viewer/picture/picture.h"

enum { STATS_FRAMES = 96, STATS_WARM_UP_FRAMES = 3 };

// The last moving frames. Times are averaged over a few, so that they can be read.
typedef struct frame_history {
    double intervals[STATS_FRAMES]; // in seconds, in a ring
    size_t count;
    double interval, other_seconds;
    draft_report draft;
} frame_history;

// `seconds` is all that the frame took, with its draft. `period` is the display's.
void history_add(frame_history *history, const draft_report *draft, double seconds, double period);

phrase rate_phrase(const frame_history *history);

// Without `details` it shows only the rate and its graph.
void stats_panel_draw(const hud *display, int top, const frame_history *history,
                      const picture *shown, double period, bool details);

#endif
