// The JSON of a sound glTF with each of its values replaced, in turn, by each of some wrong ones;
// and read when Jansson runs out of memory, or the locale has another decimal point.
#include "../formats/exercise.h"
#include "../formats/fixture.h"

#include <errno.h>
#include <jansson.h>
#include <locale.h>

static const char WRONG_VALUES[] = "[null, -1, 0, 2, 4294967295, 1e300, \"\\n\", [], {}]";

typedef struct trial {
    json_t *root, *wrong;
    size_t loaded, refused;
} trial;

static void try_loading(trial *run) {
    char *text = json_dumps(run->root, JSON_COMPACT);
    rst_status status = exercise_reader(READ_GLTF, text, strlen(text));
    assert_int_not_equal(status, RST_ERROR_MEMORY);
    ++*(status == RST_OK ? &run->loaded : &run->refused);
    free(text);
}

// `at` is a place in an object, or NULL for item `index` of an array.
static void put(json_t *parent, void *at, size_t index, json_t *value) {
    assert_int_equal(
        at ? json_object_iter_set(parent, at, value) : json_array_set(parent, index, value), 0);
}

static void replace_within(trial *run, json_t *parent) {
    void *at = json_object_iter(parent);
    for (size_t index = 0; at || index < json_array_size(parent); index++) {
        json_t *right =
            json_incref(at ? json_object_iter_value(at) : json_array_get(parent, index));
        for (size_t i = 0; i < json_array_size(run->wrong); i++) {
            put(parent, at, index, json_array_get(run->wrong, i));
            try_loading(run);
        }
        put(parent, at, index, right);
        json_decref(right);
        replace_within(run, right);
        at = json_object_iter_next(parent, at);
    }
}

TEST(each_value_wrong_in_turn) {
    trial run = {json_load_file(SAMPLES "/gltf/rig.gltf", 0, NULL),
                 json_loads(WRONG_VALUES, 0, NULL), 0, 0};
    replace_within(&run, run.root);
    assert_true(run.loaded > 100 && run.refused > 100);
    json_decref(run.root);
    json_decref(run.wrong);
}

static size_t granted;

static void *scarce_malloc(size_t size) {
    if (granted > 0 && --granted > 0)
        return malloc(size);
    errno = ENOMEM;
    return NULL;
}

TEST(jansson_runs_out_of_memory) {
    static const char TEXT[] =
        "{\"asset\": {\"version\": \"2.0\"}, \"meshes\": [{\"primitives\": "
        "[{\"attributes\": {\"POSITION\": 0}, \"mode\": 0}]}], \"accessors\": "
        "[{\"type\": \"VEC3\", \"count\": 1, \"componentType\": 5126}]}";
    json_set_alloc_funcs(scarce_malloc, free);
    rst_status status = RST_ERROR_MEMORY;
    size_t limit = 0;
    while (status == RST_ERROR_MEMORY) {
        granted = ++limit;
        status = exercise_reader(READ_GLTF, TEXT, sizeof TEXT - 1);
    }
    json_set_alloc_funcs(malloc, free);
    assert_int_equal(status, RST_OK);
    assert_true(limit > 20);
}

static char decimal_point[4] = ".";

// The linker sends the library's question here.
struct lconv *__wrap_localeconv(void);  // NOLINT(bugprone-reserved-identifier)
struct lconv *__wrap_localeconv(void) { // NOLINT(bugprone-reserved-identifier)
    static struct lconv numbers = {.decimal_point = decimal_point};
    return &numbers;
}

TEST(numbers_do_not_depend_on_the_locale) {
    static const char TEXT[] =
        "{\"asset\": {\"version\": \"2.0\"}, \"cameras\": [{}], \"nodes\": [{\"camera\": 0.0, "
        "\"name\": \"\\\"1.5\\\\\", \"translation\": [-0.001, 10.25E+2, 3.1e-1]}]}";
    memcpy(decimal_point, "\xd9\xab", 3);
    rst_memory_file file = LITERAL_FILE("a.gltf", TEXT);
    rst_scene *scene =
        rst_scene_load("a.gltf", rst_load_params(.files = &file, .file_count = 1), NULL);
    memcpy(decimal_point, ".", 2);
    const rst_node *node = rst_scene_find_node(scene, "\"1.5\\");
    assert_non_null(node);
    expect_near(mat4_column(rst_node_describe(node)->transform, 3), vec3(-0.001, 1025, 0.31), 0);
    rst_scene_destroy(&scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_value_wrong_in_turn),
        cmocka_unit_test(jansson_runs_out_of_memory),
        cmocka_unit_test(numbers_do_not_depend_on_the_locale),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
