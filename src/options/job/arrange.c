// What a loaded scene shows: which animation plays, and which parts are hidden.
#include "options/job/job.h"

#include "base/error.h"
#include "options/text.h"
#include "scene/rig/motion.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool fail_for_clip(const rst_scene *scene, const char *wanted, rst_error *error) {
    if (!rst_scene_clip(scene, 0))
        return rst_fail(error, RST_ERROR_ARGUMENT, "--animation %s: the scene has no animations",
                        wanted);
    char list[sizeof error->message] = "";
    const rst_clip *clip;
    for (size_t i = 0; (clip = rst_scene_clip(scene, i)); i++)
        append_text(list, sizeof list, "%s%zu \"%s\"", i ? ", " : "", i, clip->name);
    return rst_fail(error, RST_ERROR_ARGUMENT, "--animation %s: the scene has only %s", wanted,
                    list);
}

// A number counts before a name that is spelled the same.
static bool find_clip(const rst_scene *scene, const char *wanted, int *index) {
    size_t digits = strspn(wanted, "0123456789");
    *index = digits > 0 && digits < 10 && !wanted[digits] ? (int)strtol(wanted, NULL, 10) : -1;
    if (*index >= 0 && rst_scene_clip(scene, (size_t)*index))
        return true;
    const rst_clip *clip;
    for (*index = 0; (clip = rst_scene_clip(scene, (size_t)*index)); ++*index)
        if (strcmp(clip->name, wanted) == 0)
            return true;
    return false;
}

static bool choose_clip(rst_scene *scene, const char *wanted, rst_error *error) {
    int clip = RST_FIRST_CLIPS;
    if (wanted && strcmp(wanted, "all") == 0)
        clip = RST_ALL_CLIPS;
    else if (wanted && strcmp(wanted, "none") == 0)
        clip = RST_NO_CLIP;
    else if (wanted && !find_clip(scene, wanted, &clip))
        return fail_for_clip(scene, wanted, error);
    rst_scene_play(scene, clip);
    return true;
}

static bool hide_parts(rst_scene *scene, const option_set *options, rst_error *error) {
    size_t hidden = option_count(options, OPT_HIDE), kept = option_count(options, OPT_ONLY);
    const char **names = calloc(hidden + kept + 1, sizeof *names);
    if (!names)
        return rst_fail_memory(error);
    for (size_t i = 0; i < hidden; i++)
        names[i] = option_at(options, OPT_HIDE, i).text;
    for (size_t i = 0; i < kept; i++)
        names[hidden + i] = option_at(options, OPT_ONLY, i).text;
    bool done = rst_scene_hide(scene,
                               rst_hide_params(.hide = names, .hide_count = hidden,
                                               .only = names + hidden, .only_count = kept),
                               error);
    free(names);
    return done;
}

bool job_arrange_scene(rst_scene *scene, const option_set *options, rst_error *error) {
    if (!choose_clip(scene, option_text(options, OPT_ANIMATION), error) ||
        !hide_parts(scene, options, error))
        return false;
    rst_scene_survey_motion(scene);
    return true;
}
