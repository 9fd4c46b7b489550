// The statements of OBJ and MTL files: lines, some of them continued by a backslash.
#ifndef FORMATS_STATEMENT_H
#define FORMATS_STATEMENT_H

#include "base/input_file.h"

// The zeros that follow a statement, so that it can be read eight bytes at a time.
enum { STATEMENT_PADDING = 16 };

typedef struct statement_reader {
    const char *at, *end; // what is left to read
    int line;             // the number of the line that `at` is in
    char *text;           // the last statement; to be released with free()
    size_t length, capacity;
} statement_reader;

static inline bool is_line_end(char c) {
    return c == '\n' || c == '\r';
}

// Steps over the LF, CR or CR LF at `at`, or the CR CR LF of a file that was converted twice.
static inline const char *skip_line_end(const char *at, const char *end) {
    if (at[0] == '\n')
        return at + 1;
    if (end - at > 1 && at[1] == '\n')
        return at + 2;
    return end - at > 2 && at[1] == '\r' && at[2] == '\n' ? at + 3 : at + 1;
}

// Reads the next statement into `text`: joined, trimmed, and with blanks for control bytes.
// Bytes above 127 stay as they are, because a file's name may be in any code page. Returns false
// when memory runs out.
bool rst_read_statement(statement_reader *reader);

// Where the arguments begin if `statement` has that keyword, in any letter case; else NULL.
const char *rst_match_keyword(const char *statement, const char *keyword);

// The length of a name without the comment that may follow it. A # between blanks starts one,
// and so does one before a word; "Material #25" is a name that 3ds Max gives.
size_t rst_length_to_comment(const char *text);

// Turns a file in UTF-16 or UTF-32 into one in UTF-8, in memory that `*converted` is set to and
// that is released with free(). Leaves any other file as it is.
bool rst_narrow_text(input_file *file, char **converted, rst_error *error);

#endif
