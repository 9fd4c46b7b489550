// Files that appear whole or not at all. The bytes go to a temporary file in the target's folder,
// which takes the target's name in one step when all is written.
//
// A symbolic link is followed, and stays a link. A file that is replaced keeps its permissions and,
// where the system allows, its owner. A device, a FIFO, /dev/fd/N or the process's own standard
// output cannot be replaced, and is written in place.
#ifndef BASE_OUTPUT_FILE_H
#define BASE_OUTPUT_FILE_H

#include "platform/draft.h"

#include <rastrum/base.h>

typedef struct output_file {
    FILE *stream; // writes need no checking: rst_output_commit reports a failed one
    char *path;   // as the caller gave it, for messages
    draft_names names;
    // Set this for a file that is kept and cannot be made again. It then reaches the disk before
    // it replaces the old one, which takes milliseconds but is safe from a power cut too.
    bool durable;
} output_file;

bool rst_output_open(output_file *file, const char *path, rst_error *error);

// Writes to the stream and reports a failure at once, so that long work can stop early.
bool rst_output_write(output_file *file, const void *bytes, size_t size, rst_error *error);

// Puts the file in place. It is closed whether that succeeds or not.
bool rst_output_commit(output_file *file, rst_error *error);

// Closes the file and leaves the target as it was. Does nothing to a closed or zeroed one.
void rst_output_discard(output_file *file);

// Whether `path` could be written, to ask before the work. It changes nothing.
bool rst_output_check(const char *path, rst_error *error);

// Makes a folder, and those above it, where they are missing.
bool rst_make_folders(const char *path, rst_error *error);

#endif
