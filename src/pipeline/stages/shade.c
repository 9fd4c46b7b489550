// The fragment stage of a scene's surfaces:
//
//   base  = diffuse * its map * vertex colour
//   color = base * (ambient + sum of N.L) + specular * its map * sum of (N.H)^shininess + emission
#include "pipeline/stages/shade.h"

#include "pipeline/stages/light.h"
#include "pipeline/stages/sample.h"
#include "scene/texture.h"

// What a batch's loops hand on to each other.
typedef struct shading {
    sampler maps;
    filtered texels[BATCH_VECTORS];
    batch_row light[3]; // diffuse at first, then specular
    vf sunlight[BATCH_VECTORS];
    batch *fragments;
    const frame_state *frame;
    const surface *look;
    int vectors;
} shading;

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
    aim_at_map(&work->maps, work->look->diffuse_map);
    for (int i = 0, vectors = work->vectors; i < vectors; i++) {
        v3 normal = load_rows(normals, i), tangent = load_rows(tangents, i),
           mapped = raw_channels(work->texels[i]);
        v3 bent = v3_add(
            v3_scale(tangent, (mapped.x - 0.5F) * strength),
            v3_scale(v3_cross(normal, tangent), (mapped.y - 0.5F) * strength * tangents[3][i]));
        store_rows(normals, i, v3_normalize(v3_add(bent, v3_scale(normal, mapped.z - 0.5F))));
    }
}

// One lamp's beam at a vector of fragments. Only the sun's can be shadowed.
INLINE beam beam_of(const shading *work, const lamp *light, bool is_sun, int i) {
    if (is_sun)
        return (beam){v3_all(light->toward),
                      work->look->shadow == NO_SLOT ? vf_all(1) : work->sunlight[i]};
    batch_row *positions = &work->fragments->slot[light->positional ? work->look->position : 0];
    return beam_at(light, load_rows(positions, i));
}

// Returns whether the lamp reaches any of the fragments. Lamp 0 starts the sums.
INLINE bool add_diffuse_light(shading *work, int number, bool is_sun) {
    lighting lights = work->frame->lights;
    lamp light = lights.lamps[number];
    batch_row *normals = &work->fragments->slot[work->look->normal];
    vf most = vf_all(0);
    for (int i = 0, vectors = work->vectors; i < vectors; i++) {
        v3 normal = load_rows(normals, i),
           sum = number ? load_rows(work->light, i) : ambient_light(&lights, normal);
        vf term = diffuse_term(beam_of(work, &light, is_sun, i), normal);
        store_rows(work->light, i, add_light(sum, &light, term));
        most = vf_max(term, most);
    }
    return mask_bits(vf_less(vf_all(0), most));
}

// Returns whether the lamp makes a highlight on any of the fragments.
INLINE bool add_specular_light(shading *work, int number, bool is_sun, batch_row toward_eye[3],
                               const vf *shininess) {
    lamp light = work->frame->lights.lamps[number];
    batch_row *normals = &work->fragments->slot[work->look->normal];
    vf most = vf_all(0);
    for (int i = 0, vectors = work->vectors; i < vectors; i++) {
        vf term = specular_term(beam_of(work, &light, is_sun, i), load_rows(normals, i),
                                load_rows(toward_eye, i), shininess[i]);
        store_rows(work->light, i,
                   add_light(number ? load_rows(work->light, i) : (v3){0}, &light, term));
        most = vf_max(term, most);
    }
    return mask_bits(vf_less(vf_all(0), most));
}

// The sums that the vertices made, and the sun's term of them.
static void take_vertex_light(shading *work, int sums, int sun_term) {
    batch_row *slots = &work->fragments->slot[work->look->vertex_light];
    const lamp *sun = work->frame->lights.lamps; // its term is 0 where there is none
    for (int i = 0; i < work->vectors; i++)
        store_rows(work->light, i,
                   add_light(load_rows(slots + sums, i), sun,
                             slots[sun_term][i] * beam_of(work, sun, true, i).strength));
}

static void find_sunlight(shading *work) {
    const surface *look = work->look;
    batch_row *slot = work->fragments->slot;
    const float *sun = work->frame->lights.lamps[0].toward;
    for (int i = 0; i < work->vectors; i++) // light from the vertices may reach any fragment
        work->sunlight[i] =
            look->vertex_light != NO_SLOT
                ? vf_all(1)
                : vf_max(v3_dot(load_rows(&slot[look->normal], i), v3_all(sun)), vf_all(0));
    sample_shadows(work->frame->shadows, &slot[look->shadow], work->vectors, work->sunlight);
}

