// Drawing a camera whose rays bend. Each leg is a pass over a transparent background, and the
// passes are laid behind one another, with the real background behind the last.
//
// That is done for one sample at a time, by shifting the picture. Laying multisampled passes
// together would be cheaper, but where two legs each cover half of a pixel, a quarter of what lies
// behind them would show through as a seam.
#include "base/error.h"
#include "base/vector.h"
#include "camera/bend.h"
#include "render/compose.h"
#include "render/kernels.h"
#include "render/layers.h"

#include <string.h>

enum { BAND_PIXELS = 1 << 20 };

// What a span of the band has gathered beside its light.
typedef struct span_state {
    gathered_light light;
    bool has_surface[SPAN]; // a nearer leg has given the pixel its depth, normal and part
    bool open;
} span_state;

typedef struct bent_job {
    const frame_request *frame;
    const compose_kernels *kernels;
    rst_rect viewport;
    leg_chain chain;
    depth_ramp ramp;
    layers picture;
    int samples;

    rst_rect band;
    span_state *spans; // row by row
    uint8_t *memory;   // for `drawn`

    int sample;
    const leg *current;
    layers drawn; // of the current leg: those rows of the band that nearer ones left open
} bent_job;

static size_t spans_across(rst_rect area) {
    return ((size_t)area.width + SPAN - 1) / SPAN;
}

static int band_height(rst_rect area) {
    int rows = (int)(BAND_PIXELS / SPAN / spans_across(area));
    return rows < area.height ? rows : area.height;
}

size_t rst_shot_bytes(const frame_request *f, rst_rect area) {
    size_t spans = spans_across(area) * (size_t)area.height;
    spans = spans < BAND_PIXELS / SPAN ? spans : BAND_PIXELS / SPAN;
    return rst_camera_is_bent(f->camera)
               ? spans * (sizeof(span_state) + SPAN * (4 + rst_output_bytes(f)))
               : 0;
}

static span_state *span_at(const bent_job *job, int x, int y) {
    return job->spans + (size_t)(y - job->band.y) * spans_across(job->band) +
           (size_t)(x - job->band.x) / SPAN;
}

static int span_width(const bent_job *job, int x) {
    int left = job->band.x + job->band.width - x;
    return left < SPAN ? left : SPAN;
}

static void take_outputs(const bent_job *job, span_state *span, int left, int y) {
    const layers *from = &job->drawn, *to = &job->picture;
    for (int i = 0, x = left; i < span_width(job, left); i++, x++) {
        size_t source = layers_index(from, x, y), target = layers_index(to, x, y);
        if (from->outputs.linear)
            add_linear(to->outputs.linear + 4 * target, from->outputs.linear + 4 * source,
                       span->light.open[i] / (float)job->samples);
        if (!from->outputs.depth)
            continue;
        double depth = from->outputs.depth[source];
        if (job->ramp.shown)
            rst_shade_by_depth(&job->ramp, depth, layers_pixel(from, x, y));
        if (job->sample == 0 && !span->has_surface[i] && span->light.open[i] > 0) {
            rst_copy_surface(from, source, to, target, depth);
            span->has_surface[i] = !isinf(depth);
        }
    }
}

static void open_span(const bent_job *job, span_state *span, int x, int y) {
    float *linear = job->picture.outputs.linear;
    if (job->sample == 0)
        memset(span, 0, sizeof *span);
    if (job->sample == 0 && linear)
        memset(linear + 4 * layers_index(&job->picture, x, y), 0,
               4 * sizeof(float) * (size_t)span_width(job, x));
    for (int i = 0; i < SPAN; i++)
        span->light.open[i] = 1;
    span->open = true;
}

static void gather_row(void *context, size_t row, int thread) {
    (void)thread;
    const bent_job *job = context;
    int y = job->drawn.y + (int)row;
    for (int x = job->band.x; x < job->band.x + job->band.width; x += SPAN) {
        span_state *span = span_at(job, x, y);
        if (job->current == job->chain.legs)
            open_span(job, span, x, y);
        if (!span->open)
            continue;
        if (rst_output_bytes(job->frame) > 0)
            take_outputs(job, span, x, y);
        span->open =
            job->kernels->gather(&span->light, layers_pixel(&job->drawn, x, y), span_width(job, x));
    }
}

static void resolve_row(void *context, size_t row, int thread) {
    (void)thread;
    const bent_job *job = context;
    const layers *picture = &job->picture;
    int y = job->band.y + (int)row, end = job->band.x + job->band.width;
    for (int x = job->band.x; x < end; x += SPAN)
        job->kernels->resolve(&span_at(job, x, y)->light, job->samples, layers_pixel(picture, x, y),
                              span_width(job, x));
    for (int x = job->band.x; picture->outputs.linear && x < end; x++) {
        float *color = picture->outputs.linear + 4 * layers_index(picture, x, y);
        finish_linear(color, color);
    }
}

static bool is_open(const bent_job *job, int y) {
    for (size_t i = 0; i < spans_across(job->band); i++)
        if (span_at(job, job->band.x, y)[i].open)
            return true;
    return false;
}

