// Ray casting, against surfaces whose hits can be worked out by hand.
#include "fixture.h"

enum { CELLS = 40, POINTS = CELLS + 1 };

static const rst_vec3 DOWN = {0, -1, 0};

static float hill_height(int x, int z) {
    return (float)((x * x * 7 + z * 13 + x * z) % 11) / 8;
}

// Rough ground of many clusters, with a vertex at each whole x and z.
static const rst_mesh *add_hills(rst_scene *scene, rst_vec3 origin) {
    static float positions[POINTS][POINTS][3];
    static uint32_t triangles[CELLS][CELLS][6];
    for (int z = 0; z < POINTS; z++)
        for (int x = 0; x < POINTS; x++) {
            uint32_t here = (uint32_t)(z * POINTS + x), next = here + POINTS;
            memcpy(positions[z][x], (float[]){(float)x, hill_height(x, z), (float)z},
                   sizeof **positions);
            if (x < CELLS && z < CELLS)
                memcpy(triangles[z][x],
                       (uint32_t[]){here, next, here + 1, here + 1, next, next + 1},
                       sizeof **triangles);
        }
    return rst_scene_add_mesh(scene,
                              rst_mesh_params(.vertex_count = POINTS * POINTS,
                                              .positions = (const float *)positions,
                                              .origin = origin, .triangle_count = 2 * CELLS * CELLS,
                                              .triangles = (const uint32_t *)triangles),
                              NULL);
}

static void no_ray_slips_through_a_vertex_or_an_edge(void **state) {
    const rst_vec3 survey = {500000, 100, 4000000};
    add_node(*state, NULL, add_hills(*state, survey), shift(0, 0, 0));
    for (int z = 0; z < POINTS; z++)
        for (int half_x = 0; half_x <= 2 * CELLS; half_x++) {
            double height = (hill_height(half_x / 2, z) + hill_height((half_x + 1) / 2, z)) / 2;
            rst_vec3 above = vec3_add(survey, vec3(half_x / 2.0, 5, z));
            rst_hit hit;
            assert_true(rst_scene_cast_ray(*state, above, DOWN, INFINITY, &hit));
            assert_near(hit.position, above.x, survey.y + height, above.z);
        }
}

static void each_triangle_is_found_through_a_skewed_instance(void **state) {
    rst_mat4 transform =
        rst_mat4_multiply(rst_mat4_rotation(vec3(1, 2, 3), 50), rst_mat4_scaling(vec3(-2, 0.5, 3)));
    const rst_node *node = add_node(*state, NULL, add_hills(*state, vec3(0, 0, 0)), transform);
    for (int z = 0; z < CELLS; z++)
        for (int x = 0; x < CELLS; x++) {
            double height =
                (2 * hill_height(x, z) + hill_height(x + 1, z) + hill_height(x, z + 1)) / 4;
            rst_vec3 point = in_world(node, x + 0.25, height, z + 0.25);
            rst_vec3 start = in_world(node, x + 0.3, 9, z + 0.2);
            rst_hit hit;
            assert_true(rst_scene_cast_ray(*state, start, vec3_sub(point, start), 99, &hit));
            assert_int_equal(hit.index, 2 * (z * CELLS + x));
            assert_near(hit.position, point.x, point.y, point.z);
        }
}

static void the_nearest_within_reach_is_described(void **state) {
    add_square(*state);
    const rst_mesh *square = add_square(*state);
    const rst_material *red =
        rst_scene_add_material(*state, rst_material_params(.name = "red"), NULL);
    add_node(*state, NULL, square, shift(0, 0, -5));
    rst_node *front =
        rst_scene_add_node(*state, rst_node_params(.mesh = square, .material = red), NULL);

    rst_hit hit;
    assert_true(rst_scene_cast_ray(*state, vec3(-0.5, 0.5, 4), vec3(0, 0, -9), 100, &hit));
    assert_ptr_equal(hit.node, front);
    assert_string_equal(hit.part_name, "square");
    assert_string_equal(hit.material_name, "red");
    assert_int_equal(hit.part, 1);
    assert_int_equal(hit.index, 1);
    assert_true(hit.distance == 4);
    assert_near(hit.normal, 0, 0, 1);

    assert_true(rst_scene_cast_ray(*state, vec3(0, 0, -1), vec3(0, 0, 1), 100, &hit));
    assert_near(hit.normal, 0, 0, -1);
    assert_false(rst_scene_cast_ray(*state, vec3(0, 0, 4), vec3(0, 0, -1), 3.9, &hit));
    assert_null(hit.node);
    assert_false(rst_scene_cast_ray(*state, vec3(0, 0, 4), vec3(0, 0, 1), 100, NULL));
}

// As equal depths do in a picture.
static void a_tie_goes_to_the_last_triangle_of_the_last_node(void **state) {
    const rst_mesh *square = add_square(*state);
    const rst_node *last = NULL;
    for (int i = 0; i < 20; i++)
        last = add_node(*state, NULL, square, shift(0, 0, 0));
    rst_hit hit;
    assert_true(rst_scene_cast_ray(*state, vec3(0, 0, 1), vec3(0, 0, -1), 9, &hit));
    assert_ptr_equal(hit.node, last);
    assert_int_equal(hit.index, 1);
}

static void a_mirror_keeps_the_front_in_front(void **state) {
    add_node(*state, NULL, add_square(*state), rst_mat4_scaling(vec3(-1, 1, 1)));
    for (int side = -1; side <= 1; side += 2) {
        rst_hit hit;
        assert_true(rst_scene_cast_ray(*state, vec3(0.5, 0, side), vec3(0, 0, -side), 9, &hit));
        assert_int_equal(hit.back_face, side < 0);
    }
}

static void a_flattened_instance_is_hit(void **state) {
    add_node(*state, NULL, add_hills(*state, vec3(0, 0, 0)), rst_mat4_scaling(vec3(1, 0, 1)));
    rst_hit hit;
    assert_true(rst_scene_cast_ray(*state, vec3(3.3, 2, 7.1), DOWN, 9, &hit));
    assert_near(hit.position, 3.3, 0, 7.1);
}

static void senseless_rays_hit_nothing(void **state) {
    add_node(*state, NULL, add_hills(*state, vec3(0, 0, 0)), shift(0, 0, 0));
    assert_false(rst_scene_cast_ray(*state, vec3(1, 5, 1), vec3(0, 0, 0), 9, NULL));
    assert_false(rst_scene_cast_ray(*state, vec3(1, NAN, 1), DOWN, 9, NULL));
    assert_false(rst_scene_cast_ray(*state, vec3(1, 5, 1), DOWN, NAN, NULL));
    assert_false(rst_scene_cast_ray(NULL, vec3(1, 5, 1), DOWN, 9, NULL));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scene_test(no_ray_slips_through_a_vertex_or_an_edge),
        scene_test(each_triangle_is_found_through_a_skewed_instance),
        scene_test(the_nearest_within_reach_is_described),
        scene_test(a_tie_goes_to_the_last_triangle_of_the_last_node),
        scene_test(a_mirror_keeps_the_front_in_front),
        scene_test(a_flattened_instance_is_hit),
        scene_test(senseless_rays_hit_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
