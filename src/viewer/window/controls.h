// The keys that act for as long as they are held.
#ifndef VIEWER_CONTROLS_H
#define VIEWER_CONTROLS_H

typedef enum control {
    CONTROL_FORWARD = 1 << 0,
    CONTROL_BACK = 1 << 1,
    CONTROL_LEFT = 1 << 2,
    CONTROL_RIGHT = 1 << 3,
    CONTROL_RISE = 1 << 4,
    CONTROL_SINK = 1 << 5,
    CONTROL_LOOK_LEFT = 1 << 6,
    CONTROL_LOOK_RIGHT = 1 << 7,
    CONTROL_LOOK_UP = 1 << 8,
    CONTROL_LOOK_DOWN = 1 << 9,
    CONTROL_JUMP = 1 << 10,
    CONTROL_FAST = 1 << 11,
    CONTROL_SLOW = 1 << 12,
    CONTROL_SUN = 1 << 13, // looking moves the sun instead

    CONTROLS_LOOK = CONTROL_LOOK_LEFT | CONTROL_LOOK_RIGHT | CONTROL_LOOK_UP | CONTROL_LOOK_DOWN,
    CONTROLS_MOTION = CONTROL_FAST - 1,
} control;

// 1, -1, or 0 when neither or both of two opposite controls are `held`.
static inline int control_axis(unsigned held, control positive, control negative) {
    return ((held & positive) != 0) - ((held & negative) != 0);
}

#endif
