// A set of options that were given: on the command line, in a suite or in a scene file. Values are
// checked against the table as they come in, so reading them cannot fail.
#ifndef OPTIONS_H
#define OPTIONS_H

#include "options/table.h"

#include <rastrum/light.h>

typedef struct option_setting {
    option_id id;
    option_value value; // owns its text
} option_setting;

typedef struct option_listener option_listener;

// In the order given. Zeroed, it is empty.
typedef struct option_set {
    option_setting *settings;
    size_t count, capacity;
    const option_listener *listener; // not owned, and may be NULL: see listener.h
} option_set;

void options_free(option_set *options);

// Gives an option a value, in place of an earlier one unless the option repeats.
bool options_set(option_set *options, option_id id, const char *text, rst_error *error);
bool options_set_numbers(option_set *options, option_id id, const double *numbers, int count,
                         rst_error *error);
bool options_set_choice(option_set *options, option_id id, int choice, rst_error *error); // or flag

// The same for a key in a file, where `place` is IN_SUITE or IN_SCENE_FILE. Paths become relative
// to `file`. An error starts with file:line, and suggests the nearest name for an unknown key.
bool options_set_key(option_set *options, const char *key, const char *text, unsigned place,
                     const char *file, int line, rst_error *error);

void options_remove(option_set *options, option_id id);
void options_remove_group(option_set *options, option_group group);
void options_remove_camera(option_set *options); // its placement, projection and motion

// Fails, naming both, when two options exclude each other.
bool options_check(const option_set *options, rst_error *error);

// Takes from a lower layer each option that `options` does not give, exclude or replace, and the
// listener if it has none. Into an empty set, this makes a copy.
bool options_inherit(option_set *options, const option_set *lower, rst_error *error);

// How many values an option has: 0 or 1, unless it repeats. Presets do not count.
size_t option_count(const option_set *options, option_id id);
bool option_given(const option_set *options, option_id id);

// A value that was given, else the row's preset, else zeros with a NULL text. The text lives until
// the option is changed.
option_value option_at(const option_set *options, option_id id, size_t index);
option_value option_get(const option_set *options, option_id id);

// Parts of option_get.
bool option_flag(const option_set *options, option_id id);
int option_choice(const option_set *options, option_id id);
int option_integer(const option_set *options, option_id id);
double option_number(const option_set *options, option_id id);
rst_vec3 option_vec3(const option_set *options, option_id id);
rst_color option_color(const option_set *options, option_id id);
const char *option_text(const option_set *options, option_id id);

// Whether item `index` of the work, from 0, falls to this --shard.
bool shard_includes(const option_set *options, size_t index);

// The option of that name, or OPTION_COUNT.
option_id option_find(const char *name);

// Whether the option is among some names between spaces. `list` may be NULL.
bool option_is_listed(const char *list, option_id id);

// The name most like `name` among the options for those places, or NULL when none is near.
const char *option_nearest(const char *name, unsigned places);

enum { FORMAT_WITHOUT_FILES = 1 }; // leaves out the scenes and other paths

// The given options that decide pixels, as one line for a shell: in the table's order and with
// numbers in their shortest form, so that equal sets give equal text. To be freed; NULL when
// memory runs out.
char *options_format(const option_set *options, unsigned flags);

#endif
