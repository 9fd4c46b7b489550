// Where the file system allows, the temporary file has no name until it is complete (O_TMPFILE),
// so even a killed process leaves nothing behind. Elsewhere it has a hidden name from the start.
#include "base/output_file.h"

#include "base/error.h"
#include "base/file_name.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40, MAX_NAME_ATTEMPTS = 100000, NEW_FILE_MODE = 0666, PERMISSIONS = 0777 };

// The steps below leave the cause of a failure in errno, and this reports it.
static bool fail_writing(const char *path, rst_error *error) {
    if (errno == ENOMEM)
        return rst_fail_memory(error);
    const char *cause = errno == ENOENT && *path ? "its folder does not exist" : strerror(errno);
    return rst_fail(error, RST_ERROR_IO, "cannot write %s: %s", path, cause);
}

// Unlike realpath, this also follows a link to a file that does not exist yet.
static char *follow_links(const char *path) {
    char *current = strdup(path);
    for (int i = 0; current && i < MAX_LINKS; i++) {
        char destination[PATH_MAX];
        ssize_t length = readlink(current, destination, sizeof destination - 1);
        if (length < 0)
            break;
        destination[length] = '\0';
        char *next = rst_file_beside(current, destination);
        free(current);
        current = next;
    }
    return current;
}

// What a path leads to before it is written.
typedef struct target_state {
    bool exists, in_place;
    mode_t mode;
    int standard_stream; // the descriptor that is open on it, or -1
} target_state;

static int standard_stream_on(const struct stat *file) {
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        struct stat stream;
        if (fstat(descriptor, &stream) == 0 && is_same_file(&stream, file))
            return descriptor;
    }
    return -1;
}

static bool examine_target(const char *path, target_state *state) {
    *state = (target_state){.standard_stream = -1};
    struct stat status;
    if (stat(path, &status) != 0)
        return errno == ENOENT && *path;
    if (S_ISDIR(status.st_mode)) {
        errno = EISDIR;
        return false;
    }
    state->exists = true;
    state->mode = status.st_mode;
    state->standard_stream = standard_stream_on(&status);
    state->in_place = state->standard_stream >= 0 || !S_ISREG(status.st_mode);
    // Renaming would get past a file's write protection, which is there for a reason.
    return state->standard_stream >= 0 || access(path, W_OK) == 0;
}

typedef struct descriptor_path {
    char text[32];
} descriptor_path;

static descriptor_path path_of_descriptor(int descriptor) {
    descriptor_path path;
    snprintf(path.text, sizeof path.text, "/proc/self/fd/%d", descriptor);
    return path;
}

// Takes a free hidden name beside the target: for the nameless file `descriptor`, or for a new
// file when that is -1. Returns the file's descriptor, or -1.
static int take_temporary_name(output_file *file, int descriptor) {
    for (int attempt = 0; attempt < MAX_NAME_ATTEMPTS; attempt++) {
        char name[64];
        snprintf(name, sizeof name, ".rastrum-%ld-%d.tmp", (long)getpid(), attempt);
        char *path = rst_file_beside(file->target, name);
        if (!path)
            return -1;
        int named = descriptor;
        if (descriptor < 0)
            named = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
        else if (linkat(AT_FDCWD, path_of_descriptor(descriptor).text, AT_FDCWD, path,
                        AT_SYMLINK_FOLLOW) != 0)
            named = -1;
        if (named >= 0) {
            file->temporary = path;
            return named;
        }
        free(path);
        if (errno != EEXIST)
            break;
    }
    return -1;
}

static int open_nameless(const char *folder) {
#ifdef O_TMPFILE
    int descriptor = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, NEW_FILE_MODE);
    // Naming it later takes /proc.
    if (descriptor < 0 || access(path_of_descriptor(descriptor).text, F_OK) == 0)
        return descriptor;
    close(descriptor);
#endif
    (void)folder;
    return -1;
}

static int open_temporary(output_file *file, const target_state *state) {
    file->target = follow_links(file->path);
    char *folder = file->target ? rst_file_beside(file->target, ".") : NULL;
    if (!folder)
        return -1;
    int descriptor = open_nameless(folder);
    free(folder);
    if (descriptor < 0)
        descriptor = take_temporary_name(file, -1);
    if (descriptor >= 0 && state->exists)
        fchmod(descriptor, state->mode & PERMISSIONS); // some file systems have none to keep
    return descriptor;
}

static bool open_stream(output_file *file) {
    target_state state;
    if (!examine_target(file->path, &state))
        return false;
    int descriptor;
    if (state.standard_stream >= 0)
        descriptor = fcntl(state.standard_stream, F_DUPFD_CLOEXEC, 0);
    else if (state.in_place)
        descriptor = open(file->path, O_WRONLY | O_NOCTTY | O_CLOEXEC);
    else
        descriptor = open_temporary(file, &state);
    if (descriptor < 0)
        return false;
    file->stream = fdopen(descriptor, "w");
    if (!file->stream)
        close(descriptor);
    return file->stream != NULL;
}

bool rst_output_open(output_file *file, const char *path, rst_error *error) {
    *file = (output_file){.path = strdup(path)};
    if (file->path && open_stream(file))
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
    // EINVAL only says that this file system has nothing to sync.
    if (file->target && file->durable && fsync(fileno(file->stream)) != 0 && errno != EINVAL)
        return false;
    if (file->target && !file->temporary && take_temporary_name(file, fileno(file->stream)) < 0)
        return false;
    // A network file system may report a full disk only on closing.
    bool closed = fclose(file->stream) == 0;
    file->stream = NULL;
    if (!closed || (file->target && rename(file->temporary, file->target) != 0))
        return false;
    free(file->temporary);
    file->temporary = NULL;
    return true;
}

bool rst_output_commit(output_file *file, rst_error *error) {
    bool done = put_in_place(file) || fail_writing(file->path, error);
    rst_output_discard(file);
    return done;
}

void rst_output_discard(output_file *file) {
    if (file->stream)
        fclose(file->stream);
    if (file->temporary)
        unlink(file->temporary);
    free(file->path);
    free(file->target);
    free(file->temporary);
    *file = (output_file){0};
}

bool rst_output_check(const char *path, rst_error *error) {
    target_state state;
    if (!examine_target(path, &state))
        return fail_writing(path, error);
    if (state.in_place)
        return true; // opening and closing a FIFO would end its reader's input
    output_file file;
    bool writable = rst_output_open(&file, path, error);
    rst_output_discard(&file);
    return writable;
}

static bool make_folder(const char *path) {
    struct stat status;
    if (mkdir(path, PERMISSIONS) == 0)
        return true;
    int cause = errno == EEXIST ? ENOTDIR : errno;
    bool is_folder = stat(path, &status) == 0 && S_ISDIR(status.st_mode);
    errno = cause;
    return is_folder;
}

bool rst_make_folders(const char *path, rst_error *error) {
    char *part = strdup(path);
    if (!part)
        return rst_fail_memory(error);
    bool made = true;
    for (char *at = part + strspn(part, "/"); made && (at = strchr(at, '/')); at++) {
        *at = '\0';
        made = make_folder(part);
        *at = '/';
    }
    made = made && make_folder(path);
    if (!made)
        rst_error_set(error, RST_ERROR_IO, "cannot make the folder %s: %s", path, strerror(errno));
    free(part);
    return made;
}
