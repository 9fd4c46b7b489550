// Turns a pass's params into the constants of a frame.
#include "base/error.h"
#include "base/exact_math.h"
#include "base/vector.h"
#include "pipeline/samples.h"
#include "pipeline/state.h"

#include <stdlib.h>

enum { MAX_VIEWPORT = 2 * RST_MAX_IMAGE_SIZE, MAX_SHADOW_SIZE = 16384 };

const uint8_t (*rst_sample_offsets(int samples))[2] {
    return samples == 1    ? ONE_SAMPLE
           : samples == 4  ? FOUR_SAMPLES
           : samples == 8  ? EIGHT_SAMPLES
           : samples == 16 ? SIXTEEN_SAMPLES
                           : NULL;
}

static bool check_choice(const char *field, unsigned value, unsigned last, rst_error *error) {
    return value <= last || rst_fail(error, RST_ERROR_ARGUMENT, "%s has no value %u", field, value);
}

static bool check_stroke(const char *field, float pixels, rst_error *error) {
    return (pixels >= 0 && pixels <= MAX_STROKE) ||
           rst_fail(error, RST_ERROR_ARGUMENT, "%s must be from 0 to %d pixels, not %g", field,
                    MAX_STROKE, pixels);
}

static bool check_amount(const char *field, double value, double least, double most,
                         rst_error *error) {
    return (value >= least && value <= most) ||
           rst_fail(error, RST_ERROR_ARGUMENT, "%s must be from %g to %g, not %g", field, least,
                    most, value);
}

static bool check_sections(const rst_render_params *params, rst_error *error) {
    if (params->section_count > RST_MAX_SECTIONS)
        return rst_fail(error, RST_ERROR_LIMIT, "a frame may have at most %d sections",
                        RST_MAX_SECTIONS);
    if (params->section_count && !params->sections)
        return rst_fail(error, RST_ERROR_ARGUMENT, "section_count is %zu, but sections is NULL",
                        params->section_count);
    for (size_t i = 0; i < params->section_count; i++) {
        rst_vec4 plane = params->sections[i];
        double length = vec3_length(vec3(plane.x, plane.y, plane.z));
        if (!(length > 0 && isfinite(length + plane.w / length)))
            return rst_fail(error, RST_ERROR_ARGUMENT,
                            "section %zu is no plane: its numbers must be finite, and the first "
                            "three not all 0",
                            i + 1);
    }
    return true;
}

static bool check_params(const rst_render_params *params, rst_error *error) {
    int samples = params->samples;
    if (samples != 0 && !rst_sample_offsets(samples))
        return rst_fail(error, RST_ERROR_ARGUMENT, "samples must be 1, 4, 8 or 16, not %d",
                        samples);
    if (params->shadow_size && (params->shadow_size < 16 || params->shadow_size > MAX_SHADOW_SIZE))
        return rst_fail(error, RST_ERROR_ARGUMENT, "shadow_size must be from 16 to %d, not %d",
                        MAX_SHADOW_SIZE, params->shadow_size);
    if (params->viewport.width > MAX_VIEWPORT || params->viewport.height > MAX_VIEWPORT)
        return rst_fail(error, RST_ERROR_LIMIT, "the viewport is over the limit of %d a side",
                        MAX_VIEWPORT);
    return check_choice("shading", params->shading, RST_SHADING_PBR, error) &&
           check_choice("maps", params->maps, RST_MAPS_NONE, error) &&
           check_choice("filter", params->filter, RST_FILTER_ANISOTROPIC, error) &&
           check_choice("cull", params->cull, RST_CULL_FRONT, error) &&
           check_choice("background", params->background, RST_BACKGROUND_ENVIRONMENT, error) &&
           check_choice("rasterizer", params->rasterizer, RST_RASTERIZER_SPANS, error) &&
           check_amount("detail", params->detail, 0, RST_MAX_IMAGE_SIZE, error) &&
           check_amount("mip_bias", params->mip_bias, -16, 16, error) &&
           check_amount("sun_angle", params->sun_angle, 0, 45, error) &&
           check_sections(params, error) && check_stroke("line_width", params->line_width, error) &&
           check_stroke("point_size", params->point_size, error);
}

static void fill_defaults(rst_render_params *params) {
    params->samples = params->samples ? params->samples : 1;
    params->line_width = params->line_width > 0 ? params->line_width : 1;
    params->point_size = params->point_size > 0 ? params->point_size : 2;
    params->shadow_size = params->shadow_size ? params->shadow_size : 4096;
}

// High tiles meet fewer clusters twice, but the threads need enough of them to finish together.
static int tile_height_for(const frame_state *frame, int threads) {
    enum { TILES_PER_THREAD = 24, LOWEST = 16 };
    int height = TILE_SAMPLES / TILE_WIDTH / frame->params.samples;
    height = height < TILE_MAX_HEIGHT ? height : TILE_MAX_HEIGHT;
    while (threads > 1 && height > LOWEST &&
           frame->tile_columns * (frame->area.height / height) < TILES_PER_THREAD * threads)
        height /= 2;
    return height;
}

