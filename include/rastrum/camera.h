// Cameras: where the picture is taken from, and how space is projected onto it.
//
// A camera is a plain value. Any field but `eye` and `target` may be left at zero for its default:
//
//     rst_camera camera = {.eye = {3, 2, 5}, .target = {0, 1, 0}, .fov = 60};
//
// Named views and angles refer to the world's `up`. With +Y up, the front of a model faces +Z;
// with +Z up, it faces -Y. In both, +X is on the right in the front view.
#ifndef RASTRUM_CAMERA_H
#define RASTRUM_CAMERA_H

#include <rastrum/geometry.h>

#define RST_DEFAULT_FOV 45.0
#define RST_MAX_SHEET_VIEWS 12
#define RST_MAX_BENDS 6

// A clipping plane through the eye, which a parallel projection may have. (0 means "fitted".)
#define RST_PLANE_AT_EYE 1e-300

typedef enum rst_projection RST_OPEN_ENUM {
    RST_PROJECTION_PERSPECTIVE,
    RST_PROJECTION_ORTHOGRAPHIC, // or oblique, where `oblique_scale` is set
    RST_PROJECTION_FISHEYE,      // equidistant, in a circle that `fov` spans
    RST_PROJECTION_PANORAMA,     // equirectangular: 360 degrees across, 180 down
} rst_projection;

typedef enum rst_view RST_OPEN_ENUM {
    RST_VIEW_DEFAULT, // three-quarter, through the camera's own lens
    RST_VIEW_FRONT,
    RST_VIEW_BACK,
    RST_VIEW_LEFT,
    RST_VIEW_RIGHT,
    RST_VIEW_TOP,
    RST_VIEW_BOTTOM,
    RST_VIEW_ISOMETRIC, // the axes are foreshortened alike
    RST_VIEW_DIMETRIC,  // width, height and depth as 1 : 1 : 1/2
    RST_VIEW_TRIMETRIC, // width, height and depth as 9/10 : 1 : 2/3
    RST_VIEW_CAVALIER,  // oblique, with depth at full length
    RST_VIEW_CABINET,   // oblique, with depth at half length
    RST_VIEW_ONE_POINT,
    RST_VIEW_TWO_POINT,
    RST_VIEW_THREE_POINT,
    RST_VIEW_SHEET, // top, isometric, front and right in one picture, at one scale
    // Standing on a floor within the scene, before its longest and richest view. It keeps the
    // camera's lens, but widens a perspective whose `fov` is left open.
    RST_VIEW_INSIDE,
} rst_view;

// "default", "front", "one-point" and so on; NULL for a value past the last.
RST_API const char *rst_view_name(rst_view view);

// How the picture plane of a perspective stands. Where it does not face the target, the lens is
// shifted to keep the target in the middle, as on an architect's camera.
typedef enum rst_picture_plane RST_OPEN_ENUM {
    RST_PLANE_FACING,  // square to the line of sight
    RST_PLANE_UPRIGHT, // verticals stay vertical: two vanishing points at most
    RST_PLANE_AXIAL,   // square to the nearest axis of the world: one vanishing point
} rst_picture_plane;

// What happens when the camera's window and the viewport differ in shape.
typedef enum rst_fit RST_OPEN_ENUM {
    RST_FIT_STRETCH,   // the window is distorted to match, as in OpenGL
    RST_FIT_WHOLE,     // all of the window shows, with more of the world on two sides
    RST_FIT_FILL,      // the window fills the viewport, and two sides are cropped
    RST_FIT_LETTERBOX, // exactly the window shows, between bars of `background_color`
} rst_fit;

typedef enum rst_stereo RST_OPEN_ENUM {
    RST_STEREO_NONE,
    RST_STEREO_SIDE_BY_SIDE, // the left eye's picture on the left
    RST_STEREO_ANAGLYPH,     // red for the left eye, cyan for the right
    RST_STEREO_LEFT,         // one eye's picture alone
    RST_STEREO_RIGHT,
} rst_stereo;

// A rectangle in the picture plane, measured from the view axis in scene units.
typedef struct rst_window {
    double left, right, bottom, top;
} rst_window;

typedef enum rst_bend_kind RST_OPEN_ENUM {
    RST_BEND_WHOLE, // bends all of the picture
    RST_BEND_LEFT,  // bends only its left half
    RST_BEND_RIGHT,
    RST_BEND_BIRDS_EYE, // rises to a view from above, wherever the camera is; has no x, y, z
} rst_bend_kind;

