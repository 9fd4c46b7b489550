// Views that meshoptimizer has packed: EXT_meshopt_compression, and KHR_meshopt_compression, which
// adds a second codec for attributes and a filter for colours. The library unpacks what it can.
// The filters are here because the library's results vary in the last bit with the processor.
#include "formats/gltf/buffer.h"

#if RST_HAVE_MESHOPT

#include "formats/gltf/meshopt_codec.h"

#include <math.h>
#include <meshoptimizer.h>
#include <string.h>

enum { MODE_ATTRIBUTES, MODE_TRIANGLES, MODE_INDICES };
static const char *const MODES[] = {"ATTRIBUTES", "TRIANGLES", "INDICES", NULL};

enum { FILTER_NONE, FILTER_OCTAHEDRAL, FILTER_QUATERNION, FILTER_EXPONENTIAL, FILTER_COLOR };
static const char *const FILTERS[] = {"NONE",        "OCTAHEDRAL", "QUATERNION",
                                      "EXPONENTIAL", "COLOR",      NULL};

// An element of four integers of one or two bytes each.
typedef struct quartet {
    uint8_t *bytes;
    size_t size;
} quartet;

static int unsigned_part(quartet element, size_t index) {
    return element.size == 1 ? element.bytes[index] : little_16(element.bytes + 2 * index);
}

static int signed_part(quartet element, size_t index) {
    int half = element.size == 1 ? 1 << 7 : 1 << 15;
    return (unsigned_part(element, index) ^ half) - half;
}

// Stores a value from -1 to 1 as a normalized integer.
static void store_part(quartet element, size_t index, double value, bool is_signed) {
    int largest = (element.size == 1 ? UINT8_MAX : UINT16_MAX) >> is_signed;
    unsigned bits = fabs(value) <= 1 ? (unsigned)(int)round(value * largest) : 0;
    for (size_t i = 0; i < element.size; i++)
        element.bytes[index * element.size + i] = (uint8_t)(bits >> 8 * i);
}

// A direction, as a point on an octahedron whose lower half is folded outward.
static void unfold_direction(quartet element) {
    double one = signed_part(element, 2) ? signed_part(element, 2) : 1;
    double x = signed_part(element, 0) / one, y = signed_part(element, 1) / one;
    double z = 1 - fabs(x) - fabs(y), fold = z < 0 ? z : 0;
    double parts[3] = {x < 0 ? x - fold : x + fold, y < 0 ? y - fold : y + fold, z};
    double length = sqrt(parts[0] * parts[0] + parts[1] * parts[1] + z * z);
    for (size_t i = 0; i < 3; i++)
        store_part(element, i, parts[i] / length, true);
}

// The three smallest parts of a unit quaternion; the last integer says which was left out.
static void complete_quaternion(quartet element) {
    size_t largest = (size_t)unsigned_part(element, 3) & 3;
    double one = (signed_part(element, 3) | 3) * sqrt(2), parts[3], rest = 1;
    for (size_t i = 0; i < 3; i++) {
        parts[i] = signed_part(element, i) / one;
        rest -= parts[i] * parts[i];
    }
    for (size_t i = 0; i < 3; i++)
        store_part(element, (largest + 1 + i) % 4, parts[i], true);
    store_part(element, largest, rest > 0 ? sqrt(rest) : 0, true);
}

// Luma, orange and green, and an alpha whose highest set bit gives the precision of all four.
static void restore_color(quartet element) {
    int luma = unsigned_part(element, 0), alpha = unsigned_part(element, 3), one = 1;
    int orange = signed_part(element, 1), green = signed_part(element, 2);
    while (one < alpha)
        one = 2 * one + 1;
    alpha &= one / 2;
    int parts[4] = {luma + orange - green, luma + green, luma - orange - green,
                    2 * alpha + alpha % 2};
    for (size_t i = 0; i < 4; i++)
        store_part(element, i, (double)parts[i] / one, false);
}

