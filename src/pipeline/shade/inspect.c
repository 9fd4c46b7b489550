// The shading modes that show something other than a material. Their colours are display values,
// written as they are and not encoded.
#include "pipeline/fragment/sample.h"
#include "pipeline/shade/false_color.h"
#include "pipeline/shade/light.h"
#include "pipeline/shade/shade.h"

// Successive parts are a golden angle apart on the wheel, so that no two are alike.
v3 tint_of(const frame_state *frame, const group *triangles, vf facing) {
    if (frame->params.shading == RST_SHADING_BACK_FACES)
        return v3_select(vf_less(facing, vf_all(0)), v3_all((float[]){0.95F, 0.2F, 0.15F}),
                         v3_all((float[]){0.3F, 0.5F, 1}));
    const tile_cluster *from = triangles->from;
    const rst_mesh *mesh = frame->scene->instances[from->instance].mesh;
    vi parts = vi_all(0);
    for (unsigned lanes = triangles->lanes; lanes; lanes &= lanes - 1) {
        int lane = lowest_lane(lanes);
        uint32_t index =
            from->cluster->order[(triangles->first + lane) / triangles_per(from->primitive)];
        parts[lane] = (int32_t)(mesh->first_part + rst_mesh_part_of(mesh, from->primitive, index));
    }
    return color_wheel(vf_from(parts * 40503 & 0xffff) * (1.0F / 65536) + 0.08F);
}

// A light at the eye, so that the shape shows through the colours.
INLINE v3 under_headlight(const frame_state *frame, const surface *look, batch *fragments, int i,
                          v3 color) {
    if (look->normal == NO_SLOT)
        return color;
    v3 toward_eye = v3_normalize(eye_ray(&frame->view, fragments->x[i], fragments->y[i]));
    return v3_scale(color, 0.5F + 0.5F * vf_abs(v3_dot(load_rows(&fragments->slot[look->normal], i),
                                                       toward_eye)));
}

INLINE v3 uv_color(vf u, vf v) {
    u = vf_max(u - vf_floor(u), vf_all(0));
    v = vf_max(v - vf_floor(v), vf_all(0));
    vf square = vf_from((vi_truncate(u * 8.0F) + vi_truncate(v * 8.0F)) & 1);
    return (v3){u, v, 0.2F + 0.3F * square};
}

// Light on a dark background, dark on any other.
static v3 wire_color(const frame_state *frame) {
    uint32_t pixel = frame->background;
    uint32_t brightness = 2 * (pixel & 0xff) + 5 * (pixel >> 8 & 0xff) + (pixel >> 16 & 0xff);
    bool on_dark = frame->params.background == RST_BACKGROUND_COLOR && brightness < 8 * 110;
    return v3_all(on_dark ? (float[]){0.92F, 0.92F, 0.92F} : (float[]){0.06F, 0.07F, 0.1F});
}

static v3 inspected_color(const frame_state *frame, const surface *look, batch *fragments,
                          const sampler *maps, int i) {
    batch_row *slot = fragments->slot;
    v3 grey = v3_all((float[]){0.5F, 0.5F, 0.5F});
    switch (frame->params.shading) {
    case RST_SHADING_NORMALS:
        return look->normal == NO_SLOT
                   ? grey
                   : v3_add(v3_multiply(load_rows(&slot[look->normal], i), grey), grey);
    case RST_SHADING_UVS:
        return uv_color(slot[look->uv][i], slot[look->uv + 1][i]);
    case RST_SHADING_PARTS:
    case RST_SHADING_BACK_FACES:
        return under_headlight(frame, look, fragments, i, load_rows(&slot[look->tint], i));
    case RST_SHADING_MIP_LEVEL:
        return under_headlight(
            frame, look, fragments, i,
            look->diffuse_map
                ? heat(vf_from(mip_level(maps, look->diffuse_map, i)) * (1.0F / LEVEL_ONE))
                : grey);
    case RST_SHADING_DEPTH:
    case RST_SHADING_WINDOW_DEPTH: {
        v3 position = load_rows(&slot[look->position], i);
        vf level = row_times_point(frame->depth_ramp[0], position) /
                   row_times_point(frame->depth_ramp[1], position);
        return (v3){level, level, level};
    }
    default:
        return wire_color(frame);
    }
}

void inspect_batch(const frame_state *frame, const surface *look, batch *fragments) {
    sampler maps;
    begin_sampling(&maps, fragments, 0, frame);
    for (int i = 0; i < maps.vectors; i++)
        fragments->pixels[i] = display_pixels(inspected_color(frame, look, fragments, &maps, i));
}
