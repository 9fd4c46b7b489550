// Section planes and their caps, against the cuts through a box worked out by hand.
#include "canvas.h"

#include "base/vector.h"

enum { SIZE = 40 };

// From `low` to `high` along each axis. Without its last face, it is open.
static void add_box(canvas *c, float low, float high, bool inward, size_t faces) {
    static const uint32_t quads[6][4] = {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4},
                                         {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}};
    float positions[8][3];
    uint32_t triangles[12][3];
    for (int i = 0; i < 24; i++)
        positions[i / 3][i % 3] = i / 3 >> i % 3 & 1 ? high : low;
    for (int i = 0; i < 36; i++) {
        int corner = inward ? 2 - i % 3 : i % 3;
        triangles[i / 3][i % 3] = quads[i / 6][corner ? corner + i / 3 % 2 : 0];
    }
    add_mesh(c,
             rst_mesh_params(.vertex_count = 8, .positions = positions[0],
                             .triangles = triangles[0], .triangle_count = 2 * faces),
             add_paint(c, 0, 0, 1));
}

// The eye is at z = 100.
static void cut(canvas *c, const rst_vec4 *planes, size_t count, float *depths) {
    c->camera.eye.z = 100;
    c->camera.target.z = 0;
    c->params.sections = planes;
    c->params.section_count = count;
    c->params.outputs.depth = depths;
    canvas_render(c);
}

static bool is_cap(const canvas *c, int x, int y) {
    return canvas_pixel(c, x, y)[0] > 128;
}

static void a_cut_through_a_solid_is_capped_and_its_hollow_is_not(void **state) {
    (void)state;
    canvas c = canvas_open(SIZE, SIZE);
    float depths[SIZE][SIZE];
    add_box(&c, 5, 35, false, 6);
    add_box(&c, 15, 25, true, 6);
    cut(&c, &(rst_vec4){0, 0, -2, 40}, 1, depths[0]);
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++) {
            double out = fmax(fabs(x - 19.5), fabs(y - 19.5));
            assert_int_equal(is_cap(&c, x, y), out > 5 && out < 15);
            assert_true(out > 15 ? isinf(depths[y][x])
                                 : fabs(depths[y][x] - (out > 5 ? 80.0 : 85.0)) < 1e-3);
        }
    canvas_close(&c);
}

// The ray leaves what is kept inside the solid, and meets none of its faces.
static void a_slice_between_two_sections_is_capped(void **state) {
    (void)state;
    canvas c = canvas_open(SIZE, SIZE);
    float depths[SIZE][SIZE];
    add_box(&c, 5, 35, false, 6);
    cut(&c, (rst_vec4[]){{0, 0, -1, 20}, {0, 0, 1, -10}, {1, 0, 0, -12}}, 3, depths[0]);
    assert_true(is_cap(&c, 12, 20) && fabs(depths[20][12] - 80.0) < 1e-3);
    assert_true(isinf(depths[20][11]));
    canvas_close(&c);
}

static void an_open_mesh_shows_its_inside(void **state) {
    (void)state;
    canvas c = canvas_open(SIZE, SIZE);
    float depths[SIZE][SIZE];
    add_box(&c, 5, 35, false, 5);
    cut(&c, &(rst_vec4){0, 0, -1, 20}, 1, depths[0]);
    assert_true(!is_cap(&c, 20, 20) && fabs(depths[20][20] - 95.0) < 1e-3);
    canvas_close(&c);
}

static void what_is_no_plane_is_refused(void **state) {
    (void)state;
    canvas c = canvas_open(SIZE, SIZE);
    rst_error error;
    c.params.sections = &(rst_vec4){0, 0, 0, 1};
    c.params.section_count = 1;
    assert_false(rst_render(c.renderer, c.scene, &c.camera, &c.params, c.image, &error));
    assert_non_null(strstr(error.message, "section 1 is no plane"));
    canvas_close(&c);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cut_through_a_solid_is_capped_and_its_hollow_is_not),
        cmocka_unit_test(a_slice_between_two_sections_is_capped),
        cmocka_unit_test(an_open_mesh_shows_its_inside),
        cmocka_unit_test(what_is_no_plane_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
