// Scene files, read from memory and looked at through the public API.
#include "base/memory.h"
#include "fixture.h"

#include <rastrum/load.h>

#define TRIANGLE "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"

static const char EVERYTHING[] = "version = 1\n"
                                 "fov = 50\n"
                                 "[node hand]\n"
                                 "parent = upper arm\n"
                                 "mesh = triangle.obj\n"
                                 "material = glass\n"
                                 "position = 1, 0, 0\n"
                                 "rotation = 90 0 90\n"
                                 "scale = 2\n"
                                 "[upper arm]\n"
                                 "mesh = TRIANGLE.OBJ\n"
                                 "matrix = 1 0 0 0  0 1 0 0  0 0 1 5\n"
                                 "position = 0,1,0\n"
                                 "key = 0\n"
                                 "key = 2 position = 4, 1, 0\n"
                                 "key = 4e0 scale=0\n"
                                 "[material glass]\n"
                                 "color = #ff0000\n"
                                 "opacity = 0.25\n"
                                 "[light lamp]\n"
                                 "type = spot\n"
                                 "angle = 40\n"
                                 "[camera]\n"
                                 "position = 0,2,9\n"
                                 "rotation = 0,30,0\n"
                                 "target = 1,2,3\n"
                                 "ortho = 6\n";

static bool add_text(rst_scene *scene, const char *text, size_t size, rst_error *error) {
    const rst_memory_file files[] = {{"a.ini", text, size},
                                     {"triangle.obj", TRIANGLE, sizeof TRIANGLE - 1}};
    return rst_scene_add_file(scene, "a.ini", rst_load_params(.files = files, .file_count = 2),
                              error);
}

static void nodes_are_placed_and_share_a_mesh(void **state) {
    assert_true(add_text(*state, EVERYTHING, sizeof EVERYTHING - 1, NULL));
    const rst_node *hand = rst_scene_find_node(*state, "hand");
    assert_non_null(rst_scene_mesh(*state, 0));
    assert_null(rst_scene_mesh(*state, 1));
    // About X, which takes +Y to +Z, and then about Z, which takes +X to +Y.
    assert_near(in_world(hand, 1, 0, 0), 1, 3, 5);
    assert_near(in_world(hand, 0, 1, 0), 1, 1, 7);
    rst_scene_set_time(*state, 1);
    assert_near(in_world(hand, 0, 0, 0), 3, 1, 5);
    rst_scene_set_time(*state, 4);
    assert_near(in_world(hand, 1, 1, 1), 4, 1, 5);
}

static void materials_lights_cameras_and_settings_arrive(void **state) {
    assert_true(add_text(*state, EVERYTHING, sizeof EVERYTHING - 1, NULL));
    const rst_node_params *hand = rst_node_describe(rst_scene_find_node(*state, "hand"));
    const rst_material_params *glass = rst_material_describe(hand->material);
    assert_true(glass->diffuse.r == 1 && glass->diffuse.g == 0 && glass->transparency == 0.75);

    const rst_light *lamp = rst_node_describe(rst_scene_find_node(*state, "lamp"))->light;
    assert_true(lamp->kind == RST_LIGHT_SPOT && lamp->outer_angle == 40 && lamp->inner_angle == 30);

    rst_camera camera;
    assert_true(rst_node_world_camera(rst_scene_find_node(*state, "camera"), &camera));
    assert_near(camera.eye, 0, 2, 9);
    assert_near(camera.target, 1, 2, 3);
    assert_int_equal(camera.projection, RST_PROJECTION_ORTHOGRAPHIC);

    const rst_setting *setting = rst_scene_setting(*state, 0);
    assert_string_equal(setting->key, "fov");
    assert_string_equal(setting->value, "50");
    assert_int_equal(setting->line, 2);
    assert_null(rst_scene_setting(*state, 1));
}

static void faults_name_their_line_and_leave_nothing(void **state) {
    static const char *const cases[][2] = {
        {"", "a.ini: the scene file is empty"},
        {"version = 2", "a.ini:1: this scene file is of version 2"},
        {"mesh = triangle.obj", "a.ini:1: mesh belongs under a heading"},
        {"[a]\n[node a]", "a.ini:2: the name \"a\" is already taken, on line 1"},
        {"[a]\npositon = 1,2,3", "a.ini:2: unknown key \"positon\"; here there are parent, mesh"},
        {"[a]\nposition = 1,2", "a.ini:2: position takes X,Y,Z, not \"1,2\""},
        {"[a]\nscale = nan", "a.ini:2: scale takes"},
        {"[a]\nmatrix = 1 0 0 0 0 1 0 0 0 0 1 0 4 5 6 1", "a.ini:2: matrix takes three rows"},
        {"[a]\nmesh = gone.obj", "a.ini:2: cannot find the mesh gone.obj"},
        {"[a]\nmesh = a.ini", "a.ini:2: mesh takes a model file"},
        {"[a]\nmaterial = a", "a.ini:2: there is no section [material a]"},
        {"[a]\nparent = b", "a.ini:2: there is no node named \"b\""},
        {"aa = 1\n[a]\nmesh = triangle.obj\nparent = b\n[b]\nparent = a", "a.ini:6: a cycle"},
        {"[a]\nkey = 1\nkey = 1", "a.ini:3: each key must be later"},
        {"[a]\nkey = position=1,2,3", "a.ini:2: key takes seconds"},
        {"[a]\nkey = 1 mesh=b", "a.ini:2: unknown key \"mesh\"; here there are position"},
        {"[light]\ntarget = 0,0,0", "a.ini:1: [light]: it points nowhere"},
        {"[camera]\nnear = 2\nfar = 1", "a.ini:1: [camera]: "},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rst_error error;
        assert_false(add_text(*state, cases[i][0], strlen(cases[i][0]), &error));
        error.message[strlen(cases[i][1])] = '\0';
        assert_string_equal(error.message, cases[i][1]);
        assert_null(rst_scene_node(*state, 0));
        assert_null(rst_scene_mesh(*state, 0));
        assert_null(rst_scene_setting(*state, 0));
    }
}

static void a_file_cut_short_loads_or_is_named(void **state) {
    for (size_t size = 0; size < sizeof EVERYTHING; size++) {
        rst_error error;
        if (!add_text(*state, EVERYTHING, size, &error))
            assert_memory_equal(error.message, "a.ini:", 6);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scene_test(nodes_are_placed_and_share_a_mesh),
        scene_test(materials_lights_cameras_and_settings_arrive),
        scene_test(faults_name_their_line_and_leave_nothing),
        scene_test(a_file_cut_short_loads_or_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
