// Physically based shading: the material's inputs, then the light from all around, then each lamp.
// brdf.h has the terms.
#include "pipeline/shade/brdf.h"
#include "pipeline/shade/light.h"
#include "pipeline/shade/shade.h"
#include "pipeline/shade/surroundings.h"
#include "pipeline/shade/tone.h"
#include "pipeline/shadow/lookup.h"

// A lamp is a point, and its highlight on a smoother surface would fall between the pixels.
#define LEAST_ROUGHNESS 0.06F

// What depends on the eye, and is the same for every light.
typedef struct viewing {
    batch_row toward_eye[3];
    vf n_dot_v[BATCH_VECTORS]; // below 0 where a smooth or mapped normal turns from the eye
    batch_row gain[3];         // see scattering_gain
    batch_row reflected[3];    // the share of an even light that the lobe reflects
} viewing;

static void find_viewing(const shading *work, material_inputs *inputs, viewing *seen) {
    batch *fragments = work->fragments;
    batch_row *normals = &fragments->slot[work->look->normal];
    int vectors = work->vectors;
    for (int i = 0; i < vectors; i++) {
        v3 toward_eye = v3_normalize(eye_ray(&work->frame->view, fragments->x[i], fragments->y[i]));
        store_rows(seen->toward_eye, i, toward_eye);
        seen->n_dot_v[i] = v3_dot(load_rows(normals, i), toward_eye);
    }
    lobe_sums sums[BATCH_VECTORS];
    for (int i = 0; i < vectors; i++)
        sums[i] =
            look_up_lobe(work->frame->lights.lobe_table, seen->n_dot_v[i], inputs->roughness[i]);
    for (int i = 0; i < vectors; i++) {
        v3 head_on = load_rows(inputs->head_on, i), gain = scattering_gain(head_on, sums[i]);
        v3 reflected = v3_multiply(reflected_share(head_on, sums[i]), gain);
        store_rows(seen->gain, i, gain);
        store_rows(seen->reflected, i, reflected);
        // Only light that is not reflected goes in, to be scattered.
        vf entering = vf_max(1.0F - v3_greatest(reflected), vf_all(0));
        store_rows(inputs->diffuse, i, v3_scale(load_rows(inputs->diffuse, i), entering));
    }
}

// Glass lets through what it would have scattered. Blending cannot tint that, so coloured glass
// lets through less, and shows its colour with the rest. Leaves how much passes.
static void let_light_through(const shading *work, material_inputs *inputs, vf *passing) {
    for (int i = 0; i < work->vectors; i++) {
        v3 diffuse = load_rows(inputs->diffuse, i);
        vf frosted = vf_min(2.5F * inputs->roughness[i] * inputs->roughness[i], vf_all(1));
        vf mean = vf_min((diffuse.x + diffuse.y + diffuse.z) * (1.0F / 3), vf_all(1));
        vf share = inputs->transmission[i] * (1.0F - 0.85F * frosted);
        passing[i] = share * mean;
        vf kept = 1.0F - share * mean / vf_max(v3_greatest(diffuse), vf_all(1e-6F));
        store_rows(inputs->diffuse, i, v3_scale(diffuse, kept));
    }
}

// Blending multiplies the colour by alpha, but a reflection is there in full. A bright one also
// hides what is behind it, so that tone mapping does not dim it.
static void keep_reflections(const shading *work, const vf *passing) {
    batch_row *color = work->fragments->color;
    for (int i = 0; i < work->vectors; i++) {
        v3 light = load_rows(color, i);
        vf hiding = vf_clamp(vf_max(1.0F - passing[i], v3_greatest(light)), 1e-3F, 1);
        store_rows(color, i, v3_scale(light, 1.0F / hiding));
        color[3][i] *= hiding;
    }
}

