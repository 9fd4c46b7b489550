// Where faces lie in each other, rounding would decide each pixel. One is given a higher layer
// instead, which the depth test favours. It is the one in the smaller patch, a flat stretch of one
// material, so that a sign shows on its wall however either is cut into triangles. Of two patches
// of one size, the later in the file shows, as in OpenGL.
#include "mesh/faces/overlaps.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum { TOP_LAYER = FACE_LAYER - 1, EFFORT_PER_FACE = 100, SPARE_EFFORT = 1000000 };

static const double FLAT_COSINE = 0.999, SAME_AREA = 0.999;

// How far a layer may bring a patch forward, as a share of its size, when it is a few dozen pixels.
static const double LAYER_DEPTH = 0.01;

typedef struct patch {
    double area;
    size_t first, count;         // its faces in `members`
    bool loose;                  // no other face has a corner in common with it
    uint8_t layer, shared_layer; // and the one that it has passed on to those just above it
    rst_vec3 lift;               // that brings all of it out of the faces below
} patch;

typedef struct layering {
    const face_tree *tree;
    const rst_material *const *materials;
    mended_mesh *mesh;
    patch *patches;
    uint32_t *patch_of; // for each face, from 1; 0 until it is needed
    uint32_t *members;
    size_t patch_count, member_count, effort;
} layering;

static const rst_material *material_of(const layering *work, uint32_t face) {
    return work->materials[face];
}

static uint8_t *mark_of(const layering *work, uint32_t face) {
    return &work->mesh->marks[work->tree->faces[face].triangle];
}

static void add_member(layering *work, uint32_t face) {
    patch *open = &work->patches[work->patch_count - 1];
    work->patch_of[face] = (uint32_t)work->patch_count;
    work->members[work->member_count++] = face;
    open->count++;
    open->area += face_area(work->tree, face);
}

static void add_neighbours(layering *work, patch *open, uint32_t face) {
    const face_tree *tree = work->tree;
    for (face_search at = rst_search_around(tree, face, 0, 0, &work->effort);
         rst_next_neighbour(&at);) {
        if (work->patch_of[at.found] == work->patch_of[face])
            continue;
        bool alike =
            material_of(work, face) == material_of(work, at.found) &&
            vec3_dot(face_direction(tree, face), face_direction(tree, at.found)) > FLAT_COSINE;
        unsigned shared = alike || open->loose ? rst_shared_corners(tree, face, at.found) : 0;
        if (alike && shares_one_edge(shared) && !work->patch_of[at.found])
            add_member(work, at.found);
        else if (!alike && shared)
            open->loose = false;
    }
}

static patch *patch_at(layering *work, uint32_t face) {
    if (!work->patch_of[face]) {
        patch *open = &work->patches[work->patch_count++];
        *open = (patch){.first = work->member_count, .loose = true};
        add_member(work, face);
        for (size_t i = open->first; i < work->member_count; i++)
            add_neighbours(work, open, work->members[i]);
    }
    return &work->patches[work->patch_of[face] - 1];
}

// Which of the pair's faces belongs on top, or -1 where it does not matter.
static int upper_of(layering *work, const overlap *pair) {
    const rst_mesh_params *mesh = work->tree->mesh;
    uint32_t first = pair->faces[0], second = pair->faces[1];
    bool look_alike =
        material_of(work, first) == material_of(work, second) && !mesh->uvs && !mesh->colors;
    bool both_one_sided = *mark_of(work, first) & *mark_of(work, second) & FACE_ONE_SIDED;
    bool opposite = pair->kind == OVERLAP_OPPOSITE ||
                    (*mark_of(work, first) ^ *mark_of(work, second)) & FACE_REVERSED;
    if (pair->kind == OVERLAP_FOLDED || look_alike || (opposite && both_one_sided))
        return -1;
    const patch *a = patch_at(work, first), *b = patch_at(work, second);
    int upper = a->area < SAME_AREA * b->area ? 0
                : b->area < SAME_AREA * a->area
                    ? 1
                    : work->tree->faces[first].triangle < work->tree->faces[second].triangle;
    // Back to back, it is a sign that was wound carelessly, unless it is the foot of a solid.
    return a == b || (opposite && !(upper ? b : a)->loose) ? -1 : upper;
}

static void note_depth(const layering *work, const overlap *pair, int upper, patch *above) {
    double depth = !upper                        ? -pair->lowest
                   : pair->kind == OVERLAP_ALIKE ? pair->highest
                                                 : -pair->lowest;
    if (depth > vec3_length(above->lift))
        above->lift = vec3_scale(face_direction(work->tree, pair->faces[!upper]), depth);
}

