// Drawing a fisheye or a panorama from the faces of a cube around the eye.
//
// The picture's pixels are mapped to the cube, and of each face only the rectangle that they need
// is drawn, in one pass. A region of a face equals that crop of the whole face, so a poster can be
// cut into tiles that leave no trace.
#include "base/error.h"
#include "base/vector.h"
#include "render/compose.h"
#include "render/kernels.h"
#include "render/layers.h"

#include <stdlib.h>

// A tile is cut in two where its faces would take more memory than this many pixels do, or hold
// far more pixels than it shows. Below a least size, another pass costs more than it saves.
enum { MOST_PIXELS = 12 << 20, MOST_WASTE = 3, LEAST_PIXELS = 1 << 18 };

static const footprint no_footprint = {INT32_MAX, INT32_MAX, -1, -1};

typedef struct thread_footprints {
    _Alignas(64) footprint on[CUBE_FACES];
} thread_footprints;

typedef struct cube_job {
    const frame_request *frame;
    const compose_kernels *kernels;
    sphere_lens lens;
    depth_ramp ramp;
    layers picture;

    rst_rect tile;
    thread_footprints *footprints; // while the tile is measured
    layers faces[CUBE_FACES];
    face_atlas atlas;
} cube_job;

// The span of the tile that begins at x, y.
static void locate_span(const cube_job *job, int x, int y, face_samples *samples) {
    int left = job->tile.x + job->tile.width - x;
    job->kernels->locate(&job->lens, job->frame->params.samples > 1, x, y,
                         left < SPAN ? left : SPAN, samples);
}

static int nearest_pixel(int32_t coordinate) {
    return (coordinate + (1 << FACE_BITS) / 2) >> FACE_BITS;
}

// The frame's parameters for a whole face.
static rst_render_params face_params(const frame_request *f, const sphere_lens *lens) {
    rst_render_params params = f->params;
    params.frame_width = params.frame_height = lens->face_size;
    params.viewport = (rst_rect){0, 0, lens->face_size, lens->face_size};
    params.region_x = params.region_y = 0;
    return params;
}

// ---- What a tile needs

static void measure_row(void *context, size_t row, int thread) {
    const cube_job *job = context;
    face_samples samples;
    for (int x = job->tile.x; x < job->tile.x + job->tile.width; x += SPAN) {
        locate_span(job, x, job->tile.y + (int)row, &samples);
        job->kernels->measure(&samples, job->footprints[thread].on);
    }
}

// Finds the pixels of each face that the tile's samples and their filter touch.
static bool measure_tile(cube_job *job, rst_rect areas[CUBE_FACES]) {
    rst_rect whole = job->frame->params.viewport;
    if (job->lens.projection == RST_PROJECTION_PANORAMA && job->tile.width == whole.width &&
        job->tile.height == whole.height) {
        for (int face = 0; face < CUBE_FACES; face++)
            areas[face] = (rst_rect){0, 0, job->lens.face_size, job->lens.face_size};
        return true;
    }
    rst_renderer *renderer = job->frame->renderer;
    size_t threads = (size_t)rst_pool_threads(renderer->pool);
    job->footprints =
        rst_scratch_reserve(&renderer->view_memory, threads, sizeof *job->footprints, 0);
    if (!job->footprints)
        return rst_fail_memory(job->frame->error);
    for (size_t i = 0; i < threads; i++)
        for (int face = 0; face < CUBE_FACES; face++)
            job->footprints[i].on[face] = no_footprint;
    rst_pool_run(renderer->pool, (size_t)job->tile.height, measure_row, job);
    for (int face = 0; face < CUBE_FACES; face++) {
        footprint all = no_footprint;
        for (size_t i = 0; i < threads; i++)
            all = unite_footprints(all, job->footprints[i].on[face]);
        int left = all.left >> FACE_BITS, top = all.top >> FACE_BITS;
        areas[face] = all.right < 0 ? (rst_rect){0}
                                    : (rst_rect){left, top, (all.right >> FACE_BITS) + 2 - left,
                                                 (all.bottom >> FACE_BITS) + 2 - top};
    }
    return true;
}

