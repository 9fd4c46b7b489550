// Colours that stand for numbers.
#ifndef PIPELINE_FALSE_COLOR_H
#define PIPELINE_FALSE_COLOR_H

#include "pipeline/v3.h"

// Around the colour wheel from red as `hue` goes from 0 to 1.
INLINE vf hue_channel(vf hue, float peak) {
    vf turn = hue - peak + 0.5F;
    return 0.25F + 0.75F * vf_clamp(2.0F - 6.0F * vf_abs(turn - vf_floor(turn) - 0.5F), 0, 1);
}

INLINE v3 color_wheel(vf hue) {
    return (v3){hue_channel(hue, 0), hue_channel(hue, 1.0F / 3), hue_channel(hue, 2.0F / 3)};
}

// Blue at 0, through cyan, green and yellow, to red at 4 and magenta at 5.
INLINE v3 heat(vf steps) {
    return color_wheel((4.0F - vf_min(steps, vf_all(5))) * (1.0F / 6));
}

#endif
