// The OBJ reader, on small files whose right result can be seen from their text.
#include "fixture.h"

#include "mesh/mesh.h"

static void expect_the_triangle(const loaded *result) {
    assert_int_equal(result->counts.triangles, 1);
    expect_near(result->triangles[0].positions[0], vec3(0, 0, 0), 0);
    expect_near(result->triangles[0].positions[1], vec3(1, 0, 0), 0);
    expect_near(result->triangles[0].positions[2], vec3(0, 1, 0), 0);
}

#define OBJ(literal) LITERAL_FILE("scene.obj", literal)

TEST(odd_ways_to_write_one_triangle) {
    const rst_memory_file files[] = {
        OBJ("v 0 0 0\r\nv 1 0 0\r\nv 0 1 0\r\nf 1 2 3\r\n"),
        OBJ("v 0 0 0\rv 1 0 0\r\r\nv 0 1 0\n\rf 1 2 3"),
        OBJ("\xef\xbb\xbfv 0 0 0\n\xef\xbb\xbfv 1 0 0\nv\u00a00 1 0\nf 1 2 3\n"),
        OBJ("\0\0v 0 0 0\0\n\0v 1\0 0 0\n\fv 0 1 0\nf 1 2 3\x1a\0\0"),
        OBJ(" \tV  0\t0 0 \nv 1 0 0#x\nv 0 1 0 # y \\\nFo 1 2 3 #\n"),
        OBJ("v 0 \\\n0 \\ \r\n 0\nv 1 0 0\n# C:\\\nv 0 1 0\ng D:\\\nf 1\\\n2 3 \\\n"),
        OBJ("v 0,0 -0 0e0\nv 1,000 +0. .0\nv 0, 10E-001, 0;\nf 1, 2, 3\n"),
        OBJ("v 0 0 0 1\nv 1 0 0 0.5\nv 0 1 0 2\nf +1 2.0 3e+00\n"),
        OBJ(CORNERS "f -3 -2 -1\nv 5 5 5\n"),
        OBJ("f 1 2 3\n" CORNERS),
        OBJ(CORNERS "f 1/ 2// 3/0/0\n"),
        OBJ(CORNERS "vt 0\nvn 0 0 1\nf 1/1/1 2//1 3/-1/\n"),
        OBJ(CORNERS "vn 0 0 0\nf 1//1 2//1 000000003//1\n"),
        OBJ("usemtl (null)\nusemtl\ng\no\ns\nmg 1\nusemap off\n" TRIANGLE),
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const loaded *result = LOAD_FILES(files[i]);
        expect_clean(result);
        expect_the_triangle(result);
    }
}

TEST(utf16_is_read_in_either_byte_order_with_no_mark) {
    for (size_t big_endian = 0; big_endian < 2; big_endian++) {
        char wide[2 * sizeof TRIANGLE] = {0};
        for (size_t i = 0; TRIANGLE[i]; i++)
            wide[2 * i + big_endian] = TRIANGLE[i];
        expect_the_triangle(LOAD_FILES({"scene.obj", wide, 2 * strlen(TRIANGLE)}));
    }
}

