// glTF's metallic-roughness model, a function for each term. Light is measured so that a white
// matte surface facing a light of 1 is 1, which takes the factors of pi out.
#ifndef PIPELINE_BRDF_H
#define PIPELINE_BRDF_H

#include "pipeline/shade/halves.h"
#include "pipeline/shade/lighting.h"
#include "pipeline/v3.h"

// A surface that is seen counts as facing the eye, if only just.
INLINE vf facing_the_eye(vf n_dot_v) {
    return vf_max(n_dot_v, vf_all(1e-4F));
}

// How many of the microfacets face halfway between the light and the eye, as alpha^2 over this.
// Walter et al., "Microfacet Models for Refraction through Rough Surfaces" (2007).
INLINE vf ggx_divisor(vf n_dot_h_squared, vf alpha_squared) {
    vf spread = vf_max(1.0F - n_dot_h_squared, vf_all(0)) + n_dot_h_squared * alpha_squared;
    return spread * spread;
}

// How many of those both see the light and are seen, with the BRDF's own 4 N.L N.V, as 1 over this.
// Heitz, "Understanding the Masking-Shadowing Function in Microfacet-Based BRDFs" (2014).
INLINE vf smith_divisor(vf n_dot_l, vf n_dot_v, vf alpha_squared) {
    vf rest = 1.0F - alpha_squared;
    return 2.0F * (n_dot_l * vf_sqrt(alpha_squared + rest * n_dot_v * n_dot_v) +
                   n_dot_v * vf_sqrt(alpha_squared + rest * n_dot_l * n_dot_l));
}

// How much each of them reflects: all of it, at a grazing angle. Schlick, "An Inexpensive BRDF
// Model for Physically-based Rendering" (1994).
INLINE v3 schlick_fresnel(v3 head_on, vf v_dot_h) {
    vf away = vf_max(1.0F - v_dot_h, vf_all(0)), squared = away * away;
    vf grazing = squared * squared * away, rest = 1.0F - grazing;
    return (v3){head_on.x * rest + grazing, head_on.y * rest + grazing, head_on.z * rest + grazing};
}

// The three together and N.L: the share of a light's colour that makes its highlight. H is the sum
// of L and V, whose length follows from L.V.
INLINE v3 specular_lobe(v3 head_on, vf alpha_squared, vf n_dot_l, vf n_dot_v, vf l_dot_v) {
    vf v_dot_h_squared = vf_max(0.5F + 0.5F * l_dot_v, vf_all(1e-6F)),
       sum = vf_max(n_dot_l + n_dot_v, vf_all(0));
    vf n_dot_h_squared = vf_min(sum * sum / (4.0F * v_dot_h_squared), vf_all(1));
    vf share = alpha_squared * n_dot_l /
               (ggx_divisor(n_dot_h_squared, alpha_squared) *
                smith_divisor(n_dot_l, facing_the_eye(n_dot_v), alpha_squared));
    return v3_scale(schlick_fresnel(head_on, vf_sqrt(v_dot_h_squared)), share);
}

// What the lobe reflects of an even light is head_on * (white - black) + black.
typedef struct lobe_sums {
    vf white, black;
} lobe_sums;

// Karis's split sum, from the table of lobe_table.c.
INLINE lobe_sums look_up_lobe(const uint32_t *table, vf n_dot_v, vf roughness) {
    const float last = LOBE_TABLE_SIZE - 1.001F;
    vf x = vf_clamp(vf_sqrt(facing_the_eye(n_dot_v)) * last, 0, last),
       y = vf_clamp(roughness * last, 0, last);
    vi column = vi_truncate(x), row = vi_truncate(y), square[4];
    uint32_t index[LANES];
    vi_store(index, row * LOBE_TABLE_SIZE + column);
    vi_load_squares(table, sizeof *table, index, LOBE_TABLE_SIZE * sizeof *table, square);
    vh right = fraction_twice(x - vf_from(column)), lower = fraction_twice(y - vf_from(row));
    vi sums = (vi)mix_halves(mix_halves((vh)square[0], (vh)square[1], right),
                             mix_halves((vh)square[2], (vh)square[3], right), lower);
    return (lobe_sums){vf_from(sums & 0xffff) * (1.0F / LOBE_ONE),
                       vf_from((vi)((vu)sums >> 16)) * (1.0F / LOBE_ONE)};
}

// The lobe counts one bounce among the microfacets, and a rough metal would be too dark. This
// factor puts the rest back. Turquin, "Practical Multiple Scattering Compensation for Microfacet
// Models" (2019).
INLINE v3 scattering_gain(v3 head_on, lobe_sums sums) {
    vf lost = 1.0F / sums.white - 1.0F;
    return (v3){1.0F + head_on.x * lost, 1.0F + head_on.y * lost, 1.0F + head_on.z * lost};
}

INLINE v3 reflected_share(v3 head_on, lobe_sums sums) {
    vf scale = sums.white - sums.black;
    return v3_add(v3_scale(head_on, scale), (v3){sums.black, sums.black, sums.black});
}

// The axis of the lobe: the mirror direction, drawn toward the normal on a rough surface. Lagarde
// and de Rousiers, "Moving Frostbite to Physically Based Rendering" (2014). Not of unit length.
INLINE v3 lobe_axis(v3 normal, v3 toward_eye, vf n_dot_v, vf roughness) {
    vf alpha = roughness * roughness, mirrored = 1.0F - alpha;
    return v3_sub(v3_scale(normal, 2.0F * n_dot_v * mirrored + alpha),
                  v3_scale(toward_eye, mirrored));
}

// What occludes a pale surface is likely pale too, and gives light back. After Jimenez et al.,
// "Practical Real-Time Strategies for Accurate Indirect Occlusion" (2016).
INLINE v3 with_bounces(vf openness, v3 albedo) {
    vf bounced = 0.8F * openness * (1.0F - openness);
    return v3_add(v3_scale(albedo, bounced), (v3){openness, openness, openness});
}

#endif
