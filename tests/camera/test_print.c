// A camera, printed as options and read again, has the very same matrices.
#include "options/camera/camera_plan.h"
#include "options/camera/camera_print.h"
#include "support.h"

#include <string.h>

enum { WIDTH = 90, HEIGHT = 50 };

static rst_camera read_back(char *text, const rst_scene *scene) {
    option_set options = {0};
    rst_error error;
    char *rest = NULL;
    for (char *name; (name = strtok_r(text, " ", &rest)); text = NULL) {
        option_id id = option_find(name + strlen("--"));
        assert_int_not_equal(id, OPTION_COUNT);
        bool is_flag = option_table[id].kind == VALUE_FLAG;
        if (!options_set(&options, id, is_flag ? "on" : strtok_r(NULL, " ", &rest), &error))
            fail_msg("%s", error.message);
    }
    camera_plan plan = {0};
    if (!options_check(&options, &error) ||
        !camera_plan_create(&plan, &options, scene, WIDTH, HEIGHT, &error))
        fail_msg("%s", error.message);
    rst_camera camera = camera_plan_camera(&plan, 0);
    camera_plan_destroy(&plan);
    options_free(&options);
    return camera;
}

static void assert_survives_printing(const rst_camera *camera, const rst_scene *scene) {
    char text[CAMERA_TEXT_SIZE];
    camera_format(camera, text, sizeof text);
    rst_camera read = read_back(text, scene);
    rst_vec3 point = {0.3, -0.7, 0.9};
    rst_trace before = trace_of(camera, scene, WIDTH, HEIGHT, point);
    rst_trace after = trace_of(&read, scene, WIDTH, HEIGHT, point);
    assert_memory_equal(&before.matrices, &after.matrices, sizeof before.matrices);
    assert_memory_equal(&before.window, &after.window, sizeof before.window);
    assert_int_equal(before.picture_count, after.picture_count);
    assert_same_point(read.up, camera->up);
}

static void every_kind_of_camera_survives_printing(void **state) {
    (void)state;
    rst_scene *scene = box_scene((rst_box){{-1, -0.7, -1.3}, {1.1, 1, 1}});
    rst_camera camera;
    for (size_t i = 0; sample_camera(i, &camera); i++)
        assert_survives_printing(&camera, scene);
    for (rst_view view = RST_VIEW_DEFAULT; rst_view_name(view); view++) {
        camera = rst_camera_framing(scene, view);
        assert_survives_printing(&camera, scene);
        camera = (rst_camera){.up = {0, 0, 1}, .fov = 33};
        rst_camera_frame(&camera, scene,
                         rst_framing_params(.view = view, .width = WIDTH, .height = HEIGHT));
        assert_survives_printing(&camera, scene);
    }
    rst_scene_destroy(&scene);
}

static void a_plain_camera_prints_plainly(void **state) {
    (void)state;
    char text[CAMERA_TEXT_SIZE];
    camera_format(&(rst_camera){.eye = {-1, 2.5, 3}, .far_plane = INFINITY}, text, sizeof text);
    assert_string_equal(text, "--eye -1,2.5,3 --target 0,0,0 --fov 45 --far inf");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_of_camera_survives_printing),
        cmocka_unit_test(a_plain_camera_prints_plainly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
