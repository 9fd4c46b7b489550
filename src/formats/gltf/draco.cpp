#include "formats/gltf/draco.h"

#include <draco/compression/decode.h>

#include <cstring>
#include <list>
#include <new>
#include <vector>

struct draco_mesh {
    std::unique_ptr<draco::Mesh> decoded;
    std::vector<uint32_t> indices;
    std::list<std::vector<uint8_t>> arrays;
};

namespace {

// No exception may reach C.
template <typename Work> rst_status attempt(Work work) {
    try {
        return work() ? RST_OK : RST_ERROR_FORMAT;
    } catch (const std::bad_alloc &) {
        return RST_ERROR_MEMORY;
    } catch (...) {
        return RST_ERROR_FORMAT;
    }
}

// OpenGL's number for a type, or 0 for one that glTF lacks.
int gltf_type(draco::DataType type) {
    if (type >= draco::DT_INT8 && type <= draco::DT_UINT32)
        return 5120 + (type - draco::DT_INT8);
    return type == draco::DT_FLOAT32 ? 5126 : 0;
}

} // namespace

rst_status rst_draco_decode(const uint8_t *bytes, size_t size, draco_mesh **mesh,
                            draco_counts *counts) {
    return attempt([&] {
        draco_mesh *made = *mesh = new draco_mesh;
        draco::DecoderBuffer buffer;
        buffer.Init(reinterpret_cast<const char *>(bytes), size);
        auto result = draco::Decoder().DecodeMeshFromBuffer(&buffer);
        if (!result.ok())
            return false;
        made->decoded = std::move(result).value();
        for (draco::FaceIndex face(0); face < made->decoded->num_faces(); ++face)
            for (const draco::PointIndex &corner : made->decoded->face(face))
                made->indices.push_back(corner.value());
        *counts = {made->decoded->num_points(), made->indices.size(), made->indices.data()};
        return true;
    });
}

// Draco keeps each distinct value once, so the array is made by looking up each vertex's.
rst_status rst_draco_attribute(draco_mesh *mesh, uint32_t id, draco_array *array) {
    return attempt([&] {
        const draco::PointAttribute *values = mesh->decoded->GetAttributeByUniqueId(id);
        size_t count = mesh->decoded->num_points();
        if (!values || !values->buffer() || !gltf_type(values->data_type()) ||
            (!values->is_mapping_identity() && values->indices_map_size() < count))
            return false;
        size_t width = values->num_components();
        size_t size = width * static_cast<size_t>(draco::DataTypeLength(values->data_type()));
        mesh->arrays.emplace_back(count * size);
        uint8_t *bytes = mesh->arrays.back().data();
        for (uint32_t i = 0; i < count; i++) {
            draco::AttributeValueIndex index = values->mapped_index(draco::PointIndex(i));
            if (static_cast<size_t>(values->GetBytePos(index)) + size >
                values->buffer()->data_size())
                return false;
            std::memcpy(bytes + i * size, values->GetAddress(index), size);
        }
        *array = {bytes, size, width, gltf_type(values->data_type())};
        return true;
    });
}

void rst_draco_destroy(draco_mesh *mesh) {
    delete mesh;
}
