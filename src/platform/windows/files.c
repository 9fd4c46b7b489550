#include "platform/windows/wide.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <limits.h>
#include <string.h>
#include <wchar.h>

bool rst_is_separator(char c) {
    return c == '/' || c == '\\';
}

static size_t past_next_separator(const char *path, size_t length) {
    length += strcspn(path + length, "/\\");
    return length + (path[length] != '\0');
}

size_t rst_root_length(const char *path) {
    char drive = (char)(path[0] | ('a' - 'A'));
    if (drive >= 'a' && drive <= 'z' && path[1] == ':')
        return 2 + rst_is_separator(path[2]);
    if (rst_is_separator(path[0]) && rst_is_separator(path[1]) && !rst_is_separator(path[2]))
        return past_next_separator(path, past_next_separator(path, 2));
    return strspn(path, "/\\");
}

char *rst_real_path(const char *path) {
    wide_path wide, real;
    HANDLE file = rst_widen_path(&wide, path) ? rst_open_handle(&wide, 0, OPEN_EXISTING) : NULL;
    if (!file)
        return NULL;
    DWORD length = GetFinalPathNameByHandleW(file, real.text, LONGEST_PATH, 0);
    CloseHandle(file);
    if (length == 0 || length >= LONGEST_PATH) // some drives cannot tell
        return rst_from_wide(wide.text);
    // Back to the usual forms: see rst_widen_path().
    wchar_t *start = real.text + wcslen(L"\\\\?\\");
    if (wcsncmp(start, L"UNC\\", 4) == 0) {
        start += 2;
        *start = L'\\';
    }
    return rst_from_wide(start);
}

path_status rst_path_status(const char *path) {
    wide_path wide;
    if (!rst_widen_path(&wide, path))
        return (path_status){0};
    if (rst_is_device_path(&wide))
        return (path_status){.kind = PATH_DEVICE};
    HANDLE file = rst_open_handle(&wide, 0, OPEN_EXISTING);
    if (!file)
        return (path_status){0};
    BY_HANDLE_FILE_INFORMATION facts;
    bool known = GetFileInformationByHandle(file, &facts) || rst_windows_failure();
    CloseHandle(file);
    if (!known)
        return (path_status){0};
    return (path_status){
        .kind = facts.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? PATH_FOLDER : PATH_FILE,
        .size = (uint64_t)facts.nFileSizeHigh << 32 | facts.nFileSizeLow,
        .changed_ns = rst_file_time_ns(facts.ftLastWriteTime),
        .volume = facts.dwVolumeSerialNumber,
        .number = (uint64_t)facts.nFileIndexHigh << 32 | facts.nFileIndexLow,
    };
}

bool rst_list_folder(const char *path, bool (*visit)(void *context, const char *name),
                     void *context) {
    wide_path pattern;
    if (!rst_widen_path(&pattern, path))
        return false;
    wcscat(pattern.text, pattern.text[wcslen(pattern.text) - 1] == L'\\' ? L"*" : L"\\*");
    WIN32_FIND_DATAW entry;
    HANDLE search = FindFirstFileW(pattern.text, &entry);
    if (search == INVALID_HANDLE_VALUE) // the top of an empty drive has no entry at all
        return GetLastError() == ERROR_FILE_NOT_FOUND || rst_windows_failure();
    do {
        char name[3 * MAX_PATH];
        WideCharToMultiByte(CP_UTF8, 0, entry.cFileName, -1, name, sizeof name, NULL, NULL);
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0 && !visit(context, name))
            break;
    } while (FindNextFileW(search, &entry));
    FindClose(search);
    return true;
}

int rst_descriptor_open(const char *path) {
    wide_path wide;
    HANDLE file =
        rst_widen_path(&wide, path) ? rst_open_handle(&wide, GENERIC_READ, OPEN_EXISTING) : NULL;
    int descriptor = file ? _open_osfhandle((intptr_t)file, _O_RDONLY | _O_NOINHERIT) : -1;
    if (file && descriptor < 0)
        CloseHandle(file);
    return descriptor;
}

void rst_descriptor_close(int descriptor) {
    _close(descriptor);
}

int64_t rst_descriptor_read(int descriptor, uint64_t offset, void *bytes, size_t size) {
    OVERLAPPED place = {.Offset = (DWORD)offset, .OffsetHigh = (DWORD)(offset >> 32)};
    DWORD count = 0;
    if (ReadFile((HANDLE)_get_osfhandle(descriptor), bytes, size < INT_MAX ? (DWORD)size : INT_MAX,
                 &count, &place) ||
        GetLastError() == ERROR_HANDLE_EOF)
        return count;
    rst_windows_failure();
    return -1;
}

// Seeking in a pipe would seem to succeed.
bool rst_stream_skip(FILE *stream, int64_t distance) {
    errno = ESPIPE;
    return GetFileType((HANDLE)_get_osfhandle(_fileno(stream))) == FILE_TYPE_DISK &&
           _fseeki64(stream, distance, SEEK_CUR) == 0;
}

bool rst_claim_file(const char *path) {
    wide_path wide;
    HANDLE file =
        rst_widen_path(&wide, path) ? rst_open_handle(&wide, GENERIC_WRITE, CREATE_NEW) : NULL;
    return file && CloseHandle(file);
}

bool rst_remove_file(const char *path) {
    wide_path wide;
    return rst_widen_path(&wide, path) && (DeleteFileW(wide.text) || rst_windows_failure());
}

bool rst_make_folder(const char *path) {
    wide_path wide;
    return rst_widen_path(&wide, path) &&
           (CreateDirectoryW(wide.text, NULL) || rst_windows_failure());
}
