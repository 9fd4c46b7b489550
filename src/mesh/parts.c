// A mesh's parts: their boxes, and whether they are closed.
#include "mesh/clusters/cluster.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

// The last run that starts at or before a primitive.
static const rst_run *run_of(const rst_mesh *mesh, rst_primitive primitive, uint32_t index) {
    size_t low = 0, high = mesh->run_count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        const rst_run *run = &mesh->runs[middle];
        if (run->primitive < primitive || (run->primitive == primitive && run->first <= index))
            low = middle;
        else
            high = middle;
    }
    return &mesh->runs[low];
}

uint32_t rst_mesh_part_of(const rst_mesh *mesh, rst_primitive primitive, uint32_t index) {
    return run_of(mesh, primitive, index)->part;
}

bool rst_cluster_parts(const rst_mesh *mesh, const cluster *from, uint32_t *parts) {
    bool same = true;
    const rst_run *run = NULL;
    for (size_t i = 0, end = 0; i < from->count; i++) {
        if (!run || from->order[i] < run->first || from->order[i] >= end) {
            run = run_of(mesh, from->primitive, from->order[i]);
            end = run_end(mesh, run);
        }
        parts[i] = run->part;
        same &= parts[i] == parts[0];
    }
    return same;
}

// In a closed surface each edge is run along as often one way as the other. So a function of its
// ends that changes sign when they swap sums to 0 over all edges, and else next to never does.
static void add_edges(const cluster *from, const uint32_t *parts, uint64_t *sums) {
    uint64_t hashes[CLUSTER_VERTICES], others[CLUSTER_VERTICES];
    for (int i = 0; i < from->vertex_count; i++) {
        hashes[i] = cluster_position_hash(from, i);
        others[i] = hashes[i] << 32 | hashes[i] >> 32;
    }
    for (int i = 0; i < from->count; i++) {
        int a = from->corners[0][i], b = from->corners[1][i], c = from->corners[2][i];
        sums[parts[i]] += hashes[a] * (others[b] - others[c]) +
                          hashes[b] * (others[c] - others[a]) + hashes[c] * (others[a] - others[b]);
    }
}

static void grow_boxes(mesh_part *into, const cluster *from, const uint32_t *parts) {
    int each = triangles_per(from->primitive);
    for (int i = 0; i < from->count; i++)
        for (int k = 0; k < 3; k++)
            into[parts[i]].box = box_grow(into[parts[i]].box, cluster_corner(from, i * each, k));
}

// `sums` may be NULL.
static void measure_parts(rst_mesh *mesh, uint64_t *sums) {
    for (size_t i = 0; i < mesh->part_count; i++)
        mesh->parts[i].box = box_empty();
    for (size_t i = 0; i < mesh->cluster_count; i++) {
        const cluster *from = &mesh->clusters[i];
        uint32_t parts[CLUSTER_TRIANGLES] = {0};
        if (mesh->part_count == 1 || rst_cluster_parts(mesh, from, parts))
            mesh->parts[*parts].box = box_join(mesh->parts[*parts].box, box_of_floats(from->box));
        else
            grow_boxes(mesh->parts, from, parts);
        if (sums && from->primitive == RST_TRIANGLES)
            add_edges(from, parts, sums);
    }
}

bool rst_mesh_describe_parts(rst_mesh *mesh) {
    uint64_t *sums = calloc(mesh->part_count, sizeof *sums), all = 0;
    mesh->parts = calloc(mesh->part_count, sizeof *mesh->parts);
    bool described = sums && mesh->parts;
    if (described) {
        measure_parts(mesh, sums);
        for (size_t i = 0; i < mesh->part_count; i++)
            all += sums[i];
        for (size_t i = 0; i < mesh->part_count; i++)
            mesh->parts[i].closed = all == 0 || sums[i] == 0;
        mesh->closed = all == 0;
    }
    free(sums);
    return described;
}

void rst_mesh_refit(rst_mesh *mesh) {
    rst_view_refit(&mesh->whole);
    mesh->box = mesh->whole.box;
    measure_parts(mesh, NULL);
}
