// Switches, colours and directions in text, spelled the same on the command line and in scene
// files.
#ifndef BASE_VALUE_TEXT_H
#define BASE_VALUE_TEXT_H

#include <stdbool.h>

// Reads on, off, true, false, yes, no, 1 or 0.
bool rst_parse_flag(const char *text, bool *on);

// These read what the macro before each describes, for the messages about other text.
#define COLOR_FORMS "R,G,B from 0 to 1, #rrggbb, #rgb, white or black"
bool rst_parse_color(const char *text, double rgb[3]);

#define DIRECTION_FORMS "X,Y,Z, not all 0, or an axis such as z or -y"
bool rst_parse_direction(const char *text, double xyz[3]);

#endif
