#include "pipeline/shade/surface.h"

#include "pipeline/frame.h"
#include "scene/texture/texture.h"

static const rst_material GREY = {.diffuse = {0.60382736F, 0.60382736F, 0.60382736F}}; // sRGB 0.8
static const rst_material WHITE = {.diffuse = {1, 1, 1}};

static const rst_map *map_if(bool wanted, const rst_map *map) {
    return wanted && map->texture ? map : NULL;
}

static bool is_bright(const float color[3]) {
    return color[0] > 0 || color[1] > 0 || color[2] > 0;
}

static void choose_opacity(surface *made, const frame_state *frame, bool triangles, bool textured) {
    const rst_material_params *material = &made->material->params;
    made->alpha_map = map_if(textured, &material->opacity_map);
    made->alpha_in_green = made->alpha_map && !made->alpha_map->texture->has_alpha;
    if (!made->alpha_map && map_if(textured, &material->diffuse_map) &&
        material->diffuse_map.texture->has_alpha)
        made->alpha_map = &material->diffuse_map;

    const rst_texture *mask = made->alpha_map ? made->alpha_map->texture : NULL;
    made->alpha_cutoff = material->alpha_cutoff;
    bool blends = material->transparency > 0;
    if (frame->target == TARGET_SHADOW_MAP && (blends || !triangles))
        made->opacity = NOT_DRAWN;
    else if (blends)
        made->opacity = shows_materials(frame->params.shading) ? BLENDED : OPAQUE;
    else if (mask && (made->alpha_in_green ? mask->green_cuts : mask->alpha_cuts))
        made->opacity = CUT_OUT;
    if (made->opacity == OPAQUE)
        made->alpha_map = NULL;
}

static void choose_maps(surface *made, const frame_state *frame, bool triangles, bool textured) {
    const rst_material_params *material = &made->material->params;
    rst_shading shading = frame->params.shading;
    made->lit = triangles && is_lit(shading);
    made->shiny = made->lit && is_bright(made->material->specular);
    made->glows = is_lit(shading) && is_bright(made->material->emission);

    bool all = textured && frame->params.maps == RST_MAPS_ALL;
    bool per_pixel =
        is_lit(shading) && shading != RST_SHADING_FLAT && shading != RST_SHADING_GOURAUD;
    made->diffuse_map =
        map_if(textured && (shows_materials(shading) || shading == RST_SHADING_MIP_LEVEL),
               &material->diffuse_map);
    made->specular_map = map_if(all && made->shiny, &material->specular_map);
    made->emission_map = map_if(all && made->glows, &material->emission_map);
    made->shininess_map = map_if(all && made->shiny && per_pixel, &material->shininess_map);
    made->normal_map =
        map_if(all && (per_pixel || shading == RST_SHADING_NORMALS), &material->normal_map);
}

static int take_slots(slot_layout *layout, bool wanted, int count) {
    if (!wanted)
        return NO_SLOT;
    layout->count = layout->count + count;
    return layout->count - count;
}

// A shadow map or a pick reads nothing but the UVs of cut-outs, which therefore come first.
static void choose_slots(surface *made, const frame_state *frame, bool triangles, bool colored) {
    rst_shading shading = frame->params.shading;
    bool mapped = made->diffuse_map || made->specular_map || made->emission_map ||
                  made->shininess_map || made->normal_map || made->alpha_map;
    bool shaded = frame->target == TARGET_IMAGE, lit = shaded && made->lit;
    bool at_vertices = shading == RST_SHADING_FLAT || shading == RST_SHADING_GOURAUD;
    bool inspected = shaded && !shows_materials(shading);
    bool shows_depth = shading == RST_SHADING_DEPTH || shading == RST_SHADING_WINDOW_DEPTH;
    bool tinted = shading == RST_SHADING_PARTS || shading == RST_SHADING_BACK_FACES;
    bool lit_here = lit && !at_vertices;

    slot_layout *layout = &made->layout;
    made->uv = take_slots(layout, mapped || shading == RST_SHADING_UVS, 2);
    made->color = take_slots(layout, shaded && colored, 4);
    made->position =
        take_slots(layout, (lit_here && frame->lights.has_positional) || shows_depth, 3);
    made->shadow = take_slots(layout, lit && frame->shadows, 3);
    made->vertex_light = take_slots(layout, lit && at_vertices, VERTEX_LIGHT_SLOTS);
    layout->corrected = layout->count;
    made->normal = take_slots(
        layout, triangles && (lit_here || inspected || frame->params.outputs.normals), 3);
    made->edges = take_slots(layout, lit && shading == RST_SHADING_EDGES, 3);
    layout->varying = layout->count;
    made->tangent = take_slots(layout, made->normal != NO_SLOT && made->normal_map, 4);
    made->tint = take_slots(layout, tinted, 3);
    layout->at_centroid =
        frame->params.samples > 1 && (made->color != NO_SLOT || made->shadow != NO_SLOT);
    layout->derivatives = made->uv;
    layout->pixel_position = (lit_here && made->shiny) || inspected;
}

void rst_surface_set_up(surface *made, const rst_material *material, int variant,
                        const frame_state *frame) {
    rst_shading shading = frame->params.shading;
    bool colored = variant & WITH_VERTEX_COLORS;
    bool triangles = !(variant & ON_LINES_OR_POINTS) && shading != RST_SHADING_WIREFRAME;
    bool textured =
        triangles && frame->params.maps != RST_MAPS_NONE && shading != RST_SHADING_OVERDRAW;
    *made = (surface){.material = material ? material : colored ? &WHITE : &GREY};
    choose_opacity(made, frame, triangles, textured);
    choose_maps(made, frame, triangles, textured);
    choose_slots(made, frame, triangles, colored);
}
