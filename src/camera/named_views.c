// The views of the drawing office: for each, a direction and a kind of projection.
#include "camera/named_views.h"

#include "base/memory.h"
#include "base/vector.h"
#include "camera/placement.h"

typedef struct named_view {
    const char *name;
    bool parallel;
    double azimuth, elevation;
    rst_vec3 ratios; // axonometric views: how long the world's right, up and front axes look
    double oblique_scale;
    rst_picture_plane picture_plane;
} named_view;

static const named_view named_views[] = {
    [RST_VIEW_DEFAULT] = {"default", .azimuth = 30, .elevation = 25},
    [RST_VIEW_FRONT] = {"front", .parallel = true},
    [RST_VIEW_BACK] = {"back", .parallel = true, .azimuth = 180},
    [RST_VIEW_LEFT] = {"left", .parallel = true, .azimuth = -90},
    [RST_VIEW_RIGHT] = {"right", .parallel = true, .azimuth = 90},
    [RST_VIEW_TOP] = {"top", .parallel = true, .elevation = 90},
    [RST_VIEW_BOTTOM] = {"bottom", .parallel = true, .elevation = -90},
    [RST_VIEW_ISOMETRIC] = {"isometric", .parallel = true, .ratios = {1, 1, 1}},
    [RST_VIEW_DIMETRIC] = {"dimetric", .parallel = true, .ratios = {1, 1, 0.5}},
    [RST_VIEW_TRIMETRIC] = {"trimetric", .parallel = true, .ratios = {0.9, 1, 2.0 / 3}},
    [RST_VIEW_CAVALIER] = {"cavalier", .parallel = true, .oblique_scale = 1},
    [RST_VIEW_CABINET] = {"cabinet", .parallel = true, .oblique_scale = 0.5},
    [RST_VIEW_ONE_POINT] = {"one-point", .azimuth = 26, .elevation = 22,
                            .picture_plane = RST_PLANE_AXIAL},
    [RST_VIEW_TWO_POINT] = {"two-point", .azimuth = 38, .elevation = 20,
                            .picture_plane = RST_PLANE_UPRIGHT},
    [RST_VIEW_THREE_POINT] = {"three-point", .azimuth = 38, .elevation = 33},
    [RST_VIEW_SHEET] = {"sheet", .parallel = true, .ratios = {1, 1, 1}},
    [RST_VIEW_INSIDE] = {"inside", .azimuth = 30, .elevation = 12}, // where there is no floor
};

// Third-angle projection: each view lies on the side of the front view that it is seen from.
static const rst_view standard_sheet[] = {RST_VIEW_TOP, RST_VIEW_ISOMETRIC, RST_VIEW_FRONT,
                                          RST_VIEW_RIGHT};

#define OBLIQUE_ANGLE 45.0
// A model counts as flat when one side is below this share of both the others.
#define FLAT_SHARE 0.2

const char *rst_view_name(rst_view view) {
    return (size_t)view < COUNT_OF(named_views) ? named_views[view].name : NULL;
}

// An axis whose cosine with the view direction is d looks sqrt(1 - d^2) long. The squares of the
// three cosines add up to 1, so those of the three lengths add up to 2.
static rst_vec3 axonometric_direction(rst_vec3 r) {
    double scale = 2 / vec3_dot(r, r);
    return vec3(sqrt(1 - scale * r.x * r.x), sqrt(1 - scale * r.y * r.y),
                sqrt(1 - scale * r.z * r.z));
}

static double size_along(rst_box box, rst_vec3 axis) {
    return vec3_dot(vec3_sub(box.max, box.min), vec3(fabs(axis.x), fabs(axis.y), fabs(axis.z)));
}

// Turns the default view toward the broad side of a flat model, such as a terrain or a coin.
static void face_broad_side(named_view *view, const axes *world, rst_box bounds) {
    double width = size_along(bounds, world->right), height = size_along(bounds, world->up);
    double depth = size_along(bounds, world->back);
    if (height < FLAT_SHARE * fmin(width, depth))
        view->elevation = 40;
    else if (width < FLAT_SHARE * fmin(height, depth))
        view->azimuth = 90 - view->azimuth;
}

// A sign of 0 leaves the value as it is.
static double with_sign(double value, double sign) {
    return sign == 0 ? value : copysign(value, sign);
}

static void set_projection(rst_camera *camera, const named_view *view) {
    rst_projection projection =
        view->parallel ? RST_PROJECTION_ORTHOGRAPHIC : RST_PROJECTION_PERSPECTIVE;
    if (camera->projection > RST_PROJECTION_ORTHOGRAPHIC)
        camera->fov = 0;
    if (camera->projection != projection) {
        camera->window = (rst_window){0};
        camera->height = 0;
    }
    camera->projection = projection;
    camera->projection_matrix = (rst_mat4){0};
    camera->oblique_scale = view->oblique_scale;
    camera->oblique_angle = view->oblique_scale != 0 ? OBLIQUE_ANGLE : 0;
}

rst_vec3 rst_apply_view(rst_camera *camera, rst_view view, rst_vec3 corner, rst_box bounds) {
    named_view chosen = named_views[rst_view_name(view) ? view : RST_VIEW_DEFAULT];
    axes world = rst_world_axes(camera);
    if (view == RST_VIEW_DEFAULT)
        face_broad_side(&chosen, &world, bounds);
    else if (view != RST_VIEW_INSIDE)
        set_projection(camera, &chosen);
    camera->picture_plane = chosen.picture_plane;
    camera->sheet_count = view == RST_VIEW_SHEET ? (int)COUNT_OF(standard_sheet) : 0;
    for (int i = 0; i < camera->sheet_count; i++)
        camera->sheet[i] = standard_sheet[i];

    camera->target = vec3(0, 0, 0);
    rst_camera_set_orbit(camera, chosen.azimuth, chosen.elevation, 1);
    rst_vec3 back = vec3_is_zero(chosen.ratios)
                        ? camera->eye
                        : rst_axes_combine(&world, axonometric_direction(chosen.ratios));
    return vec3(with_sign(back.x, corner.x), with_sign(back.y, corner.y),
                with_sign(back.z, corner.z));
}
