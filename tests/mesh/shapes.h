// Meshes whose outlines and areas are known, for the tests of this folder.
#ifndef TESTS_MESH_SHAPES_H
#define TESTS_MESH_SHAPES_H

#include "../pipeline/canvas.h"
#include "base/vector.h"

typedef struct sheet {
    rst_mesh_params params;
    float positions[129 * 129][3], uvs[129 * 129][2];
    uint8_t colors[129 * 129][4];
    uint32_t triangles[128 * 128][6];
} sheet;

// A square from 0,0 to 1,1 of up to 128 cells a side, row by row, with hills of that height in z.
static inline sheet *make_sheet(uint32_t cells, float height) {
    sheet *made = calloc(1, sizeof *made);
    uint32_t side = cells + 1;
    for (uint32_t i = 0; i < side * side; i++) {
        uint32_t column = i % side, row = i / side;
        float x = (float)column / (float)cells, y = (float)row / (float)cells;
        memcpy(made->positions[i], (float[]){x, y, height * sinf(19 * x) * sinf(13 * y)}, 12);
        memcpy(made->uvs[i], (float[]){x, y}, 8);
        if (column < cells && row < cells)
            memcpy(made->triangles[row * cells + column],
                   (uint32_t[]){i, i + 1, i + side, i + 1, i + side + 1, i + side}, 24);
    }
    made->params = (rst_mesh_params){.vertex_count = (size_t)side * side,
                                     .positions = (const float *)made->positions,
                                     .triangle_count = (size_t)2 * cells * cells,
                                     .triangles = (const uint32_t *)made->triangles};
    return made;
}

static inline rst_mat4 scaled_at(double scale, double x, double y, double z) {
    return rst_mat4_multiply(rst_mat4_translation(vec3(x, y, z)),
                             rst_mat4_scaling(vec3(scale, scale, scale)));
}

static inline int count_lit(const canvas *c) {
    int lit = 0;
    for (int y = 0; y < c->height; y++)
        for (int x = 0; x < c->width; x++)
            lit += canvas_pixel(c, x, y)[0] > 0;
    return lit;
}

static inline rst_image *draw_apart(const canvas *c) {
    rst_image *image = rst_image_create(c->width, c->height, NULL);
    assert_true(rst_render(c->renderer, c->scene, &c->camera, &c->params, image, NULL));
    return image;
}

// Holds the canvas's picture against another, which it destroys.
static inline void expect_picture(const canvas *c, rst_image *wanted) {
    assert_int_equal(count_different_pixels(c->image, wanted), 0);
    rst_image_destroy(&wanted);
}

#endif
