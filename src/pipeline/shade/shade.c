// The fragment stage of a scene's surfaces: the final normal, then the lighting model, which gives
// linear light of any brightness, then exposure, tone mapping and encoding.
#include "pipeline/shade/shade.h"

#include "pipeline/shade/light.h"
#include "pipeline/shade/occlusion/lookup.h"
#include "pipeline/shade/surroundings.h"
#include "pipeline/shade/tone.h"

// The chain rule gives the derivatives of the other UVs from those of the first.
static void begin_other_sampling(shading *work) {
    batch *fragments = work->fragments;
    batch_row *slopes = &fragments->slot[work->look->other_slopes];
    begin_sampling(&work->other_maps, fragments, work->look->other_uv, work->frame);
    work->other_maps.derivatives = work->other_derivatives;
    for (int row = 0; row < 4; row++)
        for (int i = 0; i < work->vectors; i++)
            work->other_derivatives[row][i] =
                slopes[row & 1][i] * fragments->derivative[row & 2][i] +
                slopes[2 + (row & 1)][i] * fragments->derivative[1 + (row & 2)][i];
}

static void normalize_normals(const shading *work) {
    batch_row *normals = &work->fragments->slot[work->look->normal];
    for (int i = 0, vectors = work->vectors; i < vectors; i++)
        store_rows(normals, i, v3_normalize(load_rows(normals, i)));
}

// The map holds a normal in the frame of the tangent, the bitangent and the surface's own normal.
static void bend_normals(shading *work) {
    batch_row *normals = &work->fragments->slot[work->look->normal];
    batch_row *tangents = &work->fragments->slot[work->look->tangent];
    float strength = work->look->normal_map->strength;
    for (int i = 0, vectors = work->vectors; i < vectors; i++) {
        v3 normal = load_rows(normals, i), along_u = load_rows(tangents, i);
        store_rows(tangents, i,
                   v3_normalize(v3_sub(along_u, v3_scale(normal, v3_dot(normal, along_u)))));
    }
    sample_map(sampler_for(work, work->look->normal_map), work->look->normal_map, work->texels);
    prefetch_map(sampler_for(work, work->look->diffuse_map), work->look->diffuse_map);
    for (int i = 0, vectors = work->vectors; i < vectors; i++) {
        v3 normal = load_rows(normals, i), tangent = load_rows(tangents, i),
           mapped = light_of(work->texels[i], true, (float[]){1, 1, 1});
        v3 bent = v3_add(
            v3_scale(tangent, (mapped.x - 0.5F) * strength),
            v3_scale(v3_cross(normal, tangent), (mapped.y - 0.5F) * strength * tangents[3][i]));
        store_rows(normals, i, v3_normalize(v3_add(bent, v3_scale(normal, mapped.z - 0.5F))));
    }
}

// Each of the two triangles on an edge inks its half of the line.
static void ink_edges(const shading *work) {
    batch_row *color = work->fragments->color, *edges = &work->fragments->slot[work->look->edges];
    float reach = work->frame->params.line_width / 2 + 0.5F;
    for (int i = 0; i < work->vectors; i++) {
        vf distance = vf_min(vf_min(edges[0][i], edges[1][i]), edges[2][i]);
        vf paper = 1.0F - 0.85F * vf_clamp(reach - distance, 0, 1);
        store_rows(color, i, v3_scale(load_rows(color, i), paper * paper));
    }
}

static void find_opacity(shading *work) {
    const surface *look = work->look;
    const rst_material_params *material = &look->material->params;
    bool ignored = material->alpha_mode == RST_ALPHA_OPAQUE,
         cuts = material->alpha_mode == RST_ALPHA_MASK;
    // Physically based shading does better with glass.
    float solid = look->physical ? 1 : 1 - 0.8F * material->transmission;
    if (look->alpha_map)
        sample_map(&work->maps, look->alpha_map, work->texels);
    for (int i = 0; i < work->vectors; i++) {
        vf alpha = vf_all(ignored ? 1 : 1 - material->transparency);
        if (look->alpha_map)
            alpha *= opacity_of(work->texels[i], look->alpha_in_green);
        if (look->color != NO_SLOT && !ignored)
            alpha *= work->fragments->slot[look->color + 3][i];
        if (cuts)
            alpha = vf_select(vf_less(alpha, vf_all(material->alpha_cutoff)), vf_all(0), vf_all(1));
        work->fragments->color[3][i] = alpha * solid;
    }
}

// Phong shading has counted plain ambient light. This adds the difference that an environment and
// occlusion make, and so costs other frames nothing.
static void amend_ambient_light(shading *work) {
    const lighting *lights = &work->frame->lights;
    batch_row *color = work->fragments->color, base[3], arriving[3];
    batch_row *normals = &work->fragments->slot[work->look->normal];
    vf openness[BATCH_VECTORS];
    read_base_color(work, base);
    read_openness(work, openness);
    find_irradiance(lights, normals, work->vectors, arriving);
    for (int i = 0; i < work->vectors; i++) {
        v3 more = v3_sub(v3_scale(load_rows(arriving, i), openness[i]),
                         ambient_light(lights, load_rows(normals, i)));
        store_rows(color, i, v3_add(load_rows(color, i), v3_multiply(load_rows(base, i), more)));
    }
}

static void expose(const shading *work) {
    batch_row *color = work->fragments->color;
    vf exposure = vf_all(work->frame->lights.exposure);
    for (int i = 0; i < work->vectors; i++)
        store_rows(color, i, v3_scale(load_rows(color, i), exposure));
}

static void encode_colors(const frame_state *frame, batch *fragments) {
    int vectors = vectors_in(fragments);
    if (frame->lights.tone_map == RST_TONE_MAP_NONE)
        for (int i = 0; i < vectors; i++)
            fragments->pixels[i] = encode_opaque(load_rows(fragments->color, i));
    else
        for (int i = 0; i < vectors; i++)
            fragments->pixels[i] = encode_opaque(tone_map(frame, load_rows(fragments->color, i)));
}

void shade_batch(const frame_state *frame, const surface *look, batch *fragments) {
    shading work;
    work.fragments = fragments;
    work.frame = frame;
    work.look = look;
    work.vectors = vectors_in(fragments);
    begin_sampling(&work.maps, fragments, 0, frame);
    if (look->other_uv != NO_SLOT)
        begin_other_sampling(&work);

    const rst_map *first = look->tangent != NO_SLOT ? look->normal_map : look->diffuse_map;
    prefetch_map(sampler_for(&work, first), first);
    if (look->normal != NO_SLOT)
        normalize_normals(&work);
    if (look->occluded)
        sample_occlusion(frame, &fragments->slot[look->position], &fragments->slot[look->normal],
                         work.vectors, work.openness);
    if (look->tangent != NO_SLOT)
        bend_normals(&work);
    if (!shows_materials(frame->params.shading)) {
        inspect_batch(frame, look, fragments);
        return;
    }

    if (look->opacity == BLENDED)
        find_opacity(&work);
    if (look->physical)
        shade_pbr(&work);
    else
        shade_phong(&work);
    if (look->surrounded && !look->physical)
        amend_ambient_light(&work);
    if (look->shapeless)
        shape_points(&work);
    if (look->edges != NO_SLOT)
        ink_edges(&work);
    if (frame->lights.exposure != 1)
        expose(&work);
    if (look->opacity != BLENDED)
        encode_colors(frame, fragments);
}
