// The page of a report: plain HTML with the worst cases first. Its style and its script are files
// of their own, because CI servers commonly forbid inline ones.
#include "base/ascii.h"
#include "base/output_file.h"
#include "cli/check/report.h"
#include "options/verdict/findings.h"

#include <stdlib.h>
#include <string.h>

// report.css and report.js, which the build turns into strings.
extern const char report_css[];
extern const char report_js[];

// Writes `markup` with the user's `text`, escaped, in place of each $.
static void fill(FILE *page, const char *markup, const char *text) {
    for (; *markup; markup++) {
        if (*markup == '$')
            write_markup(page, text);
        else
            fputc(*markup, page);
    }
}

// The same for text that is freed afterwards.
static void fill_and_free(FILE *page, const char *markup, char *text) {
    fill(page, markup, text);
    free(text);
}

static char *picture_url(const case_result *result, const frame_result *frame, const char *kind) {
    char *name = report_picture_name(result, frame, kind);
    char *url = must_have(calloc(3 * strlen(name) + 1, 1));
    char *end = url;
    for (const char *at = name; *at; at++) {
        if (ascii_is_letter(*at) || ascii_is_digit(*at) || strchr("/-_.", *at))
            *end++ = *at;
        else
            end += sprintf(end, "%%%02X", (unsigned char)*at);
    }
    free(name);
    return url;
}

static void write_figure(FILE *page, const case_result *result, const frame_result *frame,
                         const char *kind, const char *caption) {
    char *url = picture_url(result, frame, kind);
    fprintf(page,
            "<figure class=\"%s\"><figcaption><a href=\"%s\">%s</a></figcaption>\n"
            "<div class=\"window\"><img src=\"%s\" alt=\"%s\" loading=\"lazy\"></div></figure>\n",
            kind, url, caption, url, kind);
    free(url);
}

static void write_viewer(FILE *page, const case_result *result, const frame_result *frame) {
    fprintf(page, "<div class=\"viewer\" data-size=\"%d,%d\"",
            frame->width > frame->golden_width ? frame->width : frame->golden_width,
            frame->height > frame->golden_height ? frame->height : frame->golden_height);
    const rst_comparison *found = &frame->comparison;
    if (found->differing)
        fprintf(page, " data-change=\"%d,%d,%d,%d,%d,%d\"", found->bounds.x, found->bounds.y,
                found->bounds.width, found->bounds.height, found->largest_x, found->largest_y);
    fputs("><div class=\"panes\">\n", page);
    if (frame->golden_width)
        write_figure(page, result, frame, "golden", "Golden");
    if (frame->width)
        write_figure(page, result, frame, "actual", "Actual");
    if (found->differing)
        write_figure(page, result, frame, "difference", "Difference");
    fputs("</div></div>\n", page);
}

static void write_frame(FILE *page, const case_result *result, const frame_result *frame) {
    for (int i = 0; i < CAUSE_COUNT; i++)
        if (frame->causes[i])
            fill(page, "<p class=\"cause\">$</p>\n", frame->causes[i]);
    write_viewer(page, result, frame);
    string_list details = frame_details(frame);
    fputs("<ul class=\"findings\">\n", page);
    for (size_t i = 0; i < details.count; i++)
        fill(page, "<li>$</li>\n", details.items[i]);
    fputs("</ul>\n", page);
    strings_free(&details);
}

// Of the frames that did not pass, only the first is unfolded.
static void write_sequence(FILE *page, const case_result *result) {
    const char *open = " open";
    for (size_t i = 0; i < result->frame_count; i++) {
        const frame_result *frame = &result->frames[i];
        if (frame->verdict == VERDICT_PASSED)
            continue;
        fprintf(page, "<details%s><summary>Frame %zu: ", open, frame->number);
        fill_and_free(page, "$</summary>\n", frame_headline(frame));
        write_frame(page, result, frame);
        fputs("</details>\n", page);
        open = "";
    }
}

static void write_command(FILE *page, const char *purpose, char *command) {
    fill(page, "<p class=\"command\"><span class=\"faint\">$</span> ", purpose);
    fill_and_free(page, "<code>$</code></p>\n", command);
}

static char *view_command_for(const run_results *run, const char *name) {
    char *suite = shell_word(run->suite_path), *word = shell_word(name);
    char *command = new_string("rastrum view %s %s", suite, word);
    free(word);
    free(suite);
    return command;
}

