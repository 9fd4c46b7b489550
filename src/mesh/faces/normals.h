// Normals for the corners of a mesh that have none.
#ifndef MESH_NORMALS_H
#define MESH_NORMALS_H

#include "base/pool.h"

#include <rastrum/load.h>

// Two groups that stand for none: "s off", and a file that says nothing.
#define SMOOTH_NEVER 0
#define SMOOTH_BY_ANGLE UINT32_MAX

// The triangles from `first` up to the next span are in one smoothing group.
typedef struct smoothing_span {
    uint32_t first, group;
} smoothing_span;

typedef struct smoothing {
    rst_normals mode;
    const smoothing_span *spans; // triangles before the first are smoothed by angle
    size_t span_count;
    const uint8_t *marks; // from mending, where some faces are doubled; else NULL
} smoothing;

// As in rst_mesh_params. Both arrays are released with free().
typedef struct normal_set {
    float *normals;
    uint32_t *indices;
    size_t count;
} normal_set;

bool rst_lacks_normals(const rst_mesh_params *mesh);

// Fills a zeroed set with the mesh's own normals and those that it lacks, or leaves it empty if it
// needs no more. A corner that is to be flat is left without one. Returns false when memory runs
// out.
bool rst_complete_normals(const rst_mesh_params *mesh, const smoothing *how, normal_set *set,
                          thread_pool *pool);

#endif