static rst_rect open_rows(const bent_job *job, rst_rect area) {
    for (; area.height > 0 && !is_open(job, area.y); area.height--)
        area.y++;
    while (area.height > 0 && !is_open(job, area.y + area.height - 1))
        area.height--;
    return area;
}

// Moves the picture so that the pixels' centres see what the job's sample would.
static rst_camera_matrices shift_to_sample(const bent_job *job) {
    const uint8_t *offset = rst_sample_offsets(job->samples)[job->sample];
    rst_vec3 shift = vec3((1 - offset[0] / 128.0) / job->viewport.width,
                          (offset[1] / 128.0 - 1) / job->viewport.height, 0);
    rst_camera_matrices matrices = job->current->matrices;
    matrices.projection = rst_mat4_multiply(rst_mat4_translation(shift), matrices.projection);
    return matrices;
}

static bool draw_sample(bent_job *job) {
    const frame_request *f = job->frame;
    const leg *last = &job->chain.legs[job->chain.count - 1];
    rst_rect area = job->band;
    for (job->current = job->chain.legs; job->current <= last && area.height > 0; job->current++) {
        rst_render_params params = f->params;
        params.viewport = job->viewport;
        params.samples = 1;
        if (job->current < last)
            params.background = RST_BACKGROUND_TRANSPARENT;
        size_t stride = 4 * (size_t)area.width;
        job->drawn = rst_make_layers(f, area, job->memory, stride,
                                     job->memory + stride * (size_t)area.height);
        rst_camera_matrices matrices = shift_to_sample(job);
        if (!rst_draw_layers(f, &matrices, params, &job->drawn))
            return false;
        rst_pool_run(f->renderer->pool, (size_t)area.height, gather_row, job);
        area = open_rows(job, area);
    }
    return true;
}

static bool draw_half(const frame_request *f, const shot *taken, rst_bend_kind half,
                      rst_rect area) {
    area = rst_frame_visible(f, area);
    if (rect_is_empty(area))
        return true;
    bent_job job = {
        .frame = f,
        .kernels = rst_compose_kernels(f->renderer->isa),
        .viewport = taken->viewport,
        .chain = rst_plan_legs(f->camera, f->scene, &taken->matrices, taken->viewport.height, half),
        .ramp = rst_depth_ramp(f),
        .picture = rst_frame_layers(f),
        .samples = f->params.samples != 0 ? f->params.samples : 1,
        .spans = rst_scratch_reserve(&f->renderer->view_memory, 1, rst_shot_bytes(f, area), 0)};
    if (!job.spans)
        return rst_fail_memory(f->error);
    int rows = band_height(area);
    job.memory = (uint8_t *)(job.spans + spans_across(area) * (size_t)rows);
    for (int y = area.y; y < area.y + area.height; y += rows) {
        job.band = rect_overlap(area, (rst_rect){area.x, y, area.width, rows});
        for (job.sample = 0; job.sample < job.samples; job.sample++)
            if (!draw_sample(&job))
                return false;
        rst_pool_run(f->renderer->pool, (size_t)job.band.height, resolve_row, &job);
    }
    return true;
}

bool rst_draw_shot(const frame_request *f, const shot *taken) {
    rst_rect left = taken->viewport, right = left;
    // The pipeline says what is wrong with a count of samples.
    bool has_pattern = f->params.samples == 0 || rst_sample_offsets(f->params.samples);
    if (!rst_camera_is_bent(f->camera) || !has_pattern)
        return rst_frame_draw(f, &taken->matrices, taken->viewport);
    if (rst_camera_is_split(f->camera))
        left.width = split_column(left) - left.x;
    right.x += left.width;
    right.width -= left.width;
    return draw_half(f, taken, RST_BEND_LEFT, left) && draw_half(f, taken, RST_BEND_RIGHT, right);
}

bool rst_pick_shot(const frame_request *f, const shot *taken, int x, int y, rst_hit *hit) {
    rst_render_params params = f->params;
    params.viewport = taken->viewport;
    leg_chain chain = {1, {{.matrices = taken->matrices}}};
    if (rst_camera_is_bent(f->camera))
        chain = rst_plan_legs(f->camera, f->scene, &taken->matrices, taken->viewport.height,
                              half_at(taken->viewport, x));
    for (int i = 0; i < chain.count && !hit->node; i++) {
        render_pass pass = rst_frame_pass(f, &chain.legs[i].matrices, &params);
        if (!rst_pipeline_pick(f->renderer, &pass, x, y, hit, f->error))
            return false;
    }
    // A leg measures from the source of its rays, and the caller from the camera.
    if (hit->node && rst_camera_is_bent(f->camera)) {
        rst_vec3 seen = mat4_point(&taken->matrices.view, hit->position);
        bool parallel = f->camera->projection == RST_PROJECTION_ORTHOGRAPHIC;
        hit->distance = parallel ? -seen.z : vec3_length(seen);
    }
    return true;
}
