// What the scene tests share: an empty scene for each test, a square, and comparing points.
#ifndef TESTS_SCENE_FIXTURE_H
#define TESTS_SCENE_FIXTURE_H

#include "base/vector.h"

#include <rastrum/scene.h>

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

static inline int create_scene(void **state) {
    *state = rst_scene_create(NULL);
    return *state ? 0 : -1;
}

static inline int destroy_scene(void **state) {
    rst_scene_destroy(&(rst_scene *){*state});
    return 0;
}

// A test whose state is an empty scene.
#define scene_test(function) cmocka_unit_test_setup_teardown(function, create_scene, destroy_scene)

#define assert_near(actual, x, y, z) \
    assert_true(vec3_length(vec3_sub(actual, vec3(x, y, z))) < 1e-6)

// Two units wide around the origin, facing +Z.
static inline const rst_mesh *add_square(rst_scene *scene) {
    static const float positions[] = {-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0};
    static const uint32_t triangles[] = {0, 1, 2, 0, 2, 3};
    return rst_scene_add_mesh(scene,
                              rst_mesh_params(.name = "square", .vertex_count = 4,
                                              .positions = positions, .triangle_count = 2,
                                              .triangles = triangles),
                              NULL);
}

static inline rst_node *add_node(rst_scene *scene, rst_node *parent, const rst_mesh *mesh,
                                 rst_mat4 transform) {
    return rst_scene_add_node(
        scene, rst_node_params(.parent = parent, .mesh = mesh, .transform = &transform), NULL);
}

static inline rst_mat4 shift(double x, double y, double z) {
    return rst_mat4_translation(vec3(x, y, z));
}

// Where a point of the node is in the world.
static inline rst_vec3 in_world(const rst_node *node, double x, double y, double z) {
    rst_mat4 to_world = rst_node_world_transform(node);
    return mat4_point(&to_world, vec3(x, y, z));
}

#endif
