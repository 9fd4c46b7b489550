// Between our conventions and those of Windows: UTF-8 and UTF-16, errno and GetLastError().
#ifndef PLATFORM_WINDOWS_WIDE_H
#define PLATFORM_WINDOWS_WIDE_H

#include "platform/files.h"

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

// Sets errno from GetLastError(), and returns false.
bool rst_windows_failure(void);

// To be freed. NULL with errno set on failure.
char *rst_from_wide(const wchar_t *text);
wchar_t *rst_to_wide(const char *text);

typedef struct wide_path {
    wchar_t text[LONGEST_PATH];
} wide_path;

// Makes the path absolute, and puts a long one into the form that lifts the limit of 260.
bool rst_widen_path(wide_path *wide, const char *path);

// NUL, CON, a named pipe and the like. Even asking about a pipe would use up a connection to it.
bool rst_is_device_path(const wide_path *path);

// Lets other programs read, write and delete the file meanwhile. NULL with errno set on failure.
HANDLE rst_open_handle(const wide_path *path, DWORD access, DWORD creation);

// As rst_calendar_ns() counts.
int64_t rst_file_time_ns(FILETIME time);

#endif
