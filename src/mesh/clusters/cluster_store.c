// Copies the vertices of planned clusters into one block of memory, as rows of components.
#include "mesh/clusters/cluster.h"

#include "base/exact_math.h"
#include "base/memory.h"
#include "base/vector.h"

#include <stdlib.h>

enum { CLUSTERS_PER_JOB = 64 };

typedef struct store {
    rst_mesh *mesh;
    const rst_mesh_params *params;
    const cluster_plan *plans;
    uint8_t *storage;
    size_t *offsets; // of each cluster's memory in that
    rst_box *boxes;  // of each job's clusters
    float shift[3];  // from the params' origin to the mesh's centre
    float linear[256];
} store;

// Of unit length, or zero where none is given or it has no direction. Returns whether it has one.
static bool copy_direction(vertex_row *rows, int vertex, const float *given) {
    rst_vec3 direction = given ? vec3(given[0], given[1], given[2]) : vec3(0, 0, 0);
    double length = vec3_length(direction);
    bool usable = length > 0 && isfinite(length);
    direction = usable ? vec3_scale(direction, 1 / length) : vec3(0, 0, 0);
    rows[0][vertex] = (float)direction.x;
    rows[1][vertex] = (float)direction.y;
    rows[2][vertex] = (float)direction.z;
    return usable;
}

static void copy_uv(vertex_row *rows, int vertex, const float *uvs, uint32_t index) {
    for (size_t axis = 0; rows && axis < 2; axis++) {
        float value = index == RST_NO_INDEX ? 0 : uvs[2 * (size_t)index + axis];
        rows[axis][vertex] = isfinite(value) ? value : 0;
    }
}

static void copy_vertex(const store *job, const cluster_rows *rows, int vertex,
                        corner_source source) {
    const rst_mesh_params *params = job->params;
    size_t index = source.position;
    for (size_t axis = 0; axis < 3; axis++)
        rows->position[axis][vertex] = params->positions[3 * index + axis] - job->shift[axis];
    if (rows->normal)
        copy_direction(rows->normal, vertex,
                       source.normal == RST_NO_INDEX ? NULL
                                                     : params->normals + 3 * (size_t)source.normal);
    copy_uv(rows->uv, vertex, params->uvs, source.uv);
    copy_uv(rows->uv2, vertex, params->uvs2, source.position);
    for (size_t channel = 0; rows->color && channel < 4; channel++) {
        uint8_t byte = params->colors[4 * index + channel];
        rows->color[channel][vertex] = channel < 3 ? job->linear[byte] : (float)byte / 255;
    }
    if (rows->tangent) {
        const float *given = params->tangents + 4 * index;
        float side = given[3] < 0 ? -1 : 1;
        rows->tangent[3][vertex] = copy_direction(rows->tangent, vertex, given) ? side : 0;
    }
    if (rows->source)
        rows->source[vertex] = source.position;
}

static void copy_primitives(const store *job, const cluster_plan *plan, const cluster_rows *rows) {
    rst_primitive primitive = plan->run->primitive;
    int copied = 0;
    for (size_t i = 0; i < plan->count; i++) {
        const uint8_t *corners = plan->corners[i];
        rows->order[i] = plan->primitives[i].index;
        for (int k = 0; k < corners_of(primitive); k++)
            if (corners[k] == copied)
                copy_vertex(job, rows, copied++,
                            source_of(job->params, primitive, rows->order[i], k));
        rst_cluster_set_corners(rows, primitive, i, corners);
    }
}

static void store_some(void *context, size_t index, int thread) {
    (void)thread;
    const store *job = context;
    rst_mesh *mesh = job->mesh;
    rst_box all = box_empty();
    for (size_t i = index * CLUSTERS_PER_JOB;
         i < (index + 1) * CLUSTERS_PER_JOB && i < mesh->cluster_count; i++) {
        cluster_rows rows = rst_cluster_open(&mesh->clusters[i], job->storage + job->offsets[i]);
        copy_primitives(job, &job->plans[i], &rows);
        all = box_join(all, rst_cluster_close(&mesh->clusters[i]));
    }
    job->boxes[index] = all;
}

