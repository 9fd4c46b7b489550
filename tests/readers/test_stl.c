#include "bytes.h"

#define FACET(last)                                                            \
    "facet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex " last \
    "\nendloop\nendfacet\n"

static const loaded *load_stl(const char *text) {
    return LOAD_FILES(text_as("a.stl", text));
}

static file_bytes binary_header(const char *title, uint32_t count) {
    file_bytes file = {0};
    put_text(&file, title);
    while (file.size < 80)
        put_text(&file, " ");
    put_number(&file, count, 4);
    return file;
}

static void put_triangle(file_bytes *file, const float corners[9], uint16_t attribute) {
    for (int i = -3; i < 9; i++)
        put_float(file, i < 0 ? 0 : corners[i]);
    put_number(file, attribute, 2);
}

// Two faces of equal size that meet along the Y axis, each falling by `slope`.
static file_bytes roof(const char *title, uint32_t count, float slope, uint16_t right,
                       uint16_t left) {
    file_bytes file = binary_header(title, count);
    put_triangle(&file, (float[]){0, 0, 0, 1, 0, -slope, 0, 1, 0}, right);
    put_triangle(&file, (float[]){-0.0F, 0, 0, 0, 1, 0, -1, 0, -slope}, left);
    return file;
}

static const loaded *load_roof(const char *title, float slope, uint16_t right, uint16_t left) {
    file_bytes file = roof(title, 2, slope, right, left);
    return load_bytes("a.stl", &file, 0);
}

TEST(text_is_read_however_it_is_spelled) {
    const char *texts[] = {
        "solid a\n" FACET("0 1.5 -2") "endsolid a\n",
        "\xef\xbb\xbf\r\nSOLID\r\n FACET NORMAL NaN NaN NaN\r\n\tOUTER LOOP\r\nVERTEX 0 0 0\r\n"
        "VERTEX +1. 0 0\r\nVERTEX 0.0E+000 1.5e0 -2\r\nEND LOOP\r\nEND FACET\r\nEND SOLID\r\n\x1a",
        "solid a facet normal 0 0 1 outer loop vertex 0 0 0 vertex 1 0 0 vertex 0 1.5 -2 endloop "
        "endfacet endsolid",
        "solid a vertex\r" FACET("0,0 1,5 -2,0") "endsolid",
        FACET("0.0E+00 1.5E+00-2.0E+00"),
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        const loaded *result = load_stl(texts[i]);
        expect_clean(result);
        assert_int_equal(result->counts.triangles, 1);
        expect_near(result->triangles[0].positions[2], vec3(0, 1.5, -2), 0);
    }
}

TEST(each_solid_that_has_triangles_is_a_part) {
    const loaded *result = load_stl("solid left wing \n" FACET(
        "0 1 0") "endsolid\nsolid none\nendsolid\nsolid tail\n" FACET("0 -1 0") "endsolid\n");
    expect_clean(result);
    assert_int_equal(result->counts.parts, 2);
    for (int i = 0; i < 2; i++) {
        rst_hit hit;
        assert_true(rst_scene_cast_ray(result->scene, vec3(0.2, i ? -0.2 : 0.2, 1), vec3(0, 0, -1),
                                       2, &hit));
        assert_string_equal(hit.part_name, i ? "tail" : "left wing");
    }
}

TEST(broken_text_is_blamed_with_its_line) {
    expect_refusal(load_stl("solid\n" FACET("0 1")), "a.stl:6: a vertex needs three numbers");
    expect_refusal(load_stl("solid\n" FACET("0 1 2x")), "a.stl:6: a vertex needs three numbers");
    expect_refusal(load_stl("solid\nfacet\nvertex 0 0 0\nendfacet"), "a.stl:4: a facet has fewer");
    expect_refusal(load_stl("solid\n" FACET("0 1 0") "facet\n"), "a.stl:9: is cut short");
    expect_refusal(load_stl("solid\nendsolid\n"), "has no geometry");
    expect_warning(load_stl("solid\n" FACET("0 1 0")), "may be cut short");
    expect_warning(load_stl(FACET("0 1 0") "colour red\n"), "a.stl:8: skipped text");
}

