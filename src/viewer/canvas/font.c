// Each glyph is traced once into a mask, with a pen whose size follows the scale. Level and upright
// strokes are first moved onto the pixel grid, which is what keeps small text crisp.
#include "viewer/canvas/font.h"

#include "base/encoding.h"
#include "viewer/canvas/glyphs.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { WIDEST_GLYPH = 32, CURVE_STEPS = 8, LONGEST_CHARACTER = 4, UNKNOWN_CHARACTER = 0 };

struct font {
    double unit;      // pixels in one unit of the glyph shapes
    double thickness; // of the pen
    int margin;       // in a mask, left of the glyph
    int baseline, cell_width, cell_height;
    int advances[GLYPH_COUNT];
    uint8_t masks[]; // a cell for each glyph
};

typedef struct pen {
    const font *face;
    uint8_t *mask;
    double unit_x;                       // stretched so that the glyph is whole pixels wide
    point shift;                         // in glyph units
    uint64_t upright_stems, level_stems; // a bit for each coordinate that has one
} pen;

typedef struct command {
    char kind;
    point from, control, to;
} command;

static double read_number(const char **path) {
    char *end;
    long number = strtol(*path, &end, 10);
    *path = end;
    return (double)number;
}

// Reads the command that follows `step`. Returns false at the end of the path.
static bool read_command(const char **path, command *step) {
    *path += strspn(*path, " ");
    if (!**path)
        return false;
    step->kind = *(*path)++;
    step->from = step->control = step->to;
    if (step->kind == 'Q') {
        step->control.x = read_number(path);
        step->control.y = read_number(path);
    }
    if (step->kind != 'V')
        step->to.x = read_number(path);
    if (step->kind != 'H')
        step->to.y = read_number(path);
    return true;
}

static uint64_t stem_bit(double coordinate) {
    return (uint64_t)1 << (int)(coordinate - GLYPH_BOTTOM);
}

static void find_stems(pen *tool, const char *path) {
    for (command step = {0}; read_command(&path, &step);) {
        if (step.kind == 'V' || step.kind == 'D')
            tool->upright_stems |= stem_bit(step.to.x);
        if (step.kind == 'H' || step.kind == 'D')
            tool->level_stems |= stem_bit(step.to.y);
    }
}

// Pixels above the baseline. All small letters, and all capitals, end on one row.
static double fitted_height(const font *face, double y) {
    double small = round(GLYPH_X_HEIGHT * face->unit),
           capital = round(GLYPH_CAP_HEIGHT * face->unit);
    if (y < 0)
        return y / GLYPH_BOTTOM * round(GLYPH_BOTTOM * face->unit);
    if (y < GLYPH_X_HEIGHT)
        return y / GLYPH_X_HEIGHT * small;
    return small + (y - GLYPH_X_HEIGHT) / (GLYPH_CAP_HEIGHT - GLYPH_X_HEIGHT) * (capital - small);
}

static point place(const pen *tool, point at) {
    const font *face = tool->face;
    double x = (at.x + tool->shift.x) * tool->unit_x;
    double y = fitted_height(face, at.y + tool->shift.y);
    if (tool->upright_stems & stem_bit(at.x))
        x = round(x);
    if ((tool->level_stems & stem_bit(at.y)) || at.y > GLYPH_CAP_HEIGHT)
        y = round(y);
    // A pen an odd number of pixels wide runs through their centres, an even one between them.
    double half_pen = round(face->thickness) / 2;
    return (point){face->margin + half_pen + x, face->baseline - half_pen - y};
}

static void stroke(const pen *tool, point from, point to, double thickness) {
    const font *face = tool->face;
    rst_rect area = line_bounds(from, to, thickness, face->cell_width, face->cell_height);
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++) {
            uint8_t coverage = line_coverage(from, to, thickness, x, y);
            if (coverage > tool->mask[y * face->cell_width + x])
                tool->mask[y * face->cell_width + x] = coverage;
        }
}

// A rational quadratic: a weight of 1 makes a parabola, and sqrt(1/2) a quarter ellipse. A little
// more gives the fuller curves that letters have.
static void stroke_curve(const pen *tool, point from, point control, point to, double weight) {
    point last = from;
    for (int i = 1; i <= CURVE_STEPS; i++) {
        double t = (double)i / CURVE_STEPS;
        double a = (1 - t) * (1 - t), b = 2 * t * (1 - t) * weight, c = t * t;
        point next = {(a * from.x + b * control.x + c * to.x) / (a + b + c),
                      (a * from.y + b * control.y + c * to.y) / (a + b + c)};
        stroke(tool, last, next, tool->face->thickness);
        last = next;
    }
}

