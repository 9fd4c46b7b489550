// Errors, versions, and the conventions that every other header follows.
//
// Parameters. A struct named `rst_*_params` has a macro of the same name that makes a pointer to
// one in place: `rst_render_params(.samples = 4)`. A field left at zero takes its default, and so
// does every field when the pointer is NULL. Later releases turn `reserved` fields into new ones,
// so leave them at zero. A struct without any is either complete, like a vector, or is only ever
// made by the library, and may grow at its end. Enums may gain values.
//
// Failure. A function that can fail returns false or NULL and describes the cause in `error`,
// which may be NULL. The library never prints, never exits and has no mutable globals.
//
// Ownership. `rst_*_destroy(&handle)` frees an object and sets the handle to NULL; a NULL handle
// is fine. Arrays and strings passed in are copied unless a comment says otherwise.
#ifndef RASTRUM_BASE_H
#define RASTRUM_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if !defined(_WIN32)
#define RST_EXPORT __attribute__((visibility("default")))
#elif defined(RST_BUILDING_LIBRARY)
#define RST_EXPORT __declspec(dllexport)
#else
#define RST_EXPORT
#endif

#ifdef __cplusplus
#define RST_API extern "C" RST_EXPORT
#else
#define RST_API RST_EXPORT
#endif

// In C++ an enum holds only as many bits as its values need, unless it names a type. This leaves
// room for the values of later releases.
#if defined(__cplusplus) && __cplusplus >= 201103L
#define RST_OPEN_ENUM : int
#else
#define RST_OPEN_ENUM
#endif

typedef enum rst_status RST_OPEN_ENUM {
    RST_OK,
    RST_ERROR_ARGUMENT,    // the caller asked for something impossible
    RST_ERROR_MEMORY,      // memory ran out
    RST_ERROR_IO,          // a file could not be read or written
    RST_ERROR_FORMAT,      // a file's content is broken
    RST_ERROR_LIMIT,       // the input is larger than a documented limit
    RST_ERROR_UNSUPPORTED, // this processor or build cannot do it
    RST_ERROR_CANCELLED,   // a progress callback asked to stop
} rst_status;

typedef struct rst_error {
    rst_status status;
    char message[1020]; // one line, which starts with "file:line: " where there is one
} rst_error;

typedef struct rst_scene rst_scene;

// The release that these headers belong to, for use in #if.
#define RST_VERSION_MAJOR 0
#define RST_VERSION_MINOR 2
#define RST_VERSION_PATCH 0
#define RST_VERSION_AT_LEAST(major, minor) \
    (RST_VERSION_MAJOR > (major) || (RST_VERSION_MAJOR == (major) && RST_VERSION_MINOR >= (minor)))

// The release of the library that is running, such as "0.2.0".
RST_API const char *rst_version(void);

// A number that rises whenever a release draws other pixels for the same input.
RST_API int rst_picture_version(void);

#endif
