// A file's content chooses its reader.
#include "../formats/fixture.h"

#define STL "solid\nfacet\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendfacet\nendsolid\n"
#define PLY \
    "ply\nformat ascii 1.0\nelement vertex 1\nproperty int x\nproperty int y\nend_header\n1 2\n"

TEST(any_name_will_do) {
    const char *names[] = {"a.obj", "a.stl", "a.PLY", "a"};
    const char *texts[] = {"# a triangle\n" TRIANGLE, STL, PLY};
    const rst_model_format formats[] = {RST_MODEL_OBJ, RST_MODEL_STL, RST_MODEL_PLY};
    for (size_t name = 0; name < COUNT_OF(names); name++) {
        for (size_t text = 0; text < COUNT_OF(texts); text++) {
            const loaded *result = LOAD_FILES(text_as(names[name], texts[text]));
            expect_clean(result);
            assert_int_equal(rst_scene_format(result->scene), formats[text]);
        }
    }
}

TEST(a_file_that_is_no_model_is_called_what_it_is) {
    expect_refusal(LOAD_FILES(text_as("a.stl", "<html>")), "is an HTML page, not an STL file");
    expect_refusal(LOAD_FILES(text_as("a.ply", "PK\3\4")), "is a ZIP archive");
    expect_refusal(LOAD_FILES(text_as("a.ply", "")), "a.ply: is empty");
    expect_refusal(LOAD_FILES(text_as("a.ply", "Dear reader,")), "is not a PLY file");
    expect_refusal(LOAD_FILES(text_as("a.stl", "Dear reader,")), "is text, but not an STL file");
}

TEST(scene_files_take_every_format) {
    const loaded *result =
        LOAD_FILES(text_as("a.ini", "[a]\nmesh = a.stl\n[b]\nmesh = a.stl\n[c]\nmesh = a.ply\n"),
                   text_as("a.stl", STL), text_as("a.ply", PLY));
    expect_clean(result);
    assert_int_equal(result->counts.points, 1);
    assert_ptr_equal(rst_node_describe(rst_scene_node(result->scene, 1))->mesh,
                     rst_scene_mesh(result->scene, 0));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_name_will_do),
        cmocka_unit_test(a_file_that_is_no_model_is_called_what_it_is),
        cmocka_unit_test(scene_files_take_every_format),
    };
    return cmocka_run_group_tests(tests, NULL, release_scene);
}
