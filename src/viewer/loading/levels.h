// Building the scene's levels of detail behind the window, which draws every triangle meanwhile.
#ifndef VIEWER_LEVELS_H
#define VIEWER_LEVELS_H

#include "viewer/state.h"

// Does nothing for a scene that is too small to gain by them, unless --detail asks.
void levels_begin(viewer *self);

// Takes them into use if they are ready, or with `wait` once they are.
void levels_tend(viewer *self, bool wait);

#endif
