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

#ifdef __cplusplus
#define RST_API extern "C" __attribute__((visibility("default")))
#else
#define RST_API __attribute__((visibility("default")))
#endif

typedef enum rst_status {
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

// The release, such as "0.1.0".
RST_API const char *rst_version(void);

// A number that rises whenever a release draws other pixels for the same input.
RST_API int rst_picture_version(void);

#endif
