// Camera path files. Besides blanks, columns may be parted by the commas or semicolons that a
// spreadsheet writes, under a line of headings.
#include "base/error.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/output_file.h"
#include "base/text_file.h"
#include "camera/path.h"

#include <stdlib.h>
#include <string.h>

enum { REQUIRED_COLUMNS = 7, KNOWN_COLUMNS = 9 };

static const char *const column_names[KNOWN_COLUMNS] = {
    "seconds", "eye_x", "eye_y", "eye_z", "target_x", "target_y", "target_z", "fov", "roll"};

#define BLANKS " \t"

typedef struct path_reader {
    const char *name;
    text_file file;
    rst_path_key *keys;
    size_t count, capacity;
    bool seen_headings;
    rst_error *error;
} path_reader;

#define fail_at_line(reader, format, ...)                                         \
    rst_fail((reader)->error, RST_ERROR_FORMAT, "%s:%d: " format, (reader)->name, \
             (reader)->file.line_number, __VA_ARGS__)

static int count_words(const char *line) {
    int count = 0;
    for (line += strspn(line, BLANKS); *line; line += strspn(line, BLANKS)) {
        line += strcspn(line, BLANKS);
        count++;
    }
    return count;
}

// A comma parts columns only where blanks or semicolons do not do so already. Elsewhere, between
// two digits, it is a decimal comma.
static const char *find_separators(const char *line) {
    if (strchr(line, ';'))
        return ";" BLANKS;
    return count_words(line) >= REQUIRED_COLUMNS && !strstr(line, ", ") ? BLANKS : "," BLANKS;
}

// Cuts the next column off the line. It is empty where two marks follow each other.
static char *next_column(char **line, const char *separators) {
    char *column = *line + strspn(*line, BLANKS);
    if (!*column)
        return NULL;
    char *end = column + strcspn(column, separators), *next = end + strspn(end, BLANKS);
    *line = *next && strchr(separators, *next) ? next + 1 : next;
    *end = '\0';
    return column;
}

static bool parse_column(const char *text, double *value) {
    const char *end = rst_scan_number_or_comma(text, value);
    return end && !*end;
}

static bool add_key(path_reader *reader, const double v[KNOWN_COLUMNS]) {
    rst_path_key key = {.seconds = v[0],
                        .eye = {v[1], v[2], v[3]},
                        .target = {v[4], v[5], v[6]},
                        .fov = v[7],
                        .roll = v[8]};
    const char *fault =
        rst_path_key_fault(&key, reader->count > 0 ? &reader->keys[reader->count - 1] : NULL);
    if (fault)
        return fail_at_line(reader, "this key cannot be used: %s", fault);
    if (!rst_reserve(&reader->keys, &reader->capacity, reader->count + 1, sizeof key))
        return rst_fail_memory(reader->error);
    reader->keys[reader->count++] = key;
    return true;
}

static bool read_key(path_reader *reader, char *line) {
    const char *separators = find_separators(line);
    double values[KNOWN_COLUMNS] = {0};
    int count = 0;
    for (char *text; count < KNOWN_COLUMNS && (text = next_column(&line, separators)); count++) {
        bool left_out = !*text && count >= REQUIRED_COLUMNS;
        if (!left_out && !parse_column(text, &values[count]))
            return fail_at_line(reader, "%s must be a number, not \"%.40s\"", column_names[count],
                                text);
    }
    if (count < REQUIRED_COLUMNS)
        return fail_at_line(reader,
                            "a key needs %d numbers (seconds, eye x y z, target x y z), but this "
                            "line has %d",
                            REQUIRED_COLUMNS, count);
    return add_key(reader, values);
}

static bool read_line(path_reader *reader, char *line) {
    line[strcspn(line, "#")] = '\0';
    for (char *quote = line; (quote = strchr(quote, '"'));)
        *quote = ' ';
    line += strspn(line, BLANKS);
    if (!line[strspn(line, ",;" BLANKS)])
        return true;
    if (reader->count == 0 && !reader->seen_headings && !strpbrk(line, "0123456789")) {
        reader->seen_headings = true;
        return true;
    }
    return read_key(reader, line);
}

static rst_path *read_path(path_reader *reader) {
    bool ok = true;
    for (char *line; ok && (line = rst_text_next_line(&reader->file));)
        ok = read_line(reader, line);
    if (ok && reader->count == 0)
        ok = rst_fail(reader->error, RST_ERROR_FORMAT, "%s: this camera path has no keys",
                      reader->name);
    rst_path *path = ok ? rst_path_create(reader->keys, reader->count, reader->error) : NULL;
    free(reader->keys);
    rst_text_close(&reader->file);
    return path;
}

rst_path *rst_path_load(const char *file, rst_error *error) {
    path_reader reader = {.name = file, .error = error};
    return rst_text_open(&reader.file, file, error) ? read_path(&reader) : NULL;
}

rst_path *rst_path_parse(const void *bytes, size_t size, const char *name, rst_error *error) {
    path_reader reader = {.name = name ? name : "path", .error = error};
    return rst_text_from_memory(&reader.file, bytes, size, error) ? read_path(&reader) : NULL;
}

bool rst_path_save(const rst_path *path, const char *file, rst_error *error) {
    output_file output;
    if (!rst_output_open(&output, file, error))
        return false;
    output.durable = true;
    fputs("#", output.stream);
    for (int column = 0; column < KNOWN_COLUMNS; column++)
        fprintf(output.stream, " %s", column_names[column]);
    for (size_t i = 0; i < rst_path_key_count(path); i++) {
        const rst_path_key *k = rst_path_get_key(path, i);
        const double values[KNOWN_COLUMNS] = {k->seconds,  k->eye.x,    k->eye.y,
                                              k->eye.z,    k->target.x, k->target.y,
                                              k->target.z, k->fov,      k->roll};
        for (int column = 0; column < KNOWN_COLUMNS; column++)
            fprintf(output.stream, "%c%s", column == 0 ? '\n' : ' ',
                    rst_format_number(values[column]).text);
    }
    fputs("\n", output.stream);
    return rst_output_commit(&output, error);
}
