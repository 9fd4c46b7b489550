// From what an MTL file says to what its author meant, which exporters often write differently.
#include "formats/mtl/mtl.h"

#include "base/exact_math.h"
#include "formats/mending/mendings.h"

#include <math.h>

static const float DEFAULT_GREY = 0.8F, DEFAULT_SHININESS = 100, ASSIMP_GREY = 0.6F;

// Blender writes 1000 (1 - roughness)^2 as Ns. Its default highlight has an Ns just over this.
static const float BLENDER_SHININESS = 1000, BLENDER_FULL_HIGHLIGHT = 224;

typedef enum mending { LINEAR, REPLACED, DULLED, NARROWED, PRINCIPLED, UNHIDDEN, MENDINGS } mending;

static const char *const MENDING_TEXTS[MENDINGS] = {
    [LINEAR] = "read colours as linear",
    [REPLACED] = "let a texture replace Kd",
    [DULLED] = "dropped a highlight whose Ns would spread it over everything",
    [NARROWED] = "took 100 for a missing Ns",
    [PRINCIPLED] = "read map_Ns as roughness, or map_refl as metalness",
    [UNHIDDEN] = "let map_d replace d",
};

// The making of one OBJ file's materials.
typedef struct workshop {
    loader *load;
    bool vertex_colors;
    bool all_invisible; // which nobody means: some exporters write "d 0" for opaque
    const mtl_material *material, *first_mended[MENDINGS];
    rst_material_params params;
    size_t counts[MENDINGS];
} workshop;

static void note(workshop *work, mending kind) {
    if (work->counts[kind]++ == 0)
        work->first_mended[kind] = work->material;
}

static const texture_request *request_of(const mtl_material *material, mtl_slot slot) {
    const mtl_map *map = material->maps[slot];
    return map && map->request && map->request->texture ? map->request : NULL;
}

static bool has_map(const mtl_material *material, mtl_slot slot) {
    return request_of(material, slot) || (material->maps[slot] && material->maps[slot]->left_out);
}

static rst_map map_of(const mtl_material *material, mtl_slot slot) {
    const texture_request *request = request_of(material, slot);
    if (!request)
        return (rst_map){0};
    rst_map map = material->maps[slot]->placement;
    map.texture = request->texture;
    map.strength *= request->strength;
    return map;
}

static rst_color grey(float level) {
    return (rst_color){level, level, level};
}

static bool is_black(rst_color color) {
    return color.r <= 0 && color.g <= 0 && color.b <= 0;
}

static bool is_byte(float level) {
    return level >= 0 && level <= UINT8_MAX && level == floorf(level);
}

static float encode(float linear) {
    return linear > 0 ? (float)rst_linear_to_srgb(linear) : 0;
}

// A surface reflects no more than it receives, so "Kd 255 128 0" is in bytes. Light that it gives
// off has no such bound.
static rst_color color_of(const mtl_material *material, mtl_color which, bool linear) {
    rst_color color = material->colors[which];
    if (which != MTL_KE && is_byte(color.r) && is_byte(color.g) && is_byte(color.b) &&
        (color.r > 16 || color.g > 16 || color.b > 16))
        color = (rst_color){color.r / UINT8_MAX, color.g / UINT8_MAX, color.b / UINT8_MAX};
    return linear ? (rst_color){encode(color.r), encode(color.g), encode(color.b)} : color;
}

// Some exporters write opacity after `Tr`, and their 1 is for a surface that is meant to be seen.
static float written_transparency(const mtl_material *material) {
    if (material->has_number[MTL_D])
        return 1 - material->numbers[MTL_D];
    return material->numbers[MTL_TR] < 1 ? material->numbers[MTL_TR] : 0;
}

// Nobody gives an opacity map to what cannot be seen, and in Blender that map replaces the value.
float rst_transparency_of(const mtl_material *material) {
    float written = written_transparency(material);
    bool mapped = material->mends && material->maps[MTL_MAP_D] && material->maps[MTL_MAP_D]->path;
    return mapped && (written >= 1 || material->dialect->principled) ? 0 : written;
}

