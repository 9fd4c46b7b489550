// A draft is a file that is being written in its target's folder, and takes the target's name in
// one step when it is complete. Failures leave their cause in errno.
#ifndef PLATFORM_DRAFT_H
#define PLATFORM_DRAFT_H

#include <stdbool.h>
#include <stdio.h>

typedef struct draft_names {
    char *target;    // with links followed; NULL when writing in place
    char *temporary; // NULL while the draft has no name
} draft_names;

// Whether the target may be written, and whether that has to be done in place: a device, a pipe
// and a file that is named by a descriptor cannot be replaced.
bool rst_draft_examine(const char *path, bool *in_place);

// `names` starts zeroed, and is to be released even after a failure.
FILE *rst_draft_open(draft_names *names, const char *path);

// Closes the stream, which has been flushed, whether the rest succeeds or not. A `durable` file
// reaches the disk before it replaces the old one.
bool rst_draft_commit(draft_names *names, FILE *stream, bool durable);

// Removes a closed draft that was not committed, and frees the names.
void rst_draft_release(draft_names *names);

#endif
