// A bent mesh is drawn like any other: its clusters are rewritten in place from a copy at rest,
// and their boxes refitted. Compilers turn the loops into vector code. Every sum
// has one order, so the width of the vectors cannot show.
#include "scene/rig/deformer.h"

#include "base/memory.h"
#include "mesh/mesh.h"
#include "scene/scene.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

#define FARTHEST 1e30F

typedef struct xyz_rows {
    vertex_row rows[3];
} xyz_rows;

// What one morph target adds to one attribute of one cluster. Where that is nothing, as for most
// of a body under a smile, there is no patch.
typedef struct patch {
    xyz_rows offsets;
    vertex_row *moved;
    size_t target;
} patch;

// x, y, z and a spare number, which arithmetic takes all at once.
typedef float column __attribute__((vector_size(16), aligned(4)));

typedef struct joint_matrix {
    column columns[4];
} joint_matrix;

struct deformer {
    rst_mesh *mesh;
    deformer_controls controls;
    bool bent;      // at least once
    xyz_rows *rest; // of each cluster's attributes, in turn

    patch *patches;
    size_t patch_count, patch_capacity;
    float *weights; // as last applied
    size_t target_count;

    // `per_vertex` for each vertex of each cluster in turn. They count only the joints in use,
    // from 1; matrix 0 is the identity, for vertices that no joint pulls.
    influence *influences;
    size_t per_vertex;
    uint32_t *skin_joints; // for each matrix, the skin's number for its joint
    joint_matrix *matrices;
    size_t matrix_count;
};

// NULL where the cluster lacks the attribute.
static vertex_row *rows_of(const cluster *stored, bent_attribute attribute) {
    cluster_rows rows = rst_cluster_rows(stored);
    return attribute == BENT_POSITION ? rows.position
           : attribute == BENT_NORMAL ? rows.normal
                                      : rows.tangent;
}

deformer *rst_deformer_create(rst_mesh *mesh, size_t target_count) {
    size_t count = 0;
    for (size_t i = 0; i < mesh->cluster_count; i++)
        for (bent_attribute attribute = 0; attribute < BENT_COUNT; attribute++)
            count += rows_of(&mesh->clusters[i], attribute) != NULL;
    deformer *bender = malloc(sizeof *bender);
    if (!bender)
        return NULL;
    *bender = (deformer){.mesh = mesh,
                         .rest = rst_allocate(count, sizeof(xyz_rows)),
                         .weights = calloc(target_count + 1, sizeof(float)),
                         .target_count = target_count};
    if (!bender->rest || !bender->weights) {
        rst_deformer_destroy(bender);
        return NULL;
    }
    xyz_rows *rest = bender->rest;
    for (size_t i = 0; i < mesh->cluster_count; i++)
        for (bent_attribute attribute = 0; attribute < BENT_COUNT; attribute++) {
            const void *rows = rows_of(&mesh->clusters[i], attribute);
            if (rows)
                memcpy(rest++, rows, sizeof *rest);
        }
    return bender;
}

void rst_deformer_destroy(deformer *bender) {
    if (!bender)
        return;
    free(bender->rest);
    free(bender->patches);
    free(bender->weights);
    free(bender->influences);
    free(bender->skin_joints);
    free(bender->matrices);
    free(bender);
}

bool rst_deformer_add_target(deformer *bender, size_t target, bent_attribute attribute,
                             const float *offsets) {
    for (size_t i = 0; i < bender->mesh->cluster_count; i++) {
        const cluster *stored = &bender->mesh->clusters[i];
        patch added = {.moved = rows_of(stored, attribute), .target = target};
        bool moves = false;
        for (int vertex = 0; added.moved && vertex < stored->vertex_count; vertex++)
            for (size_t axis = 0; axis < 3; axis++) {
                float offset = offsets[3 * (size_t)stored->source[vertex] + axis];
                added.offsets.rows[axis][vertex] = offset;
                moves |= offset != 0;
            }
        if (!moves)
            continue;
        if (!rst_reserve(&bender->patches, &bender->patch_capacity, bender->patch_count + 1,
                         sizeof added))
            return false;
        bender->patches[bender->patch_count++] = added;
    }
    return true;
}

