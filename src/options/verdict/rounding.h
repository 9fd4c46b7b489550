// Telling a picture that a new renderer has merely rounded otherwise from one that has changed.
#ifndef OPTIONS_VERDICT_ROUNDING_H
#define OPTIONS_VERDICT_ROUNDING_H

#include "options/verdict/judge.h"

// For a frame that judge_frame has compared.
bool looks_like_rounding(const frame_pictures *pictures, const frame_result *frame);

#endif
