// The Blinn-Phong lighting model, for vertices and for fragments alike.
#ifndef PIPELINE_LIGHT_H
#define PIPELINE_LIGHT_H

#include "pipeline/frame.h"
#include "pipeline/v3.h"

// One lamp's light as it reaches a point.
typedef struct beam {
    v3 toward;   // the lamp; of unit length
    vf strength; // what is left after its falloff and its cone
} beam;

// base^exponent for a base from 0 to 1, as 2^(exponent * log2 base). Each function is a short
// polynomial, on a float whose exponent field has taken the whole part. Below 2^-16,
// which no pixel can show, it is 0.
INLINE vf power(vf base, vf exponent) {
    vi bits = (vi)vf_max(base, vf_all(0));
    vi whole = (bits - (vi)vf_all(0.70710678F)) >> 23;
    vf m = (vf)(bits - (whole << 23)) - 1.0F;
    vf log2 = vf_from(whole) +
              m * (1.4422258F + m * (-0.72364434F + m * (0.51274058F + m * -0.33570319F)));

    vf scaled = vf_clamp(exponent * log2, -16, 0);
    whole = vi_round(scaled);
    vf f = scaled - vf_from(whole);
    vf fraction = 0.99992806F + f * (0.69326104F + f * (0.24261139F + f * 0.055171449F));
    return vf_select(vf_less(vf_all(-16), scaled), (vf)((vi)fraction + (whole << 23)), vf_all(0));
}

// From the surface seen at x, y toward the eye; not of unit length.
INLINE v3 eye_ray(const projection *view, vf x, vf y) {
    return v3_add(
        v3_add(v3_scale(v3_all(view->eye_ray[0]), x), v3_scale(v3_all(view->eye_ray[1]), y)),
        v3_all(view->eye_ray[2]));
}

// The same from a position.
INLINE v3 toward_eye_from(const projection *view, v3 position) {
    return view->parallel ? v3_all(view->eye_ray[2]) : v3_scale(v3_rescale(position), vf_all(-1));
}

INLINE beam beam_at(const lamp *light, v3 position) {
    if (!light->positional)
        return (beam){v3_all(light->toward), vf_all(1)};
    v3 offset = v3_sub(v3_all(light->position), position), toward = v3_normalize(offset);
    vf cone = vf_clamp(light->cone[0] * row_times_direction(light->toward, toward) + light->cone[1],
                       0, 1);
    if (light->physical) { // as KHR_lights_punctual recommends
        vf squared = vf_max(v3_dot(offset, offset), vf_all(1e-6F)), out = light->falloff * squared;
        return (beam){toward, cone * cone * vf_max(1.0F - out * out, vf_all(0)) / squared};
    }
    vf falloff = 1.0F + light->falloff * v3_dot(offset, offset);
    return (beam){toward, cone * cone * (3.0F - 2.0F * cone) / falloff};
}

INLINE v3 ambient_light(const lighting *lights, v3 normal) {
    v3 level = v3_all(lights->ambient_level);
    if (!lights->ambient_tilts)
        return level;
    return v3_add(level,
                  v3_scale(v3_all(lights->ambient_tilt), row_times_direction(lights->up, normal)));
}

// max(N.L, 0)
INLINE vf diffuse_term(beam light, v3 normal) {
    return vf_max(v3_dot(normal, light.toward), vf_all(0)) * light.strength;
}

// max(N.H, 0)^2 where N.L > 0, and else 0. Neither H nor `toward_eye`, whose length is given, has
// to be normalised for that.
INLINE vf alignment_of(beam light, v3 normal, v3 toward_eye, vf length) {
    v3 halfway = v3_add(v3_scale(light.toward, length), toward_eye);
    vf along = vf_max(v3_dot(normal, halfway), vf_all(0));
    return vf_select(vf_less(vf_all(0), v3_dot(normal, light.toward)),
                     along * along / v3_dot(halfway, halfway), vf_all(0));
}

// max(N.H, 0)^shininess
INLINE vf specular_term(beam light, vf alignment, vf shininess) {
    return power(alignment, 0.5F * shininess) * light.strength;
}

INLINE v3 add_light(v3 sum, const lamp *light, vf term) {
    return v3_add(sum, v3_scale(v3_all(light->color), term));
}

INLINE vf shininess_of(const surface *look) {
    return vf_clamp(vf_all(look->material->shininess), 1, 1e6F);
}

// Where the surface's shininess map has that value. A roughness converts as in material.c.
INLINE vf mapped_shininess(const surface *look, vf value) {
    if (look->shininess_map != &look->material->params.roughness_map)
        return vf_max(shininess_of(look) * value, vf_all(1));
    vf roughness = value * look->material->params.roughness, alpha = roughness * roughness;
    return vf_max(2.0F / (alpha * alpha + 1e-3F) - 2.0F, vf_all(1));
}

#endif
