// What shows where nothing is drawn: a sky that follows the camera.
#include "pipeline/shade/light.h"
#include "pipeline/shade/shade.h"

// A parallel view has no horizon, and gets the sky of a slight downward look all over.
#define PARALLEL_ELEVATION (-0.3F)

static vi sky_pixels(const frame_state *frame, vf x, vf y) {
    static const float zenith[3] = {0.24F, 0.45F, 0.78F}, horizon[3] = {0.74F, 0.81F, 0.89F};
    static const float nadir[3] = {0.25F, 0.28F, 0.34F};
    vf elevation = vf_all(PARALLEL_ELEVATION);
    if (!frame->view.parallel) {
        v3 ray = eye_ray(&frame->view, x, y);
        elevation = -row_times_direction(frame->lights.up, ray) / vf_sqrt(v3_dot(ray, ray));
    }
    // The haze is full at the horizon, where its slope is 0, and thins out above and below.
    vf squared = elevation * elevation, haze = (1.0F - squared) / (1.0F + 7.0F * squared);
    v3 clear = v3_select(vf_less(elevation, vf_all(0)), v3_all(nadir), v3_all(zenith));
    return display_pixels(v3_add(clear, v3_scale(v3_sub(v3_all(horizon), clear), haze)));
}

void shade_background(const frame_state *frame, batch *fragments) {
    for (int i = 0, vectors = vectors_in(fragments); i < vectors; i++)
        fragments->pixels[i] = sky_pixels(frame, fragments->x[i], fragments->y[i]);
}
