// Mending the faces of a mesh, so that it looks as its maker meant.
#ifndef MESH_MEND_H
#define MESH_MEND_H

#include "mesh/faces/normals.h"

// Numbers of triangles.
typedef struct mend_report {
    size_t doubled;  // shown from the front alone, since others cover their backs
    size_t decals;   // drawn over the faces that they lie in
    size_t reversed; // wound the other way
    size_t negated;  // had their normals turned round
} mend_report;

// Zero it but for `params`, whose arrays are never written: those that change are replaced by
// copies, which this owns. Triangles keep their order.
typedef struct mended_mesh {
    rst_mesh_params params;
    mend_report report;
    uint8_t *marks; // for each triangle; see face_marks.h
    float *positions, *normals;
    uint32_t *triangles, *uv_indices, *normal_indices;
    rst_run *runs;
    normal_set made; // for the caller to fill
} mended_mesh;

// Positions must be finite, indices in range, and `triangles` not NULL where there are any. Returns
// false when memory runs out.
bool rst_mend_faces(mended_mesh *mesh, thread_pool *pool);

void rst_mended_mesh_free(mended_mesh *mesh);

#endif