static void write_case(FILE *page, const run_results *run, const case_result *result) {
    const char *status = verdict_name(case_verdict(result));
    bool acceptable = run->suite_path && can_accept(case_verdict(result));
    fprintf(page, "<article id=\"case-%td\" class=\"%s\"><header>", result - run->cases, status);
    fill(page, "<h2>$</h2>", result->name);
    fill(page, "<span class=\"badge\">$</span>\n", status);
    if (acceptable)
        fill_and_free(
            page,
            "<label hidden><input type=\"checkbox\" autocomplete=\"off\" data-word=\"$\"> "
            "Choose to accept</label>",
            shell_word(result->name));
    fill_and_free(page, "</header>\n<p class=\"headline\">$</p>\n", case_headline(result));
    if (!result->error && result->is_sequence)
        write_sequence(page, result);
    else if (!result->error)
        write_frame(page, result, &result->frames[0]);
    if (acceptable) {
        write_command(page, "To accept", accept_command(run, result->name));
        write_command(page, "To look around", view_command_for(run, result->name));
    }
    fputs("</article>\n", page);
}

static void write_passed_case(FILE *page, const run_results *run, const case_result *result) {
    (void)run;
    fill_and_free(page, "<figure><img src=\"$\" alt=\"\" loading=\"lazy\">",
                  picture_url(result, &result->frames[0], "thumbnail"));
    fill(page, "<figcaption><b>$</b> ", result->name);
    fill_and_free(page, "$</figcaption></figure>\n", case_headline(result));
}

static void write_link(FILE *page, const run_results *run, const case_result *result) {
    fprintf(page, "<a class=\"%s\" href=\"#case-%td\">", verdict_name(case_verdict(result)),
            result - run->cases);
    fill(page, "$</a>\n", result->name);
}

typedef void case_writer(FILE *page, const run_results *run, const case_result *result);

// Writes the cases whose verdicts are from `worst` to `best`, in that order.
static void write_each(FILE *page, const run_results *run, verdict worst, verdict best,
                       case_writer *writer) {
    for (int which = worst; which >= (int)best; which--)
        for (size_t i = 0; i < run->case_count; i++)
            if ((int)case_verdict(&run->cases[i]) == which)
                writer(page, run, &run->cases[i]);
}

static void write_summary(FILE *page, const run_results *run) {
    fill(page, "<header><p class=\"faint\">$", run->title);
    fprintf(page, " &middot; Rastrum %s &middot; picture version %d</p>\n", rst_version(),
            rst_picture_version());
    fill_and_free(page, "<h1>$</h1>\n<div class=\"tally\">", run_headline(run));
    for (int which = VERDICT_COUNT - 1; which >= 0; which--)
        if (count_cases(run, which))
            fprintf(page, "<span class=\"%s\" style=\"flex: %zu\"></span>", verdict_name(which),
                    count_cases(run, which));
    fputs("</div>\n<nav>\n", page);
    write_each(page, run, VERDICT_ERROR, VERDICT_UPDATED, write_link);
    fputs("</nav>\n", page);
    if (count_cases(run, VERDICT_ROUNDED))
        write_command(page, "To accept just what moved by rounding", accept_rounding_command(run));
    fputs("</header>\n", page);
}

static void write_page(FILE *page, const run_results *run) {
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
          "<link rel=\"stylesheet\" href=\"report.css\">\n"
          "<script src=\"report.js\" defer></script>\n",
          page);
    fill_and_free(page, "<title>$ &middot; ", run_headline(run));
    fill(page, "$</title>\n", run->title);
    write_summary(page, run);
    write_each(page, run, VERDICT_ERROR, VERDICT_UPDATED, write_case);
    if (run->unused.count) {
        fputs("<section><h2>Golden pictures that no case uses</h2><ul>\n", page);
        for (size_t i = 0; i < run->unused.count; i++)
            fill(page, "<li><code>$</code></li>\n", run->unused.items[i]);
        fputs("</ul></section>\n", page);
    }
    if (count_cases(run, VERDICT_PASSED)) {
        fputs("<section><h2>Passed</h2><div class=\"gallery\">\n", page);
        write_each(page, run, VERDICT_PASSED, VERDICT_PASSED, write_passed_case);
        fputs("</div></section>\n", page);
    }
    if (run->suite_path)
        fill_and_free(page, "<p id=\"chosen\" class=\"command\" hidden><code>$</code></p>\n",
                      accept_command(run, NULL));
    fputs("</html>\n", page);
}

static bool open_in(output_file *file, const char *folder, const char *name, rst_error *error) {
    char *path = new_string("%s/%s", folder, name);
    bool opened = rst_output_open(file, path, error);
    free(path);
    return opened;
}

static bool save_text(const char *folder, const char *name, const char *text, rst_error *error) {
    output_file file;
    if (!open_in(&file, folder, name, error))
        return false;
    fputs(text, file.stream);
    return rst_output_commit(&file, error);
}

bool report_save_page(const char *folder, const run_results *run, rst_error *error) {
    output_file page;
    if (!save_text(folder, "report.css", report_css, error) ||
        !save_text(folder, "report.js", report_js, error) ||
        !open_in(&page, folder, "index.html", error))
        return false;
    write_page(page.stream, run);
    return rst_output_commit(&page, error);
}
