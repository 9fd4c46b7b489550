#include "pipeline/shade/surface.h"

#include "pipeline/frame.h"
#include "scene/texture/texture.h"

// What has no material is matte under Phong shading, and satin under physically based shading.
#define UNNAMED(grey) \
    { .diffuse = {grey, grey, grey}, .roughness = 0.5F, .gloss = 1 }
static const rst_material GREY = UNNAMED(0.60382736F), WHITE = UNNAMED(1); // sRGB 0.8 and 1
static const rst_material SLATE = {.diffuse = {0.12F, 0.18F, 0.28F}, .roughness = 0.5F, .gloss = 1};

static const rst_map *map_if(bool wanted, const rst_map *map) {
    return wanted && map->texture ? map : NULL;
}

static bool is_bright(const float color[3]) {
    return color[0] > 0 || color[1] > 0 || color[2] > 0;
}

static void choose_alpha_map(surface *made) {
    const rst_material_params *material = &made->material->params;
    const rst_map *own = map_if(true, &material->opacity_map);
    const rst_map *colors = map_if(true, &material->diffuse_map);
    made->alpha_map = own ? own : colors && colors->texture->has_alpha ? colors : NULL;
    made->alpha_in_green =
        own && (own->channel == RST_CHANNEL_DEFAULT ? !own->texture->has_alpha
                                                    : own->channel != RST_CHANNEL_ALPHA);
}

// What the material's alpha does, in a picture that shows materials.
static opacity opacity_by_alpha(surface *made) {
    const rst_material_params *material = &made->material->params;
    const rst_texture *mask = made->alpha_map ? made->alpha_map->texture : NULL;
    float alpha = 1 - material->transparency;
    made->alpha_cutoff = material->alpha_cutoff;
    switch (material->alpha_mode) {
    case RST_ALPHA_OPAQUE:
        return OPAQUE;
    case RST_ALPHA_MASK:
        if (alpha < material->alpha_cutoff)
            return NOT_DRAWN;
        made->alpha_cutoff /= alpha;
        return mask ? CUT_OUT : OPAQUE;
    case RST_ALPHA_BLEND:
        return BLENDED;
    default:
        if (alpha < 1)
            return BLENDED;
        return mask && (made->alpha_in_green ? mask->green_cuts : mask->alpha_cuts) ? CUT_OUT
                                                                                    : OPAQUE;
    }
}

static void choose_opacity(surface *made, const frame_state *frame, int variant, bool textured) {
    const rst_material_params *material = &made->material->params;
    if (textured)
        choose_alpha_map(made);
    made->opacity = opacity_by_alpha(made);
    // Exporters mark much as blended that has nothing to blend, or only the rims of its leaves.
    bool solid = material->transparency == 0 && material->transmission == 0;
    if (made->opacity == BLENDED && solid &&
        (frame->target == TARGET_SHADOW_MAP ||
         (!made->alpha_map && !(variant & WITH_VERTEX_COLORS))))
        made->opacity = made->alpha_map ? CUT_OUT : OPAQUE;
    if (made->opacity == OPAQUE)
        made->alpha_map = NULL;
    if (material->transmission > 0 && made->opacity != NOT_DRAWN)
        made->opacity = BLENDED;

    if (frame->target == TARGET_SHADOW_MAP && variant & ON_LINES_OR_POINTS)
        made->opacity = NOT_DRAWN;
    if (made->opacity == BLENDED && !shows_materials(frame->params.shading)) {
        made->opacity = OPAQUE;
        made->alpha_map = NULL;
    }
}

static void choose_phong_maps(surface *made, bool all, bool per_pixel) {
    const rst_material_params *material = &made->material->params;
    made->shiny = is_bright(made->material->specular);
    made->specular_map = map_if(all && made->shiny, &material->specular_map);
    if (all && made->shiny && per_pixel)
        made->shininess_map = material->roughness_map.texture
                                  ? &material->roughness_map
                                  : map_if(has_phong_highlight(material), &material->shininess_map);
}

