// Which scene is shown: opening, dropping, paging through a folder and reloading. The old scene
// stays up, and can be flown through, until the new one is known to be good.
#ifndef VIEWER_SCENES_H
#define VIEWER_SCENES_H

#include "viewer/state.h"

// ---- scenes.c

// Opens what the command line names.
bool scenes_begin(viewer *self, rst_error *error);

void scenes_add_dropped(viewer *self, const char *path);
void scenes_open_dropped(viewer *self);
void scenes_reload(viewer *self);

// Opens the next model of the folder, or with a `step` of -1 the one before.
void scenes_step(viewer *self, int step);

// Takes up a finished load, and looks for changed files. Fails when there is no scene to go on
// with.
bool scenes_tend(viewer *self, rst_error *error);

// The name of the first file among those options.
const char *scene_name(const option_set *options);
void scenes_close(viewer *self);

#endif
