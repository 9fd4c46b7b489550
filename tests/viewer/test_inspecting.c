// The part tree, the grid that parts are spread into, section planes and the outline.
#include "fixtures.h"

#include "viewer/inspect/assign.h"
#include "viewer/inspect/sections.h"
#include "viewer/inspect/spread.h"
#include "viewer/navigation/moves.h"
#include "viewer/overlay/outline.h"

static double random_share(uint32_t *seed) {
    *seed = *seed * 1664525 + 1013904223;
    return (*seed >> 8) / 16777216.0;
}

static double distance(point a, point b) {
    return hypot(a.x - b.x, a.y - b.y);
}

// By trying every way.
static double least_movement(const point *points, int count, const point *places, int place_count,
                             unsigned taken) {
    double least = count ? INFINITY : 0;
    for (int place = 0; count && place < place_count; place++)
        if (!(taken >> place & 1))
            least = fmin(least, distance(*points, places[place]) +
                                    least_movement(points + 1, count - 1, places, place_count,
                                                   taken | 1U << place));
    return least;
}

static void test_places_are_assigned_with_the_least_movement(void **state) {
    (void)state;
    uint32_t seed = 1;
    for (int round = 0; round < 200; round++) {
        int count = 1 + round % 6, place_count = count + round / 6 % 3, chosen[8];
        point points[8], places[8];
        for (int i = 0; i < 8; i++) {
            points[i] = (point){floor(4 * random_share(&seed)), random_share(&seed)};
            places[i] = (point){4 * random_share(&seed), random_share(&seed)};
        }
        assign_places(points, count, places, place_count, chosen);
        double sum = 0;
        for (unsigned i = 0, taken = 0; i < (unsigned)count; taken |= 1U << chosen[i++]) {
            assert_false(taken >> chosen[i] & 1);
            sum += distance(points[i], places[chosen[i]]);
        }
        assert_near(sum, least_movement(points, count, places, place_count, 0), 1e-9);
    }
}

static void test_the_grid_keeps_the_arrangement(void **state) {
    (void)state;
    point points[12], cells[12];
    for (int i = 0; i < 12; i++)
        points[i] = (point){i * 5 % 12 % 4 * 0.01, floor(i * 5 % 12 / 4.0) * 0.01};
    assert_near(arrange_in_grid(points, 12, (rst_rect){0, 0, 400, 300}, cells), 100, 0);
    for (int i = 0; i < 12; i++) {
        assert_near(cells[i].x, 50 + points[i].x * 10000, 1e-6);
        assert_near(cells[i].y, 50 + points[i].y * 10000, 1e-6);
    }
}

static void test_parts_in_one_spot_get_cells_of_their_own(void **state) {
    (void)state;
    point points[MOST_IN_GRID] = {0}, cells[MOST_IN_GRID];
    for (int count = 1; count <= MOST_IN_GRID; count += 19) {
        double side = arrange_in_grid(points, count, (rst_rect){10, 20, 900, 500}, cells);
        for (int i = 0; i < count; i++) {
            assert_true(fabs(cells[i].x - 460) + side / 2 < 450.001);
            assert_true(fabs(cells[i].y - 270) + side / 2 < 250.001);
            for (int j = 0; j < i; j++)
                assert_true(distance(cells[i], cells[j]) > side - 1e-6);
        }
    }
}

// A small box lies behind a large one, one is hidden, one is off to the side and one behind the
// eye.
static void test_a_circle_gathers_what_cannot_be_seen(void **state) {
    (void)state;
    const rst_box boxes[] = {{{-1, -1, -1}, {1, 1, 1}},
                             {{-0.6, -0.1, -3}, {-0.4, 0.1, -2}},
                             {{0.4, -0.1, 2}, {0.6, 0.1, 3}},
                             {{3, 0, 0}, {4, 1, 1}},
                             {{-1, -1, 20}, {1, 1, 22}}};
    rst_scene *scene = scene_of_boxes(boxes, COUNT_OF(boxes));
    assert_true(rst_scene_hide(
        scene, rst_hide_params(.hide = (const char *[]){"@2"}, .hide_count = 1), NULL));
    part_tree tree;
    assert_true(part_tree_create(&tree, scene, NULL));
    rst_camera camera = {.eye = {0, 0, 10}};
    static spread grid;
    assert_true(spread_gather(&grid, &tree, (subject){scene, &camera, .width = 800, .height = 600},
                              (circle){{400, 300}, 100}, (rst_rect){0, 0, 800, 600}, NULL));
    assert_int_equal(grid.count, 3);
    const size_t left_to_right[] = {1, 0, 2};
    for (int i = 0; i < 3; i++) {
        int cell = spread_part_at(&grid, (point){400 + (i - 1) * grid.side, 300});
        assert_in_range(cell, 0, 2);
        assert_ptr_equal(grid.parts[cell].what.node, rst_scene_node(scene, left_to_right[i]));
    }
    spread_destroy(&grid);
    part_tree_destroy(&tree);
    rst_scene_destroy(&scene);
}

static rst_node *add_node(rst_scene *scene, const char *name, rst_node *parent, bool draws,
                          double x) {
    rst_mat4 place = rst_mat4_translation(vec3(x, 0, 0));
    return rst_scene_add_node(scene,
                              rst_node_params(.name = name, .parent = parent, .transform = &place,
                                              .mesh = draws ? rst_scene_mesh(scene, 0) : NULL),
                              NULL);
}