static void choose_physical_maps(surface *made, bool all) {
    const rst_material_params *material = &made->material->params;
    bool metallic = material->model == RST_MATERIAL_METALLIC_ROUGHNESS;
    made->physical = made->shiny = true;
    made->metallic_map = map_if(all && metallic && material->metallic > 0, &material->metallic_map);
    made->roughness_map = map_if(all, &material->roughness_map);
    made->transmission_map = map_if(all && material->transmission > 0, &material->transmission_map);
    if (!metallic && !made->roughness_map) {
        made->specular_map = map_if(all && made->material->gloss > 0, &material->specular_map);
        made->shininess_map = map_if(all, &material->shininess_map);
    }
}

static void choose_maps(surface *made, const frame_state *frame, bool has_normals, bool textured) {
    const rst_material_params *material = &made->material->params;
    rst_shading shading = frame->params.shading;
    bool takes_light = is_lit(shading) && material->model != RST_MATERIAL_UNLIT;
    made->lit = has_normals && takes_light;
    made->glows = takes_light && is_bright(made->material->emission);

    bool all = textured && frame->params.maps == RST_MAPS_ALL;
    bool per_pixel = made->lit && shading != RST_SHADING_FLAT && shading != RST_SHADING_GOURAUD;
    made->diffuse_map =
        map_if(textured && (shows_materials(shading) || shading == RST_SHADING_MIP_LEVEL),
               &material->diffuse_map);
    made->emission_map = map_if(all && made->glows, &material->emission_map);
    made->normal_map =
        map_if(all && (per_pixel || shading == RST_SHADING_NORMALS), &material->normal_map);
    if (!made->lit)
        return;
    if (shading == RST_SHADING_PBR)
        choose_physical_maps(made, all);
    else
        choose_phong_maps(made, all, per_pixel);
    const lighting *lights = &frame->lights;
    made->occlusion_map = map_if(all && lights->around.any, &material->occlusion_map);
    made->occluded = lights->occlusion && lights->around.any;
    made->surrounded = made->occlusion_map || made->occluded || lights->around.map;
}

// Returns how many sets of UVs the maps read. That of the alpha map comes first, for the cut-outs.
static int choose_uv_sets(surface *made) {
    const rst_map *maps[] = {made->alpha_map,       made->diffuse_map,  made->normal_map,
                             made->roughness_map,   made->metallic_map, made->specular_map,
                             made->shininess_map,   made->emission_map, made->occlusion_map,
                             made->transmission_map};
    int count = 0;
    for (size_t i = 0; i < COUNT_OF(maps); i++) {
        if (maps[i] && !count)
            made->uv_set = maps[i]->uv_set;
        if (maps[i] && count < 2)
            count = maps[i]->uv_set == made->uv_set ? 1 : 2;
    }
    return count;
}

static int take_slots(slot_layout *layout, bool wanted, int count) {
    if (!wanted)
        return NO_SLOT;
    layout->count = layout->count + count;
    return layout->count - count;
}

