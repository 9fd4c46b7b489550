// The INI reader, for scene files and suites.
//
//     # A comment; so is a line that starts with a semicolon.
//     key = value            ; after a blank, ";" or "# " starts a comment too
//     [section]
//     key: " quotes keep blanks, ; and # "
//     key
//
// Files may be in any encoding that the text reader knows, and lines of any length. Keys come out
// in lower case. Repeated keys and sections are all kept, in the file's order. A line that starts
// with "--", as options on a command line do, is one key just as it stands.
#ifndef BASE_INI_H
#define BASE_INI_H

#include "base/text_file.h"

typedef struct ini_entry {
    const char *key;
    const char *value; // UTF-8; empty where the key stands alone
    int line;
} ini_entry;

typedef struct ini_section {
    const char *name;
    int line;
    const ini_entry *entries;
    size_t entry_count;
} ini_section;

typedef struct ini_file {
    // The first section is named "", and holds the keys above the file's first heading.
    ini_section *sections;
    size_t section_count;
    ini_entry *entries; // of all sections
    size_t entry_count;
    text_file text; // what the strings point into
} ini_file;

// On failure `ini` is empty, and the message starts with "path:line: " where there is a line.
bool rst_ini_load(ini_file *ini, const char *path, rst_error *error);

// The same for a file that is already open, or in memory.
bool rst_ini_read(ini_file *ini, const input_file *input, rst_error *error);

void rst_ini_free(ini_file *ini);

// What to write on both sides of a value so that it reads back the same, or NULL if nothing will
// do.
const char *rst_ini_quote(const char *value);

#endif