static size_t pixels_in(rst_rect area) {
    return (size_t)area.width * (size_t)area.height;
}

static rst_rect stack_up(const rst_rect areas[CUBE_FACES], size_t *pixels) {
    rst_rect all = {0};
    *pixels = 0;
    for (int face = 0; face < CUBE_FACES; face++) {
        all.width = areas[face].width > all.width ? areas[face].width : all.width;
        all.height += areas[face].height;
        *pixels += pixels_in(areas[face]);
    }
    return all;
}

static bool draw_faces(cube_job *job, const rst_rect areas[CUBE_FACES]) {
    const frame_request *f = job->frame;
    size_t pixels;
    rst_rect all = stack_up(areas, &pixels);
    size_t stride = 4 * (size_t)all.width, atlas_bytes = 4 * pixels_in(all), row = 0;
    uint8_t *memory = rst_scratch_reserve(&f->renderer->view_memory, 1,
                                          atlas_bytes + pixels * rst_output_bytes(f), 0);
    if (!memory)
        return rst_fail_memory(f->error);
    uint8_t *outputs = memory + atlas_bytes;
    job->atlas = (face_atlas){.pixels = memory, .width = all.width};
    for (int face = 0; face < CUBE_FACES; face++) {
        rst_rect area = areas[face];
        if (rect_is_empty(area))
            continue;
        job->faces[face] = rst_make_layers(f, area, memory + row * stride, stride, outputs);
        // This may wrap around, and comes back when a sample's place is added.
        job->atlas.start[face] =
            (int32_t)((row - (size_t)area.y) * (size_t)all.width - (size_t)area.x);
        row += (size_t)area.height;
        outputs += pixels_in(area) * rst_output_bytes(f);
        rst_camera_matrices matrices = rst_cube_face_matrices(&job->lens, face);
        if (!rst_draw_layers(f, &matrices, face_params(f, &job->lens), &job->faces[face]))
            return false;
    }
    return true;
}

// ---- Resampling

// Depth, normals and parts take the nearest pixel, since a mean of two surfaces would describe
// neither. A face's depth runs along its own axis; the picture has no one axis, and takes the
// distance.
static void copy_surface(const cube_job *job, const face_samples *samples, int i, int x, int y) {
    const layers *face = &job->faces[samples->face[i]];
    int column = nearest_pixel(samples->x[i]), row = nearest_pixel(samples->y[i]);
    double middle = (job->lens.face_size - 1) / 2.0, focal_length = job->lens.face_focal_length;
    size_t source = layers_index(face, column, row);
    double distance = face->outputs.depth[source] *
                      vec3_length(vec3(column - middle, row - middle, focal_length)) / focal_length;
    rst_copy_surface(face, source, &job->picture, layers_index(&job->picture, x, y), distance);
    if (job->ramp.shown)
        rst_shade_by_depth(&job->ramp, distance, layers_pixel(&job->picture, x, y));
}

static void filter_linear(const cube_job *job, const face_samples *samples, int i, float *color) {
    const int one = 1 << FACE_BITS;
    const layers *face = &job->faces[samples->face[i]];
    float coverage = samples->coverage[i], sum[4] = {0};
    for (int corner = 0; corner < 4; corner++) {
        int x = samples->x[i] / one + corner % 2, y = samples->y[i] / one + corner / 2;
        int weight = (one - abs(x * one - samples->x[i])) * (one - abs(y * one - samples->y[i]));
        add_linear(sum, face->outputs.linear + 4 * layers_index(face, x, y),
                   coverage * (float)weight / (float)(one * one));
    }
    if (coverage < 1)
        add_linear(sum, color, 1 - coverage);
    finish_linear(sum, color);
}

