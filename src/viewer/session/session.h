// What the window shows, as options in three layers: the user's, from the command line and the
// keys; the scene's own; and the window's defaults. So a `render` command can always say the same.
#ifndef VIEWER_SESSION_H
#define VIEWER_SESSION_H

#include "base/phrase.h"
#include "options/job/job.h"
#include "viewer/session/file_list.h"

// It begins with `given`, `renderer` and `exact`, and the rest zeroed.
typedef struct session {
    const option_set *given; // the command line's; borrowed, as the renderer is
    rst_renderer *renderer;
    bool exact; // the first scene is shown as `render` would draw it, without the window's defaults

    option_set wanted, defaults; // the upper and the lower layer
    render_job job;              // its options hold all three
    double moment;               // of the scene's animation
} session;

void session_close(session *self);

// ---- session.c: scenes, and changes

typedef enum arrival {
    ARRIVAL_AGAIN,   // the scene that is shown, with all that has been changed
    ARRIVAL_NAMED,   // what the command line named, or a file of that folder
    ARRIVAL_DROPPED, // a file that the command line's camera was not meant for
} arrival;

// Fills an empty set with the options to load and show `files` by. With no files, they keep their
// scene.
bool session_options_for(const session *self, arrival how, const file_list *files,
                         option_set *options, rst_error *error);

// How the window begins with a scene.
typedef struct opening {
    rst_camera camera;
    bool flies;      // else it orbits
    bool guessed_up; // no option said which way is up
} opening;

// Makes `scene` the one that is shown, in a window of that size. The caller keeps it alive until
// another takes its place.
bool session_show(session *self, rst_scene *scene, const option_set *options, int width, int height,
                  opening *first, rst_error *error);

// A change is made to a copy of the upper layer, which is freed on commit. Where `made` is false,
// or the options will not do, all stays as it was.
bool session_begin(const session *self, option_set *edit, rst_error *error);
bool session_commit(session *self, option_set *edit, bool made, rst_error *error);

bool session_set(session *self, option_id id, const char *text, rst_error *error);

// Valid until the next change.
static inline const rst_render_params *session_params(const session *self) {
    return &self->job.look.params;
}

// Whether the options give the camera a path, and how long that or the scene's animation lasts.
bool session_has_path(const session *self);
double session_duration(const session *self);

// Moves the scene to that moment, and the camera too if there is a path.
void session_seek(session *self, double seconds, rst_camera *camera);

// ---- settings.c: the look

// Goes to the next value of a choice, a flag or the exposure; with a `step` of -1, back.
bool session_step(session *self, option_id id, int step, rst_error *error);
phrase session_value(const session *self, option_id id);

// The direction toward the sun. Setting it fails where the lights are not the kind that has one.
rst_vec3 session_sun(const session *self, rst_vec3 up);
bool session_set_sun(session *self, rst_vec3 toward, rst_error *error);

// ---- commands.c. These return a line for a shell, to be freed; NULL when memory runs out.

char *session_camera_options(const session *self, const rst_camera *camera);
char *session_render_command(const session *self, const rst_camera *camera, int width, int height,
                             const char *picture);
char *session_path_command(const session *self, const rst_camera *camera, const char *path);

// Fills an empty set with all that decides the picture, but for the camera and the size.
bool session_describe(const session *self, option_set *options);

#endif
