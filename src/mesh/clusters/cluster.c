// Chooses the clusters of a mesh. Primitives of one kind and material are sorted along a
// space-filling curve, and a scan along it starts a new cluster whenever the last one is full or
// the curve leaps to another surface.
#include "mesh/clusters/cluster.h"

#include "base/memory.h"
#include "scene/material/material.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    STRETCH_PRIMITIVES = 8192, // scanned as one job
    SMALLEST_CLUSTER = 16,     // that a leap may end; a full one has more
    VERTEX_SLOTS = 256,
};

// Consecutive entries of the sorted array, all of one family.
typedef struct stretch {
    size_t first, count;
    const rst_run *run; // the first of its family
    size_t first_plan, plan_count;
} stretch;

typedef struct builder {
    const rst_mesh_params *params;
    sorted_primitive *sorted, *spare;
    uint8_t (*corners)[3];
    stretch *families; // runs that can share a cluster
    size_t family_count;
    stretch *stretches; // the families, cut into jobs
    size_t stretch_count;
    cluster_plan *plans;
} builder;

// The cluster being filled: a hash table of its vertices, and its box.
typedef struct open_cluster {
    corner_source vertices[CLUSTER_VERTICES + 3];
    uint8_t slots[VERTEX_SLOTS]; // a vertex's number plus 1
    int vertex_count;
    float low[3], high[3];
} open_cluster;

static uint8_t add_vertex(open_cluster *open, const rst_mesh_params *params, corner_source source) {
    uint32_t slot = (source.position + 31 * source.normal + 101 * source.uv) * 0x9e3779b1U >> 24;
    for (; open->slots[slot]; slot = (slot + 1) % VERTEX_SLOTS) {
        const corner_source *known = &open->vertices[open->slots[slot] - 1];
        if (known->position == source.position && known->normal == source.normal &&
            known->uv == source.uv)
            return open->slots[slot] - 1;
    }
    const float *position = params->positions + 3 * (size_t)source.position;
    for (int axis = 0; axis < 3; axis++) {
        open->low[axis] = position[axis] < open->low[axis] ? position[axis] : open->low[axis];
        open->high[axis] = position[axis] > open->high[axis] ? position[axis] : open->high[axis];
    }
    open->vertices[open->vertex_count] = source;
    open->slots[slot] = (uint8_t)++open->vertex_count;
    return open->slots[slot] - 1;
}

static float girth_of(const open_cluster *open) {
    return (open->high[0] - open->low[0]) + (open->high[1] - open->low[1]) +
           (open->high[2] - open->low[2]);
}

// Takes as many of the `left` primitives from `first` on as make a good cluster.
static cluster_plan plan_cluster(const builder *build, const stretch *from, size_t first,
                                 size_t left) {
    cluster_plan plan = {.primitives = build->sorted + first,
                         .corners = (const uint8_t(*)[3])(build->corners + first),
                         .run = from->run};
    rst_primitive primitive = from->run->primitive;
    open_cluster open = {.low = {INFINITY, INFINITY, INFINITY},
                         .high = {-INFINITY, -INFINITY, -INFINITY}};
    size_t most = (size_t)(CLUSTER_TRIANGLES / triangles_per(primitive));
    for (; plan.count < most && plan.count < left; plan.count++) {
        float girth = girth_of(&open);
        for (int corner = 0; corner < corners_of(primitive); corner++)
            build->corners[first + plan.count][corner] = add_vertex(
                &open, build->params,
                source_of(build->params, primitive, plan.primitives[plan.count].index, corner));
        bool leaps = plan.count >= SMALLEST_CLUSTER && girth_of(&open) > 2.5F * girth;
        if (leaps || open.vertex_count > CLUSTER_VERTICES)
            break;
        plan.vertex_count = (uint8_t)open.vertex_count;
    }
    for (int i = 0; i < plan.vertex_count; i++) {
        plan.attributes |= open.vertices[i].normal != RST_NO_INDEX ? HAS_NORMALS : 0;
        plan.attributes |= open.vertices[i].uv != RST_NO_INDEX ? HAS_UVS : 0;
    }
    return plan;
}

static void sort_family(void *context, size_t index, int thread) {
    (void)thread;
    const builder *build = context;
    const stretch *family = &build->families[index];
    rst_sort_spatially(build->params, family->run->primitive, build->sorted + family->first,
                       build->spare + family->first, family->count);
}

