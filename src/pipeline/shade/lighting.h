// The lights of a frame, as shading reads them: linear colours and unit vectors.
#ifndef PIPELINE_LIGHTING_H
#define PIPELINE_LIGHTING_H

#include "pipeline/shade/occlusion/occlusion.h"

#include <rastrum/render.h>

typedef struct lamp {
    float color[3];
    float toward[3]; // against the direction that it shines in
    bool positional; // a point or spot light
    bool physical;   // with glTF's falloff and cone
    bool casts_shadows;
    float position[3]; // relative to the projection's origin
    rst_vec3 in_world; // the same, for its shadows
    float falloff;     // 1 / range^2
    // A spot light's cone ramps from 0 to 1 as cone[0] * cos(angle) + cone[1].
    float cone[2];
} lamp;

enum { IRRADIANCE_TERMS = 9 };

// The light from all around: an environment, ambient light, or both.
typedef struct surroundings {
    // For each colour, a polynomial in the normal: 1, x, y, z, xx, yy, xy, yz, zx.
    float irradiance[3][IRRADIANCE_TERMS];
    const rst_environment *map; // may be NULL
    float to_map[3][3];
    float brightness; // of the map
    bool harsh;       // the map may hold a sun, which the polynomial cannot follow
    bool any;
} surroundings;

// A place on the floor is `middle` plus so much of each of the `axes`.
typedef struct floor_plane {
    rst_floor kind; // none where it cannot be seen
    // Those two numbers, times a third, at x, y on the screen: x * [0] + y * [1] + [2].
    float from_screen[3][3];
    float middle[3], axes[2][3], up[3]; // relative to the projection's origin
    float limits[2]
                [3]; // it is drawn where both, dotted with the two numbers and 1, are not negative
    float lines_per_unit, line_offset[2];
} floor_plane;

enum { LOBE_TABLE_SIZE = 20, LOBE_ONE = 65535 };

typedef struct lighting {
    const lamp *lamps;
    int count;
    bool has_sun; // which is lamp 0
    bool has_positional;
    // Ambient light is level + tilt * (N . up).
    float ambient_level[3], ambient_tilt[3], up[3];
    bool ambient_tilts;

    surroundings around;
    const uint32_t *lobe_table;      // under physically based shading; see brdf.h
    const occlusion_grid *occlusion; // NULL for none
    floor_plane floor;
    rst_tone_map tone_map;
    float exposure; // as a factor
    bool no_vertex_colors, flat_points;
    bool is_leg;            // as in render_pass
    bool background_varies; // from pixel to pixel
} lighting;

typedef struct scene_survey {
    uint64_t scene_stamp;
    rst_vec3 up; // along an axis
    rst_box subject;
    double indoor_stops; // NaN until they are needed
} scene_survey;

// What a renderer keeps for that from frame to frame.
typedef struct light_memory {
    scratch lamps;
    scene_survey survey;
    occlusion_memory occlusion;
    rst_environment *studio, *sky; // each of these is made when it is first needed
    uint32_t lobe_table[LOBE_TABLE_SIZE * LOBE_TABLE_SIZE];
} light_memory;

struct frame_state;
struct render_pass;

// Fills the frame's `lights` with those of the scene and the params, or with the default ones.
bool rst_set_up_light(struct frame_state *frame, rst_renderer *renderer,
                      const struct render_pass *pass, rst_error *error);
void rst_light_memory_free(light_memory *memory);

// A frame of reference for a world with that `up`.
typedef struct compass {
    rst_vec3 right, up, front;
} compass;

// The axis that is nearest to `up`, since a camera that leans does not tilt the room.
rst_vec3 rst_nearest_axis(rst_vec3 up);

// surroundings.c: `turn` is in degrees about `up`
compass rst_compass(rst_vec3 up, double turn);
rst_vec3 rst_compass_direction(compass axes, rst_vec3 local);
void rst_set_environment(surroundings *around, const rst_environment *map, compass axes,
                         double brightness);
void rst_add_ambient(surroundings *around, const float level[3], const float tilt[3],
                     const float up[3]);

// staging.c: adds the floor, ambient occlusion and automatic exposure, once the lights are set up
bool rst_stage_scene(struct frame_state *frame, rst_renderer *renderer,
                     const struct render_pass *pass, const rst_look_params *look, rst_error *error);

// lobe_table.c
void rst_fill_lobe_table(uint32_t *table);

#endif
