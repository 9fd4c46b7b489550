#include "options/verdict/findings.h"

#include <inttypes.h>
#include <stdlib.h>

enum { FRAMES_IN_DETAIL = 3 };

char *frame_headline(const frame_result *frame) {
    const rst_comparison *found = &frame->comparison;
    if (frame->golden_width == 0)
        return new_string(frame->verdict == VERDICT_UPDATED ? "wrote %s" : "there is no %s yet",
                          frame->golden_path);
    if (frame->width == 0)
        return new_string("there is nothing to compare with %s", frame->golden_path);
    if (!frame_was_compared(frame))
        return new_string("the sizes differ: %dx%d, then %dx%d", frame->golden_width,
                          frame->golden_height, frame->width, frame->height);
    if (found->largest_error == 0)
        return new_string("all %" PRIu64 " pixels are the same%s", found->compared,
                          frame->causes[CAUSE_CAMERA] ? ", but the camera has moved" : "");

    bool passed = frame->verdict == VERDICT_PASSED;
    uint64_t count = found->differing + (passed ? found->tolerated : 0);
    return new_string("%s%" PRIu64 " of %" PRIu64 " pixels differ%s (%.3g%%), by up to %d level%s",
                      passed ? "within tolerance: " : "", count, found->compared,
                      count == 1 ? "s" : "", 100 * (double)count / (double)found->compared,
                      found->largest_error, plural((size_t)found->largest_error));
}

static void describe_figures(const frame_result *frame, string_list *lines) {
    const rst_comparison *found = &frame->comparison;
    rst_rect box = found->bounds;
    if (found->differing)
        strings_add(lines, "within the region %d,%d,%d,%d (X,Y,W,H); most at %d,%d", box.x, box.y,
                    box.width, box.height, found->largest_x, found->largest_y);
    if (found->differing && found->tolerated && frame->verdict != VERDICT_PASSED)
        strings_add(lines, "%" PRIu64 " more within the tolerance in levels", found->tolerated);
    if (frame->only_clear)
        strings_add(lines, "only wholly clear pixels differ, in colours that cannot be seen");
    if (frame->largest_deep_error)
        strings_add(lines, "at 16 bits, the largest error is %d of 65535",
                    frame->largest_deep_error);
    if (found->largest_error)
        strings_add(lines, "PSNR %.2f dB, SSIM %.6f", found->psnr, frame->ssim);
}

static char *describe_part(const changed_part *part) {
    if (!part->name)
        return new_string("the background");
    char *name =
        *part->name ? new_string("part \"%s\"", part->name) : new_string("a nameless part");
    if (part->materials.count == 0)
        return name;
    char *materials = strings_join(&part->materials, "\", \"");
    char *text =
        new_string("%s, material%s \"%s\"", name, plural(part->materials.count), materials);
    free(materials);
    free(name);
    return text;
}

static void describe_parts(const frame_result *frame, string_list *lines) {
    uint64_t rest = frame->comparison.differing;
    for (size_t i = 0; i < frame->part_count; i++) {
        const changed_part *part = &frame->parts[i];
        char *place = describe_part(part);
        strings_add(lines, "%" PRIu64 " on %s", part->pixels, place);
        free(place);
        rest -= part->pixels;
    }
    if (frame->part_count && rest)
        strings_add(lines, "%" PRIu64 " elsewhere", rest);
}

string_list frame_details(const frame_result *frame) {
    string_list lines = {0};
    describe_figures(frame, &lines);
    describe_parts(frame, &lines);
    return lines;
}

// Such as "2 changed, 1 missing", from a count for each verdict.
static char *list_counts(const size_t *counts) {
    string_list pieces = {0};
    for (int which = VERDICT_COUNT - 1; which >= 0; which--)
        if (counts[which])
            strings_add(&pieces, "%zu %s%s", counts[which], verdict_name(which),
                        which == VERDICT_ERROR ? plural(counts[which]) : "");
    char *text = pieces.count ? strings_join(&pieces, ", ") : new_string("no cases");
    strings_free(&pieces);
    return text;
}

static char *sequence_headline(const case_result *result) {
    size_t counts[VERDICT_COUNT] = {0};
    size_t tolerated = 0;
    for (size_t i = 0; i < result->frame_count; i++) {
        const frame_result *frame = &result->frames[i];
        counts[frame->verdict]++;
        tolerated += frame->verdict == VERDICT_PASSED && frame->comparison.largest_error;
    }
    string_list pieces = {0};
    strings_add(&pieces, "%zu frame%s", result->frame_count, plural(result->frame_count));
    if (counts[case_verdict(result)] < result->frame_count)
        strings_take(&pieces, list_counts(counts));
    if (tolerated)
        strings_add(&pieces, "%zu within tolerance", tolerated);
    char *text = strings_join(&pieces, "; ");
    strings_free(&pieces);
    return text;
}

char *case_headline(const case_result *result) {
    if (result->error)
        return new_string("%s", result->error);
    if (result->is_sequence)
        return sequence_headline(result);
    const frame_result *frame = &result->frames[0];
    bool exact = frame->verdict == VERDICT_PASSED && frame->comparison.largest_error == 0;
    return exact ? new_string("%s", "") : frame_headline(frame);
}

static void describe_frame(const case_result *result, const frame_result *frame,
                           string_list *lines) {
    if (result->is_sequence) {
        char *headline = frame_headline(frame);
        strings_add(lines, "frame %zu: %s", frame->number, headline);
        free(headline);
    }
    string_list details = frame_details(frame);
    for (int i = 0; i < CAUSE_COUNT; i++)
        if (frame->causes[i])
            strings_add(&details, "%s", frame->causes[i]);
    for (size_t i = 0; i < details.count; i++)
        strings_add(lines, "%s%s", result->is_sequence ? "  " : "", details.items[i]);
    strings_free(&details);
}

string_list case_details(const run_results *run, const case_result *result) {
    string_list lines = {0};
    if (!can_accept(case_verdict(result)))
        return lines;
    size_t failing = 0;
    for (size_t i = 0; i < result->frame_count; i++)
        if (can_accept(result->frames[i].verdict) && ++failing <= FRAMES_IN_DETAIL)
            describe_frame(result, &result->frames[i], &lines);
    if (failing > FRAMES_IN_DETAIL)
        strings_add(&lines, "and %zu more frame%s", failing - FRAMES_IN_DETAIL,
                    plural(failing - FRAMES_IN_DETAIL));
    if (run->suite_path) {
        char *command = accept_command(run, result->name);
        strings_add(&lines, "to accept: %s", command);
        free(command);
    }
    return lines;
}

char *accept_command(const run_results *run, const char *name) {
    char *suite = shell_word(run->suite_path);
    char *word = name ? shell_word(name) : NULL;
    char *command =
        new_string("rastrum check %s --update%s%s", suite, word ? " " : "", word ? word : "");
    free(word);
    free(suite);
    return command;
}

char *accept_rounding_command(const run_results *run) {
    char *suite = shell_word(run->suite_path);
    char *command = new_string("rastrum check %s --update-rounding", suite);
    free(suite);
    return command;
}

char *run_headline(const run_results *run) {
    size_t counts[VERDICT_COUNT];
    for (int which = 0; which < VERDICT_COUNT; which++)
        counts[which] = count_cases(run, which);
    return list_counts(counts);
}
