// Each struct that a caller fills in is accepted as it is, and refused with the last byte of its
// `reserved` field set, as by a program that was built for a later release.
#include "host.h"

static rst_scene *scene;
static rst_renderer *renderer;
static rst_image *image;
static rst_error error;

static int create(void **state) {
    (void)state;
    scene = load_pyramid();
    renderer = rst_renderer_create(rst_renderer_params(.threads = 1), NULL);
    image = rst_image_create(16, 16, NULL);
    return !scene || !renderer || !image;
}

static int destroy(void **state) {
    (void)state;
    rst_image_destroy(&image);
    rst_renderer_destroy(&renderer);
    rst_scene_destroy(&scene);
    return 0;
}

static void assert_refused(bool accepted) {
    assert_false(accepted);
    assert_int_equal(error.status, RST_ERROR_ARGUMENT);
    assert_non_null(strstr(error.message, "reserved"));
    error = (rst_error){0};
}

#define LAST_BYTE(field) ((uint8_t *)(field))[sizeof(field) - 1]
#define TRY(field, call) \
    (assert_true(call), LAST_BYTE(field) = 1, assert_refused(call), LAST_BYTE(field) = 0)

static bool is_made(const rst_renderer_params *params) {
    rst_renderer *made = rst_renderer_create(params, &error);
    bool accepted = made;
    rst_renderer_destroy(&made);
    return accepted;
}

static void leave_vertices(const void *uniforms, const rst_vertex_batch *batch) {
    (void)uniforms;
    (void)batch;
}

static void in_drawing(void **state) {
    (void)state;
    rst_renderer_params of_renderer = {.threads = 1};
    TRY(of_renderer.reserved, is_made(&of_renderer));

    rst_camera camera = rst_camera_framing(scene, RST_VIEW_ISOMETRIC);
    rst_light light = {.direction = {0, 1, 0}};
    rst_ambient ambient = {0};
    rst_look_params look = {0};
    rst_draw own = {.vertex_shader = leave_vertices};
    rst_render_params params = {.lights = &light,
                                .light_count = 1,
                                .ambient = &ambient,
                                .look = &look,
                                .draws = &own,
                                .draw_count = 1};
#define RENDER rst_render(renderer, scene, &camera, &params, image, &error)
    TRY(camera.reserved, RENDER);
    TRY(params.reserved, RENDER);
    TRY(params.reserved_bytes, RENDER);
    TRY(params.outputs.reserved, RENDER);
    TRY(light.reserved, RENDER);
    TRY(ambient.reserved, RENDER);
    TRY(look.reserved, RENDER);
    TRY(own.reserved, RENDER);

    rst_framing_params framing = {0};
    TRY(framing.reserved, (rst_camera_frame(&camera, scene, &framing), RENDER));
}

static void in_meshes_and_materials(void **state) {
    (void)state;
    rst_run run = {0};
    rst_mesh_params mesh = {.vertex_count = 3,
                            .positions = (float[9]){1, 0, 0, 0, 1, 0},
                            .triangle_count = 1,
                            .triangles = (uint32_t[]){0, 1, 2},
                            .runs = &run,
                            .run_count = 1};
    TRY(mesh.reserved, rst_scene_add_mesh(scene, &mesh, &error));
    TRY(run.reserved, rst_scene_add_mesh(scene, &mesh, &error));
    TRY(run.reserved_bytes, rst_scene_add_mesh(scene, &mesh, &error));
    rst_texture_params texture = {0};
    TRY(texture.reserved, rst_scene_add_texture(scene, image, &texture, &error));
    rst_material_params material = {0};
    TRY(material.reserved, rst_scene_add_material(scene, &material, &error));
    TRY(material.occlusion_map.reserved, rst_scene_add_material(scene, &material, &error));
}

static void in_scenes(void **state) {
    (void)state;
    rst_light light = {.direction = {0, 1, 0}};
    rst_node_params node = {.light = &light};
    TRY(node.reserved, rst_scene_add_node(scene, &node, &error));
    TRY(light.reserved, rst_scene_add_node(scene, &node, &error));
    rst_keyframe key = {0};
    rst_animation_params animation = {.keys = &key, .key_count = 1};
    TRY(animation.reserved, rst_node_animate(rst_scene_node(scene, 0), &animation, &error));
    TRY(key.reserved, rst_node_animate(rst_scene_node(scene, 0), &animation, &error));
    rst_hide_params hiding = {0};
    TRY(hiding.reserved, rst_scene_hide(scene, &hiding, &error));
    rst_level_params levels = {0};
    TRY(levels.reserved, rst_scene_build_levels(scene, &levels, &error));
}

static bool is_path(const rst_path_key *key) {
    rst_path *path = rst_path_create(key, 1, &error);
    bool accepted = path;
    rst_path_destroy(&path);
    return accepted;
}

static void in_files_and_comparing(void **state) {
    (void)state;
    rst_memory_file file = {"dot.obj", "v 0 0 0\np 1\n", 12};
    rst_load_params load = {.files = &file, .file_count = 1};
    TRY(load.reserved, rst_scene_add_file(scene, file.name, &load, &error));
    rst_png_params png = {0};
    TRY(png.reserved, rst_png_save(image, "/dev/null", &png, &error));
    rst_path_key key = {.eye = {0, 0, 1}};
    TRY(key.reserved, is_path(&key));
    rst_compare_params compare = {0};
    TRY(compare.reserved, rst_compare(image, image, &compare, &(rst_comparison){0}, &error));
    TRY(compare.reserved, rst_compare_ssim(image, image, &compare, &(double){0}, &error));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(in_drawing),
        cmocka_unit_test(in_meshes_and_materials),
        cmocka_unit_test(in_scenes),
        cmocka_unit_test(in_files_and_comparing),
    };
    return cmocka_run_group_tests(tests, create, destroy);
}
