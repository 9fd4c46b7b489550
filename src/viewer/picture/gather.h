// Making one sharp picture of many rough drafts. Each draft takes its samples at other places
// within the pixels. The last picture is moved to where the new camera sees it, and the new samples
// are mixed in. After Karis, "High Quality Temporal Supersampling", SIGGRAPH 2014.
#ifndef VIEWER_GATHER_H
#define VIEWER_GATHER_H

#include "viewer/picture/enlarge.h"

#include <rastrum/camera.h>

// The canvases of the window's size have this many pixels to spare on every side.
enum { GATHER_MARGIN = 12 };

typedef struct gathering {
    canvas draft;
    const float *depth; // of the draft's pixels, as in rst_outputs
    point jitter;       // as in `enlarging`
    canvas last;
    canvas spare;                    // working memory
    rst_camera_matrices now, before; // for the draft, without its jitter, and for `last`
} gathering;

// Where the draft of that number should take its samples.
point gather_jitter(unsigned number, double scale);

// Fills `target`, which is of the size of `from->last`. `pool` may be NULL.
void gather(thread_pool *pool, const canvas *target, const gathering *from);

#endif