// Past the plane at `distance` along the view axis, rays go on as if they came from x, y, z in the
// world, which must lie before that plane. A bend at distance 0 is not in use.
typedef struct rst_bend {
    float distance;
    float x, y, z;
    rst_bend_kind kind;
} rst_bend;

typedef struct rst_camera {
    rst_vec3 eye, target;
    // The world's up, which also places the sky and the default lights; default 0,1,0. Looking
    // straight along it needs either `view_up` or an `up` left at its default.
    rst_vec3 up;
    rst_vec3 view_up; // what points up in the picture; default: `up`
    double roll;      // turns the camera counter-clockwise, as seen from behind it

    rst_projection projection;
    double fov;    // perspective and fisheye: the vertical angle; default RST_DEFAULT_FOV and 180
    double height; // orthographic: in scene units; default: what `fov` shows at the target
    double aspect; // the window's width over its height; default: the viewport's
    // Takes the place of the three above: glOrtho's box, or glFrustum's window on the near plane
    // (at distance 1 where the near plane is fitted).
    rst_window window;
    double shift_x, shift_y; // moves the window right and up, in window heights
    rst_fit fit;
    rst_picture_plane picture_plane;
    // Orthographic: a unit of depth behind the target is drawn `oblique_scale` long, at
    // `oblique_angle` counter-clockwise from the picture's right.
    double oblique_angle, oblique_scale;

    // Distances along the view axis; default: fitted, so that nothing of the scene is cut. The far
    // plane of a perspective may be INFINITY.
    double near_plane, far_plane;

    // Matrices of your own, in OpenGL's conventions. Unless all zero, the first takes the place
    // of the placement, and the second of the lens and the clipping planes.
    rst_mat4 view_matrix, projection_matrix;

    rst_stereo stereo;
    double convergence;    // the distance with no parallax; default: the target's
    double eye_separation; // default: 1/30 of `convergence`

    // With a count above 0 the picture is a grid of named views, row by row, each framing the
    // scene. The parallel ones share a scale, which `height` may set for a cell.
    int sheet_count;
    rst_view sheet[RST_MAX_SHEET_VIEWS];

    uint64_t reserved[1];

    // Multi-perspective, in any order. Not for a fisheye, a panorama, a sheet or a projection
    // matrix.
    rst_bend bends[RST_MAX_BENDS];
} rst_camera;

// ---- Framing

// A camera that shows the whole scene, as large as it can in a picture of any shape.
RST_API rst_camera rst_camera_framing(const rst_scene *scene, rst_view view);

typedef struct rst_framing_params {
    rst_view view;       // sets the direction and the kind of projection
    bool keep_direction; // in place of `view`: the camera goes on looking the way it does
    bool keep_target;    // the target stays, in the middle of the picture
    bool keep_height;    // an orthographic camera keeps its scale
    bool turntable;      // leaves room for a whole turn around the target
    rst_vec3 corner;     // its signs choose the octant that an angled view looks from
    int width, height;   // the viewport's; default: any, by trimming the window to the scene
    const rst_box *also; // must show too, such as the space that an animation moves through
    uint64_t reserved[3];
} rst_framing_params;
#define rst_framing_params(...) (&(rst_framing_params){__VA_ARGS__})

// Sets `eye`, `target` and the like, so that the scene fills the picture. The camera keeps its
// `up`, `fov` and whatever else the view leaves open. A far marker or a vast floor that would
// shrink all the rest to a speck is left out.
RST_API void rst_camera_frame(rst_camera *camera, const rst_scene *scene,
                              const rst_framing_params *params);

// ---- Other ways to place a camera. Set `up` first. These work straight up and down too.

// A rigid pose, whose inverse is the view matrix. With all angles 0 it looks as the front view
// does. Yaw turns to the left, then pitch upward, then roll counter-clockwise.
typedef struct rst_pose {
    rst_vec3 position;
    double yaw, pitch, roll;
} rst_pose;

// The target stays as far from the eye as it was, or 1 if it was on the eye.
RST_API void rst_camera_set_pose(rst_camera *camera, rst_pose pose);
RST_API rst_pose rst_camera_get_pose(const rst_camera *camera);

// Puts the eye on a sphere around the target. Azimuth runs from the front toward the right side.
RST_API void rst_camera_set_orbit(rst_camera *camera, double azimuth, double elevation,
                                  double distance);

