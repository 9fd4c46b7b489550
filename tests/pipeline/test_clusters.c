// Meshes keep every triangle through being cut into clusters, and refuse broken arrays.
#include "canvas.h"

// More than one job's worth, with a vast triangle that crowds all others into one cell of the sort.
static void every_triangle_comes_back_in_its_place(void **state) {
    (void)state;
    enum { VERTICES = 9000, TRIANGLES = 25000 };
    static float positions[VERTICES][3];
    static uint32_t triangles[TRIANGLES][3];
    static rst_triangle found[TRIANGLES];
    uint64_t seed = 5;
    for (int i = 0; i < 3 * VERTICES; i++)
        positions[i / 3][i % 3] = i < 3 ? 1e7F : (float)random_between(&seed, -1, 1);
    for (int i = 0; i < 3 * TRIANGLES; i++)
        triangles[i / 3][i % 3] = (uint32_t)(i / 9 + (int)random_between(&seed, 0, 20)) * (i > 0);
    canvas c = canvas_open(1, 1);
    rst_run runs[] = {{.first = 100, .material = add_paint(&c, 1, 0, 0)}, {.first = 20000}};
    const rst_mesh *mesh =
        rst_scene_add_mesh(c.scene,
                           rst_mesh_params(.vertex_count = VERTICES, .positions = positions[0],
                                           .origin = {0, 0, 5e6}, .triangle_count = TRIANGLES,
                                           .triangles = triangles[0], .runs = runs, .run_count = 2),
                           NULL);
    assert_int_equal(rst_mesh_triangle_count(mesh), TRIANGLES);
    rst_mesh_get_triangles(mesh, found);
    for (int i = 0; i < 3 * TRIANGLES; i++) {
        const float *given = positions[triangles[i / 3][i % 3]];
        rst_vec3 kept = found[i / 3].positions[i % 3];
        assert_true(kept.x == given[0] && kept.y == given[1] && kept.z == given[2] + 5e6);
        assert_ptr_equal(found[i / 3].material,
                         i / 3 >= 100 && i / 3 < 20000 ? runs[0].material : NULL);
    }
    canvas_close(&c);
}

static void expect_refusal(const rst_mesh_params *params, const char *message) {
    rst_error error;
    rst_scene *scene = rst_scene_create(NULL);
    assert_null(rst_scene_add_mesh(scene, params, &error));
    assert_string_equal(error.message, message);
    rst_scene_destroy(&scene);
}

static void broken_arrays_are_refused_by_name(void **state) {
    (void)state;
    static const float positions[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, NAN, 0};
    expect_refusal(rst_mesh_params(.vertex_count = 3, .positions = positions, .triangle_count = 1,
                                   .triangles = (uint32_t[]){0, 1, 3}),
                   "triangles[2] is 3, but there are only 3");
    expect_refusal(rst_mesh_params(.vertex_count = 3, .positions = positions, .line_count = 2),
                   "2 lines need 4 vertices, but there are 3");
    expect_refusal(rst_mesh_params(.vertex_count = 4, .positions = positions),
                   "the position of vertex 3 is not finite");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_triangle_comes_back_in_its_place),
        cmocka_unit_test(broken_arrays_are_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
