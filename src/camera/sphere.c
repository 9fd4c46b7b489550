// Fisheye and panorama lenses, and the cube of planar pictures behind them.
#include "camera/sphere.h"

#include "base/exact_math.h"
#include "base/vector.h"

#include <rastrum/image.h>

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
    if (camera->projection == RST_PROJECTION_FISHEYE) {
        double fov = rst_camera_fov(camera);
        lens.rim_angle = fov / 2;
        lens.degrees_x = fov / fisheye_diameter(camera, viewport.width, viewport.height);
        lens.degrees_y = lens.degrees_x;
    }
    // A face is coarsest in its middle, and there its pixels are as fine as the picture's. Faces
    // that are 15% coarser cost 1.5 dB in the built-in scene, which a sharper filter does not mend.
    double wanted = ceil(DEGREES_PER_RADIAN / fmin(lens.degrees_x, lens.degrees_y));
    lens.face_focal_length = fmin(wanted, RST_MAX_IMAGE_SIZE / 2.0 - FACE_BORDER);
    lens.face_size = 2 * ((int)lens.face_focal_length + FACE_BORDER);
    return lens;
}

rst_vec3 rst_sphere_direction(const sphere_lens *lens, double x, double y) {
    double right = (x - lens->center_x) * lens->degrees_x;
    double up = (lens->center_y - y) * lens->degrees_y;
    bool panorama = lens->projection == RST_PROJECTION_PANORAMA;
    double angle = panorama ? fabs(right) : sqrt(right * right + up * up);
    if (angle > lens->rim_angle)
        return vec3(0, 0, 0);
    if (panorama)
        return vec3(rst_cos(up) * rst_sin(right), rst_sin(up), -rst_cos(up) * rst_cos(right));
    double scale = angle > 0 ? rst_sin(angle) / angle : 0;
    return vec3(right * scale, up * scale, -rst_cos(angle));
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

int rst_cube_face(rst_vec3 d) {
    double x = fabs(d.x), y = fabs(d.y), z = fabs(d.z);
    if (z >= x && z >= y)
        return d.z > 0;
    return x >= y ? 2 + (d.x > 0) : 4 + (d.y > 0);
}

rst_camera_matrices rst_cube_face_matrices(const sphere_lens *lens, int face) {
    double half = lens->face_size / 2.0 / lens->face_focal_length;
    rst_mat4 rotation = rst_view_matrix(&face_axes[face], vec3(0, 0, 0));
    return (rst_camera_matrices){
        rst_mat4_multiply(rotation, lens->view),
        rst_perspective_matrix((rst_window){-half, half, -half, half}, lens->depths)};
}
