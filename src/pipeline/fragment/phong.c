// Blinn-Phong shading of a batch, one lamp after the other:
//
//   base  = diffuse * its map * vertex colour
//   color = base * (ambient + sum of N.L) + specular * its map * sum of (N.H)^shininess + emission
#include "pipeline/shade/light.h"
#include "pipeline/shade/shade.h"
#include "pipeline/shadow/lookup.h"

// What every lamp's highlight needs.
typedef struct gloss {
    batch_row toward_eye[3];
    vf facing[BATCH_VECTORS];   // N.V
    vf exponent[BATCH_VECTORS]; // half the shininess, where it has a map
    unsigned whole_exponent;    // the same, where it is one whole number; else 0
    float least_base;           // below this, the power is under 2^-16
    bool begun;
} gloss;

// By squaring and multiplying, which is several times quicker than a logarithm. Four vectors at a
// time keep the multipliers busy.
static void raise_to_whole_power(vf bases[BATCH_VECTORS], int vectors, unsigned exponent) {
    enum { AT_ONCE = 4 };
    for (int i = vectors; i % AT_ONCE; i++)
        bases[i] = vf_all(0);
    for (vf *base = bases; base < bases + vectors; base += AT_ONCE) {
        vf result[AT_ONCE] = {base[0], base[1], base[2], base[3]};
        for (unsigned bit = 0x40000000U >> __builtin_clz(exponent); bit; bit >>= 1) {
            for (int k = 0; k < AT_ONCE; k++)
                result[k] *= result[k];
            for (int k = 0; exponent & bit && k < AT_ONCE; k++)
                result[k] *= base[k];
        }
        for (int k = 0; k < AT_ONCE; k++)
            base[k] = result[k];
    }
}

static void begin_gloss(shading *work, gloss *made) {
    enum { LARGEST_WHOLE = 512 };
    const surface *look = work->look;
    const batch *fragments = work->fragments;
    batch_row *normals = &work->fragments->slot[look->normal];
    float exponent = 0.5F * shininess_of(look)[0];
    bool whole =
        !look->shininess_map && exponent <= LARGEST_WHOLE && exponent == (float)(int)exponent;
    made->whole_exponent = whole ? (unsigned)exponent : 0;
    made->least_base =
        ((vf)vi_round(vf_all(127 - 22 / exponent) * 0x1p23F))[0]; // bits are logarithms
    if (look->shininess_map)
        sample_map(sampler_for(work, look->shininess_map), look->shininess_map, work->texels);
    prefetch_map(sampler_for(work, look->specular_map), look->specular_map);
    for (int i = 0; !whole && i < work->vectors; i++)
        made->exponent[i] =
            look->shininess_map
                ? 0.5F * mapped_shininess(look, low_channel(work->texels[i].green_alpha, 1))
                : vf_all(exponent);
    const projection *view = &work->frame->view;
    for (int i = 0, vectors = work->vectors; i < vectors; i++) {
        v3 toward_eye = v3_normalize(eye_ray(view, fragments->x[i], fragments->y[i]));
        store_rows(made->toward_eye, i, toward_eye);
        made->facing[i] = v3_dot(load_rows(normals, i), toward_eye);
    }
}

// (N.H)^2, with H halfway between L and V: (N.L + N.V)^2 over |L + V|^2, which is 2 + 2 L.V.
INLINE vf squared_alignment(gloss *shine, int i, beam light, vf lit) {
    vf along = vf_max(lit + shine->facing[i], vf_all(0));
    vf half_squared = 1.0F + v3_dot(light.toward, load_rows(shine->toward_eye, i));
    return vf_min(along * along / vf_max(half_squared + half_squared, vf_all(1e-6F)), vf_all(1));
}

// `sunlight` holds what shadows leave of the lamp whose turn it is.
INLINE beam beam_of(const shading *work, const lamp *light, bool positional, bool shadowed, int i) {
    beam whole = positional
                     ? beam_at(light, load_rows(&work->fragments->slot[work->look->position], i))
                     : (beam){v3_all(light->toward), vf_all(1)};
    if (shadowed)
        whole.strength = positional ? whole.strength * work->sunlight[i] : work->sunlight[i];
    return whole;
}

// Fills `lit` with N.L. Returns whether the lamp reaches any of the fragments.
INLINE bool add_diffuse_light(shading *work, lamp light, bool first, bool positional, bool shadowed,
                              vf *lit) {
    const lighting lights = work->frame->lights;
    batch_row *normals = &work->fragments->slot[work->look->normal];
    vi any = vi_all(0);
    for (int i = 0, vectors = work->vectors; i < vectors; i++) {
        v3 normal = load_rows(normals, i),
           sum = first ? ambient_light(&lights, normal) : load_rows(work->light, i);
        beam arriving = beam_of(work, &light, positional, shadowed, i);
        lit[i] = v3_dot(normal, arriving.toward);
        vf term = vf_max(lit[i], vf_all(0)) * arriving.strength;
        store_rows(work->light, i, add_light(sum, &light, term));
        any |= (vi)term;
    }
    return mask_bits(vi_less(vi_all(0), any & INT32_MAX));
}

