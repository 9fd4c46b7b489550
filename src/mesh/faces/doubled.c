// SketchUp and others write each face twice, once for each side, and count on back faces being
// culled. A face whose whole back is covered by such others is therefore shown from the front only.
// Those others must be covered in turn: a floor is not the other side of a box that stands on it.
#include "mesh/faces/overlaps.h"

#include <stdlib.h>

typedef struct backing {
    double area;            // that faces on its back cover
    bool covered;           // wholly, by any faces
    bool twisted;           // half of a bent quad whose other side is cut along the other diagonal
    bool wound_as_back;     // only the normals tell it from what is on its back
    uint32_t fold;          // a face that folds back from one of its edges, from 1
    uint32_t twisted_folds; // how many such faces are twisted themselves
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

// The two sides of such a quad make a flat tetrahedron, so two faces fold back from each, and they
// meet at the corner that it lacks.
static void note_fold(const face_tree *tree, backing *back, uint32_t face, uint32_t other) {
    if (back->fold) {
        unsigned meeting = rst_shared_corners(tree, other, back->fold - 1);
        back->twisted |=
            shares_one_edge(meeting) && (meeting | rst_shared_corners(tree, other, face)) == 7;
    }
    back->fold = other + 1;
}

static void add_backs(const face_tree *tree, const overlap_list *overlaps, const uint8_t *marks,
                      backing *backs, bool covered_only) {
    for (size_t i = 0; i < 2 * overlaps->count; i++) {
        const overlap *pair = &overlaps->items[i / 2];
        uint32_t face = pair->faces[i % 2], other = pair->faces[1 - i % 2];
        if (pair->kind == OVERLAP_FOLDED && !covered_only)
            note_fold(tree, &backs[face], face, other);
        if (pair->kind == OVERLAP_FOLDED && covered_only)
            backs[face].twisted_folds += backs[other].twisted;
        if (is_back_to_back(tree, pair, marks) && (!covered_only || backs[other].covered)) {
            backs[face].area += (double)pair->size * pair->size;
            backs[face].wound_as_back |= covered_only && pair->kind == OVERLAP_ALIKE;
        }
    }
}

bool rst_mark_doubled(const face_tree *tree, const overlap_list *overlaps, uint8_t *marks) {
    backing *backs = calloc(tree->count, sizeof *backs);
    if (!backs)
        return false;
    add_backs(tree, overlaps, marks, backs, false);
    for (uint32_t i = 0; i < tree->count; i++) {
        backs[i].covered = is_covered(tree, i, backs[i].area);
        backs[i].area = 0;
    }
    add_backs(tree, overlaps, marks, backs, true);
    for (uint32_t i = 0; i < tree->count; i++) {
        uint8_t *mark = &marks[tree->faces[i].triangle];
        if (backs[i].twisted_folds < 2 && !is_covered(tree, i, backs[i].area))
            continue;
        *mark |= FACE_ONE_SIDED;
        if (backs[i].wound_as_back && *mark & FACE_AGAINST)
            *mark |= FACE_REVERSED;
    }
    free(backs);
    return true;
}
