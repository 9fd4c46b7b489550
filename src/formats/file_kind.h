// Telling what a file is when it is not what its name says.
#ifndef FORMATS_FILE_KIND_H
#define FORMATS_FILE_KIND_H

#include "base/input_file.h"

// Words such as "an HTML page", or NULL for text of no kind that is known here.
const char *rst_file_kind(const input_file *file);

#endif
