// Levels of detail for a mesh.
#ifndef MESH_LEVELS_H
#define MESH_LEVELS_H

#include "base/pool.h"
#include "mesh/mesh.h"

// Told of each so many primitives that have been simplified, on the pool's `thread`. All levels
// together come to about twice the mesh's. Returning false cancels.
typedef struct level_progress {
    bool (*advance)(void *context, size_t primitives, int thread);
    void *context;
} level_progress;

// False for a mesh that has levels, or is too small or too changeable to gain by them.
bool rst_mesh_wants_levels(const rst_mesh *mesh);

// Fills the mesh's `new_levels`, which nothing draws from. False when out of memory or cancelled.
bool rst_mesh_build_levels(rst_mesh *mesh, thread_pool *pool, level_progress progress);

#endif