TEST(what_can_be_mended_is_one_warning) {
    const char *cases[][2] = {
        {CORNERS "vn nan 0 0\nvn -1.#IND00 0 0\nf 1//1 2//2 3//1\n",
         "obj:4: replaced a broken normal by one made from the faces (and 1 more)"},
        {CORNERS "vn 0 1\nf 1//1 2//1 3//1\n", "obj:4: replaced a broken normal"},
        {CORNERS "vt 1.#QNAN0 inf\nf 1/1 2/1 3/1\n", "obj:4: replaced a broken UV"},
        {CORNERS "f 1//1 2//2 3//3\n", "obj:4: a face uses a normal that is not there"},
        {CORNERS "vt 0 0\nf 1/1 2/-2 3/1\n", "obj:5: a face uses a UV"},
        {TRIANGLE "f 1 2\nl 1\nf\n", "obj:5: skipped a face or line with too few corners"},
        {TRIANGLE "vn nan nan nan", "obj:5: replaced a broken normal"},
        {TRIANGLE "v nan 0 0\n", "obj:5: skipped an unused vertex"},
        {TRIANGLE "cstype bezier\ndeg 1\ncurv 0 1 1 2\nend\nsurf 0 1\n",
         "obj:7: skipped a free-form"},
        {TRIANGLE "call other.obj\ncsh ls\n", "obj:5: skipped a call or csh"},
        {TRIANGLE "vw 0 1 2\n", "obj:5: skipped a statement"},
        {"v 0 0 0 0 0 -1\nv 1 0 0 0 0 -1\nv 0 1 0 0 0 -1\nf 1 2 3\n", "colours are not negative"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const loaded *result = load_obj(cases[i][0]);
        expect_warning(result, cases[i][1]);
        expect_the_triangle(result);
        expect_near(normal_of(result, 0, 0), vec3(0, 0, 1), 0);
        assert_true(result->triangles[0].uvs[1][0] == 0);
    }
}

TEST(broken_geometry_is_refused_with_its_line) {
    const char *cases[][2] = {
        {TRIANGLE "f 1 2 4\nf 1 2 9\n", "scene.obj:5: face uses vertex 4, but there are only 3"},
        {CORNERS "f 0 1 2\n", "obj:4: face uses vertex 0"},
        {CORNERS "l -1 -4\nv 0 0 0\n", "obj:4: line uses vertex -4, but only 3 come before"},
        {CORNERS "p 4294967297\n", "obj:4: point uses a vertex past"},
        {"f 1 2 3\n", "obj:1: face uses vertex 1, but there are only 0"},
        {CORNERS "f 1 \\\n2 3\nf 1 2 \\\n x\n", "obj:6: \"x\" is not a corner"},
        {CORNERS "f 1 2 2.5\n", "obj:4: \"2.5\" is not a corner"},
        {"v 0 0 0\r\n\r\nv 1 one 0\r\n", "obj:3: \"one\" is not a number"},
        {"v 1,234.5 0 0\n", "obj:1: \"1,234.5\" is not a number"},
        {"v 1 2\n" TRIANGLE, "obj:1: a vertex needs three"},
        {CORNERS "v 0 1e39 0\nf 1 2 4\n", "obj:4: a coordinate is NaN, infinite"},
        {"v nan nan nan\n", "obj:1: a coordinate is NaN"},
        {TRIANGLE "v 0.5 0.", "obj:5: the file ends in the middle"},
        {TRIANGLE "f 1 2", "obj:5: the file ends in the middle"},
        {TRIANGLE "vn 0 0 -", "obj:5: the file ends in the middle"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const loaded *result = load_obj(cases[i][0]);
        expect_refusal(result, cases[i][1]);
        assert_int_equal(result->error.status, RST_ERROR_FORMAT);
    }
}

TEST(other_files_are_called_what_they_are) {
    const char *cases[][2] = {
        {"", "is empty"},
        {"# nothing\n", "has no geometry"},
        {"Dear reader,\n", "is text, but not a Wavefront"},
        {"newmtl paint\nKd 1 0 0\n", "material library"},
        {"version https://git-lfs.github.com/spec/v1\n", "Git LFS pointer"},
        {"\n\n<!DOCTYPE html>\n" TRIANGLE, "HTML page"},
        {"{\"asset\": {}}", "glTF"},
        {"PK\3\4", "ZIP archive"},
        {"\x64\x86\3", "object file"},
        {"\1\2\3\4\5\6", "binary"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_refusal(load_obj(cases[i][0]), cases[i][1]);
}

TEST(each_corner_gets_its_own_uv_and_normal) {
    const loaded *result = load_obj(CORNERS "vt 0.25 0.5\nvt 0.75 1 0\nvn 2 0 0\nvn 0 1 0\n"
                                            "f 1/2/1 2/1/2 3/-1/-2\nf 1 2 3\n");
    const float uvs[3][2] = {{0.75F, 1}, {0.25F, 0.5F}, {0.75F, 1}};
    assert_memory_equal(result->triangles[0].uvs, uvs, sizeof uvs);
    expect_near(normal_of(result, 0, 0), vec3(1, 0, 0), 0);
    expect_near(normal_of(result, 0, 1), vec3(0, 1, 0), 0);
    expect_near(normal_of(result, 0, 2), vec3(1, 0, 0), 0);
    expect_near(normal_of(result, 1, 0), vec3(0, 0, 1), 0);
}

TEST(survey_coordinates_keep_their_detail_despite_a_stray_vertex) {
    const loaded *result = load_obj("v 0 0 0\nv 512345.001 41234567.002 300\n"
                                    "v 512346.003 41234567.004 300\nv 512345.005 41234568.006 301\n"
                                    "v 512346 41234568 300\nf 2 3 4\n");
    expect_near(result->triangles[0].positions[0], vec3(512345.001, 41234567.002, 300), 1e-6);
    expect_near(result->triangles[0].positions[2], vec3(512345.005, 41234568.006, 301), 1e-6);
}

TEST(lines_points_and_clouds_are_counted) {
    const loaded *result = load_obj(TRIANGLE "l 1/1 2/2 3/3 1/1\np 1 -1\n");
    expect_clean(result);
    assert_int_equal(result->counts.lines, 3);
    assert_int_equal(result->counts.points, 2);
    result = load_obj(CORNERS "v nan 0 0\nv 0 0 7\n");
    assert_int_equal(result->counts.points, 4);
    expect_near(rst_scene_bounds(result->scene).max, vec3(1, 1, 7), 0);
}

TEST(objects_and_groups_become_parts) {
    const loaded *result =
        load_obj(TRIANGLE "o Gr\xfcn # note\nf 1 2 3\ng left door\nf 1 2 3\nl 1 2\n"
                          "g unused\no Part #2\np 1\no Gr\u00fcn\nf 1 2 3\n");
    const rst_part_info expected[] = {{"scene", 1, 0, 0, {0}},
                                      {"Gr\u00fcn", 2, 0, 0, {0}},
                                      {"Gr\u00fcn/left door", 1, 1, 0, {0}},
                                      {"Part #2", 0, 0, 1, {0}}};
    rst_part_info parts[COUNT_OF(expected)];
    assert_int_equal(result->counts.parts, COUNT_OF(expected));
    rst_scene_get_parts(result->scene, parts);
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        assert_string_equal(parts[i].name, expected[i].name);
        assert_memory_equal(&parts[i].triangles, &expected[i].triangles, 3 * sizeof(uint64_t));
    }
}

// The colour that the first triangle's second corner has, which the mesh keeps as linear light.
static void expect_color(const char *text, rst_vec3 bytes, double alpha) {
    const cluster *first = &rst_scene_mesh(load_obj(text)->scene, 0)->clusters[0];
    int vertex = first->corners[1][0];
    double encoded[3];
    for (int i = 0; i < 3; i++)
        encoded[i] = 255 * (1.055 * pow(first->color[i][vertex], 1 / 2.4) - 0.055);
    expect_near(vec3(encoded[0], encoded[1], encoded[2]), bytes, 0.01);
    assert_float_equal(first->color[3][vertex], alpha, 0.003);
}

TEST(vertex_colours_come_on_any_scale) {
#define PAINTED(color) "v 0 0 0\nv 1 0 0 " color "\nv 0 1 0\nf 1 2 3\n"
    expect_color(PAINTED("0.9 0.2 0.1"), vec3(230, 51, 26), 1);
    expect_color(PAINTED("1.2 0.2 0.1 0.5"), vec3(255, 51, 26), 0.5);
    expect_color(PAINTED("230 51 26 51"), vec3(230, 51, 26), 0.2);
    expect_color(PAINTED("230 51 26 1"), vec3(230, 51, 26), 1);
    expect_color(PAINTED("59110 13107 6682 0"), vec3(230, 51, 26), 1);
    expect_color("v 0 0 0\nv 1 0 0\nv 0 1 0 1 0 0\nf 1 2 3\n", vec3(204, 204, 204), 1);
    expect_color(CORNERS "#MRGB ff000000\n#MRGB 00E6331aff000000\nf 1 2 3\n", vec3(230, 51, 26), 1);
    expect_color("v 9 9 9\n" CORNERS "#MRGB ff000000ffe6331aff000000\nf 2 3 4\n", vec3(230, 51, 26),
                 1);
}

TEST(a_failed_file_leaves_the_scene_as_it_was) {
    rst_scene *scene = load_obj(TRIANGLE)->scene;
    rst_memory_file files[] = {text_as("b.obj", "mtllib gone.mtl\n" CORNERS "f 1 2 4\n")};
    assert_false(
        rst_scene_add_file(scene, "b.obj", rst_load_params(.files = files, .file_count = 1), NULL));
    assert_int_equal(rst_scene_count(scene).triangles, 1);
    assert_null(rst_scene_warning(scene, 0));
    assert_string_equal(rst_scene_source(scene, 0), "scene.obj");
    assert_null(rst_scene_source(scene, 1));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(odd_ways_to_write_one_triangle),
        cmocka_unit_test(utf16_is_read_in_either_byte_order_with_no_mark),
        cmocka_unit_test(what_can_be_mended_is_one_warning),
        cmocka_unit_test(broken_geometry_is_refused_with_its_line),
        cmocka_unit_test(other_files_are_called_what_they_are),
        cmocka_unit_test(each_corner_gets_its_own_uv_and_normal),
        cmocka_unit_test(survey_coordinates_keep_their_detail_despite_a_stray_vertex),
        cmocka_unit_test(lines_points_and_clouds_are_counted),
        cmocka_unit_test(objects_and_groups_become_parts),
        cmocka_unit_test(vertex_colours_come_on_any_scale),
        cmocka_unit_test(a_failed_file_leaves_the_scene_as_it_was),
    };
    return cmocka_run_group_tests(tests, NULL, release_scene);
}
