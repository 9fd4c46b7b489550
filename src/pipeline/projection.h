// The camera and the instances, as the stages see them.
//
// The pipeline's clip coordinates are OpenGL's with the viewport's scale folded in and the depth
// reversed. After the divide by w:
//   - x and y count 256ths of a pixel from the viewport's centre, with y running down;
//   - depth is `near_depth` on the near plane and 1 less on the far plane. Floats are densest
//     around 0. A perspective view needs that far away, so its near_depth is 1; a parallel view
//     needs it close by, so its near_depth is 0.
#ifndef PIPELINE_PROJECTION_H
#define PIPELINE_PROJECTION_H

#include "scene/layout/layout.h"

enum { SUBPIXEL_BITS = 8, SUBPIXELS = 1 << SUBPIXEL_BITS };
enum { MAX_STROKE = 1024 }; // the widest line or point, in pixels

// Triangles are clipped at the sides only beyond this many subpixels from the centre.
#define GUARD_BAND 0x1p24F

typedef struct projection {
    rst_mat4 to_clip, to_world;
    float near_depth;
    float half_width, half_height; // of the viewport, in subpixels
    float vicinity;                // well past the viewport, and any line that touches it
    bool parallel;
    bool mirrored; // so that front faces turn clockwise in the picture

    // Positions for shading are relative to `origin`, which is the eye where there is one.
    rst_vec3 origin;
    rst_vec3 toward_eye; // in a parallel view
    // From the surface seen at x, y toward the eye: x * [0] + y * [1] + [2], of any length.
    float eye_ray[3][3];
    // Dotted with x, y, depth, 1: the first over the second is the eye-space distance.
    double distance[2][4];
} projection;

// One instance in one frame. Its matrices apply to positions as clusters store them.
typedef struct placement {
    float to_clip[4][4];
    float to_world[3][4]; // relative to the projection's origin
    float normal_to_world[3][3];
    bool turns_normals;  // false where that matrix is the identity
    bool mirrored;       // so that front faces turn clockwise in the picture
    float eye[4];        // a point, or with [3] = 0 the direction toward it; all 0 if unknown
    float clip_error[4]; // more than rounding can move a clip coordinate
} placement;

// `center` is the origin for a parallel view. Fails where a matrix has no inverse.
bool rst_projection_set_up(projection *view, const rst_camera_matrices *camera, int width,
                           int height, rst_vec3 center, rst_error *error);

// The eye-space distance of the point at x, y and depth.
double rst_projection_distance(const projection *view, double x, double y, double depth);

void rst_place_instance(placement *placed, const instance *from, const projection *view);

// Fills only what culling needs, for the boxes of the tree over a scene's instances.
void rst_place_world(placement *placed, const scene_layout *scene, const projection *view);

#endif
