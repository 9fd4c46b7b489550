#include "canvas.h"

canvas canvas_open(int width, int height) {
    canvas c = {.scene = rst_scene_create(NULL),
                .renderer = rst_renderer_create(rst_renderer_params(.threads = 2), NULL),
                .image = rst_image_create(width, height, NULL),
                .width = width,
                .height = height,
                .camera = {.eye = {0, 0, 100},
                           .projection = RST_PROJECTION_ORTHOGRAPHIC,
                           .window = {0, width, 0, height},
                           .near_plane = 1,
                           .far_plane = 200},
                .params = {.shading = RST_SHADING_UNLIT, .background = RST_BACKGROUND_COLOR}};
    assert_true(c.scene && c.renderer && c.image);
    return c;
}

void canvas_close(canvas *c) {
    rst_scene_destroy(&c->scene);
    rst_renderer_destroy(&c->renderer);
    rst_image_destroy(&c->image);
}

static void render_with(const canvas *c, rst_renderer *renderer, rst_image *image) {
    rst_error error;
    if (!rst_render(renderer, c->scene, &c->camera, &c->params, image, &error))
        fail_msg("%s", error.message);
}

void canvas_render(canvas *c) {
    rst_image *other = rst_image_create(c->width, c->height, NULL);
    render_with(c, c->renderer, c->image);
    for (rst_isa isa = RST_ISA_PORTABLE; rst_isa_name(isa); isa++) {
        if (!rst_isa_available(isa) || isa == rst_renderer_isa(c->renderer))
            continue;
        rst_renderer *renderer =
            rst_renderer_create(rst_renderer_params(.threads = 1, .isa = isa), NULL);
        render_with(c, renderer, other);
        rst_renderer_destroy(&renderer);
        int different = count_different_pixels(c->image, other);
        if (different)
            fail_msg("%s differs in %d pixels", rst_isa_name(isa), different);
    }
    rst_image_destroy(&other);
}

const uint8_t *canvas_pixel(const canvas *c, int x, int y) {
    return rst_image_row(c->image, y) + (ptrdiff_t)4 * x;
}

int count_different_pixels(const rst_image *a, const rst_image *b) {
    int count = 0;
    for (int y = 0; y < rst_image_height(a); y++) {
        const uint8_t *first = rst_image_row(a, y), *second = rst_image_row(b, y);
        size_t bytes = 4 * (size_t)rst_image_width(a);
        for (size_t x = memcmp(first, second, bytes) != 0 ? 0 : bytes; x < bytes; x += 4)
            count += memcmp(first + x, second + x, 4) != 0;
    }
    return count;
}

void expect_linear(const canvas *c, int x, int y, rst_vec3 light, double levels) {
    const uint8_t *found = canvas_pixel(c, x, y);
    double wanted[3] = {255 * to_srgb(light.x), 255 * to_srgb(light.y), 255 * to_srgb(light.z)};
    for (int i = 0; i < 3; i++)
        if (!(fabs(found[i] - wanted[i]) <= levels + 1e-9))
            fail_msg("pixel %d,%d is %d %d %d, not %.1f %.1f %.1f", x, y, found[0], found[1],
                     found[2], wanted[0], wanted[1], wanted[2]);
}

const rst_material *add_material(canvas *c, const rst_material_params *params) {
    const rst_material *material = rst_scene_add_material(c->scene, params, NULL);
    assert_non_null(material);
    return material;
}

const rst_material *add_paint(canvas *c, float r, float g, float b) {
    return add_material(c, rst_material_params(.diffuse = {r, g, b}));
}

const rst_texture *add_texture(canvas *c, int width, int height, uint8_t *texels, bool linear) {
    rst_image *image =
        rst_image_wrap(texels, width, height, 4 * (size_t)width, RST_PIXELS_RGBA, NULL);
    const rst_texture *texture =
        rst_scene_add_texture(c->scene, image, rst_texture_params(.linear = linear), NULL);
    rst_image_destroy(&image);
    assert_non_null(texture);
    return texture;
}

rst_node *add_mesh(canvas *c, const rst_mesh_params *mesh, const rst_material *material) {
    rst_error error;
    const rst_mesh *made = rst_scene_add_mesh(c->scene, mesh, &error);
    rst_node *node =
        made ? rst_scene_add_node(c->scene, rst_node_params(.mesh = made, .material = material),
                                  &error)
             : NULL;
    if (!node)
        fail_msg("%s", error.message);
    return node;
}

rst_node *add_triangles(canvas *c, const float *positions, size_t count,
                        const rst_material *material) {
    return add_mesh(
        c,
        rst_mesh_params(.vertex_count = 3 * count, .positions = positions, .triangle_count = count),
        material);
}

rst_node *add_quad(canvas *c, rst_vec3 corner, rst_vec3 across, rst_vec3 up,
                   const rst_material *material) {
    static const float uvs[] = {0, 0, 1, 0, 1, 1, 0, 1};
    static const uint32_t triangles[] = {0, 1, 2, 0, 2, 3};
    float positions[12];
    for (size_t i = 0; i < 4; i++) {
        double u = uvs[2 * i], v = uvs[2 * i + 1];
        positions[3 * i] = (float)(corner.x + u * across.x + v * up.x);
        positions[3 * i + 1] = (float)(corner.y + u * across.y + v * up.y);
        positions[3 * i + 2] = (float)(corner.z + u * across.z + v * up.z);
    }
    return add_mesh(c,
                    rst_mesh_params(.vertex_count = 4, .positions = positions, .uvs = uvs,
                                    .triangle_count = 2, .triangles = triangles),
                    material);
}

rst_node *add_backdrop(canvas *c, double z, const rst_material *material) {
    return add_quad(c, (rst_vec3){0, 0, z}, (rst_vec3){c->width, 0, 0}, (rst_vec3){0, c->height, 0},
                    material);
}

double to_linear(double encoded) {
    return encoded <= 0.04045 ? encoded / 12.92 : pow((encoded + 0.055) / 1.055, 2.4);
}

double to_srgb(double linear) {
    linear = fmin(fmax(linear, 0), 1);
    return linear <= 0.0031308 ? 12.92 * linear : 1.055 * pow(linear, 1 / 2.4) - 0.055;
}

double random_between(uint64_t *seed, double low, double high) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    uint64_t mixed = (*seed ^ *seed >> 29) * 0xbf58476d1ce4e5b9U;
    return low + (high - low) * (double)(mixed >> 11) * 0x1p-53;
}
