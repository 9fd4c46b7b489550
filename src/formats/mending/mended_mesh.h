// The last step of a reader whose format leaves room for untidiness: OBJ, STL or PLY.
#ifndef FORMATS_MENDED_MESH_H
#define FORMATS_MENDED_MESH_H

#include "formats/loader.h"
#include "mesh/faces/mend.h"

// Mends the faces unless the load is literal, gives normals to the corners that have none, and
// adds the mesh to the scene. Positions must be finite and indices in range; `triangles` must not
// be NULL where there are any. The arrays stay the caller's, and are not changed. Without `spans`,
// faces are smoothed by their angles. NULL on failure.
const rst_mesh *rst_add_mended_mesh(loader *load, const char *path, const rst_mesh_params *params,
                                    const smoothing_span *spans, size_t span_count);

// The same in two steps, for a reader with something to do between them. The first compares the
// runs' materials but does not look into them. The mesh is to be freed after a failure too.
bool rst_mend_mesh(loader *load, const char *path, mended_mesh *mesh, const smoothing_span *spans,
                   size_t span_count);
const rst_mesh *rst_add_mesh(loader *load, const rst_mesh_params *params);

#endif
