// The two forms of STL. Each gives a mesh three positions for every triangle, and no indices.
#ifndef FORMATS_STL_FORMS_H
#define FORMATS_STL_FORMS_H

#include "formats/arrays/raw_mesh.h"
#include "formats/file_kind.h"

#define STL_READ 0.3 // the share of the work that is done after either

// Whether the file has just the size that its count of triangles asks for.
bool rst_stl_count_fits(const file_start *start);

bool rst_read_binary_stl(loader *load, const input_file *file, const file_start *start,
                         raw_mesh *mesh);
bool rst_read_text_stl(loader *load, const input_file *file, raw_mesh *mesh);

// Makes -0 the same bits as 0, for welding.
static inline float stl_coordinate(float value) {
    return value + 0.0F;
}

#endif
