// From eye coordinates to clip coordinates: the window, the clipping planes and the projection.
#ifndef CAMERA_LENS_H
#define CAMERA_LENS_H

#include "camera/placement.h"

typedef struct depth_range {
    double near_plane, far_plane;
} depth_range;

// Windows that are all zero stand for "none".
bool rst_window_is_set(const rst_window *window);

// The width over the height of the camera's own window; 0 where it takes the viewport's.
double rst_window_aspect(const rst_camera *camera);

// The window that fills a viewport of that aspect ratio. A perspective's lies at distance 1.
rst_window rst_camera_window(const rst_camera *camera, const placement *place, double aspect);

// How far an oblique projection moves a point right (x) and up (y) for each unit of depth.
rst_vec3 rst_oblique_shear(const rst_camera *camera);

// glFrustum, for a window at distance 1. The far plane may be infinite.
rst_mat4 rst_perspective_matrix(rst_window window, depth_range depths);

rst_mat4 rst_projection_matrix(const rst_camera *camera, const placement *place, double aspect,
                               depth_range depths);

// The camera's clipping planes, with those left at zero fitted around the scene.
depth_range rst_camera_depth_range(const rst_camera *camera, const placement *place,
                                   const rst_scene *scene);

#endif
