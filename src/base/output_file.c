#include "base/output_file.h"

#include "base/error.h"
#include "platform/files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

// Reports the cause that is in errno.
static bool fail_writing(const char *path, rst_error *error) {
    if (errno == ENOMEM)
        return rst_fail_memory(error);
    const char *cause = errno == ENOENT && *path ? "its folder does not exist" : strerror(errno);
    return rst_fail(error, RST_ERROR_IO, "cannot write %s: %s", path, cause);
}

bool rst_output_open(output_file *file, const char *path, rst_error *error) {
    *file = (output_file){.path = strdup(path)};
    file->stream = file->path ? rst_draft_open(&file->names, path) : NULL;
    if (file->stream)
        return true;
    fail_writing(path, error);
    rst_output_discard(file);
    return false;
}

bool rst_output_write(output_file *file, const void *bytes, size_t size, rst_error *error) {
    return fwrite(bytes, 1, size, file->stream) == size || fail_writing(file->path, error);
}

static bool put_in_place(output_file *file) {
    errno = EIO; // for an earlier failure whose cause is no longer known
    if (fflush(file->stream) != 0 || ferror(file->stream))
        return false;
    FILE *stream = file->stream;
    file->stream = NULL;
    return rst_draft_commit(&file->names, stream, file->durable);
}

bool rst_output_commit(output_file *file, rst_error *error) {
    bool done = put_in_place(file) || fail_writing(file->path, error);
    rst_output_discard(file);
    return done;
}

void rst_output_discard(output_file *file) {
    if (file->stream)
        fclose(file->stream);
    rst_draft_release(&file->names);
    free(file->path);
    *file = (output_file){0};
}

bool rst_output_check(const char *path, rst_error *error) {
    bool in_place;
    if (!rst_draft_examine(path, &in_place))
        return fail_writing(path, error);
    if (in_place)
        return true; // opening and closing a FIFO would end its reader's input
    output_file file;
    bool writable = rst_output_open(&file, path, error);
    rst_output_discard(&file);
    return writable;
}

static bool make_folder(const char *path) {
    if (rst_make_folder(path))
        return true;
    int cause = errno == EEXIST ? ENOTDIR : errno;
    bool is_folder = rst_path_status(path).kind == PATH_FOLDER;
    errno = cause;
    return is_folder;
}

bool rst_make_folders(const char *path, rst_error *error) {
    char *part = strdup(path);
    if (!part)
        return rst_fail_memory(error);
    bool made = true;
    for (size_t i = rst_root_length(path); made && path[i]; i++) {
        if (!rst_is_separator(path[i]))
            continue;
        part[i] = '\0';
        made = make_folder(part);
        part[i] = path[i];
    }
    made = made && make_folder(path);
    if (!made)
        rst_error_set(error, RST_ERROR_IO, "cannot make the folder %s: %s", path, strerror(errno));
    free(part);
    return made;
}
