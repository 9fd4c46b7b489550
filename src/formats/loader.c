#include "formats/loader.h"

#include "base/encoding.h"
#include "base/error.h"
#include "formats/file_kind.h"
#include "scene/assembly.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_WARNINGS = 1000 };

static void fail(loader *load, rst_status status, const char *format, va_list arguments) {
    if (!loader_ok(load))
        return;
    load->error.status = status;
    vsnprintf(load->error.message, sizeof load->error.message, format, arguments);
}

static void warn(loader *load, const char *format, va_list arguments) {
    if (!loader_ok(load) || load->warning_count++ > MAX_WARNINGS)
        return;
    char text[sizeof load->error.message] = "further warnings are left out";
    if (load->warning_count <= MAX_WARNINGS)
        vsnprintf(text, sizeof text, format, arguments);
    rst_scene_add_warning(load->scene, text, &load->error);
}

bool rst_loader_fail(loader *load, rst_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fail(load, status, format, arguments);
    va_end(arguments);
    return false;
}

bool rst_loader_fail_memory(loader *load) {
    return loader_ok(load) && rst_fail_memory(&load->error);
}

void rst_loader_warn(loader *load, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    warn(load, format, arguments);
    va_end(arguments);
}

void rst_loader_miss(loader *load, const char *subject, const char *format, ...) {
    if (!subject || rst_table_get(&load->missed, subject))
        return;
    char *key = rst_loader_string(load, subject, strlen(subject));
    rst_loader_remember(load, &load->missed, key, key);
    va_list arguments;
    va_start(arguments, format);
    if (load->params.strict)
        fail(load, RST_ERROR_IO, format, arguments);
    else
        warn(load, format, arguments);
    va_end(arguments);
}

bool rst_loader_progress(loader *load, double done) {
    double whole = load->progress_from + done * (load->progress_to - load->progress_from);
    if (whole > load->progress_reported)
        load->progress_reported = whole;
    if (loader_ok(load) && load->params.progress &&
        !load->params.progress(load->params.user, load->progress_reported))
        rst_loader_fail(load, RST_ERROR_CANCELLED, "loading was cancelled");
    return loader_ok(load);
}

thread_pool *rst_loader_pool(loader *load) {
    if (!load->pool && loader_ok(load))
        load->pool = rst_pool_create(load->params.threads, &load->error);
    return load->pool;
}

void *rst_loader_allocate(loader *load, size_t size) {
    void *memory = rst_arena_allocate(&load->memory, size);
    if (memory)
        memset(memory, 0, size);
    else
        rst_loader_fail_memory(load);
    return memory;
}

char *rst_loader_string(loader *load, const char *text, size_t length) {
    char *copy = rst_loader_allocate(load, length + 1);
    if (copy)
        memcpy(copy, text, length);
    return copy;
}

char *rst_loader_format(loader *load, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    size_t size = length > 0 ? (size_t)length + 1 : 1;
    char *text = rst_loader_allocate(load, size);
    va_start(arguments, format);
    if (text)
        vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

char *rst_loader_utf8(loader *load, const char *text) {
    size_t length;
    char *converted = rst_to_utf8(text, strlen(text), (text_encoding){.unit_size = 1}, &length);
    if (!converted) {
        rst_loader_fail_memory(load);
        return NULL;
    }
    char *copy = rst_loader_string(load, converted, length);
    free(converted);
    return copy;
}

bool rst_loader_remember(loader *load, name_table *table, const char *name, void *value) {
    return (name && rst_table_add(table, &load->memory, name, value)) ||
           rst_loader_fail_memory(load);
}

bool rst_loader_open(const loader *load, const char *path, input_file *file, rst_error *error) {
    if (!load->params.files)
        return rst_input_open(file, path, error);
    for (size_t i = 0; i < load->params.file_count; i++) {
        const rst_memory_file *given = &load->params.files[i];
        if (strcmp(given->name, path) == 0) {
            *file = rst_input_from_memory(path, given->size ? given->bytes : "", given->size);
            return true;
        }
    }
    *file = rst_input_from_memory(path, "", 0);
    return rst_fail(error, RST_ERROR_IO, "%s: is not among the files in memory", path);
}

bool rst_refuse_other_kind(loader *load, const input_file *file, const char *wanted) {
    if (file->size == 0)
        return rst_loader_fail(load, RST_ERROR_FORMAT, "%s: is empty", file->path);
    const char *kind = rst_file_kind(file);
    return !kind || kind == rst_any_binary_file ||
           rst_loader_fail(load, RST_ERROR_FORMAT, "%s: is %s, not %s", file->path, kind, wanted);
}

bool rst_loader_add_source(loader *load, const char *path) {
    return loader_ok(load) && rst_scene_add_source(load->scene, path, &load->error);
}
