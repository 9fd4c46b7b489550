// There is a case for each workload (a scene, or the built-in flight and the synthetic loads), and
// each --sweep then multiplies the cases by its values.
#include "cli/bench/cases.h"

#include "base/error.h"
#include "base/file_name.h"
#include "base/memory.h"
#include "cli/bench/presets.h"
#include "cli/bench/sweep.h"
#include "options/suggestion.h"
#include "options/text.h"

#include <stdlib.h>
#include <string.h>

#define FLIGHT_NAME "flight"
#define DEFAULT_FRAMES "60"

void cases_free(case_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        free(list->cases[i].name);
        options_free(&list->cases[i].options);
        timing_free(&list->cases[i].taken);
    }
    free(list->cases);
    *list = (case_list){0};
}

const bench_case *deciding_case(const case_list *list) {
    const bench_case *deciding = list->cases;
    for (size_t i = 1; i < list->count; i++)
        if (list->cases[i].against_baseline.verdict > deciding->against_baseline.verdict)
            deciding = &list->cases[i];
    return deciding;
}

int longest_case_name(const case_list *list) {
    size_t longest = 0;
    for (size_t i = 0; i < list->count; i++)
        if (strlen(list->cases[i].name) > longest)
            longest = strlen(list->cases[i].name);
    return (int)longest;
}

// Takes over `name`, which is NULL where memory ran out, and copies `options`.
static bench_case *add_case(case_list *list, char *name, const synthetic_load *load,
                            const option_set *options, rst_error *error) {
    if (!name || !rst_reserve(&list->cases, &list->capacity, list->count + 1, sizeof(bench_case))) {
        free(name);
        rst_fail_memory(error);
        return NULL;
    }
    bench_case *added = &list->cases[list->count++];
    *added = (bench_case){.name = name, .load = load};
    return options_inherit(&added->options, options, error) ? added : NULL;
}

// ---- Workloads

// The first option that places the camera, shapes its lens or moves it, or NULL. The number of
// frames does none of these.
static const option_row *camera_option(const option_set *options) {
    for (size_t i = 0; i < options->count; i++) {
        option_id id = options->settings[i].id;
        option_group group = option_table[id].group;
        if ((group == GROUP_CAMERA || group == GROUP_PROJECTION || group == GROUP_MOTION) &&
            id != OPT_FRAMES && id != OPT_FPS)
            return &option_table[id];
    }
    return NULL;
}

// Unless the options say how it moves, or place it for a still, the camera takes `motion`.
static bool choose_motion(option_set *options, option_id motion, rst_error *error) {
    bool counted = option_given(options, OPT_FRAMES) || option_given(options, OPT_FPS);
    if (option_given(options, OPT_PATH) || option_given(options, OPT_TURNTABLE) ||
        option_given(options, OPT_FLIGHT) || option_given(options, OPT_CAMERA) ||
        (option_given(options, OPT_EYE) && !counted))
        return true;
    return options_set(options, motion, "on", error) &&
           (counted || options_set(options, OPT_FRAMES, DEFAULT_FRAMES, error));
}

static bool add_scene(case_list *list, const char *name, option_id motion,
                      const option_set *options, rst_error *error) {
    bench_case *added = add_case(list, strdup(name), NULL, options, error);
    return added && choose_motion(&added->options, motion, error);
}

// The flight in each look. These and the world are slow to start, and are timed only on request.
static const struct {
    const char *name;
    preset options[6];
} looks[] = {
    {"look-plain", {{OPT_LOOK, "plain"}}},
    {"look-pbr",
     {{OPT_LOOK, "plain"},
      {OPT_SHADING, "pbr"},
      {OPT_ENVIRONMENT, "studio"},
      {OPT_TONE_MAP, "neutral"}}},
    {"look-studio", {{OPT_LOOK, "studio"}}},
};

static bool add_looks(case_list *list, const char *prefix, const option_set *options,
                      suggestion *nearest, rst_error *error) {
    for (size_t i = 0; *prefix && i < COUNT_OF(looks); i++) {
        suggestion_offer(nearest, looks[i].name);
        if (strncmp(looks[i].name, prefix, strlen(prefix)) == 0 &&
            !(add_scene(list, looks[i].name, OPT_FLIGHT, options, error) &&
              fill_in_presets(&list->cases[list->count - 1].options, looks[i].options, error)))
            return false;
    }
    return true;
}