// A shadow map or a pick reads nothing but the UVs of cut-outs, which therefore come first.
static void choose_slots(surface *made, const frame_state *frame, int variant) {
    rst_shading shading = frame->params.shading;
    int uv_sets = choose_uv_sets(made);
    bool triangles = !(variant & ON_LINES_OR_POINTS);
    bool shaded = frame->target == TARGET_IMAGE, lit = shaded && made->lit;
    bool at_vertices = shading == RST_SHADING_FLAT || shading == RST_SHADING_GOURAUD;
    bool inspected = shaded && !shows_materials(shading);
    bool shows_depth = shading == RST_SHADING_DEPTH || shading == RST_SHADING_WINDOW_DEPTH;
    bool tinted = shading == RST_SHADING_PARTS || shading == RST_SHADING_BACK_FACES;
    bool lit_here = lit && !at_vertices;
    bool uses_normal = lit_here || made->surrounded || inspected || frame->params.outputs.normals;

    slot_layout *layout = &made->layout;
    made->uv = take_slots(layout, uv_sets || shading == RST_SHADING_UVS, 2);
    made->other_uv = take_slots(layout, shaded && uv_sets > 1, 2);
    made->color = take_slots(layout, shaded && variant & WITH_VERTEX_COLORS, 4);
    made->position = take_slots(layout,
                                (lit_here && frame->lights.has_positional) || made->occluded ||
                                    made->shapeless || shows_depth,
                                3);
    made->shadow = take_slots(layout, lit && triangles && frame->shadows, 3);
    made->vertex_light =
        take_slots(layout, lit && shading == RST_SHADING_GOURAUD, VERTEX_LIGHT_SLOTS);
    layout->corrected = layout->count;
    made->normal = take_slots(layout, (triangles || variant & WITH_DIRECTIONS) && uses_normal, 3);
    made->edges = take_slots(layout, lit && triangles && shading == RST_SHADING_EDGES, 3);
    layout->varying = layout->count;
    made->tangent = take_slots(layout, made->normal != NO_SLOT && made->normal_map, 4);
    made->own_tangents = made->tangent != NO_SLOT && variant & WITH_DIRECTIONS;
    layout->varying += made->own_tangents ? 3 : 0;
    made->other_slopes = take_slots(layout, made->other_uv != NO_SLOT, 4);
    made->bending = take_slots(layout, lit && triangles && made->physical, 1);
    if (lit && shading == RST_SHADING_FLAT)
        made->vertex_light = take_slots(layout, true, VERTEX_LIGHT_SLOTS);
    made->tint = take_slots(layout, tinted, 3);
    layout->derivatives = made->uv;
    layout->pixel_position = (lit_here && made->shiny) || inspected;
}

// A few points among other things are markers, and keep their colour. glTF asks for its own to be
// unlit, and a cloud's colours show its shape by themselves.
static bool lacks_shape(const surface *made, const frame_state *frame, int variant) {
    const uint64_t *counts = frame->scene->counts;
    bool cloud = counts[RST_POINTS] > 100 + 4 * (counts[RST_TRIANGLES] + counts[RST_LINES]);
    return cloud && is_lit(frame->params.shading) && !frame->lights.flat_points && !made->lit &&
           !made->glows && made->material->params.model == RST_MATERIAL_PHONG &&
           (frame->lights.occlusion || !(variant & WITH_VERTEX_COLORS));
}

void rst_surface_set_up(surface *made, const rst_material *material, int variant,
                        const frame_state *frame) {
    rst_shading shading = frame->params.shading;
    if ((variant & ON_LINES && !frame->scene->counts[RST_LINES]) ||
        (variant & ON_POINTS && !frame->scene->counts[RST_POINTS])) {
        made->opacity = NOT_DRAWN; // nothing has this surface
        return;
    }
    if (frame->lights.no_vertex_colors)
        variant &= ~WITH_VERTEX_COLORS;
    if (shading == RST_SHADING_WIREFRAME)
        variant = (variant & WITH_VERTEX_COLORS) | ON_LINES;
    bool triangles = !(variant & ON_LINES_OR_POINTS);
    bool textured =
        triangles && frame->params.maps != RST_MAPS_NONE && shading != RST_SHADING_OVERDRAW;
    *made = (surface){.material = material                       ? material
                                  : variant & WITH_VERTEX_COLORS ? &WHITE
                                                                 : &GREY};
    choose_opacity(made, frame, variant, textured);
    choose_maps(made, frame, triangles || variant & WITH_DIRECTIONS, textured);
    made->shapeless = variant & ON_POINTS && lacks_shape(made, frame, variant);
    // Flat grey strokes would be lost against the studio's backdrop.
    if (made->material == &GREY && !triangles && !made->lit && !made->shapeless &&
        frame->params.background == RST_BACKGROUND_STUDIO)
        made->material = &SLATE;
    choose_slots(made, frame, variant);
    bool has_only_uvs = made->layout.corrected == 2;
    made->centroid = !(has_only_uvs && made->diffuse_map && made->diffuse_map->texture->literal);
}
