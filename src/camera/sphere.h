// The projections that no matrix can make. A fisheye or a panorama maps each pixel to a direction,
// and finds what lies there on one of the six planar faces of a cube around the eye.
#ifndef CAMERA_SPHERE_H
#define CAMERA_SPHERE_H

#include "camera/lens.h"

enum { CUBE_FACES = 6 };

typedef struct sphere_lens {
    rst_projection projection;
    double center_x, center_y;   // the view axis, in window coordinates
    double degrees_x, degrees_y; // for each pixel
    double rim_angle;            // of a fisheye's circle, from the axis
    rst_mat4 view;
    depth_range depths;
    double farthest;          // the far plane, or the scene's far end where that is infinite
    double face_focal_length; // in pixels of a face
    int face_size;
} sphere_lens;

// A place on the cube, in pixels from the top left corner of a face.
typedef struct cube_point {
    int face;
    double x, y;
} cube_point;

// The camera has been checked.
sphere_lens rst_sphere_lens(const rst_camera *camera, const rst_scene *scene, rst_rect viewport);

// The unit vectors in eye coordinates that are seen at a place and at each pixel to its right.
// They are zero outside a fisheye's circle.
void rst_sphere_directions(const sphere_lens *lens, double x, double y, int count,
                           rst_vec3 *directions);

// How many pixels a place lies within a fisheye's circle.
double rst_rim_distance(const sphere_lens *lens, double x, double y);

// The way back: window x and y, and as z the angle from the view axis.
rst_vec3 rst_sphere_project(const sphere_lens *lens, rst_vec3 direction);

// Always lies a pixel or more within the face, so that filtering needs no neighbouring face.
cube_point rst_cube_point(const sphere_lens *lens, rst_vec3 direction);

// Face 0 looks forward.
rst_camera_matrices rst_cube_face_matrices(const sphere_lens *lens, int face);

#endif
