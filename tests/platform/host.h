// A program that embeds the library: it loads a small scene, and draws it.
#ifndef TESTS_PLATFORM_HOST_H
#define TESTS_PLATFORM_HOST_H

#include <rastrum/rastrum.h>

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

enum { WIDTH = 160, HEIGHT = 140 }; // several tiles

typedef struct frame_pixels {
    uint8_t colors[HEIGHT][WIDTH][4];
    float depths[HEIGHT][WIDTH];
} frame_pixels;

// With a face that has no area, and a number that is too small for a normal float.
static inline rst_scene *load_pyramid(void) {
    static const char text[] = "v 0.1 0 0.3\nv 1.1 1e-40 0\nv 0 1.3 0.1\nv 0 0.1 1.7\n"
                               "f 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\nf 1 1 2\n";
    rst_memory_file file = {"pyramid.obj", text, sizeof text - 1};
    return rst_scene_load(file.name, rst_load_params(.files = &file, .file_count = 1), NULL);
}

static inline bool draw(rst_renderer *renderer, const rst_scene *scene, frame_pixels *frame) {
    rst_image *image =
        rst_image_wrap(frame->colors, WIDTH, HEIGHT, sizeof *frame->colors, RST_PIXELS_RGBA, NULL);
    rst_camera camera = rst_camera_framing(scene, RST_VIEW_ISOMETRIC);
    rst_render_params params = {.shadows = true, .shadow_size = 256};
    params.outputs.depth = &frame->depths[0][0];
    bool drawn = rst_render(renderer, scene, &camera, &params, image, NULL);
    rst_image_destroy(&image);
    return drawn;
}

static inline bool same_frame(const frame_pixels *a, const frame_pixels *b) {
    return memcmp((const uint8_t *)a, (const uint8_t *)b, sizeof *a) == 0;
}

#endif
