// From the text of one value to its meaning.
#ifndef OPTIONS_VALUES_H
#define OPTIONS_VALUES_H

#include "options/table.h"

#include <rastrum/light.h>

// Fills `value` from its `text`, as the row asks.
bool option_parse_value(const option_row *row, option_value *value);

// What the row accepts, in words that follow "takes".
void option_describe_value(const option_row *row, char *text, size_t size);

// For the `parse` field of a row.
bool check_not_all_zero(option_value *value);
bool parse_background(option_value *value); // `choice` is an rst_background
bool parse_shard(option_value *value);
bool parse_directional_light(option_value *value);
bool parse_point_light(option_value *value);
bool parse_spot_light(option_value *value);

// The light that one of those three has read.
rst_light light_from_value(const option_value *value);

typedef struct short_text {
    char text[32];
} short_text;

// The word at `index` in a choice's list; empty past the last.
short_text option_choice_word(option_id id, int index);

enum { TOLERANCE_COUNT, TOLERANCE_PERCENTAGE }; // the `choice` of a pixel tolerance

bool parse_pixel_tolerance(option_value *value);
bool check_ignored_region(option_value *value);

#endif
