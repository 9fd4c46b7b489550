// A draft has a temporary name from the start, which a killed process leaves behind.
#include "platform/draft.h"

#include "platform/windows/wide.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_NAME_ATTEMPTS = 100000, RENAME_ATTEMPTS = 10, RENAME_PAUSE_MS = 20 };

// Windows has no name for it, so it goes by the one that it has elsewhere.
static bool is_standard_output(const char *path) {
    return strcmp(path, "/dev/stdout") == 0;
}

bool rst_draft_examine(const char *path, bool *in_place) {
    wide_path wide;
    *in_place = is_standard_output(path);
    if (*in_place)
        return true;
    if (!rst_widen_path(&wide, path))
        return false;
    *in_place = rst_is_device_path(&wide);
    if (*in_place)
        return true;
    DWORD attributes = GetFileAttributesW(wide.text);
    if (attributes == INVALID_FILE_ATTRIBUTES) {
        rst_windows_failure();
        return errno == ENOENT;
    }
    errno = attributes & FILE_ATTRIBUTE_DIRECTORY ? EISDIR : EACCES;
    return !(attributes & (FILE_ATTRIBUTE_DIRECTORY | FILE_ATTRIBUTE_READONLY));
}

static int open_for_writing(const char *path, DWORD creation) {
    wide_path wide;
    HANDLE file =
        rst_widen_path(&wide, path) ? rst_open_handle(&wide, GENERIC_WRITE, creation) : NULL;
    int descriptor = file ? _open_osfhandle((intptr_t)file, _O_WRONLY | _O_NOINHERIT) : -1;
    if (file && descriptor < 0)
        CloseHandle(file);
    return descriptor;
}

static int open_temporary(draft_names *names, const char *path) {
    names->target = rst_path_status(path).kind == PATH_FILE ? rst_real_path(path) : strdup(path);
    char *temporary = names->target ? malloc(LONGEST_PATH) : NULL;
    for (int attempt = 0; temporary && attempt < MAX_NAME_ATTEMPTS; attempt++) {
        // Windows takes ".." by the text alone, so this is a name beside the target.
        errno = ENAMETOOLONG;
        if (snprintf(temporary, LONGEST_PATH, "%s/../.rastrum-%lu-%d.tmp", names->target,
                     GetCurrentProcessId(), attempt) >= LONGEST_PATH)
            break;
        int descriptor = open_for_writing(temporary, CREATE_NEW);
        if (descriptor >= 0) {
            names->temporary = temporary;
            return descriptor;
        }
        if (errno != EEXIST)
            break;
    }
    free(temporary);
    return -1;
}

FILE *rst_draft_open(draft_names *names, const char *path) {
    bool in_place;
    if (!rst_draft_examine(path, &in_place))
        return NULL;
    int descriptor;
    if (is_standard_output(path))
        descriptor = _dup(_fileno(stdout));
    else if (in_place)
        descriptor = open_for_writing(path, OPEN_EXISTING);
    else
        descriptor = open_temporary(names, path);
    if (descriptor < 0)
        return NULL;
    _setmode(descriptor, _O_BINARY);
    FILE *stream = _fdopen(descriptor, "wb");
    if (!stream)
        _close(descriptor);
    return stream;
}

// Virus scanners and the search index hold a new file open for a moment, which stops a rename.
static bool take_target_name(const draft_names *names) {
    wide_path from, to;
    if (!rst_widen_path(&from, names->temporary) || !rst_widen_path(&to, names->target))
        return false;
    for (int attempt = 1; !MoveFileExW(from.text, to.text, MOVEFILE_REPLACE_EXISTING); attempt++) {
        rst_windows_failure();
        if (errno != EACCES || attempt == RENAME_ATTEMPTS)
            return false;
        Sleep(RENAME_PAUSE_MS);
    }
    return true;
}

bool rst_draft_commit(draft_names *names, FILE *stream, bool durable) {
    bool synced = !names->target || !durable || _commit(_fileno(stream)) == 0;
    if (fclose(stream) != 0 || !synced || (names->target && !take_target_name(names)))
        return false;
    free(names->temporary);
    names->temporary = NULL;
    return true;
}

void rst_draft_release(draft_names *names) {
    if (names->temporary)
        rst_remove_file(names->temporary);
    free(names->target);
    free(names->temporary);
    *names = (draft_names){0};
}