// Puts the influences that have weight first, and gives their joints matrices.
static void keep_influences(deformer *bender, const influence *given, influence *kept,
                            uint32_t *matrix_of) {
    kept[0] = (influence){0, 1};
    for (size_t i = 0; i < bender->per_vertex; i++) {
        if (given[i].weight == 0)
            continue;
        uint32_t joint = given[i].joint;
        if (!matrix_of[joint]) {
            matrix_of[joint] = (uint32_t)bender->matrix_count;
            bender->skin_joints[bender->matrix_count++] = joint;
        }
        *kept++ = (influence){matrix_of[joint], given[i].weight};
    }
}

bool rst_deformer_set_skin(deformer *bender, const influence *influences, size_t per_vertex,
                           size_t joint_count) {
    const rst_mesh *mesh = bender->mesh;
    size_t vertices = 1;
    for (size_t i = 0; i < mesh->cluster_count; i++)
        vertices += mesh->clusters[i].vertex_count;
    uint32_t *matrix_of = calloc(joint_count + 1, sizeof *matrix_of);
    influence *next = bender->influences = calloc(vertices, per_vertex * sizeof *next);
    bender->skin_joints = calloc(joint_count + 1, sizeof *bender->skin_joints);
    bender->matrices = calloc(joint_count + 1, sizeof *bender->matrices);
    bool allocated = matrix_of && next && bender->skin_joints && bender->matrices;
    if (allocated) {
        bender->per_vertex = per_vertex;
        bender->matrices[bender->matrix_count++] = (joint_matrix){{{1}, {0, 1}, {0, 0, 1}, {0}}};
    }
    for (size_t i = 0; allocated && i < mesh->cluster_count; i++)
        for (int vertex = 0; vertex < mesh->clusters[i].vertex_count; vertex++, next += per_vertex)
            keep_influences(bender, influences + mesh->clusters[i].source[vertex] * per_vertex,
                            next, matrix_of);
    free(matrix_of);
    return allocated;
}

bool rst_scene_adopt_deformer(rst_scene *scene, deformer *bender, const deformer_controls *controls,
                              rst_error *error) {
    bender->controls = *controls;
    return rst_scene_append(scene, SCENE_DEFORMER, bender, error);
}

static float bounded(double value) {
    return fabs(value) <= FARTHEST ? (float)value : 0;
}

static rst_mat4 inverse_bind(const deformer_controls *controls, size_t joint) {
    rst_mat4 matrix = rst_mat4_identity();
    for (size_t k = 0; controls->inverse_binds && k < 4; k++)
        for (size_t row = 0; row < 3; row++)
            matrix.m[row][k] = controls->inverse_binds[16 * joint + 4 * k + row];
    return matrix;
}

// A joint's matrix takes a vertex into the joint's coordinates, out to the world, and back into
// those of the mesh's node. So only the joints decide where the skin is, as glTF asks.
static bool read_controls(deformer *bender) {
    const deformer_controls *controls = &bender->controls;
    bool changed = !bender->bent;
    for (size_t i = 0; i < bender->target_count; i++) {
        changed |= bender->weights[i] != bounded(controls->weights[i]);
        bender->weights[i] = bounded(controls->weights[i]);
    }
    rst_mat4 from_world = rst_mat4_identity();
    rst_mat4_invert(controls->node->to_world, &from_world);
    for (size_t i = 1; i < bender->matrix_count; i++) {
        size_t joint = bender->skin_joints[i];
        rst_mat4 matrix =
            rst_mat4_multiply(rst_mat4_multiply(from_world, controls->joints[joint]->to_world),
                              inverse_bind(controls, joint));
        column *columns = bender->matrices[i].columns;
        for (int k = 0; k < 4; k++)
            for (int row = 0; row < 3; row++) {
                changed |= columns[k][row] != bounded(matrix.m[row][k]);
                columns[k][row] = bounded(matrix.m[row][k]);
            }
    }
    return changed;
}

