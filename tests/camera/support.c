#include "support.h"

void check_near(double actual, double expected, double tolerance, const char *what,
                const char *file, int line) {
    if (!(fabs(actual - expected) <= tolerance))
        fail_msg("%s:%d: %s is %.15g, not %.15g", file, line, what, actual, expected);
}

void assert_same_matrix(rst_mat4 actual, rst_mat4 expected) {
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++)
            assert_close(actual.m[row][column], expected.m[row][column]);
}

double distance(rst_vec3 a, rst_vec3 b) {
    return vec3_length(vec3_sub(a, b));
}

void add_box(rst_scene *scene, rst_box box, rst_color color) {
    static const uint32_t triangles[] = {0, 2, 3, 0, 3, 1, 4, 5, 7, 4, 7, 6, 0, 1, 5, 0, 5, 4,
                                         2, 6, 7, 2, 7, 3, 0, 4, 6, 0, 6, 2, 1, 3, 7, 1, 7, 5};
    float positions[8][3];
    uint8_t colors[8][4];
    for (int i = 0; i < 8; i++) {
        rst_vec3 corner = vec3_sub(box_corner(box, i), box.min);
        positions[i][0] = (float)corner.x;
        positions[i][1] = (float)corner.y;
        positions[i][2] = (float)corner.z;
        colors[i][0] = (uint8_t)(255 * color.r);
        colors[i][1] = (uint8_t)(255 * color.g);
        colors[i][2] = (uint8_t)(255 * color.b);
        colors[i][3] = 255;
    }
    const rst_mesh *mesh = rst_scene_add_mesh(
        scene,
        rst_mesh_params(.vertex_count = 8, .positions = positions[0], .origin = box.min,
                        .colors = colors[0], .triangle_count = 12, .triangles = triangles,
                        .threads = 1),
        NULL);
    assert_non_null(mesh);
    assert_non_null(rst_scene_add_node(scene, rst_node_params(.mesh = mesh), NULL));
}

rst_scene *box_scene(rst_box box) {
    rst_scene *scene = rst_scene_create(NULL);
    assert_non_null(scene);
    add_box(scene, box, (rst_color){1, 1, 1});
    return scene;
}

rst_camera_matrices matrices_of(const rst_camera *camera, const rst_scene *scene, int width,
                                int height) {
    rst_camera_matrices matrices;
    rst_error error;
    if (!rst_camera_get_matrices(camera, scene, width, height, &matrices, &error))
        fail_msg("%s", error.message);
    return matrices;
}

rst_trace trace_of(const rst_camera *camera, const rst_scene *scene, int width, int height,
                   rst_vec3 point) {
    rst_trace trace;
    rst_error error;
    if (!rst_camera_trace(camera, scene, width, height, 0, point, &trace, &error))
        fail_msg("%s", error.message);
    return trace;
}

#define AIMED .eye = {3, 2.5, 5}, .target = {0.1, 0, -0.1}
#define PARALLEL .projection = RST_PROJECTION_ORTHOGRAPHIC

static const rst_camera samples[] = {
    {AIMED},
    {AIMED, .fov = 70, .roll = 25, .near_plane = 0.5, .far_plane = INFINITY},
    {AIMED, .up = {0, 0, 1}, .view_up = {1, 1, 0}, .shift_x = 0.1, .shift_y = -0.05},
    {AIMED, .window = {-0.8, 1.3, -0.7, 0.9}, .near_plane = 2},
    {AIMED, .picture_plane = RST_PLANE_UPRIGHT},
    {AIMED, .picture_plane = RST_PLANE_AXIAL, .fov = 55},
    {AIMED, .aspect = 0.8, .fit = RST_FIT_WHOLE},
    {AIMED, .aspect = 1.1, .fit = RST_FIT_FILL},
    {AIMED, .aspect = 0.9, .fit = RST_FIT_LETTERBOX},
    {AIMED, .aspect = 3, .fit = RST_FIT_LETTERBOX},
    {.eye = {0, 6, 0}},
    {AIMED, PARALLEL},
    {AIMED, PARALLEL, .height = 4, .near_plane = RST_PLANE_AT_EYE, .far_plane = 20},
    {AIMED, PARALLEL, .window = {3, -2, -2, 2.5}},
    {.eye = {0, 0, 4}, PARALLEL, .height = 4, .oblique_angle = 30, .oblique_scale = 0.6},
    {.view_matrix = {{{0.8, 0, -0.6, 0}, {0, 1, 0, -0.3}, {0.6, 0, 0.8, -6}, {0, 0, 0, 1}}}},
    {AIMED,
     .projection_matrix = {{{2, 0.3, 0, 0}, {0, 2.5, 0, 0}, {0, 0, -1.2, -2.2}, {0, 0, -1, 0}}}},
    {AIMED, .stereo = RST_STEREO_SIDE_BY_SIDE, .fov = 60},
    {AIMED, .stereo = RST_STEREO_ANAGLYPH, .eye_separation = 0.5, .convergence = 4},
    {AIMED, PARALLEL, .stereo = RST_STEREO_RIGHT},
    {AIMED, .bends = {{5.5F, 4, 2.5F, 4, RST_BEND_WHOLE}}},
    {AIMED, PARALLEL, .stereo = RST_STEREO_ANAGLYPH,
     .bends = {{5.9F, 3, 4, 4, RST_BEND_WHOLE}, {5.1F, 3, 3, 5, RST_BEND_WHOLE}}},
    {AIMED, .bends = {{5.3F, 2, 2.5F, 5, RST_BEND_LEFT}, {5.6F, 4, 3, 5, RST_BEND_RIGHT}}},
    {AIMED, .bends = {{6.9F, .kind = RST_BEND_BIRDS_EYE}}},
    {.sheet_count = 4, .sheet = {RST_VIEW_TOP, RST_VIEW_ISOMETRIC, RST_VIEW_FRONT, RST_VIEW_RIGHT}},
    {.sheet_count = 3, .sheet = {RST_VIEW_CABINET, RST_VIEW_TWO_POINT, RST_VIEW_BACK}, .fov = 30},
    {.eye = {1.5, 1.2, 1.8}, .projection = RST_PROJECTION_FISHEYE},
    {.eye = {1.5, 1.2, 1.8}, .projection = RST_PROJECTION_FISHEYE, .fov = 300, .fit = RST_FIT_FILL},
    {.eye = {1.5, 1.2, 1.8}, .target = {0, 1.2, 1}, .projection = RST_PROJECTION_PANORAMA},
};

bool sample_camera(size_t index, rst_camera *camera) {
    if (index < COUNT_OF(samples))
        *camera = samples[index];
    return index < COUNT_OF(samples);
}

int create_renderer(void **state) {
    *state = rst_renderer_create(rst_renderer_params(.threads = 2), NULL);
    return *state ? 0 : -1;
}

int destroy_renderer(void **state) {
    rst_renderer *renderer = *state;
    rst_renderer_destroy(&renderer);
    return 0;
}
