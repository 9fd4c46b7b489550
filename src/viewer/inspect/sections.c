#include "viewer/inspect/sections.h"

#include "base/memory.h"
#include "base/vector.h"
#include "viewer/navigation/moves.h"

static const rst_vec3 axes[] = {{1, 0, 0},  {0, 1, 0},  {0, 0, 1},
                                {-1, 0, 0}, {0, -1, 0}, {0, 0, -1}};

static rst_vec3 normal_of(rst_vec4 plane) {
    return vec3(plane.x, plane.y, plane.z);
}

static double height_over(rst_vec4 plane, rst_vec3 position) {
    return vec3_dot(normal_of(plane), position) + plane.w;
}

rst_vec4 plane_through(rst_vec3 position, rst_vec3 normal, double size) {
    normal = rounded_point(vec3_normalize(normal), 10);
    double offset = rounded_point(vec3(-vec3_dot(normal, position), 0, 0), 10 * size).x;
    return (rst_vec4){normal.x, normal.y, normal.z, offset};
}

rst_vec3 next_section_normal(const section_list *sections, rst_vec3 sight) {
    rst_vec3 best = axes[0];
    double best_score = -INFINITY;
    for (size_t axis = 0; axis < COUNT_OF(axes); axis++) {
        double score = vec3_dot(axes[axis], sight);
        for (int i = 0; i < sections->count; i++) {
            double likeness = vec3_dot(axes[axis], vec3_normalize(normal_of(sections->planes[i])));
            score -= likeness > 0.9 ? 8 : likeness < -0.9 ? 4 : 0;
        }
        if (score > best_score) {
            best = axes[axis];
            best_score = score;
        }
    }
    return best;
}

static void clip_face(section_face *face, rst_vec4 plane) {
    section_face whole = *face;
    face->count = 0;
    for (int i = 0; i < whole.count && face->count + 2 <= (int)COUNT_OF(face->corners); i++) {
        rst_vec3 from = whole.corners[i], to = whole.corners[(i + 1) % whole.count];
        double start = height_over(plane, from), end = height_over(plane, to);
        if (start >= 0)
            face->corners[face->count++] = from;
        if ((start >= 0) != (end >= 0))
            face->corners[face->count++] = vec3_mix(from, to, start / (start - end));
    }
}

// A square on the plane that reaches beyond the box on all sides.
static section_face wide_face(rst_vec4 plane, rst_box box) {
    section_face face = {.count = 4, .normal = vec3_normalize(normal_of(plane))};
    double height = height_over(plane, box_center(box)) / vec3_length(normal_of(plane));
    face.centre = vec3_sub(box_center(box), vec3_scale(face.normal, height));
    rst_vec3 spoke = vec3_normalize(vec3_cross(face.normal, axes[fabs(face.normal.x) > 0.5]));
    spoke = vec3_scale(spoke, vec3_length(vec3_sub(box.max, box.min)));
    for (int i = 0; i < face.count; i++) {
        face.corners[i] = vec3_add(face.centre, spoke);
        spoke = vec3_cross(face.normal, spoke);
    }
    return face;
}

section_face section_face_in(const section_list *sections, int index, rst_box box) {
    section_face face = wide_face(sections->planes[index], box);
    for (size_t side = 0; side < COUNT_OF(axes); side++) {
        rst_vec3 inward = axes[side];
        double offset = -vec3_dot(inward, side < 3 ? box.min : box.max);
        clip_face(&face, (rst_vec4){inward.x, inward.y, inward.z, offset});
    }
    for (int other = 0; other < sections->count; other++)
        if (other != index)
            clip_face(&face, sections->planes[other]);

    rst_vec3 sum = {0};
    for (int i = 0; i < face.count; i++)
        sum = vec3_add(sum, face.corners[i]);
    if (face.count > 0)
        face.centre = vec3_scale(sum, 1.0 / face.count);
    return face;
}
