// Matrices are multiplied in doubles and rounded to floats once, for each instance. A mesh is
// stored around its own centre, so large world coordinates cancel before that rounding.
#include "pipeline/projection.h"

#include "base/error.h"
#include "base/vector.h"
#include "mesh/mesh.h"

// From OpenGL's clip coordinates to the pipeline's.
static rst_mat4 rescaling(const projection *view) {
    return (rst_mat4){{{view->half_width, 0, 0, 0},
                       {0, -view->half_height, 0, 0},
                       {0, 0, -0.5, view->near_depth - 0.5},
                       {0, 0, 0, 1}}};
}

// The eye is the point that has no place in the picture: x = y = w = 0.
static void find_eye(projection *view, rst_vec3 center) {
    const rst_mat4 *to_world = &view->to_world;
    rst_vec3 eye = mat4_column(to_world, 2), rays[3] = {{0, 0, 0}, {0, 0, 0}, eye};
    view->toward_eye = eye;
    view->origin = view->parallel ? center : vec3_scale(eye, 1 / to_world->m[3][2]);
    for (int i = 0; !view->parallel && i < 3; i++) {
        int column = i < 2 ? i : 3;
        rays[i] = vec3_sub(vec3_scale(view->origin, to_world->m[3][column]),
                           mat4_column(to_world, column));
    }
    for (int i = 0; i < 3; i++)
        vec3_to_floats(vec3_scale(rays[i], 1 / vec3_length(rays[2])), view->eye_ray[i]);
}

bool rst_projection_set_up(projection *view, const rst_camera_matrices *camera, int width,
                           int height, rst_vec3 center, rst_error *error) {
    rst_mat4 lens = camera->projection, clip_to_eye, eye_to_world;
    view->parallel = vec3_is_zero(mat4_row(&lens, 3));
    view->near_depth = view->parallel ? 0 : 1;
    view->half_width = (float)width * SUBPIXELS / 2;
    view->half_height = (float)height * SUBPIXELS / 2;
    view->vicinity = 2 * (view->half_width + view->half_height) + MAX_STROKE * SUBPIXELS;
    for (int row = 0; view->parallel && row < 4; row++) // so that w is exactly 1
        for (int column = 0; column < 4; column++)
            lens.m[row][column] /= camera->projection.m[3][3];
    lens = rst_mat4_multiply(rescaling(view), lens);

    if (!rst_mat4_invert(camera->view, &eye_to_world))
        return rst_fail(error, RST_ERROR_ARGUMENT, "the camera's view matrix has no inverse");
    if (!rst_mat4_invert(lens, &clip_to_eye))
        return rst_fail(error, RST_ERROR_ARGUMENT, "the camera's projection has no inverse");
    view->to_clip = rst_mat4_multiply(lens, camera->view);
    view->to_world = rst_mat4_multiply(eye_to_world, clip_to_eye);
    view->mirrored = (rst_mat4_determinant(&lens) < 0) != (rst_mat4_determinant(&camera->view) > 0);
    for (int column = 0; column < 4; column++) {
        view->distance[0][column] = -clip_to_eye.m[2][column];
        view->distance[1][column] = clip_to_eye.m[3][column];
    }
    find_eye(view, center);
    return true;
}

double rst_projection_distance(const projection *view, double x, double y, double depth) {
    const double *top = view->distance[0], *bottom = view->distance[1];
    return (top[0] * x + top[1] * y + top[2] * depth + top[3]) /
           (bottom[0] * x + bottom[1] * y + bottom[2] * depth + bottom[3]);
}

// `model` is affine, and no coordinate that it is applied to is larger than that of `reach`.
static inline void place_positions(placement *placed, const rst_mat4 *model, rst_vec3 reach,
                                   const projection *view) {
    const double origin[3] = {view->origin.x, view->origin.y, view->origin.z};
    for (int row = 0; row < 4; row++) {
        const double *lens = view->to_clip.m[row];
        double to_clip[4];
        for (int column = 0; column < 4; column++)
            to_clip[column] = lens[0] * model->m[0][column] + lens[1] * model->m[1][column] +
                              lens[2] * model->m[2][column] + lens[3] * model->m[3][column];
        for (int column = 0; column < 4; column++)
            placed->to_clip[row][column] = (float)to_clip[column];
        double largest_sum = fabs(to_clip[0]) * reach.x + fabs(to_clip[1]) * reach.y +
                             fabs(to_clip[2]) * reach.z + fabs(to_clip[3]);
        bool tame = largest_sum < 1e30 && reach.x + reach.y + reach.z < 1e18;
        placed->clip_error[row] = tame ? (float)(largest_sum * 0x1p-20) : INFINITY;
    }
    for (int row = 0; row < 3; row++) {
        vec3_to_floats(mat4_row(model, row), placed->to_world[row]);
        placed->to_world[row][3] = (float)(model->m[row][3] - origin[row]);
    }
}

static rst_vec3 reach_of(rst_box box, rst_vec3 center) {
    rst_vec3 low = vec3_sub(box.min, center), high = vec3_sub(box.max, center);
    return vec3(fabs(low.x) + fabs(high.x), fabs(low.y) + fabs(high.y), fabs(low.z) + fabs(high.z));
}

void rst_place_world(placement *placed, const scene_layout *scene, const projection *view) {
    rst_mat4 model = rst_mat4_translation(scene->tree_origin);
    rst_box all = box_of_floats(rst_tree_node_box(scene->tree));
    place_positions(placed, &model, reach_of(all, vec3(0, 0, 0)), view);
    for (int row = 0; row < 4; row++) // the instances' own rounding comes on top
        placed->clip_error[row] *= 2;
}

// Normals turn by the inverse transpose. Up to a factor, that is the matrix of cofactors, which
// also exists for a transform that squashes the mesh flat.
void rst_place_instance(placement *placed, const instance *from, const projection *view) {
    const rst_mesh *mesh = from->mesh;
    rst_mat4 model = from->to_world;
    rst_vec3 center = mat4_point(&model, mesh->center);
    model.m[0][3] = center.x;
    model.m[1][3] = center.y;
    model.m[2][3] = center.z;
    place_positions(placed, &model, reach_of(mesh->box, mesh->center), view);

    rst_vec3 cofactors[3];
    double squares = 0;
    for (int i = 0; i < 3; i++) {
        cofactors[i] =
            vec3_cross(mat4_column(&model, (i + 1) % 3), mat4_column(&model, (i + 2) % 3));
        squares += vec3_dot(cofactors[i], cofactors[i]);
    }
    double determinant = vec3_dot(cofactors[0], mat4_column(&model, 0));
    double scale = (determinant < 0 ? -1 : 1) / sqrt(squares / 3);
    rst_vec3 eye =
        view->parallel ? view->toward_eye : vec3_sub(view->origin, mat4_column(&model, 3));
    placed->mirrored = view->mirrored != (determinant < 0);
    placed->turns_normals = false;
    placed->eye[3] = determinant != 0 && !view->parallel ? 1 : 0;
    for (int column = 0; column < 3; column++) {
        float turned[3];
        vec3_to_floats(vec3_scale(cofactors[column], scale), turned);
        for (int row = 0; row < 3; row++) {
            placed->normal_to_world[row][column] = turned[row];
            placed->turns_normals |= turned[row] != (row == column ? 1.0F : 0.0F);
        }
        placed->eye[column] =
            determinant != 0 ? (float)(vec3_dot(cofactors[column], eye) / determinant) : 0;
    }
}
