#include "formats/gltf/document.h"

#include "base/error.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define LARGEST_WHOLE 0x1p40
enum { FREE_BYTES = 64 << 20, BYTES_PER_BYTE_READ = 1000 };

static const char *const LIST_NAMES[GLTF_LIST_COUNT] = {
    "accessors", "animations", "buffers",  "bufferViews", "cameras", "images",   "materials",
    "meshes",    "nodes",      "samplers", "scenes",      "skins",   "textures", "lights"};

typedef struct place {
    char text[300];
} place;

static void prepend(place *path, const char *format, ...) LOADER_PRINTF(2);

static void prepend(place *path, const char *format, ...) {
    place rest = *path;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(path->text, sizeof path->text, format, arguments);
    va_end(arguments);
    size_t length = strlen(path->text);
    snprintf(path->text + length, sizeof path->text - length, "%s", rest.text);
}

// Puts the way from `from` down to `wanted` before the path. Jansson limits the depth.
static bool find_place(json_t *from, const json_t *wanted, place *path) {
    if (from == wanted)
        return true;
    for (size_t i = 0; i < json_array_size(from); i++)
        if (find_place(json_array_get(from, i), wanted, path)) {
            prepend(path, "[%zu]", i);
            return true;
        }
    for (void *at = json_object_iter(from); at; at = json_object_iter_next(from, at))
        if (find_place(json_object_iter_value(at), wanted, path)) {
            prepend(path, ".%.60s", json_object_iter_key(at));
            return true;
        }
    return false;
}

static char *blank_controls(char *text) {
    for (char *at = text; *at; at++)
        if ((unsigned char)*at < ' ' || *at == 0x7f)
            *at = ' ';
    return text;
}

static void describe(const gltf *file, rst_error *error, rst_status status, const json_t *object,
                     const char *key, const char *format, va_list arguments) {
    if (error->status != RST_OK)
        return;
    place path = {""};
    if (key)
        prepend(&path, ".%s", key);
    find_place(file->root, object, &path);
    char text[500];
    vsnprintf(text, sizeof text, format, arguments);
    rst_error_set(error, status, "%s: %s%s%s", file->path,
                  blank_controls(path.text + (path.text[0] == '.')), path.text[0] ? ": " : "",
                  blank_controls(text));
}

bool rst_gltf_fail(gltf *file, const json_t *object, const char *key, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    describe(file, &file->load->error, RST_ERROR_FORMAT, object, key, format, arguments);
    va_end(arguments);
    return false;
}

bool rst_gltf_refuse(gltf *file, rst_status status, const json_t *object, const char *key,
                     const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    describe(file, &file->load->error, status, object, key, format, arguments);
    va_end(arguments);
    return false;
}

bool rst_gltf_blame(const gltf *file, rst_error *error, const json_t *object, const char *key,
                    const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    describe(file, error, RST_ERROR_FORMAT, object, key, format, arguments);
    va_end(arguments);
    return false;
}

const char *rst_gltf_printable(gltf *file, const char *text) {
    size_t size = strlen(text) + 1;
    char *copy = rst_gltf_allocate(file, size, 1);
    return copy ? blank_controls(memcpy(copy, text, size)) : "";
}

void *rst_gltf_allocate(gltf *file, size_t count, size_t size) {
    bool fits = count <= SIZE_MAX / 2 / size;
    void *memory = gltf_ok(file) && fits ? rst_arena_allocate(&file->memory, count * size) : NULL;
    if (memory)
        return memset(memory, 0, count * size);
    rst_loader_fail_memory(file->load);
    return NULL;
}

bool rst_gltf_spend(gltf *file, const json_t *object, uint64_t count, size_t size) {
    uint64_t allowed = FREE_BYTES + BYTES_PER_BYTE_READ * file->bytes_read;
    if (size && count > (allowed - file->bytes_spent) / size)
        return rst_gltf_refuse(file, RST_ERROR_LIMIT, object, NULL,
                               "asks for more data than a model of %llu bytes can hold",
                               (unsigned long long)file->bytes_read);
    file->bytes_spent += count * size;
    return gltf_ok(file);
}

static const json_t *value_of(const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    return json_is_null(value) ? NULL : value;
}

static const json_t *typed(gltf *file, const json_t *object, const char *key, json_type type,
                           const char *kind) {
    const json_t *value = value_of(object, key);
    if (!value || json_typeof(value) == type)
        return value;
    rst_gltf_fail(file, object, key, "must be %s", kind);
    return NULL;
}

bool rst_gltf_require(gltf *file, const json_t *object, const char *key) {
    return value_of(object, key) ? gltf_ok(file) : rst_gltf_fail(file, object, key, "is missing");
}

