// Framing: moving a camera, without turning it, until the scene just fills the picture.
//
// The four sides of the view volume are planes of known direction. Each is pushed against the
// scene from outside, and the camera goes where they meet.
#include "base/exact_math.h"
#include "base/reserved.h"
#include "base/vector.h"
#include "camera/inside.h"
#include "camera/lens.h"
#include "camera/named_views.h"
#include "camera/subject.h"
#include "platform/float_state.h"
#include "scene/layout/layout.h"

// How much of the picture's width or height the scene takes.
#define FILL 0.9
// In radii of the scene: how far a parallel camera stands from the target, and how close a
// perspective may come to the nearest vertex.
#define PARALLEL_DISTANCE 3.0
#define CLEARANCE 0.1
// A scene that is seen edge on still counts as this thick, against its radius or the window.
#define LEAST_SIZE 0.01
// A fisheye shows the scene within this angle of its axis, at most.
#define FISHEYE_ANGLE 65.0

enum { TURNTABLE_STEPS = 48, BISECTION_STEPS = 14 };

typedef struct subject {
    const rst_scene *scene;
    const rst_box *within; // if not NULL, the scene's vertices outside it do not count
    const rst_box *also;   // if not NULL, its corners do
    rst_vec3 center;       // what the camera looks at to begin with
    double radius;         // of a sphere around that point which holds the scene; above 0
    bool keep_target;
} subject;

typedef struct interval {
    double low, high;
} interval;

typedef struct solution {
    rst_vec3 eye;  // in the camera's own axes, from the subject's centre
    double height; // for a parallel projection
    // How much of the window's width and height is needed, with the margin; up to 1.
    double used_x, used_y;
} solution;

static double reach(const subject *s, rst_vec3 direction) {
    double farthest = rst_scene_reach(s->scene, s->center, direction, s->within);
    for (int corner = 0; s->also && corner < 8; corner++)
        farthest =
            fmax(farthest, vec3_dot(vec3_sub(box_corner(*s->also, corner), s->center), direction));
    return farthest;
}

static double middle_of(interval span) {
    return (span.low + span.high) / 2;
}

static double length_of(interval span) {
    return span.high - span.low;
}

// ---- Parallel projections

// The scene's shadow on one axis of the picture.
static interval extent(const subject *s, rst_vec3 axis) {
    interval span = {-reach(s, vec3_scale(axis, -1)), reach(s, axis)};
    double half = fmax(-span.low, span.high);
    return s->keep_target ? (interval){-half, half} : span;
}

static solution solve_parallel(const rst_camera *camera, const subject *s, double aspect) {
    axes own = rst_camera_axes(camera);
    rst_vec3 shear = rst_oblique_shear(camera);
    interval x = extent(s, rst_axes_combine(&own, vec3(1, 0, -shear.x)));
    interval y = extent(s, rst_axes_combine(&own, vec3(0, 1, -shear.y)));
    // The window is measured at a height of 1, to allow for any `aspect` and `fit`.
    rst_camera unit = {.projection = camera->projection,
                       .height = 1,
                       .aspect = camera->aspect,
                       .fit = camera->fit};
    rst_window w = rst_camera_window(&unit, &(placement){0}, aspect);
    double for_x = fmax(length_of(x), LEAST_SIZE * s->radius) / (w.right - w.left);
    double for_y = fmax(length_of(y), LEAST_SIZE * s->radius) / (w.top - w.bottom);
    double height = fmax(for_x, for_y);
    return (solution){.eye = {middle_of(x), middle_of(y), PARALLEL_DISTANCE * s->radius},
                      .height = length_of(x) > 0 || length_of(y) > 0 ? height / FILL : s->radius,
                      .used_x = for_x / height,
                      .used_y = for_y / height};
}

// ---- Perspective

// Two opposite sides of a frustum. With the eye at `side` along `axis` and at `distance` along
// `back`, the scene lies between them when
//     touch.high <= side + slope.high * distance   and   side + slope.low * distance <= touch.low.
typedef struct wedge {
    rst_vec3 axis, back;
    interval slope, touch;
} wedge;

// Narrows a wedge to that share of its opening, and pushes its sides against the scene.
static wedge close_in(const subject *s, wedge w, double share) {
    double middle = middle_of(w.slope), half = fabs(length_of(w.slope)) / 2 * share;
    w.slope = (interval){middle - half, middle + half};
    rst_vec3 low_normal = vec3_add(w.axis, vec3_scale(w.back, w.slope.low));
    rst_vec3 high_normal = vec3_add(w.axis, vec3_scale(w.back, w.slope.high));
    w.touch = (interval){-reach(s, vec3_scale(low_normal, -1)), reach(s, high_normal)};
    return w;
}

