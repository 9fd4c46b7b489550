#include "platform/windows/wide.h"

#include <errno.h>
#include <stdlib.h>
#include <wchar.h>

static const struct {
    DWORD code;
    int cause;
} causes[] = {
    {ERROR_FILE_NOT_FOUND, ENOENT},
    {ERROR_PATH_NOT_FOUND, ENOENT},
    {ERROR_INVALID_DRIVE, ENOENT},
    {ERROR_BAD_NETPATH, ENOENT},
    {ERROR_BAD_NET_NAME, ENOENT},
    {ERROR_ACCESS_DENIED, EACCES},
    {ERROR_SHARING_VIOLATION, EACCES},
    {ERROR_LOCK_VIOLATION, EACCES},
    {ERROR_WRITE_PROTECT, EROFS},
    {ERROR_FILE_EXISTS, EEXIST},
    {ERROR_ALREADY_EXISTS, EEXIST},
    {ERROR_DIRECTORY, ENOTDIR},
    {ERROR_NOT_ENOUGH_MEMORY, ENOMEM},
    {ERROR_OUTOFMEMORY, ENOMEM},
    {ERROR_DISK_FULL, ENOSPC},
    {ERROR_TOO_MANY_OPEN_FILES, EMFILE},
    {ERROR_INVALID_NAME, EINVAL},
    {ERROR_NO_UNICODE_TRANSLATION, EILSEQ},
    {ERROR_INSUFFICIENT_BUFFER, ENAMETOOLONG},
    {ERROR_FILENAME_EXCED_RANGE, ENAMETOOLONG},
    {ERROR_BAD_EXE_FORMAT, ENOEXEC},
};

bool rst_windows_failure(void) {
    DWORD code = GetLastError();
    errno = EIO;
    for (size_t i = 0; i < ARRAYSIZE(causes); i++)
        if (causes[i].code == code)
            errno = causes[i].cause;
    return false;
}

char *rst_from_wide(const wchar_t *text) {
    int size = WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL);
    char *narrow = calloc((size_t)size + 1, 1);
    if (narrow)
        WideCharToMultiByte(CP_UTF8, 0, text, -1, narrow, size, NULL, NULL);
    return narrow;
}

wchar_t *rst_to_wide(const char *text) {
    int size = MultiByteToWideChar(CP_UTF8, 0, text, -1, NULL, 0);
    wchar_t *wide = calloc((size_t)size + 1, sizeof *wide);
    if (wide)
        MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, size);
    return wide;
}

static bool begins_with(const wide_path *path, const wchar_t *start) {
    return wcsncmp(path->text, start, wcslen(start)) == 0;
}

// C:\a becomes \\?\C:\a, and \\server\a becomes \\?\UNC\server\a.
static void lift_length_limit(wide_path *path) {
    bool remote = begins_with(path, L"\\\\");
    const wchar_t *prefix = remote ? L"\\\\?\\UNC" : L"\\\\?\\", *rest = path->text + remote;
    wmemmove(path->text + wcslen(prefix), rest, wcslen(rest) + 1);
    wmemcpy(path->text, prefix, wcslen(prefix));
}

bool rst_widen_path(wide_path *wide, const char *path) {
    // Some room is left for the prefix and for a pattern; a folder's limit is lower than a file's.
    enum { ROOM = LONGEST_PATH - 16, SHORT_PATH = MAX_PATH - 16 };
    wchar_t typed[ROOM];
    errno = ENOENT;
    if (!*path)
        return false;
    if (!MultiByteToWideChar(CP_UTF8, 0, path, -1, typed, ROOM))
        return rst_windows_failure();
    DWORD length = GetFullPathNameW(typed, ROOM, wide->text, NULL);
    if (length == 0)
        return rst_windows_failure();
    errno = ENAMETOOLONG;
    if (length >= ROOM)
        return false;
    if (length > SHORT_PATH && !rst_is_device_path(wide) && !begins_with(wide, L"\\\\?\\"))
        lift_length_limit(wide);
    return true;
}

bool rst_is_device_path(const wide_path *path) {
    return begins_with(path, L"\\\\.\\");
}

HANDLE rst_open_handle(const wide_path *path, DWORD access, DWORD creation) {
    DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
    DWORD also_folders = access == 0 ? FILE_FLAG_BACKUP_SEMANTICS : 0;
    HANDLE handle = CreateFileW(path->text, access, sharing, NULL, creation, also_folders, NULL);
    if (handle != INVALID_HANDLE_VALUE)
        return handle;
    rst_windows_failure();
    return NULL;
}

int64_t rst_file_time_ns(FILETIME time) {
    const int64_t from_1601_to_1970 = 116444736000000000; // in ticks of 100 ns
    uint64_t ticks = (uint64_t)time.dwHighDateTime << 32 | time.dwLowDateTime;
    return (int64_t)((ticks - from_1601_to_1970) * 100);
}
