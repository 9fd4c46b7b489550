// Seeded random scenes, cameras and params that use every feature.
#ifndef TESTS_PIPELINE_RANDOM_SCENE_H
#define TESTS_PIPELINE_RANDOM_SCENE_H

#include "canvas.h"

typedef struct dice {
    uint64_t seed;
    double hostility; // the share of numbers that are huge, tiny, infinite or NaN
    rst_light lights[3];
    rst_vec4 sections[2];
    rst_look_params look;
    rst_draw draw;
    float vertices[60][4];
} dice;

// What the library refuses is left out.
void roll_scene(canvas *c, dice *d);
void roll_view(canvas *c, dice *d);

#endif
