#include "options/verdict/record.h"

#include "base/file_name.h"
#include "base/input_file.h"
#include "base/memory.h"
#include "platform/files.h"

#include <rastrum/png.h>

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const char version_key[] = "Rastrum picture version";
static const char options_key[] = "Rastrum options";
static const char files_key[] = "Rastrum files";
static const char camera_key[] = "Rastrum camera";
static const char bounds_key[] = "Rastrum bounds";

// FNV-1a. It leaves out carriage returns, which Git may add when it checks a text file out.
static bool hash_file(const char *path, uint64_t *hash) {
    input_file file;
    if (!rst_input_open(&file, path, NULL))
        return false;
    *hash = 0xcbf29ce484222325;
    bool readable = true;
    uint8_t block[1 << 16];
    for (size_t offset = 0; readable && offset < file.size; offset += sizeof block) {
        size_t size = file.size - offset < sizeof block ? file.size - offset : sizeof block;
        readable = rst_input_read(&file, offset, block, size, NULL);
        for (size_t i = 0; readable && i < size; i++)
            if (block[i] != '\r')
                *hash = (*hash ^ block[i]) * 0x100000001b3;
    }
    rst_input_close(&file);
    return readable;
}

static void add_file(string_list *lines, const char *path, const char *suite_path) {
    size_t folder_length = rst_folder_length(suite_path);
    const char *name = strncmp(path, suite_path, folder_length) == 0 ? path + folder_length : path;
    uint64_t hash = 0;
    if (hash_file(path, &hash))
        strings_add(lines, "%016" PRIx64 " %s", hash, name);
}

// The environment is either a file, or a word such as "sky" that belongs with the options.
static char *format_options(const option_set *options) {
    char *text = must_have(options_format(options, FORMAT_WITHOUT_FILES));
    const char *environment = option_text(options, OPT_ENVIRONMENT);
    if (!environment || rst_path_status(environment).kind == PATH_FILE)
        return text;
    char *longer = new_string("%s%s--environment %s", text, *text ? " " : "", environment);
    free(text);
    return longer;
}

golden_record record_of_job(const render_job *job, const char *suite_path) {
    string_list files = {0};
    // The built-in scene is part of the renderer, and its files are not on the disk.
    if (option_given(&job->options, OPT_SCENE))
        for (size_t i = 0; rst_scene_source(job->scene, i); i++)
            add_file(&files, rst_scene_source(job->scene, i), suite_path);
    if (option_given(&job->options, OPT_PATH))
        add_file(&files, option_text(&job->options, OPT_PATH), suite_path);
    if (option_given(&job->options, OPT_ENVIRONMENT))
        add_file(&files, option_text(&job->options, OPT_ENVIRONMENT), suite_path);

    golden_record record = {new_string("%d", rst_picture_version()), format_options(&job->options),
                            strings_join(&files, "\n")};
    strings_free(&files);
    return record;
}

void record_free(golden_record *record) {
    free(record->version);
    free(record->options);
    free(record->files);
    *record = (golden_record){0};
}

bool record_save(const golden_record *record, const framing_record *framing, const rst_image *image,
                 const char *path, rst_error *error) {
    const rst_png_text texts[] = {{version_key, record->version},
                                  {options_key, record->options},
                                  {files_key, record->files},
                                  {camera_key, framing->camera},
                                  {bounds_key, framing->bounds}};
    return rst_png_save(image, path,
                        rst_png_params(.texts = texts, .text_count = COUNT_OF(texts), .small = true,
                                       .durable = true),
                        error);
}

static bool record_load(golden_record *record, const char *path) {
    *record = (golden_record){0};
    return rst_png_read_text(path, version_key, &record->version, NULL) && record->version &&
           rst_png_read_text(path, options_key, &record->options, NULL) && record->options &&
           rst_png_read_text(path, files_key, &record->files, NULL) && record->files;
}

// The pieces of `text` that `other` lacks.
static string_list pieces_only_in(const char *text, const char *other, const char *separator) {
    string_list pieces = strings_split(text, separator);
    string_list others = strings_split(other, separator);
    string_list only = {0};
    for (size_t i = 0; i < pieces.count; i++)
        if (!strings_contain(&others, pieces.items[i]))
            strings_add(&only, "%s", pieces.items[i]);
    strings_free(&pieces);
    strings_free(&others);
    return only;
}

