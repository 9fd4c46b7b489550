// Names for new files in the current folder, which never take the place of an older one.
#ifndef VIEWER_FRESH_FILE_H
#define VIEWER_FRESH_FILE_H

#include <rastrum/base.h>

typedef struct fresh_file {
    char name[64];
} fresh_file;

// Claims the first free name of STEM-001.ENDING, STEM-002.ENDING and so on, by making an empty
// file, so that no other process can claim it too. The caller replaces that file, or removes it.
bool fresh_file_claim(fresh_file *file, const char *stem, const char *ending, rst_error *error);

#endif
