#include "cli/check/outputs.h"

#include "base/file_name.h"
#include "base/output_file.h"
#include "base/text_builder.h"
#include "cli/check/for_ci.h"
#include "cli/check/report.h"
#include "cli/messages.h"
#include "platform/files.h"

#include <stdlib.h>

bool make_folders_for(const char *path, rst_error *error) {
    size_t length = rst_folder_length(path);
    if (length == rst_root_length(path))
        return true;
    char *folder = must_have(rst_text_copy(path, length - 1));
    bool made = rst_make_folders(folder, error);
    free(folder);
    return made;
}

static bool prepare_file(const char *path, rst_error *error) {
    return !path || (make_folders_for(path, error) && rst_output_check(path, error));
}

bool prepare_outputs(const option_set *options, rst_error *error) {
    const char *report = option_text(options, OPT_REPORT);
    char *page = report ? new_string("%s/index.html", report) : NULL;
    bool ready = prepare_file(page, error) && prepare_file(option_text(options, OPT_JUNIT), error);
    free(page);
    return ready;
}

bool save_outputs(const option_set *options, const run_results *run, rst_error *error) {
    const char *junit = option_text(options, OPT_JUNIT);
    const char *report = option_text(options, OPT_REPORT);
    if ((junit && !junit_save(run, junit, error)) ||
        (report && !report_save_page(report, run, error)))
        return false;
    fflush(stdout);
    if (report)
        report_note("the report is %s/index.html", report);
    return true;
}
