// Textures that are decoded together, on all cores, while the loading thread does other work.
#ifndef FORMATS_TEXTURE_BATCH_H
#define FORMATS_TEXTURE_BATCH_H

#include "formats/image/picture.h"
#include "formats/loader.h"
#include "scene/texture/survey.h"

#include <stdatomic.h>

typedef enum texture_role {
    TEXTURE_COLOR,
    TEXTURE_COLOR_AND_ALPHA, // its alpha will cut or blend, so clear texels' colours do not count
    TEXTURE_DATA,
    TEXTURE_BUMP,    // heights or normals, which become normals either way
    TEXTURE_OPACITY, // in alpha, or in green where it has none
} texture_role;

// How a picture will be used. All but the role may be left at zero.
typedef struct texture_use {
    texture_role role;
    bool has_channel;    // one number is taken from each texel, and stored as a grey:
    rst_channel channel; // this one, or by default the brightness
    bool may_be_art;     // the format names no filter, so pixel art may be kept sharp
    bool may_cut;        // nor does it say whether opacity cuts or blends

    // The opacity map that takes the place of its alpha, with its own channel.
    const char *mask_path;
    const struct texture_use *mask_use;

    const char *stand_in; // a picture to take if this one cannot be read
} texture_use;

// What was done to a texture beyond the letter of its file.
enum {
    MENDED_HALO = 1,
    MENDED_COVERAGE = 2,
    MENDED_GLASS = 4, // it should blend, not cut
    MENDED_ATLAS = 8,
    MENDED_PIXEL_ART = 16,
};

// A picture file in one use. A loader has one of each, however often it is asked for.
typedef struct texture_request {
    const char *path;
    const void *bytes; // the file's content, or NULL to read it from `path`
    size_t file_size, number;
    texture_use use;
    const triangle_range *users; // where known; they must last until the batch is finished

    // Once its batch is finished:
    const rst_texture *texture; // NULL if it was unreadable
    float strength;             // multiplies that of a normal map
    unsigned mended;

    rst_texture *decoded;
    rst_error error; // which may be there beside a texture, if that is the stand-in
} texture_request;

// Zero it but for `load`.
typedef struct texture_batch {
    loader *load;
    texture_request **requests;
    size_t count, capacity;
    atomic_size_t next; // the first request that no thread has taken
    pool_task *helpers;
    size_t helper_count;
} texture_batch;

// Whether a reader should ask for a map at all, by `params.maps`. A colour map is the base colour's
// or the opacity's.
bool rst_wants_map(const loader *load, bool is_color_map);

// `path` is one that rst_find_file() gave. These return NULL when memory runs out.
const texture_request *rst_batch_request(texture_batch *batch, const char *path, texture_role role);
texture_request *rst_batch_request_use(texture_batch *batch, const char *path, texture_use use);

// The same for a picture file in memory, which must last until the batch is finished. `name` is
// what messages call it, and tells it from all others of this loader: "car.glb: image 3".
const texture_request *rst_batch_request_bytes(texture_batch *batch, const char *name,
                                               const void *bytes, size_t size, texture_role role);

// Lets other threads begin. No request may follow.
void rst_batch_start(texture_batch *batch);

// Decodes what is left, gives the textures to the scene and reports the unreadable ones. Must be
// called after a failure too. The present file's progress runs from `done` to `done_after`.
bool rst_batch_finish(texture_batch *batch, double done, double done_after);

// make_texture.c: fills in `decoded` or `error`, on any thread. `room` is its working memory.
void rst_make_texture(const loader *load, texture_request *request, picture *room);

#endif
