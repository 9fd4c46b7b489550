#include "formats/mtl/dialect.h"

#include "base/ascii.h"
#include "base/memory.h"
#include "formats/statement.h"

#include <string.h>

enum { MOST_LINES = 16, LONGEST_LINE = 160 };

// The first that fits is taken.
static const dialect DIALECTS[] = {
    // Blender's colours have been linear since 2.5, and its materials physically based since 2.8.
    {"#blender3d", "Blender", .diffuse = KD_IS_REPLACED},
    {"#blender v2.5", "Blender", KD_IS_REPLACED, .linear = true},
    {"#blender v2.6", "Blender", KD_IS_REPLACED, .linear = true},
    {"#blender v2.7", "Blender", KD_IS_REPLACED, .linear = true},
    {"#blender ", "Blender", KD_IS_REPLACED, .linear = true, .principled = true},
    {"3ds max wavefront", "3ds Max", .diffuse = KD_IS_REPLACED},
    {"max2mtl", "3ds Max", .diffuse = KD_IS_REPLACED},
    {"from sketchup", "SketchUp", .diffuse = KD_IS_REPLACED}, // Kd is the texture's average
    {"mikedh/trimesh", "trimesh", .diffuse = KD_GREY_IS_FILLER},
    {"meshlab", "MeshLab", .diffuse = KD_GREY_IS_FILLER},
    {"alicevision", "Meshroom", .diffuse = KD_GREY_IS_FILLER},
    {"meshroom", "Meshroom", .diffuse = KD_GREY_IS_FILLER},
    {"agisoft", "Metashape", .diffuse = KD_GREY_IS_FILLER},
    {"realitycapture", "RealityCapture", .diffuse = KD_GREY_IS_FILLER},
    {"pix4d", "Pix4D", .diffuse = KD_GREY_IS_FILLER},
    {"3df zephyr", "3DF Zephyr", .diffuse = KD_GREY_IS_FILLER},
    {"open3d", "Open3D", .diffuse = KD_GREY_IS_FILLER},
    {"open asset import library", "Assimp", .diffuse = KD_DEFAULT_IS_FILLER},
};

static const dialect *named_in(const char *comment, const char *end) {
    char line[LONGEST_LINE] = "#";
    size_t length = 1;
    while (comment < end && (*comment == '#' || ascii_is_blank(*comment)))
        comment++;
    while (comment < end && length + 1 < sizeof line)
        line[length++] = ascii_lower(*comment++);
    for (size_t i = 0; i < COUNT_OF(DIALECTS); i++)
        if (strstr(line, DIALECTS[i].sign))
            return &DIALECTS[i];
    return NULL;
}

const dialect *rst_find_dialect(const char *text, size_t size) {
    const char *at = text, *end = text + size;
    at += size >= 3 && memcmp(text, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    const dialect *found = NULL;
    for (int lines = 0; !found && lines < MOST_LINES; lines++) {
        while (at < end && (is_line_end(*at) || ascii_is_blank(*at)))
            at++;
        if (at == end || *at != '#')
            break;
        const char *comment = at;
        while (at < end && !is_line_end(*at))
            at++;
        found = named_in(comment, at);
    }
    return found;
}

// Where both name one program, only the OBJ file gives its version.
const dialect *rst_joint_dialect(const dialect *of_library, const dialect *of_model) {
    static const dialect plain = {.name = ""};
    if (of_model && (!of_library || strcmp(of_library->name, of_model->name) == 0))
        return of_model;
    return of_library ? of_library : &plain;
}
