#ifndef OPTIONS_LOOK_H
#define OPTIONS_LOOK_H

#include "options/job/job.h"

// Replaces a look, which may be zeroed, without reading the same environment file again. After a
// failure the look is unchanged.
bool look_remake(frame_look *look, const option_set *options, rst_error *error);

#endif
