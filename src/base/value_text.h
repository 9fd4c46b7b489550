// Switches and colours in text, spelled the same on the command line and in scene files.
#ifndef BASE_VALUE_TEXT_H
#define BASE_VALUE_TEXT_H

#include <stdbool.h>

// Reads on, off, true, false, yes, no, 1 or 0.
bool rst_parse_flag(const char *text, bool *on);

// Reads R,G,B from 0 to 1, or #rrggbb.
bool rst_parse_color(const char *text, double rgb[3]);

#endif
