#include "formats/gltf/primitive.h"

#include "base/error.h"
#include "base/memory.h"
#include "formats/gltf/buffer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define NO_ID UINT64_MAX

// About what a mesh takes while it is built.
enum { BYTES_PER_INDEX = 16, BYTES_PER_VERTEX = 64, BYTES_PER_OFFSET = 12 };

static const char *const BENT_NAMES[BENT_COUNT] = {"POSITION", "NORMAL", "TANGENT"};

typedef struct primitive_reader {
    gltf *file;
    gltf_primitive *opened;
    const json_t *attributes, *draco_ids;
} primitive_reader;

static void check_count(const primitive_reader *reader, const json_t *object, const char *key,
                        const accessor *values) {
    const accessor *positions = reader->opened->attributes[VERTEX_POSITION];
    if (values && positions && values->count < positions->count)
        rst_gltf_fail(reader->file, object, key, "has %zu elements for %zu vertices", values->count,
                      positions->count);
}

static void open_attribute(const primitive_reader *reader, vertex_attribute attribute,
                           const char *name, size_t least, size_t most) {
    const accessor *values = rst_gltf_accessor(reader->file, reader->attributes, name, least, most);
    check_count(reader, reader->attributes, name, values);
    reader->opened->attributes[attribute] = values;
    reader->opened->draco_ids[attribute] =
        rst_gltf_whole(reader->file, reader->draco_ids, name, NO_ID);
}

static void open_numbered(const primitive_reader *reader, vertex_attribute attribute,
                          const char *stem, uint64_t set, size_t width) {
    char name[40];
    snprintf(name, sizeof name, "%s_%llu", stem, (unsigned long long)set);
    open_attribute(reader, attribute, name, width, width);
}

static void open_attributes(const primitive_reader *reader, bool skinned) {
    const gltf_material *material = reader->opened->material;
    open_attribute(reader, VERTEX_POSITION, "POSITION", 3, 3);
    open_attribute(reader, VERTEX_NORMAL, "NORMAL", 3, 3);
    open_attribute(reader, VERTEX_COLOR, "COLOR_0", 3, 4);
    if (reader->opened->attributes[VERTEX_NORMAL])
        open_attribute(reader, VERTEX_TANGENT, "TANGENT", 3, 4);
    open_numbered(reader, VERTEX_UV, "TEXCOORD", material->uv_sets[0], 2);
    if (material->uv_set_count > 1)
        open_numbered(reader, VERTEX_UV2, "TEXCOORD", material->uv_sets[1], 2);
    for (unsigned set = 0; skinned && set < JOINT_SETS; set++) {
        open_numbered(reader, VERTEX_JOINTS + set, "JOINTS", set, JOINTS_IN_SET);
        open_numbered(reader, VERTEX_WEIGHTS + set, "WEIGHTS", set, JOINTS_IN_SET);
    }
}

static void open_targets(const primitive_reader *reader) {
    gltf *file = reader->file;
    gltf_primitive *opened = reader->opened;
    const json_t *targets = rst_gltf_objects(file, opened->object, "targets");
    opened->target_count = json_array_size(targets);
    if (rst_gltf_spend(file, targets, opened->target_count, sizeof *opened->targets))
        opened->targets = rst_gltf_allocate(file, opened->target_count, sizeof *opened->targets);
    for (size_t i = 0; i < opened->target_count && gltf_ok(file); i++)
        for (int k = 0; k < BENT_COUNT; k++) {
            const json_t *target = json_array_get(targets, i);
            if (opened->attributes[k])
                opened->targets[i][k] = rst_gltf_accessor(file, target, BENT_NAMES[k], 3, 3);
            check_count(reader, target, BENT_NAMES[k], opened->targets[i][k]);
        }
}

// A build without Draco gets here only with a file that has the same data unpacked too.
static const json_t *find_draco(gltf *file, const json_t *object) {
    const json_t *draco = rst_gltf_extension(file, object, "KHR_draco_mesh_compression");
    return RST_HAVE_DRACO ? draco : NULL;
}

bool rst_gltf_open_primitive(gltf_materials *materials, const json_t *object, bool skinned,
                             bool morphs, gltf_primitive *opened) {
    gltf *file = materials->file;
    uint64_t mode = rst_gltf_whole(file, object, "mode", MODE_TRIANGLES);
    if (mode > MODE_TRIANGLE_FAN)
        return rst_gltf_fail(file, object, "mode", "must be from 0 to 6");
    *opened = (gltf_primitive){.object = object,
                               .mode = (primitive_mode)mode,
                               .material = rst_gltf_material(materials, object),
                               .indices = rst_gltf_accessor(file, object, "indices", 1, 1)};
    if (opened->indices && opened->indices->type == NUMBER_FLOAT)
        rst_gltf_fail(file, object, "indices", "must be integers");
    if (!rst_gltf_require(file, object, "attributes"))
        return false;
    const json_t *draco = find_draco(file, object);
    if (draco)
        opened->draco = rst_gltf_view(file, draco);
    primitive_reader reader = {file, opened, rst_gltf_object(file, object, "attributes"),
                               rst_gltf_object(file, draco, "attributes")};
    open_attributes(&reader, skinned);
    if (morphs)
        open_targets(&reader);
    const accessor *positions = opened->attributes[VERTEX_POSITION];
    size_t indices = primitive_index_count(opened), vertices = positions ? positions->count : 0;
    return rst_gltf_spend(file, object, indices, BYTES_PER_INDEX) &&
           rst_gltf_spend(file, object, vertices < indices ? vertices : indices,
                          BYTES_PER_VERTEX + BYTES_PER_OFFSET * opened->target_count);
}

