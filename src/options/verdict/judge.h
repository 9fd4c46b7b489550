// Holding one picture against another, under the tolerances that the options give.
#ifndef OPTIONS_VERDICT_JUDGE_H
#define OPTIONS_VERDICT_JUDGE_H

#include "options/options.h"
#include "options/verdict/results.h"

// The pictures of one frame. Any of them may be NULL.
typedef struct frame_pictures {
    rst_image *golden, *actual;
    // Of a file with more than 8 bits, its RGBA from 0 to 65535. They are not freed with the rest.
    const uint16_t *golden_deep, *actual_deep;
    // Made by judge_frame where the sizes agree, and as in rst_compare_params.
    rst_image *difference;
    uint8_t *errors;
} frame_pictures;

// Fills in the frame's verdict, sizes and figures.
bool judge_frame(frame_pictures *pictures, const option_set *options, frame_result *frame,
                 rst_error *error);

void frame_pictures_free(frame_pictures *pictures);

#endif
