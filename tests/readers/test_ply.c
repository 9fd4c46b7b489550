#include "bytes.h"

#define TEXT "ply\nformat ascii 1.0\n"
#define XYZ "property float x\nproperty float y\nproperty float z\n"
#define RGB(type) "property " type " red\nproperty " type " green\nproperty " type " blue\n"
#define FACES(count) "element face " #count "\nproperty list uchar int vertex_indices\n"
#define THREE "element vertex 3\n" XYZ
#define ROWS "end_header\n0 0 0\n1 0 0\n0 1 0\n"

static const loaded *load_ply(const char *text) {
    return LOAD_FILES(text_as("a.ply", text));
}

static double area_of(const loaded *result) {
    double area = 0;
    for (size_t i = 0; i < result->counts.triangles; i++) {
        const rst_vec3 *at = result->triangles[i].positions;
        area += vec3_length(vec3_cross(vec3_sub(at[1], at[0]), vec3_sub(at[2], at[0]))) / 2;
    }
    return area;
}

TEST(any_types_in_any_order_and_either_byte_order) {
    for (int big = 0; big < 2; big++) {
        file_bytes file = {.big_endian = big};
        put_text(&file, big ? "ply\r\nformat binary_big_endian 1.0\r\n"
                            : "ply\nformat binary_little_endian 1.0\n");
        put_text(
            &file,
            "element face 1\nproperty list ushort uint8 vertex_index\nelement camera 2\n"
            "property int64 lens\nelement vertex 3\nproperty char z\n"
            "property list uint8 short notes\nproperty int16 y\nproperty float32 x\nend_header\n");
        put_number(&file, 3, 2);
        for (size_t i = 0; i < 3 + 2; i++)
            put_number(&file, i, i < 3 ? 1 : 8);
        for (int i = 0; i < 3; i++) {
            put_number(&file, (uint64_t)-i, 1);
            put_number(&file, (uint64_t)i, 1);
            put_number(&file, 0, 2 * (size_t)i);
            put_number(&file, (uint64_t)(-300LL * i * i), 2);
            put_float(&file, 0.5F);
        }
        const loaded *result = load_bytes("a.ply", &file, 0);
        expect_clean(result);
        expect_near(result->triangles[0].positions[2], vec3(0.5, -1200, -2), 0);
    }
}

TEST(a_concave_polygon_keeps_its_shape) {
    const loaded *result = load_ply(TEXT "element vertex 4\n" XYZ FACES(
        1) "end_header\n0 0 0\n2 1 0\n4 0 0\n2 3 0\n4 0 1 2 3\n");
    expect_clean(result);
    assert_true(area_of(result) == 4);
}

TEST(strips_all_face_one_way_and_edges_are_lines) {
    const loaded *result = load_ply(
        TEXT "element vertex 5\n" XYZ "element tristrips 1\nproperty list int int vertex_indices\n"
             "element edge 1\nproperty int vertex1\nproperty int vertex2\nend_header\n"
             "0 0 0\n1 0 0\n0 1 0\n1 1 0\n0 2 0\n8 0 1 2 3 -1 2 3 4\n0 4\n");
    expect_clean(result);
    assert_int_equal(result->counts.triangles, 3);
    assert_int_equal(result->counts.lines, 1);
    for (size_t i = 0; i < 3; i++)
        expect_near(normal_of(result, i, 0), vec3(0, 0, 1), 1e-6);
}