// A map multiplies its value, and many exporters leave that value out or at zero.
static void let_maps_show(rst_material_params *params, const mtl_material *material) {
    if (material->maps[MTL_MAP_KD] && (!material->has_color[MTL_KD] || is_black(params->diffuse)))
        params->diffuse = grey(1);
    if (has_map(material, MTL_MAP_KS) && !material->has_color[MTL_KS])
        params->specular = grey(1);
    if (has_map(material, MTL_MAP_KE) && is_black(params->emission))
        params->emission = grey(1);
    if (has_map(material, MTL_MAP_NS) && !material->has_number[MTL_NS])
        params->shininess = DEFAULT_SHININESS;
}

static bool is_filler(rst_color color, under_texture rule) {
    bool is_grey = color.r == color.g && color.g == color.b;
    return rule == KD_IS_REPLACED || (rule == KD_GREY_IS_FILLER && is_grey) ||
           (rule == KD_DEFAULT_IS_FILLER && is_grey && fabsf(color.r - ASSIMP_GREY) < 1e-4F);
}

static void mend_diffuse(workshop *work) {
    const mtl_material *material = work->material;
    rst_color *color = &work->params.diffuse;
    if (material->dialect->linear && !work->load->params.linear_colors &&
        (!has_map(material, MTL_MAP_KD) || !is_black(work->params.specular)))
        note(work, LINEAR);
    if (has_map(material, MTL_MAP_KD) && (color->r < 1 || color->g < 1 || color->b < 1) &&
        is_filler(material->colors[MTL_KD], material->dialect->diffuse)) {
        *color = grey(1);
        note(work, REPLACED);
    }
}

static void mend_opacity(workshop *work) {
    const mtl_material *material = work->material;
    const texture_request *mask = request_of(material, MTL_MAP_D);
    mask = mask ? mask : request_of(material, MTL_MAP_KD);
    if (mask && mask->mended & MENDED_GLASS)
        work->params.alpha_mode = RST_ALPHA_BLEND;
    if (work->params.transparency != written_transparency(material))
        note(work, UNHIDDEN);
}

static float within_one(float value) {
    return value < 0 ? 0 : value > 1 ? 1 : value;
}

// As with the others, a value under its map is 1 where it is left out or at zero.
static float share_of(const mtl_material *material, mtl_number number, mtl_slot slot,
                      float otherwise) {
    float value = within_one(material->numbers[number]);
    if (has_map(material, slot))
        return value > 0 ? value : 1;
    return material->has_number[number] ? value : otherwise;
}

// Returns whether the material has any of Pr, Pm, map_Pr and map_Pm.
static bool read_physical(rst_material_params *params, const mtl_material *material) {
    if (!material->has_number[MTL_PR] && !material->has_number[MTL_PM] &&
        !has_map(material, MTL_MAP_PR) && !has_map(material, MTL_MAP_PM))
        return false;
    // The roughness whose highlight is as wide as that exponent's: Walter and others, 2007.
    float roughness = params->shininess > 0 ? sqrtf(sqrtf(2 / (params->shininess + 2))) : 0.5F;
    params->model = RST_MATERIAL_METALLIC_ROUGHNESS;
    params->roughness = share_of(material, MTL_PR, MTL_MAP_PR, roughness);
    params->metallic = share_of(material, MTL_PM, MTL_MAP_PM, 0);
    params->roughness_map = map_of(material, MTL_MAP_PR);
    params->metallic_map = map_of(material, MTL_MAP_PM);
    if (!material->mends && params->shininess < 1)
        params->shininess = 1; // else the highlight would follow the roughness
    return true;
}

// Blender tells a metal by the illumination model, and writes its metalness as Ka.
static void read_principled(workshop *work) {
    const mtl_material *material = work->material;
    rst_material_params *params = &work->params;
    bool rough_by_map = has_map(material, MTL_MAP_NS), metal_by_map = has_map(material, MTL_REFL);
    float illumination = material->numbers[MTL_ILLUM];
    params->model = RST_MATERIAL_METALLIC_ROUGHNESS;
    params->roughness = 0.5F;
    if (material->has_number[MTL_NS])
        params->roughness = 1 - sqrtf(within_one(params->shininess / BLENDER_SHININESS));
    if (illumination == 3 || illumination == 6)
        params->metallic = within_one(material->colors[MTL_KA].r);
    if (metal_by_map) {
        params->metallic = 1;
        params->metallic_map = map_of(material, MTL_REFL);
    }
    if (rough_by_map) {
        params->roughness = 1;
        params->roughness_map = params->shininess_map;
        params->shininess_map = (rst_map){0};
        params->shininess = 0;
    }
    if (rough_by_map || metal_by_map)
        note(work, PRINCIPLED);
}

