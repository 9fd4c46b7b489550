#ifndef CAMERA_PATH_H
#define CAMERA_PATH_H

#include <rastrum/path.h>

// What is wrong with a key, or NULL if nothing is. `previous` is NULL for the first.
const char *rst_path_key_fault(const rst_path_key *key, const rst_path_key *previous);

#endif
