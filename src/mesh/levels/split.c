// Cuts what is left of a patch into clusters, in the way that a mesh is: family by family, along a
// curve through space.
#include "mesh/levels/patch.h"

#include "base/memory.h"

#include <stdlib.h>

typedef struct splitter {
    const patch *work;
    sorted_primitive *order; // of the faces that are left, and as much again to sort in
    float *middles;          // of each face
    struct wedge_use {
        size_t visit; // the last look at a cluster that it was in
        uint8_t vertex;
    } * uses;
    size_t visits;
} splitter;

static uint32_t family_of(const patch *work, uint32_t index) {
    return work->wedges[work->faces[index].wedges[0]].family;
}

static int compare_families(const void *first, const void *second) {
    const sorted_primitive *a = first, *b = second;
    return a->key != b->key ? (a->key < b->key ? -1 : 1) : a->index < b->index ? -1 : 1;
}

static void sort_faces(const splitter *split) {
    const patch *work = split->work;
    sorted_primitive *order = split->order;
    size_t count = 0;
    bool mixed = false;
    for (uint32_t i = 0; i < (uint32_t)work->face_count; i++) {
        const int32_t *places = work->faces[i].places;
        if (work->faces[i].gone)
            continue;
        rst_vec3 sum = vec3_add(vec3_add(work->places[places[0]].at, work->places[places[1]].at),
                                work->places[places[2]].at);
        vec3_to_floats(sum, split->middles + 3 * (size_t)i);
        order[count++] = (sorted_primitive){family_of(work, i), i};
        mixed |= order[count - 1].key != order[0].key;
    }
    if (mixed)
        qsort(order, count, sizeof *order, compare_families);
    for (size_t first = 0, end = 1; end <= count; end++)
        if (end == count || order[end].key != order[first].key) {
            rst_sort_spatially(rst_mesh_params(.positions = split->middles), RST_POINTS,
                               order + first, order + count, end - first);
            first = end;
        }
}

static void copy_wedge(const patch *work, const cluster_rows *rows, int vertex, int32_t index) {
    const wedge *from = &work->wedges[index];
    copy_cluster_vertex(rows, vertex, from->from, from->vertex);
    for (int axis = 0; axis < 3; axis++)
        rows->position[axis][vertex] = work->places[from->place].stored[axis];
}

// Takes as many faces from `first` on as fit. With `rows`, it also stores them.
static cluster take_faces(splitter *split, size_t first, const cluster_rows *rows) {
    const patch *work = split->work;
    uint32_t family = family_of(work, split->order[first].index);
    cluster made =
        cluster_like(work->wedges[work->faces[split->order[first].index].wedges[0]].from);
    size_t visit = ++split->visits;
    for (size_t i = first; i < (size_t)work->faces_left && made.count < CLUSTER_TRIANGLES; i++) {
        const face *next = &work->faces[split->order[i].index];
        int vertices = made.vertex_count;
        for (int k = 0; k < 3; k++)
            vertices += split->uses[next->wedges[k]].visit != visit;
        if (vertices > CLUSTER_VERTICES || family_of(work, split->order[i].index) != family)
            break;
        for (int k = 0; k < 3; k++) {
            struct wedge_use *use = &split->uses[next->wedges[k]];
            if (use->visit != visit && rows)
                copy_wedge(work, rows, made.vertex_count, next->wedges[k]);
            if (use->visit != visit)
                *use = (struct wedge_use){visit, made.vertex_count++};
            if (rows)
                rows->corners[k][made.count] = use->vertex;
        }
        if (rows)
            rows->order[made.count] = next->order;
        made.count++;
    }
    return made;
}

static bool make_clusters(splitter *split, cluster_group *group) {
    size_t count = 0, capacity = 0;
    for (size_t first = 0; first < (size_t)split->work->faces_left; count++) {
        if (!rst_reserve(&group->made, &capacity, count + 1, sizeof(cluster)))
            return false;
        group->made[count] = take_faces(split, first, NULL);
        group->bytes += rst_cluster_bytes(&group->made[count]);
        first += group->made[count].count;
    }
    uint8_t *memory = group->memory = rst_allocate(group->bytes, 1);
    for (size_t first = 0; memory && group->made_count < count; group->made_count++) {
        cluster *made = &group->made[group->made_count];
        cluster_rows rows = rst_cluster_open(made, memory);
        take_faces(split, first, &rows);
        rst_cluster_close(made);
        memory += rst_cluster_bytes(made);
        first += made->count;
    }
    return memory;
}

bool rst_split_patch(const patch *work, cluster_group *group) {
    splitter split = {.work = work,
                      .order = malloc(2 * (size_t)work->faces_left * sizeof(sorted_primitive)),
                      .middles = malloc(3 * (size_t)work->face_count * sizeof(float)),
                      .uses = calloc((size_t)work->wedge_count, sizeof *split.uses)};
    bool made = split.order && split.middles && split.uses;
    if (made)
        sort_faces(&split);
    made = made && make_clusters(&split, group);
    free(split.order);
    free(split.middles);
    free(split.uses);
    return made;
}