static float dim(float level, float factor) {
    return encode(level > 0 ? (float)rst_srgb_to_linear(level) * factor : 0);
}

// Blender's highlights hold the same light however wide they are, so the wide ones are faint.
static void dim_wide_highlight(rst_material_params *params) {
    float factor = (params->shininess + 8) / (BLENDER_FULL_HIGHLIGHT + 8);
    rst_color *color = &params->specular;
    if (params->shininess > 0 && factor < 1)
        *color = (rst_color){dim(color->r, factor), dim(color->g, factor), dim(color->b, factor)};
}

// An exponent of 1 or less lights the whole side that faces the sun, and bleaches it.
static void mend_highlight(workshop *work) {
    const mtl_material *material = work->material;
    rst_material_params *params = &work->params;
    bool is_filler = material->dialect->diffuse == KD_GREY_IS_FILLER && params->shininess == 1;
    if (is_black(params->specular) || (params->shininess >= 1 && !is_filler))
        return;
    if (!material->has_number[MTL_NS] || has_map(material, MTL_MAP_NS)) {
        params->shininess = DEFAULT_SHININESS;
        note(work, NARROWED);
    } else {
        params->specular = grey(0);
        note(work, DULLED);
    }
}

static void read_values(workshop *work) {
    const mtl_material *material = work->material;
    bool linear = work->load->params.linear_colors || material->dialect->linear;
    work->params = (rst_material_params){
        .name = material->name,
        .diffuse = material->has_color[MTL_KD] ? color_of(material, MTL_KD, linear)
                                               : grey(work->vertex_colors ? 1 : DEFAULT_GREY),
        .specular = color_of(material, MTL_KS, linear),
        .emission = color_of(material, MTL_KE, linear),
        .shininess = material->numbers[MTL_NS],
        .transparency = rst_transparency_of(material),
        .diffuse_map = map_of(material, MTL_MAP_KD),
        .specular_map = map_of(material, MTL_MAP_KS),
        .emission_map = map_of(material, MTL_MAP_KE),
        .shininess_map = map_of(material, MTL_MAP_NS),
        .opacity_map = map_of(material, MTL_MAP_D),
        .normal_map = map_of(material, request_of(material, MTL_NORM) ? MTL_NORM : MTL_BUMP),
    };
    let_maps_show(&work->params, material);
    if (material->has_number[MTL_ILLUM] && material->numbers[MTL_ILLUM] < 2) {
        work->params.specular = grey(0);
        work->params.specular_map = (rst_map){0};
    }
}

static const rst_material *make_material(workshop *work, const mtl_material *material) {
    work->material = material;
    read_values(work);
    bool physical = read_physical(&work->params, material);
    if (material->mends) {
        mend_diffuse(work);
        mend_opacity(work);
        if (!physical && material->dialect->principled)
            read_principled(work);
        if (work->params.model == RST_MATERIAL_PHONG)
            mend_highlight(work);
        else if (work->params.shininess < 1)
            work->params.shininess = 0; // the highlight follows the roughness
        if (material->dialect->linear)
            dim_wide_highlight(&work->params);
    }
    if (work->all_invisible) {
        work->params.transparency = 0;
        rst_loader_warn(work->load,
                        "%s: drew its materials opaque, since with d 0 nothing would show",
                        material->library_path);
    }
    return rst_scene_add_material(work->load->scene, &work->params, &work->load->error);
}

static void report(const workshop *work, mending kind) {
    const mtl_material *first = work->first_mended[kind];
    const char *text = MENDING_TEXTS[kind];
    if (kind == LINEAR || kind == REPLACED || kind == PRINCIPLED)
        text = rst_loader_format(work->load, "%s, as %s means it", text, first->dialect->name);
    rst_note_mending(work->load, first->library_path, text, work->counts[kind], "material");
}

void rst_make_materials(loader *load, mtl_material *const *materials, size_t count,
                        bool vertex_colors) {
    workshop work = {load, vertex_colors, .all_invisible = true};
    for (size_t i = 0; i < count; i++)
        work.all_invisible &= materials[i] && rst_transparency_of(materials[i]) >= 1;
    for (size_t i = 0; i < count && loader_ok(load); i++)
        if (materials[i] && !materials[i]->made)
            materials[i]->made = make_material(&work, materials[i]);
    for (mending kind = 0; kind < MENDINGS; kind++)
        if (work.counts[kind])
            report(&work, kind);
}