static void return_to_rest(const deformer *bender) {
    const xyz_rows *rest = bender->rest;
    for (size_t i = 0; i < bender->mesh->cluster_count; i++)
        for (bent_attribute attribute = 0; attribute < BENT_COUNT; attribute++) {
            vertex_row *rows = rows_of(&bender->mesh->clusters[i], attribute);
            if (rows)
                memcpy(rows, rest++, sizeof *rest);
        }
}

static void add_patch(const patch *added, float weight) {
    for (int axis = 0; axis < 3; axis++) {
        float *restrict row = added->moved[axis];
        for (int i = 0; i < CLUSTER_VERTICES; i++)
            row[i] += weight * added->offsets.rows[axis][i];
    }
}

static joint_matrix blend_joints(const deformer *bender, const influence *pulls) {
    joint_matrix blend = {{{0}}};
    for (size_t i = 0; i < bender->per_vertex && pulls[i].weight != 0; i++)
        for (int k = 0; k < 4; k++)
            blend.columns[k] += pulls[i].weight * bender->matrices[pulls[i].joint].columns[k];
    return blend;
}

static void transform_vertex(vertex_row *rows, int vertex, const joint_matrix *by, column shift) {
    column moved = by->columns[0] * rows[0][vertex] + by->columns[1] * rows[1][vertex] +
                   by->columns[2] * rows[2][vertex] + shift;
    for (int axis = 0; axis < 3; axis++)
        rows[axis][vertex] = moved[axis];
}

// Leaves the rows as the pipeline expects them: finite, with unused entries like the first, and
// directions of unit length or zero.
static void tidy_rows(vertex_row *restrict rows, int count, bool are_directions) {
    for (int axis = 0; axis < 3; axis++) {
        float *row = rows[axis], first = row[0];
        for (int i = count; i < CLUSTER_VERTICES; i++)
            row[i] = first;
        for (int i = 0; i < CLUSTER_VERTICES; i++)
            row[i] = fabsf(row[i]) <= FARTHEST ? row[i] : 0;
    }
    if (!are_directions)
        return;
    for (int i = 0; i < CLUSTER_VERTICES; i++) {
        float x = rows[0][i], y = rows[1][i], z = rows[2][i];
        float scale = 1 / sqrtf(x * x + y * y + z * z + FLT_MIN);
        rows[0][i] = x * scale;
        rows[1][i] = y * scale;
        rows[2][i] = z * scale;
    }
}

// Linear blend skinning: a vertex moves by the weighted sum of its joints' matrices.
static void skin_cluster(const deformer *bender, const cluster *stored, size_t first_vertex) {
    cluster_rows rows = rst_cluster_rows(stored);
    for (int i = 0; bender->per_vertex && i < stored->vertex_count; i++) {
        joint_matrix blend = blend_joints(bender, bender->influences + (first_vertex + (size_t)i) *
                                                                           bender->per_vertex);
        transform_vertex(rows.position, i, &blend, blend.columns[3]);
        if (rows.normal)
            transform_vertex(rows.normal, i, &blend, (column){0});
        if (rows.tangent)
            transform_vertex(rows.tangent, i, &blend, (column){0});
    }
    tidy_rows(rows.position, stored->vertex_count, false);
    if (rows.normal)
        tidy_rows(rows.normal, stored->vertex_count, true);
    if (rows.tangent)
        tidy_rows(rows.tangent, stored->vertex_count, true);
}

bool rst_deformer_update(deformer *bender) {
    if (!read_controls(bender))
        return false;
    return_to_rest(bender);
    for (size_t i = 0; i < bender->patch_count; i++)
        if (bender->weights[bender->patches[i].target] != 0)
            add_patch(&bender->patches[i], bender->weights[bender->patches[i].target]);
    for (size_t i = 0, first_vertex = 0; i < bender->mesh->cluster_count; i++) {
        skin_cluster(bender, &bender->mesh->clusters[i], first_vertex);
        first_vertex += bender->mesh->clusters[i].vertex_count;
    }
    rst_mesh_refit(bender->mesh);
    bender->bent = true;
    return true;
}