// The least distance for an eye that is free to move sideways.
static double apex_distance(wedge w) {
    return length_of(w.touch) / length_of(w.slope);
}

// The least distance for an eye that keeps the centre at that slope. Backing off does not help on
// a side that has the centre outside it.
static double distance_on_line(wedge w, double slope) {
    double high = w.slope.high > slope ? w.touch.high / (w.slope.high - slope) : 0;
    double low = w.slope.low < slope ? w.touch.low / (w.slope.low - slope) : 0;
    return fmax(high, low);
}

// From farther off than its apex, a wedge has room to spare. Narrowing it, by bisection, until
// both sides touch again leaves the scene in the middle. Returns the `side` for that.
static double center_between(const subject *s, wedge w, double distance, double *used) {
    interval share = {LEAST_SIZE, 1};
    wedge fitting = w;
    for (int step = 0; step < BISECTION_STEPS && apex_distance(fitting) < distance; step++) {
        wedge narrower = close_in(s, w, middle_of(share));
        if (apex_distance(narrower) > distance) {
            share.low = middle_of(share);
        } else {
            share.high = middle_of(share);
            fitting = narrower;
        }
    }
    *used = share.high;
    return middle_of(fitting.touch) - middle_of(fitting.slope) * distance;
}

static solution solve_perspective(const rst_camera *camera, const subject *s, double aspect) {
    axes own = rst_camera_axes(camera);
    placement place = rst_camera_placement(camera, s->scene);
    rst_window w = rst_camera_window(camera, &place, aspect);
    wedge x = close_in(s, (wedge){own.right, own.back, .slope = {w.left, w.right}}, FILL);
    wedge y = close_in(s, (wedge){own.up, own.back, .slope = {w.bottom, w.top}}, FILL);
    double distance = fmax(reach(s, own.back), 0) + CLEARANCE * s->radius;
    solution found = {.used_x = 1, .used_y = 1};
    if (s->keep_target) {
        distance = fmax(distance, distance_on_line(x, place.slope_x));
        distance = fmax(distance, distance_on_line(y, place.slope_y));
        found.eye = vec3_scale(vec3(-place.slope_x, -place.slope_y, 1), distance);
    } else {
        found.eye.z = fmax(distance, fmax(apex_distance(x), apex_distance(y)));
        found.eye.x = center_between(s, x, found.eye.z, &found.used_x);
        found.eye.y = center_between(s, y, found.eye.z, &found.used_y);
    }
    return found;
}

// ---- Any camera

static solution solve(const rst_camera *camera, const subject *s, double aspect) {
    if (camera->projection == RST_PROJECTION_ORTHOGRAPHIC)
        return solve_parallel(camera, s, aspect);
    if (camera->projection == RST_PROJECTION_PERSPECTIVE)
        return solve_perspective(camera, s, aspect);
    double angle = fmin(rst_camera_fov(camera) / 2, FISHEYE_ANGLE);
    return (solution){.eye = {0, 0, s->radius / rst_sin(angle)}};
}

// The most demanding of the directions around a turntable.
static solution solve_turning(const rst_camera *camera, const subject *s, double aspect) {
    double distance = 0, height = 0;
    for (int step = 0; step < TURNTABLE_STEPS; step++) {
        rst_camera turned = rst_camera_turn(camera, 360.0 * step / TURNTABLE_STEPS);
        solution found = solve(&turned, s, aspect);
        distance = fmax(distance, found.eye.z);
        height = fmax(height, found.height);
    }
    placement place = rst_camera_placement(camera, s->scene);
    return (solution){vec3_scale(vec3(-place.slope_x, -place.slope_y, 1), distance), height, 1, 1};
}

static void move_to(rst_camera *camera, const subject *s, rst_vec3 eye) {
    axes own = rst_camera_axes(camera);
    rst_vec3 sight = vec3_normalize(vec3_sub(camera->target, camera->eye));
    camera->eye = vec3_add(s->center, rst_axes_combine(&own, eye));
    // The target stays at the centre's depth, which makes it a good pivot and plane of focus.
    if (!s->keep_target)
        camera->target =
            vec3_add(camera->eye, vec3_scale(sight, -eye.z / vec3_dot(sight, own.back)));
}

