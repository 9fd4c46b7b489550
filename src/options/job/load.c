// From the scene options to a scene, and from the scene's files back to options.
#include "options/job/job.h"

#include "base/error.h"
#include "base/memory.h"
#include "options/listener.h"

#include "builtin.h"

#include <string.h>

// Makes the progress of one file into that of all.
typedef struct load_progress {
    bool (*report)(void *user, double done);
    void *user;
    size_t file, file_count;
} load_progress;

static bool report_share(void *context, double done) {
    const load_progress *whole = context;
    return whole->report(whole->user, ((double)whole->file + done) / (double)whole->file_count);
}

rst_load_params load_params_from(const option_set *options) {
    return (rst_load_params){
        .normals = (rst_normals)option_choice(options, OPT_NORMALS),
        .strict = option_flag(options, OPT_STRICT),
        .linear_colors = option_flag(options, OPT_LINEAR_COLORS),
        .literal = option_flag(options, OPT_LITERAL),
        .texture_limit = option_integer(options, OPT_TEXTURE_LIMIT),
        .gltf_scene = option_text(options, OPT_GLTF_SCENE),
        .threads = option_integer(options, OPT_THREADS),
    };
}

static rst_scene *load_files(const option_set *options, rst_maps maps,
                             bool (*progress)(void *, double), void *user, rst_error *error) {
    bool built_in = !option_given(options, OPT_SCENE);
    load_progress whole = {progress, user, 0, built_in ? 1 : option_count(options, OPT_SCENE)};
    rst_load_params params = load_params_from(options);
    params.maps = (int)maps;
    params.progress = progress ? report_share : NULL;
    params.user = &whole;
    params.files = built_in ? builtin_files : NULL;
    params.file_count = built_in ? builtin_file_count : 0;
    rst_scene *scene = rst_scene_create(error);
    for (; scene && whole.file < whole.file_count; whole.file++) {
        const char *path =
            built_in ? BUILTIN_SCENE : option_at(options, OPT_SCENE, whole.file).text;
        if (!rst_scene_add_file(scene, path, &params, error))
            rst_scene_destroy(&scene);
    }
    return scene;
}

// The window can switch maps on later, so all are loaded.
rst_scene *load_scene_silently(const option_set *options, bool (*progress)(void *, double),
                               void *user, rst_error *error) {
    return load_files(options, RST_MAPS_ALL, progress, user, error);
}

rst_scene *load_scene(const option_set *options, rst_error *error) {
    option_work work = {options, "loading"};
    rst_maps maps = (rst_maps)option_choice(options, OPT_MAPS);
    rst_scene *scene = load_files(options, maps, work_progress, &work, error);
    work_end(&work);
    for (size_t i = 0; scene && rst_scene_warning(scene, i); i++)
        options_remark(options, REMARK_WARNING, "%s", rst_scene_warning(scene, i));
    return scene;
}

static bool same_text(const char *a, const char *b) {
    return a && b ? strcmp(a, b) == 0 : a == b;
}

bool same_scene(const option_set *a, const option_set *b) {
    static const option_id choices[] = {OPT_NORMALS, OPT_STRICT, OPT_LINEAR_COLORS, OPT_LITERAL,
                                        OPT_MAPS};
    size_t count = option_count(a, OPT_SCENE);
    bool same = count == option_count(b, OPT_SCENE) &&
                same_text(option_text(a, OPT_GLTF_SCENE), option_text(b, OPT_GLTF_SCENE)) &&
                option_integer(a, OPT_TEXTURE_LIMIT) == option_integer(b, OPT_TEXTURE_LIMIT);
    for (size_t i = 0; same && i < COUNT_OF(choices); i++)
        same = option_choice(a, choices[i]) == option_choice(b, choices[i]);
    for (size_t i = 0; same && i < count; i++)
        same = strcmp(option_at(a, OPT_SCENE, i).text, option_at(b, OPT_SCENE, i).text) == 0;
    return same;
}

// Reads the settings from `*index` on that come from one file, and moves past them.
static bool read_file_options(option_set *options, const rst_scene *scene, size_t *index,
                              rst_error *error) {
    const rst_setting *setting = rst_scene_setting(scene, *index);
    const char *file = setting->file;
    for (; setting && strcmp(setting->file, file) == 0;
         setting = rst_scene_setting(scene, ++*index))
        if (!options_set_key(options, setting->key, setting->value, IN_SCENE_FILE, file,
                             setting->line, error))
            return false;
    rst_error cause;
    return options_check(options, &cause) ||
           rst_fail(error, RST_ERROR_FORMAT, "%s: %s", file, cause.message);
}

bool inherit_scene_options(option_set *options, const rst_scene *scene, rst_error *error) {
    option_set carried = {0};
    bool valid = true;
    for (size_t index = 0; valid && rst_scene_setting(scene, index);) {
        option_set later = {0};
        valid = read_file_options(&later, scene, &index, error) &&
                options_inherit(&later, &carried, error);
        options_free(&carried);
        carried = later;
    }
    // --sun means the same plain light on every scene.
    if (option_given(options, OPT_SUN))
        options_remove_group(&carried, GROUP_LIGHTS);
    if (!option_flag(options, OPT_SCENE_CAMERA))
        options_remove_camera(&carried);
    valid = valid && options_inherit(options, &carried, error);
    options_free(&carried);
    return valid;
}