// A mesh that lies far from its origin along an axis is moved to it, which keeps the vertex
// stage's sums small. Within a factor of two, the subtraction is exact (Sterbenz's lemma).
static void choose_center(store *job) {
    const rst_mesh_params *params = job->params;
    for (size_t axis = 0; axis < 3 && params->vertex_count && !job->mesh->deformable; axis++) {
        double first = params->positions[axis];
        size_t close = 0;
        while (close < params->vertex_count &&
               fabs(params->positions[3 * close + axis] - first) <= fabs(first) / 2)
            close++;
        job->shift[axis] = close == params->vertex_count ? (float)first : 0;
    }
    job->mesh->center = vec3_add(params->origin, vec3(job->shift[0], job->shift[1], job->shift[2]));
}

static cluster cluster_for(const store *job, const cluster_plan *plan) {
    const rst_mesh_params *params = job->params;
    const rst_run *run = plan->run;
    bool triangles = run->primitive == RST_TRIANGLES;
    return (cluster){.material = run->material,
                     .primitive = (uint8_t)run->primitive,
                     .count = plan->count,
                     .vertex_count = plan->vertex_count,
                     .one_sided = triangles && run->one_sided,
                     .layer = run->layer,
                     .attributes = (uint8_t)(plan->attributes | (params->colors ? HAS_COLORS : 0) |
                                             (triangles && params->uvs2 ? HAS_UVS2 : 0) |
                                             (triangles && params->tangents ? HAS_TANGENTS : 0) |
                                             (job->mesh->deformable ? HAS_SOURCES : 0))};
}

static bool store_all(store *job, size_t jobs, thread_pool *pool) {
    rst_mesh *mesh = job->mesh;
    size_t bytes = 0;
    for (size_t i = 0; i < mesh->cluster_count; i++) {
        mesh->clusters[i] = cluster_for(job, &job->plans[i]);
        job->offsets[i] = bytes;
        bytes += rst_cluster_bytes(&mesh->clusters[i]);
    }
    job->storage = rst_allocate(bytes, 1);
    if (!rst_cluster_tree_keep(&mesh->whole.full, job->storage))
        return false;
    for (int byte = 0; job->params->colors && byte < 256; byte++)
        job->linear[byte] = (float)rst_srgb_to_linear(byte / 255.0);
    choose_center(job);
    rst_pool_run(pool, jobs, store_some, job);
    mesh->box = box_empty();
    for (size_t i = 0; i < jobs; i++) {
        mesh->box = box_grow(mesh->box, vec3_add(job->boxes[i].min, mesh->center));
        mesh->box = box_grow(mesh->box, vec3_add(job->boxes[i].max, mesh->center));
    }
    mesh->whole.box = mesh->box;
    bool built = rst_cluster_tree_build(&mesh->whole.full, NULL);
    mesh->whole.full.bytes += bytes;
    return built;
}

bool rst_mesh_store_clusters(rst_mesh *mesh, const rst_mesh_params *params,
                             const cluster_plan *plans, size_t count, thread_pool *pool) {
    size_t jobs = (count + CLUSTERS_PER_JOB - 1) / CLUSTERS_PER_JOB;
    store job = {.mesh = mesh,
                 .params = params,
                 .plans = plans,
                 .offsets = rst_allocate(count, sizeof(size_t)),
                 .boxes = rst_allocate(jobs, sizeof(rst_box))};
    mesh->clusters = rst_allocate(count, sizeof(cluster));
    mesh->cluster_count = count;
    mesh->whole = (mesh_view){.mesh = mesh,
                              .full = {.clusters = mesh->clusters, .count = count},
                              .counts = {mesh->counts[0], mesh->counts[1], mesh->counts[2]}};
    bool stored = job.offsets && job.boxes && mesh->clusters && store_all(&job, jobs, pool);
    free(job.offsets);
    free(job.boxes);
    return stored;
}
