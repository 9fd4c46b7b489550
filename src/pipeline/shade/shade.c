// The fragment stage of a scene's surfaces:
//
//   base  = diffuse * its map * vertex colour
//   color = base * (ambient + sum of N.L) + specular * its map * sum of (N.H)^shininess + emission
#include "pipeline/shade/shade.h"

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
    sample_map(&work->maps, work->look->normal_map, work->texels);
    prefetch_map(&work->maps, work->look->diffuse_map);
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
    if (look->alpha_map)
        sample_map(&work->maps, look->alpha_map, work->texels);
    for (int i = 0; i < work->vectors; i++) {
        vf alpha = vf_all(1 - look->material->params.transparency);
        if (look->alpha_map)
            alpha *= opacity_of(work->texels[i], look->alpha_in_green);
        if (look->color != NO_SLOT)
            alpha *= work->fragments->slot[look->color + 3][i];
        work->fragments->color[3][i] = alpha;
    }
}

static void encode_colors(batch *fragments) {
    for (int i = 0, vectors = vectors_in(fragments); i < vectors; i++)
        fragments->pixels[i] = encode_opaque(load_rows(fragments->color, i));
}

void shade_batch(const frame_state *frame, const surface *look, batch *fragments) {
    shading work;
    work.fragments = fragments;
    work.frame = frame;
    work.look = look;
    work.vectors = vectors_in(fragments);
    begin_sampling(&work.maps, fragments, 0, frame->params.filter);

    prefetch_map(&work.maps, look->tangent != NO_SLOT ? look->normal_map : look->diffuse_map);
    if (look->normal != NO_SLOT)
        normalize_normals(&work);
    if (look->tangent != NO_SLOT)
        bend_normals(&work);
    if (!shows_materials(frame->params.shading)) {
        inspect_batch(frame, look, fragments);
        return;
    }

    shade_phong(&work);
    if (look->edges != NO_SLOT)
        ink_edges(&work);
    if (look->opacity == BLENDED)
        find_opacity(&work);
    else
        encode_colors(fragments);
}
