// One section of a scene file: its keys, checked and turned into values.
#ifndef FORMATS_SCENE_SECTION_H
#define FORMATS_SCENE_SECTION_H

#include "base/ini.h"
#include "formats/loader.h"

// All but a material become nodes.
typedef enum section_kind {
    SECTION_NODE,
    SECTION_LIGHT,
    SECTION_CAMERA,
    SECTION_MATERIAL,
    SECTION_KINDS,
} section_kind;

// A value that names a file or another section stays an entry, for the sake of its line. Those,
// and the other pointers, are NULL where the key is absent.
typedef struct scene_section {
    section_kind kind;
    const char *name;

    const ini_entry *parent, *mesh, *material;
    rst_keyframe pose;
    rst_mat4 matrix;
    rst_animation_params animation; // its keys live in the loader's memory

    const rst_vec3 *target, *direction; // of a light or camera
    rst_light light;
    rst_camera camera;

    rst_color color, specular, emission;
    double shininess, opacity, transmission, texture_scale;
    double metallic, roughness; // NaN where the key is absent
    const ini_entry *texture, *normal_map;
} scene_section;

// A heading is a kind, a name, or both: [camera], [teapot], [light desk lamp].
section_kind rst_section_kind(const ini_section *section, const char **name);

bool rst_read_section(loader *load, const char *path, const ini_section *section,
                      scene_section *values);

#endif
