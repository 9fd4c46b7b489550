// Faces that lie in each other, and what is made of them.
#ifndef MESH_OVERLAPS_H
#define MESH_OVERLAPS_H

#include "mesh/faces/face_tree.h"

typedef enum overlap_kind {
    OVERLAP_ALIKE,    // they face the same way
    OVERLAP_OPPOSITE, // back to back
    OVERLAP_FOLDED,   // back to back from a common edge, but not in one plane
} overlap_kind;

typedef struct overlap {
    uint32_t faces[2]; // of a tree, the smaller first
    overlap_kind kind;
    float size;            // the square root of the area that they share
    float lowest, highest; // how far the first stands above the second there
} overlap;

typedef struct overlap_list {
    overlap *items; // released with free(), after a failure too
    size_t count, capacity;
} overlap_list;

// Each of these returns false when memory runs out.

// Adds every pair of the tree's faces that overlap, in an order that no thread decides.
bool rst_find_overlaps(const face_tree *tree, overlap_list *found, thread_pool *pool);

// doubled.c: marks FACE_ONE_SIDED.
bool rst_mark_doubled(const face_tree *tree, const overlap_list *overlaps, mended_mesh *mesh);

// decals.c: gives layers to the faces that lie in others. `materials` has one for each face.
bool rst_mark_decals(const face_tree *tree, const overlap_list *overlaps,
                     const rst_material *const *materials, mended_mesh *mesh);

// A bit for each corner of `face` that lies at a corner of `other`.
unsigned rst_shared_corners(const face_tree *tree, uint32_t face, uint32_t other);

static inline bool shares_one_edge(unsigned corners) {
    return corners == 3 || corners == 5 || corners == 6;
}

#endif
