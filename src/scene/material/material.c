// Materials: checked once, and kept with their colours in linear light, as shading needs them.
#include "scene/material/material.h"

#include "base/error.h"
#include "base/exact_math.h"
#include "base/memory.h"
#include "base/reserved.h"
#include "platform/float_state.h"
#include "scene/scene.h"
#include "scene/texture/texture.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool color_is_finite(rst_color color) {
    return isfinite(color.r) && isfinite(color.g) && isfinite(color.b);
}

static bool map_is_finite(const rst_map *map) {
    return isfinite(map->scale[0]) && isfinite(map->scale[1]) && isfinite(map->offset[0]) &&
           isfinite(map->offset[1]) && isfinite(map->shear[0]) && isfinite(map->shear[1]) &&
           isfinite(map->strength);
}

static bool map_is_known(const rst_map *map) {
    return map->uv_set <= 1 && map->wrap[0] <= RST_WRAP_MIRROR && map->wrap[1] <= RST_WRAP_MIRROR &&
           map->filter <= RST_FILTER_ANISOTROPIC && map->channel <= RST_CHANNEL_ALPHA;
}

static float share(float value) {
    return value < 0 ? 0 : value > 1 ? 1 : value;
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
    rst_map *maps[] = {&params->diffuse_map,     &params->specular_map,  &params->emission_map,
                       &params->shininess_map,   &params->opacity_map,   &params->normal_map,
                       &params->metallic_map,    &params->roughness_map, &params->occlusion_map,
                       &params->transmission_map};
    bool finite = color_is_finite(params->diffuse) && color_is_finite(params->specular) &&
                  color_is_finite(params->emission) &&
                  isfinite((double)params->shininess + params->transparency + params->metallic +
                           params->roughness + params->emission_strength + params->transmission +
                           params->alpha_cutoff);
    bool known = (unsigned)params->model <= RST_MATERIAL_SPECULAR_GLOSSINESS &&
                 (unsigned)params->alpha_mode <= RST_ALPHA_BLEND;
    if (!CHECK_RESERVED(rst_material_params, params, error))
        return false;
    for (size_t i = 0; i < COUNT_OF(maps); i++) {
        if (!CHECK_RESERVED(rst_map, maps[i], error))
            return false;
        finite = finite && map_is_finite(maps[i]);
        known = known && map_is_known(maps[i]);
        fill_map_defaults(maps[i]);
    }
    if (!params->name)
        params->name = "";
    if (!finite || !known)
        return rst_fail(error, RST_ERROR_ARGUMENT, "material \"%s\" has a value that is not %s",
                        params->name, finite ? "among its choices" : "finite");
    params->alpha_cutoff = params->alpha_cutoff > 0 ? params->alpha_cutoff : 0.5F;
    params->emission_strength = params->emission_strength > 0 ? params->emission_strength : 1;
    params->transparency = share(params->transparency);
    params->metallic = share(params->metallic);
    params->roughness = share(params->roughness);
    params->transmission = share(params->transmission);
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

// A Phong lobe of exponent n is as wide as a GGX lobe of roughness r where n = 2 / r^4 - 2 (Walter
// et al., 2007). Its peak is then that of the GGX lobe, within what looks well without tone
// mapping.
static void convert_to_phong(rst_material *material) {
    const rst_material_params *params = &material->params;
    bool glossiness = params->model == RST_MATERIAL_SPECULAR_GLOSSINESS;
    float roughness = glossiness ? 1 - share(params->shininess) : params->roughness;
    float metallic = params->metallic_map.texture ? 0 : params->metallic;
    roughness *= params->roughness_map.texture ? 0.5F : 1;
    float width = roughness * roughness * roughness * roughness + 1e-3F;
    material->shininess = 2 / width - 2;
    for (int i = 0; i < 3; i++) {
        float head_on =
            glossiness ? material->specular[i] : 0.04F + (material->diffuse[i] - 0.04F) * metallic;
        material->specular[i] = 0.6F * share(head_on / (2.4F * width));
    }
}

// One channel's mean, from 0 to 1. A cut-out's last mip level has more than one texel.
static float mean_of(const rst_texture *texture, int channel) {
    if (!texture)
        return 1;
    const uint32_t *texels = texture->texels + texture->level_start[texture->levels - 1];
    int size = texture->level_size[texture->levels - 1], width = size & 0xffff, height = size >> 16;
    uint32_t sum = 0;
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            sum += texels[texel_index(x, y, height)] >> 8 * channel & 0xff;
    return (float)sum / (float)(255 * width * height);
}

static void find_means(rst_material *material) {
    const rst_material_params *params = &material->params;
    const rst_texture *colors = params->diffuse_map.texture, *mask = params->opacity_map.texture;
    for (int i = 0; i < 3; i++)
        material->albedo += material->diffuse[i] * (float)rst_srgb_to_linear(mean_of(colors, i)) *
                            (i == 1 ? 0.5F : 0.25F);
    float alpha = mask ? mean_of(mask, mask->has_alpha ? 3 : 1) : mean_of(colors, 3);
    material->solidity =
        (params->alpha_mode == RST_ALPHA_OPAQUE ? 1 : alpha * (1 - params->transparency)) *
        (1 - params->transmission);
}

static void convert(rst_material *material) {
    const rst_material_params *params = &material->params;
    const float brightest = 1e10F;
    for (int i = 0; i < 3; i++) {
        float light = material->emission[i] * params->emission_strength;
        material->emission[i] = light < brightest ? light : brightest;
    }
    rst_color specular = params->specular;
    material->shininess = params->shininess;
    material->roughness = sqrtf(sqrtf(2 / (params->shininess > 1 ? params->shininess + 2 : 3)));
    material->gloss = specular.r + specular.g + specular.b;
    if (!has_phong_highlight(params))
        convert_to_phong(material);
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
    decode_color(params->specular, material->reflectance);
    convert(material);
    find_means(material);
    return material;
}

void rst_material_destroy(rst_material *material) {
    free((char *)material->params.name);
    free(material);
}

const rst_material *rst_scene_add_material(rst_scene *scene, const rst_material_params *params,
                                           rst_error *error) {
    STANDARD_FLOATS;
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
