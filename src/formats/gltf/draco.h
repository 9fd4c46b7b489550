// Draco's decoder, for C. A build without the library has none of these functions.
#ifndef FORMATS_GLTF_DRACO_H
#define FORMATS_GLTF_DRACO_H

#include <rastrum/base.h>

#ifdef __cplusplus
extern "C" {
#endif

// Owns the arrays that the structs below point at.
typedef struct draco_mesh draco_mesh;

typedef struct draco_counts {
    size_t vertex_count, index_count;
    const uint32_t *indices;
} draco_counts;

typedef struct draco_array {
    const uint8_t *bytes; // an element for each vertex
    size_t stride, width;
    int type; // a number_type
} draco_array;

// These return RST_OK, RST_ERROR_FORMAT or RST_ERROR_MEMORY. Destroy `*mesh` in any case.
rst_status rst_draco_decode(const uint8_t *bytes, size_t size, draco_mesh **mesh,
                            draco_counts *counts);
rst_status rst_draco_attribute(draco_mesh *mesh, uint32_t id, draco_array *array);

void rst_draco_destroy(draco_mesh *mesh);

#ifdef __cplusplus
}
#endif

#endif
