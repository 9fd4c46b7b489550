// What a picture is meant to be, where its format does not say.
#ifndef SCENE_SURVEY_H
#define SCENE_SURVEY_H

#include "scene/texture/plane.h"

#include <rastrum/mesh.h>

typedef enum opacity_kind {
    OPACITY_SOLID,
    OPACITY_CUT_OUT, // solid or clear, but for edges and thin things
    OPACITY_VEIL,    // half clear over whole areas, as glass or smoke is
} opacity_kind;

// Of the byte at `shift`.
opacity_kind rst_survey_opacity(const texel_plane *plane, int shift);

bool rst_has_alpha(const texel_plane *plane);
bool rst_is_solid_where_weighed(const texel_plane *plane); // nearly everywhere
bool rst_is_pixel_art(const texel_plane *plane);

// The two functions below give a plane its `weights`, to be released with free(). They return false
// when memory runs out.

// Lets colours count as far as they show: by the byte at `shift` in `mask`, which may be the plane
// itself or of another size. With `cuts`, what is under a half does not show at all.
bool rst_weigh_by_opacity(texel_plane *plane, const texel_plane *mask, int shift, bool cuts);

// Triangles of a mesh that has UVs, as a list. No range in it is empty.
typedef struct triangle_range {
    const rst_mesh_params *mesh;
    size_t first, end;
    const struct triangle_range *next;
} triangle_range;

// atlas.c: where these triangles use patches of the picture, and a plain fill lies between the
// patches, gives that fill no weight. Any other plane is left without weights.
bool rst_weigh_atlas(texel_plane *plane, const triangle_range *users);

#endif
