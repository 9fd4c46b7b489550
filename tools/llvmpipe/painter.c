// A frame as a careful OpenGL program draws it: batches outside the frustum are dropped, solid ones
// go first and from front to back, so that the early depth test spares their shading, then
// cut-outs, and last what blends, from back to front.
#include "painter.h"

#include "base/error.h"
#include "base/exact_math.h"
#include "base/memory.h"
#include "base/vector.h"

#include <stdlib.h>

typedef enum layer { LAYER_SOLID, LAYER_CUT_OUT, LAYER_BLENDED } layer;

typedef struct visible_batch {
    layer layer;
    double order; // within the layer
    size_t index;
} visible_batch;

// ---- Setting up

static bool create_surfaces(gl_painter *painter, const rst_render_params *params,
                            rst_error *error) {
    surface_cache cache = {.params = params};
    bool done = surface_create_plain(&painter->depth_only, &cache, error);
    for (size_t i = 0; done && i < painter->list.count; i++) {
        const batch *next = &painter->list.batches[i];
        if (i > 0 && next->material == next[-1].material && next->has_colors == next[-1].has_colors)
            painter->surfaces[i] = painter->surfaces[i - 1];
        else
            done = surface_create(&painter->surfaces[i], &cache, next->material, next->has_colors,
                                  error);
    }
    free(cache.textures);
    return done;
}

static void store(float out[4], rst_vec3 vector, double fourth) {
    out[0] = (float)vector.x;
    out[1] = (float)vector.y;
    out[2] = (float)vector.z;
    out[3] = (float)fourth;
}

static void set_fixed_state(gl_painter *painter, const rst_render_params *params) {
    rst_color background = params->background_color;
    glClearColor((float)rst_srgb_to_linear(background.r), (float)rst_srgb_to_linear(background.g),
                 (float)rst_srgb_to_linear(background.b), 1);
    glEnable(GL_DEPTH_TEST);
    glDisable(GL_DITHER);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
    if (params->cull != RST_CULL_NONE) {
        glEnable(GL_CULL_FACE);
        glCullFace(params->cull == RST_CULL_BACK ? GL_BACK : GL_FRONT);
    }
    store(painter->frame.sun, vec3_normalize(vec3_scale(params->lights->direction, -1)),
          params->ambient->intensity);
    painter->frame_buffer = create_uniforms(&painter->frame, sizeof painter->frame);
}

bool painter_open(gl_painter *painter, const rst_scene *scene, const rst_render_params *params,
                  int threads, rst_error *error) {
    *painter = (gl_painter){.scene = scene};
    if (!context_open(&painter->gl, params->frame_width, params->frame_height, params->samples,
                      threads, error) ||
        !batches_upload(&painter->list, scene, error))
        return false;
    painter->surfaces = rst_allocate(painter->list.count, sizeof *painter->surfaces);
    painter->visible = rst_allocate(painter->list.count, sizeof *painter->visible);
    if (!painter->surfaces || !painter->visible)
        return rst_fail_memory(error);
    set_fixed_state(painter, params);
    return create_surfaces(painter, params, error);
}

void painter_close(gl_painter *painter) {
    context_close(&painter->gl);
    free(painter->list.batches);
    free(painter->surfaces);
    free(painter->visible);
    *painter = (gl_painter){0};
}

// ---- Culling and sorting

// Whether all corners of a box lie beyond one and the same plane of the frustum.
static bool is_outside(rst_box box, const rst_mat4 *to_clip) {
    unsigned beyond_all = ~0U;
    for (int corner = 0; corner < 8; corner++) {
        rst_vec3 at = box_corner(box, corner);
        rst_vec4 p = rst_mat4_apply(*to_clip, (rst_vec4){at.x, at.y, at.z, 1});
        beyond_all &= (p.x < -p.w) | (p.x > p.w) << 1 | (p.y < -p.w) << 2 | (p.y > p.w) << 3 |
                      (p.z < -p.w) << 4 | (p.z > p.w) << 5;
    }
    return beyond_all != 0;
}

