// Choosing how well to draw moving frames. Thirty sharp ones a second beat sixty blurred ones.
#ifndef VIEWER_PACING_H
#define VIEWER_PACING_H

#include <stdbool.h>

typedef struct quality {
    double scale; // of each side of the window
    bool antialiased;
} quality;

// Zeroed, it starts at the full size with one sample.
typedef struct pacer {
    int level;
    double last_rate; // the last frame's seconds for a unit of work
    int easy_frames;  // in a row
} pacer;

// What a frame at pacer_quality took.
typedef struct frame_cost {
    double seconds;           // for rendering it
    double other_seconds;     // that any frame would have taken besides
    double triangles_a_pixel; // those that it drew, over the pixels of the window
} frame_cost;

quality pacer_quality(const pacer *pace);

// `period` is the display's.
void pacer_record(pacer *pace, frame_cost frame, double period);

#endif
