// The projections that no matrix can make. A fisheye or a panorama maps each pixel to a direction,
// and finds what lies there on one of the six planar faces of a cube around the eye.
#ifndef CAMERA_SPHERE_H
#define CAMERA_SPHERE_H

#include "base/exact_math.h"
#include "camera/lens.h"

enum { CUBE_FACES = 6 };

typedef struct sphere_lens {
    rst_projection projection;
    double center_x, center_y;   // the view axis, in window coordinates
    double degrees_x, degrees_y; // for each pixel
    double rim_angle;            // of a fisheye's circle, from the axis
    rst_mat4 view;
    depth_range depths;
    double face_focal_length; // in pixels of a face
    int face_size;
} sphere_lens;

// The camera has been checked.
sphere_lens rst_sphere_lens(const rst_camera *camera, const rst_scene *scene, rst_rect viewport);

// The unit vector in eye coordinates that is seen at a place; zero outside a fisheye's circle.
rst_vec3 rst_sphere_direction(const sphere_lens *lens, double x, double y);

// The way back: window x and y, and as z the angle from the view axis.
rst_vec3 rst_sphere_project(const sphere_lens *lens, rst_vec3 direction);

// The face that shows a direction. It does so a pixel or more within its edges, so that filtering
// needs no neighbouring face.
int rst_cube_face(rst_vec3 d);

// Face 0 looks forward.
rst_camera_matrices rst_cube_face_matrices(const sphere_lens *lens, int face);

#endif
