#include "fixture.h"

static loaded latest;

int release_scene(void **state) {
    (void)state;
    rst_scene_destroy(&latest.scene);
    free(latest.triangles);
    latest = (loaded){0};
    return 0;
}

const loaded *load_with(const char *path, const rst_load_params *params) {
    release_scene(NULL);
    latest.scene = rst_scene_load(path, params, &latest.error);
    if (latest.scene) {
        latest.counts = rst_scene_count(latest.scene);
        latest.triangles = calloc(latest.counts.triangles + 1, sizeof *latest.triangles);
        rst_mesh_get_triangles(rst_scene_mesh(latest.scene, 0), latest.triangles);
    }
    return &latest;
}

const loaded *load_files(const rst_memory_file *files, size_t count, rst_load_params params) {
    params.files = files;
    params.file_count = count;
    return load_with(files[0].name, &params);
}

rst_memory_file text_as(const char *name, const char *text) {
    return (rst_memory_file){name, text, strlen(text)};
}

const loaded *load_obj(const char *text) {
    return LOAD_FILES(text_as("scene.obj", text));
}

static void expect_warnings(const loaded *result, size_t count) {
    if (!result->scene)
        fail_msg("refused: %s", result->error.message);
    if (rst_scene_warning(result->scene, count))
        fail_msg("unexpected warning: %s", rst_scene_warning(result->scene, count));
}

static void expect_words(const char *text, const char *words) {
    if (!text || !strstr(text, words))
        fail_msg("\"%s\" lacks \"%s\"", text ? text : "", words);
}

void expect_clean(const loaded *result) {
    expect_warnings(result, 0);
}

void expect_warning(const loaded *result, const char *words) {
    expect_warnings(result, 1);
    expect_words(rst_scene_warning(result->scene, 0), words);
}

void expect_refusal(const loaded *result, const char *words) {
    expect_words(result->scene ? "(it loaded)" : result->error.message, words);
}

void expect_near(rst_vec3 actual, rst_vec3 expected, double tolerance) {
    if (!(vec3_length(vec3_sub(actual, expected)) <= tolerance))
        fail_msg("%.9g,%.9g,%.9g is not %.9g,%.9g,%.9g", actual.x, actual.y, actual.z, expected.x,
                 expected.y, expected.z);
}

rst_vec3 normal_of(const loaded *result, size_t triangle, int corner) {
    const float *normal = result->triangles[triangle].normals[corner];
    return vec3(normal[0], normal[1], normal[2]);
}
