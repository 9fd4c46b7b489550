// Text at any size. Strings are UTF-8; what lies beyond Latin-1 shows as a box.
#ifndef VIEWER_FONT_H
#define VIEWER_FONT_H

#include "viewer/canvas/canvas.h"

typedef struct font font;

// At a `scale` of 1, capitals are 10 pixels high. NULL when memory runs out. Release with free().
font *font_create(double scale);

int font_line_height(const font *face);
int font_text_width(const font *face, const char *text);

// How many bytes of `text` go on a line `width` pixels long: whole words where possible, and at
// least one character.
size_t font_fit(const font *face, const char *text, int width);

// `x`, `y` is the top left corner of the line.
void font_draw(const font *face, const canvas *target, int x, int y, const char *text, paint color);

#endif
