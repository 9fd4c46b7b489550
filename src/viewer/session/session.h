// What the window shows, as options in three layers: what the keys have changed, over the command
// line, over the scene's own. So a `render` command can always say the same.
#ifndef VIEWER_SESSION_H
#define VIEWER_SESSION_H

#include "base/phrase.h"
#include "options/job/job.h"
#include "viewer/session/file_list.h"

// It begins with `given` and `renderer`, both borrowed, and the rest zeroed.
typedef struct session {
    const option_set *given; // never changes, so that the loading thread may read it
    rst_renderer *renderer;
    option_set changes;
    render_job job; // its options hold all three layers
    double moment;  // of the scene's animation
} session;

void session_close(session *self);

// ---- Scenes. An empty list of files stands for what the command line named.

// May be called on another thread, while the other functions are in use.
rst_scene *session_load(const session *self, const file_list *files,
                        bool (*progress)(void *user, double done), void *user, rst_error *error);

// Makes `scene` the one that is shown in a window of that size, and gives the camera that it opens
// with. The caller keeps the scene alive until another takes its place.
bool session_show(session *self, rst_scene *scene, const file_list *files, int width, int height,
                  rst_camera *opening, rst_error *error);

// The first file, or NULL for the built-in scene.
const char *session_scene_path(const session *self, const file_list *files);

// ---- The look of the scene that is shown

typedef enum setting {
    SETTING_SHADING,
    SETTING_MAPS,
    SETTING_FILTER,
    SETTING_SAMPLES,
    SETTING_SHADOWS,
    SETTING_CULL,
} setting;

// Valid until a setting, the sun or the scene changes.
const rst_render_params *session_params(const session *self);

// Goes to the next value, or with a `step` of -1 to the one before.
bool session_step_setting(session *self, setting which, int step, rst_error *error);
phrase session_setting_value(const session *self, setting which);

// The direction toward the sun. Setting it fails where the lights are not the kind that has one.
rst_vec3 session_sun(const session *self, rst_vec3 up);
bool session_set_sun(session *self, rst_vec3 toward, rst_error *error);

// ---- Time

// Whether the options give the camera a path, and how long that or the scene's animation lasts.
bool session_has_path(const session *self);
double session_duration(const session *self);

// Moves the scene to that moment, and the camera too if there is a path.
void session_seek(session *self, double seconds, rst_camera *camera);

// ---- Handing over. These return a line for a shell, to be freed; NULL when memory runs out.

char *session_camera_options(const session *self, const rst_camera *camera);
char *session_render_command(const session *self, const rst_camera *camera, int width, int height,
                             const char *picture);
char *session_path_command(const session *self, const rst_camera *camera, const char *path);

#endif
