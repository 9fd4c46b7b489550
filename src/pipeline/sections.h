// A frame's section planes, and the caps that close the solids that they cut.
#ifndef PIPELINE_SECTIONS_H
#define PIPELINE_SECTIONS_H

#include "mesh/mesh.h"
#include "pipeline/projection.h"

#include <rastrum/render.h>

// A square in the plane, larger than the scene, as a cluster with all that it points to.
typedef struct section_cap {
    cluster square;
    placement placed;
    vertex_row positions[3], colors[4];
    uint8_t corners[3][CLUSTER_TRIANGLES];
    uint32_t order[2];
} section_cap;

typedef struct section_list {
    int count;
    float planes[RST_MAX_SECTIONS][4]; // dotted with clip coordinates, not below 0 for what stays
    unsigned facing_eye;               // a bit for each that has the eye on the side it cuts away
    bool capped;
    uint32_t solid_instance; // one that has a closed part, for the caps to count as
    section_cap *caps;
} section_list;

static inline bool has_solids(const rst_mesh *mesh) {
    bool any = mesh->closed;
    for (size_t i = 0; !any && i < mesh->part_count; i++)
        any = mesh->parts[i].closed;
    return any && mesh->counts[RST_TRIANGLES];
}

struct frame_state;

// Fills the frame's `sections`. `caps` has room for RST_MAX_SECTIONS; NULL leaves the cuts open.
void rst_set_up_sections(struct frame_state *frame, section_cap *caps);

#endif
