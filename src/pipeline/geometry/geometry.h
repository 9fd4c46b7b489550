// A cluster's vertices on their way from the model to the window.
#ifndef PIPELINE_GEOMETRY_H
#define PIPELINE_GEOMETRY_H

#include "pipeline/geometry/tile_cluster.h"

// A vertex in each lane. The divide leaves w as it is.
typedef struct clip_point {
    vf x, y, z, w;
} clip_point;

// In subpixels from the viewport's centre.
typedef struct window_point {
    vi x, y;
    vf depth;
} window_point;

// As seen in the picture.
typedef enum winding { EITHER_WAY, CLOCKWISE, COUNTERCLOCKWISE } winding;

enum {
    MAX_CLIPPED_CORNERS = 18, // one more for each plane, and some for rounding
    // At worst, each triangle becomes a fan, and splits a group of whole ones.
    MAX_GROUPS = CLUSTER_TRIANGLES * (2 + (MAX_CLIPPED_CORNERS - 3) / LANES),
};

// A group is one triangle in each lane. This says which those of a clipped group are.
typedef struct clipped_group {
    vi triangles;     // their places in the cluster, which all blades of a fan share
    unsigned lanes;   // those that hold a triangle
    unsigned counted; // those that are not later blades of a fan
    winding turns;    // how a fan's polygon turns; EITHER_WAY for whole triangles
} clipped_group;

typedef struct geometry {
    // At first the cluster's own vertices, which its triangles index. After clipping, the three
    // corners of each of the `groups`.
    clip_point vertices[3 * MAX_GROUPS];
    int vectors;
    bool clipped;
    quad_table indexed; // the cluster's vertices, to be looked up by corner
    clipped_group groups[MAX_GROUPS];
} geometry;

INLINE void index_vertices(geometry *shape) {
    for (int i = 0; i < shape->vectors; i++) {
        clip_point point = shape->vertices[i];
        quad_table_store(&shape->indexed, i * LANES, (vf[]){point.x, point.y, point.z, point.w});
    }
}

// One corner of the group that begins at the cluster's triangle `first`.
INLINE clip_point corner_of(const geometry *shape, const tile_cluster *from, int first,
                            int corner) {
    vf found[4];
    quad_table_lookup(&shape->indexed, from->corners[corner] + first, found);
    return (clip_point){found[0], found[1], found[2], found[3]};
}

#endif
