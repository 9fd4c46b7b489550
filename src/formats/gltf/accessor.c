#include "formats/gltf/accessor.h"

#include "formats/gltf/buffer.h"
#include "scene/assembly.h"

enum { LARGEST_STRIDE = 1 << 16, WIDEST = 16 };

static const char *const SHAPES[] = {"SCALAR", "VEC2", "VEC3", "VEC4",
                                     "MAT2",   "MAT3", "MAT4", NULL};
// Nothing in glTF uses the two small matrices, so no wanted width matches theirs.
static const size_t WIDTHS[] = {1, 2, 3, 4, 0, 0, WIDEST};

static size_t size_of(number_type type) {
    return type <= NUMBER_U8 ? 1 : type <= NUMBER_U16 ? 2 : 4;
}

static uint32_t unsigned_at(const uint8_t *bytes, number_type type) {
    return type <= NUMBER_U8 ? *bytes : type <= NUMBER_U16 ? little_16(bytes) : little_32(bytes);
}

static uint32_t sparse_index(const accessor *from, size_t position) {
    return unsigned_at(from->sparse_indices + position * size_of(from->sparse_type),
                       from->sparse_type);
}

static number_type read_type(gltf *file, const json_t *object) {
    uint64_t type = rst_gltf_whole(file, object, "componentType", 0);
    if (rst_gltf_require(file, object, "componentType") && type >= NUMBER_I8 &&
        type <= NUMBER_FLOAT)
        return (number_type)type;
    rst_gltf_fail(file, object, "componentType", "is not a type that glTF has");
    return NUMBER_FLOAT;
}

// Where the first of `count` elements is, in the object's view, if the last is within it too.
static const uint8_t *locate(gltf *file, const json_t *object, uint64_t count, size_t size,
                             size_t stride) {
    byte_span view = rst_gltf_view(file, object);
    uint64_t offset = rst_gltf_whole(file, object, "byteOffset", 0);
    uint64_t end = offset + (count ? (count - 1) * stride + size : 0);
    if (end > view.size)
        rst_gltf_fail(file, object, NULL,
                      "its %llu elements end at byte %llu, but its view has only %zu",
                      (unsigned long long)count, (unsigned long long)end, view.size);
    return gltf_ok(file) ? view.bytes + offset : NULL;
}

static void open_sparse(gltf *file, accessor *opened, const json_t *sparse) {
    const json_t *indices = rst_gltf_object(file, sparse, "indices");
    const json_t *values = rst_gltf_object(file, sparse, "values");
    uint64_t count = rst_gltf_whole(file, sparse, "count", 0);
    if (!rst_gltf_require(file, sparse, "indices") || !rst_gltf_require(file, sparse, "values"))
        return;
    opened->sparse_type = read_type(file, indices);
    size_t index_size = size_of(opened->sparse_type), size = opened->width * size_of(opened->type);
    opened->sparse_indices = locate(file, indices, count, index_size, index_size);
    opened->sparse_values = locate(file, values, count, size, size);
    if (!rst_gltf_spend(file, sparse, count, index_size))
        return;
    opened->sparse_count = (size_t)count;
    for (size_t i = 0; i < count && gltf_ok(file); i++) {
        uint32_t index = sparse_index(opened, i);
        if (index >= opened->count)
            rst_gltf_fail(file, sparse, "indices", "names element %u, but there are only %zu",
                          index, opened->count);
        else if (i > 0 && index <= sparse_index(opened, i - 1))
            rst_gltf_fail(file, sparse, "indices", "must rise, but number %zu does not", i);
    }
}

