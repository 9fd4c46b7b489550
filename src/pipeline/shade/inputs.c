// Reads a material's values and maps at a batch of fragments. Whatever its model, the result is a
// diffuse colour, a reflectance and a roughness.
#include "pipeline/shade/occlusion/lookup.h"
#include "pipeline/shade/shade.h"

// What glass, paint and plastic reflect head on: an index of refraction of 1.5.
#define DIELECTRIC 0.04F
#define MATTE 0.9F // the roughness of what has no highlight

// Maps that differ only in their channel share their texels.
static bool same_texels(const rst_map *a, const rst_map *b) {
    return a && a->texture == b->texture && a->uv_set == b->uv_set && a->filter == b->filter &&
           a->scale[0] == b->scale[0] && a->scale[1] == b->scale[1] &&
           a->offset[0] == b->offset[0] && a->offset[1] == b->offset[1] &&
           a->shear[0] == b->shear[0] && a->shear[1] == b->shear[1] && a->wrap[0] == b->wrap[0] &&
           a->wrap[1] == b->wrap[1];
}

// A factor, times its map if there is one. `sampled` says which map the work's texels are from.
static void read_number(shading *work, const rst_map *map, float factor, const rst_map **sampled,
                        vf *numbers) {
    int vectors = work->vectors;
    if (!map) {
        for (int i = 0; i < vectors; i++)
            numbers[i] = vf_all(factor);
        return;
    }
    if (!same_texels(*sampled, map))
        sample_map(sampler_for(work, map), map, work->texels);
    *sampled = map;
    bool red_or_blue = map->channel == RST_CHANNEL_RED || map->channel == RST_CHANNEL_BLUE;
    int shift = map->channel >= RST_CHANNEL_BLUE ? 16 : 0;
    for (int i = 0; i < vectors; i++) {
        vh pair = red_or_blue ? work->texels[i].red_blue : work->texels[i].green_alpha;
        numbers[i] = low_channel((vh)((vi)pair >> shift), factor);
    }
}

static void read_color(shading *work, const rst_map *map, const float constant[3],
                       batch_row color[3]) {
    const float factor[3] = {constant[0], constant[1], constant[2]};
    bool is_linear = map && sample_color(sampler_for(work, map), map, work->texels);
    for (int i = 0, vectors = work->vectors; i < vectors; i++)
        store_rows(color, i, map ? light_of(work->texels[i], is_linear, factor) : v3_all(factor));
}

void read_base_color(shading *work, batch_row color[3]) {
    const surface *look = work->look;
    read_color(work, look->diffuse_map, look->material->diffuse, color);
    for (int i = 0; look->color != NO_SLOT && i < work->vectors; i++)
        store_rows(
            color, i,
            v3_multiply(load_rows(color, i), load_rows(&work->fragments->slot[look->color], i)));
}

// The material's own occlusion and the frame's often tell of the same crease, so the darker counts.
static void find_openness(shading *work, const rst_map **sampled, vf *openness) {
    const surface *look = work->look;
    read_number(work, look->occlusion_map, 1, sampled, openness);
    for (int i = 0; look->occlusion_map && i < work->vectors; i++)
        openness[i] = vf_clamp(1.0F + look->occlusion_map->strength * (openness[i] - 1.0F), 0, 1);
    if (!look->occluded)
        return;
    batch_row *normals = &work->fragments->slot[look->normal];
    for (int i = 0, vectors = work->vectors; i < vectors; i++)
        openness[i] =
            vf_min(openness_toward(work->openness, i, load_rows(normals, i)), openness[i]);
}

void read_openness(shading *work, vf *openness) {
    const rst_map *sampled = NULL;
    find_openness(work, &sampled, openness);
}

// A metal has no diffuse colour, and tints its reflection instead.
static void read_metal(shading *work, const rst_map **sampled, material_inputs *inputs) {
    vf metallic[BATCH_VECTORS];
    read_number(work, work->look->metallic_map, work->look->material->params.metallic, sampled,
                metallic);
    for (int i = 0, vectors = work->vectors; i < vectors; i++) {
        v3 base = load_rows(inputs->diffuse, i);
        vf rest = vf_max(1.0F - metallic[i], vf_all(0)), plain = rest * DIELECTRIC;
        store_rows(inputs->head_on, i,
                   v3_add(v3_scale(base, metallic[i]), (v3){plain, plain, plain}));
        store_rows(inputs->diffuse, i, v3_scale(base, rest));
    }
}

static void read_glossiness(shading *work, const rst_map **sampled, material_inputs *inputs) {
    const rst_material *material = work->look->material;
    read_color(work, work->look->specular_map, material->reflectance, inputs->head_on);
    read_number(work, work->look->shininess_map, material->params.shininess, sampled,
                inputs->roughness);
    for (int i = 0; i < work->vectors; i++)
        inputs->roughness[i] = 1.0F - inputs->roughness[i];
}

// Phong's specular colour says little of a reflectance. But where it is faint, the surface is
// matte.
static void read_phong_roughness(shading *work, const rst_map **sampled, vf *roughness) {
    const surface *look = work->look;
    const rst_material *material = look->material;
    vf gloss[BATCH_VECTORS];
    read_number(work, look->specular_map, material->gloss, sampled, gloss);
    read_number(work, look->shininess_map,
                look->shininess_map ? material->shininess : material->roughness, sampled,
                roughness);
    for (int i = 0; look->shininess_map && i < work->vectors; i++)
        roughness[i] = vf_sqrt(vf_sqrt(2.0F / (vf_max(roughness[i], vf_all(1)) + 2.0F)));
    for (int i = 0, vectors = work->vectors; i < vectors; i++)
        roughness[i] = MATTE + (roughness[i] - MATTE) * vf_clamp(gloss[i], 0, 1);
}

void read_material(shading *work, material_inputs *inputs) {
    const surface *look = work->look;
    const rst_material_params *params = &look->material->params;
    const rst_map *sampled = NULL;
    read_base_color(work, inputs->diffuse);
    if (params->model == RST_MATERIAL_SPECULAR_GLOSSINESS)
        read_glossiness(work, &sampled, inputs);
    else if (params->model == RST_MATERIAL_PHONG && !look->roughness_map)
        read_phong_roughness(work, &sampled, inputs->roughness);
    else
        read_number(work, look->roughness_map, params->roughness, &sampled, inputs->roughness);
    if (params->model != RST_MATERIAL_SPECULAR_GLOSSINESS)
        read_metal(work, &sampled, inputs);
    for (int i = 0; look->bending != NO_SLOT && i < work->vectors; i++)
        inputs->roughness[i] =
            vf_min(inputs->roughness[i] + work->fragments->slot[look->bending][i], vf_all(1));
    find_openness(work, &sampled, inputs->openness);
    if (params->transmission > 0)
        read_number(work, look->transmission_map, params->transmission, &sampled,
                    inputs->transmission);
}

void add_emission(shading *work) {
    batch_row *color = work->fragments->color, emitted[3];
    read_color(work, work->look->emission_map, work->look->material->emission, emitted);
    for (int i = 0; i < work->vectors; i++)
        store_rows(color, i, v3_add(load_rows(color, i), load_rows(emitted, i)));
}
