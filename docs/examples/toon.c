// A toon shader: light in three flat bands, and an inked outline.
//
//     toon MODEL.obj OUT.png
#include <rastrum/rastrum.h>

#include <stdio.h>
#include <stdlib.h>

enum { SIZE = 512 };

typedef struct uniforms {
    const rst_triangle *triangles;
    rst_mat4 to_clip;
    double swell; // how far the surface is pushed out along its normals
} uniforms;

// The three varyings are the normal.
static void place_vertices(const void *data, const rst_vertex_batch *batch) {
    const uniforms *given = data;
    for (size_t i = 0; i < batch->count; i++) {
        size_t vertex = batch->first + i;
        rst_vec3 p = given->triangles[vertex / 3].positions[vertex % 3];
        const float *n = given->triangles[vertex / 3].normals[vertex % 3];
        rst_vec4 clip = rst_mat4_apply(given->to_clip, (rst_vec4){p.x + given->swell * n[0],
                                                                  p.y + given->swell * n[1],
                                                                  p.z + given->swell * n[2], 1});
        batch->position[0][i] = (float)clip.x;
        batch->position[1][i] = (float)clip.y;
        batch->position[2][i] = (float)clip.z;
        batch->position[3][i] = (float)clip.w;
        for (int k = 0; k < 3; k++)
            batch->varyings[k][i] = n[k];
    }
}

static void paint_bands(const void *data, const rst_fragment_batch *batch) {
    (void)data;
    const float *const *normal = batch->varyings;
    for (size_t i = 0; i < batch->count; i++) {
        float light = 0.64F * normal[1][i] + 0.76F * normal[2][i] - 0.1F * normal[0][i];
        float band = light > 0.7F ? 1 : light > 0.2F ? 0.5F : 0.2F;
        batch->color[0][i] = band;
        batch->color[1][i] = band * 0.4F;
        batch->color[2][i] = band * 0.1F;
    }
}

static void paint_ink(const void *data, const rst_fragment_batch *batch) {
    (void)data;
    for (size_t i = 0; i < batch->count; i++)
        batch->color[0][i] = batch->color[1][i] = batch->color[2][i] = 0;
}

static bool draw(rst_renderer *renderer, const rst_scene *scene, rst_image *image,
                 rst_error *error) {
    rst_camera camera = rst_camera_framing(scene, RST_VIEW_DEFAULT);
    rst_camera_matrices matrices;
    if (!rst_camera_get_matrices(&camera, NULL, SIZE, SIZE, &matrices, error))
        return false;
    const rst_mesh *mesh = rst_scene_mesh(scene, 0);
    size_t count = mesh ? rst_mesh_triangle_count(mesh) : 0;
    rst_triangle *triangles = count ? calloc(count, sizeof *triangles) : NULL;
    if (!triangles)
        return false;
    rst_mesh_get_triangles(mesh, triangles);

    rst_box box = rst_scene_bounds(scene);
    uniforms body = {triangles, rst_mat4_multiply(matrices.projection, matrices.view), 0};
    uniforms hull = {triangles, body.to_clip, (box.max.y - box.min.y) / 100};
    // Of a slightly larger copy, only the back faces are drawn. They show around the edge.
    const rst_draw draws[] = {
        {.vertex_count = 3 * count,
         .vertex_shader = place_vertices,
         .fragment_shader = paint_bands,
         .uniforms = &body,
         .varying_count = 3},
        {.vertex_count = 3 * count,
         .vertex_shader = place_vertices,
         .fragment_shader = paint_ink,
         .uniforms = &hull,
         .varying_count = 3,
         .cull = RST_CULL_FRONT},
    };
    bool ok = rst_render(renderer, NULL, &camera,
                         rst_render_params(.draws = draws, .draw_count = 2, .samples = 4,
                                           .background = RST_BACKGROUND_COLOR,
                                           .background_color = {1, 1, 1}),
                         image, error);
    free(triangles);
    return ok;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fputs("usage: toon MODEL.obj OUT.png\n", stderr);
        return 2;
    }
    rst_error error = {.message = "the model has no triangles, or too many"};
    rst_scene *scene =
        rst_scene_load(argv[1], rst_load_params(.normals = RST_NORMALS_SMOOTH), &error);
    rst_renderer *renderer = scene ? rst_renderer_create(NULL, &error) : NULL;
    rst_image *image = renderer ? rst_image_create(SIZE, SIZE, &error) : NULL;
    bool ok =
        image && draw(renderer, scene, image, &error) && rst_image_save(image, argv[2], &error);
    if (!ok)
        fprintf(stderr, "%s\n", error.message);
    rst_image_destroy(&image);
    rst_renderer_destroy(&renderer);
    rst_scene_destroy(&scene);
    return ok ? 0 : 2;
}