// These two return false where the batch is sure to have no highlight, which spares the rest.
static bool find_diffuse_light(shading *work) {
    const surface *look = work->look;
    const lighting *lights = &work->frame->lights;
    if (look->shadow != NO_SLOT)
        find_sunlight(work);
    if (look->vertex_light != NO_SLOT) {
        take_vertex_light(work, 0, 6);
        return true;
    }
    bool reached = lights->has_sun && add_diffuse_light(work, 0, true);
    for (int number = lights->has_sun; number < lights->count; number++)
        reached |= add_diffuse_light(work, number, false);
    return reached;
}

static bool find_specular_light(shading *work) {
    const surface *look = work->look;
    const lighting *lights = &work->frame->lights;
    if (look->vertex_light != NO_SLOT) {
        take_vertex_light(work, 3, 7);
        return true;
    }
    if (look->shininess_map)
        sample_map(&work->maps, look->shininess_map, work->texels);
    aim_at_map(&work->maps, look->specular_map);
    batch_row toward_eye[3];
    vf shininess[BATCH_VECTORS], plain = shininess_of(look);
    for (int i = 0, vectors = work->vectors; i < vectors; i++) {
        store_rows(toward_eye, i,
                   v3_normalize(
                       eye_ray(&work->frame->view, work->fragments->x[i], work->fragments->y[i])));
        shininess[i] = look->shininess_map
                           ? vf_max(plain * low_channel(work->texels[i].green_alpha), vf_all(1))
                           : plain;
    }
    bool shines = lights->has_sun && add_specular_light(work, 0, true, toward_eye, shininess);
    for (int number = lights->has_sun; number < lights->count; number++)
        shines |= add_specular_light(work, number, false, toward_eye, shininess);
    return shines;
}

// One term of the colour: a material's constant, times its map and some light where there are any.
INLINE void add_term(shading *work, const float constant[3], const rst_map *map, batch_row *light,
                     bool first) {
    batch_row *color = work->fragments->color;
    v3 factor = v3_all(constant);
    bool is_linear = map && map->texture->linear;
    if (map)
        sample_map(&work->maps, map, work->texels);
    for (int i = 0, vectors = work->vectors; i < vectors; i++) {
        v3 term = light ? v3_multiply(factor, load_rows(light, i)) : factor;
        if (map)
            term = v3_multiply(term, linear_color(work->texels[i], is_linear));
        store_rows(color, i, first ? term : v3_add(load_rows(color, i), term));
    }
}

static void apply_vertex_colors(const shading *work) {
    batch_row *color = work->fragments->color, *given = &work->fragments->slot[work->look->color];
    for (int i = 0; i < work->vectors; i++)
        store_rows(color, i, v3_multiply(load_rows(color, i), load_rows(given, i)));
}

static void find_color(shading *work) {
    const surface *look = work->look;
    const rst_material *material = look->material;
    bool reached = look->lit && find_diffuse_light(work);
    add_term(work, material->diffuse, look->diffuse_map, look->lit ? work->light : NULL, true);
    if (look->color != NO_SLOT)
        apply_vertex_colors(work);
    if (look->shiny && reached && find_specular_light(work))
        add_term(work, material->specular, look->specular_map, work->light, false);
    if (look->glows)
        add_term(work, material->emission, look->emission_map, NULL, false);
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

void shade_batch(tile_state *tile, const surface *look) {
    shading work;
    work.fragments = &tile->batch;
    work.frame = tile->frame;
    work.look = look;
    work.vectors = vectors_in(&tile->batch);
    begin_sampling(&work.maps, &tile->batch, 0, tile->frame->params.filter);

    aim_at_map(&work.maps, look->tangent != NO_SLOT ? look->normal_map : look->diffuse_map);
    if (look->normal != NO_SLOT)
        normalize_normals(&work);
    if (look->tangent != NO_SLOT)
        bend_normals(&work);
    if (!shows_materials(tile->frame->params.shading)) {
        inspect_batch(tile, look);
        return;
    }

    find_color(&work);
    if (look->edges != NO_SLOT)
        ink_edges(&work);
    if (look->opacity == BLENDED)
        find_opacity(&work);
    else
        encode_colors(&tile->batch);
}
