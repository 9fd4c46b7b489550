// Feeds any bytes to a reader, and holds what comes out against the rules that are true of every
// input. The fuzzers and the robustness tests share this.
#ifndef TESTS_FORMATS_EXERCISE_H
#define TESTS_FORMATS_EXERCISE_H

#include <rastrum/load.h>

// The bytes stand in for one file of a small sound scene. READ_SCENE tries them as a scene file
// and as a camera path.
typedef enum reader_kind {
    READ_OBJ,
    READ_MTL,
    READ_SCENE,
    READ_STL,
    READ_PLY,
    READ_GLTF,
    READ_PICTURE
} reader_kind;

// Returns how reading ended. Aborts where a rule is broken.
rst_status exercise_reader(reader_kind kind, const void *bytes, size_t size);

#endif
