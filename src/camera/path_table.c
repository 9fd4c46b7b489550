#include "camera/path_table.h"

#include "base/ascii.h"
#include "base/memory.h"

#include <stdio.h>
#include <string.h>

#define BLANKS " \t"
#define SEPARATORS ",;" BLANKS

enum { SECONDS = 0, EYE = 1, TARGET = 4, FOV = 7, ROLL = 8, NO_COLUMN = -1, WORD_SIZE = 32 };

const char *rst_path_column_name(int column) {
    static const char *const names[KNOWN_COLUMNS] = {
        "seconds", "eye_x", "eye_y", "eye_z", "target_x", "target_y", "target_z", "fov", "roll"};
    return names[column];
}

char *rst_next_cell(char **line, char separator) {
    if (!*line)
        return NULL;
    char *cell = *line + strspn(*line, separator == '\t' ? " " : BLANKS), *from = cell, *to = cell;
    for (bool quoted = false; *from; from++) {
        if (!quoted && (separator ? *from == separator : strchr(BLANKS, *from) != NULL))
            break;
        if (*from == '"')
            quoted = !quoted;
        else
            *to++ = *from;
    }
    *line = *from ? from + 1 : NULL;
    while (to > cell && strchr(BLANKS, to[-1]))
        to--;
    *to = '\0';
    return cell + strspn(cell, BLANKS);
}

// A word in capitals that ends in ! or ?, in whatever language; "not available"; or the row of
// hashes that stands for a number too wide for its cell.
static bool is_error_cell(const char *text, size_t length) {
    static const char *const unavailable[] = {"#N/A", "#NV", "#N/D", "#N/B"};
    for (size_t i = 0; i < COUNT_OF(unavailable); i++)
        if (length == strlen(unavailable[i]) && strncmp(text, unavailable[i], length) == 0)
            return true;
    if (length < 4 || strcspn(text, "abcdefghijklmnopqrstuvwxyz") < length)
        return false;
    return strchr("!?", text[length - 1]) || (strspn(text, "#") == length && text[length] != ' ');
}

static bool begins_comment(const char *hash, bool begins_line) {
    size_t length = strcspn(hash, "\"" SEPARATORS);
    const char *next = hash + length + strspn(hash + length, "\"" SEPARATORS);
    bool more_cells = *next && strchr("0123456789+-.#", *next);
    bool ends_line = !*next && !begins_line && hash[1] != '#';
    return !is_error_cell(hash, length) || !(more_cells || ends_line);
}

bool rst_cut_comment(char *text, bool is_whole_line) {
    const char *first = text + strspn(text, "\"" BLANKS);
    for (char *hash = text; (hash = strchr(hash, '#')); hash += strspn(hash, "#")) {
        if (begins_comment(hash, is_whole_line && hash == first)) {
            *hash = '\0';
            return true;
        }
    }
    return false;
}

// The heading's letters and digits in lower case, up to any unit in brackets.
static void simplify(const char *heading, char word[WORD_SIZE]) {
    size_t length = 0;
    for (; *heading && !strchr("([", *heading) && length < WORD_SIZE - 1; heading++)
        if (!strchr(" \t_-.:", *heading))
            word[length++] = ascii_lower(*heading);
    word[length] = '\0';
}

static int column_named(const char *word, size_t length) {
    static const struct {
        int column;
        const char *words;
    } names[] = {
        {SECONDS, " seconds second secs sec s time times timestamp t "},
        {EYE, " eye e camera cam position pos camerapos cameraposition eyeposition from "},
        {TARGET, " target tgt lookat look at aim center centre focus targetposition to "},
        {FOV, " fov fovy yfov vfov fovdeg fieldofview "},
        {ROLL, " roll rolldeg bank "},
    };
    char spaced[WORD_SIZE + 2];
    snprintf(spaced, sizeof spaced, " %.*s ", (int)length, word);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strstr(names[i].words, spaced))
            return names[i].column;
    return NO_COLUMN;
}

static bool is_point(int column) {
    return column == EYE || column == TARGET;
}

// For "eye x" or "x eye". A bare x, y or z belongs to the point that was named last.
static int coordinate_named(const char *word, int *point) {
    size_t length = strlen(word);
    for (int axis_first = 0; axis_first < 2 && length > 0; axis_first++) {
        const char *axis = strchr("xyz", word[axis_first ? 0 : length - 1]);
        int named = length == 1 ? *point : column_named(word + axis_first, length - 1);
        if (length == 2 && word[0] == 't')
            named = TARGET;
        if (axis && is_point(named)) {
            *point = named;
            return named + *axis - 'x';
        }
    }
    return NO_COLUMN;
}

static char find_separator(const char *line) {
    if (strchr(line, ';'))
        return ';';
    if (strchr(line + strspn(line, BLANKS), '\t') && !strstr(line, "\t\t") && !strstr(line, ",\t"))
        return '\t';
    return strchr(line, ',') ? ',' : '\0';
}

int rst_read_path_headings(char *line, path_headings *headings) {
    *headings = (path_headings){.repeated = NO_COLUMN, .separator = find_separator(line)};
    for (int column = 0; column < KNOWN_COLUMNS; column++)
        headings->cell_of[column] = -1;
    int point = EYE, known = 0;
    for (char *cell;
         headings->count < MAX_CELLS && (cell = rst_next_cell(&line, headings->separator));) {
        char word[WORD_SIZE];
        simplify(cell, word);
        int column = column_named(word, strlen(word));
        // Between blanks, "eye x" is two words for one column, and "(s)" is none.
        if (!headings->separator && (is_point(column) || !word[0])) {
            point = word[0] ? column : point;
            continue;
        }
        if (column == NO_COLUMN || is_point(column))
            column = coordinate_named(word, &point);
        if (column != NO_COLUMN && headings->cell_of[column] >= 0) {
            headings->repeated = column;
        } else if (column != NO_COLUMN) {
            headings->cell_of[column] = headings->count;
            known++;
        }
        headings->count++;
    }
    return known;
}
