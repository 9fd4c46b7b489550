#include "pipeline/shadow/shadows.h"

#include "base/error.h"
#include "pipeline/state.h"
#include "platform/clock.h"

#include <stdlib.h>
#include <string.h>

// A floor that casts nothing may have been drawn there. A point beside the map reads the border,
// and so is lit.
static void clear_border(const shadow_map *map, int cell_rows) {
    for (int y = 0; y < map->height; y++) {
        uint16_t *row = map->depths + (ptrdiff_t)y * map->width;
        size_t width = y < SHADOW_BORDER || y >= map->height - SHADOW_BORDER ? (size_t)map->width
                                                                             : SHADOW_BORDER;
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

static bool same_matrix(const rst_mat4 *a, const rst_mat4 *b) {
    bool same = true;
    for (int i = 0; i < 16; i++)
        same &= a->m[i / 4][i % 4] == b->m[i / 4][i % 4];
    return same;
}

static bool is_up_to_date(const kept_map *kept, const shadow_map *wanted,
                          const rst_camera_matrices *camera) {
    return kept->valid && kept->map.width == wanted->width && kept->map.height == wanted->height &&
           kept->map.spread == wanted->spread && kept->map.soft.count == wanted->soft.count &&
           same_matrix(&kept->camera.view, &camera->view) &&
           same_matrix(&kept->camera.projection, &camera->projection);
}

static bool draw_map(const shadow_job *job, const shadow_map *map,
                     const rst_camera_matrices *camera) {
    const caster_key *key = &job->memory->key;
    rst_render_params params = {.viewport = {0, 0, map->width, map->height},
                                .maps = key->textured ? RST_MAPS_COLOR : RST_MAPS_NONE,
                                .detail = key->detail,
                                .sections = key->sections,
                                .section_count = key->section_count};
    render_pass pass = *job->pass;
    pass.camera = *camera;
    pass.params = &params;
    frame_state frame;
    rst_frame_stats uncounted = {0};
    if (!rst_set_up_frame(&frame, &pass, params.viewport, rst_pool_threads(job->renderer->pool),
                          job->error))
        return false;
    frame.target = TARGET_SHADOW_MAP;
    frame.shadows = map;
    return rst_draw_tiles(&frame, job->renderer, &uncounted, job->error);
}

bool rst_update_map(const shadow_job *job, kept_map *kept, const shadow_map *wanted,
                    const rst_camera_matrices *camera, bool with_glass) {
    shadow_map *map = &kept->map;
    if (is_up_to_date(kept, wanted, camera)) {
        map->wider = wanted->wider;
        memcpy(map->to_wider, wanted->to_wider, sizeof map->to_wider);
        return true;
    }
    uint64_t started = rst_clock_ns();
    kept->valid = false;
    kept->camera = *camera;
    *map = *wanted;
    map->cell_columns = (map->width + SHADOW_CELL - 1) / SHADOW_CELL;
    int cell_rows = (map->height + SHADOW_CELL - 1) / SHADOW_CELL;
    size_t cells = (size_t)map->cell_columns * (size_t)cell_rows;
    map->depths = rst_scratch_reserve(&kept->depths, (size_t)map->width * (size_t)map->height,
                                      sizeof(uint16_t), 0);
    map->ranges = rst_scratch_reserve(&kept->ranges, 2 * cells, sizeof(uint32_t), 0);
    if (!map->depths || !map->ranges ||
        (with_glass && !rst_lay_out_levels(&map->glass, &kept->glass, map, 1)) ||
        (map->spread > 0 && !rst_lay_out_levels(&map->soft, &kept->soft, map, wanted->soft.count)))
        return rst_fail_memory(job->error);
    if (!draw_map(job, map, camera))
        return false;
    clear_border(map, cell_rows);
    widen_ranges(map->ranges, map->ranges + cells, cells, 1);
    widen_ranges(map->ranges + cells, map->ranges, cells, (size_t)map->cell_columns);
    if (map->soft.texels)
        rst_fill_soft_levels(map, job->renderer->pool);
    job->renderer->stats.stage_ms[RST_STAGE_SHADOW] += (double)(rst_clock_ns() - started) / 1e6;
    kept->valid = true;
    return true;
}

static bool same_casters(const caster_key *a, const caster_key *b) {
    bool same = a->scene_stamp == b->scene_stamp && a->textured == b->textured &&
                a->detail == b->detail && a->section_count == b->section_count;
    for (size_t i = 0; same && i < a->section_count; i++) {
        rst_vec4 p = a->sections[i], q = b->sections[i];
        same = p.x == q.x && p.y == q.y && p.z == q.z && p.w == q.w;
    }
    return same;
}

static void forget_if_changed(shadow_memory *memory, const frame_state *frame) {
    const rst_render_params *params = &frame->params;
    caster_key key = {.scene_stamp = frame->scene->stamp,
                      .textured = params->maps != RST_MAPS_NONE,
                      .detail = params->exact_shadows ? 0 : params->detail,
                      .section_count = params->section_count};
    for (size_t i = 0; i < key.section_count; i++)
        key.sections[i] = params->sections[i];
    if (same_casters(&key, &memory->key))
        return;
    memory->key = key;
    memory->casters.valid = false;
    for (int i = 0; i < SUN_MAPS; i++)
        memory->sun[i].valid = false;
    for (int i = 0; i < MAX_SHADOWED_LAMPS * CUBE_FACES; i++)
        memory->lamps[i / CUBE_FACES][i % CUBE_FACES].valid = false;
}

bool rst_cast_shadows(frame_state *frame, rst_renderer *renderer, const render_pass *pass,
                      rst_error *error) {
    shadow_job job = {frame, renderer, pass, &renderer->pipeline->shadows, error};
    if (!is_lit(frame->params.shading) || box_is_empty(frame->scene->bounds))
        return true;
    forget_if_changed(job.memory, frame);
    return (!frame->params.shadows || !frame->lights.has_sun || rst_cast_sun_shadows(&job)) &&
           rst_cast_lamp_shadows(&job);
}

static void free_map(const kept_map *kept) {
    free(kept->depths.memory);
    free(kept->ranges.memory);
    free(kept->soft.memory);
    free(kept->glass.memory);
}

void rst_shadow_memory_free(shadow_memory *memory) {
    for (int i = 0; i < SUN_MAPS; i++)
        free_map(&memory->sun[i]);
    for (int i = 0; i < MAX_SHADOWED_LAMPS * CUBE_FACES; i++)
        free_map(&memory->lamps[i / CUBE_FACES][i % CUBE_FACES]);
}
