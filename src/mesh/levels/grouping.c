// Groups clusters of triangles by merging those that share the most vertices. A border that has
// been held still has more of them than the surface around it, so it ends up inside a group.
#include "mesh/levels/groups.h"

#include "base/memory.h"

#include <stdlib.h>

#define NO_MEMBER UINT32_MAX

typedef struct neighbor {
    uint32_t member, vertices;
    uint32_t next; // in the same member's list, or 0
} neighbor;

// The last three fields hold in the member that leads a group.
typedef struct member_state {
    // For each vertex, the first at its place: a member * CLUSTER_VERTICES + a vertex.
    uint32_t twins[CLUSTER_VERTICES];
    uint32_t first_neighbor;
    uint32_t leader, next;
    uint32_t last, triangles;
    uint32_t in_common; // with the group that is looking for a partner
} member_state;

typedef struct grouping {
    const cluster *clusters;
    group_member *members;
    member_state *states;
    size_t count;
    neighbor *neighbors;
    size_t neighbor_count, neighbor_capacity;
} grouping;

static const cluster *cluster_of(const grouping *work, size_t member) {
    return &work->clusters[work->members[member].cluster];
}

// An entry holds half a hash, and a twin plus 1. Places that are mistaken for one another only hold
// a vertex still that need not be.
static uint32_t find_twin(uint64_t *table, size_t mask, uint64_t hash, uint32_t own) {
    uint64_t tag = hash & ~(uint64_t)UINT32_MAX;
    size_t slot = hash & mask;
    while (table[slot] && (table[slot] & ~(uint64_t)UINT32_MAX) != tag)
        slot = (slot + 1) & mask;
    if (!table[slot])
        table[slot] = tag | (own + 1);
    return (uint32_t)table[slot] - 1;
}

static bool find_twins(grouping *work) {
    size_t vertices = 0, size = 256;
    for (size_t i = 0; i < work->count; i++)
        vertices += cluster_of(work, i)->vertex_count;
    while (size < vertices + vertices / 4)
        size *= 2;
    uint64_t *table = rst_allocate(size, sizeof *table);
    if (!table)
        return false;
    memset(table, 0, size * sizeof *table);
    for (size_t i = 0; i < work->count; i++) {
        const cluster *from = cluster_of(work, i);
        uint64_t hashes[CLUSTER_VERTICES];
        for (int k = 0; k < from->vertex_count; k++) {
            hashes[k] = cluster_position_hash(from, k);
            __builtin_prefetch(&table[hashes[k] & (size - 1)]);
        }
        for (int k = 0; k < from->vertex_count; k++)
            work->states[i].twins[k] =
                find_twin(table, size - 1, hashes[k], (uint32_t)(i * CLUSTER_VERTICES + (size_t)k));
    }
    free(table);
    return true;
}

static void add_neighbor(grouping *work, uint32_t member, uint32_t other, uint32_t vertices) {
    uint32_t *first = &work->states[member].first_neighbor;
    work->neighbors[work->neighbor_count] = (neighbor){other, vertices, *first};
    *first = (uint32_t)work->neighbor_count++;
}

static bool link_neighbors(grouping *work, uint32_t member) {
    if (!rst_reserve(&work->neighbors, &work->neighbor_capacity,
                     work->neighbor_count + (size_t)2 * CLUSTER_VERTICES, sizeof(neighbor)))
        return false;
    const uint32_t *twins = work->states[member].twins;
    int count = cluster_of(work, member)->vertex_count;
    for (int k = 0; k < count; k++)
        work->states[twins[k] / CLUSTER_VERTICES].in_common++;
    for (int k = 0; k < count; k++) {
        uint32_t other = twins[k] / CLUSTER_VERTICES, vertices = work->states[other].in_common;
        work->states[other].in_common = 0;
        if (vertices && other != member) {
            add_neighbor(work, member, other, vertices);
            add_neighbor(work, other, member, vertices);
        }
    }
    return true;
}

static void merge(member_state *states, uint32_t leader, uint32_t other) {
    for (uint32_t i = other; i != NO_MEMBER; i = states[i].next)
        states[i].leader = leader;
    states[states[leader].last].next = other;
    states[leader].last = states[other].last;
    states[leader].triangles += states[other].triangles;
}

