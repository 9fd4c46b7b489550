// A planar mirror: a panel leans through a pool. The stencil buffer keeps the reflection inside
// the pool, and a clip plane keeps what is under water from being reflected up into the air.
//
//     mirror OUT.png
#include <rastrum/rastrum.h>

#include <stdio.h>

enum { SIZE = 512 };

static const uint32_t QUAD[] = {0, 1, 2, 0, 2, 3};
static const rst_vec4 POOL[] = {{-2, 0, 1.5, 1}, {2, 0, 1.5, 1}, {2, 0, -2, 1}, {-2, 0, -2, 1}};
static const rst_vec4 PANEL[] = {
    {-1.5, -1, 0, 1}, {-0.5, -1, 0, 1}, {1.5, 2, 0, 1}, {0.5, 2, 0, 1}};

typedef struct uniforms {
    const rst_vec4 *corners;
    rst_mat4 to_clip;
    float color[4];
    bool above_water_only;
} uniforms;

static void place_vertices(const void *data, const rst_vertex_batch *batch) {
    const uniforms *given = data;
    for (size_t i = 0; i < batch->count; i++) {
        rst_vec4 corner = given->corners[batch->first + i];
        rst_vec4 clip = rst_mat4_apply(given->to_clip, corner);
        batch->position[0][i] = (float)clip.x;
        batch->position[1][i] = (float)clip.y;
        batch->position[2][i] = (float)clip.z;
        batch->position[3][i] = (float)clip.w;
        if (given->above_water_only)
            batch->clip_distance[i] = (float)corner.y;
    }
}

static void paint(const void *data, const rst_fragment_batch *batch) {
    const uniforms *given = data;
    for (int channel = 0; channel < 4; channel++)
        for (size_t i = 0; i < batch->count; i++)
            batch->color[channel][i] = given->color[channel];
}

static rst_draw quad(const uniforms *given) {
    return (rst_draw){.vertex_count = 4,
                      .indices = QUAD,
                      .index_count = 6,
                      .vertex_shader = place_vertices,
                      .fragment_shader = paint,
                      .uniforms = given};
}

static bool draw(rst_renderer *renderer, rst_image *image, rst_error *error) {
    const rst_camera camera = {.eye = {0, 4, 6}, .fov = 45, .near_plane = 1, .far_plane = 20};
    rst_camera_matrices matrices;
    if (!rst_camera_get_matrices(&camera, NULL, SIZE, SIZE, &matrices, error))
        return false;
    rst_mat4 direct = rst_mat4_multiply(matrices.projection, matrices.view);
    rst_mat4 mirrored = rst_mat4_multiply(direct, rst_mat4_scaling((rst_vec3){1, -1, 1}));
    const uniforms water = {POOL, direct, {0, 0.2F, 0.6F, 0.5F}, false};
    const uniforms panel = {PANEL, direct, {1, 0.1F, 0, 1}, false};
    const uniforms reflection = {PANEL, mirrored, {1, 0.1F, 0, 1}, true};

    rst_draw draws[] = {quad(&water), quad(&reflection), quad(&water), quad(&panel)};
    // Mark the pool's pixels, and nothing else.
    draws[0].stencil = (rst_stencil){.reference = 1, .on_pass = RST_STENCIL_REPLACE};
    draws[0].keep_color = draws[0].keep_depth = true;
    // Draw the world upside down, within the mark.
    draws[1].stencil = (rst_stencil){.test = RST_TEST_EQUAL, .reference = 1};
    // Tint that with the water, whose depth then hides the panel's foot.
    draws[2].blend = (rst_blend){.source = RST_FACTOR_SOURCE_ALPHA,
                                 .destination = RST_FACTOR_ONE_MINUS_SOURCE_ALPHA};
    return rst_render(renderer, NULL, &camera,
                      rst_render_params(.draws = draws, .draw_count = 4, .samples = 4,
                                        .background = RST_BACKGROUND_COLOR,
                                        .background_color = {1, 1, 1}),
                      image, error);
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fputs("usage: mirror OUT.png\n", stderr);
        return 2;
    }
    rst_error error;
    rst_renderer *renderer = rst_renderer_create(NULL, &error);
    rst_image *image = renderer ? rst_image_create(SIZE, SIZE, &error) : NULL;
    bool ok = image && draw(renderer, image, &error) && rst_image_save(image, argv[1], &error);
    if (!ok)
        fprintf(stderr, "%s\n", error.message);
    rst_image_destroy(&image);
    rst_renderer_destroy(&renderer);
    return ok ? 0 : 2;
}
