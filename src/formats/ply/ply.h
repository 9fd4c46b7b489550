// The reader of PLY files: text, or binary in either byte order.
#ifndef FORMATS_PLY_H
#define FORMATS_PLY_H

#include "formats/file_kind.h"
#include "formats/loader.h"

bool rst_is_ply(const file_start *start);
const rst_mesh *rst_read_ply(loader *load, const char *path);

#endif
