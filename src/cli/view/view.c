// `rastrum view`: a window to fly in, or one picture where there can be no window.
#include "base/error.h"
#include "base/file_name.h"
#include "cli/check/suite.h"
#include "cli/command.h"
#include "cli/messages.h"
#include "options/job/job.h"
#include "platform/files.h"
#include "viewer/handover/fresh_file.h"
#include "viewer/loading/folder.h"
#include "viewer/viewer.h"

static bool write_first_frame(render_job *job, fresh_file *file, rst_error *error) {
    rst_image *image = rst_image_create(job->look.width, job->look.height, error);
    bool claimed =
        image && job_draw(job, 0, image, error) && fresh_file_claim(file, "rastrum", "png", error);
    bool saved = claimed && rst_image_save(image, file->name, error);
    if (claimed && !saved)
        rst_remove_file(file->name);
    rst_image_destroy(&image);
    return saved;
}

// Of a folder, the first model is drawn.
static bool open_first_model(render_job *job, const option_set *given, rst_error *error) {
    const char *path = option_count(given, OPT_SCENE) == 1 ? option_text(given, OPT_SCENE) : "";
    if (rst_path_status(path).kind != PATH_FOLDER)
        return job_open(job, given, NULL, NULL, error);
    file_list models = {0};
    option_set options = {0};
    bool opened = list_models_in(path, &models, error) &&
                  options_set(&options, OPT_SCENE, models.paths[0], error) &&
                  options_inherit(&options, given, error) &&
                  job_open(job, &options, NULL, NULL, error);
    options_free(&options);
    file_list_free(&models);
    return opened;
}

static int write_picture_instead(const option_set *options, const char *reason) {
    render_job job;
    rst_error error;
    if (!open_first_model(&job, options, &error))
        return report_error(&error);
    fresh_file file;
    bool written = write_first_frame(&job, &file, &error);
    job_close(&job);
    if (!written)
        return report_error(&error);
    report_note("rastrum: %s, so the picture was written to %s", reason, file.name);
    return EXIT_FINE;
}

#ifdef HAVE_VIEWER
static void print_for_viewer(line_kind kind, const char *line) {
    if (kind == LINE_PROBLEM) {
        report_failure("%s", line);
    } else if (kind == LINE_WARNING) {
        report_warning("%s", line);
    } else if (kind == LINE_NOTE) {
        report_note("%s", line);
    } else {
        print_line("%s", line);
        fflush(stdout); // a script may be waiting for it
    }
}

static int show(const option_set *options, bool exact) {
    rst_error why;
    viewer_outcome outcome = viewer_run(&(viewer_params){options, exact, print_for_viewer}, &why);
    if (outcome == VIEWER_NO_DISPLAY)
        return write_picture_instead(options, why.message);
    return outcome == VIEWER_CLOSED ? EXIT_FINE : report_error(&why);
}
#else
static int show(const option_set *options, bool exact) {
    (void)exact;
    return write_picture_instead(options, "this build has no viewer (it needs SDL2)");
}
#endif

// The first case that the name or wildcard fits.
static int show_case(const test_suite *suite, const char *name) {
    rst_error error;
    bool *chosen = calloc(suite->case_count, sizeof *chosen);
    bool found = chosen ? suite_choose(suite, name, chosen, &error) : rst_fail_memory(&error);
    size_t index = 0;
    while (found && !chosen[index])
        index++;
    free(chosen);
    if (!found)
        return report_error(&error);
    const suite_case *which = &suite->cases[index];
    return which->error ? report_failure("%s", which->error) : show(&which->options, true);
}

static int view_case(const option_set *given, const char *path, const char *name) {
    option_set options = {0};
    test_suite suite;
    rst_error error;
    bool loaded =
        options_inherit(&options, given, &error) &&
        (option_given(given, OPT_SUITE) || options_set(&options, OPT_SUITE, path, &error));
    options_remove(&options, OPT_SCENE);
    loaded = loaded && suite_load(&suite, path, &options, &error);
    int status = loaded ? show_case(&suite, name) : report_error(&error);
    if (loaded)
        suite_free(&suite);
    options_free(&options);
    return status;
}

// After an INI file, a word that names no file is a case.
static int run_view(const arguments *given) {
    const option_set *options = &given->options;
    if (option_count(options, OPT_SCENE) == 2) {
        const char *first = option_text(options, OPT_SCENE);
        const char *second = option_at(options, OPT_SCENE, 1).text;
        if (rst_has_ending(first, "ini") && rst_path_status(second).kind != PATH_FILE &&
            rst_folder_length(second) == 0)
            return view_case(options, first, second);
    }
    return show(options, false);
}

const cli_command view_command = {
    .name = "view",
    .usage = "[SCENE... | FOLDER | SUITE.ini CASE]",
    .summary = "opens a window to fly in; the default command",
    .details = "It opens inside a building, and in orbit around anything else. W A S D move, E and "
               "Q rise and sink, and the mouse or the arrows look. H lists "
               "every key, and Tab the parts. C prints the camera as options, and F12 saves a "
               "screenshot. With no "
               "display, one picture is written to the current folder instead.",
    .examples =
        {
            {"view room.obj", "flies through a model"},
            {"view model.glb --watch", "turns it in the hand, and follows each export"},
            {"view downloads/", "pages through a folder's models, with Page Down"},
            {"view suite.ini nave", "opens a case of a suite"},
            {"view room.obj --path flight-001.txt", "plays a flight that was recorded with R"},
        },
    .place = IN_VIEW,
    .takes_scenes = true,
    .run = run_view,
};
