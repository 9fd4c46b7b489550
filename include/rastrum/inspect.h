// What a scene holds, in numbers.
#ifndef RASTRUM_INSPECT_H
#define RASTRUM_INSPECT_H

#include <rastrum/scene.h>

typedef struct rst_scene_counts {
    // What is drawn: a mesh counts once for each node that shows it.
    uint64_t triangles, lines, points, vertices, instances, lights;
    // What is stored: each counts once.
    uint64_t meshes, parts, materials, textures;
    uint64_t mesh_bytes, texture_bytes;
    uint64_t reserved[8];
} rst_scene_counts;

RST_API rst_scene_counts rst_scene_count(const rst_scene *scene);

// The names below live as long as the scene.

typedef struct rst_part_info {
    const char *name;
    uint64_t triangles, lines, points;
    uint64_t reserved[4];
} rst_part_info;

// Fills an array of rst_scene_count().parts entries, numbered as in rst_hit.
RST_API void rst_scene_get_parts(const rst_scene *scene, rst_part_info *parts);

typedef struct rst_texture_info {
    const char *name;
    int width, height;
    uint64_t bytes; // with its mipmaps
    uint64_t reserved[4];
} rst_texture_info;

// In the order added, or NULL when `index` is past the last.
RST_API const rst_texture *rst_scene_texture(const rst_scene *scene, size_t index);

RST_API rst_texture_info rst_texture_describe(const rst_texture *texture);

#endif
