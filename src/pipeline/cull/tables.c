// Sets a frame up for culling. That takes the same time however large the scene is.
#include "pipeline/state.h"

#include <stdlib.h>

enum { PACKET_ARRAYS = 6, PACKETS_PER_JOB = 256 };

static float stroke_reach(const rst_render_params *params) {
    return fmaxf(params->line_width, params->point_size) * SUBPIXELS / 2;
}

// A draw has no boxes, so its vertices are measured. One behind the eye leaves the rectangle open.
static void measure_packet(const frame_state *frame, size_t slot) {
    const packet_table *table = &frame->culled.packets;
    const shaded_draw *shaded = &frame->draws[table->draw[slot]];
    const rst_draw *draw = shaded->draw;
    size_t each = (size_t)corners_of(draw->primitive) * CLUSTER_TRIANGLES /
                  (size_t)triangles_per(draw->primitive);
    size_t total = draw->indices ? draw->index_count : draw->vertex_count;
    float left = INFINITY, top = INFINITY, right = -INFINITY, bottom = -INFINITY;
    for (size_t i = table->index[slot] * each, end = i + each; i < end && i < total; i++) {
        const float *vertex = shaded->rows + (draw->indices ? draw->indices[i] : i);
        float w = vertex[3 * shaded->stride], x = vertex[0] / w, y = vertex[shaded->stride] / w;
        if (!(w > 0) || isnan(x) || isnan(y)) {
            left = top = -INFINITY;
            right = bottom = INFINITY;
            break;
        }
        left = x < left ? x : left;
        right = x > right ? x : right;
        top = y < top ? y : top;
        bottom = y > bottom ? y : bottom;
    }
    float reach = draw->primitive == RST_TRIANGLES ? 0 : stroke_reach(&frame->params);
    table->left[slot] = left - reach;
    table->top[slot] = top - reach;
    table->right[slot] = right + reach;
    table->bottom[slot] = bottom + reach;
}

static void measure_packets(void *context, size_t job, int thread) {
    (void)thread;
    const frame_state *frame = context;
    size_t first = job * PACKETS_PER_JOB, end = first + PACKETS_PER_JOB;
    for (size_t slot = first; slot < end && slot < frame->culled.packets.count; slot++)
        measure_packet(frame, slot);
}

static size_t packets_of(const shaded_draw *draw) {
    return (draw->triangle_count + CLUSTER_TRIANGLES - 1) / CLUSTER_TRIANGLES;
}

static bool list_packets(frame_state *frame, scratch *memory) {
    size_t stride = WIDEST_VECTOR;
    for (size_t i = 0; i < frame->params.draw_count; i++)
        stride += packets_of(&frame->draws[i]);
    float *rows = rst_scratch_reserve(memory, PACKET_ARRAYS * stride, sizeof *rows, 0);
    if (!rows)
        return false;
    packet_table *table = &frame->culled.packets;
    *table = (packet_table){(uint32_t *)rows,
                            (uint32_t *)rows + stride,
                            rows + 2 * stride,
                            rows + 3 * stride,
                            rows + 4 * stride,
                            rows + 5 * stride,
                            0};
    for (uint32_t draw = 0; draw < frame->params.draw_count; draw++)
        for (uint32_t index = 0; index < packets_of(&frame->draws[draw]); index++) {
            table->draw[table->count] = draw;
            table->index[table->count++] = index;
        }
    return true;
}

// Subpixels for each unit of length across the view, where w is 1. An off-axis camera's rows have
// a part along the view too, which only shifts the picture.
static double focal_length(const projection *view) {
    rst_vec3 along = vec3_normalize(mat4_row(&view->to_clip, 3));
    double longest = 0;
    for (int i = 0; i < 2; i++) {
        rst_vec3 row = mat4_row(&view->to_clip, i);
        longest =
            fmax(longest, vec3_length(vec3_sub(row, vec3_scale(along, vec3_dot(row, along)))));
    }
    return longest;
}

bool rst_cull_frame(frame_state *frame, rst_renderer *renderer) {
    const scene_layout *scene = frame->scene;
    const rst_render_params *params = &frame->params;
    bool strokes = params->shading == RST_SHADING_WIREFRAME || scene->counts[RST_LINES] ||
                   scene->counts[RST_POINTS];
    frame->culled = (cull_tables){.stroke_reach = strokes ? stroke_reach(params) : 0,
                                  .error_scale = params->detail > 0 ? focal_length(&frame->view) /
                                                                          SUBPIXELS / params->detail
                                                                    : 0,
                                  .triangles = scene->counts[RST_TRIANGLES]};
    if (scene->tree)
        rst_place_world(&frame->culled.world, scene, &frame->view);
    if (!list_packets(frame, &renderer->pipeline->culling.packets))
        return false;
    rst_pool_run(renderer->pool,
                 (frame->culled.packets.count + PACKETS_PER_JOB - 1) / PACKETS_PER_JOB,
                 measure_packets, frame);
    return true;
}

void rst_cull_memory_free(cull_memory *memory) {
    free(memory->packets.memory);
}