// Short loops, as the processor overlaps the turns of each better than those of one long one.
INLINE void add_specular_light(shading *work, lamp light, bool positional, bool shadowed,
                               const vf *lit, gloss *shine) {
    vf bases[BATCH_VECTORS];
    vf least = vf_all(shine->whole_exponent ? shine->least_base : 0);
    vi any = vi_all(0);
    int vectors = work->vectors;
    for (int i = 0; i < vectors; i++) {
        vf base =
            squared_alignment(shine, i, beam_of(work, &light, positional, shadowed, i), lit[i]);
        vmask shows = vf_less(least, base) & vf_less(vf_all(0), lit[i]);
        bases[i] = vf_select(shows, base, vf_all(0));
        any |= (vi)bases[i];
    }
    if (!mask_bits(vi_less(vi_all(0), any)))
        return;
    bool first = !shine->begun;
    if (shine->whole_exponent)
        raise_to_whole_power(bases, vectors, shine->whole_exponent);
    for (int i = 0; !shine->whole_exponent && i < vectors; i++)
        bases[i] = power(bases[i], shine->exponent[i]);
    for (int i = 0; i < vectors; i++) {
        vf term = bases[i] * beam_of(work, &light, positional, shadowed, i).strength;
        store_rows(work->highlights, i,
                   add_light(first ? (v3){0} : load_rows(work->highlights, i), &light, term));
    }
    shine->begun = true;
}

// Returns whether any of the fragments has a highlight.
static bool sum_lamps(shading *work) {
    const lighting *lights = &work->frame->lights;
    bool reached_before = false;
    gloss shine;
    shine.begun = false;
    for (int i = 0; !lights->count && i < work->vectors; i++)
        store_rows(work->light, i,
                   ambient_light(lights, load_rows(&work->fragments->slot[work->look->normal], i)));
    for (int number = 0; number < lights->count; number++) {
        lamp light = lights->lamps[number];
        bool shadowed = number == 0 && lights->has_sun && work->look->shadow != NO_SLOT;
        shadowed |= find_lamp_shadow(work, number);
        vf lit[BATCH_VECTORS];
        bool reached = light.positional
                           ? add_diffuse_light(work, light, number == 0, true, shadowed, lit)
                       : number == 0 ? add_diffuse_light(work, light, true, false, shadowed, lit)
                                     : add_diffuse_light(work, light, false, false, false, lit);
        if (!reached || !work->look->shiny)
            continue;
        if (!reached_before)
            begin_gloss(work, &shine);
        reached_before = true;
        if (light.positional)
            add_specular_light(work, light, true, shadowed, lit, &shine);
        else
            add_specular_light(work, light, false, shadowed, lit, &shine);
    }
    return shine.begun;
}

// The sums that the vertices made, and the sun's term of them.
static void take_vertex_light(shading *work, batch_row *to, int sums, int sun_term) {
    batch_row *slots = &work->fragments->slot[work->look->vertex_light];
    const lamp *sun = work->frame->lights.lamps;
    for (int i = 0; i < work->vectors; i++) {
        vf term =
            slots[sun_term][i] * (work->look->shadow == NO_SLOT ? vf_all(1) : work->sunlight[i]);
        store_rows(to, i,
                   work->frame->lights.has_sun ? add_light(load_rows(slots + sums, i), sun, term)
                                               : load_rows(slots + sums, i));
    }
}

static void find_sunlight(shading *work) {
    const surface *look = work->look;
    batch_row *slot = work->fragments->slot;
    v3 sun = v3_all(work->frame->lights.lamps[0].toward);
    for (int i = 0; i < work->vectors; i++) // light from the vertices may reach any fragment
        work->sunlight[i] = look->vertex_light != NO_SLOT
                                ? vf_all(1)
                                : v3_dot(load_rows(&slot[look->normal], i), sun);
    sample_shadows(work->frame->shadows, &slot[look->shadow], work->vectors, work->sunlight);
}

// Fills `light`, and returns whether it has filled `highlights` too.
static bool find_light(shading *work) {
    if (work->look->shadow != NO_SLOT)
        find_sunlight(work);
    if (work->look->vertex_light == NO_SLOT)
        return sum_lamps(work);
    take_vertex_light(work, work->light, DIFFUSE_SUM, SUN_DIFFUSE);
    take_vertex_light(work, work->highlights, SPECULAR_SUM, SUN_SPECULAR);
    return work->look->shiny;
}

// One term of the colour: a material's constant, times its map and some light where there are any.
INLINE void add_term(shading *work, const float constant[3], const rst_map *map, batch_row *light,
                     bool first) {
    batch_row *color = work->fragments->color;
    const float factor[3] = {constant[0], constant[1], constant[2]};
    bool is_linear = map && sample_color(sampler_for(work, map), map, work->texels);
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
    bool shines = look->lit && find_light(work);
    add_term(work, material->diffuse, look->diffuse_map, look->lit ? work->light : NULL, true);
    if (look->color != NO_SLOT)
        apply_vertex_colors(work);
    if (shines)
        add_term(work, material->specular, look->specular_map, work->highlights, false);
    if (look->glows)
        add_term(work, material->emission, look->emission_map, NULL, false);
}
