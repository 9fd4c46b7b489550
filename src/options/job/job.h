// From options to frames: the step that every drawing command shares. A job does it all; a
// command that keeps scenes or renderers of its own puts one together from the parts.
#ifndef OPTIONS_JOB_H
#define OPTIONS_JOB_H

#include "options/camera/camera_plan.h"
#include "options/options.h"

#include <rastrum/load.h>
#include <rastrum/render.h>

// How the options ask for files to be read, but for --maps.
rst_load_params load_params_from(const option_set *options);

// Loads the scene files into one scene, or the built-in one when there are none. Prints nothing.
// `progress`, which may be NULL, is as in rst_load_params.
rst_scene *load_scene_silently(const option_set *options, bool (*progress)(void *, double),
                               void *user, rst_error *error);

// The same with only the maps that --maps asks for. Progress and warnings go to the listener.
rst_scene *load_scene(const option_set *options, rst_error *error);

// Whether two sets of options load the same scene.
bool same_scene(const option_set *a, const option_set *b);

// Adds the options that the scene's files carry, as a lower layer.
bool inherit_scene_options(option_set *options, const rst_scene *scene, rst_error *error);

// Applies --animation, --hide and --only, in place of whatever was chosen before.
bool job_arrange_scene(rst_scene *scene, const option_set *options, rst_error *error);

rst_renderer *create_renderer(const option_set *options, rst_error *error);

// How frames look, whatever the camera. It may be copied, but only one copy is freed.
typedef struct frame_look {
    rst_render_params params;  // with the frame's size and the region's corner
    int width, height;         // of the image to draw: the region's, else the frame's
    struct lighting *lighting; // what `params` points into
} frame_look;

bool look_from_options(frame_look *look, const option_set *options, rst_error *error);
bool look_is_studio(const option_set *options);
void look_free(frame_look *look);

typedef struct render_job {
    option_set options; // those given, over the scene's own
    rst_scene *scene;
    rst_renderer *renderer;
    frame_look look;
    camera_plan plan;
    bool owns_scene, owns_renderer;
} render_job;

// Borrows `scene` and `renderer`, and makes its own for each that is NULL. After a failure there
// is nothing to close.
bool job_open(render_job *job, const option_set *given, rst_scene *scene, rst_renderer *renderer,
              rst_error *error);
void job_close(render_job *job);

// The last steps of job_open, for whoever fills in a job's options and scene. The first changes the
// scene, where --detail needs that; the second makes the look and the plan, and only reads it.
bool job_build_levels(render_job *job, rst_error *error);
bool job_plan(render_job *job, rst_error *error);

// Sets --point-size for a cloud in the studio look, unless it is given.
bool job_suit_points(option_set *options, const rst_scene *scene, rst_error *error);

// Where the job frames the scene, steps back to hold all that the playing clips do. A sequence
// does that by itself.
void job_frame_motion(render_job *job);

// Moves the scene to that frame's moment, and returns its camera.
rst_camera job_seek(render_job *job, size_t frame);

// Seeks and draws, into an image of the look's width and height.
bool job_draw(render_job *job, size_t frame, rst_image *image, rst_error *error);

#endif