static void trace(pen tool, const char *path) {
    const double bowl_weight = 0.85, dot_size = 1.4;
    find_stems(&tool, path);
    for (command step = {0}; read_command(&path, &step);) {
        point from = place(&tool, step.from), to = place(&tool, step.to);
        if (step.kind == 'X')
            stroke_curve(&tool, from, (point){to.x, from.y}, to, bowl_weight);
        else if (step.kind == 'Y')
            stroke_curve(&tool, from, (point){from.x, to.y}, to, bowl_weight);
        else if (step.kind == 'Q')
            stroke_curve(&tool, from, place(&tool, step.control), to, 1);
        else if (step.kind == 'D')
            stroke(&tool, to, to, dot_size * tool.face->thickness);
        else if (step.kind != 'M')
            stroke(&tool, from, to, tool.face->thickness);
    }
}

static size_t mask_offset(const font *face, int character) {
    return (size_t)character * face->cell_width * face->cell_height;
}

static void make_glyph(font *face, int character) {
    const double letter_spacing = 5;
    glyph_shape shape = glyph_shape_of(character);
    double width = round(shape.width * face->unit);
    face->advances[character] =
        (int)(width + round(face->thickness) + round(letter_spacing * face->unit));

    pen tool = {.face = face,
                .mask = face->masks + mask_offset(face, character),
                .unit_x = shape.width ? width / shape.width : face->unit};
    trace(tool, shape.path);
    if (shape.accent) {
        bool over_capital = character < 0xe0 && character != 0xc7; // the cedilla hangs below
        tool.shift =
            (point){shape.width / 2.0, over_capital ? GLYPH_CAP_HEIGHT - GLYPH_X_HEIGHT : 0};
        trace(tool, shape.accent);
    }
}

font *font_create(double scale) {
    // A pen that is far from a whole number of pixels would blur the stems.
    double weight = 1.2 * scale, whole = round(1.15 * scale);
    font sizes = {.unit = scale * 9.3 / GLYPH_CAP_HEIGHT,
                  .thickness = fmin(fmax(weight, whole - 0.2), whole + 0.4)};
    sizes.margin = (int)ceil(sizes.thickness);
    sizes.baseline = (int)ceil(GLYPH_TOP * sizes.unit + sizes.thickness);
    sizes.cell_width = (int)ceil(WIDEST_GLYPH * sizes.unit) + 3 * sizes.margin;
    sizes.cell_height = sizes.baseline + (int)ceil(-GLYPH_BOTTOM * sizes.unit + sizes.thickness);

    font *face = calloc(1, sizeof *face + mask_offset(&sizes, GLYPH_COUNT));
    if (!face)
        return NULL;
    *face = sizes;
    for (int character = 0; character < GLYPH_COUNT; character++)
        make_glyph(face, character);
    return face;
}

static int next_character(const char **text) {
    const uint8_t *at = (const uint8_t *)*text;
    uint32_t character = rst_next_character(&at, at + strnlen(*text, LONGEST_CHARACTER));
    *text = (const char *)at;
    return character < GLYPH_COUNT ? (int)character : UNKNOWN_CHARACTER;
}

int font_line_height(const font *face) {
    return face->cell_height;
}

int font_text_width(const font *face, const char *text) {
    int width = 0;
    while (*text)
        width += face->advances[next_character(&text)];
    return width;
}

size_t font_fit(const font *face, const char *text, int width) {
    size_t whole_words = 0;
    for (const char *next = text; *next;) {
        size_t length = (size_t)(next - text);
        int character = next_character(&next);
        if (character == ' ')
            whole_words = length;
        width -= face->advances[character];
        if (width < 0 && length > 0)
            return whole_words ? whole_words : length;
    }
    return strlen(text);
}

void font_draw(const font *face, const canvas *target, int x, int y, const char *text,
               paint color) {
    while (*text) {
        int character = next_character(&text);
        rst_rect cell = {x - face->margin, y, face->cell_width, face->cell_height};
        canvas_stamp(target, cell, face->masks + mask_offset(face, character), color);
        x += face->advances[character];
    }
}
