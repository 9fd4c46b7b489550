// Where the file system allows, a draft has no name until it is complete (O_TMPFILE), so even a
// killed process leaves nothing behind. Elsewhere it has a hidden name from the start.
#include "platform/draft.h"

#include "platform/files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40, MAX_NAME_ATTEMPTS = 100000, NEW_FILE_MODE = 0666, PERMISSIONS = 0777 };

// ---- What a path leads to

typedef struct target_state {
    char path[LONGEST_PATH]; // with links followed
    struct stat status;
    bool exists, in_place;
    int descriptor; // of this process, to be written through; or -1
} target_state;

static const char *last_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

// Where `name` leads from the folder that holds `file`.
static bool path_beside(char joined[LONGEST_PATH], const char *file, const char *name) {
    int folder_length = name[0] == '/' ? 0 : (int)(last_name(file) - file);
    if (snprintf(joined, LONGEST_PATH, "%.*s%s", folder_length, file, name) < LONGEST_PATH)
        return true;
    errno = ENAMETOOLONG;
    return false;
}

// Notices /dev/fd/N and /proc/PID/fd/N. They look like links, but the file that they stand for may
// have no name, and whoever holds it open would not see a new one under that name.
static bool names_descriptor(target_state *state) {
    char folder[LONGEST_PATH], real[LONGEST_PATH], own[LONGEST_PATH];
    const char *name = last_name(state->path);
    if (!*name || name[strspn(name, "0123456789")] || !path_beside(folder, state->path, ".") ||
        !realpath(folder, real))
        return false;
    if (strcmp(real, "/dev/fd") == 0 || (realpath("/proc/self/fd", own) && strcmp(real, own) == 0))
        state->descriptor = (int)strtol(name, NULL, 10);
    return state->descriptor >= 0 ||
           (strncmp(real, "/proc/", strlen("/proc/")) == 0 && strcmp(last_name(real), "fd") == 0);
}

// Unlike realpath, this also follows a link to a file that does not exist yet.
static bool follow_links(target_state *state, const char *path) {
    if (!path_beside(state->path, "", path))
        return false;
    for (int i = 0; i < MAX_LINKS; i++) {
        char destination[LONGEST_PATH], next[LONGEST_PATH];
        state->in_place = names_descriptor(state);
        ssize_t length =
            state->in_place ? -1 : readlink(state->path, destination, sizeof destination - 1);
        if (length < 0)
            break;
        destination[length] = '\0';
        if (!path_beside(next, state->path, destination))
            return false;
        memcpy(state->path, next, sizeof next);
    }
    return true;
}

static int standard_stream_on(const struct stat *file) {
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        struct stat stream;
        if (fstat(descriptor, &stream) == 0 && stream.st_dev == file->st_dev &&
            stream.st_ino == file->st_ino)
            return descriptor;
    }
    return -1;
}

static bool is_open_for_writing(int descriptor) {
    int flags = fcntl(descriptor, F_GETFL);
    errno = EBADF;
    return flags >= 0 && (flags & O_ACCMODE) != O_RDONLY;
}

static bool examine_target(const char *path, target_state *state) {
    *state = (target_state){.descriptor = -1};
    if (!follow_links(state, path))
        return false;
    if (state->descriptor >= 0)
        return is_open_for_writing(state->descriptor);
    if (stat(path, &state->status) != 0)
        return errno == ENOENT && *path && !state->in_place;
    if (S_ISDIR(state->status.st_mode)) {
        errno = EISDIR;
        return false;
    }
    state->exists = true;
    state->descriptor = standard_stream_on(&state->status);
    state->in_place |= state->descriptor >= 0 || !S_ISREG(state->status.st_mode);
    // Renaming would get past a file's write protection, which is there for a reason.
    return state->descriptor >= 0 || access(path, W_OK) == 0;
}

bool rst_draft_examine(const char *path, bool *in_place) {
    target_state state;
    bool writable = examine_target(path, &state);
    *in_place = state.in_place;
    return writable;
}

// ---- The draft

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
static int take_temporary_name(draft_names *names, int descriptor) {
    char *path = malloc(LONGEST_PATH);
    for (int attempt = 0; path && attempt < MAX_NAME_ATTEMPTS; attempt++) {
        char name[64];
        snprintf(name, sizeof name, ".rastrum-%ld-%d.tmp", (long)getpid(), attempt);
        if (!path_beside(path, names->target, name))
            break;
        int named = descriptor;
        if (descriptor < 0)
            named = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
        else if (linkat(AT_FDCWD, path_of_descriptor(descriptor).text, AT_FDCWD, path,
                        AT_SYMLINK_FOLLOW) != 0)
            named = -1;
        if (named >= 0) {
            names->temporary = path;
            return named;
        }
        if (errno != EEXIST)
            break;
    }
    free(path);
    return -1;
}

static int open_nameless(const char *target) {
#ifdef O_TMPFILE
    char folder[LONGEST_PATH];
    if (!path_beside(folder, target, "."))
        return -1;
    int descriptor = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, NEW_FILE_MODE);
    // Naming it later takes /proc.
    if (descriptor < 0 || access(path_of_descriptor(descriptor).text, F_OK) == 0)
        return descriptor;
    close(descriptor);
#endif
    (void)target;
    return -1;
}

// As far as it goes: only root may give a file away, and some file systems have no owners.
static bool inherit_rights(int descriptor, const struct stat *old) {
    fchmod(descriptor, old->st_mode & PERMISSIONS);
    return fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
           fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
}

static int open_temporary(draft_names *names, const target_state *state) {
    names->target = strdup(state->path);
    if (!names->target)
        return -1;
    int descriptor = open_nameless(names->target);
    if (descriptor < 0)
        descriptor = take_temporary_name(names, -1);
    if (descriptor >= 0 && state->exists)
        inherit_rights(descriptor, &state->status);
    return descriptor;
}

FILE *rst_draft_open(draft_names *names, const char *path) {
    target_state state;
    if (!examine_target(path, &state))
        return NULL;
    int descriptor;
    if (state.descriptor >= 0)
        descriptor = fcntl(state.descriptor, F_DUPFD_CLOEXEC, 0);
    else if (state.in_place)
        descriptor = open(path, O_WRONLY | O_TRUNC | O_NOCTTY | O_CLOEXEC);
    else
        descriptor = open_temporary(names, &state);
    FILE *stream = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    if (descriptor >= 0 && !stream)
        close(descriptor);
    return stream;
}

static bool finish_temporary(draft_names *names, int descriptor, bool durable) {
    // EINVAL only says that this file system has nothing to sync.
    if (durable && fsync(descriptor) != 0 && errno != EINVAL)
        return false;
    return names->temporary || take_temporary_name(names, descriptor) >= 0;
}

bool rst_draft_commit(draft_names *names, FILE *stream, bool durable) {
    bool finished = !names->target || finish_temporary(names, fileno(stream), durable);
    int cause = errno;
    // A network file system may report a full disk only on closing.
    if (fclose(stream) != 0)
        return false;
    errno = cause;
    if (!finished || (names->target && rename(names->temporary, names->target) != 0))
        return false;
    free(names->temporary);
    names->temporary = NULL;
    return true;
}

void rst_draft_release(draft_names *names) {
    if (names->temporary)
        unlink(names->temporary);
    free(names->target);
    free(names->temporary);
    *names = (draft_names){0};
}
