// Fitting the near and far planes, so that they cut nothing of the scene.
//
// The z-buffer's precision hardly depends on the near plane, so from inside a scene it can stand
// a hair's breadth from the eye.
#include "base/vector.h"
#include "camera/lens.h"

#include <rastrum/scene.h>

// The room left before and behind the scene, as a share of its diagonal.
#define MARGIN 0.01
// From inside a scene, the near plane stands at this share of the far plane's distance...
#define NEAR_SHARE 1e-5
// ...or nearer for a close-up, at this share of the target's, but never nearer than the last.
#define CLOSE_UP_SHARE 0.01
#define LEAST_NEAR_SHARE 1e-8
// With no scene to go by, the range reaches this many times as far as the target.
#define EMPTY_REACH 100.0

static depth_range planar_extent(rst_box bounds, const rst_mat4 *view) {
    depth_range extent = {INFINITY, -INFINITY};
    for (int corner = 0; corner < 8; corner++) {
        double depth = -mat4_point(view, box_corner(bounds, corner)).z;
        extent = (depth_range){fmin(extent.near_plane, depth), fmax(extent.far_plane, depth)};
    }
    return extent;
}

// A camera that looks all around has the scene on every side.
static depth_range radial_extent(rst_box bounds, const rst_mat4 *view) {
    depth_range extent = {0, 0};
    for (int corner = 0; corner < 8; corner++) {
        double distance = vec3_length(mat4_point(view, box_corner(bounds, corner)));
        extent.far_plane = fmax(extent.far_plane, distance);
    }
    return extent;
}

static depth_range scene_extent(const rst_camera *camera, const placement *place,
                                const rst_scene *scene) {
    rst_box bounds = scene ? rst_scene_bounds(scene) : box_empty();
    if (box_is_empty(bounds))
        return (depth_range){-EMPTY_REACH * place->distance, EMPTY_REACH * place->distance};
    bool planar = camera->projection <= RST_PROJECTION_ORTHOGRAPHIC;
    depth_range extent = (planar ? planar_extent : radial_extent)(bounds, &place->view);
    double diagonal = vec3_length(mat4_direction(&place->view, vec3_sub(bounds.max, bounds.min)));
    // A speck far away still needs room beyond the rounding of its distance.
    double margin = MARGIN * fmax(diagonal, MARGIN * fmax(fabs(extent.far_plane), place->distance));
    return (depth_range){extent.near_plane - margin, extent.far_plane + margin};
}

// Perspective divides by depth, so both planes must lie in front of the eye.
static depth_range keep_in_front(depth_range extent, double target_distance) {
    double far_plane = extent.far_plane > 0 ? extent.far_plane : target_distance;
    double closest = fmin(far_plane * NEAR_SHARE, target_distance * CLOSE_UP_SHARE);
    closest = fmax(closest, far_plane * LEAST_NEAR_SHARE);
    return (depth_range){fmax(extent.near_plane, closest), far_plane};
}

depth_range rst_camera_depth_range(const rst_camera *camera, const placement *place,
                                   const rst_scene *scene) {
    depth_range given = {camera->near_plane, camera->far_plane};
    if (given.near_plane != 0 && given.far_plane != 0)
        return given;
    bool parallel = camera->projection == RST_PROJECTION_ORTHOGRAPHIC;
    depth_range fitted = scene_extent(camera, place, scene);
    if (!parallel)
        fitted = keep_in_front(fitted, place->distance);

    // A plane that the caller put beyond the whole scene pushes the fitted one before it.
    double depth = fitted.far_plane - fitted.near_plane;
    if (given.near_plane != 0) {
        fitted.near_plane = given.near_plane;
        if (fitted.far_plane <= given.near_plane)
            fitted.far_plane = given.near_plane + fmax(depth, fabs(given.near_plane));
    } else if (given.far_plane != 0) {
        fitted.far_plane = given.far_plane;
        if (fitted.near_plane >= given.far_plane)
            fitted.near_plane = parallel ? given.far_plane - depth : given.far_plane / 2;
    }
    return fitted;
}
