// Nodes, keyframes and the layout that they give.
#include "fixture.h"
#include "scene/assembly.h"
#include "scene/layout/layout.h"

#include <rastrum/load.h>

#include <pthread.h>

static void children_follow_their_parents(void **state) {
    rst_node *arm = add_node(*state, NULL, NULL, rst_mat4_rotation(vec3(0, 1, 0), 90));
    rst_node *hand = add_node(*state, arm, add_square(*state), shift(5, 0, 0));
    assert_near(rst_scene_bounds(*state).min, 0, -1, -6);
    assert_near(rst_scene_bounds(*state).max, 0, 1, -4);

    rst_node_set_transform(arm, shift(0, 7, 0));
    assert_near(in_world(hand, 0, 0, 0), 5, 7, 0);

    rst_node *newer = add_node(*state, NULL, NULL, rst_mat4_scaling(vec3(2, 2, 2)));
    assert_true(rst_node_set_parent(arm, newer, NULL));
    assert_near(in_world(hand, 0, 0, 0), 10, 14, 0);
    assert_ptr_equal(rst_node_describe(arm)->parent, newer);
}

static void a_cycle_is_refused_by_name(void **state) {
    rst_node *top = rst_scene_add_node(*state, rst_node_params(.name = "top"), NULL);
    rst_node *middle = add_node(*state, top, NULL, shift(0, 0, 0));
    rst_node *low =
        rst_scene_add_node(*state, rst_node_params(.name = "low", .parent = middle), NULL);
    rst_error error;
    assert_false(rst_node_set_parent(low, low, &error));
    assert_false(rst_node_set_parent(top, low, &error));
    assert_string_equal(
        error.message, "a cycle among nodes: \"top\" cannot have its descendant \"low\" as parent");
    assert_null(rst_node_describe(top)->parent);

    assert_true(rst_node_set_parent(middle, NULL, NULL));
    assert_true(rst_node_set_parent(top, low, NULL));
    assert_ptr_equal(rst_scene_find_node(*state, "low"), low);
    assert_null(rst_scene_find_node(*state, "lower"));
}

// Each node's parent is added after it, so the first node is placed through all the others.
static void a_deep_chain_needs_no_stack(void **state) {
    enum { DEPTH = 200000 };
    rst_node *bottom = add_node(*state, NULL, NULL, shift(1, 0, 0)), *top = bottom;
    for (int i = 1; i < DEPTH; i++) {
        rst_node *next = add_node(*state, NULL, NULL, shift(1, 0, 0));
        assert_true(rst_node_set_parent(top, next, NULL));
        top = next;
    }
    assert_near(in_world(bottom, 0, 0, 0), DEPTH, 0, 0);
    assert_false(rst_node_set_parent(top, bottom, NULL));
}

static void things_of_another_scene_are_refused(void **state) {
    rst_scene *other = rst_scene_create(NULL);
    const rst_mesh *mesh = add_square(other);
    const rst_material *material = rst_scene_add_material(other, NULL, NULL);
    rst_node *node = rst_scene_add_node(other, NULL, NULL);
    add_square(*state);
    rst_scene_add_material(*state, NULL, NULL);
    assert_null(rst_scene_add_node(*state, rst_node_params(.mesh = mesh), NULL));
    assert_null(rst_scene_add_node(*state, rst_node_params(.material = material), NULL));
    assert_null(rst_scene_add_node(*state, rst_node_params(.parent = node), NULL));
    assert_false(rst_node_set_parent(rst_scene_add_node(*state, NULL, NULL), node, NULL));
    rst_scene_destroy(&other);
}

static void materials_get_defaults_and_refuse_nan(void **state) {
    const rst_material *material = rst_scene_add_material(*state, NULL, NULL);
    assert_true(rst_material_describe(material)->normal_map.strength == 1);
    assert_true(rst_material_describe(material)->diffuse_map.scale[1] == 1);
    assert_null(rst_scene_add_material(*state, rst_material_params(.diffuse.g = NAN), NULL));
    assert_ptr_equal(rst_scene_material(*state, 0), material);
    assert_null(rst_scene_material(*state, 1));
}

static void keys_are_interpolated_held_and_looped(void **state) {
    const rst_keyframe keys[] = {
        {.seconds = 1},
        {.seconds = 3, .position = {4, 0, 0}, .rotation = {0, 0, 360}},
        {.seconds = 5, .position = {4, 0, 0}, .rotation = {0, 0, 360}, .scale = {3, 3, 3}},
    };
    const double expected[][3] = {{0, 1, 0}, {1.5, 1, 1}, {2, 1, 0}, {4, 6, 0}, {9, 7, 0}};
    rst_node *node = add_node(*state, NULL, NULL, shift(0, 0, 10));
    assert_true(rst_node_animate(node, rst_animation_params(.keys = keys, .key_count = 3), NULL));
    assert_true(rst_scene_duration(*state) == 5);
    for (int i = 0; i < 5; i++) {
        rst_scene_set_time(*state, expected[i][0]);
        assert_near(in_world(node, 1, 0, 0), expected[i][1], expected[i][2], 10);
    }

    rst_node_animate(node, rst_animation_params(.keys = keys, .key_count = 3, .loop = true), NULL);
    for (int lap = -2; lap <= 2; lap++) {
        rst_scene_set_time(*state, 1.5 + 4 * lap);
        assert_near(in_world(node, 1, 0, 0), 1, 1, 10);
    }

    const rst_keyframe backward[] = {{.seconds = 2}, {.seconds = 2}};
    assert_false(
        rst_node_animate(node, rst_animation_params(.keys = backward, .key_count = 2), NULL));
    assert_true(rst_node_animate(node, NULL, NULL));
    assert_near(in_world(node, 1, 0, 0), 1, 0, 10);
}

