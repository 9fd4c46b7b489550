#ifndef CAMERA_NAMED_VIEWS_H
#define CAMERA_NAMED_VIEWS_H

#include <rastrum/camera.h>

// Gives the camera the view's kind of projection, and returns the unit vector from the target
// toward the eye. `bounds` lets the default view choose a flattering side.
rst_vec3 rst_apply_view(rst_camera *camera, rst_view view, rst_vec3 corner, rst_box bounds);

#endif
