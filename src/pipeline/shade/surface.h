// A surface is a material as one frame draws it: which maps it reads, and which attributes must
// be interpolated for that. No pixel pays for what its surface lacks.
#ifndef PIPELINE_SURFACE_H
#define PIPELINE_SURFACE_H

#include "mesh/mesh.h"
#include "scene/material/material.h"

#include <rastrum/render.h>

enum { NO_SLOT = -1, MAX_SLOTS = 32 };

// Each interpolated number has a slot. Slots below `corrected` are perspective-correct. Those from
// there to `varying` are not divided by 1/w, which suits directions and distances on the screen.
// The rest, up to `count`, are constant over a triangle.
typedef struct slot_layout {
    int corrected, varying, count;
    int derivatives; // the first of two slots whose screen derivatives are wanted
    bool pixel_position;
} slot_layout;

// Within the slots of light from the vertices: the sums of all lamps but the sun, and the sun's
// terms.
enum {
    DIFFUSE_SUM = 0,
    SPECULAR_SUM = 3,
    SUN_DIFFUSE = 6,
    SUN_SPECULAR = 7,
    VERTEX_LIGHT_SLOTS = 8
};

// In the order that a tile draws them.
typedef enum opacity { OPAQUE, CUT_OUT, BLENDED, NOT_DRAWN } opacity;

typedef struct surface {
    const rst_material *material;
    const rst_map *diffuse_map, *specular_map, *emission_map, *shininess_map, *normal_map;
    const rst_map *metallic_map, *roughness_map, *occlusion_map, *transmission_map;
    const rst_map *alpha_map; // where opacity is read from
    bool alpha_in_green;
    float alpha_cutoff; // a cut-out shows where its alpha map has at least so much
    opacity opacity;
    bool lit, shiny, glows;
    bool physical;     // lit with the metallic-roughness model
    bool surrounded;   // its light from all around is more than plain ambient light
    bool occluded;     // by the frame's ambient occlusion
    bool shapeless;    // points that would be lit, if they had normals
    bool own_tangents; // from its mesh
    bool centroid;     // a partly covered pixel is shaded at a covered sample, not at its centre
    uint8_t uv_set;    // the one in `uv`

    slot_layout layout;
    // The first slot of each attribute, or NO_SLOT.
    int uv;           // 2
    int other_uv;     // 2: the set that is not in `uv`
    int other_slopes; // 4: how those change with u, and then with v
    int color;        // 4
    int position;     // 3
    int shadow;       // 3: the position in the shadow map
    int vertex_light; // VERTEX_LIGHT_SLOTS
    int normal;       // 3, turned toward the viewer's side
    int edges;        // 3: the distance to each edge, in pixels
    int tangent;      // 4: dP/du, and the sign of the bitangent
    int bending;      // 1: how far the normal turns in half a pixel
    int tint;         // 3: a colour for the whole triangle
} surface;

// A material has a surface for each combination of these.
// Directions are tangents on triangles, and normals on lines and points.
enum {
    WITH_VERTEX_COLORS = 1,
    WITH_DIRECTIONS = 2,
    ON_LINES = 4,
    ON_POINTS = 8,
    ON_LINES_OR_POINTS = ON_LINES | ON_POINTS,
    SURFACE_VARIANTS = 12,
};

static inline uint32_t variant_of(const cluster *part) {
    if (part->primitive == RST_TRIANGLES)
        return (part->color ? WITH_VERTEX_COLORS : 0) + (part->tangent ? WITH_DIRECTIONS : 0);
    return (part->color ? WITH_VERTEX_COLORS : 0) + (part->normal ? WITH_DIRECTIONS : 0) +
           (part->primitive == RST_LINES ? ON_LINES : ON_POINTS);
}

struct frame_state;

// `material` may be NULL.
void rst_surface_set_up(surface *made, const rst_material *material, int variant,
                        const struct frame_state *frame);

#endif
