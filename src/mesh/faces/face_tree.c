// Faces are sorted along a space-filling curve, and every eight in a row make a node. That is
// looser than a box_tree, and far quicker to build, which counts for a tree that is searched once.
#include "mesh/faces/face_tree.h"

#include "base/memory.h"
#include "mesh/clusters/cluster.h"

#include <stdlib.h>

enum { JOB_SIZE = 1024, SAMPLED_VERTICES = 64 };

// Six digits, which many programs write, or a float's 24 bits, and some room.
static const double SIX_DIGITS = 2e-5, FLOAT_STEP = 2.4e-7;

// Whatever the file's precision, faces further apart than this share of their size are apart.
static const double LARGEST_GAP = 4e-3;

// The last place of a file that was written with three to six decimals; else 0. Fewer decimals than
// that are round numbers, which were not rounded.
static double decimal_step(const rst_mesh_params *mesh) {
    for (int scale = 100; scale <= 1000000; scale *= 10) {
        bool fits = true;
        for (size_t i = 0; i < mesh->vertex_count; i += mesh->vertex_count / SAMPLED_VERTICES + 1)
            for (size_t axis = 0; axis < 3; axis++) {
                double scaled = (double)mesh->positions[3 * i + axis] * scale;
                fits &= fabs(scaled - floor(scaled + 0.5)) <= fabs(scaled) * FLOAT_STEP;
            }
        if (fits)
            return scale > 100 ? 1.0 / scale : 0;
    }
    return 0;
}

typedef struct leaf_job {
    face_tree *tree;
    const sorted_primitive *sorted;
    double slack; // the rounding that does not grow with a coordinate
} leaf_job;

static void make_leaf(const leaf_job *job, size_t index) {
    const rst_mesh_params *mesh = job->tree->mesh;
    tree_face *face = &job->tree->faces[index];
    face->triangle = job->sorted[index].index;
    rst_vec3 area = area_vector(mesh, face->triangle);
    double length = vec3_length(area), reach = 0, extent = 0;
    vec3_to_floats(vec3_scale(area, 1 / length), face->normal);
    face->size = (float)sqrt(length / 2);

    rst_box box = box_empty();
    for (size_t corner = 0; corner < 3; corner++)
        box = box_grow(box, corner_at(mesh, face->triangle, corner));
    const double low[3] = {box.min.x, box.min.y, box.min.z},
                 high[3] = {box.max.x, box.max.y, box.max.z};
    bool along_axes = false; // all in such a plane is rounded alike
    for (int axis = 0; axis < 3; axis++) {
        double furthest = high[axis] > -low[axis] ? high[axis] : -low[axis];
        reach = furthest > reach ? furthest : reach;
        extent += high[axis] - low[axis];
        along_axes |= low[axis] == high[axis];
    }
    double tolerance = SIX_DIGITS * reach + (along_axes ? 0 : job->slack);
    tolerance = tolerance < LARGEST_GAP * extent ? tolerance : LARGEST_GAP * extent;
    face->tolerance = (float)tolerance;

    face_node *node = &job->tree->levels[0][index / NODE_WIDTH];
    for (int axis = 0; axis < 3; axis++) {
        node->low[axis][index % NODE_WIDTH] = (float)(low[axis] - tolerance);
        node->high[axis][index % NODE_WIDTH] = (float)(high[axis] + tolerance);
    }
    node->size[index % NODE_WIDTH] = face->size;
}

static void make_leaves(void *context, size_t index, int thread) {
    (void)thread;
    const leaf_job *job = context;
    for (size_t i = index * JOB_SIZE; i < (index + 1) * JOB_SIZE && i < job->tree->count; i++)
        make_leaf(job, i);
}

static void empty_entry(face_node *node, size_t entry) {
    for (int axis = 0; axis < 3; axis++) {
        node->low[axis][entry] = INFINITY;
        node->high[axis][entry] = -INFINITY;
    }
    node->size[entry] = 0;
}

static void enclose(face_node *node, size_t entry, const face_node *child) {
    empty_entry(node, entry);
    for (int i = 0; i < NODE_WIDTH; i++) {
        for (int axis = 0; axis < 3; axis++) {
            float *low = &node->low[axis][entry], *high = &node->high[axis][entry];
            *low = child->low[axis][i] < *low ? child->low[axis][i] : *low;
            *high = child->high[axis][i] > *high ? child->high[axis][i] : *high;
        }
        node->size[entry] = child->size[i] > node->size[entry] ? child->size[i] : node->size[entry];
    }
}

