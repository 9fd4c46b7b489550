// Draws the scene's depth as the sun sees it: a parallel view that just holds the casters.
// shadow/lookup.c reads the map.
#include "base/error.h"
#include "base/vector.h"
#include "pipeline/state.h"
#include "platform/clock.h"

#include <string.h>

// Empty texels around the scene, so that the filter never reads past the map.
enum { BORDER = 4, DEPTH_STEPS = 65535 };

typedef struct sun_view {
    rst_mat4 to_eye;
    rst_box box; // the casters', in those coordinates
} sun_view;

static sun_view view_from_sun(rst_vec3 toward, rst_vec3 side, rst_box bounds) {
    rst_vec3 up = vec3_normalize(vec3_cross(toward, side)), right = vec3_cross(up, toward);
    rst_mat4 turn = {{{right.x, right.y, right.z, 0},
                      {up.x, up.y, up.z, 0},
                      {toward.x, toward.y, toward.z, 0},
                      {0, 0, 0, 1}}};
    rst_mat4 to_eye =
        rst_mat4_multiply(turn, rst_mat4_translation(vec3_scale(box_center(bounds), -1)));
    return (sun_view){to_eye, box_transform(&to_eye, bounds)};
}

static double half_side(const sun_view *view) {
    return view->box.max.x > view->box.max.y ? view->box.max.x : view->box.max.y;
}

