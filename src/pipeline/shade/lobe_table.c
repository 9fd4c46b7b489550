// What the specular lobe reflects of an even light, for each angle of view and roughness. The
// integral runs over the microfacets that the eye sees, spread evenly as in Dupuy and Benyoub,
// "Sampling Visible GGX Normals with Spherical Caps" (2023).
#include "pipeline/shade/lighting.h"

#include "base/exact_math.h"
#include "base/vector.h"

enum { RINGS = 32, SPOKES = 6 };

static double smith_root(double cosine, double alpha) {
    return sqrt(alpha * alpha + (1 - alpha * alpha) * cosine * cosine);
}

// The normal is z, and the eye lies toward x.
static uint32_t integrate(double n_dot_v, double alpha, const rst_vec3 spokes[SPOKES]) {
    rst_vec3 eye = vec3(sqrt(1 - n_dot_v * n_dot_v), 0, n_dot_v);
    rst_vec3 stretched = vec3_normalize(vec3(eye.x * alpha, 0, eye.z));
    double eye_root = smith_root(n_dot_v, alpha), white = 0, black = 0;
    for (int ring = 0; ring < RINGS; ring++) {
        double z = 1 - (ring + 0.5) / RINGS * (1 + stretched.z), radius = sqrt(1 - z * z);
        for (int spoke = 0; spoke < SPOKES; spoke++) {
            rst_vec3 facet = vec3_add(stretched, vec3_scale(spokes[spoke], radius));
            facet = vec3_normalize(vec3(facet.x * alpha, facet.y * alpha, facet.z + z));
            double v_dot_h = vec3_dot(eye, facet), n_dot_l = 2 * v_dot_h * facet.z - n_dot_v;
            if (n_dot_l <= 0)
                continue;
            double lit = n_dot_l * (n_dot_v + eye_root) /
                         (n_dot_l * eye_root + n_dot_v * smith_root(n_dot_l, alpha));
            double away = 1 - v_dot_h;
            white += lit;
            black += lit * away * away * away * away * away;
        }
    }
    double scale = (double)LOBE_ONE / (RINGS * SPOKES);
    return (uint32_t)(white * scale + 0.5) | (uint32_t)(black * scale + 0.5) << 16;
}

void rst_fill_lobe_table(uint32_t *table) {
    rst_vec3 spokes[SPOKES]; // the lobe is symmetric, so half a turn will do
    for (int i = 0; i < SPOKES; i++)
        spokes[i] = vec3(rst_cos((i + 0.5) * 180 / SPOKES), rst_sin((i + 0.5) * 180 / SPOKES), 0);
    for (int row = 0; row < LOBE_TABLE_SIZE; row++)
        for (int column = 0; column < LOBE_TABLE_SIZE; column++) {
            double root = (column ? column : 0.25) / (LOBE_TABLE_SIZE - 1);
            double roughness = (double)row / (LOBE_TABLE_SIZE - 1);
            *table++ = integrate(root * root, roughness * roughness, spokes);
        }
}