static void light_from_around(const shading *work, material_inputs *inputs, viewing *seen) {
    const surroundings *around = &work->frame->lights.around;
    batch_row *color = work->fragments->color,
              *normals = &work->fragments->slot[work->look->normal];
    int vectors = work->vectors;
    for (int i = 0; i < vectors; i++)
        store_rows(color, i,
                   lobe_axis(load_rows(normals, i), load_rows(seen->toward_eye, i),
                             seen->n_dot_v[i], inputs->roughness[i]));
    reflect_surroundings(around, color, inputs->roughness, vectors);
    batch_row arriving[3];
    find_irradiance(&work->frame->lights, normals, vectors, arriving);
    bool bounces = work->look->occluded;
    for (int i = 0; i < vectors; i++) {
        vf open = inputs->openness[i];
        v3 diffuse = load_rows(inputs->diffuse, i);
        v3 matte = v3_multiply(diffuse, load_rows(arriving, i));
        v3 glossy = v3_multiply(load_rows(color, i), load_rows(seen->reflected, i));
        matte = bounces ? v3_multiply(matte, with_bounces(open, diffuse)) : v3_scale(matte, open);
        store_rows(color, i, v3_add(matte, v3_scale(glossy, open)));
    }
}

static void find_sunlight(shading *work) {
    const surface *look = work->look;
    batch_row *slot = work->fragments->slot;
    v3 sun = v3_all(work->frame->lights.lamps[0].toward);
    for (int i = 0; i < work->vectors; i++)
        work->sunlight[i] = vf_max(v3_dot(load_rows(&slot[look->normal], i), sun), vf_all(0));
    sample_shadows(work->frame->shadows, &slot[look->shadow], work->vectors, work->sunlight);
}

// A lamp adds exactly nothing where it does not reach, so such vectors can be passed over.
static void add_lamp(const shading *work, material_inputs *inputs, viewing *seen, lamp light,
                     const vf *unshadowed) {
    batch_row *color = work->fragments->color, *slot = work->fragments->slot;
    batch_row *normals = &slot[work->look->normal];
    batch_row *positions = &slot[light.positional ? work->look->position : 0];
    for (int i = 0, vectors = work->vectors; i < vectors; i++) {
        beam ray = beam_at(&light, load_rows(positions, i));
        vf n_dot_l = vf_max(v3_dot(load_rows(normals, i), ray.toward), vf_all(0));
        vf strength = unshadowed ? unshadowed[i] * ray.strength : ray.strength;
        vmask reached = vf_less(vf_all(0), n_dot_l * strength);
        if (!mask_bits(reached))
            continue;
        vf roughness = vf_clamp(inputs->roughness[i], LEAST_ROUGHNESS, 1);
        vf alpha = roughness * roughness;
        v3 lobe =
            specular_lobe(load_rows(inputs->head_on, i), alpha * alpha, n_dot_l, seen->n_dot_v[i],
                          v3_dot(ray.toward, load_rows(seen->toward_eye, i)));
        v3 share = v3_add(v3_scale(load_rows(inputs->diffuse, i), n_dot_l),
                          v3_multiply(lobe, load_rows(seen->gain, i)));
        share = v3_scale(share, vf_select(reached, strength, vf_all(0)));
        store_rows(color, i, v3_add(load_rows(color, i), v3_multiply(share, v3_all(light.color))));
    }
}

void shade_pbr(shading *work) {
    const surface *look = work->look;
    const lighting *lights = &work->frame->lights;
    bool glass = look->material->params.transmission > 0, shadowed = look->shadow != NO_SLOT;
    material_inputs inputs;
    viewing seen;
    vf passing[BATCH_VECTORS];
    if (shadowed)
        find_sunlight(work);
    read_material(work, &inputs);
    find_viewing(work, &inputs, &seen);
    if (glass)
        let_light_through(work, &inputs, passing);

    if (lights->around.any)
        light_from_around(work, &inputs, &seen);
    else
        memset(work->fragments->color, 0, 3 * sizeof(batch_row));
    for (int i = 0; i < lights->count; i++)
        add_lamp(work, &inputs, &seen, lights->lamps[i],
                 (shadowed && !i) || find_lamp_shadow(work, i) ? work->sunlight : NULL);
    if (look->glows)
        add_emission(work);
    if (glass)
        keep_reflections(work, passing);
}
