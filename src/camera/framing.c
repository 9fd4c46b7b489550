// Framing: moving a camera, without turning it, until the scene just fills the picture.
//
// The four sides of the view volume are planes of known direction. Each is pushed against the
// scene from outside, and the camera goes where they meet.
#include "base/exact_math.h"
#include "base/vector.h"
#include "camera/lens.h"
#include "camera/named_views.h"
#include "camera/reach.h"

#include <rastrum/scene.h>

// How much of the picture's width or height the scene takes.
#define FILL 0.9
// These are in radii of the scene: how far a parallel camera stands from the target, how close a
// perspective may come to the nearest vertex, and the least that any picture shows.
#define PARALLEL_DISTANCE 3.0
#define CLEARANCE 0.1
#define LEAST_SIZE 0.01
// A fisheye shows the scene within this angle of its axis, at most.
#define FISHEYE_ANGLE 65.0

enum { TURNTABLE_STEPS = 48, SHAPE_STEPS = 10 };

typedef struct subject {
    const rst_scene *scene;
    rst_vec3 center; // what the camera looks at to begin with
    double radius;   // of a sphere around that point which holds the scene; above 0
    bool keep_target;
} subject;

typedef struct interval {
    double low, high;
} interval;

// Where the camera should go, in its own axes and from the subject's centre.
typedef struct solution {
    rst_vec3 eye;
    double height; // for a parallel projection
} solution;

static double reach(const subject *s, rst_vec3 direction) {
    return rst_scene_reach(s->scene, s->center, direction);
}

// The scene's shadow on one axis of a parallel picture.
static interval extent(const subject *s, rst_vec3 axis) {
    interval span = {-reach(s, vec3_scale(axis, -1)), reach(s, axis)};
    double half = fmax(-span.low, span.high);
    return s->keep_target ? (interval){-half, half} : span;
}

static void parallel_extents(const rst_camera *camera, const subject *s, interval *x, interval *y) {
    axes own = rst_camera_axes(camera);
    rst_vec3 shear = rst_oblique_shear(camera);
    *x = extent(s, rst_axes_combine(&own, vec3(1, 0, -shear.x)));
    *y = extent(s, rst_axes_combine(&own, vec3(0, 1, -shear.y)));
}

static double length_of(interval span, const subject *s) {
    return fmax(span.high - span.low, LEAST_SIZE * s->radius);
}

static solution solve_parallel(const rst_camera *camera, const subject *s, double aspect) {
    interval x, y;
    parallel_extents(camera, s, &x, &y);
    // The window is measured at a height of 1, to allow for any `aspect` and `fit`.
    rst_camera unit = {.projection = camera->projection,
                       .height = 1,
                       .aspect = camera->aspect,
                       .fit = camera->fit};
    rst_window w = rst_camera_window(&unit, &(placement){.distance = 1}, aspect);
    double height =
        fmax(length_of(x, s) / (w.right - w.left), length_of(y, s) / (w.top - w.bottom));
    return (solution){
        .eye = {(x.low + x.high) / 2, (y.low + y.high) / 2, PARALLEL_DISTANCE * s->radius},
        .height = x.high > x.low || y.high > y.low ? height / FILL : s->radius};
}

// Two opposite sides of a frustum. With the eye at `side` along the axis and `back` along the
// view axis, the scene lies between them when
//     touch.high <= side + slope.high * back   and   side + slope.low * back <= touch.low.
typedef struct wedge {
    interval slope, touch;
} wedge;

static wedge close_in(const subject *s, rst_vec3 axis, rst_vec3 back, double from, double to) {
    double middle = (from + to) / 2, half = fabs(to - from) / 2 * FILL;
    interval slope = {middle - half, middle + half};
    rst_vec3 low_normal = vec3_add(axis, vec3_scale(back, slope.low));
    rst_vec3 high_normal = vec3_add(axis, vec3_scale(back, slope.high));
    return (wedge){slope, {-reach(s, vec3_scale(low_normal, -1)), reach(s, high_normal)}};
}

// The least `back` for an eye that is free to move sideways.
static double apex_distance(wedge w) {
    return (w.touch.high - w.touch.low) / (w.slope.high - w.slope.low);
}

// The `side` that leaves the same room on both.
static double centered_side(wedge w, double back) {
    return (w.touch.high + w.touch.low - (w.slope.high + w.slope.low) * back) / 2;
}

// The least `back` for an eye that keeps the centre at that slope. Backing off does not help on
// a side that has the centre outside it.
static double distance_on_line(wedge w, double slope) {
    double high = w.slope.high > slope ? w.touch.high / (w.slope.high - slope) : 0;
    double low = w.slope.low < slope ? w.touch.low / (w.slope.low - slope) : 0;
    return fmax(high, low);
}

static void frustum_wedges(const rst_camera *camera, const subject *s, double aspect, wedge *x,
                           wedge *y) {
    axes own = rst_camera_axes(camera);
    placement place = rst_camera_placement(camera, s->scene);
    rst_window window = rst_camera_window(camera, &place, aspect);
    *x = close_in(s, own.right, own.back, window.left, window.right);
    *y = close_in(s, own.up, own.back, window.bottom, window.top);
}

