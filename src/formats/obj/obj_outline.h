// Which material, part and smoothing group each primitive of an OBJ file has.
#ifndef FORMATS_OBJ_OUTLINE_H
#define FORMATS_OBJ_OUTLINE_H

#include "formats/mtl/mtl.h"
#include "formats/obj/obj_chunk.h"
#include "mesh/faces/normals.h"

typedef struct obj_outline {
    const char *name;         // the file's, without folder and extension
    rst_run *runs;            // see rst_add_obj_run for their materials
    mtl_material **materials; // for each run; NULL for none
    const char **part_names;
    smoothing_span *spans;
    size_t run_count, part_count, span_count;
    size_t run_capacity, material_capacity, part_capacity, span_capacity;
} obj_outline;

// Follows the file's directives in order. The outline is to be freed after a failure too.
bool rst_trace_outline(loader *load, const obj_file *file, obj_outline *outline);
void rst_free_outline(obj_outline *outline);

// A material can be made only when its textures are. Until then, a run points at its mtl_material
// in place of it, which serves to tell the runs' materials apart.
void rst_add_obj_run(loader *load, obj_outline *outline, rst_run run, mtl_material *material);

// None for a run of lines or points.
triangle_range rst_triangles_of_run(const obj_outline *outline, size_t index,
                                    const rst_mesh_params *mesh);

// obj_tiles.c: gives each UDIM tile its own runs and material. Returns loader_ok().
bool rst_cut_into_tiles(loader *load, obj_outline *outline, const rst_mesh_params *mesh);

#endif
