// What the mouse does.
#ifndef VIEWER_POINTER_H
#define VIEWER_POINTER_H

#include "viewer/state.h"

void pointer_input(viewer *self, const input *event);

// Lets go of whatever it holds, and frees it if it is captured.
void pointer_release(viewer *self);

bool shows_time_bar(const viewer *self);

#endif
