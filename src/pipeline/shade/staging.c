// The part of a look that suits itself to the scene: where its floor lies, its ambient occlusion,
// and how bright its light should be.
#include "pipeline/shade/lighting.h"

#include "base/error.h"
#include "base/exact_math.h"
#include "camera/inside.h"
#include "camera/subject.h"
#include "pipeline/state.h"
#include "platform/clock.h"
#include "scene/rig/motion.h"

static double diagonal_of(rst_box box) {
    return vec3_length(vec3_sub(box.max, box.min));
}

// Nothing in it depends on the camera, so it lasts until the scene changes.
static scene_survey *survey_of(light_memory *memory, const render_pass *pass, uint64_t stamp) {
    scene_survey *survey = &memory->survey;
    rst_vec3 up = rst_nearest_axis(pass->up);
    if (survey->scene_stamp != stamp || !vec3_is_zero(vec3_sub(survey->up, up)))
        *survey = (scene_survey){stamp, up,
                                 rst_scene_duration(pass->scene) > 0
                                     ? rst_scene_steady_bounds(pass->scene)
                                     : rst_subject_bounds(pass->scene),
                                 .indoor_stops = NAN};
    return survey;
}

// ---- The floor

static double lowest_along(rst_box box, rst_vec3 up) {
    return fmin(vec3_dot(box.min, up), vec3_dot(box.max, up));
}

// A power of ten, of which from 4 to 40 span the subject.
static double grid_spacing(rst_box subject) {
    double spacing = 1, most = diagonal_of(subject) / 4;
    while (spacing > most)
        spacing /= 10;
    while (spacing * 10 <= most)
        spacing *= 10;
    return spacing;
}

// The floor is a plane, so a 3 by 3 matrix takes its points to the screen, and the inverse back.
static void place_floor(frame_state *frame, const scene_survey *survey, rst_floor kind) {
    const projection *view = &frame->view;
    compass axes = rst_compass(survey->up, 0);
    double size = diagonal_of(survey->subject), height = lowest_along(survey->subject, axes.up);
    double above = view->parallel ? vec3_dot(view->toward_eye, axes.up)
                                  : vec3_dot(view->origin, axes.up) - height;
    if (!(above > 0))
        return;
    rst_vec3 middle = box_center(survey->subject);
    middle = vec3_add(middle, vec3_scale(axes.up, height - vec3_dot(middle, axes.up)));
    rst_vec3 rows[4]; // x, y, w and depth
    for (int i = 0; i < 4; i++) {
        int row = i < 2 ? i : 5 - i;
        rst_vec3 slope = mat4_row(&view->to_clip, row);
        rows[i] = vec3(vec3_dot(slope, axes.right) * size, vec3_dot(slope, axes.front) * size,
                       vec3_dot(slope, middle) + view->to_clip.m[row][3]);
    }
    double determinant = vec3_dot(rows[0], vec3_cross(rows[1], rows[2]));
    floor_plane *made = &frame->lights.floor;
    double scale = vec3_length(rows[2]) / determinant, spacing = grid_spacing(survey->subject);
    if (!isfinite(scale))
        return;
    for (int i = 0; i < 3; i++)
        vec3_to_floats(vec3_scale(vec3_cross(rows[(i + 1) % 3], rows[(i + 2) % 3]), scale),
                       made->from_screen[i]);
    vec3_to_floats(vec3_sub(middle, view->origin), made->middle);
    vec3_to_floats(vec3_scale(axes.right, size), made->axes[0]);
    vec3_to_floats(vec3_scale(axes.front, size), made->axes[1]);
    vec3_to_floats(axes.up, made->up);
    made->lines_per_unit = (float)(size / spacing);
    made->line_offset[0] = (float)fmod(vec3_dot(middle, axes.right) / spacing, 10);
    made->line_offset[1] = (float)fmod(vec3_dot(middle, axes.front) / spacing, 10);
    // The near and far planes are fitted to the scene alone, so they cut the floor only where
    // another leg draws the rest.
    if (frame->lights.is_leg)
        vec3_to_floats(vec3_normalize(vec3_sub(vec3_scale(rows[2], view->near_depth), rows[3])),
                       made->limits[0]);
    if (frame->lights.is_leg && frame->params.background == RST_BACKGROUND_TRANSPARENT)
        vec3_to_floats(vec3_normalize(vec3_sub(rows[3], vec3_scale(rows[2], view->near_depth - 1))),
                       made->limits[1]);
    made->kind = kind;
    frame->lights.background_varies = true;
}

// ---- Ambient occlusion

static bool find_occlusion(frame_state *frame, rst_renderer *renderer, const render_pass *pass,
                           const rst_look_params *look) {
    light_memory *memory = &renderer->pipeline->lighting;
    const scene_survey *survey = &memory->survey;
    const rst_render_params *params = &frame->params;
    occlusion_plan plan = {.scene_stamp = survey->scene_stamp,
                           .up = survey->up,
                           .floor_height =
                               look->floor ? lowest_along(survey->subject, survey->up) : NAN,
                           .radius = look->occlusion_radius};
    for (; params->sections && plan.section_count < params->section_count &&
           plan.section_count < RST_MAX_SECTIONS;
         plan.section_count++)
        plan.sections[plan.section_count] = params->sections[plan.section_count];
    uint64_t started = rst_clock_ns();
    if (!rst_gather_occlusion(&memory->occlusion, pass->scene, survey->subject, &plan,
                              renderer->pool))
        return false;
    renderer->stats.stage_ms[RST_STAGE_SHADOW] += (double)(rst_clock_ns() - started) / 1e6;
    frame->lights.occlusion = memory->occlusion.grid.points ? &memory->occlusion.grid : NULL;
    return true;
}