// Three bytes of mantissa and one of exponent become a float.
static void restore_float(uint8_t *bytes) {
    int32_t mantissa = (int32_t)((little_32(bytes) & 0xffffff) ^ 0x800000) - 0x800000;
    float number = ldexpf((float)mantissa, (bytes[3] ^ 0x80) - 0x80);
    uint32_t bits;
    memcpy(&bits, &number, sizeof bits);
    for (int i = 0; i < 4; i++)
        bytes[i] = (uint8_t)(bits >> 8 * i);
}

static void undo_filter(int filter, uint8_t *bytes, size_t size, size_t stride) {
    size_t step = filter == FILTER_EXPONENTIAL ? sizeof(float) : stride;
    for (size_t at = 0; filter != FILTER_NONE && at < size; at += step) {
        quartet element = {bytes + at, stride / 4};
        if (filter == FILTER_OCTAHEDRAL)
            unfold_direction(element);
        else if (filter == FILTER_QUATERNION)
            complete_quaternion(element);
        else if (filter == FILTER_COLOR)
            restore_color(element);
        else
            restore_float(bytes + at);
    }
}

// The library takes these rules for granted.
static bool is_valid_layout(int mode, int filter, uint64_t count, uint64_t stride) {
    if (mode != MODE_ATTRIBUTES)
        return (stride == 2 || stride == 4) && filter == FILTER_NONE &&
               (mode == MODE_INDICES || count % 3 == 0);
    if (filter == FILTER_NONE || filter == FILTER_EXPONENTIAL)
        return stride > 0 && stride <= MESHOPT_LARGEST_STRIDE && stride % 4 == 0;
    return stride == 8 || (stride == 4 && filter != FILTER_QUATERNION);
}

static bool decode(int mode, byte_span packed, uint8_t *out, size_t count, size_t stride) {
    if (mode == MODE_TRIANGLES)
        return meshopt_decodeIndexBuffer(out, count, stride, packed.bytes, packed.size) == 0;
    if (mode == MODE_INDICES)
        return meshopt_decodeIndexSequence(out, count, stride, packed.bytes, packed.size) == 0;
    if (packed.size > 0 && packed.bytes[0] == MESHOPT_SECOND_CODEC)
        return rst_meshopt_decode(packed.bytes, packed.size, out, count, stride);
    return meshopt_decodeVertexBuffer(out, count, stride, packed.bytes, packed.size) == 0;
}

bool rst_gltf_unpack_view(gltf *file, const json_t *view, byte_span *unpacked) {
    const json_t *packing = rst_gltf_extension(file, view, "EXT_meshopt_compression");
    if (!packing)
        packing = rst_gltf_extension(file, view, "KHR_meshopt_compression");
    if (!packing)
        return false;
    byte_span packed = rst_gltf_range(file, packing);
    uint64_t count = rst_gltf_whole(file, packing, "count", 0);
    uint64_t stride = rst_gltf_whole(file, packing, "byteStride", 0);
    int mode = rst_gltf_choice(file, packing, "mode", MODES);
    int filter = rst_gltf_choice(file, packing, "filter", FILTERS);
    if (!is_valid_layout(mode, filter, count, stride))
        rst_gltf_fail(file, packing, NULL, "its count and byteStride do not suit mode and filter");
    if (!gltf_ok(file) || !rst_gltf_spend(file, packing, count, (size_t)stride))
        return true;
    uint8_t *bytes = rst_gltf_allocate(file, (size_t)count, (size_t)stride);
    if (bytes && decode(mode, packed, bytes, (size_t)count, (size_t)stride)) {
        *unpacked = (byte_span){bytes, (size_t)(count * stride)};
        undo_filter(filter, bytes, unpacked->size, (size_t)stride);
    } else {
        rst_gltf_fail(file, packing, NULL, "its packed data is broken");
    }
    return true;
}

#else

// A file that does not require the extension has the same bytes unpacked too.
bool rst_gltf_unpack_view(gltf *file, const json_t *view, byte_span *unpacked) {
    (void)file, (void)view, (void)unpacked;
    return false;
}

#endif
