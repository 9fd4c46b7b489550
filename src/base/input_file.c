#include "base/input_file.h"

#include "base/error.h"
#include "base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool fail_with_errno(const char *path, rst_error *error) {
    return rst_fail(error, RST_ERROR_IO, "%s: %s", path, strerror(errno));
}

bool rst_input_open(input_file *file, const char *path, rst_error *error) {
    *file = (input_file){.path = path, .descriptor = -1};
    struct stat status;
    if (stat(path, &status) != 0)
        return fail_with_errno(path, error);
    if (S_ISDIR(status.st_mode))
        return rst_fail(error, RST_ERROR_IO, "%s: is a folder, not a file", path);
    if (!S_ISREG(status.st_mode))
        return rst_fail(error, RST_ERROR_IO, "%s: is a pipe or a device, not a regular file", path);
    file->descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file->descriptor < 0)
        return fail_with_errno(path, error);
    file->size = (size_t)status.st_size;
    return true;
}

input_file rst_input_from_memory(const char *path, const void *bytes, size_t size) {
    return (input_file){.path = path, .size = size, .memory = bytes, .descriptor = -1};
}

void rst_input_close(input_file *file) {
    if (file->descriptor >= 0)
        close(file->descriptor);
    file->descriptor = -1;
}

bool rst_input_read(const input_file *file, size_t offset, void *bytes, size_t size,
                    rst_error *error) {
    if (file->memory) {
        memcpy(bytes, file->memory + offset, size);
        return true;
    }
    for (size_t done = 0; done < size;) {
        ssize_t count =
            pread(file->descriptor, (char *)bytes + done, size - done, (off_t)(offset + done));
        if (count == 0)
            return rst_fail(error, RST_ERROR_IO, "%s: the file changed while it was being read",
                            file->path);
        if (count < 0 && errno != EINTR)
            return fail_with_errno(file->path, error);
        done += count > 0 ? (size_t)count : 0;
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
