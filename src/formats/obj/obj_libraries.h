// The material libraries that one OBJ file names, and its materials in them.
#ifndef FORMATS_OBJ_LIBRARIES_H
#define FORMATS_OBJ_LIBRARIES_H

#include "formats/mtl/mtl.h"
#include "formats/obj/obj_chunk.h"

typedef struct named_library {
    const mtl_library *library;
    size_t line; // of its mtllib statement
} named_library;

typedef struct obj_libraries {
    loader *load;
    const char *obj_path;
    named_library *entries; // to be released with free()
    size_t count, capacity;
    size_t preferred; // where searches begin
    bool incomplete;  // a library is missing, which explains any missing material
    bool any_usemtl;
} obj_libraries;

// Reads them all first, because a material may be used before its library is named.
void rst_open_libraries(obj_libraries *libraries, loader *load, const obj_file *file);

// Has searches begin with the libraries named on that line, or after it.
void rst_prefer_libraries(obj_libraries *libraries, size_t line);

// The material of a usemtl statement. A missing one is reported, and gives NULL.
mtl_material *rst_find_material(const obj_libraries *libraries, const char *name, size_t line);

// In a file that never says usemtl, the material of a library that has just one. Else NULL.
mtl_material *rst_implied_material(const obj_libraries *libraries);

#endif
