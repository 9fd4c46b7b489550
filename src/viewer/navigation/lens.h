// Changing how a camera projects, a step at a time. Each `step` is 1 or -1.
#ifndef VIEWER_LENS_H
#define VIEWER_LENS_H

#include <rastrum/scene.h>

// The next projection, showing the target at the same size where it can. `perspective_fov` keeps
// that angle while a fisheye has its own.
void lens_step_projection(rst_camera *camera, const rst_scene *scene, int step,
                          double *perspective_fov);

// Whether one view and one projection matrix describe all of the picture.
bool lens_takes_one_picture(const rst_camera *camera);

bool lens_is_bent(const rst_camera *camera);

// Bends a perspective up into a view from above, or takes all bends away.
void lens_toggle_birds_eye(rst_camera *camera, const rst_scene *scene);

bool lens_allows_stereo(const rst_camera *camera);
void lens_step_stereo(rst_camera *camera, int step);

// Widens the field of view, or the height of a parallel one.
void lens_step_fov(rst_camera *camera, int step);
double lens_fov(const rst_camera *camera);

// Push a clipping plane away from the eye. Once it is clear of the scene it is fitted again.
void lens_step_near(rst_camera *camera, const rst_scene *scene, int step);
void lens_step_far(rst_camera *camera, const rst_scene *scene, int step);
void lens_fit_planes(rst_camera *camera);

// The next of +Y, +Z, +X, -Y, -Z and -X.
rst_vec3 next_up_axis(rst_vec3 up, int step);
const char *up_axis_name(rst_vec3 up);

// The next of `count` choices, going round.
static inline int cycled(int choice, int step, int count) {
    return (choice + step + count) % count;
}

#endif
