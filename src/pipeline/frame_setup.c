// Turns a pass's params into the constants of a frame.
#include "base/error.h"
#include "base/vector.h"
#include "pipeline/state.h"

enum { MAX_VIEWPORT = 2 * RST_MAX_IMAGE_SIZE, MAX_SHADOW_SIZE = 16384 };

// The standard sample locations of Direct3D and Vulkan, the right way up for OpenGL.
#define AT(x, y) \
    { (x) * 16, 256 - (y)*16 }
static const uint8_t ONE_SAMPLE[1][2] = {AT(8, 8)};
static const uint8_t FOUR_SAMPLES[4][2] = {AT(6, 2), AT(14, 6), AT(2, 10), AT(10, 14)};
static const uint8_t EIGHT_SAMPLES[8][2] = {AT(9, 5),  AT(7, 11), AT(13, 9),  AT(5, 3),
                                            AT(3, 13), AT(1, 7),  AT(11, 15), AT(15, 1)};
// Moved by 1/32 pixel, so that none lies on the pixel's border.
#define OFF(x, y) \
    { (x) * 16 + 8, 248 - (y)*16 }
static const uint8_t SIXTEEN_SAMPLES[16][2] = {
    OFF(9, 9),  OFF(7, 5), OFF(5, 10), OFF(12, 7), OFF(3, 6), OFF(10, 13), OFF(13, 11), OFF(11, 3),
    OFF(6, 14), OFF(8, 1), OFF(4, 2),  OFF(2, 12), OFF(0, 8), OFF(15, 4),  OFF(14, 15), OFF(1, 0)};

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
           check_stroke("line_width", params->line_width, error) &&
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
    enum { TILES_PER_THREAD = 24 };
    int samples = frame->params.samples;
    int high_tiles = frame->tile_columns * (frame->area.height / TILE_MAX_HEIGHT);
    if (samples > 1)
        return TILE_SAMPLES / TILE_WIDTH / samples;
    return high_tiles >= TILES_PER_THREAD * threads ? TILE_MAX_HEIGHT : TILE_MAX_HEIGHT / 2;
}

static void lay_out_tiles(frame_state *frame, rst_rect area, int threads) {
    int samples = frame->params.samples;
    area = rect_overlap(area, frame->params.viewport);
    frame->area = area;
    frame->tile_columns = (area.width + TILE_WIDTH - 1) / TILE_WIDTH;
    frame->tile_height = tile_height_for(frame, threads);
    frame->tile_rows = (area.height + frame->tile_height - 1) / frame->tile_height;
    frame->sample_offsets = rst_sample_offsets(samples);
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
    frame->background = background_pixel(&frame->params);

    rst_box bounds = frame->scene->bounds;
    rst_rect viewport = frame->params.viewport;
    if (!rst_projection_set_up(&frame->view, &pass->camera, viewport.width, viewport.height,
                               box_is_empty(bounds) ? vec3(0, 0, 0) : box_center(bounds), error))
        return false;
    set_depth_ramp(frame, &pass->camera);
    return true;
}
