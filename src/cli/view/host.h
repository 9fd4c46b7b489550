// The program's side of viewer/host.h.
#ifndef CLI_VIEW_HOST_H
#define CLI_VIEW_HOST_H

#include "options/job/job.h"

// Opens the window, and returns the exit status, or this with the reason in `why`.
enum { VIEW_HAS_NO_WINDOW = -1 };

int view_in_window(const option_set *options, rst_error *why);

#endif
