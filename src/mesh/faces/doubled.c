// SketchUp and others write each face twice, once for each side, and count on back faces being
// culled. A face whose whole back is covered by such others is therefore shown from the front only.
// Those others must be covered in turn: a floor is not the other side of a box that stands on it.
//
// The two sides of a bent quad may be cut along different diagonals, and then make a flat
// tetrahedron. One side would stick out and shade the other, so it is cut again.
#include "mesh/faces/overlaps.h"

#include <stdlib.h>

enum { MOST_FOLDS = 4 }; // the two halves of the other side, and those of two neighbours

// A tetrahedron that is any thicker may be meant.
static const double BENT_COSINE = 0.85;

typedef struct backing {
    double area;        // that faces on its back cover
    bool covered;       // wholly, by any faces
    bool wound_as_back; // only the normals tell it from what is on its back
    bool twisted;       // its first two folds are the other side of its quad
    uint8_t fold_count;
    uint32_t folds[MOST_FOLDS]; // faces that fold back from its edges
} backing;

// Some programs make the other side by negating the normals alone.
static bool is_back_to_back(const face_tree *tree, const overlap *pair, const uint8_t *marks) {
    uint8_t differences =
        marks[tree->faces[pair->faces[0]].triangle] ^ marks[tree->faces[pair->faces[1]].triangle];
    return pair->kind == OVERLAP_OPPOSITE ||
           (pair->kind == OVERLAP_ALIKE && differences & FACE_AGAINST);
}

static bool is_covered(const face_tree *tree, uint32_t face, double area) {
    if (area < 0.5 * face_area(tree, face))
        return false;
    double girth = 0;
    for (size_t i = 0; i < 3; i++)
        girth +=
            vec3_length(vec3_sub(face_corner(tree, face, i), face_corner(tree, face, (i + 1) % 3)));
    return area >= 0.999 * face_area(tree, face) - girth * tree->faces[face].tolerance;
}

// The halves of the other side meet along an edge that leads to the corner which this face lacks.
static void note_fold(const face_tree *tree, backing *back, uint32_t face, uint32_t other) {
    for (int i = 0; i < back->fold_count && !back->twisted; i++) {
        uint32_t mate = back->folds[i];
        unsigned meeting = rst_shared_corners(tree, other, mate);
        back->twisted =
            shares_one_edge(meeting) && (meeting | rst_shared_corners(tree, other, face)) == 7 &&
            vec3_dot(face_direction(tree, other), face_direction(tree, mate)) > BENT_COSINE;
        if (back->twisted) {
            back->folds[0] = mate;
            back->folds[1] = other;
        }
    }
    if (!back->twisted && back->fold_count < MOST_FOLDS)
        back->folds[back->fold_count++] = other;
}

static void add_backs(const face_tree *tree, const overlap_list *overlaps, const uint8_t *marks,
                      backing *backs, bool covered_only) {
    for (size_t i = 0; i < 2 * overlaps->count; i++) {
        const overlap *pair = &overlaps->items[i / 2];
        uint32_t face = pair->faces[i % 2], other = pair->faces[1 - i % 2];
        if (covered_only && pair->kind != OVERLAP_ALIKE &&
            shares_one_edge(rst_shared_corners(tree, face, other)))
            note_fold(tree, &backs[face], face, other);
        if (is_back_to_back(tree, pair, marks) && (!covered_only || backs[other].covered)) {
            backs[face].area += (double)pair->size * pair->size;
            backs[face].wound_as_back |= covered_only && pair->kind == OVERLAP_ALIKE;
        }
    }
}

// Whether each of four faces has the opposite two as its folds. They are left in `four`, side by
// side.
static bool find_tetrahedron(const backing *backs, uint32_t face, uint32_t four[4]) {
    if (!backs[face].twisted)
        return false;
    const uint32_t *others = backs[face].folds, *own = backs[others[0]].folds;
    four[0] = face;
    four[1] = own[0] == face ? own[1] : own[0];
    four[2] = others[0];
    four[3] = others[1];
    bool closed = true;
    for (int i = 0; i < 4; i++) {
        const uint32_t *folds = backs[four[i]].folds, *opposite = &four[i < 2 ? 2 : 0];
        closed &= backs[four[i]].twisted && ((folds[0] == opposite[0] && folds[1] == opposite[1]) ||
                                             (folds[0] == opposite[1] && folds[1] == opposite[0]));
    }
    return closed;
}

// In each half, the corner before its tip gives way to the other half's tip.
static void cut_along_other_diagonal(const face_tree *tree, mended_mesh *mesh,
                                     const uint32_t halves[2]) {
    size_t tips[2], replaced[2];
    for (int i = 0; i < 2; i++) {
        size_t first = 3 * (size_t)tree->faces[halves[i]].triangle;
        size_t tip = (7 ^ rst_shared_corners(tree, halves[i], halves[!i])) / 2;
        tips[i] = first + tip;
        replaced[i] = first + (tip + 2) % 3;
    }
    uint32_t *arrays[] = {mesh->triangles, mesh->uv_indices, mesh->normal_indices};
    for (int k = 0; k < 3; k++)
        for (int i = 0; arrays[k] && i < 2; i++)
            arrays[k][replaced[i]] = arrays[k][tips[!i]];
}

// The side that holds the first of the four triangles stays as it is.
static bool mend_twist(const face_tree *tree, mended_mesh *mesh, const uint32_t four[4]) {
    for (int i = 1; i < 4; i++)
        if (tree->faces[four[i]].triangle < tree->faces[four[0]].triangle)
            return true;
    if (!rst_own_indices(mesh))
        return false;
    for (int i = 0; i < 4; i++)
        mesh->marks[tree->faces[four[i]].triangle] |= FACE_ONE_SIDED;
    cut_along_other_diagonal(tree, mesh, four + 2);
    return true;
}

bool rst_mark_doubled(const face_tree *tree, const overlap_list *overlaps, mended_mesh *mesh) {
    backing *backs = calloc(tree->count, sizeof *backs);
    if (!backs)
        return false;
    add_backs(tree, overlaps, mesh->marks, backs, false);
    for (uint32_t i = 0; i < tree->count; i++) {
        backs[i].covered = is_covered(tree, i, backs[i].area);
        backs[i].area = 0;
    }
    add_backs(tree, overlaps, mesh->marks, backs, true);
    bool fine = true;
    for (uint32_t i = 0, four[4]; fine && i < tree->count; i++) {
        uint8_t *mark = &mesh->marks[tree->faces[i].triangle];
        if (find_tetrahedron(backs, i, four))
            fine = mend_twist(tree, mesh, four);
        else if (is_covered(tree, i, backs[i].area))
            *mark |= FACE_ONE_SIDED |
                     (backs[i].wound_as_back && *mark & FACE_AGAINST ? FACE_REVERSED : 0);
    }
    free(backs);
    return fine;
}
