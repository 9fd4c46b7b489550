// The built-in scene: files of this folder, which the build embeds in the program.
//
//     rst_scene_load(BUILTIN_SCENE,
//                    rst_load_params(.files = builtin_files, .file_count = builtin_file_count),
//                    &error);
#ifndef ASSETS_BUILTIN_H
#define ASSETS_BUILTIN_H

#include <rastrum/load.h>

#define BUILTIN_SCENE "courtyard.ini"

extern const rst_memory_file builtin_files[];
extern const size_t builtin_file_count;

// A camera path through the scene.
extern const rst_memory_file builtin_flight;

#endif
