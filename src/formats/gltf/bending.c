// From the morph targets, joints and weights of a mesh's primitives to its deformer.
#include "formats/gltf/mesh.h"

#include "base/error.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// Fills `offsets` for the whole mesh. Returns false, with nothing done, if no primitive has any.
static bool read_offsets(const gltf_mesh *mesh, const primitive_data *primitives, size_t target,
                         bent_attribute attribute, float *offsets, size_t vertex_count) {
    bool found = false;
    for (const primitive_data *data = primitives; data < primitives + mesh->primitive_count;
         data++) {
        const accessor *from =
            target < data->from->target_count ? data->from->targets[target][attribute] : NULL;
        if (!from || (!from->bytes && from->sparse_count == 0))
            continue;
        if (!found)
            memset(offsets, 0, 3 * vertex_count * sizeof *offsets);
        found = true;
        rst_accessor_read(from, data->vertices, data->vertex_count,
                          offsets + 3 * data->first_vertex, 3);
    }
    return found;
}

static bool add_targets(const gltf_mesh *mesh, const primitive_data *primitives,
                        size_t vertex_count) {
    float *offsets = rst_allocate(vertex_count, 3 * sizeof *offsets);
    bool added = offsets != NULL;
    for (size_t target = 0; added && target < mesh->target_count; target++)
        for (bent_attribute attribute = 0; added && attribute < BENT_COUNT; attribute++)
            if (read_offsets(mesh, primitives, target, attribute, offsets, vertex_count))
                added = rst_deformer_add_target(mesh->bender, target, attribute, offsets);
    free(offsets);
    return added;
}

static size_t count_influences(const primitive_data *data) {
    size_t sets = 0;
    while (sets < JOINT_SETS && data->attributes[VERTEX_JOINTS + sets].width &&
           data->attributes[VERTEX_WEIGHTS + sets].width)
        sets++;
    return sets * JOINTS_IN_SET;
}

// Files' weights seldom add up to exactly 1, and any joint may stand beside a weight of 0.
static bool read_influences(const gltf *file, const gltf_mesh *mesh, const primitive_data *data,
                            size_t vertex, influence *out, rst_error *error) {
    float joints[JOINT_SETS * JOINTS_IN_SET] = {0}, weights[JOINT_SETS * JOINTS_IN_SET] = {0};
    size_t count = count_influences(data);
    for (size_t set = 0; set < count / JOINTS_IN_SET; set++) {
        rst_accessor_read(&data->attributes[VERTEX_JOINTS + set], &data->vertices[vertex], 1,
                          joints + set * JOINTS_IN_SET, 0);
        rst_accessor_read(&data->attributes[VERTEX_WEIGHTS + set], &data->vertices[vertex], 1,
                          weights + set * JOINTS_IN_SET, 0);
    }
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        weights[i] = weights[i] > 0 && isfinite(weights[i]) ? weights[i] : 0;
        sum += weights[i];
    }
    for (size_t i = 0; i < count; i++) {
        if (weights[i] == 0)
            continue;
        if (!(joints[i] >= 0 && (double)joints[i] < (double)mesh->joint_count))
            return rst_gltf_blame(file, error, data->from->object, NULL,
                                  "vertex %u names joint %.0f, but its skin has only %zu",
                                  data->vertices[vertex], joints[i], mesh->joint_count);
        out[i] = (influence){(uint32_t)joints[i], (float)(weights[i] / sum)};
    }
    return true;
}

static bool add_skin(const gltf *file, const gltf_mesh *mesh, const primitive_data *primitives,
                     size_t vertex_count, rst_error *error) {
    const primitive_data *end = primitives + mesh->primitive_count;
    size_t each = 0;
    for (const primitive_data *data = primitives; data < end; data++)
        each = count_influences(data) > each ? count_influences(data) : each;
    if (each == 0)
        return true;
    influence *all = calloc(vertex_count, each * sizeof *all);
    bool added = all || rst_fail_memory(error);
    for (const primitive_data *data = primitives; added && data < end; data++)
        for (size_t i = 0; added && i < data->vertex_count; i++)
            added =
                read_influences(file, mesh, data, i, all + (data->first_vertex + i) * each, error);
    added = added && (rst_deformer_set_skin(mesh->bender, all, each, mesh->joint_count) ||
                      rst_fail_memory(error));
    free(all);
    return added;
}

bool rst_gltf_add_bending(const gltf *file, gltf_mesh *mesh, const primitive_data *primitives,
                          size_t vertex_count, rst_error *error) {
    mesh->bender = rst_deformer_create(mesh->built, mesh->target_count);
    if (!mesh->bender || !add_targets(mesh, primitives, vertex_count))
        return rst_fail_memory(error);
    return add_skin(file, mesh, primitives, vertex_count, error);
}
