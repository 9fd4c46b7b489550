// The interactive viewer.
#ifndef VIEWER_VIEWER_H
#define VIEWER_VIEWER_H

#include "options/options.h"

// A line for the terminal: a result, a remark, a fault of a file, or a failure that the viewer
// lives through.
typedef enum line_kind { LINE_RESULT, LINE_NOTE, LINE_WARNING, LINE_PROBLEM } line_kind;

typedef struct viewer_params {
    const option_set *options;
    bool exact; // they are a case of a suite, to which the window adds no defaults of its own
    void (*print)(line_kind kind, const char *line);
} viewer_params;

typedef enum viewer_outcome { VIEWER_CLOSED, VIEWER_NO_DISPLAY, VIEWER_FAILED } viewer_outcome;

// Opens a window, loads the scene, and returns when the user is done. `error` gives the reason for
// any other outcome.
viewer_outcome viewer_run(const viewer_params *params, rst_error *error);

#endif
