// The lights of a frame, as shading reads them: linear colours and unit vectors.
#ifndef PIPELINE_LIGHTING_H
#define PIPELINE_LIGHTING_H

#include "base/memory.h"
#include "scene/layout/layout.h"

#include <rastrum/render.h>

typedef struct lamp {
    float color[3];
    float toward[3];   // against the direction that it shines in
    bool positional;   // a point or spot light
    float position[3]; // relative to the projection's origin
    float falloff;     // 1 / range^2
    // A spot light's cone ramps from 0 to 1 as cone[0] * cos(angle) + cone[1].
    float cone[2];
} lamp;

typedef struct lighting {
    const lamp *lamps;
    int count;
    bool has_sun; // which is lamp 0
    bool has_positional;
    // Ambient light is level + tilt * (N . up).
    float ambient_level[3], ambient_tilt[3], up[3];
    bool ambient_tilts;
    bool background_varies; // from pixel to pixel
} lighting;

// What a renderer keeps for that from frame to frame.
typedef struct light_memory {
    scratch lamps;
} light_memory;

struct frame_state;
struct render_pass;

// Fills the frame's `lights` with those of the scene and the params, or with the default ones.
bool rst_set_up_light(struct frame_state *frame, rst_renderer *renderer,
                      const struct render_pass *pass, rst_error *error);
void rst_light_memory_free(light_memory *memory);

#endif
