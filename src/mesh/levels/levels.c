#include "mesh/levels/levels.h"

bool rst_mesh_wants_levels(const rst_mesh *mesh) {
    return !mesh;
}

bool rst_mesh_build_levels(rst_mesh *mesh, thread_pool *pool, level_progress progress) {
    return mesh || pool || progress.advance;
}
