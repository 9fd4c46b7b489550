// Each projection, held against what geometry says it must do to lengths, lines and ratios.
#include "support.h"

enum { WIDTH = 640, HEIGHT = 400 };

static const rst_box cube = {{-1, -1, -1}, {1, 1, 1}};
static const rst_vec3 unit_axes[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

static rst_vec3 pixel_of(const rst_camera *camera, rst_vec3 point) {
    rst_vec3 window = trace_of(camera, NULL, WIDTH, HEIGHT, point).window;
    return vec3(window.x, window.y, 0);
}

// The picture of a step from `start`, with y upward.
static rst_vec3 picture_of_step(const rst_camera *camera, rst_vec3 start, rst_vec3 step) {
    rst_vec3 moved = vec3_sub(pixel_of(camera, vec3_add(start, step)), pixel_of(camera, start));
    return vec3(moved.x, -moved.y, 0);
}

// How long a unit along an axis looks, against a unit in the picture plane.
static double foreshortening(const rst_camera *camera, int axis) {
    return vec3_length(picture_of_step(camera, vec3(0, 0, 0), unit_axes[axis])) * camera->height /
           HEIGHT;
}

static rst_camera named(rst_view view, rst_vec3 up, rst_vec3 corner) {
    rst_scene *scene = box_scene(cube);
    rst_camera camera = {.up = up};
    rst_camera_frame(
        &camera, scene,
        rst_framing_params(.view = view, .corner = corner, .width = WIDTH, .height = HEIGHT));
    rst_scene_destroy(&scene);
    return camera;
}

static rst_camera named_y_up(rst_view view) {
    return named(view, vec3(0, 1, 0), vec3(0, 0, 0));
}

static void matrices_are_opengls(void **state) {
    (void)state;
    rst_camera camera = {.eye = {0, 0, 5}, .fov = 90, .near_plane = 1, .far_plane = 3};
    assert_same_matrix(matrices_of(&camera, NULL, 200, 100).projection,
                       (rst_mat4){{{0.5, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, -2, -3}, {0, 0, -1, 0}}});
    camera.far_plane = INFINITY;
    assert_same_matrix(matrices_of(&camera, NULL, 200, 100).projection,
                       (rst_mat4){{{0.5, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, -1, -2}, {0, 0, -1, 0}}});
    camera =
        (rst_camera){.eye = {0, 0, 5}, .window = {-1, 7, -3, 1}, .near_plane = 2, .far_plane = 6};
    assert_same_matrix(
        matrices_of(&camera, NULL, 9, 9).projection,
        (rst_mat4){{{0.5, 0, 0.75, 0}, {0, 1, -0.5, 0}, {0, 0, -2, -6}, {0, 0, -1, 0}}});
    camera.projection = RST_PROJECTION_ORTHOGRAPHIC;
    assert_same_matrix(
        matrices_of(&camera, NULL, 9, 9).projection,
        (rst_mat4){{{0.25, 0, 0, -0.75}, {0, 0.5, 0, 0.5}, {0, 0, -0.5, -2}, {0, 0, 0, 1}}});
}

static void isometric_is_even_from_all_eight_corners(void **state) {
    (void)state;
    for (int corner = 0; corner < 8; corner++) {
        rst_vec3 signs = box_corner(cube, corner);
        rst_camera camera = named(RST_VIEW_ISOMETRIC, vec3(0, 0, 1), signs);
        assert_same_point(vec3_normalize(vec3_sub(camera.eye, camera.target)),
                          vec3_normalize(signs));
        for (int axis = 0; axis < 3; axis++)
            assert_close(foreshortening(&camera, axis), sqrt(2.0 / 3));
        assert_close(picture_of_step(&camera, vec3(0, 0, 0), unit_axes[2]).x, 0);
    }
}

static void dimetric_and_trimetric_have_their_ratios(void **state) {
    (void)state;
    rst_camera dimetric = named_y_up(RST_VIEW_DIMETRIC), trimetric = named_y_up(RST_VIEW_TRIMETRIC);
    assert_close(foreshortening(&dimetric, 0) / foreshortening(&dimetric, 1), 1);
    assert_close(foreshortening(&dimetric, 2) / foreshortening(&dimetric, 1), 0.5);
    assert_close(foreshortening(&trimetric, 0) / foreshortening(&trimetric, 1), 0.9);
    assert_close(foreshortening(&trimetric, 2) / foreshortening(&trimetric, 1), 2.0 / 3);
}

static void assert_oblique(const rst_camera *camera, double angle, double scale) {
    assert_close(foreshortening(camera, 0), 1);
    assert_close(foreshortening(camera, 1), 1);
    assert_close(foreshortening(camera, 2), scale);
    rst_vec3 receding = picture_of_step(camera, vec3(0, 0, 0), vec3(0, 0, -1));
    assert_close(atan2(receding.y, receding.x), angle * RADIANS);
}

static void oblique_keeps_the_front_true(void **state) {
    (void)state;
    rst_camera cavalier = named_y_up(RST_VIEW_CAVALIER), cabinet = named_y_up(RST_VIEW_CABINET);
    assert_oblique(&cavalier, 45, 1);
    assert_oblique(&cabinet, 45, 0.5);
    cabinet.oblique_angle = 150;
    cabinet.oblique_scale = 0.7;
    assert_oblique(&cabinet, 150, 0.7);
    assert_same_point(pixel_of(&cabinet, cabinet.target), vec3(WIDTH / 2.0, HEIGHT / 2.0, 0));
}

static void principal_views_honour_up(void **state) {
    (void)state;
    static const struct {
        rst_view view;
        rst_vec3 world_up, right, up;
    } cases[] = {
        {RST_VIEW_FRONT, {0, 1, 0}, {1, 0, 0}, {0, 1, 0}},
        {RST_VIEW_BACK, {0, 1, 0}, {-1, 0, 0}, {0, 1, 0}},
        {RST_VIEW_LEFT, {0, 1, 0}, {0, 0, 1}, {0, 1, 0}},
        {RST_VIEW_RIGHT, {0, 1, 0}, {0, 0, -1}, {0, 1, 0}},
        {RST_VIEW_TOP, {0, 1, 0}, {1, 0, 0}, {0, 0, -1}},
        {RST_VIEW_BOTTOM, {0, 1, 0}, {1, 0, 0}, {0, 0, 1}},
        {RST_VIEW_FRONT, {0, 0, 1}, {1, 0, 0}, {0, 0, 1}},
        {RST_VIEW_RIGHT, {0, 0, 1}, {0, 1, 0}, {0, 0, 1}},
        {RST_VIEW_TOP, {0, 0, 1}, {1, 0, 0}, {0, 1, 0}},
        {RST_VIEW_FRONT, {2, 0, 0}, {0, -1, 0}, {1, 0, 0}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rst_camera camera = named(cases[i].view, cases[i].world_up, vec3(0, 0, 0));
        double scale = HEIGHT / camera.height;
        assert_same_point(picture_of_step(&camera, cube.min, cases[i].right), vec3(scale, 0, 0));
        assert_same_point(picture_of_step(&camera, cube.min, cases[i].up), vec3(0, scale, 0));
    }
}

// An axis has a vanishing point when the cube's four edges along it are not drawn parallel.
static bool converges(const rst_camera *camera, int axis) {
    rst_vec3 first = vec3_normalize(picture_of_step(camera, cube.min, unit_axes[axis]));
    for (int corner = 1; corner < 8; corner++) {
        rst_vec3 edge =
            picture_of_step(camera, box_corner(cube, corner), vec3_scale(unit_axes[axis], 0.1));
        if (fabs(vec3_cross(first, edge).z) > 1e-8)
            return true;
    }
    return false;
}

static int vanishing_points(const rst_camera *camera) {
    return converges(camera, 0) + converges(camera, 1) + converges(camera, 2);
}

static void exactly_so_many_axes_converge(void **state) {
    (void)state;
    for (int up = 0; up < 3; up++) {
        for (rst_view view = RST_VIEW_FRONT; view <= RST_VIEW_THREE_POINT; view++) {
            rst_camera camera = named(view, unit_axes[up], vec3(0, 0, 0));
            int expected = view < RST_VIEW_ONE_POINT ? 0 : (int)view - RST_VIEW_ONE_POINT + 1;
            assert_int_equal(vanishing_points(&camera), expected);
        }
    }
}

static void a_shifted_lens_keeps_verticals_vertical(void **state) {
    (void)state;
    rst_camera camera = {
        .eye = {5, -3, 7}, .target = {0, 1, 0}, .picture_plane = RST_PLANE_UPRIGHT};
    for (int corner = 0; corner < 8; corner++)
        assert_close(picture_of_step(&camera, box_corner(cube, corner), vec3(0, 1, 0)).x, 0);
    assert_same_point(pixel_of(&camera, camera.target), vec3(WIDTH / 2.0, HEIGHT / 2.0, 0));
    camera.picture_plane = RST_PLANE_AXIAL;
    assert_int_equal(vanishing_points(&camera), 1);
    assert_same_point(pixel_of(&camera, camera.target), vec3(WIDTH / 2.0, HEIGHT / 2.0, 0));
}

static double cross_ratio(const rst_vec3 p[4]) {
    return distance(p[0], p[2]) * distance(p[1], p[3]) /
           (distance(p[1], p[2]) * distance(p[0], p[3]));
}

static void planar_cameras_keep_the_cross_ratio(void **state) {
    (void)state;
    static const double steps[] = {0, 0.3, 0.45, 1};
    rst_camera camera;
    for (size_t i = 0; sample_camera(i, &camera); i++) {
        if (camera.bends[0].distance != 0)
            continue;
        rst_vec3 points[4], pixels[4];
        for (int k = 0; k < 4; k++) {
            points[k] = vec3_add(vec3(-1, 0.8, -1), vec3_scale(vec3(1.9, -1.5, 1.2), steps[k]));
            pixels[k] = pixel_of(&camera, points[k]);
        }
        bool kept = fabs(cross_ratio(pixels) - cross_ratio(points)) < 1e-9;
        assert_int_equal(kept, camera.projection <= RST_PROJECTION_ORTHOGRAPHIC);
    }
}

static void intrinsics_follow_the_pinhole_equations(void **state) {
    (void)state;
    rst_camera camera = {.target = {0, 0, 1}, .up = {0, -1, 0}}; // OpenCV's own axes
    rst_camera_set_intrinsics(&camera, (rst_intrinsics){500, 520, 300.25, 180, WIDTH, HEIGHT});
    rst_vec3 p = {0.7, -0.4, 3};
    assert_same_point(pixel_of(&camera, p),
                      vec3(500 * p.x / p.z + 300.25 + 0.5, 520 * p.y / p.z + 180 + 0.5, 0));
    assert_close(rst_fov_from_focal_length(12, 24), 90);
}

static void fit_decides_where_the_windows_corner_lands(void **state) {
    (void)state;
    static const rst_vec3 corners[] = {[RST_FIT_STRETCH] = {640, 0, 0},
                                       [RST_FIT_WHOLE] = {520, 0, 0},
                                       [RST_FIT_FILL] = {640, -120, 0},
                                       [RST_FIT_LETTERBOX] = {520, 0, 0}};
    rst_camera camera = {
        .eye = {0, 0, 1}, .projection = RST_PROJECTION_ORTHOGRAPHIC, .window = {2, 4, 5, 7}};
    for (camera.fit = RST_FIT_STRETCH; camera.fit <= RST_FIT_LETTERBOX; camera.fit++) {
        assert_same_point(pixel_of(&camera, vec3(4, 7, 0)), corners[camera.fit]);
        unsigned beside = trace_of(&camera, NULL, WIDTH, HEIGHT, vec3(4.1, 6, 0)).clipped_by;
        assert_int_equal(beside, camera.fit == RST_FIT_WHOLE ? 0 : RST_CLIP_RIGHT);
    }
}

static void stereo_has_no_parallax_at_the_convergence_distance(void **state) {
    (void)state;
    rst_camera left = {.eye = {0, 0, 10},
                       .fov = 90,
                       .convergence = 4,
                       .eye_separation = 0.2,
                       .stereo = RST_STEREO_LEFT};
    rst_camera right = left;
    right.stereo = RST_STEREO_RIGHT;
    for (int depth = 1; depth < 10; depth++) {
        rst_vec3 point = {0.6, -0.3, 10 - depth};
        rst_vec3 parallax = vec3_sub(pixel_of(&right, point), pixel_of(&left, point));
        assert_same_point(parallax, vec3(HEIGHT / 2.0 * 0.2 * (1.0 / 4 - 1.0 / depth), 0, 0));
    }
}

static void fisheye_and_panorama_are_linear_in_angle(void **state) {
    (void)state;
    rst_camera fisheye = {.target = {0, 0, -1}, .projection = RST_PROJECTION_FISHEYE, .fov = 200};
    rst_camera panorama = {.target = {0, 0, -1}, .projection = RST_PROJECTION_PANORAMA};
    for (int angle = 5; angle < 180; angle += 10) {
        double s = sin(angle * RADIANS), c = cos(angle * RADIANS);
        assert_same_point(pixel_of(&fisheye, vec3(0.6 * s, 0.8 * s, -c)),
                          vec3(320 + 0.6 * 2 * angle, 200 - 0.8 * 2 * angle, 0));
        unsigned clipped = trace_of(&fisheye, NULL, WIDTH, HEIGHT, vec3(s, 0, -c)).clipped_by;
        assert_int_equal(clipped & RST_CLIP_RIM, angle > 100 ? RST_CLIP_RIM : 0);
        assert_same_point(pixel_of(&panorama, vec3(s, 1, -c)),
                          vec3(320 + angle * WIDTH / 360.0, 100, 0));
    }
}

static void a_pixels_ray_goes_through_the_point_seen_there(void **state) {
    (void)state;
    rst_scene *scene = box_scene(cube);
    rst_camera camera;
    for (size_t i = 0; sample_camera(i, &camera); i++) {
        if (camera.bends[0].distance != 0)
            continue;
        rst_vec3 point = {0.4, -0.7, 0.2};
        rst_vec3 at = trace_of(&camera, scene, WIDTH, HEIGHT, point).window;
        rst_ray ray;
        assert_true(rst_camera_get_ray(&camera, scene, WIDTH, HEIGHT, at.x, at.y, &ray, NULL));
        assert_same_point(ray.direction, vec3_normalize(vec3_sub(point, ray.origin)));
    }
    rst_scene_destroy(&scene);
}

static void trace_names_the_plane_that_clips(void **state) {
    (void)state;
    rst_camera camera = {
        .target = {0, 0, -1}, .fov = 90, .aspect = 1, .near_plane = 1, .far_plane = 9};
    static const rst_vec3 beyond[] = {{-3, 0, -2}, {3, 0, -2},   {0, -3, -2},
                                      {0, 3, -2},  {0, 0, -0.5}, {0, 0, -10}};
    for (int plane = 0; plane < 6; plane++)
        assert_int_equal(trace_of(&camera, NULL, 8, 8, beyond[plane]).clipped_by, 1 << plane);
    assert_close(trace_of(&camera, NULL, 8, 8, vec3(0, 0, -1)).window.z, 0);
    assert_close(trace_of(&camera, NULL, 8, 8, vec3(0, 0, -3)).window.z, 0.75);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(matrices_are_opengls),
        cmocka_unit_test(isometric_is_even_from_all_eight_corners),
        cmocka_unit_test(dimetric_and_trimetric_have_their_ratios),
        cmocka_unit_test(oblique_keeps_the_front_true),
        cmocka_unit_test(principal_views_honour_up),
        cmocka_unit_test(exactly_so_many_axes_converge),
        cmocka_unit_test(a_shifted_lens_keeps_verticals_vertical),
        cmocka_unit_test(planar_cameras_keep_the_cross_ratio),
        cmocka_unit_test(intrinsics_follow_the_pinhole_equations),
        cmocka_unit_test(fit_decides_where_the_windows_corner_lands),
        cmocka_unit_test(stereo_has_no_parallax_at_the_convergence_distance),
        cmocka_unit_test(fisheye_and_panorama_are_linear_in_angle),
        cmocka_unit_test(a_pixels_ray_goes_through_the_point_seen_there),
        cmocka_unit_test(trace_names_the_plane_that_clips),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
