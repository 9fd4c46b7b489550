// Thins a cloud of points to a quarter. The next point to keep is always the one farthest from
// those kept so far, so they spread evenly, and the distance of the first one left is the error.
#include "mesh/levels/groups.h"

#include "base/memory.h"

enum { THINNING = 4, GROUP_POINTS = THINNING * CLUSTER_VERTICES };

// Clusters of points stay in their order along a curve through space from round to round.
size_t rst_group_points(const cluster *clusters, const group_member *members, size_t count,
                        cluster_group *groups) {
    cluster_group *group = NULL;
    for (size_t i = 0; i < count; i++) {
        const cluster *next = &clusters[members[i].cluster];
        if (!group || group->primitives + next->count > GROUP_POINTS ||
            !same_family(next, &clusters[group->members->cluster])) {
            group = group ? group + 1 : groups;
            *group = (cluster_group){.clusters = clusters, .members = members + i};
        }
        group->member_count++;
        group->primitives += next->count;
    }
    return group ? (size_t)(group - groups) + 1 : 0;
}

typedef struct point_set {
    float position[3][GROUP_POINTS];
    float squared_distance[GROUP_POINTS]; // from the nearest point that is kept
    const cluster *from[GROUP_POINTS];
    uint8_t index[GROUP_POINTS];
    size_t count;
} point_set;

static int vertex_of(const point_set *set, size_t point) {
    // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): no group of points is empty
    return set->from[point]->corners[0][2 * (size_t)set->index[point]];
}

static void gather(point_set *set, const cluster_group *group) {
    for (size_t i = 0; i < group->member_count; i++) {
        const cluster *from = &group->clusters[group->members[i].cluster];
        for (uint8_t k = 0; k < from->count; k++, set->count++) {
            set->from[set->count] = from;
            set->index[set->count] = k;
            set->squared_distance[set->count] = INFINITY;
            for (int axis = 0; axis < 3; axis++)
                set->position[axis][set->count] = from->position[axis][vertex_of(set, set->count)];
        }
    }
}

// Returns the point that is then the farthest.
static size_t keep(point_set *set, size_t kept) {
    float x = set->position[0][kept], y = set->position[1][kept], z = set->position[2][kept];
    for (size_t i = 0; i < GROUP_POINTS; i++) { // those past the count stay at 0
        float dx = set->position[0][i] - x, dy = set->position[1][i] - y;
        float dz = set->position[2][i] - z, squared = dx * dx + dy * dy + dz * dz;
        set->squared_distance[i] =
            squared < set->squared_distance[i] ? squared : set->squared_distance[i];
    }
    size_t farthest = 0;
    float most = 0;
    for (size_t i = 0; i < set->count; i++)
        if (set->squared_distance[i] > most) {
            most = set->squared_distance[i];
            farthest = i;
        }
    return farthest;
}

void rst_thin_points(cluster_group *group) {
    point_set set = {0};
    gather(&set, group);
    cluster made = cluster_like(&group->clusters[group->members->cluster]);
    made.count = made.vertex_count = (uint8_t)((set.count + THINNING - 1) / THINNING);
    group->bytes = rst_cluster_bytes(&made);
    group->memory = rst_allocate(group->bytes, 1);
    group->made = rst_allocate(1, sizeof made);
    group->out_of_memory = !group->memory || !group->made;
    if (group->out_of_memory)
        return;
    cluster_rows rows = rst_cluster_open(&made, group->memory);
    size_t next = set.count / 2;
    for (uint8_t i = 0; i < made.count; i++) {
        copy_cluster_vertex(&rows, i, set.from[next], vertex_of(&set, next));
        rst_cluster_set_corners(&rows, RST_POINTS, i, &i);
        rows.order[i] = set.from[next]->order[set.index[next]];
        next = keep(&set, next);
    }
    rst_cluster_close(&made);
    group->made[group->made_count++] = made;
    group->error = sqrtf(set.squared_distance[next]);
}
