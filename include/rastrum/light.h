// Colours and lights.
#ifndef RASTRUM_LIGHT_H
#define RASTRUM_LIGHT_H

#include <rastrum/geometry.h>

// An sRGB colour from 0 to 1, as files and colour pickers give it.
typedef struct rst_color {
    float r, g, b;
} rst_color;

typedef enum rst_light_kind RST_OPEN_ENUM {
    RST_LIGHT_DIRECTIONAL,
    RST_LIGHT_POINT,
    RST_LIGHT_SPOT,
} rst_light_kind;

// A light adds intensity * color * max(N.L, 0), in linear space. The first directional light is
// the sun, which casts shadows in a frame that has them. Lines and points have none.
typedef struct rst_light {
    rst_light_kind kind;
    rst_color color;
    double intensity;
    rst_vec3 direction; // the way the light travels: directional and spot lights
    rst_vec3 position;  // point and spot lights
    // Point and spot lights fall off as 1 / (1 + (distance / range)^2); at 0 they do not.
    double range;
    // A spot light is full within `inner_angle` of its direction and dark beyond `outer_angle`.
    double inner_angle, outer_angle;
    // glTF's units and falloff. The intensity is in lux or candela, and a white surface that faces
    // pi lux is white. Point and spot lights fall off as 1 / distance^2, and fade out at `range`.
    bool physical;
    bool casts_shadows; // for up to eight point and spot lights, whatever the sun does
    uint64_t reserved[3];
} rst_light;

// Light from all around: `sky` on what faces up, `ground` on what faces down, a mix in between.
typedef struct rst_ambient {
    rst_color sky, ground;
    double intensity;
    uint64_t reserved[2];
} rst_ambient;

#endif