// Adds the built-in workloads whose names begin with `prefix`.
static bool add_built_in(case_list *list, const char *prefix, const option_set *options,
                         rst_error *error) {
    size_t count_before = list->count, length = strlen(prefix);
    suggestion nearest = {.typed = prefix};
    suggestion_offer(&nearest, FLIGHT_NAME);
    if (strncmp(FLIGHT_NAME, prefix, length) == 0 &&
        !add_scene(list, FLIGHT_NAME, OPT_FLIGHT, options, error))
        return false;
    if (!add_looks(list, prefix, options, &nearest, error))
        return false;

    for (size_t i = 0; synthetic_load_at(i); i++) {
        const synthetic_load *load = synthetic_load_at(i);
        const char *name = synthetic_load_name(load);
        suggestion_offer(&nearest, name);
        if (strncmp(name, prefix, length) != 0 || (!*prefix && synthetic_load_is_huge(load)))
            continue;
        bench_case *added = add_case(list, strdup(name), load, options, error);
        if (!added || !synthetic_load_options(load, &added->options, error))
            return false;
    }

    if (list->count > count_before)
        return true;
    if (nearest.best)
        return rst_fail(error, RST_ERROR_ARGUMENT, "there is no load '%s'; did you mean '%s'?",
                        prefix, nearest.best);
    return rst_fail(
        error, RST_ERROR_ARGUMENT,
        "there is no load '%s'; there are look, world, and those that 'rastrum bench' alone times",
        prefix);
}

static bool add_workloads(case_list *list, const option_set *options, rst_error *error) {
    const char *scene = option_at(options, OPT_SCENE, 0).text;
    const option_row *camera = camera_option(options);
    if (option_given(options, OPT_LOAD)) {
        if (scene || camera)
            return rst_fail(error, RST_ERROR_ARGUMENT,
                            "--load has a scene and a camera of its own, so it excludes --%s",
                            scene ? "scene" : camera->name);
        for (size_t i = 0; i < option_count(options, OPT_LOAD); i++)
            if (!add_built_in(list, option_at(options, OPT_LOAD, i).text, options, error))
                return false;
        return true;
    }
    if (scene) {
        // Without its folder, the name is the same wherever a baseline was made.
        return add_scene(list, scene + rst_folder_length(scene), OPT_TURNTABLE, options, error);
    }
    if (camera)
        return add_scene(list, "built-in", OPT_TURNTABLE, options, error);
    return add_built_in(list, "", options, error);
}

// ---- Sweeps

static bool add_variants(case_list *list, const bench_case *original, const sweep *over,
                         rst_error *error) {
    for (size_t i = 0; i < over->count; i++) {
        const char *value = over->values[i].text;
        char *name = format_text("%s %s=%s", original->name, option_table[over->id].name, value);
        bench_case *added = add_case(list, name, original->load, &original->options, error);
        if (!added || !options_set(&added->options, over->id, value, error) ||
            !options_check(&added->options, error))
            return false;
    }
    return true;
}

static bool multiply_cases(case_list *list, const sweep *over, rst_error *error) {
    case_list originals = *list;
    *list = (case_list){0};
    bool done = true;
    for (size_t i = 0; done && i < originals.count; i++)
        done = add_variants(list, &originals.cases[i], over, error);
    cases_free(&originals);
    return done;
}

bool cases_from_options(case_list *list, const option_set *options, rst_error *error) {
    if (!add_workloads(list, options, error))
        return false;
    bool swept[OPTION_COUNT] = {false};
    for (size_t i = 0; i < option_count(options, OPT_SWEEP); i++) {
        sweep over;
        if (!sweep_parse(&over, option_at(options, OPT_SWEEP, i).text, error))
            return false;
        if (swept[over.id])
            return rst_fail(error, RST_ERROR_ARGUMENT, "--sweep names %s twice",
                            option_table[over.id].name);
        swept[over.id] = true;
        if (!multiply_cases(list, &over, error))
            return false;
    }
    return true;
}
