// The trees over instances and clusters: culling through them, moving nodes, and hiding parts.
#include "scene/layout/layout.h"
#include "shapes.h"

enum { CROWD = 700 };

static rst_mat4 somewhere(uint64_t *seed) {
    rst_mat4 place = scaled_at(random_between(seed, 0.5, 3), random_between(seed, -9, 9),
                               random_between(seed, -9, 9), random_between(seed, -30, 3));
    return rst_mat4_multiply(place, rst_mat4_rotation(vec3(1, 2, 3), random_between(seed, 0, 360)));
}

// Every tenth node is the parent of the next nine.
static canvas open_crowd(const rst_mat4 *transforms) {
    canvas c = canvas_open(150, 100);
    sheet *hills = make_sheet(10, 0.1F);
    const rst_mesh *mesh = rst_scene_add_mesh(c.scene, &hills->params, NULL);
    for (size_t i = 0; i < CROWD; i++) {
        rst_node *parent = i % 10 ? rst_scene_node(c.scene, i / 10 * 10) : NULL;
        rst_scene_add_node(
            c.scene, rst_node_params(.mesh = mesh, .parent = parent, .transform = &transforms[i]),
            NULL);
    }
    free(hills);
    c.camera = (rst_camera){.eye = {1, 2, 0}, .target = {0, 0, -9}};
    c.params.shading = RST_SHADING_NORMALS;
    return c;
}

static void moved_nodes_draw_as_in_a_new_scene_without_culling(void **state) {
    (void)state;
    static rst_mat4 transforms[CROWD];
    uint64_t seed = 1;
    for (int i = 0; i < CROWD; i++)
        transforms[i] = somewhere(&seed);
    canvas c = open_crowd(transforms);
    for (size_t moves = 1; moves <= 400; moves *= 20) {
        rst_scene_bounds(c.scene);
        for (size_t i = 0; i < moves; i++) {
            size_t node = i * 37 % CROWD;
            transforms[node] = i == 1 ? scaled_at(1, 0, 0, -1000) : somewhere(&seed);
            rst_node_set_transform(rst_scene_node(c.scene, node), transforms[node]);
        }
        canvas fresh = open_crowd(transforms);
        rst_box own = rst_scene_bounds(c.scene), wanted = rst_scene_bounds(fresh.scene);
        assert_memory_equal(&own, &wanted, sizeof own);
        fresh.params.no_culling = true;
        canvas_render(&c);
        expect_picture(&c, draw_apart(&fresh));
        assert_true(count_lit(&c) > 5000);
        canvas_close(&fresh);
    }
    canvas_close(&c);
}

static void what_a_wall_hides_is_not_drawn(void **state) {
    (void)state;
    static rst_mat4 transforms[CROWD];
    for (int i = 0; i < CROWD; i++)
        transforms[i] = i % 10 ? scaled_at(1, i % 10 - 5, 0, 0) : scaled_at(1, 0, 0, -20 - i);
    canvas c = open_crowd(transforms);
    add_quad(&c, vec3(-50, -50, -5), vec3(100, 0, 0), vec3(0, 100, 0), NULL);
    canvas_render(&c);
    assert_in_range(rst_renderer_stats(c.renderer)->triangles_drawn, 1, 2);
    canvas_close(&c);
}

// Nodes "left" and "right" each show 16 by 16 pixels, in two parts. "right" is a child of "root".
static canvas open_pair(void) {
    canvas c = canvas_open(40, 20);
    sheet *flat = make_sheet(16, 0);
    flat->params.runs = (rst_run[]){{.first = 2 * 16 * 5, .part = 1}};
    flat->params.run_count = 1;
    flat->params.part_names = (const char *[]){"hem", "cloth"};
    flat->params.part_count = 2;
    const rst_mesh *mesh = rst_scene_add_mesh(c.scene, &flat->params, NULL);
    rst_mat4 left = scaled_at(16, 0, 0, 0), right = scaled_at(16, 20, 0, 0);
    rst_scene_add_node(c.scene, rst_node_params(.name = "left", .mesh = mesh, .transform = &left),
                       NULL);
    rst_node *root = rst_scene_add_node(c.scene, rst_node_params(.name = "root"), NULL);
    rst_scene_add_node(
        c.scene,
        rst_node_params(.name = "right", .parent = root, .mesh = mesh, .transform = &right), NULL);
    free(flat);
    return c;
}