// Trims a square window to the scene. Shown whole, it then fills a viewport of any shape.
static void trim_window(rst_camera *camera, const solution *found) {
    camera->aspect = found->used_x / found->used_y;
    camera->fit = RST_FIT_WHOLE;
    camera->height *= found->used_y;
    camera->shift_x /= found->used_y;
    camera->shift_y /= found->used_y;
    if (camera->projection == RST_PROJECTION_PERSPECTIVE)
        camera->fov = 2 * rst_atan2(rst_tan(rst_camera_fov(camera) / 2) * found->used_y, 1);
}

static void fit_to_subject(rst_camera *camera, const subject *s, const rst_framing_params *params) {
    bool sized = params->width > 0 && params->height > 0;
    double own_aspect = rst_window_aspect(camera), aspect = own_aspect != 0 ? own_aspect : 1;
    if (sized)
        aspect = (double)params->width / params->height /
                 (camera->stereo == RST_STEREO_SIDE_BY_SIDE ? 2 : 1);
    solution found = (params->turntable ? solve_turning : solve)(camera, s, aspect);
    move_to(camera, s, found.eye);
    if (params->keep_height || rst_window_is_set(&camera->window))
        return;
    camera->height = found.height;
    if (!sized && own_aspect == 0 && camera->projection <= RST_PROJECTION_ORTHOGRAPHIC)
        trim_window(camera, &found);
}

static subject make_subject(const rst_camera *camera, const rst_scene *scene, rst_box bounds,
                            const rst_framing_params *params) {
    rst_vec3 middle = box_center(bounds), center = params->keep_target ? camera->target : middle;
    double radius =
        vec3_length(vec3_sub(bounds.max, middle)) + vec3_length(vec3_sub(center, middle));
    return (subject){.scene = scene,
                     .also = params->also,
                     .center = center,
                     .radius = radius > 0 ? radius : 1,
                     .keep_target = params->keep_target || params->turntable};
}

// False where the scene has no floor, and is to be framed from outside after all.
static bool stand_inside(rst_camera *camera, const rst_scene *scene,
                         const rst_framing_params *params) {
    standpoint found = rst_find_standpoint(scene, camera->up);
    if (!found.on_floor)
        return false;
    camera->eye = found.eye;
    camera->target = params->keep_target ? camera->target : found.target;
    camera->view_up = vec3(0, 0, 0);
    camera->sheet_count = 0;
    if (camera->projection == RST_PROJECTION_PERSPECTIVE && camera->fov == 0)
        camera->fov = found.fov;
    return true;
}

void rst_camera_frame(rst_camera *camera, const rst_scene *scene,
                      const rst_framing_params *params) {
    STANDARD_FLOATS;
    rst_framing_params wanted = params ? *params : (rst_framing_params){0};
    // There is no error to fill in, so the camera is marked, and refused wherever it is used.
    if (!CHECK_RESERVED(rst_framing_params, params, NULL)) {
        camera->reserved[0] = 1;
        return;
    }
    *camera = rst_camera_as_look_at(camera);
    if (wanted.view == RST_VIEW_INSIDE && !wanted.keep_direction &&
        stand_inside(camera, scene, &wanted))
        return;
    scene_subject found = rst_find_subject(scene);
    rst_box bounds = found.bounds;
    if (wanted.also && box_is_empty(*wanted.also))
        wanted.also = NULL;
    if (wanted.also)
        bounds = box_join(bounds, *wanted.also);
    if (box_is_empty(bounds))
        bounds = (rst_box){{-1, -1, -1}, {1, 1, 1}};
    subject s = make_subject(camera, scene, bounds, &wanted);
    s.within = subject_is_part(&found) ? &found.within : NULL;
    rst_vec3 back = vec3_normalize(vec3_sub(camera->eye, camera->target));
    if (!wanted.keep_direction || vec3_is_zero(back))
        back = rst_apply_view(camera, wanted.view, wanted.corner, bounds);
    camera->target = s.center;
    camera->eye = vec3_add(s.center, vec3_scale(back, s.radius));

    if (camera->sheet_count > 0) // its views are framed when the viewport is known
        camera->height = wanted.keep_height ? camera->height : 0;
    else if (camera->projection == RST_PROJECTION_PANORAMA) // from the middle, and level
        rst_camera_set_pose(camera, (rst_pose){.position = s.center, .roll = camera->roll});
    else
        fit_to_subject(camera, &s, &wanted);
}

rst_camera rst_camera_framing(const rst_scene *scene, rst_view view) {
    rst_camera camera = {0};
    rst_camera_frame(&camera, scene, rst_framing_params(.view = view));
    return camera;
}
