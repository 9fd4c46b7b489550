// Textures that are decoded together, on all cores, while the loading thread does other work.
#ifndef FORMATS_TEXTURE_BATCH_H
#define FORMATS_TEXTURE_BATCH_H

#include "formats/loader.h"

#include <pthread.h>
#include <stdatomic.h>

typedef enum texture_role {
    TEXTURE_COLOR,
    TEXTURE_COLOR_AND_ALPHA, // its alpha will cut or blend, so clear texels' colours do not count
    TEXTURE_DATA,
    TEXTURE_BUMP, // heights or normals, which become normals either way
} texture_role;

// A picture file in one role. A loader has one of each, however often it is asked for.
typedef struct texture_request {
    const char *path;
    const void *bytes; // the file's content, or NULL to read it from `path`
    texture_role role;
    size_t file_size, number;
    const rst_texture *texture; // once its batch is finished; NULL if it was unreadable
    rst_texture *decoded;
    rst_error error;
} texture_request;

// Zero it but for `load`.
typedef struct texture_batch {
    loader *load;
    texture_request **requests;
    size_t count, capacity;
    atomic_size_t next; // the first request that no thread has taken
    pthread_t *helpers;
    size_t helper_count;
} texture_batch;

// Whether a reader should ask for a map at all, by `params.maps`. A colour map is the base colour's
// or the opacity's.
bool rst_wants_map(const loader *load, bool is_color_map);

// `path` is one that rst_find_file() gave. NULL when memory runs out.
const texture_request *rst_batch_request(texture_batch *batch, const char *path, texture_role role);

// The same for a picture file in memory, which must last until the batch is finished. `name` is
// what messages call it, and tells it from all others of this loader: "car.glb: image 3".
const texture_request *rst_batch_request_bytes(texture_batch *batch, const char *name,
                                               const void *bytes, size_t size, texture_role role);

// Lets other threads begin. No request may follow.
void rst_batch_start(texture_batch *batch);

// Decodes what is left, gives the textures to the scene and reports the unreadable ones. Must be
// called after a failure too. The present file's progress runs from `done` to `done_after`.
bool rst_batch_finish(texture_batch *batch, double done, double done_after);

#endif