// ---- Exposure

// The mean over what can be seen from a good place within the scene.
static double albedo_indoors(const rst_scene *scene, rst_vec3 up) {
    enum { RAYS = 200 };
    bool moves = rst_scene_duration(scene) > 0; // and then this is asked for every frame
    rst_vec3 eye = moves ? box_center(rst_scene_bounds(scene)) : rst_find_standpoint(scene, up).eye;
    double sum = 0, count = 0;
    for (int i = 0; i < RAYS; i++) {
        double z = 1 - (2.0 * i + 1) / RAYS, radius = sqrt(1 - z * z), angle = 137.508 * i;
        rst_hit hit;
        if (rst_scene_cast_ray(scene, eye,
                               vec3(radius * rst_cos(angle), radius * rst_sin(angle), z), INFINITY,
                               &hit)) {
            sum += hit.material ? hit.material->albedo : 0.6;
            count++;
        }
    }
    return count > 0 ? sum / count : 1;
}

// Walls keep out the sun and some of the sky, and the darker they are, the more light they need.
static double stops_indoors(const rst_scene *scene, rst_vec3 up) {
    if (!rst_scene_is_interior(scene, up))
        return 0;
    return fmin(fmax(0.75 * rst_log2(1.1 / albedo_indoors(scene, up)), 0), 2.2);
}

// From 1 within the box to 0 a little way outside, so that the light does not jump at the door.
static double share_indoors(const projection *view, rst_box box) {
    rst_vec3 eye = view->origin, below = vec3_sub(box.min, eye), beyond = vec3_sub(eye, box.max);
    double distance =
        vec3_length(vec3(fmax(fmax(below.x, beyond.x), 0), fmax(fmax(below.y, beyond.y), 0),
                         fmax(fmax(below.z, beyond.z), 0)));
    double t = 1 - distance / (0.4 * diagonal_of(box));
    return view->parallel || !(t > 0) ? 0 : t * t * (3 - 2 * t);
}

static void scale_floats(float *values, size_t count, double factor) {
    for (size_t i = 0; i < count; i++)
        values[i] *= (float)factor;
}

// What the physical lamps give at the subject's middle, if it faced them all. One that is within
// the subject lights its neighbourhood, and counts as if it were at the edge.
static double physical_light(const lighting *lights, rst_vec3 middle, double radius) {
    double sum = 0;
    for (const lamp *light = lights->lamps; light < lights->lamps + lights->count; light++) {
        rst_vec3 offset =
            vec3_sub(vec3(light->position[0], light->position[1], light->position[2]), middle);
        double squared = light->positional ? fmax(vec3_dot(offset, offset), radius * radius) : 1;
        if (light->physical)
            sum += (light->color[0] + light->color[1] + light->color[2]) / 3 / squared;
    }
    return sum;
}

// This changes the lights and not the picture, so what glows or is unlit keeps its colour.
static void expose(frame_state *frame, light_memory *memory, const render_pass *pass) {
    const double brightest_lamps = 1.2;
    lighting *lights = &frame->lights;
    scene_survey *survey = &memory->survey;
    double physical =
        physical_light(lights, vec3_sub(box_center(survey->subject), frame->view.origin),
                       diagonal_of(survey->subject) / 4);
    lamp *lamps = memory->lamps.memory;
    for (int i = 0; physical > brightest_lamps && i < lights->count; i++)
        if (lamps[i].physical)
            scale_floats(lamps[i].color, 3, brightest_lamps / physical);

    double share = share_indoors(&frame->view, survey->subject);
    if (share == 0 || !lights->around.map)
        return;
    if (isnan(survey->indoor_stops))
        survey->indoor_stops = stops_indoors(pass->scene, survey->up);
    double gain = rst_exp2(share * survey->indoor_stops);
    for (int c = 0; c < 3; c++)
        scale_floats(lights->around.irradiance[c], IRRADIANCE_TERMS, gain);
    scale_floats(&lights->around.brightness, 1, gain);
    if (lights->has_sun && !lamps[0].physical)
        scale_floats(lamps[0].color, 3, sqrt(gain));
}

bool rst_stage_scene(frame_state *frame, rst_renderer *renderer, const render_pass *pass,
                     const rst_look_params *look, rst_error *error) {
    light_memory *memory = &renderer->pipeline->lighting;
    bool lit = is_lit(frame->params.shading);
    bool occluded = look->ambient_occlusion && lit && frame->lights.around.any;
    bool floored = look->floor == RST_FLOOR_GRID || (look->floor && lit);
    if (box_is_empty(frame->scene->bounds) ||
        !(occluded || floored || (look->auto_exposure && lit)))
        return true;
    const scene_survey *survey = survey_of(memory, pass, frame->scene->stamp);
    double size = diagonal_of(survey->subject);
    if (!(size > 1e-25 && size < 1e25))
        return true;
    if (floored)
        place_floor(frame, survey, look->floor);
    if (look->auto_exposure && lit)
        expose(frame, memory, pass);
    return !occluded || find_occlusion(frame, renderer, pass, look) || rst_fail_memory(error);
}
