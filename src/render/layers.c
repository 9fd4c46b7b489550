#include "render/layers.h"

#include "camera/bend.h"

#include <math.h>
#include <string.h>

static bool shows_depth(const frame_request *f) {
    return f->params.shading == RST_SHADING_DEPTH || f->params.shading == RST_SHADING_WINDOW_DEPTH;
}

static bool needs_depth(const frame_request *f) {
    const rst_outputs *wanted = &f->params.outputs;
    return wanted->depth || wanted->normals || wanted->parts || shows_depth(f);
}

layers rst_frame_layers(const frame_request *f) {
    return (layers){*f->image, f->params.outputs, f->params.region_x, f->params.region_y};
}

size_t rst_output_bytes(const frame_request *f) {
    const rst_outputs *wanted = &f->params.outputs;
    return sizeof(float) * ((needs_depth(f) ? 1U : 0) + (wanted->normals ? 3U : 0) +
                            (wanted->parts ? 1U : 0) + (wanted->linear ? 4U : 0));
}

static void *take(char **memory, bool wanted, size_t words) {
    if (!wanted)
        return NULL;
    *memory += sizeof(float) * words;
    return *memory - sizeof(float) * words;
}

layers rst_make_layers(const frame_request *f, rst_rect area, uint8_t *pixels, size_t stride,
                       void *memory) {
    const rst_outputs *wanted = &f->params.outputs;
    size_t count = (size_t)area.width * (size_t)area.height;
    char *next = memory;
    layers made = {.image = {.width = area.width,
                             .height = area.height,
                             .stride = stride,
                             .order = f->image->order},
                   .x = area.x,
                   .y = area.y};
    made.image.pixels = pixels;
    made.outputs.depth = take(&next, needs_depth(f), count);
    made.outputs.normals = take(&next, wanted->normals, 3 * count);
    made.outputs.parts = take(&next, wanted->parts, count);
    made.outputs.linear = take(&next, wanted->linear, 4 * count);
    return made;
}

bool rst_draw_layers(const frame_request *f, const rst_camera_matrices *matrices,
                     rst_render_params params, layers *picture) {
    params.region_x = picture->x;
    params.region_y = picture->y;
    params.outputs = picture->outputs;
    render_pass pass = rst_frame_pass(f, matrices, &params);
    pass.is_leg = rst_camera_is_bent(f->camera);
    return rst_pipeline_draw(f->renderer, &pass, &picture->image, f->error);
}

void rst_copy_surface(const layers *from, size_t source, const layers *to, size_t target,
                      double depth) {
    if (to->outputs.depth)
        to->outputs.depth[target] = (float)depth;
    if (to->outputs.normals)
        memcpy(&to->outputs.normals[3 * target], &from->outputs.normals[3 * source],
               3 * sizeof(float));
    if (to->outputs.parts)
        to->outputs.parts[target] = from->outputs.parts[source];
}

depth_ramp rst_depth_ramp(const frame_request *f) {
    rst_camera camera = *f->camera;
    bool white_near = f->params.shading == RST_SHADING_DEPTH;
    // Under an infinite far plane, the scene's far end is black.
    if (white_near && isinf(camera.far_plane))
        camera.far_plane = 0;
    placement place = rst_camera_placement(&camera, f->scene);
    return (depth_ramp){shows_depth(f), white_near,
                        white_near || camera.projection == RST_PROJECTION_ORTHOGRAPHIC,
                        rst_camera_depth_range(&camera, &place, f->scene)};
}

void rst_shade_by_depth(const depth_ramp *ramp, double depth, uint8_t *pixel) {
    if (isinf(depth))
        return;
    double near_plane = ramp->depths.near_plane, far_plane = ramp->depths.far_plane;
    double level = ramp->linear ? (depth - near_plane) / (far_plane - near_plane)
                                : (1 - near_plane / depth) / (1 - near_plane / far_plane);
    level = fmin(fmax(ramp->white_near ? 1 - level : level, 0), 1);
    memset(pixel, (int)(255 * level + 0.5), 3);
}
