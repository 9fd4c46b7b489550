#include "formats/gltf/material.h"

#include "base/exact_math.h"

static const char *const ALPHA_MODES[] = {"OPAQUE", "MASK", "BLEND", NULL};

// Brighter than any picture can show, and small enough for sums of it to stay finite.
#define STRONGEST_EMISSION 1e12

static double clamped(double number, double low, double high) {
    return number > high ? high : number > low ? number : low;
}

static float read_share(gltf *file, const json_t *object, const char *key, double absent) {
    return (float)clamped(rst_gltf_number(file, object, key, absent), 0, 1);
}

rst_color rst_gltf_color(const double linear[3]) {
    return (rst_color){(float)rst_linear_to_srgb(clamped(linear[0], 0, 1)),
                       (float)rst_linear_to_srgb(clamped(linear[1], 0, 1)),
                       (float)rst_linear_to_srgb(clamped(linear[2], 0, 1))};
}

static void read_alpha_mode(gltf *file, const json_t *object, rst_material_params *params) {
    params->alpha_mode = RST_ALPHA_OPAQUE + rst_gltf_choice(file, object, "alphaMode", ALPHA_MODES);
    params->alpha_cutoff = (float)clamped(rst_gltf_number(file, object, "alphaCutoff", 0.5), 0, 2);
    if (params->alpha_mode == RST_ALPHA_MASK && params->alpha_cutoff == 0)
        params->alpha_mode = RST_ALPHA_OPAQUE;
}

static void read_base_color(gltf_materials *materials, gltf_material *material,
                            const json_t *object, const char *factor, const char *texture) {
    rst_material_params *params = &material->params;
    double color[4] = {1, 1, 1, 1};
    rst_gltf_numbers(materials->file, object, factor, color, 4);
    bool opaque = params->alpha_mode == RST_ALPHA_OPAQUE;
    params->diffuse = rst_gltf_color(color);
    params->transparency = opaque ? 0 : (float)(1 - clamped(color[3], 0, 1));
    rst_gltf_read_map(materials, material, &params->diffuse_map,
                      rst_gltf_object(materials->file, object, texture),
                      opaque ? TEXTURE_COLOR : TEXTURE_COLOR_AND_ALPHA);
}

static void read_metallic_roughness(gltf_materials *materials, gltf_material *material,
                                    const json_t *object) {
    gltf *file = materials->file;
    rst_material_params *params = &material->params;
    params->model = RST_MATERIAL_METALLIC_ROUGHNESS;
    params->metallic = read_share(file, object, "metallicFactor", 1);
    params->roughness = read_share(file, object, "roughnessFactor", 1);
    const json_t *info = rst_gltf_object(file, object, "metallicRoughnessTexture");
    rst_gltf_read_map(materials, material, &params->metallic_map, info, TEXTURE_DATA);
    rst_gltf_read_map(materials, material, &params->roughness_map, info, TEXTURE_DATA);
    params->metallic_map.channel = RST_CHANNEL_BLUE;
    params->roughness_map.channel = RST_CHANNEL_GREEN;
}

static void read_specular_glossiness(gltf_materials *materials, gltf_material *material,
                                     const json_t *object) {
    gltf *file = materials->file;
    rst_material_params *params = &material->params;
    double specular[3] = {1, 1, 1};
    rst_gltf_numbers(file, object, "specularFactor", specular, 3);
    params->model = RST_MATERIAL_SPECULAR_GLOSSINESS;
    params->specular = rst_gltf_color(specular);
    params->shininess = read_share(file, object, "glossinessFactor", 1);
    const json_t *info = rst_gltf_object(file, object, "specularGlossinessTexture");
    rst_gltf_read_map(materials, material, &params->specular_map, info, TEXTURE_COLOR);
    rst_gltf_read_map(materials, material, &params->shininess_map, info, TEXTURE_COLOR);
    params->shininess_map.channel = RST_CHANNEL_ALPHA;
}

// A map of strength 0 does nothing, whereas 0 in an rst_map stands for 1.
static void read_scaled_map(gltf_materials *materials, gltf_material *material, rst_map *map,
                            const json_t *info, const char *key) {
    map->strength = (float)clamped(rst_gltf_number(materials->file, info, key, 1), -1e6, 1e6);
    if (map->strength != 0)
        rst_gltf_read_map(materials, material, map, info, TEXTURE_DATA);
}