static void nodes_carry_lights_and_cameras(void **state) {
    rst_node *rig =
        add_node(*state, NULL, NULL,
                 rst_mat4_multiply(shift(0, 3, 0), rst_mat4_rotation(vec3(0, 1, 0), 90)));
    rst_light spot = {.kind = RST_LIGHT_SPOT, .position = {0, 0, 1}, .direction = {0, 0, -1}};
    rst_camera camera = {.target = {0, 0, -2}};
    rst_node *node = rst_scene_add_node(
        *state, rst_node_params(.parent = rig, .light = &spot, .camera = &camera), NULL);

    const scene_layout *layout = rst_scene_layout(*state);
    assert_int_equal(layout->light_count, 1);
    assert_near(layout->lights[0].position, 1, 3, 0);
    assert_near(layout->lights[0].direction, -1, 0, 0);
    assert_false(rst_node_world_camera(rig, &camera));
    assert_true(rst_node_world_camera(node, &camera));
    assert_near(camera.eye, 0, 3, 0);
    assert_near(camera.target, -2, 3, 0);
}

// Shadow maps are kept while the stamp stays the same.
static void the_stamp_changes_with_the_picture_alone(void **state) {
    rst_node *shown = add_node(*state, NULL, add_square(*state), shift(0, 0, 0));
    rst_node *empty = add_node(*state, NULL, NULL, shift(0, 0, 0));
    uint64_t stamp = rst_scene_layout(*state)->stamp;
    rst_scene_set_time(*state, 3);
    rst_node_set_transform(empty, shift(1, 2, 3));
    rst_node_set_transform(shown, shift(0, 0, 0));
    assert_int_equal(rst_scene_layout(*state)->stamp, stamp);
    rst_node_set_parent(shown, empty, NULL);
    assert_int_not_equal(rst_scene_layout(*state)->stamp, stamp);
}

static void a_node_that_is_not_finite_is_left_out(void **state) {
    const rst_mesh *square = add_square(*state);
    add_node(*state, add_node(*state, NULL, square, shift(NAN, 0, 0)), square, shift(0, 0, 0));
    assert_int_equal(rst_scene_layout(*state)->instance_count, 0);
    assert_true(box_is_empty(rst_scene_bounds(*state)));
}

static void rolling_back_leaves_what_came_before(void **state) {
    rst_node *kept = add_node(*state, NULL, add_square(*state), shift(0, 0, 0));
    rst_scene_add_warning(*state, "old", NULL);
    scene_mark mark = rst_scene_mark(*state);

    rst_node *child = add_node(*state, NULL, add_square(*state), shift(9, 0, 0));
    rst_node_set_parent(child, add_node(*state, kept, NULL, shift(0, 0, 0)), NULL);
    rst_scene_add_warning(*state, "old", NULL);
    rst_scene_add_warning(*state, "new", NULL);
    assert_string_equal(rst_scene_warning(*state, 1), "new");
    assert_near(rst_scene_bounds(*state).max, 10, 1, 0);

    rst_scene_roll_back(*state, mark);
    assert_near(rst_scene_bounds(*state).max, 1, 1, 0);
    assert_null(rst_scene_node(*state, 1));
    assert_null(rst_scene_mesh(*state, 1));
    assert_null(rst_scene_warning(*state, 1));
}

typedef struct reader {
    pthread_t thread;
    const rst_scene *scene;
    rst_box bounds;
} reader;

static void *read_bounds(void *argument) {
    reader *self = argument;
    self->bounds = rst_scene_bounds(self->scene);
    return NULL;
}

static void threads_may_read_a_changed_scene_at_once(void **state) {
    const rst_mesh *square = add_square(*state);
    for (int i = 0; i < 10000; i++)
        add_node(*state, NULL, square, shift(i, 0, 0));
    reader readers[4];
    for (int i = 0; i < 4; i++) {
        readers[i].scene = *state;
        assert_int_equal(pthread_create(&readers[i].thread, NULL, read_bounds, &readers[i]), 0);
    }
    for (int i = 0; i < 4; i++) {
        pthread_join(readers[i].thread, NULL);
        assert_near(readers[i].bounds.max, 10000, 1, 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scene_test(children_follow_their_parents),
        scene_test(a_cycle_is_refused_by_name),
        scene_test(a_deep_chain_needs_no_stack),
        scene_test(things_of_another_scene_are_refused),
        scene_test(materials_get_defaults_and_refuse_nan),
        scene_test(keys_are_interpolated_held_and_looped),
        scene_test(nodes_carry_lights_and_cameras),
        scene_test(the_stamp_changes_with_the_picture_alone),
        scene_test(a_node_that_is_not_finite_is_left_out),
        scene_test(rolling_back_leaves_what_came_before),
        scene_test(threads_may_read_a_changed_scene_at_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
