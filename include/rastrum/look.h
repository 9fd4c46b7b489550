// How a frame is lit and toned, beyond its lights.
#ifndef RASTRUM_LOOK_H
#define RASTRUM_LOOK_H

#include <rastrum/light.h>

// Light from all around. It never changes, so any number of renderers may share one.
typedef struct rst_environment rst_environment;

// From an equirectangular picture: linear red, green and blue for each pixel, row by row from the
// top. The direction d is at column atan2(d.z, d.x) / 360 + 0.5 and row acos(d.y) / 180, as shares
// of the width and the height.
RST_API rst_environment *rst_environment_create(const float *pixels, int width, int height,
                                                rst_error *error);

// The same from a Radiance .hdr file.
RST_API rst_environment *rst_environment_load(const char *path, rst_error *error);
RST_API void rst_environment_destroy(rst_environment **environment);

// What lights a frame that has no `environment`, beside its own and its scene's lights.
typedef enum rst_surroundings RST_OPEN_ENUM {
    RST_SURROUNDINGS_PLAIN, // ambient light, and the default lights where there are no others
    RST_SURROUNDINGS_NONE,
    // These are environments. Each has a sun, which shines where there are no other lights.
    RST_SURROUNDINGS_STUDIO,
    RST_SURROUNDINGS_SKY,
} rst_surroundings;

typedef enum rst_tone_map RST_OPEN_ENUM {
    RST_TONE_MAP_NONE,    // light above 1 is clipped
    RST_TONE_MAP_NEUTRAL, // Khronos's PBR Neutral: true colours, and soft highlights
    RST_TONE_MAP_FILMIC,  // more contrast
} rst_tone_map;

// A floor under the scene, which shows only as the shadows on it. Outputs and picks ignore it.
typedef enum rst_floor RST_OPEN_ENUM { RST_FLOOR_NONE, RST_FLOOR_SHADOW, RST_FLOOR_GRID } rst_floor;

// Zeroed, it is the plain look.
typedef struct rst_look_params {
    const rst_environment *environment;
    rst_surroundings surroundings;
    float environment_turn;      // in degrees, counter-clockwise about its y
    float environment_intensity; // default 1

    rst_tone_map tone_map;
    float exposure; // in stops: each doubles the light

    rst_floor floor;
    float occlusion_radius;   // how far off things still darken; default: to suit the scene
    bool environment_upright; // its y turns to the camera's `up`, as a built-in one's always does
    bool ambient_occlusion;
    bool auto_exposure; // adds the stops that suit the scene, whatever the camera sees
    bool no_scene_lights, no_vertex_colors;
    bool flat_points; // a cloud of points without normals is not shaded to show its shape
    uint64_t reserved[12];
} rst_look_params;
#define rst_look_params(...) (&(rst_look_params){__VA_ARGS__})

// The studio look, to be drawn with RST_SHADING_PBR, RST_BACKGROUND_STUDIO, and shadows from a sun
// of that angle.
#define RST_STUDIO_SUN_ANGLE 6
RST_API rst_look_params rst_studio_look(void);

#endif
