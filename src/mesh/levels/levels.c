// Builds a mesh's levels of detail as a graph of clusters, after Karis, Stubbe and Wihlidal, "A
// Deep Dive into Nanite Virtualized Geometry" (2021).
//
// Neighbouring clusters are grouped, the group is simplified with its border held still, and the
// result is cut into new clusters. So a group can stand in for its members without a crack. The
// next round's groups straddle those borders, which then get their turn.
#include "mesh/levels/levels.h"

#include "base/memory.h"
#include "mesh/levels/groups.h"

#include <stdatomic.h>
#include <stdlib.h>

enum {
    FEWEST_PRIMITIVES = 12, // that are worth simplifying
    GROUP_TRIANGLES = 4096, // the larger, the less border; the smaller, the finer the choice
    LARGEST_GROUP = 8 * GROUP_TRIANGLES,
    MAX_LEVEL = 60, // keeps the tree within TREE_MAX_DEPTH
};

typedef struct level_builder {
    const rst_mesh *mesh;
    thread_pool *pool;
    level_progress progress;
    atomic_bool stopped;

    cluster_tree tree;
    error_range *ranges; // for each of its clusters
    size_t cluster_capacity, range_capacity, bytes;

    rst_primitive primitive;
    group_member *coarsest; // the clusters of that kind that have no parent yet
    size_t coarsest_count;
    cluster_group *groups;
} level_builder;

static bool add_cluster(level_builder *build, const cluster *added, level_error error) {
    cluster_tree *tree = &build->tree;
    if (!rst_reserve(&tree->clusters, &build->cluster_capacity, tree->count + 1, sizeof *added) ||
        !rst_reserve(&build->ranges, &build->range_capacity, tree->count + 1, sizeof(error_range)))
        return false;
    tree->clusters[tree->count] = *added;
    build->ranges[tree->count] = (error_range){error, error};
    build->ranges[tree->count++].parent.distance = INFINITY;
    return true;
}

static bool add_finest(level_builder *build) {
    for (size_t i = 0; i < build->mesh->cluster_count; i++) {
        const cluster *finest = &build->mesh->clusters[i];
        const float *center = finest->box.center, *extent = finest->box.extent;
        level_error none = {{center[0], center[1], center[2]},
                            (float)vec3_length(vec3(extent[0], extent[1], extent[2])),
                            -INFINITY};
        if (!add_cluster(build, finest, none))
            return false;
    }
    return true;
}

static void simplify_group(void *context, size_t index, int thread) {
    level_builder *build = context;
    cluster_group *group = &build->groups[index];
    if (build->stopped || group->primitives <= FEWEST_PRIMITIVES)
        return;
    if (build->primitive == RST_TRIANGLES)
        rst_simplify_triangles(build->mesh, group);
    else
        rst_thin_points(group);
    if (group->out_of_memory ||
        !build->progress.advance(build->progress.context, group->primitives, thread))
        build->stopped = true;
}

// The errors of one round and the next are unrelated, so it is their squares that add up.
static bool adopt_group(level_builder *build, cluster_group *group, int level, level_error *spare) {
    for (size_t i = 0; i < group->member_count; i++)
        spare[i] = build->ranges[group->members[i].cluster].own;
    level_error error = rst_error_around(spare, group->member_count);
    error.distance =
        (float)(sqrt((double)error.distance * error.distance + group->error * group->error) +
                error.radius * 1e-7);
    for (size_t i = 0; i < group->member_count; i++)
        build->ranges[group->members[i].cluster].parent = error;

    bool adopted = rst_cluster_tree_keep(&build->tree, group->memory);
    group->memory = NULL;
    build->bytes += group->bytes;
    for (size_t i = 0; adopted && i < group->made_count; i++) {
        group->made[i].level = (uint8_t)level;
        adopted = add_cluster(build, &group->made[i], error);
    }
    return adopted;
}

static void list_coarsest(level_builder *build) {
    build->coarsest_count = 0;
    for (size_t i = 0; i < build->tree.count; i++)
        if (build->tree.clusters[i].primitive == build->primitive &&
            build->ranges[i].parent.distance == INFINITY)
            build->coarsest[build->coarsest_count++] = (group_member){.cluster = (uint32_t)i};
}

typedef struct round_result {
    size_t groups, primitives, simplified; // the last counts the primitives of groups that were
} round_result;

static bool run_round(level_builder *build, size_t group_size, int level, round_result *result) {
    size_t count = build->coarsest_count;
    const cluster *clusters = build->tree.clusters;
    level_error *spare = rst_allocate(count, sizeof *spare);
    build->groups = calloc(count + 1, sizeof *build->groups);
    *result = (round_result){0};
    if (spare && build->groups)
        result->groups =
            build->primitive == RST_TRIANGLES
                ? rst_group_triangles(clusters, build->coarsest, count, group_size, build->groups)
                : rst_group_points(clusters, build->coarsest, count, build->groups);
    rst_pool_run(build->pool, result->groups, simplify_group, build);
    bool done = result->groups && !build->stopped;
    for (size_t i = 0; i < result->groups; i++) {
        cluster_group *group = &build->groups[i];
        result->primitives += group->primitives;
        result->simplified += group->made_count ? group->primitives : 0;
        done = done && (!group->made_count || adopt_group(build, group, level, spare));
        free(group->made);
        free(group->memory);
    }
    free(build->groups);
    free(spare);
    return done;
}

// Where most groups are all border, larger ones are tried.
static bool add_levels(level_builder *build, rst_primitive primitive) {
    build->primitive = primitive;
    size_t group_size = GROUP_TRIANGLES;
    for (int level = 1; level <= MAX_LEVEL && build->mesh->counts[primitive];) {
        build->coarsest = rst_allocate(build->tree.count, sizeof *build->coarsest);
        if (!build->coarsest)
            return false;
        list_coarsest(build);
        round_result result;
        bool done = run_round(build, group_size, level, &result);
        free(build->coarsest);
        if (!done)
            return false;
        if (!result.simplified &&
            (result.groups == 1 || group_size == LARGEST_GROUP || primitive == RST_POINTS))
            break;
        level += result.simplified > 0;
        if (2 * result.simplified < result.primitives && group_size < LARGEST_GROUP)
            group_size *= 2;
    }
    return true;
}

bool rst_mesh_wants_levels(const rst_mesh *mesh) {
    rst_vec3 size = vec3_sub(mesh->box.max, mesh->box.min);
    return !mesh->deformable && !mesh->whole.levels.nodes && !mesh->new_levels.nodes &&
           mesh->counts[RST_TRIANGLES] + mesh->counts[RST_POINTS] > FEWEST_PRIMITIVES &&
           vec3_length(size) < 1e18; // or squares of lengths would not fit in floats
}

bool rst_mesh_build_levels(rst_mesh *mesh, thread_pool *pool, level_progress progress) {
    level_builder build = {.mesh = mesh, .pool = pool, .progress = progress};
    bool built = add_finest(&build) && add_levels(&build, RST_TRIANGLES) &&
                 add_levels(&build, RST_POINTS) &&
                 rst_cluster_tree_build(&build.tree, build.ranges);
    build.tree.bytes += build.bytes;
    if (built)
        mesh->new_levels = build.tree;
    else
        rst_cluster_tree_free(&build.tree);
    free(build.ranges);
    return built;
}
