// A frame from beginning to end. Its lights, shadows and surfaces are prepared, and then the
// threads take its tiles one by one, each through all stages (tile.c, stages.c).
#include "base/error.h"
#include "base/vector.h"
#include "pipeline/state.h"
#include "platform/clock.h"

#include <string.h>

enum { PREPARED_PER_JOB = 256 };

typedef struct frame_job {
    const frame_state *frame;
    const pipeline *state;
} frame_job;

static size_t jobs_for(size_t count, size_t each) {
    return (count + each - 1) / each;
}

static void prepare(void *context, size_t job, int thread) {
    (void)thread;
    const frame_state *frame = ((const frame_job *)context)->frame;
    const scene_layout *scene = frame->scene;
    size_t first = job * PREPARED_PER_JOB, end = first + PREPARED_PER_JOB;
    for (size_t i = first; i < end && i < frame->surface_count; i++) {
        size_t material = i / SURFACE_VARIANTS;
        rst_surface_set_up(&frame->surfaces[i], material ? scene->materials[material - 1] : NULL,
                           (int)(i % SURFACE_VARIANTS), frame);
    }
}

static void draw(void *context, size_t tile, int thread) {
    const frame_job *work = context;
    const frame_state *frame = work->frame;
    rst_rect area = {frame->area.x + (int)(tile % (size_t)frame->tile_columns) * TILE_WIDTH,
                     frame->area.y + (int)(tile / (size_t)frame->tile_columns) * frame->tile_height,
                     TILE_WIDTH, frame->tile_height};
    work->state->kernels->draw_tile(frame, &work->state->workers[thread],
                                    rect_overlap(area, frame->area));
}

static bool allocate_tables(frame_state *frame, pipeline *state) {
    frame->surface_count = (frame->scene->material_count + 1) * SURFACE_VARIANTS;
    frame->surfaces = rst_scratch_reserve(&state->arrays[ARRAY_SURFACES], frame->surface_count,
                                          sizeof(surface), 0);
    bool caps = frame->params.section_count && frame->target != TARGET_SHADOW_MAP;
    section_cap *room =
        caps ? rst_scratch_reserve(&state->arrays[ARRAY_CAPS], RST_MAX_SECTIONS, sizeof *room, 0)
             : NULL;
    rst_set_up_sections(frame, room);
    return frame->surfaces && (room || !caps);
}

// Any thread may get the hardest tile next time. If all have the room that one needed, a frame
// like this one allocates nothing.
static bool level_workers(worker *workers, int threads) {
    bool enough = true;
    for (int array = 0; array < WORKER_ARRAYS; array++) {
        size_t most = 0;
        for (int i = 0; i < threads; i++)
            most = workers[i].arrays[array].size > most ? workers[i].arrays[array].size : most;
        for (int i = 0; i < threads; i++)
            if (workers[i].arrays[array].size < most)
                enough &= rst_scratch_reserve(&workers[i].arrays[array], most, 1, 0) != NULL;
    }
    return enough;
}

// Shares the time of the loop over tiles among its stages. Returns false if memory ran out in it.
static bool collect_reports(worker *workers, int threads, uint64_t loop_ns,
                            rst_frame_stats *stats) {
    uint64_t busy_ns = 1;
    bool complete = true;
    for (int i = 0; i < threads; i++)
        for (size_t stage = 0; stage < COUNT_OF(workers->stage_ns); stage++)
            busy_ns += workers[i].stage_ns[stage];
    for (worker *from = workers; from < workers + threads; from++) {
        for (size_t stage = 0; stage < COUNT_OF(from->stage_ns); stage++)
            stats->stage_ms[stage] +=
                (double)from->stage_ns[stage] / (double)busy_ns * (double)loop_ns / 1e6;
        stats->triangles_drawn += from->triangles_drawn;
        stats->pixels_shaded += from->pixels_shaded;
        complete &= !from->out_of_memory;
        memset(from->stage_ns, 0, sizeof from->stage_ns);
        from->triangles_drawn = from->pixels_shaded = 0;
        from->out_of_memory = false;
    }
    return complete;
}

bool rst_draw_tiles(frame_state *frame, rst_renderer *renderer, rst_frame_stats *stats,
                    rst_error *error) {
    pipeline *state = renderer->pipeline;
    if (!allocate_tables(frame, state))
        return rst_fail_memory(error);
    frame_job work = {frame, state};

    uint64_t started = rst_clock_ns();
    rst_pool_run(renderer->pool, jobs_for(frame->surface_count, PREPARED_PER_JOB), prepare, &work);
    if (!rst_cull_frame(frame, renderer))
        return rst_fail_memory(error);
    uint64_t culled = rst_clock_ns();
    rst_pool_run(renderer->pool, (size_t)frame->tile_columns * (size_t)frame->tile_rows, draw,
                 &work);

    int threads = rst_pool_threads(renderer->pool);
    stats->stage_ms[RST_STAGE_CULL] += (double)(culled - started) / 1e6;
    stats->triangles_submitted += frame->culled.triangles;
    return (collect_reports(state->workers, threads, rst_clock_ns() - culled, stats) &&
            level_workers(state->workers, threads)) ||
           rst_fail_memory(error);
}

static double total_ms(const rst_frame_stats *stats) {
    double total = 0;
    for (size_t stage = 0; stage < COUNT_OF(stats->stage_ms); stage++)
        total += stats->stage_ms[stage];
    return total;
}

bool rst_pipeline_draw(rst_renderer *renderer, const render_pass *pass, rst_image *image,
                       rst_error *error) {
    rst_frame_stats *stats = &renderer->stats;
    uint64_t started = rst_clock_ns();
    double counted_ms = total_ms(stats);
    rst_rect region = {pass->params->region_x, pass->params->region_y, rst_image_width(image),
                       rst_image_height(image)};
    frame_state frame;
    if (!rst_set_up_frame(&frame, pass, region, rst_pool_threads(renderer->pool), error))
        return false;
    if (!frame.area.width || !frame.area.height)
        return true;
    frame.image = image;
    frame.image_width = region.width;
    bool drawn = rst_set_up_light(&frame, renderer, pass, error) &&
                 rst_cast_shadows(&frame, renderer, pass, error) &&
                 rst_shade_draw_vertices(&frame, renderer, error) &&
                 rst_draw_tiles(&frame, renderer, stats, error);
    stats->stage_ms[RST_STAGE_SETUP] +=
        (double)(rst_clock_ns() - started) / 1e6 - (total_ms(stats) - counted_ms);
    return drawn;
}
