// The reader of INI scene files, whose format docs/scenes.md describes.
#ifndef FORMATS_SCENE_FILE_H
#define FORMATS_SCENE_FILE_H

#include "formats/loader.h"

// By its name, which ends in ".ini".
bool rst_is_scene_file(const char *path);

// Adds the file's nodes, with all that they name, and its settings to the scene.
bool rst_read_scene_file(loader *load, const char *path);

#endif
