// rastrum render: draws each frame band by band, and hands the bands to the files' writer.
#include "cli/command.h"

#include "base/error.h"
#include "cli/messages.h"
#include "cli/render/band_queue.h"
#include "cli/render/pick.h"
#include "options/camera/camera_options.h"

#include <math.h>
#include <string.h>

typedef struct render_run {
    render_job job;
    frame_files files;
    band_queue queue;
    progress_meter meter;
    size_t written, skipped;
    json_t *picks; // NULL without --json
} render_run;

static bool writes_files(const frame_files *files) {
    for (layer which = 0; which < LAYER_COUNT; which++)
        if (files->patterns[which])
            return true;
    return false;
}

// For the pixels outside a viewport, which the renderer leaves alone.
static void clear_band(frame_band *band, int width) {
    size_t pixel_count = (size_t)width * (size_t)band->height;
    for (layer which = 0; which < LAYER_COUNT; which++)
        if (band->layers[which])
            memset(band->layers[which], 0, pixel_count * layer_pixel_size(which));
    float *depth = band->layers[LAYER_DEPTH];
    for (size_t i = 0; depth && i < pixel_count; i++)
        depth[i] = INFINITY;
}

static bool draw_band(render_job *job, const rst_camera *camera, frame_band *band,
                      rst_error *error) {
    int width = job->look.width;
    rst_render_params params = job->look.params;
    params.region_y += band->top;
    params.outputs = (rst_outputs){.depth = band->layers[LAYER_DEPTH],
                                   .normals = band->layers[LAYER_NORMALS],
                                   .parts = band->layers[LAYER_PARTS],
                                   .linear = band->layers[LAYER_LINEAR]};
    if (params.viewport.width > 0)
        clear_band(band, width);
    rst_image *image = rst_image_wrap(band->layers[LAYER_COLOR], width, band->height,
                                      4 * (size_t)width, RST_PIXELS_RGBA, error);
    bool drawn = image && rst_render(job->renderer, job->scene, camera, &params, image, error);
    rst_image_destroy(&image);
    return drawn;
}

static bool write_frame(render_run *run, size_t frame, rst_error *error) {
    render_job *job = &run->job;
    if (option_flag(&job->options, OPT_SKIP_EXISTING) && frame_files_exist(&run->files, frame)) {
        run->skipped++;
        return true;
    }
    rst_camera camera = job_seek(job, frame);
    for (int top = 0; top < job->look.height; top += run->queue.band_height) {
        double frames_done = (double)frame + (double)top / job->look.height;
        progress_update(&run->meter, frames_done / (double)job->plan.frame_count);
        frame_band *band = band_queue_take(&run->queue, frame, top, error);
        if (!band || !draw_band(job, &camera, band, error) ||
            !band_queue_submit(&run->queue, error))
            return false;
    }
    run->written++;
    return true;
}

static bool run_frames(render_run *run, rst_error *error) {
    render_job *job = &run->job;
    band_queue_init(&run->queue, &run->files);
    run->meter = progress_begin("rendering");
    bool fine = true;
    for (size_t frame = 0; fine && frame < job->plan.frame_count; frame++)
        if (shard_includes(&job->options, frame))
            fine = (!writes_files(&run->files) || write_frame(run, frame, error)) &&
                   report_picks(job, frame, run->picks, error);
    if (fine && run->written > 0) // while the last band is still being written
        camera_note_framing(&job->options, job->scene);
    fine = band_queue_close(&run->queue, error) && fine;
    progress_end();
    return fine && frame_files_finish(&run->files, error);
}

static bool print_summary(const render_run *run, rst_error *error) {
    if (!run->picks) {
        if (run->skipped > 0)
            report_note("frames written: %zu; already there: %zu", run->written, run->skipped);
        return true;
    }
    return json_print(json_pack("{si si sI sI sI sO}",                           //
                                "width", run->files.width,                       //
                                "height", run->files.height,                     //
                                "frames", (json_int_t)run->job.plan.frame_count, //
                                "written", (json_int_t)run->written,             //
                                "skipped", (json_int_t)run->skipped,             //
                                "picks", run->picks),
                      error);
}

static bool prepare(render_run *run, const option_set *options, rst_error *error) {
    if (!frame_files_plan(&run->files, options, error))
        return false;
    if (!writes_files(&run->files) && !option_given(options, OPT_PICK))
        return rst_fail(error, RST_ERROR_ARGUMENT, "render needs a file to write: -o FILE.png");
    if (option_flag(options, OPT_JSON)) {
        run->picks = json_array();
        if (!run->picks)
            return rst_fail_memory(error);
    }
    if (!job_open(&run->job, options, NULL, NULL, error))
        return false;

    const frame_look *look = &run->job.look;
    run->files.width = look->width;
    run->files.height = look->height;
    run->files.png_params.opaque =
        look->params.background != RST_BACKGROUND_TRANSPARENT && look->params.viewport.width == 0;
    const rst_scene *on_disk = option_given(options, OPT_SCENE) ? run->job.scene : NULL;
    return frame_files_check(&run->files, on_disk, run->job.plan.frame_count, error) &&
           check_picks(&run->job, error);
}

static int run_render(const arguments *given) {
    render_run run = {0};
    rst_error error;
    bool fine = prepare(&run, &given->options, &error) && run_frames(&run, &error) &&
                print_summary(&run, &error);
    frame_files_close(&run.files);
    job_close(&run.job);
    json_decref(run.picks);
    return fine ? EXIT_FINE : report_error(&error);
}

const cli_command render_command = {
    .name = "render",
    .usage = "[SCENE...] -o FILE",
    .summary = "writes a picture, or the frames of a flight, with no display",
    .details = "A picture of any size is drawn in bands, and but for a JPEG needs little memory. "
               "Each file "
               "appears whole or not at all.",
    .examples =
        {
            {"render model.obj -o model.png", "frames the model and lights it"},
            {"render model.obj --view isometric --background transparent -o icon.png",
             "a parallel view with alpha"},
            {"render room.obj --path tour.path --fps 30 -o frame-%04d.png",
             "the frames of a flight"},
            {"render model.obj --pick 640,360", "names what is in the middle of the picture"},
        },
    .place = IN_RENDER,
    .takes_scenes = true,
    .run = run_render,
};
