// Holding one picture against another, under the tolerances that the options give.
#ifndef CLI_CHECK_JUDGE_H
#define CLI_CHECK_JUDGE_H

#include "cli/check/results.h"
#include "options/options.h"

// The pictures of one frame. All but `actual` may be NULL.
typedef struct frame_pictures {
    rst_image *golden, *actual;
    // Made by judge_frame where the sizes agree, and as in rst_compare_params.
    rst_image *difference;
    uint8_t *errors;
} frame_pictures;

// Fills in the frame's verdict, sizes and figures.
bool judge_frame(frame_pictures *pictures, const option_set *options, frame_result *frame,
                 rst_error *error);

void frame_pictures_free(frame_pictures *pictures);

#endif
