// What shows where nothing is drawn: a colour, a sky or a backdrop that follows the camera, or the
// environment. A floor then casts its shadows on that.
#include "pipeline/shade/light.h"
#include "pipeline/shade/shade.h"
#include "pipeline/shade/surroundings.h"
#include "pipeline/shade/tone.h"

// A parallel view has no horizon, and gets the sky of a slight downward look all over.
#define PARALLEL_ELEVATION (-0.3F)

// In sRGB. The haze is full at the horizon, where its slope is 0, and thins out above and below.
typedef struct gradient {
    float zenith[3], horizon[3], nadir[3];
    float thinning;
} gradient;

static const gradient SKY = {
    {0.24F, 0.45F, 0.78F}, {0.74F, 0.81F, 0.89F}, {0.25F, 0.28F, 0.34F}, 7};
static const gradient STUDIO = {
    {0.78F, 0.82F, 0.88F}, {0.955F, 0.96F, 0.97F}, {0.83F, 0.835F, 0.85F}, 2};

static void paint_gradient(const frame_state *frame, const gradient *colors, batch *fragments) {
    for (int i = 0, vectors = vectors_in(fragments); i < vectors; i++) {
        vf elevation = vf_all(PARALLEL_ELEVATION);
        if (!frame->view.parallel) {
            v3 ray = eye_ray(&frame->view, fragments->x[i], fragments->y[i]);
            elevation = -row_times_direction(frame->lights.up, ray) / vf_sqrt(v3_dot(ray, ray));
        }
        vf squared = elevation * elevation;
        vf haze = (1.0F - squared) / (1.0F + colors->thinning * squared);
        v3 clear =
            v3_select(vf_less(elevation, vf_all(0)), v3_all(colors->nadir), v3_all(colors->zenith));
        fragments->pixels[i] =
            display_pixels(v3_add(clear, v3_scale(v3_sub(v3_all(colors->horizon), clear), haze)));
    }
}

static void paint_environment(const frame_state *frame, batch *fragments, const vf *darkness) {
    int vectors = vectors_in(fragments);
    for (int i = 0; i < vectors; i++)
        store_rows(fragments->color, i,
                   v3_scale(eye_ray(&frame->view, fragments->x[i], fragments->y[i]), vf_all(-1)));
    reflect_surroundings(&frame->lights.around, fragments->color, NULL, vectors);
    for (int i = 0; i < vectors; i++) {
        vf exposure = frame->lights.exposure * (darkness ? 1.0F - darkness[i] : vf_all(1));
        v3 light = v3_scale(load_rows(fragments->color, i), exposure);
        store_rows(fragments->color, i, light);
        fragments->color[3][i] = vf_all(1);
        fragments->pixels[i] = encode_opaque(tone_map(frame, light));
    }
}

// Over a clear background a shadow is black, with the alpha that darkens as much where it is
// laid over something: in sRGB by other programs, and in linear light if it is a leg.
static void darken(const frame_state *frame, batch *fragments, const vf *darkness) {
    bool clear = frame->params.background == RST_BACKGROUND_TRANSPARENT;
    for (int i = 0; i < vectors_in(fragments); i++) {
        vmask shaded = vf_less(vf_all(0.002F), darkness[i]);
        if (!mask_bits(shaded))
            continue;
        vf kept = 1.0F - darkness[i];
        vi pixels = clear ? to_byte(1.0F - (frame->lights.is_leg ? kept : vf_sqrt(kept))) << 24
                          : encode_opaque(v3_scale(decode_pixels(fragments->pixels[i]).rgb, kept));
        fragments->pixels[i] = vi_select(shaded, pixels, fragments->pixels[i]);
    }
}

void shade_background(const frame_state *frame, batch *fragments) {
    rst_background kind = frame->params.background;
    int vectors = vectors_in(fragments);
    vf darkness[BATCH_VECTORS];
    bool floored = frame->lights.floor.kind && shade_floor(frame, fragments, darkness);
    if (kind == RST_BACKGROUND_ENVIRONMENT && frame->lights.around.map) {
        paint_environment(frame, fragments, floored ? darkness : NULL);
        return;
    }
    if (kind == RST_BACKGROUND_COLOR || kind == RST_BACKGROUND_TRANSPARENT)
        for (int i = 0; i < vectors; i++)
            fragments->pixels[i] = vi_all((int32_t)frame->background);
    else
        paint_gradient(frame, kind == RST_BACKGROUND_STUDIO ? &STUDIO : &SKY, fragments);
    if (floored)
        darken(frame, fragments, darkness);
    for (int i = 0; frame->params.outputs.linear && i < vectors; i++) {
        rgba color = decode_pixels(fragments->pixels[i]);
        store_rows(fragments->color, i, color.rgb);
        fragments->color[3][i] = color.alpha;
    }
}
