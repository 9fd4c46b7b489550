// What a spreadsheet adds to a camera path: a line of headings, and cells that hold its errors.
#ifndef CAMERA_PATH_TABLE_H
#define CAMERA_PATH_TABLE_H

#include <stdbool.h>

enum { REQUIRED_COLUMNS = 7, KNOWN_COLUMNS = 9, MAX_CELLS = 256 };

// "seconds", "eye_x" and so on, in the order of a file without headings.
const char *rst_path_column_name(int column);

typedef struct path_headings {
    int cell_of[KNOWN_COLUMNS]; // which cell of a row holds each column; -1 for none
    int count;
    int repeated;   // a column that has two headings, or -1
    char separator; // 0 for blanks
} path_headings;

// Cuts up the line. Returns how many of its headings name a column.
int rst_read_path_headings(char *line, path_headings *headings);

// Cuts the next cell off a line, without its quotes and outer blanks. NULL after the last.
char *rst_next_cell(char **line, char separator);

// Ends the text where a comment begins, and says whether one did. #DIV/0! and the like begin none.
bool rst_cut_comment(char *text, bool is_whole_line);

#endif
