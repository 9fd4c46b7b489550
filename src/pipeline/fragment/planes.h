// Attribute planes: how a group's attributes vary over the screen.
//
// An attribute is not linear on the screen, but divided by w it is, and so is 1 / w. So each has a
// plane, and a fragment's value is the quotient of the two. A triangle gets its planes only when it
// turns out to need shading.
#ifndef PIPELINE_PLANES_H
#define PIPELINE_PLANES_H

#include "pipeline/geometry/vertex.h"

// A value at the triangle's origin, and its change for each subpixel.
typedef struct plane {
    vf value, per_x, per_y;
} plane;

// One triangle in each lane.
typedef struct group_planes {
    vi origin_x, origin_y;
    plane inverse_w; // up to a factor that all of a triangle's planes share
    plane slots[MAX_SLOTS];
    vf constants[MAX_SLOTS + 3]; // from slot `varying` on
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

INLINE void set_constant(const plane_writer *to, int slot, vf value) {
    to->planes->constants[slot - to->layout.varying] = value;
}

// A draw's slots are its varyings, and then which way the triangle faces.
INLINE slot_layout layout_of_draw(const rst_draw *draw) {
    int count = draw->varying_count;
    return (slot_layout){count, count, count + 1, NO_SLOT, .pixel_position = true};
}

// The same for one triangle, in rows of four numbers: its origin, then a row for each plane, then
// the constants. A fragment finds its triangle's plane with one load.
enum { ORIGIN_ROW, INVERSE_W_ROW, FIRST_SLOT_ROW, ROW_FLOATS = 4 };

typedef struct cluster_planes {
    _Alignas(64) float rows[(CLUSTER_TRIANGLES + 1) * (FIRST_SLOT_ROW + MAX_SLOTS) * ROW_FLOATS];
    int32_t wanted[CLUSTER_TRIANGLES]; // NONE for each triangle that needs planes, and else 0
    slot_layout layout;
    int32_t stride; // floats from one triangle to the next
} cluster_planes;

// planes.c: makes the planes of the `wanted` triangles, and clears those marks. `shape` is for it
// to work in.
#define make_planes PER_ISA(make_planes)
void make_planes(const tile_grid *grid, const tile_cluster *from, geometry *shape,
                 cluster_planes *made);

// attributes.c: the slots of a scene's surface
#define set_attributes PER_ISA(set_attributes)
void set_attributes(const frame_state *frame, const group *triangles, const plane_writer *to);

#endif
