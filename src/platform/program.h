// The program's start, its terminal, other programs, and libraries that are loaded at run time.
#ifndef PLATFORM_PROGRAM_H
#define PLATFORM_PROGRAM_H

#include <stdbool.h>
#include <stdio.h>

// The first step of main(). Afterwards the arguments are UTF-8 on Windows too, the standard streams
// pass bytes as they are, and a closed pipe or a limit on file size is only a failed write.
bool rst_program_begin(int *count, char ***words);

// The path of the running program, to be freed, or NULL.
char *rst_program_path(void);

bool rst_is_terminal(FILE *stream);

// Runs a program to its end, with no shell, and hands its standard output to `take` piece by
// piece. `words` ends with NULL; the first is sought on the PATH unless it names a folder.
// Standard error is shared. Returns the exit status, which is 128 or more after a crash, or -1
// with the cause in errno if the program could not be started.
int rst_run_program(const char *const *words,
                    void (*take)(void *context, const char *bytes, size_t size), void *context);

// A library stays loaded. On failure this returns NULL and says why in `cause`.
void *rst_library_open(const char *name, char *cause, size_t size);
void *rst_library_symbol(void *library, const char *name);

// Of three things, the one for this system, such as a library's file name.
#if defined(_WIN32)
#define BY_SYSTEM(on_unix, on_macos, on_windows) on_windows
#elif defined(__APPLE__)
#define BY_SYSTEM(on_unix, on_macos, on_windows) on_macos
#else
#define BY_SYSTEM(on_unix, on_macos, on_windows) on_unix
#endif

#endif
