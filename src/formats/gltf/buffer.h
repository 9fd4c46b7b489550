// A glTF's bytes: files, data URIs, buffers, and the views into those.
#ifndef FORMATS_GLTF_BUFFER_H
#define FORMATS_GLTF_BUFFER_H

#include "formats/byte_order.h"
#include "formats/gltf/document.h"

// What these return lasts until the glTF is read, and is empty after a failure.

// Also adds the file to the scene's sources.
byte_span rst_gltf_read_file(gltf *file, const char *path);

bool rst_is_data_uri(const char *uri);

// The content of the object's "uri", which is a data URI.
byte_span rst_gltf_decode_uri(gltf *file, const json_t *object);

// Words for a message that says that `uri` was not found: why, if it is on the web, or else "".
const char *rst_gltf_why_missing(const char *uri);

// What an object's "buffer", "byteOffset" and "byteLength" name.
byte_span rst_gltf_range(gltf *file, const json_t *object);

// The view that the object's "bufferView" names, unpacked if need be.
byte_span rst_gltf_view(gltf *file, const json_t *object);

// meshopt.c: whether a view is packed by meshoptimizer and is to be unpacked, and if so its bytes.
bool rst_gltf_unpack_view(gltf *file, const json_t *view, byte_span *unpacked);

#endif
