// The geometry of section planes. A plane keeps what lies on the side that its normal points to.
#ifndef VIEWER_SECTIONS_H
#define VIEWER_SECTIONS_H

#include <rastrum/render.h>

typedef struct section_list {
    rst_vec4 planes[RST_MAX_SECTIONS];
    int count;
} section_list;

// Where a plane cuts a box: four corners, and one more for each side or other plane at most.
typedef struct section_face {
    rst_vec3 corners[4 + 6 + RST_MAX_SECTIONS];
    int count;
    rst_vec3 centre, normal;
} section_face;

// With short numbers, rounded to suit a scene of that size.
rst_vec4 plane_through(rst_vec3 position, rst_vec3 normal, double size);

// The axis of the world that is nearest to the line of sight and that no plane faces yet, turned
// so that a plane with this normal takes away what is near the eye.
rst_vec3 next_section_normal(const section_list *sections, rst_vec3 sight);

// The part of plane `index` that is in the box and that the other planes keep. Where there is none,
// the face has no corners, but still a centre on the plane.
section_face section_face_in(const section_list *sections, int index, rst_box box);

#endif
