// The sun's shadow maps: parallel views that just hold the casters, or the part of them near the
// eye.
#include "base/exact_math.h"
#include "base/vector.h"
#include "pipeline/shadow/shadows.h"
#include "scene/rig/motion.h"

typedef struct sun_view {
    rst_mat4 to_eye;
    rst_box box; // the casters', in those coordinates
} sun_view;

static sun_view view_from_sun(rst_vec3 toward, rst_vec3 side, rst_box bounds) {
    rst_vec3 up = vec3_normalize(vec3_cross(toward, side)), right = vec3_cross(up, toward);
    rst_mat4 turn = {{{right.x, right.y, right.z, 0},
                      {up.x, up.y, up.z, 0},
                      {toward.x, toward.y, toward.z, 0},
                      {0, 0, 0, 1}}};
    rst_mat4 to_eye =
        rst_mat4_multiply(turn, rst_mat4_translation(vec3_scale(box_center(bounds), -1)));
    return (sun_view){to_eye, box_transform(&to_eye, bounds)};
}

static double half_side(const sun_view *view) {
    return view->box.max.x > view->box.max.y ? view->box.max.x : view->box.max.y;
}

// Of the maps whose rows run along one of the box's edges, takes the one with the finest texels.
static sun_view tightest_view(rst_vec3 toward, rst_box bounds) {
    static const rst_vec3 axes[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    sun_view best = {.box.max.x = INFINITY};
    for (int i = 0; i < 3; i++) {
        if (fabs(vec3_dot(toward, axes[i])) > 0.99)
            continue;
        sun_view view = view_from_sun(toward, axes[i], bounds);
        if (half_side(&view) < half_side(&best))
            best = view;
    }
    return best;
}

// The map's centre is at `x`, `y` in the sun's view, whose whole depth it takes in.
static void aim_map(shadow_map *map, rst_camera_matrices *camera, const sun_view *view,
                    double half_depth, double x, double y, const frame_state *lit) {
    double sun_angle = lit->params.sun_angle;
    camera->view = rst_mat4_multiply(rst_mat4_translation(vec3(-x, -y, 0)), view->to_eye);
    camera->projection = rst_mat4_scaling(vec3(
        2 / (map->width * map->texel_size), 2 / (map->height * map->texel_size), -1 / half_depth));
    rst_vec3 middle = vec3(map->width / 2.0, map->height / 2.0, DEPTH_STEPS / 2.0);
    rst_mat4 scaling =
        rst_mat4_scaling(vec3(1 / map->texel_size, -1 / map->texel_size, middle.z / half_depth));
    map->from_world =
        rst_mat4_multiply(rst_mat4_translation(middle), rst_mat4_multiply(scaling, camera->view));
    map->steps_per_texel = (float)(map->texel_size * middle.z / half_depth);
    map->spread = (float)(rst_sin(sun_angle / 2) / rst_cos(sun_angle / 2) / map->steps_per_texel);
    // The last soft level is as coarse as the widest penumbra, on whatever lies lowest.
    double drop = half_depth - box_transform(&view->to_eye, lit->scene->bounds).min.z;
    double widest = map->spread * map->steps_per_texel * drop / map->texel_size;
    map->soft.count = 2;
    while (map->soft.count < MAX_LAYER_LEVELS && (LAYER_TEXEL << map->soft.count) < widest * 1.5)
        map->soft.count++;
}

static double distance_to_box(rst_box box, rst_vec3 point) {
    rst_vec3 below = vec3_sub(box.min, point), above = vec3_sub(point, box.max);
    return vec3_length(vec3(fmax(fmax(below.x, above.x), 0), fmax(fmax(below.y, above.y), 0),
                            fmax(fmax(below.z, above.z), 0)));
}

// In a wide landscape a typical instance gets few texels. Finer maps then lie around the eye, each
// at most a quarter as wide as the last (cascades). They move in steps of a quarter of their width,
// so that they are seldom drawn again and their texels stay in place.
static bool cast_near_eye(const shadow_job *job, const sun_view *view, double half_depth,
                          int size) {
    enum { ENOUGH_TEXELS = 96, INSTANCES_ACROSS = 8 };
    frame_state *lit = job->lit;
    const caster_survey *casters = &job->memory->casters;
    double finest = fmax(INSTANCES_ACROSS * casters->typical_size,
                         6 * distance_to_box(casters->box, lit->view.origin));
    double whole = lit->shadows->texel_size * size;
    if (lit->view.parallel || lit->shadows->texel_size * ENOUGH_TEXELS < casters->typical_size)
        return true;
    int halvings = 0;
    while (halvings < 8 && ldexp(whole, -halvings - 1) >= finest)
        halvings++;
    rst_vec3 eye = mat4_point(&view->to_eye, lit->view.origin);
    for (int i = halvings < 5 ? 2 : 1; halvings >= 2 && i < SUN_MAPS; i++) {
        double side = ldexp(whole, -halvings * i / 2), step = side / 4;
        shadow_map map = {.width = size / 2,
                          .height = size / 2,
                          .texel_size = 2 * side / size,
                          .wider = lit->shadows};
        rst_camera_matrices camera = job->pass->camera;
        aim_map(&map, &camera, view, half_depth, floor(eye.x / step + 0.5) * step,
                floor(eye.y / step + 0.5) * step, lit);
        double scale = map.texel_size / map.wider->texel_size;
        map.to_wider[0] = (float)scale;
        for (int axis = 0; axis < 2; axis++)
            map.to_wider[1 + axis] =
                (float)(map.wider->from_world.m[axis][3] - scale * map.from_world.m[axis][3]);
        if (!rst_update_map(job, &job->memory->sun[i], &map, &camera, casters->has_glass))
            return false;
        lit->shadows = &job->memory->sun[i].map;
    }
    return true;
}

static const caster_survey *survey_for(const shadow_job *job) {
    const float *sun = job->lit->lights.lamps[0].toward;
    rst_vec3 toward = vec3_normalize(vec3(sun[0], sun[1], sun[2]));
    caster_survey *casters = &job->memory->casters;
    if (!casters->valid || !vec3_is_zero(vec3_sub(toward, casters->toward_sun))) {
        *casters = rst_survey_casters(job->lit->scene, toward);
        if (casters->deforms && !box_is_empty(casters->box)) // so that the map stands still
            casters->box = rst_scene_steady_bounds(job->pass->scene);
    }
    return casters;
}

bool rst_cast_sun_shadows(const shadow_job *job) {
    frame_state *lit = job->lit;
    const caster_survey *casters = survey_for(job);
    if (box_is_empty(casters->box))
        return true;
    // A map of something that bends is drawn for every frame, so it has to be small.
    int size = lit->params.shadow_size >= 2048 && casters->deforms ? lit->params.shadow_size / 4
                                                                   : lit->params.shadow_size;
    sun_view view = tightest_view(casters->toward_sun, casters->box);
    shadow_map map = {.texel_size = 2 * half_side(&view) / (size - 2 * SHADOW_BORDER - 1)};
    if (!(map.texel_size > 1e-30 && map.texel_size < 1e30 && view.box.max.z < 1e30))
        return true;
    map.width = (int)(2 * view.box.max.x / map.texel_size) + 2 * SHADOW_BORDER + 1;
    map.height = (int)(2 * view.box.max.y / map.texel_size) + 2 * SHADOW_BORDER + 1;
    double half_depth = view.box.max.z + 4 * SHADOW_BORDER * map.texel_size;
    rst_camera_matrices camera = job->pass->camera;
    aim_map(&map, &camera, &view, half_depth, 0, 0, lit);
    if (!rst_update_map(job, &job->memory->sun[0], &map, &camera, casters->has_glass))
        return false;
    lit->shadows = &job->memory->sun[0].map;
    if (size >= 1024 && !cast_near_eye(job, &view, half_depth, size))
        return false;

    rst_mat4 to_shadow =
        rst_mat4_multiply(lit->shadows->from_world, rst_mat4_translation(lit->view.origin));
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 4; column++)
            lit->to_shadow[row][column] = (float)to_shadow.m[row][column];
    return true;
}
