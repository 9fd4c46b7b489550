// Choosing how well to draw moving frames, so that they keep up with the display.
#ifndef VIEWER_PACING_H
#define VIEWER_PACING_H

#include <stdbool.h>

typedef struct quality {
    double scale; // of each side of the window
    bool antialiased;
} quality;

// Zeroed, it starts at the best quality.
typedef struct pacer {
    int level;
    int late_frames, easy_frames; // in a row
} pacer;

quality pacer_quality(const pacer *pace);

// Learns from a frame that was drawn at pacer_quality. `budget` is the time that it should take.
// `triangles_a_pixel` is those that it drew, over the pixels of the window.
void pacer_record(pacer *pace, double seconds, double budget, double triangles_a_pixel);

#endif