// The neighbour that shares the most vertices for its size, and fits; or the group itself.
static uint32_t best_partner(const grouping *work, uint32_t leader, size_t limit) {
    member_state *states = work->states;
    const neighbor *links = work->neighbors;
    for (uint32_t i = leader; i != NO_MEMBER; i = states[i].next)
        for (uint32_t k = states[i].first_neighbor; k; k = links[k].next)
            states[states[links[k].member].leader].in_common += links[k].vertices;
    uint32_t best = leader;
    double best_score = 0;
    for (uint32_t i = leader; i != NO_MEMBER; i = states[i].next)
        for (uint32_t k = states[i].first_neighbor; k; k = links[k].next) {
            uint32_t other = states[links[k].member].leader;
            double common = states[other].in_common;
            double score = common * common / states[other].triangles;
            states[other].in_common = 0;
            if (other != leader && score > best_score &&
                states[leader].triangles + states[other].triangles <= limit) {
                best = other;
                best_score = score;
            }
        }
    return best;
}

// All groups grow at the same pace, which keeps them round.
static void merge_connected(const grouping *work, size_t size) {
    for (size_t limit = size / 16; limit <= size + size / 2; limit += limit / 2)
        for (uint32_t i = 0; i < work->count; i++) {
            if (work->states[i].leader != i || 3 * (size_t)work->states[i].triangles > 2 * limit)
                continue;
            uint32_t partner = best_partner(work, i, limit);
            if (partner != i)
                merge(work->states, i, partner);
        }
}

// Pieces that touch nothing join whatever comes next to them along a curve through space.
static bool merge_nearby(const grouping *work, size_t size) {
    float *centers = rst_allocate(work->count, 3 * sizeof *centers);
    sorted_primitive *order = rst_allocate(work->count, 2 * sizeof *order);
    bool merged = centers && order;
    for (uint32_t i = 0; merged && i < work->count; i++) {
        memcpy(centers + 3 * (size_t)i, cluster_of(work, i)->box.center, 3 * sizeof *centers);
        order[i] = (sorted_primitive){0, i};
    }
    if (merged)
        rst_sort_spatially(rst_mesh_params(.positions = centers), RST_POINTS, order,
                           order + work->count, work->count);
    member_state *states = work->states;
    for (size_t i = 1; merged && i < work->count; i++) {
        uint32_t a = states[order[i - 1].index].leader, b = states[order[i].index].leader;
        if (a != b && states[a].triangles + states[b].triangles <= size)
            merge(states, a, b);
    }
    free(centers);
    free(order);
    return merged;
}

// A vertex is shared if any of its twins is in another group. The first of them collects that.
static void mark_shared(const grouping *work) {
    for (int telling = 0; telling < 2; telling++)
        for (size_t i = 0; i < work->count; i++)
            for (int k = 0; k < cluster_of(work, i)->vertex_count; k++) {
                uint32_t twin = work->states[i].twins[k], first = twin / CLUSTER_VERTICES;
                uint64_t *shared = &work->members[first].shared;
                if (telling)
                    work->members[i].shared |= (*shared >> twin % CLUSTER_VERTICES & 1) << k;
                else if (work->states[first].leader != work->states[i].leader)
                    *shared |= (uint64_t)1 << twin % CLUSTER_VERTICES;
            }
}

static size_t list_groups(const grouping *work, cluster_group *groups) {
    group_member *sorted = rst_allocate(work->count, sizeof *sorted);
    size_t count = 0, listed = 0;
    for (uint32_t leader = 0; sorted && leader < work->count; leader++) {
        if (work->states[leader].leader != leader)
            continue;
        cluster_group *group = &groups[count++];
        *group = (cluster_group){.clusters = work->clusters,
                                 .members = work->members + listed,
                                 .primitives = work->states[leader].triangles};
        for (uint32_t i = leader; i != NO_MEMBER; i = work->states[i].next, group->member_count++)
            sorted[listed++] = work->members[i];
    }
    if (sorted)
        memcpy(work->members, sorted, work->count * sizeof *sorted);
    free(sorted);
    return count;
}

size_t rst_group_triangles(const cluster *clusters, group_member *members, size_t count,
                           size_t size, cluster_group *groups) {
    grouping work = {.clusters = clusters,
                     .members = members,
                     .states = rst_allocate(count, sizeof(member_state)),
                     .count = count,
                     .neighbor_count = 1};
    bool grouped = work.states && count < UINT32_MAX / CLUSTER_VERTICES;
    for (uint32_t i = 0; grouped && i < count; i++)
        work.states[i] = (member_state){
            .leader = i, .next = NO_MEMBER, .last = i, .triangles = cluster_of(&work, i)->count};
    grouped = grouped && find_twins(&work);
    for (uint32_t i = 0; grouped && i < count; i++)
        grouped = link_neighbors(&work, i);
    if (grouped)
        merge_connected(&work, size);
    grouped = grouped && merge_nearby(&work, size);
    if (grouped)
        mark_shared(&work);
    size_t group_count = grouped ? list_groups(&work, groups) : 0;
    free(work.states);
    free(work.neighbors);
    return group_count;
}
