// Attribute planes: how a group's attributes vary over the screen.
//
// An attribute is not linear on the screen, but divided by w it is, and so is 1 / w. So each has a
// plane, and a fragment's value is the quotient of the two. A group gets its planes only when one
// of its triangles turns out to need shading.
#ifndef PIPELINE_PLANES_H
#define PIPELINE_PLANES_H

#include "pipeline/geometry/vertex.h"

// A value at the triangle's origin, and its change for each subpixel.
typedef struct plane {
    vf value, per_x, per_y;
} plane;

// One triangle in each lane. After the planes of the varying slots comes a vector for each
// constant.
typedef struct group_planes {
    vi origin_x, origin_y;
    plane inverse_w; // up to a factor that all of a triangle's planes share
    plane slots[];
} group_planes;

// The planes of b / w for the barycentric coordinates b of corners 1 and 2.
typedef struct basis {
    plane inverse_w, corner1, corner2;
    vf facing; // 1 on a front face, -1 on a back face
} basis;

// What a group's attributes are written to.
typedef struct plane_writer {
    group_planes *planes;
    slot_layout layout;
    basis basis;
} plane_writer;

INLINE void set_varying(const plane_writer *to, int slot, const vf values[3]) {
    const basis *b = &to->basis;
    vf step1 = values[1] - values[0], step2 = values[2] - values[0];
    to->planes->slots[slot] = (plane){
        values[0] * b->inverse_w.value + step1 * b->corner1.value + step2 * b->corner2.value,
        values[0] * b->inverse_w.per_x + step1 * b->corner1.per_x + step2 * b->corner2.per_x,
        values[0] * b->inverse_w.per_y + step1 * b->corner1.per_y + step2 * b->corner2.per_y};
}

INLINE vf *constants_of(const group_planes *planes, slot_layout layout) {
    return (vf *)&planes->slots[layout.varying];
}

INLINE void set_constant(const plane_writer *to, int slot, vf value) {
    constants_of(to->planes, to->layout)[slot - to->layout.varying] = value;
}

// A draw's slots are its varyings, and then which way the triangle faces.
INLINE slot_layout layout_of_draw(const rst_draw *draw) {
    int count = draw->varying_count;
    return (slot_layout){count, count, count + 1, NO_SLOT, .pixel_position = true};
}

// planes.c: makes the planes of the group that holds triangle `id`. Returns NONE without memory.
int32_t make_planes(tile_state *tile, int32_t id) PER_ISA(make_planes);

// attributes.c: the slots of a scene's surface
void set_attributes(const frame_state *frame, const group *triangles, const plane_writer *to)
    PER_ISA(set_attributes);

// Where in the tile's `planes` those for triangle `id` begin, or NONE without memory.
INLINE int32_t planes_for(tile_state *tile, int32_t id) {
    int32_t found = cluster_of_id(tile, id)->planes[(uint32_t)id % CLUSTER_TRIANGLES / LANES];
    return found != NONE ? found : make_planes(tile, id);
}

#endif
