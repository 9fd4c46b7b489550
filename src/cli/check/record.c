#include "cli/check/record.h"

#include "base/file_name.h"
#include "base/input_file.h"
#include "base/memory.h"

#include <rastrum/png.h>

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const char version_key[] = "Rastrum picture version";
static const char options_key[] = "Rastrum options";
static const char files_key[] = "Rastrum files";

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

golden_record record_of_job(const render_job *job, const char *suite_path) {
    string_list files = {0};
    // The built-in scene is part of the renderer, and its files are not on the disk.
    if (option_given(&job->options, OPT_SCENE))
        for (size_t i = 0; rst_scene_source(job->scene, i); i++)
            add_file(&files, rst_scene_source(job->scene, i), suite_path);
    if (option_given(&job->options, OPT_PATH))
        add_file(&files, option_text(&job->options, OPT_PATH), suite_path);

    golden_record record = {new_string("%d", rst_picture_version()),
                            must_have(options_format(&job->options, FORMAT_WITHOUT_FILES)),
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

bool record_save(const golden_record *record, const rst_image *image, const char *path,
                 rst_error *error) {
    const rst_png_text texts[] = {
        {version_key, record->version}, {options_key, record->options}, {files_key, record->files}};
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

static void name_files_only_in(const char *files, const char *other, string_list *names) {
    string_list lines = pieces_only_in(files, other, "\n");
    for (size_t i = 0; i < lines.count; i++) {
        const char *after_hash = strchr(lines.items[i], ' ');
        if (after_hash && !strings_contain(names, after_hash + 1))
            strings_add(names, "%s", after_hash + 1);
    }
    strings_free(&lines);
}

static char *explain_files(const char *then, const char *now) {
    string_list names = {0};
    name_files_only_in(now, then, &names);
    name_files_only_in(then, now, &names);
    char *joined = strings_join(&names, ", ");
    char *text = names.count ? new_string("the scene's files changed: %s", joined) : NULL;
    free(joined);
    strings_free(&names);
    return text;
}

void record_explain(const golden_record *now, frame_result *frame) {
    char **causes = frame->causes;
    golden_record then;
    if (record_load(&then, frame->golden_path)) {
        if (strcmp(then.version, now->version) != 0)
            causes[CAUSE_RENDERER] =
                new_string("the renderer changed: its picture version was %s, is now %s",
                           then.version, now->version);
        causes[CAUSE_OPTIONS] = explain_options(then.options, now->options);
        causes[CAUSE_FILES] = explain_files(then.files, now->files);
        if (!causes[CAUSE_RENDERER] && !causes[CAUSE_OPTIONS] && !causes[CAUSE_FILES])
            causes[CAUSE_UNKNOWN] =
                new_string("the files, options and picture version are as recorded: either this "
                           "build of Rastrum draws differently, or the golden picture was edited");
    } else {
        causes[CAUSE_UNKNOWN] =
            new_string("the golden picture holds no record of how it was made, so the cause is "
                       "not known");
    }
    record_free(&then);
}
