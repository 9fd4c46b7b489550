// Drawing a fisheye or a panorama from the faces of a cube around the eye.
//
// The picture is made a tile at a time. Each of the tile's pixels is mapped to the cube, and of
// each face only the rectangle that the tile needs is drawn. A region of a face equals that crop of
// the whole face, so the tiles leave no trace, and a poster needs no more memory than a thumbnail.
#include "base/error.h"
#include "base/vector.h"
#include "camera/sphere.h"
#include "render/compose.h"
#include "render/resample.h"

#include <limits.h>

enum { TILE_SIZE = 512 };

// The least and greatest coordinates among some face_samples.
typedef struct footprint {
    int left, top, right, bottom;
} footprint;

static const footprint no_footprint = {INT_MAX, INT_MAX, -1, -1};

// The start of the renderer's view memory. The buffers of one face follow it.
typedef struct workspace {
    srgb_tables tables;
    footprint rows[TILE_SIZE][CUBE_FACES];
    face_sample samples[TILE_SIZE * TILE_SIZE];
} workspace;

typedef struct tile_job {
    const frame_request *frame;
    const sphere_lens *lens;
    rst_rect tile;
} tile_job;

static workspace *workspace_of(const frame_request *f) {
    return f->renderer->view_memory.memory;
}

static footprint unite(footprint a, footprint b) {
    return (footprint){a.left < b.left ? a.left : b.left, a.top < b.top ? a.top : b.top,
                       a.right > b.right ? a.right : b.right,
                       a.bottom > b.bottom ? a.bottom : b.bottom};
}

static face_sample locate(const sphere_lens *lens, rst_vec3 direction) {
    if (vec3_is_zero(direction))
        return (face_sample){.face = NO_FACE};
    cube_point at = rst_cube_point(lens, direction);
    return (face_sample){.x = (uint32_t)((at.x - 0.5) * (1 << SUBPIXEL_BITS) + 0.5),
                         .y = (uint32_t)((at.y - 0.5) * (1 << SUBPIXEL_BITS) + 0.5),
                         .face = (uint32_t)at.face};
}

static void map_row(void *context, size_t row, int thread) {
    (void)thread;
    const tile_job *job = context;
    workspace *work = workspace_of(job->frame);
    face_sample *samples = work->samples + row * (size_t)job->tile.width;
    footprint *footprints = work->rows[row];
    for (int face = 0; face < CUBE_FACES; face++)
        footprints[face] = no_footprint;
    rst_vec3 directions[TILE_SIZE];
    rst_sphere_directions(job->lens, job->tile.x + 0.5, job->tile.y + (int)row + 0.5,
                          job->tile.width, directions);
    for (int i = 0; i < job->tile.width; i++) {
        face_sample s = locate(job->lens, directions[i]);
        samples[i] = s;
        if (s.face != NO_FACE)
            footprints[s.face] =
                unite(footprints[s.face], (footprint){s.x, (int)s.y, s.x, (int)s.y});
    }
}

// The pixels of a face that the tile's samples and their filter touch.
static rst_rect needed_area(const tile_job *job, int face) {
    footprint all = no_footprint;
    for (int row = 0; row < job->tile.height; row++)
        all = unite(all, workspace_of(job->frame)->rows[row][face]);
    if (all.right < 0)
        return (rst_rect){0};
    int left = all.left >> SUBPIXEL_BITS, top = all.top >> SUBPIXEL_BITS;
    return (rst_rect){left, top, (all.right >> SUBPIXEL_BITS) + 2 - left,
                      (all.bottom >> SUBPIXEL_BITS) + 2 - top};
}

// Makes room after the workspace for that area of a face, with the outputs that the frame wants.
static bool reserve_face(const frame_request *f, rst_rect area, layers *face) {
    const rst_outputs *wanted = &f->params.outputs;
    bool has_depth = wanted->depth || shows_depth(f->params.shading);
    size_t layer = 4 * (size_t)area.width * (size_t)area.height; // four bytes for each pixel
    size_t depth = layer, normals = depth + (has_depth ? layer : 0);
    size_t parts = normals + (wanted->normals ? 3 * layer : 0);
    size_t size = sizeof(workspace) + parts + (wanted->parts ? layer : 0);
    uint8_t *memory = rst_scratch_reserve(&f->renderer->view_memory, size, 1, sizeof(workspace));
    if (!memory)
        return rst_fail_memory(f->error);
    memory += sizeof(workspace);
    *face = (layers){
        .image = {memory, area.width, area.height, 4 * (size_t)area.width, f->image->order, NULL},
        .outputs = {.depth = has_depth ? (float *)(memory + depth) : NULL,
                    .normals = wanted->normals ? (float *)(memory + normals) : NULL,
                    .parts = wanted->parts ? (uint32_t *)(memory + parts) : NULL},
        .x = area.x,
        .y = area.y};
    return true;
}