// Of the maps whose rows run along one of the box's edges, takes the one with the finest texels.
static sun_view tightest_view(rst_vec3 toward, rst_box bounds) {
    static const rst_vec3 axes[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    sun_view best = {.box.max.x = INFINITY};
    for (int i = 0; i < 3; i++) {
        if (fabs(vec3_dot(toward, axes[i])) > 0.99)
            continue;
        sun_view view = view_from_sun(toward, axes[i], bounds);
        if (half_side(&view) < half_side(&best))
            best = view;
    }
    return best;
}

// Returns false for a scene too small or too large to have a map.
static bool fit_map(shadow_map *map, rst_camera_matrices *camera, rst_box bounds, int size) {
    sun_view view = tightest_view(map->toward_sun, bounds);
    map->texel_size = 2 * half_side(&view) / (size - 2 * BORDER - 1);
    if (!(map->texel_size > 1e-30 && map->texel_size < 1e30 && view.box.max.z < 1e30))
        return false;
    map->width = (int)(2 * view.box.max.x / map->texel_size) + 2 * BORDER + 1;
    map->height = (int)(2 * view.box.max.y / map->texel_size) + 2 * BORDER + 1;
    double half_depth = view.box.max.z + 4 * BORDER * map->texel_size;

    camera->view = view.to_eye;
    camera->projection = rst_mat4_scaling(vec3(
        2 / (map->width * map->texel_size), 2 / (map->height * map->texel_size), -1 / half_depth));
    rst_vec3 middle = vec3(map->width / 2.0, map->height / 2.0, DEPTH_STEPS / 2.0);
    rst_mat4 scaling =
        rst_mat4_scaling(vec3(1 / map->texel_size, -1 / map->texel_size, middle.z / half_depth));
    map->from_world =
        rst_mat4_multiply(rst_mat4_translation(middle), rst_mat4_multiply(scaling, view.to_eye));
    return true;
}

// A floor that casts nothing may have been drawn there. A point beside the map reads the border,
// and so is lit.
static void clear_border(const shadow_map *map, int cell_rows) {
    for (int y = 0; y < map->height; y++) {
        uint16_t *row = map->depths + (ptrdiff_t)y * map->width;
        size_t width = y < BORDER || y >= map->height - BORDER ? (size_t)map->width : BORDER;
        memset(row, 0, width * sizeof *row);
        memset(row + map->width - width, 0, width * sizeof *row);
    }
    for (int row = 0; row < cell_rows; row++)
        for (int column = 0; column < map->cell_columns; column++)
            if (row == 0 || row >= cell_rows - 2 || column == 0 || column >= map->cell_columns - 2)
                map->ranges[row * map->cell_columns + column] &= 0xffff0000U;
}

// Joins each range with those `step` before and after it. At the map's sides that takes in a few
// more, which does no harm.
static void widen_ranges(const uint32_t *from, uint32_t *to, size_t count, size_t step) {
    for (size_t i = 0; i < count; i++) {
        uint32_t before = from[i < step ? i : i - step],
                 after = from[i + step < count ? i + step : i];
        uint32_t most = before > after ? before : after;
        uint16_t least = (uint16_t)before < (uint16_t)after ? (uint16_t)before : (uint16_t)after;
        to[i] = ((from[i] > most ? from[i] : most) & 0xffff0000U) |
                ((uint16_t)from[i] < least ? (uint16_t)from[i] : least);
    }
}

static bool draw_map(const frame_state *lit, rst_renderer *renderer, render_pass pass,
                     shadow_key key, rst_error *error) {
    pipeline *state = renderer->pipeline;
    shadow_map *map = &state->shadows;
    state->shadows_for.size = 0;
    map->toward_sun = vec3_normalize(vec3(key.toward_sun[0], key.toward_sun[1], key.toward_sun[2]));
    rst_box casters = rst_find_shadow_casters(lit->scene, map->toward_sun);
    map->width = 0;
    if (box_is_empty(casters) || !fit_map(map, &pass.camera, casters, key.size)) {
        state->shadows_for = key;
        return true;
    }
    map->depths =
        rst_scratch_reserve(&state->arrays[ARRAY_SHADOW_DEPTHS],
                            (size_t)map->width * (size_t)map->height, sizeof(uint16_t), 0);
    map->cell_columns = (map->width + SHADOW_CELL - 1) / SHADOW_CELL;
    int cell_rows = (map->height + SHADOW_CELL - 1) / SHADOW_CELL;
    size_t cells = (size_t)map->cell_columns * (size_t)cell_rows;
    map->ranges =
        rst_scratch_reserve(&state->arrays[ARRAY_SHADOW_RANGES], 2 * cells, sizeof(uint32_t), 0);
    if (!map->depths || !map->ranges)
        return rst_fail_memory(error);

    rst_render_params params = {.viewport = {0, 0, map->width, map->height},
                                .maps = key.textured ? RST_MAPS_COLOR : RST_MAPS_NONE,
                                .detail = key.detail,
                                .sections = key.sections,
                                .section_count = key.section_count};
    pass.params = &params;
    frame_state frame;
    rst_frame_stats uncounted = {0};
    if (!rst_set_up_frame(&frame, &pass, params.viewport, rst_pool_threads(renderer->pool), error))
        return false;
    frame.target = TARGET_SHADOW_MAP;
    frame.shadows = map;
    if (!rst_run_stages(&frame, renderer, &uncounted, error))
        return false;
    clear_border(map, cell_rows);
    widen_ranges(map->ranges, map->ranges + cells, cells, 1);
    widen_ranges(map->ranges + cells, map->ranges, cells, (size_t)map->cell_columns);
    state->shadows_for = key;
    return true;
}

static bool same_key(shadow_key a, shadow_key b) {
    bool same = a.detail == b.detail && a.section_count == b.section_count;
    for (size_t i = 0; same && i < a.section_count; i++)
        same = a.sections[i].x == b.sections[i].x && a.sections[i].y == b.sections[i].y &&
               a.sections[i].z == b.sections[i].z && a.sections[i].w == b.sections[i].w;
    return same && a.scene_stamp == b.scene_stamp && a.size == b.size && a.textured == b.textured &&
           a.toward_sun[0] == b.toward_sun[0] && a.toward_sun[1] == b.toward_sun[1] &&
           a.toward_sun[2] == b.toward_sun[2];
}

bool rst_cast_shadows(frame_state *frame, rst_renderer *renderer, const render_pass *pass,
                      rst_error *error) {
    pipeline *state = renderer->pipeline;
    if (!frame->params.shadows || !frame->lights.has_sun || !is_lit(frame->params.shading) ||
        box_is_empty(frame->scene->bounds))
        return true;
    const float *sun = frame->lights.lamps[0].toward;
    shadow_key key = {frame->scene->stamp,
                      {sun[0], sun[1], sun[2]},
                      frame->params.shadow_size,
                      frame->params.maps != RST_MAPS_NONE,
                      frame->params.detail,
                      frame->params.section_count,
                      {{0, 0, 0, 0}}};
    for (size_t i = 0; i < key.section_count; i++)
        key.sections[i] = frame->params.sections[i];
    if (!same_key(key, state->shadows_for)) {
        uint64_t started = rst_clock_ns();
        if (!draw_map(frame, renderer, *pass, key, error))
            return false;
        renderer->stats.stage_ms[RST_STAGE_SHADOW] += (double)(rst_clock_ns() - started) / 1e6;
    }
    if (!state->shadows.width)
        return true;

    frame->shadows = &state->shadows;
    rst_mat4 to_shadow =
        rst_mat4_multiply(state->shadows.from_world, rst_mat4_translation(frame->view.origin));
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 4; column++)
            frame->to_shadow[row][column] = (float)to_shadow.m[row][column];
    return true;
}