static void read_emission(gltf_materials *materials, gltf_material *material,
                          const json_t *object) {
    gltf *file = materials->file;
    const json_t *extension = rst_gltf_extension(file, object, "KHR_materials_emissive_strength");
    double strength = rst_gltf_number(file, extension, "emissiveStrength", 1);
    double color[3] = {0, 0, 0}, peak = 1;
    rst_gltf_numbers(file, object, "emissiveFactor", color, 3);
    if (strength <= 0 || (color[0] <= 0 && color[1] <= 0 && color[2] <= 0))
        return;
    // Files from before the extension have their strength in the colour.
    for (int i = 0; i < 3; i++)
        peak = color[i] > peak ? color[i] : peak;
    for (int i = 0; i < 3; i++)
        color[i] /= peak;
    material->params.emission = rst_gltf_color(color);
    material->params.emission_strength = (float)clamped(strength * peak, 1e-12, STRONGEST_EMISSION);
    rst_gltf_read_map(materials, material, &material->params.emission_map,
                      rst_gltf_object(file, object, "emissiveTexture"), TEXTURE_COLOR);
}

// A NULL object gives glTF's default material.
static void read_material(gltf_materials *materials, gltf_material *material,
                          const json_t *object) {
    gltf *file = materials->file;
    rst_material_params *params = &material->params;
    params->name = rst_gltf_name(file, object);
    params->one_sided = !rst_gltf_flag(file, object, "doubleSided");
    read_alpha_mode(file, object, params);
    const json_t *metallic = rst_gltf_object(file, object, "pbrMetallicRoughness");
    const json_t *glossy = rst_gltf_extension(file, object, "KHR_materials_pbrSpecularGlossiness");
    bool unlit = rst_gltf_extension(file, object, "KHR_materials_unlit") != NULL;
    if (glossy && !unlit)
        read_base_color(materials, material, glossy, "diffuseFactor", "diffuseTexture");
    else
        read_base_color(materials, material, metallic, "baseColorFactor", "baseColorTexture");
    if (unlit) {
        params->model = RST_MATERIAL_UNLIT;
        return;
    }
    read_scaled_map(materials, material, &params->normal_map,
                    rst_gltf_object(file, object, "normalTexture"), "scale");
    if (glossy)
        read_specular_glossiness(materials, material, glossy);
    else
        read_metallic_roughness(materials, material, metallic);
    read_scaled_map(materials, material, &params->occlusion_map,
                    rst_gltf_object(file, object, "occlusionTexture"), "strength");
    params->occlusion_map.channel = RST_CHANNEL_RED;
    read_emission(materials, material, object);
    const json_t *glass = rst_gltf_extension(file, object, "KHR_materials_transmission");
    params->transmission = read_share(file, glass, "transmissionFactor", 0);
    rst_gltf_read_map(materials, material, &params->transmission_map,
                      rst_gltf_object(file, glass, "transmissionTexture"), TEXTURE_DATA);
    params->transmission_map.channel = RST_CHANNEL_RED;
}

const gltf_material *rst_gltf_material(gltf_materials *materials, const json_t *primitive) {
    gltf *file = materials->file;
    size_t index = rst_gltf_index(file, primitive, "material", GLTF_MATERIALS);
    gltf_material *material =
        index == GLTF_NONE ? materials->plain : file->made[GLTF_MATERIALS][index];
    if (!material && (material = rst_gltf_allocate(file, 1, sizeof *material)))
        read_material(materials, material, gltf_item(file, GLTF_MATERIALS, index));
    if (index == GLTF_NONE)
        materials->plain = material;
    else
        file->made[GLTF_MATERIALS][index] = material;
    return gltf_ok(file) ? material : NULL;
}

// A factor that goes with a map is usually 1, and is meant to be multiplied by mostly small
// values. Without the map, it would make the whole surface glow, or turn it into a mirror.
static void do_without(rst_material_params *params, const rst_map *map) {
    if (map == &params->emission_map)
        params->emission = (rst_color){0, 0, 0};
    else if (map == &params->metallic_map)
        params->metallic = 0;
    else if (map == &params->specular_map)
        params->specular = rst_gltf_color((double[]){0.04, 0.04, 0.04});
    else if (map == &params->shininess_map)
        params->shininess /= 2;
}

static void add_material(loader *load, gltf_material *material) {
    if (!material || !loader_ok(load))
        return;
    for (size_t i = 0; i < material->map_count; i++) {
        const struct waiting_map *waiting = &material->maps[i];
        waiting->map->texture = waiting->request ? waiting->request->texture : NULL;
        if (!waiting->map->texture)
            do_without(&material->params, waiting->map);
    }
    material->added = rst_scene_add_material(load->scene, &material->params, &load->error);
}

bool rst_gltf_add_materials(gltf_materials *materials, double done, double done_after) {
    gltf *file = materials->file;
    rst_batch_start(&materials->textures);
    rst_batch_finish(&materials->textures, done, done_after);
    for (size_t i = 0; i < gltf_count(file, GLTF_MATERIALS) && gltf_ok(file); i++)
        add_material(file->load, file->made[GLTF_MATERIALS][i]);
    add_material(file->load, materials->plain);
    return gltf_ok(file);
}
