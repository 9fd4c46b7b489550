#include "scene/rig/motion.h"

#include "base/vector.h"
#include "scene/rig/clip.h"
#include "scene/scene.h"

enum { STEPS = 24 };

void rst_scene_survey_motion(rst_scene *scene) {
    double duration = rst_clips_duration(scene), now = scene->seconds;
    rst_box all = box_empty();
    for (int step = 0; duration > 0 && step <= STEPS; step++) {
        rst_scene_set_time(scene, duration * step / STEPS);
        all = box_join(all, rst_scene_bounds(scene));
    }
    rst_scene_set_time(scene, now);
    bool was_surveyed = scene->surveyed;
    scene->surveyed = !box_is_empty(all);
    scene->motion_bounds = all;
    if (scene->surveyed || was_surveyed)
        rst_layout_restamp(scene);
}

rst_box rst_scene_steady_bounds(const rst_scene *scene) {
    return scene && scene->surveyed ? scene->motion_bounds : rst_scene_bounds(scene);
}
