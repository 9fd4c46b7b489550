// A glTF file while it is read: its JSON, and checked access to the values in it.
//
// As in the loader, the first failure sticks. A function here that fails returns what it would for
// an absent value, and takes NULL for an object that has no values. So a reader goes straight
// through, and asks gltf_ok() before it trusts a count or an index.
#ifndef FORMATS_GLTF_DOCUMENT_H
#define FORMATS_GLTF_DOCUMENT_H

#include "base/exact_math.h"
#include "formats/loader.h"

#include <jansson.h>

#define GLTF_NONE SIZE_MAX // an index that is absent

// The lists that indices point into.
typedef enum gltf_list {
    GLTF_ACCESSORS,
    GLTF_ANIMATIONS,
    GLTF_BUFFERS,
    GLTF_VIEWS,
    GLTF_CAMERAS,
    GLTF_IMAGES,
    GLTF_MATERIALS,
    GLTF_MESHES,
    GLTF_NODES,
    GLTF_SAMPLERS,
    GLTF_SCENES,
    GLTF_SKINS,
    GLTF_TEXTURES,
    GLTF_LIGHTS,
    GLTF_LIST_COUNT,
} gltf_list;

typedef struct byte_span {
    const uint8_t *bytes; // NULL for none
    size_t size;
} byte_span;

typedef struct gltf {
    loader *load;
    const char *path;
    arena memory;
    json_t *root;
    byte_span binary; // the second chunk of a .glb
    const json_t *lists[GLTF_LIST_COUNT];
    void **made[GLTF_LIST_COUNT]; // what each item has become, so that none is read twice
    name_table files;             // the buffers' files, by path
    uint64_t bytes_read, bytes_spent;
} gltf;

static inline bool gltf_ok(const gltf *file) {
    return loader_ok(file->load);
}

static inline size_t gltf_count(const gltf *file, gltf_list list) {
    return json_array_size(file->lists[list]);
}

// NULL for GLTF_NONE.
static inline const json_t *gltf_item(const gltf *file, gltf_list list, size_t index) {
    return json_array_get(file->lists[list], index);
}

// ---- Messages begin with the place of `object`, and of its `key` unless that is NULL:
// "fox.glb: meshes[0].primitives[2].indices: ...". Finding the place searches the whole file.

bool rst_gltf_fail(gltf *file, const json_t *object, const char *key, const char *format, ...)
    LOADER_PRINTF(4);
bool rst_gltf_refuse(gltf *file, rst_status status, const json_t *object, const char *key,
                     const char *format, ...) LOADER_PRINTF(5);

// For other threads than the loading one.
bool rst_gltf_blame(const gltf *file, rst_error *error, const json_t *object, const char *key,
                    const char *format, ...) LOADER_PRINTF(5);

// A copy of a stranger's text, with blanks for control characters. Never NULL.
const char *rst_gltf_printable(gltf *file, const char *text);

// ---- Memory

// Cleared, and released when the file is read.
void *rst_gltf_allocate(gltf *file, size_t count, size_t size);

// Counts the bytes that `object` unfolds into. A few bytes can ask for a billion zeros, or use one
// large array a million times, so this fails once the sum is out of proportion to the files' size.
bool rst_gltf_spend(gltf *file, const json_t *object, uint64_t count, size_t size);

// ---- Values. A wrong type is a failure; null counts as absent.

// Fails, unless the object has the key.
bool rst_gltf_require(gltf *file, const json_t *object, const char *key);

const json_t *rst_gltf_object(gltf *file, const json_t *object, const char *key);
const json_t *rst_gltf_array(gltf *file, const json_t *object, const char *key);
const json_t *rst_gltf_objects(gltf *file, const json_t *object, const char *key); // an array of
const json_t *rst_gltf_extension(gltf *file, const json_t *object, const char *name);
const char *rst_gltf_string(gltf *file, const json_t *object, const char *key);
const char *rst_gltf_name(gltf *file, const json_t *object); // printable, and "" for none
bool rst_gltf_flag(gltf *file, const json_t *object, const char *key);
double rst_gltf_number(gltf *file, const json_t *object, const char *key, double absent);

// Leaves `numbers` alone and returns false where they are absent.
bool rst_gltf_numbers(gltf *file, const json_t *object, const char *key, double *numbers,
                      size_t count);

// A whole number from 0 to 2^40, so that sums and small multiples cannot overflow.
uint64_t rst_gltf_whole(gltf *file, const json_t *object, const char *key, uint64_t absent);

// Which of `names`, a list that ends with NULL, a string is. The first where it is absent.
int rst_gltf_choice(gltf *file, const json_t *object, const char *key, const char *const *names);

// An index that lies within its list, or GLTF_NONE.
size_t rst_gltf_index(gltf *file, const json_t *object, const char *key, gltf_list list);
size_t rst_gltf_index_at(gltf *file, const json_t *array, size_t position, gltf_list list);

// Fills `lists` and `made`.
bool rst_gltf_find_lists(gltf *file);

// ---- container.c

// Reads the file at `path` into `root` and `binary`.
bool rst_gltf_parse(gltf *file);

#endif
