// The one table of options. It serves the command line, the keys of suite and scene files, the
// help, the manual and the shell completions. An option is a row in a file of rows/.
#ifndef OPTIONS_TABLE_H
#define OPTIONS_TABLE_H

#include <stdbool.h>

typedef enum option_id {
#define OPTION(id, ...) OPT_##id,
#include "options/rows/all.def"
#undef OPTION
    OPTION_COUNT
} option_id;

// A heading of the help. It also gives its rows their places and says whether they decide pixels.
typedef enum option_group {
    GROUP_SCENE,
    GROUP_PICTURE,
    GROUP_CAMERA,
    GROUP_PROJECTION,
    GROUP_MOTION,
    GROUP_SURFACES,
    GROUP_LIGHTS,
    GROUP_OUTPUT,
    GROUP_VIEW,
    GROUP_BENCH,
    GROUP_COMPARE,
    GROUP_CHECK,
    GROUP_INFO,
    GROUP_TRACE,
    GROUP_SPEED,
    GROUP_GENERAL,
    GROUP_COUNT
} option_group;

// Where an option may stand: a set of commands and kinds of file.
enum {
    IN_VIEW = 1 << 0,
    IN_RENDER = 1 << 1,
    IN_BENCH = 1 << 2,
    IN_CHECK = 1 << 3,
    IN_DIFF = 1 << 4,
    IN_INFO = 1 << 5,
    IN_TRACE = 1 << 6,
    IN_SUITE = 1 << 7,
    IN_SCENE_FILE = 1 << 8,
    IN_HELP = 1 << 9,
    IN_COMMANDS = IN_VIEW | IN_RENDER | IN_BENCH | IN_CHECK | IN_DIFF | IN_INFO | IN_TRACE,
    IN_DRAWING = IN_VIEW | IN_RENDER | IN_BENCH | IN_SUITE | IN_SCENE_FILE,
};

typedef enum value_kind {
    VALUE_FLAG,      // --name or --no-name; in a file: true, false, on, off, yes, no, 1 or 0
    VALUE_NUMBERS,   // finite, between commas: one for each name in `value`, as in "X,Y[,Z]"
    VALUE_INTEGERS,  // the same, but whole
    VALUE_SIZE,      // WxH
    VALUE_CHOICE,    // one of the words in `value`, as in "none|back"
    VALUE_COLOR,     // see base/value_text.h
    VALUE_DIRECTION, // see base/value_text.h
    VALUE_FILE,      // a path; in a file, relative to that file
    VALUE_TEXT,
    VALUE_CUSTOM, // read by the row's `parse`
} value_kind;

enum { OPTION_MAX_NUMBERS = 16 };

// An option's value, both as written and as understood.
typedef struct option_value {
    const char *text;
    double numbers[OPTION_MAX_NUMBERS]; // 0 beyond `count`
    int count;
    int choice; // the word's position in the row's `value`; for a flag, 1 or 0
} option_value;

typedef struct option_row {
    const char *name; // without dashes
    option_group group;
    value_kind kind;
    const char *value;        // its form, such as "X,Y,Z"; NULL for a flag
    const char *help;         // a short phrase, with no full stop
    const char *preset;       // the default, written as a value
    const char *default_help; // the default in words, where it is no fixed value
    char letter;              // the short form, as in -o
    unsigned places;          // IN_*; default: the group's
    double min, max;          // the range of every number, unless both are 0
    bool positive;            // every number is above 0
    int count;                // of numbers, where `value` does not name each; -1: one or more
    bool repeats;             // each use adds a value, where others override
    bool common;              // explained in each command's help, and not only named
    bool neutral;             // changes no pixel, though its group does
    // Names of options, between spaces. Giving this one together with one that it `excludes` is
    // an error; it is enough for either row to name the other. Where the other comes from a lower
    // layer (see options_inherit) it is dropped instead, as are those that this one `replaces`.
    const char *excludes, *replaces;
    // Fills `value` from its text, or returns false. Also further checks a value of another kind.
    bool (*parse)(option_value *value);
} option_row;

typedef struct group_row {
    const char *title;
    unsigned places;
    bool decides_pixels;
} group_row;

extern const option_row option_table[OPTION_COUNT];
extern const group_row group_table[GROUP_COUNT];

static inline unsigned option_places(option_id id) {
    const option_row *row = &option_table[id];
    return row->places ? row->places : group_table[row->group].places;
}

static inline bool option_is_of_camera(option_id id) {
    option_group group = option_table[id].group;
    return group == GROUP_CAMERA || group == GROUP_PROJECTION || group == GROUP_MOTION;
}

static inline bool option_decides_pixels(option_id id) {
    return group_table[option_table[id].group].decides_pixels && !option_table[id].neutral;
}

#endif
