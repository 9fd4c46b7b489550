#include "base/input_file.h"

#include "base/error.h"
#include "base/memory.h"
#include "platform/files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static bool fail_with_errno(const char *path, rst_error *error) {
    return rst_fail(error, RST_ERROR_IO, "%s: %s", path, strerror(errno));
}

bool rst_input_open(input_file *file, const char *path, rst_error *error) {
    *file = (input_file){.path = path, .descriptor = -1};
    path_status status = rst_path_status(path);
    if (status.kind == PATH_MISSING)
        return fail_with_errno(path, error);
    if (status.kind == PATH_FOLDER)
        return rst_fail(error, RST_ERROR_IO, "%s: is a folder, not a file", path);
    if (status.kind == PATH_DEVICE)
        return rst_fail(error, RST_ERROR_IO, "%s: is a pipe or a device, not a regular file", path);
    file->descriptor = rst_descriptor_open(path);
    if (file->descriptor < 0)
        return fail_with_errno(path, error);
    file->size = (size_t)status.size;
    return true;
}

input_file rst_input_from_memory(const char *path, const void *bytes, size_t size) {
    return (input_file){.path = path, .size = size, .memory = bytes, .descriptor = -1};
}

void rst_input_close(input_file *file) {
    if (file->descriptor >= 0)
        rst_descriptor_close(file->descriptor);
    file->descriptor = -1;
}

bool rst_input_read(const input_file *file, size_t offset, void *bytes, size_t size,
                    rst_error *error) {
    if (file->memory) {
        memcpy(bytes, file->memory + offset, size);
        return true;
    }
    for (size_t done = 0; done < size;) {
        int64_t count =
            rst_descriptor_read(file->descriptor, offset + done, (char *)bytes + done, size - done);
        if (count == 0)
            return rst_fail(error, RST_ERROR_IO, "%s: the file changed while it was being read",
                            file->path);
        if (count < 0)
            return fail_with_errno(file->path, error);
        done += (size_t)count;
    }
    return true;
}

uint8_t *rst_input_read_all(const input_file *file, rst_error *error) {
    uint8_t *bytes = rst_allocate(file->size + 1, 1);
    if (!bytes) {
        rst_fail_memory(error);
        return NULL;
    }
    if (!rst_input_read(file, 0, bytes, file->size, error)) {
        free(bytes);
        return NULL;
    }
    bytes[file->size] = 0;
    return bytes;
}
