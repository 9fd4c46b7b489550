// The programmable draws before the tiles: checks them, and runs their vertex shaders.
// programmable.c does the rest.
#include "base/error.h"
#include "base/reserved.h"
#include "pipeline/state.h"
#include "platform/clock.h"

#include <string.h>

enum { VERTICES_PER_BATCH = 1024 };

typedef struct vertex_job {
    const frame_state *frame;
    const shaded_draw *shaded;
} vertex_job;

static bool valid_blend(rst_blend blend) {
    return (unsigned)blend.source <= RST_FACTOR_ONE_MINUS_DESTINATION_ALPHA &&
           (unsigned)blend.destination <= RST_FACTOR_ONE_MINUS_DESTINATION_ALPHA &&
           (unsigned)blend.equation <= RST_EQUATION_MAX;
}

static bool valid_stencil(rst_stencil stencil) {
    return (unsigned)stencil.test <= RST_TEST_ALWAYS &&
           (unsigned)stencil.on_fail <= RST_STENCIL_DECREMENT_WRAP &&
           (unsigned)stencil.on_depth_fail <= RST_STENCIL_DECREMENT_WRAP &&
           (unsigned)stencil.on_pass <= RST_STENCIL_DECREMENT_WRAP;
}

// The name of the first field that is out of range, or NULL.
static const char *faulty_field(const rst_draw *draw) {
    const struct {
        bool valid;
        const char *name;
    } fields[] = {
        {(unsigned)draw->primitive <= RST_POINTS, "primitive"},
        {draw->vertex_count <= RST_MAX_PRIMITIVES, "vertex_count"},
        {draw->index_count <= RST_MAX_PRIMITIVES, "index_count"},
        {draw->vertex_shader, "vertex_shader"},
        {(unsigned)draw->varying_count <= RST_MAX_VARYINGS, "varying_count"},
        {(unsigned)draw->cull <= RST_CULL_FRONT, "cull"},
        {draw->scissor.width >= 0 && draw->scissor.height >= 0, "scissor"},
        {(unsigned)draw->alpha_test <= RST_TEST_ALWAYS, "alpha_test"},
        {valid_stencil(draw->stencil), "stencil"},
        {(unsigned)draw->depth_test <= RST_TEST_ALWAYS, "depth_test"},
        {valid_blend(draw->blend), "blend"},
        {valid_blend(draw->alpha_blend), "alpha_blend"},
    };
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        if (!fields[i].valid)
            return fields[i].name;
    return NULL;
}

static bool check_draw(const rst_draw *draw, size_t number, rst_error *error) {
    if (!CHECK_RESERVED(rst_draw, draw, error))
        return false;
    const char *field = faulty_field(draw);
    if (field)
        return rst_fail(error, RST_ERROR_ARGUMENT, "draws[%zu].%s is missing or out of range",
                        number, field);
    for (size_t i = 0; draw->indices && i < draw->index_count; i++)
        if (draw->indices[i] >= draw->vertex_count)
            return rst_fail(error, RST_ERROR_ARGUMENT,
                            "draws[%zu].indices[%zu] is %u, but there are only %zu vertices",
                            number, i, draw->indices[i], draw->vertex_count);
    return true;
}

static void shade_batch(void *context, size_t index, int thread) {
    (void)thread;
    const vertex_job *job = context;
    const rst_draw *draw = job->shaded->draw;
    size_t first = index * VERTICES_PER_BATCH, left = draw->vertex_count - first;
    size_t count = left < VERTICES_PER_BATCH ? left : VERTICES_PER_BATCH;
    float *rows[FIRST_VARYING_ROW + RST_MAX_VARYINGS] = {0};
    for (size_t row = 0; row < FIRST_VARYING_ROW + (size_t)draw->varying_count; row++) {
        rows[row] = job->shaded->rows + row * job->shaded->stride + first;
        memset(rows[row], 0, count * sizeof(float));
    }
    float *x = rows[0], *y = rows[1], *z = rows[2], *w = rows[3];
    draw->vertex_shader(
        draw->uniforms,
        &(rst_vertex_batch){
            first, count, {x, y, z, w}, rows + FIRST_VARYING_ROW, rows[CLIP_DISTANCE_ROW]});
    // From OpenGL's clip coordinates to the pipeline's, with a near depth of 1.
    for (size_t i = 0; i < count; i++) {
        x[i] *= job->frame->view.half_width;
        y[i] *= -job->frame->view.half_height;
        z[i] = (w[i] - z[i]) / 2;
    }
}

static size_t floats_for(const rst_draw *draw) {
    return draw->vertex_count * (FIRST_VARYING_ROW + (size_t)draw->varying_count);
}

bool rst_shade_draw_vertices(frame_state *frame, rst_renderer *renderer, rst_error *error) {
    const rst_draw *draws = frame->params.draws;
    size_t count = frame->params.draw_count, floats = 0;
    if (!count)
        return true;
    if (!draws)
        return rst_fail(error, RST_ERROR_ARGUMENT, "draw_count is %zu, but draws is NULL", count);
    for (size_t i = 0; i < count; i++) {
        if (!check_draw(&draws[i], i, error))
            return false;
        floats += floats_for(&draws[i]);
    }
    scratch *arrays = renderer->pipeline->arrays;
    frame->draws = rst_scratch_reserve(&arrays[ARRAY_DRAWS], count, sizeof(shaded_draw), 0);
    float *rows = rst_scratch_reserve(&arrays[ARRAY_DRAW_VERTICES], floats, sizeof(float), 0);
    if (!frame->draws || !rows)
        return rst_fail_memory(error);

    uint64_t started = rst_clock_ns();
    for (size_t i = 0; i < count; i++) {
        const rst_draw *draw = &draws[i];
        size_t primitives = (draw->indices ? draw->index_count : draw->vertex_count) /
                            (size_t)corners_of(draw->primitive);
        frame->draws[i] = (shaded_draw){draw, rows, draw->vertex_count,
                                        primitives * (size_t)triangles_per(draw->primitive)};
        rst_pool_run(renderer->pool,
                     (draw->vertex_count + VERTICES_PER_BATCH - 1) / VERTICES_PER_BATCH,
                     shade_batch, &(vertex_job){frame, &frame->draws[i]});
        renderer->stats.triangles_submitted += draw->primitive == RST_TRIANGLES ? primitives : 0;
        rows += floats_for(draw);
    }
    renderer->stats.stage_ms[RST_STAGE_BLEND] += (double)(rst_clock_ns() - started) / 1e6;
    return true;
}

void rst_sample_varying(const rst_fragment_batch *batch, const rst_map *map, rst_filter filter,
                        int uv, float *const rgba[4]) {
    const sampled_batch *whole = (const sampled_batch *)batch;
    whole->sample(whole->tile, map, filter, uv, NULL, NULL, 0, rgba);
}

void rst_sample_level(const rst_fragment_batch *batch, const rst_map *map, rst_filter filter,
                      const float *u, const float *v, float level, float *const rgba[4]) {
    const sampled_batch *whole = (const sampled_batch *)batch;
    whole->sample(whole->tile, map, filter, 0, u, v, level, rgba);
}