// Carries a camera along by an affine transform. Its lengths scale too; `up` stays the world's.
RST_API rst_camera rst_camera_transform(const rst_camera *camera, rst_mat4 transform);

// Carries a camera around the upright axis through its target, counter-clockwise from above.
RST_API rst_camera rst_camera_turn(const rst_camera *camera, double degrees);

// ---- Lenses

// The camera's `fov` and `height`, or their defaults.
RST_API double rst_camera_fov(const rst_camera *camera);
RST_API double rst_camera_height(const rst_camera *camera);

// The `fov` of a lens on a sensor of that height; 35 mm film is 24 high.
RST_API double rst_fov_from_focal_length(double focal_length, double sensor_height);

// A pinhole camera as OpenCV calibrates it: in pixels of a picture of `width` by `height`, with y
// downward and the centre of the top left pixel at 0,0.
typedef struct rst_intrinsics {
    double fx, fy, cx, cy;
    int width, height;
} rst_intrinsics;

RST_API void rst_camera_set_intrinsics(rst_camera *camera, rst_intrinsics intrinsics);

// ---- Using a camera. `width` and `height` are the viewport's, and window coordinates count pixels
// from its top left corner. `scene`, which may be NULL, fits the clipping planes.

// Says what is wrong with a camera, if anything is. The functions below begin with this.
RST_API bool rst_camera_check(const rst_camera *camera, rst_error *error);

// A camera as OpenGL would be given it.
typedef struct rst_camera_matrices {
    rst_mat4 view;       // world to eye coordinates
    rst_mat4 projection; // eye to clip coordinates
} rst_camera_matrices;

// A camera that takes several pictures gives those of the first: the left eye, the sheet's first
// view, or the forward face of the cube from which a fisheye or a panorama is resampled.
RST_API bool rst_camera_get_matrices(const rst_camera *camera, const rst_scene *scene, int width,
                                     int height, rst_camera_matrices *matrices, rst_error *error);

typedef struct rst_ray {
    rst_vec3 origin;    // the eye; in a parallel projection, a point on the near plane
    rst_vec3 direction; // unit length; zero where the camera sees nothing, as beside a fisheye
} rst_ray;

// The ray that is seen at window coordinates `x`, `y`. Pixel centres lie at +0.5.
RST_API bool rst_camera_get_ray(const rst_camera *camera, const rst_scene *scene, int width,
                                int height, double x, double y, rst_ray *ray, rst_error *error);

// The same through a camera's bends: leg 0 is the ray above, and each leg ends where the next
// begins. Fills up to `capacity` legs, and returns how many there are, or 0 for an error.
RST_API int rst_camera_get_bent_ray(const rst_camera *camera, const rst_scene *scene, int width,
                                    int height, double x, double y, rst_ray *legs, int capacity,
                                    rst_error *error);

typedef enum rst_clip_plane RST_OPEN_ENUM {
    RST_CLIP_LEFT = 1,
    RST_CLIP_RIGHT = 2,
    RST_CLIP_BOTTOM = 4,
    RST_CLIP_TOP = 8,
    RST_CLIP_NEAR = 16,
    RST_CLIP_FAR = 32,
    RST_CLIP_RIM = 64, // outside a fisheye's circle
} rst_clip_plane;

// One point in each coordinate system, as OpenGL would have it. For a fisheye or a panorama, all
// but `window` belong to the face of the cube that sees the point. Past a bend, `clip`, `ndc` and
// the projection belong to the frustum that holds it.
typedef struct rst_trace {
    rst_camera_matrices matrices;
    rst_rect viewport; // the part of the picture that these matrices fill
    rst_vec3 eye;
    rst_vec4 clip;
    rst_vec3 ndc;        // not finite where clip.w is 0
    rst_vec3 window;     // z is the depth, from 0 to 1
    unsigned clipped_by; // a sum of rst_clip_plane; 0 where the point is inside
    int picture_count;   // 2 for a stereo pair, `sheet_count` for a sheet, else 1
    uint64_t reserved[4];
} rst_trace;

// Follows a point from world coordinates into one of the camera's pictures, counted from 0.
RST_API bool rst_camera_trace(const rst_camera *camera, const rst_scene *scene, int width,
                              int height, int picture, rst_vec3 point, rst_trace *trace,
                              rst_error *error);

#endif
