// Which material, part and smoothing group each primitive of an OBJ file has.
#ifndef FORMATS_OBJ_OUTLINE_H
#define FORMATS_OBJ_OUTLINE_H

#include "formats/mtl/mtl.h"
#include "formats/obj/obj_chunk.h"
#include "mesh/faces/normals.h"

typedef struct obj_outline {
    const char *name;         // the file's, without folder and extension
    rst_run *runs;            // their materials are not made yet
    mtl_material **materials; // for each run; NULL for none
    const char **part_names;
    smoothing_span *spans;
    size_t run_count, part_count, span_count;
    size_t run_capacity, material_capacity, part_capacity, span_capacity;
} obj_outline;

// Follows the file's directives in order. The outline is to be freed after a failure too.
bool rst_trace_outline(loader *load, const obj_file *file, obj_outline *outline);
void rst_free_outline(obj_outline *outline);

#endif
