// Reading scenes from files.
#ifndef RASTRUM_LOAD_H
#define RASTRUM_LOAD_H

#include <rastrum/scene.h>

// How faces that have no normals get them.
typedef enum rst_normals RST_OPEN_ENUM {
    RST_NORMALS_AUTO, // by smoothing groups, else by a crease angle
    RST_NORMALS_FLAT,
    RST_NORMALS_SMOOTH, // the area-weighted sum of the faces around each position
} rst_normals;

// A file that is already in memory.
typedef struct rst_memory_file {
    const char *name;
    const void *bytes;
    size_t size;
} rst_memory_file;

typedef struct rst_load_params {
    rst_normals normals;
    bool strict;        // a missing library, material or texture is an error, not a warning
    bool linear_colors; // Kd, Ks and Ke are linear, as Blender writes them
    int threads;        // default: all cores

    // Called on the loading thread with the share done, from 0 to 1. Returning false cancels.
    bool (*progress)(void *user, double done);
    void *user;

    // When given, paths name these files, and the disk is not read.
    const rst_memory_file *files;
    size_t file_count;

    int texture_limit; // larger textures are halved as they load, until no side has more texels
    int maps;          // an rst_maps: textures that such frames would not use are not loaded
    bool literal;      // faces, materials and mipmaps are not mended: the file to the letter
    // Which of a glTF file's scenes: its number from 0, or its name. Default: the file's choice.
    const char *gltf_scene;
    uint64_t reserved[5];
} rst_load_params;
#define rst_load_params(...) (&(rst_load_params){__VA_ARGS__})

// Reads an OBJ, glTF, STL or PLY file with its materials and textures, or an INI scene file.
RST_API rst_scene *rst_scene_load(const char *path, const rst_load_params *params,
                                  rst_error *error);

// Adds a file's content to a scene. After a failure the scene draws as it did before.
RST_API bool rst_scene_add_file(rst_scene *scene, const char *path, const rst_load_params *params,
                                rst_error *error);

// What was wrong with the files but did not stop them from loading: one line each, or NULL when
// `index` is past the last.
RST_API const char *rst_scene_warning(const rst_scene *scene, size_t index);

// What was mended so that the files look as their makers meant, in the same way.
RST_API const char *rst_scene_mending(const rst_scene *scene, size_t index);

// The path of each file that the scene was read from, or NULL when `index` is past the last.
RST_API const char *rst_scene_source(const rst_scene *scene, size_t index);

#endif
