// `rastrum view`: a window to fly in, or one picture where there can be no window.
#include "cli/command.h"
#include "cli/messages.h"
#include "options/job/job.h"
#include "viewer/handover/fresh_file.h"
#include "viewer/viewer.h"

static bool write_first_frame(render_job *job, fresh_file *file, rst_error *error) {
    rst_image *image = rst_image_create(job->look.width, job->look.height, error);
    bool claimed =
        image && job_draw(job, 0, image, error) && fresh_file_claim(file, "rastrum", "png", error);
    bool saved = claimed && rst_image_save(image, file->name, error);
    if (claimed && !saved)
        remove(file->name);
    rst_image_destroy(&image);
    return saved;
}

static int write_picture_instead(const option_set *options, const char *reason) {
    render_job job;
    rst_error error;
    if (!job_open(&job, options, NULL, NULL, &error))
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

static int run_view(const arguments *given) {
    rst_error why;
    viewer_outcome outcome = viewer_run(&(viewer_params){&given->options, print_for_viewer}, &why);
    if (outcome == VIEWER_NO_DISPLAY)
        return write_picture_instead(&given->options, why.message);
    return outcome == VIEWER_CLOSED ? EXIT_FINE : report_error(&why);
}
#else
static int run_view(const arguments *given) {
    return write_picture_instead(&given->options, "this build has no viewer (it needs SDL2)");
}
#endif

const cli_command view_command = {
    .name = "view",
    .usage = "[SCENE...]",
    .summary = "opens a window to fly in; the default command",
    .details = "W A S D move, E and Q rise and sink, and the mouse or the arrows look. H lists "
               "every key. C prints the camera as options, and F12 saves a screenshot. With no "
               "display, one picture is written to the current folder instead.",
    .examples =
        {
            {"view room.obj", "flies through a model"},
            {"view model.obj --mode orbit --watch",
             "turns it in the hand, and follows each export"},
            {"view room.obj --path flight-001.txt", "plays a flight that was recorded with R"},
        },
    .place = IN_VIEW,
    .takes_scenes = true,
    .run = run_view,
};
