// Handing what is on screen over to the other commands, and the flights that are recorded for them.
#ifndef VIEWER_HANDOVER_H
#define VIEWER_HANDOVER_H

#include "viewer/state.h"

// ---- handover.c

void print_camera(viewer *self);
void take_screenshot(viewer *self);
void add_to_suite(viewer *self);
void toggle_recording(viewer *self);

// ---- timeline.c

// Of the path or the animation that can be played; 0 when there is none.
double timeline_duration(const viewer *self);

void toggle_playing(viewer *self);
void timeline_seek(viewer *self, double seconds);

// Pauses, and goes a thirtieth of a second on or back.
void step_time(viewer *self, int step);

// Plays and records for one frame.
void timeline_advance(viewer *self, double seconds);

// The user has taken the camera, so a path lets go of it.
void timeline_yield(viewer *self);

#endif