static void lay_out_tiles(frame_state *frame, rst_rect area, int threads) {
    area = rect_overlap(area, frame->params.viewport);
    frame->area = area;
    frame->tile_columns = (area.width + TILE_WIDTH - 1) / TILE_WIDTH;
    frame->tile_height = tile_height_for(frame, threads);
    frame->tile_rows = (area.height + frame->tile_height - 1) / frame->tile_height;
}

static void lay_out_samples(frame_state *frame) {
    frame->sample_offsets = rst_sample_offsets(frame->params.samples);
    int farthest = 0;
    for (int i = 0; i < frame->params.samples; i++) {
        int x = frame->sample_offsets[i][0] - SUBPIXELS / 2,
            y = frame->sample_offsets[i][1] - SUBPIXELS / 2;
        frame->sample_steps[i] = (x & 0xffff) + y * 0x10000;
        farthest = abs(x) > farthest ? abs(x) : farthest;
        farthest = abs(y) > farthest ? abs(y) : farthest;
    }
    frame->sample_inset = SUBPIXELS / 2 - farthest;
}

// A pixel's width counts as at least this share of the distance or of the scene, which is more than
// the rounding of a file's numbers.
static void set_lift(frame_state *frame) {
    const double least_share = 0x1p-13;
    const rst_mat4 *to_clip = &frame->view.to_clip;
    rst_vec3 x = mat4_row(to_clip, 0), z = mat4_row(to_clip, 2), w = mat4_row(to_clip, 3);
    rst_box bounds = frame->scene->bounds;
    if (frame->view.parallel) {
        double size = box_is_empty(bounds) ? 0 : vec3_length(vec3_sub(bounds.max, bounds.min));
        frame->lift[1] =
            (float)(vec3_length(z) * fmax(SUBPIXELS / vec3_length(x), least_share * size));
    } else { // depth, less that at infinity, goes as 1 / distance
        double angle =
            fmax(SUBPIXELS * vec3_dot(w, w) / vec3_length(vec3_cross(x, w)), least_share);
        frame->lift[0] = (float)angle;
        frame->lift[1] = (float)(angle * fmax(-vec3_dot(z, w) / vec3_dot(w, w), 0));
    }
}

static uint32_t to_byte(float value) {
    return value > 0 ? (uint32_t)((value < 1 ? value : 1) * 255 + 0.5F) : 0;
}

static uint32_t background_pixel(const rst_render_params *params) {
    rst_color color = params->background_color;
    return params->background == RST_BACKGROUND_COLOR
               ? to_byte(color.r) | to_byte(color.g) << 8 | to_byte(color.b) << 16 | 0xffU << 24
               : 0;
}

// Writes scale * (row . point) + offset as a function of positions relative to `origin`.
static void ramp_from_row(float ramp[4], const double row[4], rst_vec3 origin, double scale,
                          double offset) {
    rst_vec3 slope = vec3(row[0], row[1], row[2]);
    vec3_to_floats(vec3_scale(slope, scale), ramp);
    ramp[3] = (float)((vec3_dot(slope, origin) + row[3]) * scale + offset);
}

// The greys of the two depth modes. Under an infinite far plane, the scene's far end is black.
static void set_depth_ramp(frame_state *frame, const rst_camera_matrices *camera) {
    const projection *view = &frame->view;
    if (frame->params.shading == RST_SHADING_WINDOW_DEPTH) {
        double row[4];
        for (int i = 0; i < 4; i++)
            row[i] = view->near_depth * view->to_clip.m[3][i] - view->to_clip.m[2][i];
        ramp_from_row(frame->depth_ramp[0], row, view->origin, 1, 0);
        ramp_from_row(frame->depth_ramp[1], view->to_clip.m[3], view->origin, 1, 0);
    } else if (frame->params.shading == RST_SHADING_DEPTH) {
        double near = rst_projection_distance(view, 0, 0, view->near_depth);
        double far = rst_projection_distance(view, 0, 0, view->near_depth - 1);
        if (!isfinite(far))
            far = -box_transform(&camera->view, frame->scene->bounds).min.z;
        ramp_from_row(frame->depth_ramp[0], camera->view.m[2], view->origin, 1 / (far - near),
                      far / (far - near));
        frame->depth_ramp[1][3] = 1;
    }
}

bool rst_set_up_frame(frame_state *frame, const render_pass *pass, rst_rect wanted, int threads,
                      rst_error *error) {
    if (!check_params(pass->params, error))
        return false;
    *frame = (struct frame_state){.params = *pass->params, .scene = rst_scene_layout(pass->scene)};
    fill_defaults(&frame->params);
    lay_out_tiles(frame, wanted, threads);
    lay_out_samples(frame);
    frame->footprint_scale = (float)rst_exp2(frame->params.mip_bias);
    frame->background = background_pixel(&frame->params);

    rst_box bounds = frame->scene->bounds;
    rst_rect viewport = frame->params.viewport;
    if (!rst_projection_set_up(&frame->view, &pass->camera, viewport.width, viewport.height,
                               box_is_empty(bounds) ? vec3(0, 0, 0) : box_center(bounds), error))
        return false;
    set_depth_ramp(frame, &pass->camera);
    set_lift(frame);
    return true;
}
