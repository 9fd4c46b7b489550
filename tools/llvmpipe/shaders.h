// Rastrum's shading in GLSL, compiled for each set of features so that none is paid for in vain.
#ifndef LLVMPIPE_SHADERS_H
#define LLVMPIPE_SHADERS_H

#include <rastrum/base.h>

#include <GLES3/gl3.h>

// A map's number is also its texture unit and its index in the shader's arrays.
enum { MAP_DIFFUSE, MAP_OPACITY, MAP_SPECULAR, MAP_SHININESS, MAP_EMISSION, MAP_NORMAL, MAP_COUNT };

// The bits below these say which maps are used: 1 << MAP_DIFFUSE and so on.
enum {
    FEATURE_LIT = 1 << MAP_COUNT,
    FEATURE_HIGHLIGHT = FEATURE_LIT << 1,
    FEATURE_COLORS = FEATURE_LIT << 2,
    FEATURE_CUT_OUT = FEATURE_LIT << 3,
    FEATURE_BLEND = FEATURE_LIT << 4,
    FEATURE_OPACITY_IN_GREEN = FEATURE_LIT << 5,
    FEATURE_MOVED_MAPS = FEATURE_LIT << 6, // some map has a scale or an offset
    FEATURE_SETS = FEATURE_LIT << 7,
};

// Positions count from the batches' origin, and colours are linear.
typedef struct frame_uniforms {
    float to_clip[4][4]; // column by column
    float eye[4];        // with w = 0, the direction toward it
    float sun[4];        // the direction toward it, and the ambient level
} frame_uniforms;

typedef struct surface_uniforms {
    float diffuse[4];                  // and opacity
    float specular[4];                 // and shininess
    float emission[4];                 // and the normal map's strength
    float map_placement[MAP_COUNT][4]; // scale and offset
} surface_uniforms;

// Where the shaders expect uniform buffers of those two.
enum { BINDING_FRAME, BINDING_SURFACE };

// Returns 0 on failure.
GLuint compile_program(unsigned features, rst_error *error);

#endif
