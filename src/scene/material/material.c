// Materials: checked once, and kept with their colours in linear light, as shading needs them.
#include "scene/material/material.h"

#include "base/error.h"
#include "base/exact_math.h"
#include "base/memory.h"
#include "scene/scene.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool color_is_finite(rst_color color) {
    return isfinite(color.r) && isfinite(color.g) && isfinite(color.b);
}

static bool map_is_finite(const rst_map *map) {
    return isfinite(map->scale[0]) && isfinite(map->scale[1]) && isfinite(map->offset[0]) &&
           isfinite(map->offset[1]) && isfinite(map->strength);
}

static void fill_map_defaults(rst_map *map) {
    if (map->scale[0] == 0 && map->scale[1] == 0 && map->shear[0] == 0 && map->shear[1] == 0)
        map->scale[0] = map->scale[1] = 1;
    if (map->strength == 0)
        map->strength = 1;
    for (int axis = 0; axis < 2; axis++)
        if (map->wrap[axis] == RST_WRAP_DEFAULT)
            map->wrap[axis] = map->clamp ? RST_WRAP_CLAMP : RST_WRAP_REPEAT;
}

// Fills in the defaults, and refuses what would carry NaN or infinity into the shading.
static bool complete(rst_material_params *params, rst_error *error) {
    rst_map *maps[] = {&params->diffuse_map,   &params->specular_map,  &params->emission_map,
                       &params->shininess_map, &params->opacity_map,   &params->normal_map,
                       &params->metallic_map,  &params->roughness_map, &params->occlusion_map};
    bool finite = color_is_finite(params->diffuse) && color_is_finite(params->specular) &&
                  color_is_finite(params->emission) && isfinite(params->shininess) &&
                  isfinite(params->transparency);
    for (size_t i = 0; i < COUNT_OF(maps); i++) {
        finite = finite && map_is_finite(maps[i]);
        fill_map_defaults(maps[i]);
    }
    if (params->alpha_cutoff == 0)
        params->alpha_cutoff = 0.5F;
    if (!params->name)
        params->name = "";
    if (!finite)
        return rst_fail(error, RST_ERROR_ARGUMENT, "material \"%s\" has a value that is not finite",
                        params->name);
    params->transparency = params->transparency < 0   ? 0
                           : params->transparency > 1 ? 1
                                                      : params->transparency;
    return true;
}

// Colours above 1 are allowed, for strong emission, up to where sums of them stay finite.
static void decode_color(rst_color color, float linear[3]) {
    const double brightest = 1e4;
    const double encoded[3] = {color.r, color.g, color.b};
    for (int i = 0; i < 3; i++) {
        double level = encoded[i] < brightest ? encoded[i] : brightest;
        linear[i] = level > 0 ? (float)rst_srgb_to_linear(level) : 0;
    }
}

// NULL when memory runs out.
static rst_material *create(const rst_material_params *params, size_t index) {
    rst_material *material = malloc(sizeof *material);
    if (!material)
        return NULL;
    *material = (rst_material){.params = *params, .index = (uint32_t)index};
    material->params.name = strdup(params->name);
    if (!material->params.name) {
        free(material);
        return NULL;
    }
    decode_color(params->diffuse, material->diffuse);
    decode_color(params->specular, material->specular);
    decode_color(params->emission, material->emission);
    return material;
}

void rst_material_destroy(rst_material *material) {
    free((char *)material->params.name);
    free(material);
}

const rst_material *rst_scene_add_material(rst_scene *scene, const rst_material_params *params,
                                           rst_error *error) {
    rst_material_params completed = params ? *params : (rst_material_params){0};
    if (!complete(&completed, error) || !rst_layout_reserve(scene, error))
        return NULL;
    rst_material *material = create(&completed, scene->lists[SCENE_MATERIAL].count);
    return rst_scene_append(scene, SCENE_MATERIAL, material, error) ? material : NULL;
}

const rst_material_params *rst_material_describe(const rst_material *material) {
    return &material->params;
}

const rst_material *rst_scene_material(const rst_scene *scene, size_t index) {
    return scene_item_at(scene, SCENE_MATERIAL, index);
}

bool rst_scene_owns_material(const rst_scene *scene, const rst_material *material) {
    return !material || rst_scene_material(scene, material->index) == material;
}
