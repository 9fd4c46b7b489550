// Camera path files. Besides blanks, columns may be parted by the commas or semicolons that a
// spreadsheet writes, under a line of headings.
#include "base/error.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/output_file.h"
#include "base/text_file.h"
#include "camera/path.h"
#include "camera/path_table.h"
#include "platform/float_state.h"

#include <stdlib.h>
#include <string.h>

#define BLANKS " \t"

enum { HEADINGS_SIZE = 4096 };

typedef struct path_reader {
    const char *name;
    text_file file;
    rst_path_key *keys;
    size_t count, capacity;
    bool seen_headings;
    bool headed; // by headings that name every column
    // A bad line above the first key is forgiven if such headings follow: it was a title.
    bool in_doubt;
    rst_error doubt;
    path_headings headings; // the usual order, unless the file has its own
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

static void use_usual_order(path_headings *headings) {
    *headings = (path_headings){.count = KNOWN_COLUMNS};
    for (int column = 0; column < KNOWN_COLUMNS; column++)
        headings->cell_of[column] = column;
}

static int column_in(const path_headings *headings, int cell) {
    for (int column = 0; column < KNOWN_COLUMNS; column++)
        if (headings->cell_of[column] == cell)
            return column;
    return -1;
}

// Under headings that have a separator, cells may be empty or hold any text.
static int split_row(const path_headings *headings, char *line, char *cells[MAX_CELLS]) {
    int count = 0;
    for (char *cell;
         count < headings->count && (cell = rst_next_cell(&line, headings->separator));) {
        bool is_last = column_in(headings, count) >= 0 && rst_cut_comment(cell, false);
        cells[count++] = rst_next_cell(&cell, '\n');
        if (is_last)
            break;
    }
    return count;
}

static int split_line(const path_headings *headings, char *line, char *cells[MAX_CELLS]) {
    if (headings->separator && strchr(line, headings->separator))
        return split_row(headings, line, cells);
    rst_cut_comment(line, true);
    for (char *quote = line; (quote = strchr(quote, '"'));)
        *quote = ' ';
    const char *separators = find_separators(line);
    int count = 0;
    while (count < headings->count && (cells[count] = next_column(&line, separators)))
        count++;
    return count;
}

static bool read_key(path_reader *reader, char *line) {
    char *cells[MAX_CELLS];
    int count = split_line(&reader->headings, line, cells), found = 0;
    double values[KNOWN_COLUMNS] = {0};
    for (int column = 0; column < KNOWN_COLUMNS; column++) {
        int cell = reader->headings.cell_of[column];
        if (cell < 0 || cell >= count || (!*cells[cell] && column >= REQUIRED_COLUMNS))
            continue;
        if (!parse_column(cells[cell], &values[column]))
            return fail_at_line(reader, "%s must be a number, not \"%.40s\"",
                                rst_path_column_name(column), cells[cell]);
        found += column < REQUIRED_COLUMNS;
    }
    if (found < REQUIRED_COLUMNS)
        return fail_at_line(reader,
                            "a key needs %d numbers (seconds, eye x y z, target x y z), but this "
                            "line has %d",
                            REQUIRED_COLUMNS, found);
    return add_key(reader, values);
}

// Headings that are not understood, such as those in another language, leave the usual order,
// unless the ones that are understood contradict it.
static bool use_headings(path_reader *reader, const path_headings *headings) {
    int missing = -1;
    bool in_order = true;
    for (int column = KNOWN_COLUMNS - 1; column >= 0; column--) {
        int cell = headings->cell_of[column];
        missing = cell < 0 && column < REQUIRED_COLUMNS ? column : missing;
        in_order &= cell < 0 || cell == column;
    }
    reader->seen_headings = true;
    if (missing < 0 && headings->repeated >= 0)
        return fail_at_line(reader, "two headings stand for %s",
                            rst_path_column_name(headings->repeated));
    if (missing < 0) {
        reader->headings = *headings;
        reader->headed = true;
        reader->in_doubt = false;
    }
    return missing < 0 || in_order ||
           fail_at_line(reader, "the columns are not in the usual order, and none is headed %s",
                        rst_path_column_name(missing));
}

static bool is_blank(const char *line) {
    return !line[strspn(line, "\",;" BLANKS)];
}

static bool read_line(path_reader *reader, char *line) {
    char bare[HEADINGS_SIZE];
    snprintf(bare, sizeof bare, "%s", line);
    bool has_comment = rst_cut_comment(bare, true);
    if (is_blank(has_comment ? bare : line))
        return true;
    if (reader->count > 0 || reader->headed)
        return read_key(reader, line);
    bool has_digits = strpbrk(has_comment ? bare : line, "0123456789");
    path_headings headings;
    if (rst_read_path_headings(bare, &headings) >= REQUIRED_COLUMNS ||
        (!has_digits && !reader->seen_headings))
        return use_headings(reader, &headings);
    return read_key(reader, line);
}

static bool read_first_lines(path_reader *reader, char *line) {
    rst_error *error = reader->error, why;
    reader->error = &why;
    bool fine = read_line(reader, line);
    reader->error = error;
    if (!fine && !reader->in_doubt) {
        reader->in_doubt = true;
        reader->doubt = why;
    }
    return !(reader->in_doubt && reader->count > 0);
}

static rst_path *read_path(path_reader *reader) {
    bool ok = true;
    use_usual_order(&reader->headings);
    // A line is taken from its very start, since a tab there may follow an empty cell.
    for (char *line = reader->file.next; ok && rst_text_next_line(&reader->file);
         line = reader->file.next)
        ok = (reader->count > 0 || reader->headed ? read_line : read_first_lines)(reader, line);
    if (reader->in_doubt)
        ok = rst_fail(reader->error, reader->doubt.status, "%s", reader->doubt.message);
    if (ok && reader->count == 0)
        ok = rst_fail(reader->error, RST_ERROR_FORMAT, "%s: this camera path has no keys",
                      reader->name);
    rst_path *path = ok ? rst_path_create(reader->keys, reader->count, reader->error) : NULL;
    free(reader->keys);
    rst_text_close(&reader->file);
    return path;
}

rst_path *rst_path_load(const char *file, rst_error *error) {
    STANDARD_FLOATS;
    path_reader reader = {.name = file, .error = error};
    return rst_text_open(&reader.file, file, error) ? read_path(&reader) : NULL;
}

rst_path *rst_path_parse(const void *bytes, size_t size, const char *name, rst_error *error) {
    STANDARD_FLOATS;
    path_reader reader = {.name = name ? name : "path", .error = error};
    return rst_text_from_memory(&reader.file, bytes, size, error) ? read_path(&reader) : NULL;
}

bool rst_path_save(const rst_path *path, const char *file, rst_error *error) {
    STANDARD_FLOATS;
    output_file output;
    if (!rst_output_open(&output, file, error))
        return false;
    output.durable = true;
    fputs("#", output.stream);
    for (int column = 0; column < KNOWN_COLUMNS; column++)
        fprintf(output.stream, " %s", rst_path_column_name(column));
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
