// A scene's triangles in OpenGL's buffers, cut into batches that are culled and sorted as one.
#ifndef LLVMPIPE_BATCHES_H
#define LLVMPIPE_BATCHES_H

#include <rastrum/scene.h>

// The locations of the vertex shader's inputs.
enum { ATTRIBUTE_POSITION, ATTRIBUTE_NORMAL, ATTRIBUTE_UV, ATTRIBUTE_COLOR };

typedef struct batch {
    const rst_material *material; // NULL for none
    bool has_colors;
    size_t first_index, index_count;
    rst_box box; // relative to the list's `origin`
} batch;

// Batches of one material and `has_colors` follow each other.
typedef struct batch_list {
    batch *batches;
    size_t count, capacity;
    rst_vec3 origin; // positions count from here, so that floats keep their detail
} batch_list;

// OpenGL takes a place in a buffer as a pointer.
static inline const void *buffer_offset(size_t bytes) {
    return (const void *)bytes; // NOLINT(performance-no-int-to-ptr)
}

// Fills a zeroed list, and leaves the buffers bound. `batches` is to be freed after a failure too.
bool batches_upload(batch_list *list, const rst_scene *scene, rst_error *error);

#endif
