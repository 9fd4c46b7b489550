#include "options/values.h"

#include "base/ascii.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/value_text.h"

#include <rastrum/render.h>

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool parse_flag(option_value *value) {
    bool on = false;
    bool valid = rst_parse_flag(value->text, &on);
    value->choice = on;
    return valid;
}

static short_text word_in_list(const char *list, int index) {
    for (; index > 0 && *list; list++)
        index -= *list == '|';
    short_text word;
    snprintf(word.text, sizeof word.text, "%.*s", (int)strcspn(list, "|"), list);
    return word;
}

short_text option_choice_word(option_id id, int index) {
    return word_in_list(option_table[id].value, index);
}

static bool parse_choice(const char *list, option_value *value) {
    for (value->choice = 0;; value->choice++) {
        short_text word = word_in_list(list, value->choice);
        if (!word.text[0])
            return false;
        if (ascii_same(word.text, value->text))
            return true;
    }
}

static int names_in(const char *form, size_t length) {
    int count = 1;
    for (size_t i = 0; i < length; i++)
        count += form[i] == ',';
    return count;
}

static bool count_fits(const option_row *row, int count) {
    if (row->count != 0)
        return row->count < 0 ? count > 0 : count == row->count;
    return count >= names_in(row->value, strcspn(row->value, "[")) &&
           count <= names_in(row->value, strlen(row->value));
}

static bool has_range(const option_row *row) {
    return row->min != 0 || row->max != 0;
}

static bool is_whole(double number) {
    return number == floor(number) && fabs(number) <= INT_MAX;
}

static bool numbers_fit(const option_row *row, const option_value *value) {
    for (int i = 0; i < value->count; i++) {
        double number = value->numbers[i];
        if ((row->kind != VALUE_NUMBERS && !is_whole(number)) || (row->positive && number <= 0) ||
            (has_range(row) && (number < row->min || number > row->max)))
            return false;
    }
    return true;
}

// Two numbers around a letter or sign, as in 640x360 and 2/8.
static bool parse_pair(option_value *value, char separator) {
    const char *rest = rst_scan_number(value->text, &value->numbers[0]);
    value->count = 2;
    return rest && ascii_lower(*rest) == separator &&
           rst_parse_number(rest + 1, &value->numbers[1]);
}

static bool parse_kind(const option_row *row, option_value *value) {
    switch (row->kind) {
    case VALUE_FLAG:
        return parse_flag(value);
    case VALUE_NUMBERS:
    case VALUE_INTEGERS:
        value->count = rst_parse_numbers(value->text, value->numbers, OPTION_MAX_NUMBERS);
        return count_fits(row, value->count) && numbers_fit(row, value);
    case VALUE_SIZE:
        return parse_pair(value, 'x') && numbers_fit(row, value);
    case VALUE_CHOICE:
        return parse_choice(row->value, value);
    case VALUE_COLOR:
        value->count = 3;
        return rst_parse_color(value->text, value->numbers);
    case VALUE_DIRECTION:
        value->count = 3;
        return rst_parse_direction(value->text, value->numbers);
    default:
        return value->text[0] != '\0';
    }
}

bool option_parse_value(const option_row *row, option_value *value) {
    return parse_kind(row, value) && (!row->parse || row->parse(value));
}

static void describe_numbers(const option_row *row, char *text, size_t size) {
    char range[96] = "";
    if (has_range(row) && row->max >= INT_MAX)
        snprintf(range, sizeof range, " of %.10g or more", row->min);
    else if (has_range(row))
        snprintf(range, sizeof range, " from %.10g to %.10g", row->min, row->max);
    bool single = row->kind != VALUE_SIZE && !count_fits(row, 2) && count_fits(row, 1);
    snprintf(text, size, "%s (%s%snumber%s%s%s%s)", row->value, single ? "a " : "",
             row->kind == VALUE_NUMBERS ? "" : "whole ", single ? "" : "s", range,
             row->positive ? " above 0" : "",
             row->parse == check_not_all_zero ? ", not all 0" : "");
}

void option_describe_value(const option_row *row, char *text, size_t size) {
    switch (row->kind) {
    case VALUE_FLAG:
        snprintf(text, size, "on or off");
        break;
    case VALUE_NUMBERS:
    case VALUE_INTEGERS:
    case VALUE_SIZE:
        describe_numbers(row, text, size);
        break;
    case VALUE_COLOR:
        snprintf(text, size, COLOR_FORMS);
        break;
    case VALUE_DIRECTION:
        snprintf(text, size, DIRECTION_FORMS);
        break;
    case VALUE_CUSTOM:
        snprintf(text, size, "%s (%s)", row->value, row->help);
        break;
    default:
        snprintf(text, size, "%s", row->value);
    }
}

bool check_not_all_zero(option_value *value) {
    for (int i = 0; i < value->count; i++)
        if (value->numbers[i] != 0)
            return true;
    return false;
}

bool parse_background(option_value *value) {
    if (ascii_same(value->text, "sky"))
        value->choice = RST_BACKGROUND_SKY;
    else if (ascii_same(value->text, "studio"))
        value->choice = RST_BACKGROUND_STUDIO;
    else if (ascii_same(value->text, "environment"))
        value->choice = RST_BACKGROUND_ENVIRONMENT;
    else if (ascii_same(value->text, "transparent"))
        value->choice = RST_BACKGROUND_TRANSPARENT;
    else if (rst_parse_color(value->text, value->numbers))
        value->choice = RST_BACKGROUND_COLOR;
    else
        return false;
    return true;
}

bool parse_shard(option_value *value) {
    const double *shard = &value->numbers[0];
    const double *shards = &value->numbers[1];
    return parse_pair(value, '/') && is_whole(*shard) && is_whole(*shards) && *shard >= 1 &&
           *shard <= *shards;
}

bool parse_pixel_tolerance(option_value *value) {
    double amount = 0;
    const char *unit = rst_scan_number(value->text, &amount);
    if (!unit || !isfinite(amount) || amount < 0)
        return false;
    value->numbers[0] = amount;
    value->count = 1;
    value->choice = *unit ? TOLERANCE_PERCENTAGE : TOLERANCE_COUNT;
    if (value->choice == TOLERANCE_COUNT)
        return amount == floor(amount);
    return strcmp(ascii_skip_blanks(unit), "%") == 0 && amount <= 100;
}

bool check_ignored_region(option_value *value) {
    return value->numbers[2] > 0 && value->numbers[3] > 0;
}
