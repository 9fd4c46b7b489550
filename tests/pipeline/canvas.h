// What the pipeline's tests share: a scene, a renderer and a picture, and ways to fill and read
// them.
#ifndef TESTS_PIPELINE_CANVAS_H
#define TESTS_PIPELINE_CANVAS_H

#include <rastrum/rastrum.h>

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

typedef struct canvas {
    rst_scene *scene;
    rst_renderer *renderer;
    rst_image *image;
    int width, height;
    // At first, a parallel view down -Z in which x and y count pixels from the bottom left corner.
    rst_camera camera;
    rst_render_params params; // at first, unlit on black
} canvas;

canvas canvas_open(int width, int height);
void canvas_close(canvas *c);

// Renders with every instruction set, which must all give the same picture.
void canvas_render(canvas *c);

const uint8_t *canvas_pixel(const canvas *c, int x, int y);
int count_different_pixels(const rst_image *a, const rst_image *b);

// Holds a pixel against linear light, to within `levels` of 255.
void expect_linear(const canvas *c, int x, int y, rst_vec3 light, double levels);

const rst_material *add_material(canvas *c, const rst_material_params *params);
const rst_material *add_paint(canvas *c, float r, float g, float b);

// `texels` are RGBA, the top row first.
const rst_texture *add_texture(canvas *c, int width, int height, uint8_t *texels, bool linear);

rst_node *add_mesh(canvas *c, const rst_mesh_params *mesh, const rst_material *material);
rst_node *add_triangles(canvas *c, const float *positions, size_t count,
                        const rst_material *material);

// From `corner` along the two sides, with UVs from 0 to 1. It faces along cross(across, up).
rst_node *add_quad(canvas *c, rst_vec3 corner, rst_vec3 across, rst_vec3 up,
                   const rst_material *material);

// A quad at depth `z` that fills the first camera's view.
rst_node *add_backdrop(canvas *c, double z, const rst_material *material);

// The sRGB curves by the C library, independent of the pipeline's own.
double to_linear(double encoded);
double to_srgb(double linear);

// A repeatable number from `low` up to `high`.
double random_between(uint64_t *seed, double low, double high);

#endif
