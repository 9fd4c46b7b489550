// What the readers share during one call of rst_scene_add_file: the scene being filled, memory,
// threads, and the libraries and textures that have been read so far.
//
// The first failure sticks. A function that returns NULL or false for "not there" does the same
// when it fails, so its caller carries on until a convenient moment and asks loader_ok().
// Unless a comment says otherwise, a loader is for the loading thread alone.
#ifndef FORMATS_LOADER_H
#define FORMATS_LOADER_H

#include "base/input_file.h"
#include "base/name_table.h"
#include "base/pool.h"

#include <rastrum/load.h>

#define LOADER_PRINTF(index) __attribute__((format(printf, index, (index) + 1)))

typedef struct loader {
    rst_scene *scene;
    rst_load_params params;
    rst_error error;
    arena memory;
    thread_pool *pool;
    name_table folders, libraries, textures, models, missed;
    void *converters; // from other code pages; see loose_name.h
    size_t warning_count;
    double progress_from, progress_to; // the share of the whole load that the present file is
    double progress_reported;
} loader;

static inline bool loader_ok(const loader *load) {
    return load->error.status == RST_OK;
}

// These return false.
bool rst_loader_fail(loader *load, rst_status status, const char *format, ...) LOADER_PRINTF(3);
bool rst_loader_fail_memory(loader *load);

void rst_loader_warn(loader *load, const char *format, ...) LOADER_PRINTF(2);

// Says, once for each `subject`, that a library, material or texture is missing or unreadable:
// as a warning, or as a failure when the load is strict.
void rst_loader_miss(loader *load, const char *subject, const char *format, ...) LOADER_PRINTF(3);

// Reports the share of the present file that is done. Returns loader_ok().
bool rst_loader_progress(loader *load, double done);

// The threads, started at the first call. NULL, which runs loops on this thread, on failure.
thread_pool *rst_loader_pool(loader *load);

// These last as long as the loader, and are NULL when memory runs out.
void *rst_loader_allocate(loader *load, size_t size); // cleared
char *rst_loader_string(loader *load, const char *text, size_t length);
char *rst_loader_format(loader *load, const char *format, ...) LOADER_PRINTF(2);
char *rst_loader_utf8(loader *load, const char *text); // from UTF-8 or Windows-1252

// Adds to a table that lives in the loader's memory.
bool rst_loader_remember(loader *load, name_table *table, const char *name, void *value);

// Opens a file on the disk, or one of `params.files`. Any thread may call this.
bool rst_loader_open(const loader *load, const char *path, input_file *file, rst_error *error);

// Fails for a file that is empty, or plainly something other than `wanted`, such as "an STL file".
bool rst_refuse_other_kind(loader *load, const input_file *file, const char *wanted);

// Records a file among the scene's sources.
bool rst_loader_add_source(loader *load, const char *path);

#endif
