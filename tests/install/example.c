// A user's first program: draws atrium.obj into atrium.png through the installed library.
#include <rastrum/rastrum.h>
#include <stdio.h>

int main(void) {
    rst_error error;
    rst_scene *scene = rst_scene_load("atrium.obj", NULL, &error);
    if (!scene) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    rst_renderer *renderer = rst_renderer_create(NULL, &error);
    rst_image *image = rst_image_create(1280, 720, &error);
    rst_camera camera = rst_camera_framing(scene, RST_VIEW_ISOMETRIC);
    rst_render(renderer, scene, &camera, rst_render_params(.samples = 4), image, &error);
    rst_image_save(image, "atrium.png", &error);

    rst_image_destroy(&image);
    rst_renderer_destroy(&renderer);
    rst_scene_destroy(&scene);
    return 0;
}
