#include "platform/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __APPLE__
#define st_ctim st_ctimespec
#endif

bool rst_is_separator(char c) {
    return c == '/';
}

size_t rst_root_length(const char *path) {
    return strspn(path, "/");
}

char *rst_real_path(const char *path) {
    return realpath(path, NULL);
}

path_status rst_path_status(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0)
        return (path_status){0};
    path_kind other = S_ISDIR(status.st_mode) ? PATH_FOLDER : PATH_DEVICE;
    return (path_status){
        .kind = S_ISREG(status.st_mode) ? PATH_FILE : other,
        .size = (uint64_t)status.st_size,
        .changed_ns = (int64_t)status.st_ctim.tv_sec * 1000000000 + status.st_ctim.tv_nsec,
        .volume = (uint64_t)status.st_dev,
        .number = status.st_ino,
    };
}

bool rst_list_folder(const char *path, bool (*visit)(void *context, const char *name),
                     void *context) {
    DIR *folder = opendir(path);
    if (!folder)
        return false;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        const char *name = entry->d_name;
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0 && !visit(context, name))
            break;
    }
    closedir(folder);
    return true;
}

int rst_descriptor_open(const char *path) {
    return open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
}

void rst_descriptor_close(int descriptor) {
    close(descriptor);
}

int64_t rst_descriptor_read(int descriptor, uint64_t offset, void *bytes, size_t size) {
    ssize_t count;
    do // macOS refuses more than INT_MAX bytes at a time
        count = pread(descriptor, bytes, size < INT_MAX ? size : INT_MAX, (off_t)offset);
    while (count < 0 && errno == EINTR);
    return count;
}

bool rst_stream_skip(FILE *stream, int64_t distance) {
    return fseeko(stream, (off_t)distance, SEEK_CUR) == 0;
}

bool rst_claim_file(const char *path) {
    int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    return descriptor >= 0 && close(descriptor) == 0;
}

bool rst_remove_file(const char *path) {
    return unlink(path) == 0;
}

bool rst_make_folder(const char *path) {
    return mkdir(path, 0777) == 0;
}
