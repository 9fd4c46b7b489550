#include "options/camera/camera_plan.h"

#include "base/error.h"
#include "builtin.h"
#include "options/camera/camera_options.h"
#include "options/camera/camera_values.h"
#include "options/text.h"

#include <math.h>

enum { TURNTABLE_FRAMES = 36 };
#define TURNTABLE_SECONDS 12.0

// Keeps the last frame of, say, 0.3 seconds at 10 a second from being lost to rounding.
#define FRAME_TOLERANCE 1e-6

// The scene's cameras are counted from 0, in the order of their nodes.
static const rst_node *camera_node(const rst_scene *scene, size_t number) {
    const rst_node *node;
    for (size_t i = 0, seen = 0; (node = rst_scene_node(scene, i)); i++)
        if (rst_node_describe(node)->camera && seen++ == number)
            return node;
    return NULL;
}

static bool fail_without_camera(const rst_scene *scene, const char *name, rst_error *error) {
    enum { LISTED = 8 };
    char names[256] = "";
    const rst_node *node;
    for (size_t i = 0; i < LISTED && (node = camera_node(scene, i)); i++)
        append_text(names, sizeof names, "%s\"%s\"", i == 0 ? "; its cameras are " : ", ",
                    rst_node_describe(node)->name);
    return rst_fail(error, RST_ERROR_ARGUMENT, "--camera: the scene has no node \"%s\"%s%s", name,
                    names, camera_node(scene, LISTED) ? " and more" : "");
}

static bool find_node(camera_plan *plan, const option_set *options, const rst_scene *scene,
                      rst_error *error) {
    const char *name = option_text(options, OPT_CAMERA);
    plan->node = rst_scene_find_node(scene, name);
    if (!plan->node)
        return fail_without_camera(scene, name, error);
    if (!rst_node_world_camera(plan->node, &plan->camera))
        return rst_fail(error, RST_ERROR_ARGUMENT, "--camera: node \"%s\" carries no camera", name);
    return options_inherit(&plan->lens, options, error);
}

static bool plan_motion(camera_plan *plan, const option_set *options, const rst_scene *scene,
                        rst_error *error) {
    plan->turntable = option_flag(options, OPT_TURNTABLE);
    plan->duration = plan->turntable ? TURNTABLE_SECONDS : rst_scene_duration(scene);
    if (option_given(options, OPT_PATH))
        plan->path = rst_path_load(option_text(options, OPT_PATH), error);
    else if (option_flag(options, OPT_FLIGHT))
        plan->path =
            rst_path_parse(builtin_flight.bytes, builtin_flight.size, builtin_flight.name, error);
    else
        return !option_given(options, OPT_CAMERA) || find_node(plan, options, scene, error);
    if (!plan->path)
        return false;
    plan->start = rst_path_get_key(plan->path, 0)->seconds;
    plan->duration =
        rst_path_get_key(plan->path, rst_path_key_count(plan->path) - 1)->seconds - plan->start;
    return true;
}

// A turntable leaves out its last moment, which would repeat the first.
static bool plan_frames(camera_plan *plan, const option_set *options, rst_error *error) {
    bool by_count = option_given(options, OPT_FRAMES), by_rate = option_given(options, OPT_FPS);
    plan->is_sequence = plan->path || plan->turntable || by_count || by_rate;
    double count = plan->path ? (double)rst_path_key_count(plan->path) : 1;
    if (by_rate) {
        double fps = option_number(options, OPT_FPS), steps = plan->duration * fps;
        count = plan->turntable ? fmax(floor(steps + 0.5), 1) : floor(steps + FRAME_TOLERANCE) + 1;
        plan->frame_seconds = plan->turntable ? plan->duration / count : 1 / fps;
    } else if (by_count || plan->turntable) {
        count = by_count ? option_number(options, OPT_FRAMES) : TURNTABLE_FRAMES;
        plan->frame_seconds = plan->duration / (plan->turntable ? count : fmax(count - 1, 1));
    }
    if (!(count <= CAMERA_MAX_FRAMES))
        return rst_fail(error, RST_ERROR_LIMIT, "that makes %.0f frames, and the limit is %d",
                        count, CAMERA_MAX_FRAMES);
    plan->frame_count = (size_t)count;
    return true;
}

static rst_camera camera_at(const camera_plan *plan, double seconds) {
    if (plan->path)
        return rst_path_camera(plan->path, &plan->camera, seconds);
    if (plan->turntable)
        return rst_camera_turn(&plan->camera, 360 * seconds / plan->duration);
    rst_camera camera = plan->camera;
    if (plan->node) {
        rst_node_world_camera(plan->node, &camera);
        if (option_given(&plan->lens, OPT_UP))
            camera.up = plan->camera.up;
        camera_apply_lens(&camera, &plan->lens, plan->width, plan->height);
    }
    return camera;
}

// A bad key should stop the work before its first frame.
static bool check_cameras(const camera_plan *plan, const option_set *options, rst_error *error) {
    rst_camera camera = camera_at(plan, plan->start);
    if (!rst_camera_check(&camera, error))
        return false;
    for (size_t i = 1; plan->path && i < rst_path_key_count(plan->path); i++) {
        rst_error why;
        double seconds = rst_path_get_key(plan->path, i)->seconds;
        camera = camera_at(plan, seconds);
        if (!rst_camera_check(&camera, &why))
            return rst_fail(error, why.status, "%s: at %g seconds, %s",
                            option_given(options, OPT_PATH) ? option_text(options, OPT_PATH)
                                                            : "--flight",
                            seconds, why.message);
    }
    return true;
}

bool camera_plan_create(camera_plan *plan, const option_set *options, const rst_scene *scene,
                        int width, int height, rst_error *error) {
    *plan = (camera_plan){.width = width, .height = height};
    if (camera_check_conflicts(options, error) && plan_motion(plan, options, scene, error) &&
        plan_frames(plan, options, error)) {
        plan->camera = camera_from_options(options, scene, width, height);
        if (check_cameras(plan, options, error))
            return true;
    }
    camera_plan_destroy(plan);
    return false;
}

void camera_plan_hold(camera_plan *plan, const option_set *options, const rst_scene *scene,
                      rst_box box) {
    plan->camera = camera_holding(options, scene, &box, plan->width, plan->height);
}

void camera_plan_destroy(camera_plan *plan) {
    rst_path_destroy(&plan->path);
    options_free(&plan->lens);
    *plan = (camera_plan){0};
}

double camera_plan_seconds(const camera_plan *plan, size_t frame) {
    const rst_path_key *key = plan->path ? rst_path_get_key(plan->path, frame) : NULL;
    if (key && plan->frame_seconds == 0)
        return key->seconds;
    return plan->start + (double)frame * plan->frame_seconds;
}

rst_camera camera_plan_camera(const camera_plan *plan, size_t frame) {
    return camera_at(plan, camera_plan_seconds(plan, frame));
}

rst_camera camera_plan_at(const camera_plan *plan, double seconds) {
    return camera_at(plan, plan->start + seconds);
}
