// The one table of model formats. A file's first bytes choose its reader, whatever its name.
#ifndef FORMATS_READERS_H
#define FORMATS_READERS_H

#include "formats/file_kind.h"
#include "formats/loader.h"

// A format has one of the two ways of reading. Both add the file to the scene's sources.
typedef struct model_reader {
    rst_model_format format;
    const char *ending; // without its dot; takes a file that no reader claims, to say what is wrong
    bool (*claims)(const file_start *start);
    // A file that is one mesh adds that, with its materials and textures, but no node.
    const rst_mesh *(*read_mesh)(loader *load, const char *path);
    // A file that has nodes of its own adds them below `parent`, or to the world for NULL.
    bool (*add_nodes)(loader *load, const char *path, rst_node *parent);
} model_reader;

// NULL when the file cannot be opened. OBJ has no mark of its own, and gets what is left over.
const model_reader *rst_choose_reader(loader *load, const char *path);

// Adds a model file of any format below `parent`, or to the world for NULL.
bool rst_add_model(loader *load, const char *path, rst_node *parent);

#endif