static void scan_stretch(void *context, size_t index, int thread) {
    (void)thread;
    const builder *build = context;
    stretch *job = &build->stretches[index];
    for (size_t done = 0; done < job->count;) {
        cluster_plan plan = plan_cluster(build, job, job->first + done, job->count - done);
        build->plans[job->first_plan + job->plan_count++] = plan;
        done += plan.count;
    }
}

static uint64_t family_of(const rst_run *run) {
    uint64_t material = run->material ? run->material->index + 1ULL : 0;
    return (uint64_t)run->primitive << 60 | material << 16 | (uint64_t)run->layer << 8 |
           run->one_sided;
}

static int compare_families(const void *first, const void *second) {
    const stretch *a = first, *b = second;
    if (family_of(a->run) != family_of(b->run))
        return family_of(a->run) < family_of(b->run) ? -1 : 1;
    return a->first < b->first ? -1 : a->first > b->first;
}

// Lists the primitives family by family. The order of the families never shows in a picture.
static void gather_families(builder *build, const rst_mesh *mesh) {
    stretch *runs = build->families;
    for (size_t i = 0; i < mesh->run_count; i++) {
        const rst_run *run = &mesh->runs[i];
        runs[i] = (stretch){run->first, run_end(mesh, run) - run->first, run, 0, 0};
    }
    qsort(runs, mesh->run_count, sizeof *runs, compare_families);

    stretch *family = NULL;
    for (size_t i = 0, listed = 0; i < mesh->run_count; i++) {
        stretch run = runs[i];
        if (!family || family_of(family->run) != family_of(run.run)) {
            family = &build->families[build->family_count++];
            *family = (stretch){listed, 0, run.run, 0, 0};
        }
        for (size_t k = 0; k < run.count; k++)
            build->sorted[listed++] = (sorted_primitive){0, (uint32_t)(run.first + k)};
        family->count += run.count;
    }
}

static void cut_into_stretches(builder *build) {
    size_t plans = 0;
    for (size_t i = 0; i < build->family_count; i++) {
        stretch rest = build->families[i];
        while (rest.count) {
            stretch *job = &build->stretches[build->stretch_count++];
            *job = rest;
            job->count = rest.count < STRETCH_PRIMITIVES ? rest.count : STRETCH_PRIMITIVES;
            job->first_plan = plans;
            plans += job->count / SMALLEST_CLUSTER + 1;
            rest.first += job->count;
            rest.count -= job->count;
        }
    }
}

static size_t pack_plans(const builder *build) {
    size_t count = 0;
    for (size_t i = 0; i < build->stretch_count; i++) {
        const stretch *job = &build->stretches[i];
        memmove(build->plans + count, build->plans + job->first_plan,
                job->plan_count * sizeof *build->plans);
        count += job->plan_count;
    }
    return count;
}

bool rst_mesh_build_clusters(rst_mesh *mesh, const rst_mesh_params *params, thread_pool *pool) {
    size_t total = mesh->counts[0] + mesh->counts[1] + mesh->counts[2];
    size_t most_stretches = mesh->run_count + total / STRETCH_PRIMITIVES;
    builder build = {
        .params = params,
        .sorted = rst_allocate(total, sizeof(sorted_primitive)),
        .spare = rst_allocate(total, sizeof(sorted_primitive)),
        .families = rst_allocate(mesh->run_count, sizeof(stretch)),
        .stretches = rst_allocate(most_stretches, sizeof(stretch)),
        .plans = rst_allocate(most_stretches + total / SMALLEST_CLUSTER, sizeof(cluster_plan)),
    };
    bool built = build.sorted && build.spare && build.families && build.stretches && build.plans;
    if (built) {
        gather_families(&build, mesh);
        rst_pool_run(pool, build.family_count, sort_family, &build);
        build.corners = (uint8_t(*)[3])build.spare; // which the sort no longer needs
        cut_into_stretches(&build);
        rst_pool_run(pool, build.stretch_count, scan_stretch, &build);
        built = rst_mesh_store_clusters(mesh, params, build.plans, pack_plans(&build), pool);
    }
    free(build.sorted);
    free(build.spare);
    free(build.families);
    free(build.stretches);
    free(build.plans);
    return built;
}