static void test_the_tree_folds_and_names_each_item_alone(void **state) {
    (void)state;
    rst_scene *scene = cube_scene(1);
    rst_node *cart = add_node(scene, "cart", NULL, false, 10);
    add_node(scene, "bone", cart, false, 0);
    add_node(scene, "wheel", cart, true, -2);
    item wheel = {add_node(scene, "wheel", cart, true, 2), WHOLE_NODE}, whole = {cart, WHOLE_NODE};
    part_tree tree;
    assert_true(part_tree_create(&tree, scene, NULL));
    assert_int_equal(tree.row_count, 4);
    assert_int_equal(item_primitives(&tree, whole), 24);
    assert_at(item_box(&tree, whole).min, vec3(7, -1, -1), 1e-5);
    assert_at(item_box(&tree, whole).max, vec3(13, 1, 1), 1e-5);
    assert_string_equal(item_pattern(&tree, whole).text, "cart");
    assert_string_equal(item_pattern(&tree, wheel).text, "@4");

    size_t row;
    assert_true(part_tree_toggle(&tree, whole, NULL));
    assert_int_equal(tree.row_count, 2);
    assert_true(part_tree_reveal(&tree, wheel, &row, NULL));
    assert_int_equal(row, 3);
    assert_int_equal(tree.rows[row].depth, 1);
    part_tree_destroy(&tree);
    rst_scene_destroy(&scene);
}

static void test_a_deep_chain_needs_no_stack(void **state) {
    (void)state;
    enum { DEPTH = 100000 };
    rst_scene *scene = cube_scene(1);
    rst_node *node = NULL;
    for (int i = 1; i <= DEPTH; i++)
        node = add_node(scene, "link", node, i == DEPTH, 0);
    part_tree tree;
    size_t row;
    assert_true(part_tree_create(&tree, scene, NULL));
    assert_true(part_tree_reveal(&tree, (item){node, WHOLE_NODE}, &row, NULL));
    assert_int_equal(row, DEPTH);
    part_tree_destroy(&tree);
    rst_scene_destroy(&scene);
}

static void test_a_framed_box_fills_the_picture(void **state) {
    (void)state;
    const rst_box box = {{10, 0, 5}, {14, 1, 6}};
    for (int parallel = 0; parallel < 2; parallel++) {
        rst_camera camera = {.eye = {3, 4, 5}, .projection = parallel, .height = parallel};
        camera_fit_box(&camera, box, 4.0 / 3);
        double reach = 0;
        for (int corner = 0; corner < 8; corner++) {
            rst_vec3 at = on_screen(&camera, box_corner(box, corner));
            reach = fmax(reach, fmax(fabs(at.x / 400 - 1), fabs(at.y / 300 - 1)));
        }
        assert_near(reach, 0.87, 0.02);
        assert_at(line_of_sight(&camera), vec3_normalize(vec3(-3, -4, -5)), 1e-9);
    }
}

static void test_a_pivot_below_a_flat_scene_comes_up_to_it(void **state) {
    (void)state;
    rst_camera camera = {.eye = {0, 4, 8}, .target = {0, -1, -2}};
    camera_pivot_within(&camera, (rst_box){{-5, -0.1, -5}, {5, 0.1, 5}});
    assert_at(camera.target, vec3(0, 0, 0), 1e-9);
}

static void test_sections_face_the_eye_and_trim_each_other(void **state) {
    (void)state;
    const rst_box cube = {{-1, -1, -1}, {1, 1, 1}};
    const rst_vec3 sight = {-0.5, -0.3, -0.8}, expected[] = {{0, 0, -1}, {-1, 0, 0}, {0, -1, 0}};
    section_list sections = {0};
    for (int i = 0; i < 3; i++) {
        rst_vec3 normal = next_section_normal(&sections, sight);
        assert_at(normal, expected[i], 0);
        sections.planes[sections.count++] = plane_through(vec3(0.5, 0.5, 0.5), normal, 1);
    }
    assert_at(section_face_in(&sections, 0, cube).centre, vec3(-0.25, -0.25, 0.5), 1e-9);

    // Square to its diagonal, a cube's section is a regular hexagon.
    sections = (section_list){{{1, 1, 1, 0}}, 1};
    section_face face = section_face_in(&sections, 0, cube);
    assert_int_equal(face.count, 6);
    for (int i = 0; i < face.count; i++)
        assert_near(vec3_length(face.corners[i]), sqrt(2), 1e-9);
}

static void test_the_outline_follows_the_border(void **state) {
    (void)state;
    enum { SIDE = 20 };
    uint32_t parts[SIDE * SIDE], pixels[SIDE * SIDE] = {0};
    for (int i = 0; i < SIDE * SIDE; i++)
        parts[i] = i % SIDE < 10 ? 1 : 2;
    canvas screen = {pixels, SIDE, SIDE, SIDE};
    part_map map = {parts, SIDE, SIDE};
    rst_rect all = {0, 0, SIDE, SIDE};
    assert_false(draw_outline(&screen, &map, (bool[]){false, false, false}, all, 1, 0xffffffffU));
    assert_true(draw_outline(&screen, &map, (bool[]){false, true, false}, all, 1, 0xffffffffU));
    for (int i = 0; i < SIDE * SIDE; i++)
        assert_int_equal(pixels[i], i % SIDE == 9 ? 0xffffff : 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_places_are_assigned_with_the_least_movement),
        cmocka_unit_test(test_the_grid_keeps_the_arrangement),
        cmocka_unit_test(test_parts_in_one_spot_get_cells_of_their_own),
        cmocka_unit_test(test_a_circle_gathers_what_cannot_be_seen),
        cmocka_unit_test(test_the_tree_folds_and_names_each_item_alone),
        cmocka_unit_test(test_a_deep_chain_needs_no_stack),
        cmocka_unit_test(test_a_framed_box_fills_the_picture),
        cmocka_unit_test(test_a_pivot_below_a_flat_scene_comes_up_to_it),
        cmocka_unit_test(test_sections_face_the_eye_and_trim_each_other),
        cmocka_unit_test(test_the_outline_follows_the_border),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