// Each row of cells is a row of pixels.
static void expect_rows(canvas *c, const char *hide, const char *only, int rows) {
    assert_true(rst_scene_hide(c->scene,
                               rst_hide_params(.hide = &hide, .hide_count = hide != NULL,
                                               .only = &only, .only_count = only != NULL),
                               NULL));
    canvas_render(c);
    assert_int_equal(count_lit(c), 16 * rows);
    assert_int_equal(rst_scene_count(c->scene).triangles, 32 * rows);
}

static void names_wildcards_and_numbers_choose_what_is_hidden(void **state) {
    (void)state;
    canvas c = open_pair();
    expect_rows(&c, "hem", NULL, 22);
    expect_rows(&c, NULL, "h?m", 10);
    expect_rows(&c, "root", NULL, 16);
    expect_rows(&c, "#1", "roo*", 5);
    expect_rows(&c, "@2#0", NULL, 27);
    expect_rows(&c, NULL, "@0#1", 11);
    expect_rows(&c, "*", NULL, 0);
    expect_rows(&c, NULL, NULL, 32);
    rst_error error;
    const char *name = "#2";
    assert_false(rst_scene_hide(c.scene, rst_hide_params(.hide = &name, .hide_count = 1), &error));
    assert_string_equal(error.message, "no part or node is named \"#2\"");
    canvas_close(&c);
}

static void bounds_rays_and_reach_pass_over_what_is_hidden(void **state) {
    (void)state;
    canvas c = open_pair();
    rst_vec3 over_hem = {3, 4.5, 1}, into = {0, 0, -1}, origin = {0, 0, 0};
    assert_true(rst_scene_cast_ray(c.scene, over_hem, into, 9, NULL));
    expect_rows(&c, "hem", NULL, 22);
    assert_false(rst_scene_cast_ray(c.scene, over_hem, into, 9, NULL));
    assert_true(rst_scene_cast_ray(c.scene, vec3(3, 5.5, 1), into, 9, NULL));
    assert_true(rst_scene_bounds(c.scene).min.y == 5);
    assert_true(rst_scene_reach(c.scene, origin, vec3(1, -2, 0), NULL) == 36 - 10);
    rst_box corner = {{0, 0, -1}, {7.5, 9.5, 1}};
    assert_true(rst_scene_reach(c.scene, origin, vec3(1, 1, 0), &corner) == 7 + 9);
    assert_true(fabs(rst_node_part_box(rst_scene_node(c.scene, 2), 0).max.y - 5) < 1e-3);
    canvas_close(&c);
}

static void a_tetrahedron_is_closed_until_it_loses_a_face(void **state) {
    (void)state;
    static const float corners[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1};
    static const uint32_t faces[] = {0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3};
    for (size_t count = 3; count <= 4; count++) {
        rst_mesh *mesh =
            rst_mesh_create(rst_mesh_params(.vertex_count = 4, .positions = corners,
                                            .triangle_count = count, .triangles = faces),
                            NULL);
        assert_int_equal(mesh->parts[0].closed, count == 4);
        rst_mesh_destroy(&mesh);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(moved_nodes_draw_as_in_a_new_scene_without_culling),
        cmocka_unit_test(what_a_wall_hides_is_not_drawn),
        cmocka_unit_test(names_wildcards_and_numbers_choose_what_is_hidden),
        cmocka_unit_test(bounds_rays_and_reach_pass_over_what_is_hidden),
        cmocka_unit_test(a_tetrahedron_is_closed_until_it_loses_a_face),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
