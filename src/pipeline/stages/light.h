// The Blinn-Phong lighting model, for vertices and for fragments alike.
#ifndef STAGES_LIGHT_H
#define STAGES_LIGHT_H

#include "pipeline/frame.h"
#include "pipeline/stages/v3.h"

// A point to be lit. `normal` and `toward_eye` have unit length.
typedef struct lit_point {
    v3 position, normal, toward_eye;
    vf shininess;
} lit_point;

// How much of one lamp's light a point reflects, before any colour.
typedef struct reflection {
    vf diffuse, highlight;
} reflection;

// Sums of that over lamps, with their colours.
typedef struct light_sum {
    v3 diffuse, specular;
} light_sum;

// base^exponent for a base from 0 to 1, as 2^(exponent * log2 base). Each function is a short
// polynomial, on a float whose exponent field has taken the whole part.
INLINE vf power(vf base, vf exponent) {
    vi bits = (vi)vf_clamp(base, 0x1p-100F, 1);
    vi whole = (bits - (vi)vf_all(0.70710678F)) >> 23;
    vf m = (vf)(bits - (whole << 23)) - 1.0F;
    vf log2 = vf_from(whole) +
              m * (1.4422258F + m * (-0.72364434F + m * (0.51274058F + m * -0.33570319F)));

    vf scaled = vf_clamp(exponent * log2, -40, 0);
    whole = vi_round(scaled);
    vf f = scaled - vf_from(whole);
    return (vf)((vi)(0.99992806F + f * (0.69326104F + f * (0.24261139F + f * 0.055171449F))) +
                (whole << 23));
}

// From the surface seen at x, y toward the eye; not of unit length.
INLINE v3 eye_ray(const projection *view, vf x, vf y) {
    return v3_add(
        v3_add(v3_scale(v3_all(view->eye_ray[0]), x), v3_scale(v3_all(view->eye_ray[1]), y)),
        v3_all(view->eye_ray[2]));
}

INLINE reflection reflect(const lamp *light, const lit_point *point, bool shiny) {
    v3 toward = v3_all(light->toward);
    vf strength = vf_all(1);
    if (light->positional) {
        v3 offset = v3_sub(v3_all(light->position), point->position);
        v3 axis = toward;
        toward = v3_normalize(offset);
        vf cone = vf_clamp(light->cone[0] * v3_dot(toward, axis) + light->cone[1], 0, 1);
        strength =
            cone * cone * (3.0F - 2.0F * cone) / (1.0F + light->falloff * v3_dot(offset, offset));
    }
    vf facing = v3_dot(point->normal, toward);
    reflection result = {vf_max(facing, vf_all(0)) * strength, vf_all(0)};
    if (shiny) { // (N.H)^2 to half the exponent spares the root that would normalise H
        v3 halfway = v3_add(toward, point->toward_eye);
        vf along = vf_max(v3_dot(point->normal, halfway), vf_all(0));
        vf highlight = power(along * along / v3_dot(halfway, halfway), 0.5F * point->shininess);
        result.highlight = vf_select(vf_less(vf_all(0), facing), highlight * strength, vf_all(0));
    }
    return result;
}

INLINE void add_light(light_sum *sum, const lamp *light, reflection reflected, bool shiny) {
    sum->diffuse = v3_add(sum->diffuse, v3_scale(v3_all(light->color), reflected.diffuse));
    if (shiny)
        sum->specular = v3_add(sum->specular, v3_scale(v3_all(light->color), reflected.highlight));
}

// Ambient light and every lamp but the sun, whose light may yet be shadowed.
INLINE light_sum light_without_sun(const lighting *lights, const lit_point *point, bool shiny) {
    light_sum sum = {.diffuse = v3_all(lights->ambient_level)};
    if (lights->ambient_tilts)
        sum.diffuse = v3_add(sum.diffuse, v3_scale(v3_all(lights->ambient_tilt),
                                                   row_times_direction(lights->up, point->normal)));
    for (int i = lights->has_sun; i < lights->count; i++)
        add_light(&sum, &lights->lamps[i], reflect(&lights->lamps[i], point, shiny), shiny);
    return sum;
}

INLINE vf shininess_of(const surface *look) {
    return vf_clamp(vf_all(look->material->params.shininess), 1, 1e6F);
}

#endif
