// The reader of Wavefront OBJ files.
#ifndef FORMATS_OBJ_H
#define FORMATS_OBJ_H

#include "formats/loader.h"

// Adds the file's mesh, materials and textures to the scene, but no node. NULL on failure.
const rst_mesh *rst_read_obj(loader *load, const char *path);

#endif