static solution solve_perspective(const rst_camera *camera, const subject *s, double aspect) {
    wedge x, y;
    frustum_wedges(camera, s, aspect, &x, &y);
    double back = fmax(reach(s, rst_camera_axes(camera).back), 0) + CLEARANCE * s->radius;
    if (s->keep_target) {
        placement place = rst_camera_placement(camera, s->scene);
        back = fmax(back,
                    fmax(distance_on_line(x, place.slope_x), distance_on_line(y, place.slope_y)));
        return (solution){.eye = {-place.slope_x * back, -place.slope_y * back, back}};
    }
    back = fmax(back, fmax(apex_distance(x), apex_distance(y)));
    return (solution){.eye = {centered_side(x, back), centered_side(y, back), back}};
}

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
    solution worst = solve(camera, s, aspect);
    placement place = rst_camera_placement(camera, s->scene);
    for (int step = 1; step < TURNTABLE_STEPS; step++) {
        rst_camera turned = rst_camera_turn(camera, 360.0 * step / TURNTABLE_STEPS);
        solution next = solve(&turned, s, aspect);
        worst.eye.z = fmax(worst.eye.z, next.eye.z);
        worst.height = fmax(worst.height, next.height);
    }
    worst.eye = vec3_scale(vec3(-place.slope_x, -place.slope_y, 1), worst.eye.z);
    return worst;
}

// The default angle spans the window's longer side, so that a wide model is not distorted.
static rst_camera with_shape(const rst_camera *camera, double aspect) {
    rst_camera shaped = *camera;
    shaped.aspect = aspect;
    shaped.fit = RST_FIT_WHOLE;
    if (camera->projection == RST_PROJECTION_PERSPECTIVE && camera->fov == 0 && aspect > 1)
        shaped.fov = 2 * rst_atan2(rst_tan(RST_DEFAULT_FOV / 2), aspect);
    return shaped;
}

// The aspect ratio of the scene's own picture. In perspective that depends on where the eye ends
// up, so bisection finds the window whose four sides all touch the scene at once.
static double scene_shape(const rst_camera *camera, const subject *s) {
    interval across, down;
    parallel_extents(camera, s, &across, &down);
    double aspect = length_of(across, s) / length_of(down, s), factor = 4;
    for (int step = 0; camera->projection == RST_PROJECTION_PERSPECTIVE && step < SHAPE_STEPS;
         step++) {
        rst_camera shaped = with_shape(camera, aspect);
        wedge x, y;
        frustum_wedges(&shaped, s, aspect, &x, &y);
        aspect *= apex_distance(x) > apex_distance(y) ? factor : 1 / factor;
        factor = sqrt(factor);
    }
    return aspect;
}

// With no viewport to go by, the window takes the scene's own shape, and is shown whole.
static double viewport_aspect(rst_camera *camera, const subject *s,
                              const rst_framing_params *params) {
    if (camera->projection > RST_PROJECTION_ORTHOGRAPHIC)
        return 1;
    if (params->width <= 0 || params->height <= 0) {
        if (rst_window_aspect(camera) == 0)
            *camera = with_shape(camera, scene_shape(camera, s));
        return rst_window_aspect(camera);
    }
    int pictures = camera->stereo == RST_STEREO_SIDE_BY_SIDE ? 2 : 1;
    return (double)params->width / pictures / params->height;
}

static subject find_subject(const rst_camera *camera, const rst_scene *scene, rst_box bounds,
                            const rst_framing_params *params) {
    rst_vec3 middle = box_center(bounds), center = params->keep_target ? camera->target : middle;
    double radius =
        vec3_length(vec3_sub(bounds.max, middle)) + vec3_length(vec3_sub(center, middle));
    return (subject){scene, center, radius > 0 ? radius : 1,
                     params->keep_target || params->turntable};
}

static void move_to(rst_camera *camera, const subject *s, solution found) {
    axes own = rst_camera_axes(camera);
    rst_vec3 sight = vec3_normalize(vec3_sub(camera->target, camera->eye));
    camera->eye = vec3_add(s->center, rst_axes_combine(&own, found.eye));
    // The target stays at the centre's depth, which makes it a good pivot and plane of focus.
    if (!s->keep_target)
        camera->target =
            vec3_add(camera->eye, vec3_scale(sight, -found.eye.z / vec3_dot(sight, own.back)));
}

void rst_camera_frame(rst_camera *camera, const rst_scene *scene,
                      const rst_framing_params *params) {
    params = params ? params : &(const rst_framing_params){0};
    rst_box bounds = scene ? rst_scene_bounds(scene) : box_empty();
    if (box_is_empty(bounds))
        bounds = (rst_box){{-1, -1, -1}, {1, 1, 1}};
    *camera = rst_camera_as_look_at(camera);
    subject s = find_subject(camera, scene, bounds, params);
    rst_vec3 back = vec3_normalize(vec3_sub(camera->eye, camera->target));
    if (!params->keep_direction || vec3_is_zero(back))
        back = rst_apply_view(camera, params->view, params->corner, bounds);
    camera->target = s.center;
    camera->eye = vec3_add(s.center, vec3_scale(back, s.radius));

    if (camera->sheet_count > 0) {
        camera->height = params->keep_height ? camera->height : 0;
    } else if (camera->projection == RST_PROJECTION_PANORAMA) {
        // A panorama is taken from the middle, and level.
        rst_camera_set_pose(camera, (rst_pose){.position = s.center, .roll = camera->roll});
    } else {
        double aspect = viewport_aspect(camera, &s, params);
        solution found = (params->turntable ? solve_turning : solve)(camera, &s, aspect);
        move_to(camera, &s, found);
        if (!params->keep_height && !rst_window_is_set(&camera->window))
            camera->height = found.height;
    }
}

rst_camera rst_camera_framing(const rst_scene *scene, rst_view view) {
    rst_camera camera = {0};
    rst_camera_frame(&camera, scene, rst_framing_params(.view = view));
    return camera;
}
