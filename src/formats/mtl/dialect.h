// What the programs that write MTL files mean by them, where that is not what the format says.
#ifndef FORMATS_DIALECT_H
#define FORMATS_DIALECT_H

#include <stdbool.h>
#include <stddef.h>

// What `Kd` is under a `map_Kd`.
typedef enum under_texture {
    KD_MULTIPLIES,
    KD_IS_REPLACED,
    KD_GREY_IS_FILLER,    // any grey; a colour is meant
    KD_DEFAULT_IS_FILLER, // 0.6 alone
} under_texture;

typedef struct dialect {
    const char *sign; // in an opening comment, in lower case; after a #, at the comment's start
    const char *name;
    under_texture diffuse;
    bool linear;     // its colours
    bool principled; // Ns, Ka, map_Ns and map_refl stand for roughness and metalness
} dialect;

// By the comments that a file begins with. NULL where they name no program that we know.
const dialect *rst_find_dialect(const char *text, size_t size);

// Of a library and the OBJ file that uses it, either of which may be NULL. Never NULL.
const dialect *rst_joint_dialect(const dialect *of_library, const dialect *of_model);

#endif
