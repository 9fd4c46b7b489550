// Where a camera stands and which way it is turned: everything up to the view matrix.
#ifndef CAMERA_PLACEMENT_H
#define CAMERA_PLACEMENT_H

#include <rastrum/camera.h>

// Three unit vectors at right angles, right-handed. A camera with these axes looks along -back.
typedef struct axes {
    rst_vec3 right, up, back;
} axes;

typedef struct placement {
    rst_mat4 view;
    double distance;         // of the target, along the view axis
    double slope_x, slope_y; // where the target lies off that axis, for each unit of distance
} placement;

// Matrices that are all zero stand for "none".
bool rst_matrix_is_set(const rst_mat4 *matrix);

// Whether two directions are too nearly parallel, or opposed, to span a plane.
bool rst_are_parallel(rst_vec3 a, rst_vec3 b);

// The axes of the front view, in a world with the camera's `up`.
axes rst_world_axes(const rst_camera *camera);

// right * x + up * y + back * z.
rst_vec3 rst_axes_combine(const axes *frame, rst_vec3 amounts);

// The camera's own axes, which are the rows of its view matrix.
axes rst_camera_axes(const rst_camera *camera);

rst_mat4 rst_view_matrix(const axes *a, rst_vec3 eye);

placement rst_camera_placement(const rst_camera *camera, const rst_scene *scene);

// The same camera, with any view matrix turned into `eye`, `target` and `view_up`.
rst_camera rst_camera_as_look_at(const rst_camera *camera);

#endif
