// Loading scenes from strings, and looking at what they hold.
#ifndef TESTS_FORMATS_FIXTURE_H
#define TESTS_FORMATS_FIXTURE_H

#include "base/memory.h"
#include "base/vector.h"

#include <rastrum/inspect.h>
#include <rastrum/load.h>

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define TEST(name) static void name(void **state __attribute__((unused)))

// A file from a string literal, which may hold NULs.
#define LITERAL_FILE(name, literal) ((rst_memory_file){name, literal, sizeof(literal) - 1})

#define CORNERS "v 0 0 0\nv 1 0 0\nv 0 1 0\n"
#define TRIANGLE CORNERS "f 1 2 3\n"

typedef struct loaded {
    rst_scene *scene; // NULL after a failure
    rst_error error;
    rst_scene_counts counts;
    rst_triangle *triangles;
} loaded;

// Each lasts until the next is loaded, or release_scene() is called as the group's teardown.
const loaded *load_with(const char *path, const rst_load_params *params);
const loaded *load_files(const rst_memory_file *files, size_t count, rst_load_params params);
const loaded *load_obj(const char *text); // as scene.obj
int release_scene(void **state);

#define LOAD_FILES(...)                                                                        \
    load_files((rst_memory_file[]){__VA_ARGS__}, COUNT_OF(((rst_memory_file[]){__VA_ARGS__})), \
               (rst_load_params){0})

rst_memory_file text_as(const char *name, const char *text);

// The scene has loaded, with no warning, or with just one that holds `words`.
void expect_clean(const loaded *result);
void expect_warning(const loaded *result, const char *words);

void expect_refusal(const loaded *result, const char *words);
void expect_near(rst_vec3 actual, rst_vec3 expected, double tolerance);

rst_vec3 normal_of(const loaded *result, size_t triangle, int corner);

#endif
