// Lays the grid over a scene, and keeps it until the scene changes.
#include "pipeline/shade/occlusion/occlusion.h"

#include <stdlib.h>

enum { MARGIN = 4, LONGEST_ROW = 1024 }; // in cells

typedef struct effort {
    double points;
    double reach; // the default, in cells
    int slopes, pieces_per_cell;
} effort;

// A scene that moves, or is being cut open, needs a new grid for every frame.
static const effort THOROUGH = {3.5e6, 22, 4, 12}, CUTTING = {4e5, 11, 3, 12},
                    MOVING = {5e4, 5.5, 3, 5};

typedef struct gathering {
    occlusion_grid grid;
    double reach;
    int margins[3]; // around the subject
    const uint64_t *sums;
    uint32_t *points;
} gathering;

// Shadows on a floor need room to fade out. The points keep their places in the world while the
// cell keeps its size, so what stands still does not flicker as something else moves.
static bool try_cell(gathering *made, rst_box subject, const occlusion_plan *plan,
                     const effort *work, double cell) {
    const double low[3] = {subject.min.x, subject.min.y, subject.min.z};
    const double high[3] = {subject.max.x, subject.max.y, subject.max.z};
    const double up[3] = {plan->up.x, plan->up.y, plan->up.z};
    made->reach = plan->radius > 0 ? fmax(plan->radius / cell, 1) : work->reach;
    double corner[3];
    for (int axis = 0; axis < 3; axis++) {
        int margin =
            MARGIN + (up[axis] != 0 ? 0 : (int)(0.85 * fmin(made->reach, 2 * work->reach)));
        double cells = floor((high[axis] - low[axis]) / cell) + 2 * margin + 2;
        if (!(cells <= LONGEST_ROW))
            return false;
        made->margins[axis] = margin;
        made->grid.size[axis] = ((int)cells + SHORTEST_ROW - 1) / SHORTEST_ROW * SHORTEST_ROW;
        corner[axis] = (floor(low[axis] / cell) - margin) * cell;
    }
    made->grid.corner = vec3(corner[0], corner[1], corner[2]);
    made->grid.cell = cell;
    return (double)grid_point_count(&made->grid) <= work->points;
}

// The finest that the effort allows, among sizes that are about a tenth apart.
static bool choose_cell(gathering *made, rst_box subject, const occlusion_plan *plan,
                        const effort *work) {
    double size = vec3_length(vec3_sub(subject.max, subject.min));
    if (box_is_empty(subject) || !(size > 1e-25 && size < 1e25))
        return false;
    int exponent;
    frexp(size / (2 * LONGEST_ROW), &exponent);
    for (int step = 0;; step++)
        if (try_cell(made, subject, plan, work, ldexp(8 + step % 8, exponent - 4 + step / 8)))
            return true;
}

// From 0 at the rim to 1 at the subject.
static float rim_fade(const gathering *made, int axis, int at) {
    int inward = at < made->grid.size[axis] - 1 - at ? at : made->grid.size[axis] - 1 - at;
    float t = (float)inward / (float)(made->margins[axis] - 2);
    return t >= 1 ? 1 : t * t * (3 - 2 * t);
}

static uint32_t pack_point(uint64_t sums, float fade) {
    int mean = (int)(sums >> 48);
    float scale = fade / HIDDEN_ONE;
    uint32_t packed = (uint32_t)((float)mean * scale * 255 + 0.5F);
    for (int axis = 2; axis >= 0; axis--) {
        int side =
            (int)((float)(2 * (int)(sums >> 16 * axis & 0xffff) - mean) * scale * 508 + 128.5F);
        packed = packed << 8 | (uint32_t)(side < 0 ? 0 : side > 255 ? 255 : side);
    }
    return packed;
}

static void pack_layer(void *context, size_t z, int thread) {
    (void)thread;
    const gathering *made = context;
    const int *size = made->grid.size;
    float fades[LONGEST_ROW];
    for (int x = 0; x < size[0]; x++)
        fades[x] = rim_fade(made, 0, x) * rim_fade(made, 2, (int)z);
    for (int y = 0; y < size[1]; y++) {
        size_t first = (z * (size_t)size[1] + (size_t)y) * (size_t)size[0];
        float fade = rim_fade(made, 1, y);
        for (size_t x = 0, width = (size_t)size[0]; x < width; x++)
            made->points[first + x] = pack_point(made->sums[first + x], fade * fades[x]);
    }
}

static bool same_plan(const occlusion_plan *a, const occlusion_plan *b) {
    bool same =
        a->scene_stamp == b->scene_stamp && vec3_is_zero(vec3_sub(a->up, b->up)) &&
        a->radius == b->radius && a->section_count == b->section_count &&
        (a->floor_height == b->floor_height || (isnan(a->floor_height) && isnan(b->floor_height)));
    for (size_t i = 0; same && i < a->section_count; i++) {
        rst_vec4 one = a->sections[i], other = b->sections[i];
        same = one.x == other.x && one.y == other.y && one.z == other.z && one.w == other.w;
    }
    return same;
}

static void release(scratch *buffer) {
    free(buffer->memory);
    *buffer = (scratch){0};
}

static void release_working_memory(occlusion_memory *memory) {
    release(&memory->density);
    release(&memory->sums);
    release(&memory->slices);
}

bool rst_gather_occlusion(occlusion_memory *memory, const rst_scene *scene, rst_box subject,
                          const occlusion_plan *plan, thread_pool *pool) {
    if (memory->grid.points && same_plan(plan, &memory->made_for))
        return true;
    memory->grid.points = NULL;
    const effort *work = rst_scene_duration(scene) > 0 ? &MOVING
                         : plan->section_count         ? &CUTTING
                                                       : &THOROUGH;
    gathering made = {0};
    if (!choose_cell(&made, subject, plan, work))
        return true;
    size_t count = grid_point_count(&made.grid);
    density *surfaces = rst_scratch_reserve(&memory->density, count, sizeof *surfaces, 0);
    uint64_t *sums = rst_scratch_reserve(&memory->sums, count, sizeof *sums, 0);
    made.points = rst_scratch_reserve(&memory->points, count, sizeof *made.points, 0);
    if (!surfaces || !sums || !made.points)
        return false;

    rst_find_density(&made.grid, rst_scene_layout(scene), plan, work->pieces_per_cell, pool,
                     surfaces);
    sweep_params sweeps = {&made.grid, surfaces, made.reach, work->slopes};
    if (!rst_sweep_shadows(&sweeps, &memory->slices, pool, sums))
        return false;
    made.sums = sums;
    rst_pool_run(pool, (size_t)made.grid.size[2], pack_layer, &made);
    made.grid.points = made.points;
    memory->grid = made.grid;
    memory->made_for = *plan;
    if (work == &THOROUGH)
        release_working_memory(memory);
    return true;
}

void rst_occlusion_memory_free(occlusion_memory *memory) {
    release(&memory->points);
    release_working_memory(memory);
}
