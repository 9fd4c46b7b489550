// What the camera tests share: comparisons, small scenes, and one camera of every kind.
#ifndef TESTS_CAMERA_SUPPORT_H
#define TESTS_CAMERA_SUPPORT_H

#include "base/memory.h"
#include "base/vector.h"

#include <rastrum/rastrum.h>

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#define RADIANS (M_PI / 180)

#define assert_near(actual, expected, tolerance) \
    check_near(actual, expected, tolerance, #actual, __FILE__, __LINE__)
#define assert_close(actual, expected) assert_near(actual, expected, 1e-9)
#define assert_same_point(actual, expected) assert_close(distance(actual, expected), 0)

void check_near(double actual, double expected, double tolerance, const char *what,
                const char *file, int line);
void assert_same_matrix(rst_mat4 actual, rst_mat4 expected);
double distance(rst_vec3 a, rst_vec3 b);

// Adds a box as a part of its own.
void add_box(rst_scene *scene, rst_box box, rst_color color);
rst_scene *box_scene(rst_box box);

rst_camera_matrices matrices_of(const rst_camera *camera, const rst_scene *scene, int width,
                                int height);

// Into the camera's first picture.
rst_trace trace_of(const rst_camera *camera, const rst_scene *scene, int width, int height,
                   rst_vec3 point);

// Cameras of every kind, which all see the box from -1 to 1. False when `index` is past the last.
bool sample_camera(size_t index, rst_camera *camera);

// For a group of tests whose state is a renderer.
int create_renderer(void **state);
int destroy_renderer(void **state);

#endif
