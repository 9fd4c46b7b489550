// A shadow map: the scene's depth as a light sees it, with what makes reading it quick and soft.
#ifndef PIPELINE_SHADOW_MAP_H
#define PIPELINE_SHADOW_MAP_H

#include <rastrum/geometry.h>

enum {
    SHADOW_BORDER = 4, // empty texels around the casters, which a point beside the map reads
    SHADOW_CELL = 8,   // texels along a side of what one range is for
    DEPTH_STEPS = 65535,
    MAX_SHADOWED_LAMPS = 8,
    CUBE_FACES = 6,
};

// Depths cannot be averaged, so a coarse texel keeps two layers: the mean depth of the nearer
// things in it, the share that they cover, and the mean depth of the rest. From the top of a word,
// those take 12, 12 and 7 bits: front, back and share.
enum {
    LAYER_DEPTH_SHIFT = 4, // from a map's depth to a layer's
    FRONT_SHIFT = 19,
    BACK_SHIFT = 7,
    WHOLE_SHARE = 127,
    LAYER_TEXEL = 4,  // the map's texels along a side of one of the finest level
    LAYER_BORDER = 3, // more texels on each side of a level, for a blur to spread into
    MAX_LAYER_LEVELS = 8,
};

// Levels of those, each half as wide as the last.
typedef struct layer_levels {
    uint32_t *texels; // NULL where there are none
    int32_t start[MAX_LAYER_LEVELS], width[MAX_LAYER_LEVELS], height[MAX_LAYER_LEVELS];
    int count;
} layer_levels;

typedef struct shadow_map {
    uint16_t *depths;  // 0 is the farthest
    int width, height; // 0 where nothing casts a shadow
    // For each cell, the least depth in it and the eight around it, and in the upper half the
    // greatest.
    uint32_t *ranges;
    int cell_columns;

    // The sun's
    rst_mat4 from_world; // to texels, and to depths
    double texel_size;   // in the world
    float steps_per_texel;
    float spread;       // a penumbra's radius in texels, for each step from caster to shadow
    layer_levels soft;  // where that is not 0
    layer_levels glass; // one level, with the nearest pane and its opacity as the front layer
    // A coarser map of more of the scene, and the scale and offset from this one's texels to its.
    const struct shadow_map *wider;
    float to_wider[3];

    float
        reach; // a lamp's: the distance along the view axis at depth 0, which is 0 at the greatest
} shadow_map;

// A face of a lamp's cube sees a little more than a right angle: this is the tangent of half of it.
#define CUBE_FACE_TANGENT 1.25
#define LAMP_NEAR_SHARE 0x1p-12F // of its reach, where its near plane is

// A point or spot light that casts shadows. Its faces look along +X, -X, +Y and so on, with the
// next two axes as the map's x and y.
typedef struct lamp_shadow {
    int lamp;                            // among the frame's lights
    float texel_angle;                   // a texel's width at distance 1
    const shadow_map *faces[CUBE_FACES]; // NULL for those that it does not shine through
} lamp_shadow;

#endif
