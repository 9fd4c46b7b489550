// Sums the light that reaches a batch of fragments, one lamp after the other.
#include "pipeline/shade/light.h"

#include "pipeline/shade/shade.h"
#include "pipeline/shadow/lookup.h"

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
INLINE bool add_specular_light(shading *work, int number, bool is_sun, batch_row toward_eye[4],
                               const vf *shininess) {
    lamp light = work->frame->lights.lamps[number];
    batch_row *normals = &work->fragments->slot[work->look->normal];
    vf most = vf_all(0), alignment[BATCH_VECTORS];
    int vectors = work->vectors;
    for (int i = 0; i < vectors; i++)
        alignment[i] = alignment_of(beam_of(work, &light, is_sun, i), load_rows(normals, i),
                                    load_rows(toward_eye, i), toward_eye[3][i]);
    for (int i = 0; i < vectors; i++) {
        vf term = specular_term(beam_of(work, &light, is_sun, i), alignment[i], shininess[i]);
        store_rows(work->highlights, i,
                   add_light(number ? load_rows(work->highlights, i) : (v3){0}, &light, term));
        most = vf_max(term, most);
    }
    return mask_bits(vf_less(vf_all(0), most));
}

// The sums that the vertices made, and the sun's term of them.
static void take_vertex_light(shading *work, batch_row *to, int sums, int sun_term) {
    batch_row *slots = &work->fragments->slot[work->look->vertex_light];
    const lamp *sun = work->frame->lights.lamps; // its term is 0 where there is none
    for (int i = 0; i < work->vectors; i++)
        store_rows(to, i,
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

static bool find_diffuse_light(shading *work) {
    const surface *look = work->look;
    const lighting *lights = &work->frame->lights;
    if (look->shadow != NO_SLOT)
        find_sunlight(work);
    if (look->vertex_light != NO_SLOT) {
        take_vertex_light(work, work->light, DIFFUSE_SUM, SUN_DIFFUSE);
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
        take_vertex_light(work, work->highlights, SPECULAR_SUM, SUN_SPECULAR);
        return true;
    }
    if (look->shininess_map)
        sample_map(&work->maps, look->shininess_map, work->texels);
    prefetch_map(&work->maps, look->specular_map);
    batch_row toward_eye[4]; // and its length
    vf shininess[BATCH_VECTORS], plain = shininess_of(look);
    for (int i = 0, vectors = work->vectors; i < vectors; i++) {
        v3 ray = eye_ray(&work->frame->view, work->fragments->x[i], work->fragments->y[i]);
        store_rows(toward_eye, i, ray);
        toward_eye[3][i] = vf_sqrt(v3_dot(ray, ray));
        shininess[i] = look->shininess_map
                           ? vf_max(plain * low_channel(work->texels[i].green_alpha, 1), vf_all(1))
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
    const float factor[3] = {constant[0], constant[1], constant[2]};
    bool is_linear = map && sample_color(&work->maps, map, work->texels);
    for (int i = 0, vectors = work->vectors; i < vectors; i++) {
        v3 term = map ? light_of(work->texels[i], is_linear, factor) : v3_all(factor);
        if (light)
            term = v3_multiply(term, load_rows(light, i));
        store_rows(color, i, first ? term : v3_add(load_rows(color, i), term));
    }
}

static void apply_vertex_colors(const shading *work) {
    batch_row *color = work->fragments->color, *given = &work->fragments->slot[work->look->color];
    for (int i = 0; i < work->vectors; i++)
        store_rows(color, i, v3_multiply(load_rows(color, i), load_rows(given, i)));
}

void shade_phong(shading *work) {
    const surface *look = work->look;
    const rst_material *material = look->material;
    bool reached = look->lit && find_diffuse_light(work);
    add_term(work, material->diffuse, look->diffuse_map, look->lit ? work->light : NULL, true);
    if (look->color != NO_SLOT)
        apply_vertex_colors(work);
    if (look->shiny && reached && find_specular_light(work))
        add_term(work, material->specular, look->specular_map, work->highlights, false);
    if (look->glows)
        add_term(work, material->emission, look->emission_map, NULL, false);
}
