// Scenes made of boxes, and ways to drive a navigator through them.
#ifndef TESTS_VIEWER_FIXTURES_H
#define TESTS_VIEWER_FIXTURES_H

#include "base/memory.h"
#include "viewer/navigation/navigation.h"
#include "viewer/navigation/space.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#define assert_near(actual, expected, tolerance)                        \
    do {                                                                \
        double value = (actual), wanted = (expected);                   \
        if (!(fabs(value - wanted) <= (tolerance)))                     \
            fail_msg("%s is %.12g, not %.12g", #actual, value, wanted); \
    } while (0)

#define assert_at(actual, expected, tolerance) \
    assert_near(vec3_length(vec3_sub(actual, expected)), 0, tolerance)

static inline rst_scene *scene_of_boxes(const rst_box *boxes, size_t count) {
    static const uint32_t faces[] = {0, 2, 1, 1, 2, 3, 4, 5, 6, 5, 7, 6, 0, 1, 4, 1, 5, 4,
                                     2, 6, 3, 3, 6, 7, 0, 4, 2, 2, 4, 6, 1, 3, 5, 3, 7, 5};
    rst_scene *scene = rst_scene_create(NULL);
    for (size_t i = 0; i < count; i++) {
        float positions[8][3];
        for (int corner = 0; corner < 8; corner++) {
            rst_vec3 at = box_corner(boxes[i], corner);
            positions[corner][0] = (float)at.x;
            positions[corner][1] = (float)at.y;
            positions[corner][2] = (float)at.z;
        }
        const rst_mesh *mesh = rst_scene_add_mesh(
            scene,
            rst_mesh_params(.vertex_count = 8, .positions = positions[0], .triangle_count = 12,
                            .triangles = faces, .threads = 1),
            NULL);
        assert_non_null(mesh);
        assert_non_null(rst_scene_add_node(scene, rst_node_params(.mesh = mesh), NULL));
    }
    return scene;
}

static inline rst_scene *cube_scene(double half) {
    return scene_of_boxes(&(rst_box){{-half, -half, -half}, {half, half, half}}, 1);
}

static inline int make_cube(void **state) {
    *state = cube_scene(1);
    return 0;
}

static inline int destroy_scene(void **state) {
    rst_scene *scene = *state;
    rst_scene_destroy(&scene);
    return 0;
}

static inline navigator navigator_at(const rst_scene *scene, rst_vec3 eye, rst_vec3 target) {
    return navigator_create(scene, &(rst_camera){.eye = eye, .target = target});
}

static inline void hold(navigator *self, unsigned controls, double seconds, int frames_a_second) {
    for (long frame = 0; frame < lround(seconds * frames_a_second); frame++)
        navigator_advance(self, controls, 1.0 / frames_a_second);
}

// Holds the controls, lets go, and waits until the camera has come to rest.
static inline void press(navigator *self, unsigned controls, double seconds, int frames_a_second) {
    hold(self, controls, seconds, frames_a_second);
    hold(self, 0, 3, frames_a_second);
    assert_false(navigator_is_moving(self));
}

// Where a point appears in a picture of 800 by 600.
static inline rst_vec3 on_screen(const rst_camera *camera, rst_vec3 position) {
    rst_trace trace;
    assert_true(rst_camera_trace(camera, NULL, 800, 600, 0, position, &trace, NULL));
    return vec3(trace.window.x, trace.window.y, 0);
}

#endif
