// Cameras: where the picture is taken from, and how space is projected onto it.
#ifndef RASTRUM_CAMERA_H
#define RASTRUM_CAMERA_H

#include <rastrum/geometry.h>

typedef enum rst_projection {
    RST_PROJECTION_PERSPECTIVE,
    RST_PROJECTION_ORTHOGRAPHIC,
} rst_projection;

typedef enum rst_view {
    RST_VIEW_DEFAULT,
    RST_VIEW_ISOMETRIC,
} rst_view;

typedef struct rst_camera {
    rst_vec3 eye, target;
    rst_vec3 up; // the world's up; default 0,1,0
    rst_projection projection;
    double fov;                   // perspective: the vertical angle
    double height;                // orthographic: in scene units
    double near_plane, far_plane; // default: fitted to the scene
} rst_camera;

// A camera as OpenGL would be given it.
typedef struct rst_camera_matrices {
    rst_mat4 view;       // world to eye coordinates
    rst_mat4 projection; // eye to clip coordinates
} rst_camera_matrices;

// A camera that shows the whole scene.
RST_API rst_camera rst_camera_framing(const rst_scene *scene, rst_view view);

// The matrices for a viewport of that size. `scene`, which may be NULL, fits the clipping planes.
RST_API bool rst_camera_get_matrices(const rst_camera *camera, const rst_scene *scene, int width,
                                     int height, rst_camera_matrices *matrices, rst_error *error);

#endif
