// The three rectangles of a frame: the frame itself, the region of it that the image holds, and
// the viewport that the camera's picture fills.
#include "render/request.h"

#include "base/error.h"
#include "base/reserved.h"
#include "base/vector.h"
#include "camera/placement.h"
#include "render/kernels.h"

static bool is_side(int pixels) {
    return pixels >= 1 && pixels <= RST_MAX_IMAGE_SIZE;
}

static bool is_offset(int pixels) {
    return pixels >= -RST_MAX_IMAGE_SIZE && pixels <= RST_MAX_IMAGE_SIZE;
}

static bool check_region(const frame_request *f) {
    const rst_render_params *p = &f->params;
    int width = rst_image_width(f->image), height = rst_image_height(f->image);
    if (p->region_x < 0 || p->region_x > p->frame_width - width || p->region_y < 0 ||
        p->region_y > p->frame_height - height)
        return rst_fail(f->error, RST_ERROR_ARGUMENT,
                        "the region %d,%d,%d,%d does not lie within the frame of %dx%d",
                        p->region_x, p->region_y, width, height, p->frame_width, p->frame_height);
    return true;
}

static bool prepare_viewport(frame_request *f) {
    rst_rect *v = &f->params.viewport;
    if (v->x == 0 && v->y == 0 && v->width == 0 && v->height == 0)
        *v = (rst_rect){0, 0, f->params.frame_width, f->params.frame_height};
    if (!is_side(v->width) || !is_side(v->height) || !is_offset(v->x) || !is_offset(v->y))
        return rst_fail(f->error, RST_ERROR_ARGUMENT,
                        "the viewport %d,%d,%d,%d must have pixels, and no number beyond %d", v->x,
                        v->y, v->width, v->height, RST_MAX_IMAGE_SIZE);
    return true;
}

bool rst_frame_prepare(frame_request *f) {
    rst_render_params *p = &f->params;
    if (!CHECK_RESERVED(rst_render_params, p, f->error) ||
        !CHECK_RESERVED_BYTES(rst_render_params, p, f->error) ||
        !CHECK_RESERVED(rst_outputs, &p->outputs, f->error))
        return false;
    if (f->image && p->frame_width == 0)
        p->frame_width = rst_image_width(f->image);
    if (f->image && p->frame_height == 0)
        p->frame_height = rst_image_height(f->image);
    if (!is_side(p->frame_width) || !is_side(p->frame_height))
        return rst_fail(f->error, RST_ERROR_ARGUMENT,
                        "a frame must be from 1 to %d pixels a side, not %dx%d", RST_MAX_IMAGE_SIZE,
                        p->frame_width, p->frame_height);
    return (!f->image || check_region(f)) && prepare_viewport(f) &&
           rst_camera_check(f->camera, f->error);
}

rst_rect rst_frame_visible(const frame_request *f, rst_rect area) {
    rst_rect region = {f->params.region_x, f->params.region_y, rst_image_width(f->image),
                       rst_image_height(f->image)};
    return rect_overlap(region, area);
}

render_pass rst_frame_pass(const frame_request *f, const rst_camera_matrices *matrices,
                           const rst_render_params *params) {
    return (render_pass){.scene = f->scene,
                         .camera = *matrices,
                         .up = rst_world_axes(f->camera).up,
                         .params = params};
}

bool rst_frame_draw(const frame_request *f, const rst_camera_matrices *matrices,
                    rst_rect viewport) {
    if (rect_is_empty(rst_frame_visible(f, viewport)))
        return true;
    rst_render_params params = f->params;
    params.viewport = viewport;
    render_pass pass = rst_frame_pass(f, matrices, &params);
    return rst_pipeline_draw(f->renderer, &pass, f->image, f->error);
}

bool rst_frame_clear(const frame_request *f, rst_rect area) {
    frame_request empty = *f;
    empty.scene = NULL;
    empty.params.draw_count = 0;
    empty.params.samples = 1;
    empty.params.shadows = false;
    empty.params.look = NULL;
    if (empty.params.background != RST_BACKGROUND_TRANSPARENT)
        empty.params.background = RST_BACKGROUND_COLOR;
    rst_camera_matrices any = {rst_mat4_identity(), rst_mat4_identity()};
    return rst_frame_draw(&empty, &any, area);
}

extern const compose_kernels rst_portable_compose_kernels, rst_avx2_compose_kernels,
    rst_avx512_compose_kernels, rst_neon_compose_kernels;

const compose_kernels *rst_compose_kernels(rst_isa isa) {
#if defined(__x86_64__)
    if (isa == RST_ISA_AVX2 || isa == RST_ISA_AVX512)
        return isa == RST_ISA_AVX2 ? &rst_avx2_compose_kernels : &rst_avx512_compose_kernels;
#elif defined(__aarch64__)
    if (isa == RST_ISA_NEON)
        return &rst_neon_compose_kernels;
#endif
    (void)isa;
    return &rst_portable_compose_kernels;
}
