// glTF 2.0, as .gltf and .glb.
#ifndef FORMATS_GLTF_H
#define FORMATS_GLTF_H

#include "formats/file_kind.h"
#include "formats/loader.h"

bool rst_is_gltf(const file_start *start);

// Adds the file's scene below `parent`, which may be NULL, as one node with the file's name.
bool rst_read_gltf(loader *load, const char *path, rst_node *parent);

#endif
