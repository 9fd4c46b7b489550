// Finding the models in a folder.
#ifndef VIEWER_FOLDER_H
#define VIEWER_FOLDER_H

#include "viewer/session/file_list.h"

// The files with a model's ending in `folder`, and in the folders in it, sorted by path. Fails
// where there are none.
bool list_models_in(const char *folder, file_list *models, rst_error *error);

// Those that lie beside `file`, itself among them whatever its ending. `*index` is its place.
bool list_models_beside(const char *file, file_list *models, size_t *index, rst_error *error);

#endif