#if RST_HAVE_DRACO
// Puts the decoded arrays in the place of the accessors' own.
static rst_status decode_draco(primitive_data *data, draco_counts *counts) {
    const gltf_primitive *from = data->from;
    rst_status status = rst_draco_decode(from->draco.bytes, from->draco.size, &data->draco, counts);
    for (int i = 0; i < VERTEX_ATTRIBUTES && status == RST_OK; i++) {
        accessor *values = &data->attributes[i];
        draco_array array;
        if (!values->width || from->draco_ids[i] == NO_ID)
            continue;
        status = rst_draco_attribute(data->draco, (uint32_t)from->draco_ids[i], &array);
        if (status == RST_OK && array.width < values->width)
            status = RST_ERROR_FORMAT;
        if (status == RST_OK)
            *values = (accessor){.count = counts->vertex_count,
                                 .width = values->width,
                                 .type = (number_type)array.type,
                                 .normalized = values->normalized,
                                 .bytes = array.bytes,
                                 .stride = array.stride};
    }
    return status;
}
#endif

static bool read_indices(const gltf *file, primitive_data *data, rst_error *error) {
    const gltf_primitive *from = data->from;
    draco_counts packed = {.index_count = primitive_index_count(from)};
    rst_status status = RST_OK;
#if RST_HAVE_DRACO
    if (from->draco.bytes)
        status = decode_draco(data, &packed);
#endif
    if (status == RST_ERROR_FORMAT)
        return rst_gltf_blame(file, error, from->object, NULL, "its Draco data is broken");
    data->indices = status == RST_OK ? rst_allocate(packed.index_count, sizeof(uint32_t)) : NULL;
    if (!data->indices)
        return rst_fail_memory(error);
    data->index_count = packed.index_count;
    if (from->indices && !from->draco.bytes)
        rst_accessor_read_indices(from->indices, data->indices);
    else
        for (size_t i = 0; i < data->index_count; i++)
            data->indices[i] = packed.indices ? packed.indices[i] : (uint32_t)i;
    return true;
}

// How many vertices all of the primitive's accessors have.
static size_t count_vertices(const primitive_data *data) {
    size_t count = SIZE_MAX;
    for (int i = 0; i < VERTEX_ATTRIBUTES; i++)
        if (data->attributes[i].width && data->attributes[i].count < count)
            count = data->attributes[i].count;
    for (size_t i = 0; i < data->from->target_count; i++)
        for (int k = 0; k < BENT_COUNT; k++)
            if (data->from->targets[i][k] && data->from->targets[i][k]->count < count)
                count = data->from->targets[i][k]->count;
    return count;
}

// Numbers the vertices as the indices come to them.
static bool list_vertices(primitive_data *data, uint32_t lowest, uint32_t highest) {
    size_t range = (size_t)(highest - lowest) + 1;
    uint32_t *numbers = calloc(range, sizeof *numbers); // each plus 1
    data->vertices =
        rst_allocate(range < data->index_count ? range : data->index_count, sizeof(uint32_t));
    bool allocated = numbers && data->vertices;
    for (size_t i = 0; allocated && i < data->index_count; i++) {
        uint32_t *number = &numbers[data->indices[i] - lowest];
        if (!*number) {
            data->vertices[data->vertex_count++] = data->indices[i];
            *number = (uint32_t)data->vertex_count;
        }
        data->indices[i] = *number - 1;
    }
    free(numbers);
    return allocated;
}

bool rst_gltf_unpack_primitive(const gltf *file, const gltf_primitive *from, primitive_data *data,
                               rst_error *error) {
    *data = (primitive_data){.from = from};
    if (!from->attributes[VERTEX_POSITION])
        return true;
    for (int i = 0; i < VERTEX_ATTRIBUTES; i++)
        if (from->attributes[i])
            data->attributes[i] = *from->attributes[i];
    data->attributes[VERTEX_COLOR].normalized = true; // some programs forget to say so
    if (!read_indices(file, data, error))
        return false;
    size_t count = count_vertices(data);
    uint32_t lowest = UINT32_MAX, highest = 0;
    for (size_t i = 0; i < data->index_count; i++) {
        uint32_t index = data->indices[i];
        if (index >= count)
            return rst_gltf_blame(file, error, from->object, "indices",
                                  "number %zu names vertex %u, but there are only %zu", i, index,
                                  count);
        lowest = index < lowest ? index : lowest;
        highest = index > highest ? index : highest;
    }
    return data->index_count == 0 || list_vertices(data, lowest, highest) || rst_fail_memory(error);
}

void rst_gltf_release_primitive(primitive_data *data) {
    free(data->vertices);
    free(data->indices);
#if RST_HAVE_DRACO
    rst_draco_destroy(data->draco);
#endif
}
