// The shapes of the viewer's font: the path that a round pen takes through each character.
//
// Y runs up from the baseline. A path is a list of commands, each followed by whole numbers:
//   M x y        lifts the pen and moves it      D x y   makes a dot
//   L x y        a line                          H x     a level line       V y   an upright line
//   X x y        a quarter ellipse that sets out level
//   Y x y        a quarter ellipse that sets out upright
//   Q a b x y    a parabola that sets out toward a, b
#ifndef VIEWER_GLYPHS_H
#define VIEWER_GLYPHS_H

enum {
    GLYPH_COUNT = 256, // Latin-1
    GLYPH_BOTTOM = -8,
    GLYPH_X_HEIGHT = 20,
    GLYPH_CAP_HEIGHT = 28,
    GLYPH_TOP = 38,
};

typedef struct glyph_shape {
    int width;
    const char *path;
    const char *accent; // NULL, or a path around x = 0 that goes with a small letter
} glyph_shape;

// A character that has no shape is an empty box.
glyph_shape glyph_shape_of(int character);

#endif
