// Two faces overlap when the smaller, cut to the outline of the larger, still has an area and lies
// in the larger's plane. Measuring only there keeps the test sound for slivers, whose own planes
// are mostly rounding.
#include "mesh/faces/overlaps.h"

#include "base/memory.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum {
    JOB_SIZE = 512,
    // A face takes about 20 steps through the tree, unless it is one of many slivers. These bound
    // the time and the memory for those.
    EFFORT_PER_FACE = 200,
    SPARE_EFFORT = 5000000,
    EFFORT_PER_OVERLAP = 8,
    MOST_CORNERS = 16, // three cuts leave 6, but for rounding
};

static const double PARALLEL_COSINE = 0.95, FOLD_COSINE = 0.7;

typedef struct outline {
    rst_vec3 corners[MOST_CORNERS];
    int count;
} outline;

unsigned rst_shared_corners(const face_tree *tree, uint32_t face, uint32_t other) {
    unsigned shared = 0;
    for (size_t i = 0; i < 3; i++)
        for (size_t k = 0; k < 3; k++) {
            rst_vec3 gap = vec3_sub(face_corner(tree, face, i), face_corner(tree, other, k));
            shared |= (unsigned)((gap.x == 0) & (gap.y == 0) & (gap.z == 0)) << i;
        }
    return shared;
}

// Keeps what lies on the side of `from` that `inward` points to.
static void cut(outline *shape, rst_vec3 from, rst_vec3 inward) {
    rst_vec3 kept[MOST_CORNERS];
    int count = 0;
    for (int i = 0; i < shape->count && count + 2 <= MOST_CORNERS; i++) {
        rst_vec3 start = shape->corners[i], end = shape->corners[i + 1 < shape->count ? i + 1 : 0];
        double a = vec3_dot(vec3_sub(start, from), inward),
               b = vec3_dot(vec3_sub(end, from), inward);
        if (a >= 0)
            kept[count++] = start;
        if ((a >= 0) != (b >= 0))
            kept[count++] = vec3_mix(start, end, a / (a - b));
    }
    memcpy(shape->corners, kept, (size_t)count * sizeof *kept);
    shape->count = count;
}

// Whether an edge of the first triangle has all of the second outside it. Nearly every two
// neighbours in a surface are told apart here.
static inline bool is_outside(const rst_vec3 first[3], const rst_vec3 second[3], rst_vec3 normal) {
    for (int i = 0; i < 3; i++) {
        rst_vec3 edge = vec3_sub(first[i < 2 ? i + 1 : 0], first[i]);
        rst_vec3 inward = vec3_cross(normal, edge);
        double margin = 1e-9 * vec3_dot(edge, edge);
        if ((vec3_dot(vec3_sub(second[0], first[i]), inward) <= margin) &&
            (vec3_dot(vec3_sub(second[1], first[i]), inward) <= margin) &&
            (vec3_dot(vec3_sub(second[2], first[i]), inward) <= margin))
            return true;
    }
    return false;
}

// Fills in the size and the heights. Returns whether the faces overlap.
static bool measure(const face_tree *tree, overlap *pair, double cosine) {
    outline shape;
    rst_vec3 host[3], normal = face_direction(tree, pair->faces[1]);
    for (size_t i = 0; i < 3; i++) {
        shape.corners[i] = face_corner(tree, pair->faces[0], i);
        host[i] = face_corner(tree, pair->faces[1], i);
    }
    if (is_outside(host, shape.corners, normal) ||
        is_outside(shape.corners, host, vec3_scale(normal, cosine < 0 ? -1 : 1)))
        return false;
    pair->size = tree->faces[pair->faces[0]].size;
    if (rst_shared_corners(tree, pair->faces[0], pair->faces[1]) == 7)
        return true;
    shape.count = 3;
    for (int i = 0; i < 3; i++)
        cut(&shape, host[i], vec3_cross(normal, vec3_sub(host[(i + 1) % 3], host[i])));

    double area = 0, girth = 0, lowest = INFINITY, highest = -INFINITY;
    for (int i = 0; i < shape.count; i++) {
        rst_vec3 corner = vec3_sub(shape.corners[i], host[0]);
        rst_vec3 edge = vec3_sub(shape.corners[(i + 1) % shape.count], shape.corners[i]);
        double height = vec3_dot(corner, normal);
        lowest = height < lowest ? height : lowest;
        highest = height > highest ? height : highest;
        area += vec3_dot(vec3_cross(corner, edge), normal) / 2;
        girth += vec3_length(edge);
    }
    double tolerance = tree->faces[pair->faces[1]].tolerance;
    if (fabs(area) <= tolerance * girth / 4 || lowest < -tolerance || highest > tolerance)
        return false;
    pair->size = (float)sqrt(fabs(area));
    pair->lowest = (float)lowest;
    pair->highest = (float)highest;
    return true;
}

static bool classify(const face_tree *tree, overlap *pair) {
    double cosine =
        vec3_dot(face_direction(tree, pair->faces[0]), face_direction(tree, pair->faces[1]));
    pair->kind = cosine > 0 ? OVERLAP_ALIKE : OVERLAP_OPPOSITE;
    if (fabs(cosine) > PARALLEL_COSINE && measure(tree, pair, cosine))
        return true;
    pair->kind = OVERLAP_FOLDED;
    return cosine < -FOLD_COSINE &&
           shares_one_edge(rst_shared_corners(tree, pair->faces[0], pair->faces[1]));
}

typedef struct search_jobs {
    const face_tree *tree;
    overlap_list *lists; // one for each job
    size_t count;
    atomic_bool ran_out;
} search_jobs;

// The smaller face of a pair finds it, so that a wall does not wade through all that stands on it.
static void search_faces(void *context, size_t job, int thread) {
    (void)thread;
    search_jobs *jobs = context;
    const face_tree *tree = jobs->tree;
    overlap_list *list = &jobs->lists[job];
    size_t effort = (size_t)JOB_SIZE * EFFORT_PER_FACE + SPARE_EFFORT / jobs->count;
    size_t most = effort / EFFORT_PER_OVERLAP;
    for (uint32_t i = (uint32_t)job * JOB_SIZE; i < (job + 1) * JOB_SIZE && i < tree->count; i++) {
        float size = tree->faces[i].size;
        for (face_search at = rst_search_around(tree, i, 0, size, &effort);
             list->count < most && rst_next_neighbour(&at);) {
            overlap pair = {.faces = {i, at.found}};
            if ((tree->faces[at.found].size == size && at.found < i) || !classify(tree, &pair))
                continue;
            if (rst_reserve(&list->items, &list->capacity, list->count + 1, sizeof pair))
                list->items[list->count++] = pair;
            else
                jobs->ran_out = true;
        }
    }
}

bool rst_find_overlaps(const face_tree *tree, overlap_list *found, thread_pool *pool) {
    size_t count = (tree->count + JOB_SIZE - 1) / JOB_SIZE;
    search_jobs jobs = {tree, calloc(count + 1, sizeof *jobs.lists), count, false};
    if (!jobs.lists)
        return false;
    rst_pool_run(pool, count, search_faces, &jobs);
    for (const overlap_list *list = jobs.lists; list < jobs.lists + count; list++) {
        if (!rst_reserve(&found->items, &found->capacity, found->count + list->count,
                         sizeof *list->items))
            jobs.ran_out = true;
        for (size_t i = 0; i < list->count && !jobs.ran_out; i++)
            found->items[found->count++] = list->items[i];
        free(list->items);
    }
    free(jobs.lists);
    return !jobs.ran_out;
}