TEST(a_facet_with_a_corner_that_is_nowhere_shrinks_to_a_point) {
    const loaded *result = load_stl(FACET("0 1 0") FACET("0 nan 7"));
    expect_warning(result, "skipped 1 vertex");
    expect_near(result->triangles[1].positions[1], result->triangles[1].positions[0], 0);
    expect_near(rst_scene_bounds(result->scene).max, vec3(1, 1, 0), 0);
}

TEST(faces_are_smoothed_up_to_the_crease_angle) {
    const loaded *result = load_roof("solid, but binary", 0.25F, 0, 0);
    expect_clean(result);
    assert_false(result->triangles[0].has_colors);
    expect_near(normal_of(result, 0, 0), vec3(0, 0, 1), 1e-6);
    expect_near(normal_of(load_roof("solid roof", 1, 0, 0), 0, 0), vec3(sqrt(0.5), 0, sqrt(0.5)),
                1e-6);
}

TEST(the_count_is_held_against_the_size) {
    file_bytes file = roof("solid roof", UINT32_MAX, 1, 0, 0);
    expect_refusal(load_bytes("a.stl", &file, 0),
                   "byte 80: counts 4294967295 triangles, but has room for 2");
    file = roof("", 1, 1, 0, 0);
    expect_warning(load_bytes("a.stl", &file, 0), "skipped what follows");
    file = roof("", 0, 1, 0, 0);
    assert_int_equal(load_bytes("a.stl", &file, 0)->counts.triangles, 2);
}

TEST(both_conventions_for_colour) {
    const loaded *result = load_roof("VisCAM", 0.25F, 0x8000 | 31, 0);
    expect_color(result, 0, 0, 0x0000ff);
    expect_color(result, 1, 0, 0xcccccc);
    expect_near(normal_of(result, 0, 0), vec3(0, 0, 1), 1e-6);
    result = load_roof("by COLOR=\x10\x20\x30\xff", 1, 31, 0x8000);
    expect_color(result, 0, 0, 0xff0000);
    expect_color(result, 1, 0, 0x102030);
    expect_color(load_roof("COLOR=\x10\x20\x30\xff", 1, 0, 0), 1, 2, 0x102030);
    assert_false(load_roof("blanks", 1, 0x2020, 0x2020)->triangles[0].has_colors);
}

// The corners of a large grid, in a scrambled order, so that threads meet in the table.
TEST(welding_finds_each_position_once_on_any_number_of_threads) {
    enum { SIDE = 256, COUNT = SIDE * SIDE };
    for (int threads = 1; threads <= 4; threads += 3) {
        file_bytes file = binary_header("", COUNT);
        for (uint32_t i = 0; i < COUNT; i++) {
            uint32_t cell = i * 40503 % COUNT, row = cell / SIDE;
            float x = (float)(cell % SIDE), y = (float)row;
            put_triangle(&file, (float[]){x, y, 0, x + 1, y, 0, x, y + 1, 0}, 0);
        }
        const loaded *result = load_bytes("a.stl", &file, threads);
        expect_clean(result);
        assert_int_equal(result->counts.vertices, (SIDE + 1) * (SIDE + 1) - 1);
        for (uint32_t i = 0; i < COUNT; i++) {
            uint32_t cell = i * 40503 % COUNT, row = cell / SIDE;
            expect_near(result->triangles[i].positions[2], vec3(cell % SIDE, row + 1, 0), 0);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_is_read_however_it_is_spelled),
        cmocka_unit_test(each_solid_that_has_triangles_is_a_part),
        cmocka_unit_test(broken_text_is_blamed_with_its_line),
        cmocka_unit_test(a_facet_with_a_corner_that_is_nowhere_shrinks_to_a_point),
        cmocka_unit_test(faces_are_smoothed_up_to_the_crease_angle),
        cmocka_unit_test(the_count_is_held_against_the_size),
        cmocka_unit_test(both_conventions_for_colour),
        cmocka_unit_test(welding_finds_each_position_once_on_any_number_of_threads),
    };
    return cmocka_run_group_tests(tests, NULL, release_scene);
}
