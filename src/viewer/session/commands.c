// Saying what the window shows as options, and as whole commands.
#include "viewer/session/session.h"

#include "base/vector.h"
#include "options/camera/camera_print.h"
#include "options/text.h"

// A printed camera overrides a scene file's eye, target and angle. Anything else could show
// through.
static bool scene_camera_could_show(const rst_scene *scene) {
    for (size_t i = 0; rst_scene_setting(scene, i); i++) {
        option_id id = option_find(rst_scene_setting(scene, i)->key);
        if (id != OPTION_COUNT && option_is_of_camera(id) && id != OPT_EYE && id != OPT_TARGET &&
            id != OPT_FOV)
            return true;
    }
    return false;
}

char *session_camera_options(const session *self, const rst_camera *camera) {
    char text[CAMERA_TEXT_SIZE];
    camera_format(camera, text, sizeof text);
    return format_text("%s%s", text,
                       scene_camera_could_show(self->job.scene) ? " --no-scene-camera" : "");
}

bool session_describe(const session *self, option_set *options) {
    bool copied = options_inherit(options, &self->job.options, NULL);
    options_remove_camera(options);
    options_remove(options, OPT_SIZE);
    if (copied && rst_scene_duration(self->job.scene) > 0)
        return options_set_numbers(options, OPT_TIME, &self->moment, 1, NULL);
    return copied;
}

// The scenes go first, and leave the options.
static char *command_line(const char *command, option_set *options, const char *ending) {
    text_builder line = {0};
    rst_text_printf(&line, "rastrum %s", command);
    for (size_t i = 0; i < option_count(options, OPT_SCENE); i++) {
        const char *path = option_at(options, OPT_SCENE, i).text;
        rst_text_add(&line, path[0] == '-' ? " --scene " : " ");
        add_shell_word(&line, path);
    }
    options_remove(options, OPT_SCENE);
    char *look = options_format(options, 0);
    if (look)
        rst_text_printf(&line, "%s%s %s", *look ? " " : "", look, ending);
    line.failed |= !look;
    free(look);
    return rst_text_finish(&line);
}

char *session_render_command(const session *self, const rst_camera *camera, int width, int height,
                             const char *picture) {
    char *camera_text = session_camera_options(self, camera);
    char *ending = camera_text
                       ? format_text("--size %dx%d %s -o %s", width, height, camera_text, picture)
                       : NULL;
    option_set options = {0};
    char *line = ending && session_describe(self, &options)
                     ? command_line("render", &options, ending)
                     : NULL;
    options_free(&options);
    free(ending);
    free(camera_text);
    return line;
}

char *session_path_command(const session *self, const rst_camera *camera, const char *path) {
    // The path holds the placement and the field of view. The rest has to be said.
    const double up[] = {camera->up.x, camera->up.y, camera->up.z};
    bool parallel = camera->projection == RST_PROJECTION_ORTHOGRAPHIC;
    double size = parallel ? rst_camera_height(camera) : rst_camera_fov(camera);
    option_set options = {0};
    bool made = session_describe(self, &options);
    if (made && !vec3_is_zero(camera->up))
        made = options_set_numbers(&options, OPT_UP, up, 3, NULL);
    if (made && camera->projection == RST_PROJECTION_PANORAMA)
        made = options_set_choice(&options, OPT_PANORAMA, 1, NULL);
    else if (made && camera->projection != RST_PROJECTION_PERSPECTIVE)
        made = options_set_numbers(&options, parallel ? OPT_ORTHO : OPT_FISHEYE, &size, 1, NULL);
    if (made && camera->roll != 0)
        made = options_set_numbers(&options, OPT_ROLL, &camera->roll, 1, NULL);
    char *line = made ? command_line("view", &options, make_phrase("--path %s", path).text) : NULL;
    options_free(&options);
    return line;
}