static void open_accessor(gltf *file, accessor *opened, const json_t *object) {
    *opened = (accessor){.object = object,
                         .width = WIDTHS[rst_gltf_choice(file, object, "type", SHAPES)],
                         .type = read_type(file, object),
                         .normalized = rst_gltf_flag(file, object, "normalized")};
    uint64_t count = rst_gltf_whole(file, object, "count", 0);
    rst_gltf_require(file, object, "type");
    rst_gltf_require(file, object, "count");
    const json_t *view =
        gltf_item(file, GLTF_VIEWS, rst_gltf_index(file, object, "bufferView", GLTF_VIEWS));
    size_t size = opened->width * size_of(opened->type);
    uint64_t stride = rst_gltf_whole(file, view, "byteStride", 0);
    if (stride && (stride < size || stride > LARGEST_STRIDE))
        rst_gltf_fail(file, view, "byteStride", "does not suit elements of %zu bytes", size);
    opened->stride = stride && gltf_ok(file) ? (size_t)stride : size;
    if (view)
        opened->bytes = locate(file, object, count, size, opened->stride);
    if (count > 3 * (uint64_t)RST_MAX_PRIMITIVES)
        rst_gltf_refuse(file, RST_ERROR_LIMIT, object, "count", "is over the limit of %u",
                        3U * RST_MAX_PRIMITIVES);
    opened->count = (size_t)count;
    const json_t *sparse = rst_gltf_object(file, object, "sparse");
    if (sparse)
        open_sparse(file, opened, sparse);
}

accessor *rst_gltf_accessor(gltf *file, const json_t *object, const char *key, size_t least,
                            size_t most) {
    size_t index = rst_gltf_index(file, object, key, GLTF_ACCESSORS);
    if (index == GLTF_NONE)
        return NULL;
    accessor *opened = file->made[GLTF_ACCESSORS][index];
    if (!opened) {
        opened = file->made[GLTF_ACCESSORS][index] = rst_gltf_allocate(file, 1, sizeof *opened);
        if (!opened)
            return NULL;
        open_accessor(file, opened, gltf_item(file, GLTF_ACCESSORS, index));
    }
    if (opened->width < least || opened->width > most)
        rst_gltf_fail(file, object, key, "needs elements of %zu numbers, but accessors[%zu] is %s",
                      least, index, rst_gltf_string(file, opened->object, "type"));
    return gltf_ok(file) ? opened : NULL;
}

static const uint8_t *element_at(const accessor *from, size_t index) {
    static const uint8_t ZEROS[WIDEST * sizeof(float)] = {0};
    for (size_t low = 0, high = from->sparse_count; low < high;) {
        size_t middle = low + (high - low) / 2, found = sparse_index(from, middle);
        if (found == index)
            return from->sparse_values + middle * from->width * size_of(from->type);
        if (found < index)
            low = middle + 1;
        else
            high = middle;
    }
    return from->bytes ? from->bytes + index * from->stride : ZEROS;
}

static float integer_at(const uint8_t *bytes, number_type type, bool normalized) {
    bool is_signed = type == NUMBER_I8 || type == NUMBER_I16 || type == NUMBER_I32;
    int64_t range = (int64_t)1 << 8 * size_of(type), value = unsigned_at(bytes, type);
    int64_t largest = (is_signed ? range / 2 : range) - 1;
    if (value > largest)
        value -= range;
    if (!normalized)
        return (float)value;
    return value < -largest ? -1 : (float)value / (float)largest;
}

void rst_accessor_read(const accessor *from, const uint32_t *which, size_t count, float *out,
                       size_t stride) {
    size_t size = size_of(from->type);
    for (size_t i = 0; i < count; i++, out += stride) {
        const uint8_t *element = element_at(from, which ? which[i] : i);
        for (size_t k = 0; k < from->width; k++, element += size)
            out[k] = from->type == NUMBER_FLOAT ? float_from_bits(little_32(element))
                                                : integer_at(element, from->type, from->normalized);
    }
}

void rst_accessor_read_indices(const accessor *from, uint32_t *out) {
    for (size_t i = 0; i < from->count; i++)
        out[i] = unsigned_at(element_at(from, i), from->type);
}

const float *rst_accessor_keep(gltf *file, accessor *from) {
    size_t size = from->width * sizeof(float);
    if (from->kept || !rst_gltf_spend(file, from->object, from->count, size))
        return from->kept;
    float *copy = rst_scene_allocate(file->load->scene, from->count, size, &file->load->error);
    if (copy)
        rst_accessor_read(from, NULL, from->count, copy, from->width);
    from->kept = copy;
    return copy;
}
