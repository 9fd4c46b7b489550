// A group's triangles while they are being simplified.
//
// A place is a position that triangles meet at. A wedge is a place with one set of attributes, so a
// place has several where a UV seam, a hard edge or the border of a material or part runs through.
#ifndef MESH_PATCH_H
#define MESH_PATCH_H

#include "mesh/levels/groups.h"

enum { END_OF_LIST = -1 };

// Attributes that are interpolated, in two sets whose errors are measured in different ways.
enum { PAINT, UVS, ATTRIBUTE_SETS, MAX_CHANNELS = 7 };

typedef struct place {
    rst_vec3 at;          // relative to the patch's origin
    float stored[3];      // the same as clusters store it
    int32_t first_corner; // a face * 3 + its corner; the list may hold faces that are gone
    int32_t first_wedge;  // while the patch is gathered
    bool held;            // another group has it too
    bool on_border;       // where the surface is open
    double volume_owed;   // six times what the moves around it have cut off
} place;

typedef struct wedge {
    const cluster *from;
    int32_t vertex, place, next;
    uint32_t family, part;
    float channels[ATTRIBUTE_SETS][MAX_CHANNELS];
} wedge;

typedef struct face {
    int32_t places[3], wedges[3];
    int32_t next_corner[3]; // at the same place
    uint32_t order;
    bool gone;
} face;

typedef struct patch {
    place *places;
    wedge *wedges;
    face *faces;
    int32_t place_count, wedge_count, face_count;
    int32_t faces_left;
    int channel_counts[ATTRIBUTE_SETS];
    rst_vec3 origin;
    rst_box box; // relative to that
    double error;
} patch;

static inline int32_t next_corner(const patch *of, int32_t corner) {
    return of->faces[corner / 3].next_corner[corner % 3];
}

// Its length is twice the face's area.
static inline rst_vec3 face_normal(const patch *of, const face *triangle) {
    rst_vec3 first = of->places[triangle->places[0]].at;
    return vec3_cross(vec3_sub(of->places[triangle->places[1]].at, first),
                      vec3_sub(of->places[triangle->places[2]].at, first));
}

// Keeps the place within the patch's box, so that no level is larger than the mesh.
void rst_move_place(const patch *work, place *moved, rst_vec3 to);

// Each of these returns false without memory.

// collapse.c: takes away about half the faces, and sets the patch's error.
bool rst_collapse_edges(patch *work);

// pieces.c: finds the pieces that do not touch before the collapses, and makes up for what they
// have lost after them.
typedef struct piece piece;
piece *rst_find_pieces(const patch *work);
void rst_restore_pieces(patch *work, piece *pieces);

// split.c: makes the group's new clusters from the faces that are left.
bool rst_split_patch(const patch *work, cluster_group *group);

#endif
