// Each line is cut up where it lies, so that names and values need no memory of their own.
#include "base/ini.h"

#include "base/ascii.h"
#include "base/error.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

typedef struct ini_reader {
    ini_file *ini;
    size_t section_capacity, entry_capacity;
    const char *path;
    rst_error *error;
} ini_reader;

static bool fail(const ini_reader *reader, const char *cause) {
    return rst_fail(reader->error, RST_ERROR_FORMAT, "%s:%d: %s", reader->path,
                    reader->ini->text.line_number, cause);
}

// Ends the text at `end`, and returns it without the blanks around it.
static char *trim(char *text, char *end) {
    while (end > text && ascii_is_blank(end[-1]))
        end--;
    *end = '\0';
    return text + strspn(text, " \t");
}

static bool is_comment_or_empty(const char *text) {
    char first = *ascii_skip_blanks(text);
    return first == '\0' || first == '#' || first == ';';
}

// Where the comment starts, else the end. "#ff8800" and "take #2.obj" hold none.
static char *find_comment(char *text) {
    for (; *text; text++) {
        bool lone_hash = text[1] == '#' && (!text[2] || text[2] == '#' || ascii_is_blank(text[2]));
        if (ascii_is_blank(text[0]) && (text[1] == ';' || lone_hash))
            break;
    }
    return text;
}

static char *cut_value(char *text) {
    char *start = text + strspn(text, " \t");
    char *closing = *start == '"' || *start == '\'' ? strchr(start + 1, *start) : NULL;
    if (!closing || !is_comment_or_empty(closing + 1))
        return trim(text, find_comment(text));
    *closing = '\0';
    return start + 1;
}

static bool add_section(ini_reader *reader, const char *name) {
    ini_file *ini = reader->ini;
    if (!rst_reserve(&ini->sections, &reader->section_capacity, ini->section_count + 1,
                     sizeof *ini->sections))
        return rst_fail_memory(reader->error);
    ini->sections[ini->section_count++] =
        (ini_section){.name = name, .line = ini->text.line_number};
    return true;
}

static bool read_heading(ini_reader *reader, char *line) {
    // The name may hold brackets of its own, as in [node wheel[2]].
    char *closing = strchr(line, ']');
    if (!closing)
        return fail(reader, "the section's heading has no closing ]");
    while (closing && !is_comment_or_empty(closing + 1))
        closing = strchr(closing + 1, ']');
    if (!closing)
        return fail(reader, "there is text after the section's heading; give it its own line");
    const char *name = trim(line + 1, closing);
    return *name ? add_section(reader, name) : fail(reader, "the section has no name");
}

static bool read_entry(ini_reader *reader, char *line) {
    ini_file *ini = reader->ini;
    char *separator = line + strcspn(line, "=:"), *comment = find_comment(line);
    bool is_verbatim = strncmp(line, "--", 2) == 0;
    bool has_value = separator < comment && !is_verbatim;
    const char *value = has_value ? cut_value(separator + 1) : "";
    char *key = trim(line, has_value ? separator : comment);
    if (!*key)
        return fail(reader, "the line has a value but no key");
    for (char *letter = key; *letter && !is_verbatim; letter++)
        *letter = ascii_lower(*letter);
    if (!rst_reserve(&ini->entries, &reader->entry_capacity, ini->entry_count + 1,
                     sizeof *ini->entries))
        return rst_fail_memory(reader->error);
    ini->entries[ini->entry_count++] = (ini_entry){key, value, ini->text.line_number};
    ini->sections[ini->section_count - 1].entry_count++;
    return true;
}

// Only once the entries have stopped growing can the sections point at them.
static void link_sections(ini_file *ini) {
    size_t first = 0;
    for (size_t i = 0; ini->entries && i < ini->section_count; i++) {
        ini->sections[i].entries = ini->entries + first;
        first += ini->sections[i].entry_count;
    }
}

bool rst_ini_read(ini_file *ini, const input_file *input, rst_error *error) {
    *ini = (ini_file){0};
    ini_reader reader = {.ini = ini, .path = input->path, .error = error};
    bool ok = rst_text_from_input(&ini->text, input, error) && add_section(&reader, "");
    for (char *line; ok && (line = rst_text_next_line(&ini->text));)
        if (!is_comment_or_empty(line))
            ok = *line == '[' ? read_heading(&reader, line) : read_entry(&reader, line);
    if (ok)
        link_sections(ini);
    else
        rst_ini_free(ini);
    return ok;
}

bool rst_ini_load(ini_file *ini, const char *path, rst_error *error) {
    *ini = (ini_file){0};
    input_file input;
    bool ok = rst_input_open(&input, path, error) && rst_ini_read(ini, &input, error);
    rst_input_close(&input);
    return ok;
}

void rst_ini_free(ini_file *ini) {
    free(ini->sections);
    free(ini->entries);
    rst_text_close(&ini->text);
    *ini = (ini_file){0};
}

const char *rst_ini_quote(const char *value) {
    return strpbrk(value, "\"\r\n") ? NULL : strpbrk(value, " \t;'") ? "\"" : "";
}
