// The floor under a scene. It lies behind everything, and has no colour of its own: it darkens the
// background by the share of its light that the scene takes away, and by the lines of its grid.
#include "pipeline/shade/occlusion/lookup.h"
#include "pipeline/shade/shade.h"
#include "pipeline/shade/surroundings.h"
#include "pipeline/shadow/lookup.h"

// Where a vector of pixels sees the floor, in diagonals of the subject from the floor's middle.
typedef struct floor_spot {
    vf at[2];
    vf divisor;
    vf fading; // from 1 near the subject to 0 far from it, and above the horizon
} floor_spot;

INLINE vf smooth_step(vf t) {
    t = vf_clamp(t, 0, 1);
    return t * t * (3.0F - 2.0F * t);
}

INLINE floor_spot find_spot(const floor_plane *floor, vf x, vf y) {
    const float farthest = 2.5F;
    v3 found = v3_add(v3_add(v3_scale(v3_all(floor->from_screen[0]), x),
                             v3_scale(v3_all(floor->from_screen[1]), y)),
                      v3_all(floor->from_screen[2]));
    vf divisor = vf_max(found.z, vf_all(1e-9F));
    vf a = vf_clamp(found.x / divisor, -farthest, farthest),
       b = vf_clamp(found.y / divisor, -farthest, farthest);
    vf fading = smooth_step(1.2F - (a * a + b * b) * (1.2F / (farthest * farthest)));
    vmask seen = vf_less(vf_all(0), found.z);
    for (int i = 0; i < 2; i++)
        seen &=
            vf_less_equal(vf_all(0), row_times_direction(floor->limits[i], (v3){a, b, vf_all(1)}));
    return (floor_spot){{a, b}, divisor, vf_select(seen, fading, vf_all(0))};
}

// Lines about a pixel wide at each whole `place`. They fade where they would crowd.
INLINE vf line_cover(vf place, vf per_pixel) {
    vf distance = vf_abs(place - vf_floor(place + 0.5F));
    return vf_max(1.0F - distance / per_pixel, vf_all(0)) * vf_clamp(1.2F - 5.0F * per_pixel, 0, 1);
}

static vf grid_ink(const floor_plane *floor, floor_spot spot) {
    vf ink = vf_all(0);
    for (int k = 0; k < 2; k++) {
        vf dx = floor->from_screen[0][k] - spot.at[k] * floor->from_screen[0][2];
        vf dy = floor->from_screen[1][k] - spot.at[k] * floor->from_screen[1][2];
        vf per_pixel =
            vf_sqrt(dx * dx + dy * dy) * (floor->lines_per_unit * SUBPIXELS) / spot.divisor;
        vf place = spot.at[k] * floor->lines_per_unit + floor->line_offset[k];
        ink = vf_max(0.25F * line_cover(place, per_pixel), ink);
        ink = vf_max(0.55F * line_cover(0.1F * place, 0.1F * per_pixel), ink);
    }
    return ink * spot.fading * spot.fading;
}

static float brightness_of(const float color[3]) {
    return (color[0] + 2 * color[1] + color[2]) / 4;
}

// The shares of the floor's light that come from the sun, and from all around.
static void weigh_lights(const frame_state *frame, float *sun, float *around) {
    const lighting *lights = &frame->lights;
    const float *up = lights->floor.up;
    v3 level = irradiance(&lights->around, v3_all(up));
    *around = brightness_of((float[]){level.x[0], level.y[0], level.z[0]});
    *sun = 0;
    if (frame->shadows && lights->has_sun) {
        const float *toward = lights->lamps[0].toward;
        float height = toward[0] * up[0] + toward[1] * up[1] + toward[2] * up[2];
        *sun = height > 0 ? height * brightness_of(lights->lamps[0].color) : 0;
    }
    float total = *sun + *around + 1e-20F;
    *sun /= total;
    *around = lights->occlusion ? *around / total : 0;
}

bool shade_floor(const frame_state *frame, batch *fragments, vf *darkness) {
    const floor_plane *floor = &frame->lights.floor;
    int vectors = vectors_in(fragments);
    batch_row positions[3], normals[3], found[4];
    vf fading[BATCH_VECTORS], sunlight[BATCH_VECTORS];
    unsigned seen = 0;
    v3 up = v3_all(floor->up);
    for (int i = 0; i < vectors; i++) {
        floor_spot spot = find_spot(floor, fragments->x[i], fragments->y[i]);
        store_rows(
            positions, i,
            v3_add(v3_all(floor->middle), v3_add(v3_scale(v3_all(floor->axes[0]), spot.at[0]),
                                                 v3_scale(v3_all(floor->axes[1]), spot.at[1]))));
        store_rows(normals, i, up);
        fading[i] = sunlight[i] = spot.fading;
        seen |= mask_bits(vf_less(vf_all(0), spot.fading));
        darkness[i] = floor->kind == RST_FLOOR_GRID ? grid_ink(floor, spot) : vf_all(0);
    }
    if (!seen)
        return false;

    float sun, around;
    weigh_lights(frame, &sun, &around);
    if (sun > 0) {
        vf cosine = v3_dot(up, v3_all(frame->lights.lamps[0].toward));
        for (int i = 0; i < vectors; i++) {
            store_rows(found, i, shadow_position(frame, load_rows(positions, i), up, up));
            sunlight[i] = vf_select(vf_less(vf_all(0), fading[i]), cosine, vf_all(0));
        }
        sample_shadows(frame->shadows, found, vectors, sunlight);
    }
    if (around > 0)
        sample_occlusion(frame, positions, normals, vectors, found);
    for (int i = 0; i < vectors; i++) {
        vf lost = sun * (1.0F - sunlight[i]);
        if (around > 0)
            lost += around * (1.0F - openness_toward(found, i, up));
        darkness[i] += (1.0F - darkness[i]) * vf_clamp(lost, 0, 1) * fading[i];
    }
    return true;
}
