// Files and folders. Paths are UTF-8 on Windows, and any bytes elsewhere. A function that fails
// leaves the cause in errno. base/input_file.h and base/output_file.h add messages to these.
#ifndef PLATFORM_FILES_H
#define PLATFORM_FILES_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

// ---- Paths

enum { LONGEST_PATH = 4096 }; // with its NUL

// Whether the character parts a folder from what is in it. A slash does on every system.
bool rst_is_separator(char c);

// The length of the "/", "C:\" or "\\server\share\" that a path begins with; 0 for a relative one.
size_t rst_root_length(const char *path);

// The absolute path of a file that exists, with links followed. To be freed.
char *rst_real_path(const char *path);

// ---- Asking

typedef enum path_kind { PATH_MISSING, PATH_FILE, PATH_FOLDER, PATH_DEVICE } path_kind;

typedef struct path_status {
    path_kind kind; // a pipe counts as a device
    uint64_t size;
    int64_t changed_ns;      // see rst_calendar_ns()
    uint64_t volume, number; // together they tell one file from all others
} path_status;

// Follows links. All zero, which is PATH_MISSING, on any failure.
path_status rst_path_status(const char *path);

// Whether two paths lead to one file, however they are spelled.
static inline bool same_file(path_status a, path_status b) {
    return a.kind != PATH_MISSING && a.kind == b.kind && a.volume == b.volume &&
           a.number == b.number;
}

// Calls `visit` with each name but "." and "..", in no set order, until it returns false. Fails
// only if the folder cannot be opened.
bool rst_list_folder(const char *path, bool (*visit)(void *context, const char *name),
                     void *context);

// ---- Reading

// Returns a descriptor, or -1.
int rst_descriptor_open(const char *path);
void rst_descriptor_close(int descriptor);

// Reads up to `size` bytes, on any number of threads at once. Returns how many, or -1.
int64_t rst_descriptor_read(int descriptor, uint64_t offset, void *bytes, size_t size);

// ---- Changing

// Moves forward or back. fseek() would take only 32 bits on Windows.
bool rst_stream_skip(FILE *stream, int64_t distance);

// Makes an empty file, and fails with EEXIST if the name is taken.
bool rst_claim_file(const char *path);
bool rst_remove_file(const char *path);
bool rst_make_folder(const char *path);

#endif