// The frame's parameters for a whole face.
static rst_render_params face_params(const frame_request *f, const sphere_lens *lens) {
    rst_render_params params = f->params;
    params.frame_width = params.frame_height = lens->face_size;
    params.viewport = (rst_rect){0, 0, lens->face_size, lens->face_size};
    params.region_x = params.region_y = 0;
    return params;
}

static bool draw_face(const tile_job *job, int face, rst_rect area) {
    const frame_request *f = job->frame;
    resampling r = {.tile = job->tile,
                    .face = face,
                    .lens = job->lens,
                    .shading = f->params.shading,
                    .soft_rim =
                        job->lens->projection == RST_PROJECTION_FISHEYE && f->params.samples > 1,
                    .to = {*f->image, f->params.outputs, f->params.region_x, f->params.region_y}};
    if (!reserve_face(f, area, &r.from))
        return false;
    rst_render_params params = face_params(f, job->lens);
    params.region_x = area.x;
    params.region_y = area.y;
    params.outputs = r.from.outputs;
    rst_camera_matrices matrices = rst_cube_face_matrices(job->lens, face);
    render_pass pass = rst_frame_pass(f, &matrices, &params);
    if (!rst_pipeline_draw(f->renderer, &pass, &r.from.image, f->error))
        return false;

    r.tables = &workspace_of(f)->tables;
    r.samples = workspace_of(f)->samples;
    rst_pool_run(f->renderer->pool, (size_t)job->tile.height, rst_resample_row, &r);
    return true;
}

static bool draw_tile(tile_job *job) {
    rst_pool_run(job->frame->renderer->pool, (size_t)job->tile.height, map_row, job);
    for (int face = 0; face < CUBE_FACES; face++) {
        rst_rect area = needed_area(job, face);
        if (!rect_is_empty(area) && !draw_face(job, face, area))
            return false;
    }
    return true;
}

bool rst_draw_sphere(const frame_request *f) {
    sphere_lens lens = rst_sphere_lens(f->camera, f->scene, f->params.viewport);
    if (lens.projection == RST_PROJECTION_FISHEYE && !rst_frame_clear(f, f->params.viewport))
        return false;
    workspace *work = rst_scratch_reserve(&f->renderer->view_memory, 1, sizeof *work, 0);
    if (!work)
        return rst_fail_memory(f->error);
    rst_fill_srgb_tables(&work->tables);

    rst_rect area = rst_frame_visible(f, f->params.viewport);
    for (int y = area.y; y < area.y + area.height; y += TILE_SIZE)
        for (int x = area.x; x < area.x + area.width; x += TILE_SIZE) {
            rst_rect tile = rect_overlap(area, (rst_rect){x, y, TILE_SIZE, TILE_SIZE});
            if (!draw_tile(&(tile_job){f, &lens, tile}))
                return false;
        }
    return true;
}

bool rst_pick_sphere(const frame_request *f, int x, int y, rst_hit *hit) {
    sphere_lens lens = rst_sphere_lens(f->camera, f->scene, f->params.viewport);
    rst_vec3 direction;
    rst_sphere_directions(&lens, x + 0.5, y + 0.5, 1, &direction);
    face_sample sample = locate(&lens, direction);
    if (sample.face == NO_FACE)
        return true;
    rst_render_params params = face_params(f, &lens);
    rst_camera_matrices matrices = rst_cube_face_matrices(&lens, sample.face);
    render_pass pass = rst_frame_pass(f, &matrices, &params);
    return rst_pipeline_pick(f->renderer, &pass, nearest_pixel(sample.x), nearest_pixel(sample.y),
                             hit, f->error);
}