// Returns whether any patch rose.
static bool raise_patches(layering *work, const overlap_list *overlaps) {
    bool rose = false;
    for (const overlap *pair = overlaps->items; pair < overlaps->items + overlaps->count; pair++) {
        int upper = upper_of(work, pair);
        if (upper < 0)
            continue;
        patch *above = patch_at(work, pair->faces[upper]);
        const patch *below = patch_at(work, pair->faces[!upper]);
        note_depth(work, pair, upper, above);
        if (above->layer <= below->layer && below->layer < TOP_LAYER) {
            above->layer = below->layer + 1;
            rose = true;
        }
    }
    return rose;
}

static bool share_layer(layering *work, const patch *raised, uint32_t face) {
    const face_tree *tree = work->tree;
    double reach = LAYER_DEPTH * sqrt(raised->area);
    rst_vec3 normal = face_direction(tree, face);
    bool rose = false;
    for (face_search at = rst_search_around(tree, face, (float)reach, 0, &work->effort);
         rst_next_neighbour(&at);) {
        double gap = fabs(
            vec3_dot(vec3_sub(face_corner(tree, at.found, 0), face_corner(tree, face, 0)), normal));
        if (gap <= tree->faces[face].tolerance || gap > reach ||
            fabs(vec3_dot(normal, face_direction(tree, at.found))) < FLAT_COSINE ||
            face_area(tree, at.found) >= raised->area)
            continue;
        patch *other = patch_at(work, at.found);
        if (other->area < SAME_AREA * raised->area && other->layer < raised->layer) {
            other->layer = raised->layer;
            rose = true;
        }
    }
    return rose;
}

// A poster that its maker set just off a wall must rise with that wall, or would sink into it.
static bool share_layers(layering *work) {
    bool rose = false;
    for (patch *each = work->patches; each < work->patches + work->patch_count; each++) {
        for (size_t i = 0; each->layer > each->shared_layer && i < each->count; i++)
            rose |= share_layer(work, each, work->members[each->first + i]);
        each->shared_layer = each->layer;
    }
    return rose;
}

// A file with few decimals may have rounded a slanting decal deeper into its wall than a layer
// makes up for. `given` are the file's positions.
static bool lift(const layering *work, const patch *decal, const float *given) {
    mended_mesh *mesh = work->mesh;
    if (!mesh->positions) {
        if (!(mesh->positions = rst_allocate(mesh->params.vertex_count, 3 * sizeof *given)))
            return false;
        memcpy(mesh->positions, given, mesh->params.vertex_count * 3 * sizeof *given);
        mesh->params.positions = mesh->positions;
    }
    for (size_t i = 0; i < 3 * decal->count; i++) {
        size_t triangle = work->tree->faces[work->members[decal->first + i / 3]].triangle;
        size_t vertex = mesh->params.triangles[3 * triangle + i % 3];
        vec3_to_floats(vec3_add(vector_at(given, vertex), decal->lift),
                       mesh->positions + 3 * vertex);
    }
    return true;
}

static bool apply_patches(const layering *work) {
    const float *given = work->mesh->params.positions;
    for (const patch *each = work->patches; each < work->patches + work->patch_count; each++) {
        for (size_t i = 0; i < each->count; i++)
            *mark_of(work, work->members[each->first + i]) |= each->layer;
        if (each->loose && !vec3_is_zero(each->lift) && !lift(work, each, given))
            return false;
    }
    return true;
}

bool rst_mark_decals(const face_tree *tree, const overlap_list *overlaps,
                     const rst_material *const *materials, mended_mesh *mesh) {
    layering work = {
        .tree = tree,
        .materials = materials,
        .mesh = mesh,
        .patches = rst_allocate(tree->count, sizeof *work.patches),
        .patch_of = calloc(tree->count, sizeof *work.patch_of),
        .members = rst_allocate(tree->count, sizeof *work.members),
        .effort = SPARE_EFFORT + EFFORT_PER_FACE * tree->count,
    };
    bool done = work.patches && work.patch_of && work.members;
    for (int round = 0, rose = done; rose && round < TOP_LAYER; round++) {
        rose = raise_patches(&work, overlaps);
        rose |= share_layers(&work);
    }
    done = done && apply_patches(&work);
    free(work.patches);
    free(work.patch_of);
    free(work.members);
    return done;
}
