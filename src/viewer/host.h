// What the viewer needs from the program around it, which defines these functions. The program
// keeps the options, so whatever the window shows can be said again on a command line.
#ifndef VIEWER_HOST_H
#define VIEWER_HOST_H

#include "base/phrase.h"
#include "viewer/file_list.h"

#include <rastrum/render.h>

typedef struct viewer_host viewer_host;

// ---- Scenes. An empty list of files stands for what the command line named.

// May be called on another thread, while the other functions are in use.
rst_scene *host_load(const viewer_host *host, const file_list *files,
                     bool (*progress)(void *user, double done), void *user, rst_error *error);

// Makes `scene` the one that is shown in a window of that size, and gives the camera that it opens
// with. The caller keeps the scene alive until another takes its place.
bool host_show(viewer_host *host, rst_scene *scene, const file_list *files, int width, int height,
               rst_camera *opening, rst_error *error);

// The first file, or NULL for the built-in scene.
const char *host_scene_path(const viewer_host *host, const file_list *files);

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
const rst_render_params *host_params(const viewer_host *host);

// Goes to the next value, or with a `step` of -1 to the one before.
bool host_step_setting(viewer_host *host, setting which, int step, rst_error *error);
phrase host_setting_value(const viewer_host *host, setting which);

// The direction toward the sun. Setting it fails where the lights are not the kind that has one.
rst_vec3 host_sun(const viewer_host *host, rst_vec3 up);
bool host_set_sun(viewer_host *host, rst_vec3 toward, rst_error *error);

// ---- Time

// Whether the options give the camera a path, and how long that or the scene's animation lasts.
bool host_has_path(const viewer_host *host);
double host_duration(const viewer_host *host);

// Moves the scene to that moment, and the camera too if there is a path.
void host_seek(viewer_host *host, double seconds, rst_camera *camera);

// ---- Handing over. These return a line for a shell, to be freed; NULL when memory runs out.

char *host_camera_options(const viewer_host *host, const rst_camera *camera);
char *host_render_command(const viewer_host *host, const rst_camera *camera, int width, int height,
                          const char *picture);
char *host_path_command(const viewer_host *host, const rst_camera *camera, const char *path);

// A line for the terminal: a result, a remark, or a failure that the viewer lives through.
typedef enum line_kind { LINE_RESULT, LINE_NOTE, LINE_PROBLEM } line_kind;
void host_print(line_kind kind, const char *line);

#endif
