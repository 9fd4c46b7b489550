// The ways in which a hand moves a camera. They work on every kind of camera that options can make.
#ifndef VIEWER_MOVES_H
#define VIEWER_MOVES_H

#include <rastrum/scene.h>

// Makes `eye` and `target` say where the camera is: a sheet becomes one view, and a view matrix a
// pose. The other functions expect this.
void camera_take_in_hand(rst_camera *camera);

// Unit vectors, with any roll left out.
typedef struct camera_axes {
    rst_vec3 right, up, forward;
} camera_axes;

camera_axes camera_get_axes(const rst_camera *camera);

// How much of the world fits between the top and the bottom of the picture, at the target.
double camera_picture_height(const rst_camera *camera);

// Turn the line of sight by degrees to the left and upward: about the eye, and about the target.
void camera_look(rst_camera *camera, double left, double upward);
void camera_orbit(rst_camera *camera, double left, double upward);

void camera_shift(rst_camera *camera, rst_vec3 offset);

// Shrinks the camera toward `anchor`, which keeps its place in the picture. Below 1 it comes
// closer.
void camera_zoom(rst_camera *camera, rst_vec3 anchor, double factor);

// Puts the target that far along the line of sight.
void camera_set_distance(rst_camera *camera, double distance);

// Looks the same way as before at the middle of the box, from where that just fits a picture of
// that shape.
void camera_fit_box(rst_camera *camera, rst_box box, double aspect);

// Framing may leave the target in the air beside a flat scene. This moves it along the line of
// sight into the box, so that it will do as a pivot.
void camera_pivot_within(rst_camera *camera, rst_box box);

// The camera that a node carries, in the world whose up `present` has.
rst_camera camera_of_node(const rst_node *node, const rst_camera *present);

// `to`, placed that share of the way from `from`. It swings around the target.
rst_camera camera_between(const rst_camera *from, const rst_camera *to, double share);

// Rounds to a few decimals, which moves a point `distance` away by a small part of a pixel.
rst_vec3 rounded_point(rst_vec3 position, double distance);

#endif
