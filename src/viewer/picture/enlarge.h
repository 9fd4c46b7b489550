// Stretching a small frame over the window.
#ifndef VIEWER_ENLARGE_H
#define VIEWER_ENLARGE_H

#include "base/pool.h"
#include "viewer/canvas/canvas.h"

// Fills `target` from `source`, with a bilinear filter. `pool` may be NULL.
void enlarge(thread_pool *pool, const canvas *target, const canvas *source);

#endif