TEST(the_brightest_colour_tells_the_scale) {
    const char *cases[][2] = {{RGB("uchar"), "255 51 0"},  {RGB("float"), "1 0.2 0"},
                              {RGB("float"), "255 51 0"},  {RGB("ushort"), "65535 13107 0"},
                              {RGB("ushort"), "255 51 0"}, {RGB("int"), "255 51 0"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[512];
        snprintf(text, sizeof text,
                 TEXT THREE
                 "%s" FACES(1) "end_header\n0 0 0 0 0 0\n1 0 0 %s\n0 1 0 0 0 0\n3 0 1 2\n",
                 cases[i][0], cases[i][1]);
        expect_color(load_ply(text), 0, 1, 0xff3300);
        snprintf(text, sizeof text, TEXT THREE FACES(1) "%s" ROWS "3 0 1 2 %s\n", cases[i][0],
                 cases[i][1]);
        expect_color(load_ply(text), 0, 1, 0xff3300);
    }
}

TEST(faces_keep_their_own_colours_and_the_vertices_their_normals) {
    const loaded *result =
        load_ply(TEXT "element vertex 4\n" XYZ
                      "property float nx\nproperty float ny\nproperty float nz\n" FACES(2)
                          RGB("uchar") "end_header\n0 0 0 0 0 1\n1 0 0 0 0 1\n1 1 0 0 3 4\n0 1 0 0 "
                                       "0 1\n3 0 1 2 1 2 3\n3 0 2 3 4 5 6\n");
    expect_color(result, 0, 0, 0x010203);
    expect_color(result, 1, 0, 0x040506);
    expect_near(normal_of(result, 1, 1), vec3(0, 0.6, 0.8), 1e-6);
}

TEST(each_face_has_its_texture_and_each_corner_its_uv) {
    rst_memory_file model = text_as(
        "a.ply",
        TEXT "comment TextureFile  old wall.ppm \ncomment TextureFile b.ppm\nelement vertex 4\n" XYZ
            FACES(2) "property list uchar float texcoord\nproperty int texnumber\n" RGB("uchar")
                ROWS "1 1 0\n"
                     "3 0 1 2 6 0 0 0.25 0.5 0 1 1 9 9 9\n3 2 1 3 6 0 0 0.75 1 1 1 0 8 8 8\n");
    const loaded *result = LOAD_FILES(model, text_as("old wall.ppm", "P3 1 1 1 1 0 0"),
                                      text_as("b.ppm", "P3 1 1 1 0 0 1"));
    expect_clean(result);
    assert_string_equal(rst_material_describe(result->triangles[0].material)->name, "b.ppm");
    assert_string_equal(rst_material_describe(result->triangles[1].material)->name, "old wall.ppm");
    assert_memory_equal(result->triangles[0].uvs[1], ((float[]){0.25F, 0.5F}), 2 * sizeof(float));
    assert_memory_equal(result->triangles[1].uvs[1], ((float[]){0.75F, 1}), 2 * sizeof(float));
    assert_false(result->triangles[0].has_colors);
    expect_warning(LOAD_FILES(model, text_as("b.ppm", "P3 1 1 1 0 0 1")),
                   "cannot find the texture \"old wall.ppm\"");
}

TEST(a_survey_keeps_its_millimetres_and_drops_its_holes) {
    const loaded *result =
        load_ply(TEXT THREE FACES(0) "end_header\n5000000.001 0 0\nnan 0 0\n5000000.004 1 0\n");
    expect_warning(result, "skipped 1 vertex");
    assert_int_equal(result->counts.points, 2);
    expect_near(rst_scene_bounds(result->scene).min, vec3(5000000.001, 0, 0), 1e-6);
    expect_near(rst_scene_bounds(result->scene).max, vec3(5000000.004, 1, 0), 1e-6);
}

TEST(a_broken_file_is_blamed_with_the_place) {
    const char *cases[][2] = {
        {TEXT THREE FACES(1) ROWS "3 0 1 3\n",
         "a.ply:13: face 0 uses vertex 3, but there are only 3"},
        {TEXT THREE FACES(1) ROWS "3 0 1 -1\n", "uses vertex -1"},
        {TEXT THREE FACES(1) ROWS "3 0 1\n", "a.ply:13: face 0 has fewer numbers"},
        {TEXT THREE FACES(1) ROWS "3 0 1 2 0\n", "a.ply:13: face 0 has more numbers"},
        {TEXT THREE FACES(1) ROWS "1e9 0 1 2\n", "a list of 1000000000 numbers"},
        {TEXT THREE FACES(2) ROWS "3 0 1 2\n", "face 1 of 2 is missing: the file is cut short"},
        {TEXT THREE "end_header\n0 0 0\n1 one 0\n0 1 0\n", "a.ply:9: vertex 1 has \"one\""},
        {TEXT "element vertex 99999999999999999999\n" XYZ ROWS,
         "a.ply:3: element vertex counts more"},
        {TEXT "element vertex -1\n", "a.ply:3: an element needs"},
        {TEXT "element vertex 1\nproperty real x\n", "a.ply:4: PLY has no type real"},
        {TEXT "element vertex 1\nproperty float a\nend_header\n0\n", "have no x and y"},
        {TEXT THREE, "has no end_header"},
        {"ply\nformat binary_big_endian 1.0\n" FACES(1) "end_header\n\3abcd",
         "a.ply: byte 98: face 0 of 1 is missing"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_refusal(load_ply(cases[i][0]), cases[i][1]);
    expect_warning(load_ply(TEXT THREE ROWS "1 1 1\n"), "a.ply:11: skipped what follows");
}

// A ribbon of triangles and quads, long enough for many pieces. `bad_face` uses vertex -1.
static file_bytes ribbon(bool is_text, int faces, int bad_face) {
    file_bytes file = {0};
    char text[256];
    snprintf(text, sizeof text,
             "ply\nformat %s 1.0\nelement vertex %d\nproperty int x\nproperty int y\n"
             "element face %d\nproperty list uchar int vertex_indices\nend_header\n",
             is_text ? "ascii" : "binary_little_endian", 2 * faces + 2, faces);
    put_text(&file, text);
    for (int row = 0; row < 3 * faces + 2; row++) {
        int face = row - (2 * faces + 2), corners = 3 + face % 2;
        const int *numbers = face < 0 ? (int[]){row / 2, row % 2}
                                      : (int[]){corners, face == bad_face ? -1 : 2 * face,
                                                2 * face + 2, 2 * face + 3, 2 * face + 1};
        for (int i = 0, count = face < 0 ? 2 : 1 + corners; i < count; i++) {
            if (is_text &&
                snprintf(text, sizeof text, "%d%s", numbers[i], i + 1 < count ? " " : "\r\n"))
                put_text(&file, text);
            else
                put_number(&file, (uint64_t)numbers[i], face >= 0 && i == 0 ? 1 : 4);
        }
    }
    return file;
}

TEST(pieces_join_in_order) {
    enum { COUNT = 50000 };
    for (int is_text = 0; is_text < 2; is_text++) {
        file_bytes file = ribbon(is_text, COUNT, -1);
        const loaded *result = load_bytes("a.ply", &file, 3);
        expect_clean(result);
        assert_true(area_of(result) == 0.75 * COUNT);
        for (size_t face = 0; face < COUNT; face += 2)
            expect_near(result->triangles[face / 2 * 3].positions[0], vec3((double)face, 0, 0), 0);
    }
    file_bytes file = ribbon(true, COUNT, 40000);
    expect_refusal(load_bytes("a.ply", &file, 3), "a.ply:140011: face 40000 uses vertex -1");
    file = ribbon(false, COUNT, 40000);
    expect_refusal(load_bytes("a.ply", &file, 3), "face 40000 uses vertex -1");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_types_in_any_order_and_either_byte_order),
        cmocka_unit_test(a_concave_polygon_keeps_its_shape),
        cmocka_unit_test(strips_all_face_one_way_and_edges_are_lines),
        cmocka_unit_test(the_brightest_colour_tells_the_scale),
        cmocka_unit_test(faces_keep_their_own_colours_and_the_vertices_their_normals),
        cmocka_unit_test(each_face_has_its_texture_and_each_corner_its_uv),
        cmocka_unit_test(a_survey_keeps_its_millimetres_and_drops_its_holes),
        cmocka_unit_test(a_broken_file_is_blamed_with_the_place),
        cmocka_unit_test(pieces_join_in_order),
    };
    return cmocka_run_group_tests(tests, NULL, release_scene);
}
