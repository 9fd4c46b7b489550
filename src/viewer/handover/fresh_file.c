#include "viewer/handover/fresh_file.h"

#include "base/error.h"
#include "platform/files.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

bool fresh_file_claim(fresh_file *file, const char *stem, const char *ending, rst_error *error) {
    for (unsigned number = 1;; number++) {
        snprintf(file->name, sizeof file->name, "%s-%03u.%s", stem, number, ending);
        if (rst_claim_file(file->name))
            return true;
        if (errno != EEXIST)
            return rst_fail(error, RST_ERROR_IO, "cannot write %s: %s", file->name,
                            strerror(errno));
    }
}