static int by_layer_and_order(const void *left, const void *right) {
    const visible_batch *a = left, *b = right;
    if (a->layer != b->layer)
        return a->layer < b->layer ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

static size_t list_visible(gl_painter *painter, const rst_mat4 *to_eye, const rst_mat4 *to_clip) {
    size_t count = 0;
    for (size_t i = 0; i < painter->list.count; i++) {
        rst_box box = painter->list.batches[i].box;
        if (is_outside(box, to_clip))
            continue;
        double distance = -mat4_point(to_eye, box_center(box)).z;
        unsigned features = painter->surfaces[i].features;
        layer opaque = features & FEATURE_CUT_OUT ? LAYER_CUT_OUT : LAYER_SOLID;
        painter->visible[count++] = features & FEATURE_BLEND
                                        ? (visible_batch){LAYER_BLENDED, -distance, i}
                                        : (visible_batch){opaque, distance, i};
    }
    qsort(painter->visible, count, sizeof *painter->visible, by_layer_and_order);
    return count;
}

// ---- Drawing

static void set_camera(gl_painter *painter, const rst_mat4 *to_clip) {
    const rst_mat4 reverse_depth = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, -0.5, 0.5}, {0, 0, 0, 1}}};
    rst_mat4 reversed = rst_mat4_multiply(reverse_depth, *to_clip);
    for (int column = 0; column < 4; column++)
        for (int row = 0; row < 4; row++)
            painter->frame.to_clip[column][row] = (float)reversed.m[row][column];

    // The eye is what lands on x = y = w = 0: a point, or a direction where the rays are parallel.
    rst_mat4 from_clip = rst_mat4_identity();
    rst_mat4_invert(*to_clip, &from_clip);
    rst_vec4 eye = rst_mat4_apply(from_clip, (rst_vec4){0, 0, -1, 0});
    store(painter->frame.eye, vec3(eye.x, eye.y, eye.z), eye.w);

    glBindBufferBase(GL_UNIFORM_BUFFER, BINDING_FRAME, painter->frame_buffer);
    glBufferSubData(GL_UNIFORM_BUFFER, 0, sizeof painter->frame, &painter->frame);
}

// Draws each batch with its own surface, unless one is given.
static void draw_layer(const gl_painter *painter, size_t count, layer wanted,
                       const surface *given) {
    GLuint bound = 0; // a surface is known by its uniform buffer
    for (const visible_batch *next = painter->visible; next < painter->visible + count; next++) {
        if (next->layer != wanted)
            continue;
        const surface *needed = given ? given : &painter->surfaces[next->index];
        if (needed->uniforms != bound)
            surface_bind(needed);
        bound = needed->uniforms;
        const batch *drawn = &painter->list.batches[next->index];
        glDrawElements(GL_TRIANGLES, (GLsizei)drawn->index_count, GL_UNSIGNED_INT,
                       buffer_offset(drawn->first_index * sizeof(GLuint)));
    }
}

static void set_depth(GLenum test, bool write) {
    glDepthFunc(test);
    glDepthMask(write);
}

static void draw_layers(const gl_painter *painter, size_t count) {
    set_depth(GL_GREATER, true);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    if (painter->depth_prepass) {
        glColorMask(false, false, false, false);
        draw_layer(painter, count, LAYER_SOLID, &painter->depth_only);
        glColorMask(true, true, true, true);
        set_depth(GL_GEQUAL, false);
    }
    draw_layer(painter, count, LAYER_SOLID, NULL);
    set_depth(GL_GREATER, true);
    draw_layer(painter, count, LAYER_CUT_OUT, NULL);
    set_depth(GL_GREATER, false);
    glEnable(GL_BLEND);
    draw_layer(painter, count, LAYER_BLENDED, NULL);
    glDisable(GL_BLEND);
}

bool painter_draw(gl_painter *painter, const rst_camera *camera, rst_error *error) {
    rst_camera_matrices matrices;
    if (!rst_camera_get_matrices(camera, painter->scene, painter->gl.width, painter->gl.height,
                                 &matrices, error))
        return false;
    rst_mat4 to_eye = rst_mat4_multiply(matrices.view, rst_mat4_translation(painter->list.origin));
    rst_mat4 to_clip = rst_mat4_multiply(matrices.projection, to_eye);
    set_camera(painter, &to_clip);
    draw_layers(painter, list_visible(painter, &to_eye, &to_clip));
    context_finish_frame(&painter->gl);
    return true;
}
