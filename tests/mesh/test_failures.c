// Building levels and hiding parts survive every failed allocation, and any heap of triangles.
#include "../failing_allocations.h"
#include "shapes.h"

static void each_failed_allocation_is_reported(void **state) {
    (void)state;
    sheet *hills = make_sheet(7, 0.1F);
    hills->params.point_count = hills->params.vertex_count;
    hills->params.uvs = (const float *)hills->uvs;
    hills->params.runs = (rst_run[]){{.first = 30, .part = 1}};
    hills->params.run_count = 1;
    hills->params.part_names = (const char *[]){"a", "b"};
    hills->params.part_count = 2;
    const char *name = "a";
    bool done = false;
    for (long victim = 0; !done; victim++) {
        rst_scene *scene = rst_scene_create(NULL);
        rst_error error;
        allocations = 0;
        failing = victim;
        const rst_mesh *mesh = rst_scene_add_mesh(scene, &hills->params, &error);
        done = mesh && rst_scene_add_node(scene, rst_node_params(.mesh = mesh), &error) &&
               rst_scene_hide(scene, rst_hide_params(.hide = &name, .hide_count = 1), &error) &&
               rst_scene_build_levels(scene, rst_level_params(.threads = 1), &error);
        failing = -1;
        assert_true(done ? allocations <= victim : error.status == RST_ERROR_MEMORY);
        rst_scene_destroy(&scene);
    }
    free(hills);
}

// Corners are drawn from a small lattice, so faces repeat, cross, lie in lines and share edges.
static void a_tangle_is_simplified_and_still_shows(void **state) {
    (void)state;
    enum { TRIANGLES = 1500 };
    static float corners[3 * TRIANGLES][3];
    for (int lattice = 2; lattice <= 32; lattice *= 2) {
        canvas c = canvas_open(16, 16);
        uint64_t seed = (uint64_t)lattice;
        for (int i = 0; i < 9 * TRIANGLES; i++)
            corners[i / 3][i % 3] =
                (float)(floor(random_between(&seed, 0, lattice)) * 16 / (lattice - 1));
        rst_node_set_transform(add_triangles(&c, corners[0], TRIANGLES, NULL),
                               rst_mat4_scaling(vec3(1, 1, 0.01)));
        assert_true(rst_scene_build_levels(c.scene, NULL, NULL));
        c.params.detail = 1;
        canvas_render(&c);
        assert_true(count_lit(&c) > 200);
        canvas_close(&c);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_failed_allocation_is_reported),
        cmocka_unit_test(a_tangle_is_simplified_and_still_shows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
