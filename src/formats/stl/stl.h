// The reader of STL files, binary or text.
#ifndef FORMATS_STL_H
#define FORMATS_STL_H

#include "formats/file_kind.h"
#include "formats/loader.h"

bool rst_is_stl(const file_start *start);
const rst_mesh *rst_read_stl(loader *load, const char *path);

#endif
