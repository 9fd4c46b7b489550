// Fisheye and panorama lenses, and the cube of planar pictures behind them.
#include "camera/sphere.h"

#include "base/exact_math.h"
#include "base/memory.h"
#include "base/vector.h"

#include <rastrum/image.h>

#define DEGREES_PER_RADIAN 57.29577951308232

// From one term of the Taylor series of sin(x) / x and of cos(x) to that of power n.
#define SERIES_STEP(n) \
    { 1.0 / ((n) * ((n) + 1)), 1.0 / ((n) * ((n)-1)) }

// Each face is drawn this many pixels past the cube's edges, which is what hides the seams.
enum { FACE_BORDER = 2 };

// In eye coordinates. Faces 2k and 2k + 1 look down and up the axes z, x and y in turn.
static const axes face_axes[CUBE_FACES] = {
    {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},  {{-1, 0, 0}, {0, 1, 0}, {0, 0, -1}},
    {{0, 0, -1}, {0, 1, 0}, {1, 0, 0}}, {{0, 0, 1}, {0, 1, 0}, {-1, 0, 0}},
    {{1, 0, 0}, {0, 0, -1}, {0, 1, 0}}, {{1, 0, 0}, {0, 0, 1}, {0, -1, 0}},
};

static double fisheye_diameter(const rst_camera *camera, double width, double height) {
    return camera->fit == RST_FIT_FILL ? sqrt(width * width + height * height)
                                       : fmin(width, height);
}

sphere_lens rst_sphere_lens(const rst_camera *camera, const rst_scene *scene, rst_rect viewport) {
    placement place = rst_camera_placement(camera, scene);
    sphere_lens lens = {.projection = camera->projection,
                        .center_x = viewport.x + viewport.width / 2.0,
                        .center_y = viewport.y + viewport.height / 2.0,
                        .degrees_x = 360.0 / viewport.width,
                        .degrees_y = 180.0 / viewport.height,
                        .rim_angle = 180,
                        .view = place.view,
                        .depths = rst_camera_depth_range(camera, &place, scene)};
    rst_camera bounded = *camera;
    bounded.far_plane = isinf(camera->far_plane) ? 0 : camera->far_plane;
    lens.farthest = rst_camera_depth_range(&bounded, &place, scene).far_plane;
    if (camera->projection == RST_PROJECTION_FISHEYE) {
        double fov = rst_camera_fov(camera);
        lens.rim_angle = fov / 2;
        lens.degrees_x = fov / fisheye_diameter(camera, viewport.width, viewport.height);
        lens.degrees_y = lens.degrees_x;
    }
    // A face is coarsest in its middle, and there its pixels are as fine as the picture's.
    double wanted = ceil(DEGREES_PER_RADIAN / fmin(lens.degrees_x, lens.degrees_y));
    lens.face_focal_length = fmin(wanted, RST_MAX_IMAGE_SIZE / 2.0 - FACE_BORDER);
    lens.face_size = 2 * ((int)lens.face_focal_length + FACE_BORDER);
    return lens;
}

typedef struct turn {
    double sine_over_angle, cosine;
} turn;

// Both are series in the square of the angle, in radians. Up to a half turn they need no reduction,
// root or division, which matters because every pixel needs them.
static inline turn turn_by(double squared_angle) {
    static const turn steps[] = {SERIES_STEP(24), SERIES_STEP(22), SERIES_STEP(20), SERIES_STEP(18),
                                 SERIES_STEP(16), SERIES_STEP(14), SERIES_STEP(12), SERIES_STEP(10),
                                 SERIES_STEP(8),  SERIES_STEP(6),  SERIES_STEP(4),  SERIES_STEP(2)};
    turn sum = {1, 1};
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        sum.sine_over_angle = 1 - sum.sine_over_angle * (squared_angle * steps[i].sine_over_angle);
        sum.cosine = 1 - sum.cosine * (squared_angle * steps[i].cosine);
    }
    return sum;
}

void rst_sphere_directions(const sphere_lens *lens, double x, double y, int count,
                           rst_vec3 *directions) {
    double step = lens->degrees_x / DEGREES_PER_RADIAN, rim = lens->rim_angle / DEGREES_PER_RADIAN;
    double up = (lens->center_y - y) * lens->degrees_y / DEGREES_PER_RADIAN;
    bool panorama = lens->projection == RST_PROJECTION_PANORAMA;
    turn latitude = turn_by(up * up);
    for (int i = 0; i < count; i++) {
        double right = (x + i - lens->center_x) * step;
        double squared_angle = right * right + (panorama ? 0 : up * up);
        if (squared_angle > rim * rim) {
            directions[i] = vec3(0, 0, 0);
            continue;
        }
        turn t = turn_by(squared_angle);
        directions[i] = panorama
                            ? vec3(latitude.cosine * right * t.sine_over_angle,
                                   up * latitude.sine_over_angle, -latitude.cosine * t.cosine)
                            : vec3(right * t.sine_over_angle, up * t.sine_over_angle, -t.cosine);
    }
}

double rst_rim_distance(const sphere_lens *lens, double x, double y) {
    return lens->rim_angle / lens->degrees_x -
           vec3_length(vec3(x - lens->center_x, y - lens->center_y, 0));
}

rst_vec3 rst_sphere_project(const sphere_lens *lens, rst_vec3 direction) {
    rst_vec3 d = direction;
    double off_axis = sqrt(d.x * d.x + d.y * d.y), angle = rst_atan2(off_axis, -d.z);
    double right = off_axis > 0 ? angle * d.x / off_axis : angle;
    double up = off_axis > 0 ? angle * d.y / off_axis : 0;
    if (lens->projection == RST_PROJECTION_PANORAMA) {
        right = rst_atan2(d.x, -d.z);
        up = rst_atan2(d.y, sqrt(d.x * d.x + d.z * d.z));
    }
    return vec3(lens->center_x + right / lens->degrees_x, lens->center_y - up / lens->degrees_y,
                angle);
}

static int face_toward(rst_vec3 d) {
    double x = fabs(d.x), y = fabs(d.y), z = fabs(d.z);
    if (z >= x && z >= y)
        return d.z > 0;
    return x >= y ? 2 + (d.x > 0) : 4 + (d.y > 0);
}

cube_point rst_cube_point(const sphere_lens *lens, rst_vec3 direction) {
    int face = face_toward(direction);
    const axes *a = &face_axes[face];
    double scale = lens->face_focal_length / -vec3_dot(direction, a->back);
    double middle = lens->face_size / 2.0;
    return (cube_point){face, middle + vec3_dot(direction, a->right) * scale,
                        middle - vec3_dot(direction, a->up) * scale};
}

rst_camera_matrices rst_cube_face_matrices(const sphere_lens *lens, int face) {
    double half = lens->face_size / 2.0 / lens->face_focal_length;
    rst_mat4 rotation = rst_view_matrix(&face_axes[face], vec3(0, 0, 0));
    return (rst_camera_matrices){
        rst_mat4_multiply(rotation, lens->view),
        rst_perspective_matrix((rst_window){-half, half, -half, half}, lens->depths)};
}