static void resample_row(void *context, size_t row, int thread) {
    (void)thread;
    const cube_job *job = context;
    const layers *picture = &job->picture;
    bool has_outputs = rst_output_bytes(job->frame) > 0;
    int y = job->tile.y + (int)row;
    face_samples samples;
    for (int x = job->tile.x; x < job->tile.x + job->tile.width; x += SPAN) {
        locate_span(job, x, y, &samples);
        job->kernels->filter(&job->atlas, &samples, layers_pixel(picture, x, y));
        for (int i = 0; has_outputs && i < samples.count; i++) {
            if (samples.coverage[i] > 0 && job->faces[samples.face[i]].outputs.depth)
                copy_surface(job, &samples, i, x + i, y);
            if (samples.coverage[i] > 0 && picture->outputs.linear)
                filter_linear(job, &samples, i,
                              picture->outputs.linear + 4 * layers_index(picture, x + i, y));
        }
    }
}

// ---- Tiles

static bool is_affordable(const cube_job *job, const rst_rect areas[CUBE_FACES]) {
    size_t pixels;
    rst_rect all = stack_up(areas, &pixels);
    return pixels_in(all) * (4 + rst_output_bytes(job->frame)) <= 4 * (size_t)MOST_PIXELS &&
           (pixels <= LEAST_PIXELS || pixels <= MOST_WASTE * pixels_in(job->tile));
}

// Across the side that spans the wider angle. `tile` keeps the first half.
static rst_rect cut_in_two(const sphere_lens *lens, rst_rect *tile) {
    rst_rect second = *tile;
    if ((tile->width - 1) * lens->degrees_x > (tile->height - 1) * lens->degrees_y) {
        tile->width /= 2;
        second.x += tile->width;
        second.width -= tile->width;
    } else {
        tile->height /= 2;
        second.y += tile->height;
        second.height -= tile->height;
    }
    return second;
}

bool rst_draw_sphere(const frame_request *f) {
    cube_job job = {.frame = f,
                    .kernels = rst_compose_kernels(f->renderer->isa),
                    .lens = rst_sphere_lens(f->camera, f->scene, f->params.viewport),
                    .ramp = rst_depth_ramp(f),
                    .picture = rst_frame_layers(f)};
    if (job.lens.projection == RST_PROJECTION_FISHEYE && !rst_frame_clear(f, f->params.viewport))
        return false;
    // Each side of a tile can be halved as often as an int has bits.
    rst_rect waiting[64] = {rst_frame_visible(f, f->params.viewport)};
    for (int count = !rect_is_empty(waiting[0]); count > 0;) {
        job.tile = waiting[--count];
        rst_rect areas[CUBE_FACES] = {0};
        bool may_fit = pixels_in(job.tile) <= MOST_PIXELS;
        if (may_fit && !measure_tile(&job, areas))
            return false;
        if (!may_fit || !is_affordable(&job, areas)) {
            waiting[count++] = cut_in_two(&job.lens, &job.tile);
            waiting[count++] = job.tile;
        } else if (draw_faces(&job, areas)) {
            rst_pool_run(f->renderer->pool, (size_t)job.tile.height, resample_row, &job);
        } else {
            return false;
        }
    }
    return true;
}

bool rst_pick_sphere(const frame_request *f, int x, int y, rst_hit *hit) {
    sphere_lens lens = rst_sphere_lens(f->camera, f->scene, f->params.viewport);
    face_samples at;
    rst_compose_kernels(f->renderer->isa)->locate(&lens, false, x, y, 1, &at);
    if (at.coverage[0] == 0)
        return true;
    rst_render_params params = face_params(f, &lens);
    rst_camera_matrices matrices = rst_cube_face_matrices(&lens, at.face[0]);
    render_pass pass = rst_frame_pass(f, &matrices, &params);
    return rst_pipeline_pick(f->renderer, &pass, nearest_pixel(at.x[0]), nearest_pixel(at.y[0]),
                             hit, f->error);
}