const json_t *rst_gltf_object(gltf *file, const json_t *object, const char *key) {
    return typed(file, object, key, JSON_OBJECT, "an object");
}

const json_t *rst_gltf_array(gltf *file, const json_t *object, const char *key) {
    return typed(file, object, key, JSON_ARRAY, "an array");
}

const json_t *rst_gltf_objects(gltf *file, const json_t *object, const char *key) {
    const json_t *array = rst_gltf_array(file, object, key);
    for (size_t i = 0; i < json_array_size(array); i++)
        if (!json_is_object(json_array_get(array, i))) {
            rst_gltf_fail(file, object, key, "item %zu must be an object", i);
            return NULL;
        }
    return array;
}

const json_t *rst_gltf_extension(gltf *file, const json_t *object, const char *name) {
    return rst_gltf_object(file, rst_gltf_object(file, object, "extensions"), name);
}

const char *rst_gltf_string(gltf *file, const json_t *object, const char *key) {
    return json_string_value(typed(file, object, key, JSON_STRING, "a string"));
}

const char *rst_gltf_name(gltf *file, const json_t *object) {
    const char *name = rst_gltf_string(file, object, "name");
    return name && rst_gltf_spend(file, object, strlen(name), 1) ? rst_gltf_printable(file, name)
                                                                 : "";
}

bool rst_gltf_flag(gltf *file, const json_t *object, const char *key) {
    return !json_is_false(value_of(object, key)) &&
           typed(file, object, key, JSON_TRUE, "true or false");
}

double rst_gltf_number(gltf *file, const json_t *object, const char *key, double absent) {
    const json_t *value = typed(file, object, key, JSON_REAL, "a number");
    return value ? json_real_value(value) : absent;
}

bool rst_gltf_numbers(gltf *file, const json_t *object, const char *key, double *numbers,
                      size_t count) {
    const json_t *array = rst_gltf_array(file, object, key);
    if (!array)
        return false;
    // More are let through: some programs give every colour an alpha.
    for (size_t i = 0; i < count; i++)
        if (!json_is_real(json_array_get(array, i)))
            return rst_gltf_fail(file, object, key, "must be %zu numbers", count);
    for (size_t i = 0; i < count; i++)
        numbers[i] = json_real_value(json_array_get(array, i));
    return true;
}

static bool is_whole(const json_t *value) {
    double number = json_real_value(value);
    return json_is_real(value) && number >= 0 && number <= LARGEST_WHOLE && number == floor(number);
}

uint64_t rst_gltf_whole(gltf *file, const json_t *object, const char *key, uint64_t absent) {
    const json_t *value = value_of(object, key);
    if (is_whole(value))
        return (uint64_t)json_real_value(value);
    if (value)
        rst_gltf_fail(file, object, key, "must be a whole number from 0 to 2^40");
    return absent;
}

int rst_gltf_choice(gltf *file, const json_t *object, const char *key, const char *const *names) {
    const char *given = rst_gltf_string(file, object, key);
    for (int i = 0; given && names[i]; i++)
        if (strcmp(given, names[i]) == 0)
            return i;
    if (given)
        rst_gltf_fail(file, object, key, "\"%.60s\" is not a value that glTF has", given);
    return 0;
}

static size_t index_in(gltf *file, const json_t *value, gltf_list list, const json_t *object,
                       const char *key) {
    size_t count = gltf_count(file, list);
    if (is_whole(value) && json_real_value(value) < (double)count)
        return (size_t)json_real_value(value);
    if (is_whole(value))
        rst_gltf_fail(file, object, key, "names %s[%llu], but the file has only %zu",
                      LIST_NAMES[list], (unsigned long long)json_real_value(value), count);
    else
        rst_gltf_fail(file, object, key, "needs an index into %s, from 0", LIST_NAMES[list]);
    return GLTF_NONE;
}

size_t rst_gltf_index(gltf *file, const json_t *object, const char *key, gltf_list list) {
    const json_t *value = value_of(object, key);
    return value ? index_in(file, value, list, object, key) : GLTF_NONE;
}

size_t rst_gltf_index_at(gltf *file, const json_t *array, size_t position, gltf_list list) {
    return index_in(file, json_array_get(array, position), list, array, NULL);
}

bool rst_gltf_find_lists(gltf *file) {
    const json_t *lights = rst_gltf_extension(file, file->root, "KHR_lights_punctual");
    for (gltf_list list = 0; list < GLTF_LIST_COUNT; list++) {
        const json_t *owner = list == GLTF_LIGHTS ? lights : file->root;
        file->lists[list] = rst_gltf_objects(file, owner, LIST_NAMES[list]);
        file->made[list] = rst_gltf_allocate(file, gltf_count(file, list), sizeof(void *));
    }
    return gltf_ok(file);
}