static void make_branches(face_tree *tree) {
    for (size_t entries = tree->count;; tree->top++) {
        face_node *level = tree->levels[tree->top];
        size_t nodes = (entries + NODE_WIDTH - 1) / NODE_WIDTH;
        for (size_t i = entries; i < nodes * NODE_WIDTH; i++)
            empty_entry(&level[i / NODE_WIDTH], i % NODE_WIDTH);
        if (nodes <= 1)
            return;
        face_node *above = tree->levels[tree->top + 1] = level + nodes;
        for (size_t i = 0; i < nodes; i++)
            enclose(&above[i / NODE_WIDTH], i % NODE_WIDTH, &level[i]);
        entries = nodes;
    }
}

bool rst_face_tree_build(face_tree *tree, const rst_mesh_params *mesh, const uint8_t *chosen,
                         thread_pool *pool) {
    size_t most = 0;
    for (size_t i = 0; i < mesh->triangle_count; i++)
        most += chosen[i] != 0;
    *tree = (face_tree){
        .mesh = mesh,
        .faces = rst_allocate(most, sizeof *tree->faces),
        .nodes = rst_allocate(most / (NODE_WIDTH - 1) + NODE_LEVELS, sizeof *tree->nodes),
    };
    sorted_primitive *sorted = rst_allocate(2 * most, sizeof *sorted);
    bool ready = tree->faces && tree->nodes && sorted;
    for (uint32_t i = 0; ready && i < mesh->triangle_count; i++)
        if (chosen[i] && !vec3_is_zero(area_vector(mesh, i)))
            sorted[tree->count++] = (sorted_primitive){.index = i};
    if (tree->count) {
        rst_sort_spatially(mesh, RST_TRIANGLES, sorted, sorted + most, tree->count);
        tree->levels[0] = tree->nodes;
        leaf_job job = {tree, sorted, 2 * decimal_step(mesh)};
        rst_pool_run(pool, (tree->count + JOB_SIZE - 1) / JOB_SIZE, make_leaves, &job);
        make_branches(tree);
    }
    free(sorted);
    return ready;
}

void rst_face_tree_free(face_tree *tree) {
    free(tree->faces);
    free(tree->nodes);
}

static inline void enter(face_search *search, int level, uint32_t index) {
    static const uint32_t bits[NODE_WIDTH] = {1, 2, 4, 8, 16, 32, 64, 128};
    const face_node *node = &search->tree->levels[level][index];
    uint32_t touching = 0;
#pragma GCC unroll 1 // so that it becomes vector code
    for (int i = 0; i < NODE_WIDTH; i++) {
        int touches = node->size[i] >= search->least_size;
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++)
            touches &= (node->low[axis][i] <= search->high[axis]) &
                       (node->high[axis][i] >= search->low[axis]);
        touching |= bits[i] & (uint32_t)-touches;
    }
    search->level = level;
    search->nodes[level] = index;
    search->waiting[level] = (uint8_t)touching;
}

face_search rst_search_around(const face_tree *tree, uint32_t face, float margin, float least_size,
                              size_t *effort) {
    face_search search = {.tree = tree, .face = face, .least_size = least_size};
    search.effort = effort;
    const face_node *own = &tree->levels[0][face / NODE_WIDTH];
    for (int axis = 0; axis < 3; axis++) {
        search.low[axis] = own->low[axis][face % NODE_WIDTH] - margin;
        search.high[axis] = own->high[axis][face % NODE_WIDTH] + margin;
    }
    enter(&search, tree->top, 0);
    return search;
}

bool rst_next_neighbour(face_search *search) {
    while (search->level <= search->tree->top && *search->effort) {
        uint8_t *waiting = &search->waiting[search->level];
        if (!*waiting) {
            search->level++;
            continue;
        }
        --*search->effort;
        search->found =
            search->nodes[search->level] * NODE_WIDTH + (uint32_t)__builtin_ctz(*waiting);
        *waiting &= (uint8_t)(*waiting - 1);
        if (search->level > 0)
            enter(search, search->level - 1, search->found);
        else if (search->found != search->face)
            return true;
    }
    return false;
}