static char *options_only_in(const char *options, const char *other) {
    char *spaced = new_string(" %s", options);
    char *other_spaced = new_string(" %s", other);
    string_list only = pieces_only_in(spaced, other_spaced, " --");
    char *joined = strings_join(&only, " --");
    char *text = only.count ? new_string("--%s", joined) : new_string("not given");
    free(joined);
    strings_free(&only);
    free(other_spaced);
    free(spaced);
    return text;
}

static char *explain_options(const char *then, const char *now) {
    if (strcmp(then, now) == 0)
        return NULL;
    char *gone = options_only_in(then, now);
    char *added = options_only_in(now, then);
    char *text = new_string("the options changed: was %s, is now %s", gone, added);
    free(gone);
    free(added);
    return text;
}

static bool is_on_disk(const char *line, const char *name, const char *suite_path) {
    char *path = must_have(rst_file_beside(suite_path, name));
    uint64_t hash = 0;
    bool same = hash_file(path, &hash) && hash == strtoull(line, NULL, 16);
    free(path);
    return same;
}

// With a `suite_path`, this passes over the files that still lie there as `files` describes them.
static void name_files_only_in(const char *files, const char *other, const char *suite_path,
                               string_list *names) {
    string_list lines = pieces_only_in(files, other, "\n");
    for (size_t i = 0; i < lines.count; i++) {
        const char *after_hash = strchr(lines.items[i], ' ');
        if (after_hash && !strings_contain(names, after_hash + 1) &&
            !(suite_path && is_on_disk(lines.items[i], after_hash + 1, suite_path)))
            strings_add(names, "%s", after_hash + 1);
    }
    strings_free(&lines);
}

static char *explain_files(const char *then, const char *now, const char *suite_path) {
    string_list names = {0};
    name_files_only_in(now, then, NULL, &names);
    // Where nothing new is read, an untouched file that is no longer needed has not changed.
    name_files_only_in(then, now, names.count ? NULL : suite_path, &names);
    char *joined = strings_join(&names, ", ");
    char *text = names.count ? new_string("the scene's files changed: %s", joined) : NULL;
    free(joined);
    strings_free(&names);
    return text;
}

bool record_explain(const golden_record *now, const char *suite_path, frame_result *frame) {
    char **causes = frame->causes;
    golden_record then;
    bool recorded = record_load(&then, frame->golden_path);
    if (recorded) {
        if (strcmp(then.version, now->version) != 0)
            causes[CAUSE_RENDERER] =
                new_string("the renderer changed: its picture version was %s, is now %s",
                           then.version, now->version);
        causes[CAUSE_OPTIONS] = explain_options(then.options, now->options);
        causes[CAUSE_FILES] = explain_files(then.files, now->files, suite_path);
        if (!causes[CAUSE_RENDERER] && !causes[CAUSE_OPTIONS] && !causes[CAUSE_FILES] &&
            !causes[CAUSE_CAMERA])
            causes[CAUSE_UNKNOWN] =
                new_string("the files, options and picture version are as recorded: either this "
                           "build of Rastrum draws differently, or the golden picture was edited");
    } else {
        causes[CAUSE_UNKNOWN] =
            new_string("the golden picture holds no record of how it was made, so the cause is "
                       "not known");
    }
    record_free(&then);
    return recorded;
}

void record_explain_camera(render_job *job, frame_result *frame) {
    const char *path = frame->golden_path;
    framing_record then = {0};
    char *old_options = NULL;
    if (is_framed_automatically(&job->options) &&
        rst_png_read_text(path, camera_key, &then.camera, NULL) && then.camera &&
        rst_png_read_text(path, bounds_key, &then.bounds, NULL) && then.bounds &&
        rst_png_read_text(path, options_key, &old_options, NULL) && old_options) {
        framing_record now = framing_of_frame(job, frame->number);
        char *options = format_options(&job->options);
        frame->causes[CAUSE_CAMERA] =
            explain_framing(&then, &now, strcmp(options, old_options) == 0);
        free(options);
        framing_free(&now);
    }
    free(old_options);
    framing_free(&then);
}
