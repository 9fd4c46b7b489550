// A light as one value: a direction or place, and then keys, as in 0,3,0:color=#ffd080:range=5.
#include "options/values.h"

#include "base/ascii.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/value_text.h"
#include "base/vector.h"

#include <stdio.h>
#include <string.h>

// Where each quantity lies in the value's numbers.
enum { PLACE = 0, COLOR = 3, TARGET = 6, INTENSITY = 9, RANGE, OUTER_ANGLE, INNER_ANGLE, SHADOWS };

typedef struct light_key {
    const char *prefix;
    int first, count;
    rst_light_kind simplest; // the first kind of light that has it
} light_key;

static const light_key light_keys[] = {
    {"color=", COLOR, 3, RST_LIGHT_DIRECTIONAL},
    {"intensity=", INTENSITY, 1, RST_LIGHT_DIRECTIONAL},
    {"range=", RANGE, 1, RST_LIGHT_POINT},
    {"shadows=", SHADOWS, 1, RST_LIGHT_POINT},
    {"target=", TARGET, 3, RST_LIGHT_SPOT},
    {"angle=", OUTER_ANGLE, 1, RST_LIGHT_SPOT},
    {"inner=", INNER_ANGLE, 1, RST_LIGHT_SPOT},
};

__attribute__((nonnull)) static bool parse_key(const char *field, rst_light_kind kind,
                                               double *numbers) {
    for (size_t i = 0; i < COUNT_OF(light_keys); i++) {
        const light_key *key = &light_keys[i];
        const char *text = ascii_after(field, key->prefix);
        if (!text || kind < key->simplest)
            continue;
        if (key->first == COLOR)
            return rst_parse_color(text, &numbers[COLOR]);
        return rst_parse_numbers(text, &numbers[key->first], key->count) == key->count;
    }
    return false;
}

static bool parse_fields(const char *text, rst_light_kind kind, double *numbers) {
    for (bool first = true;; first = false) {
        char field[256];
        size_t length = strcspn(text, ":");
        if (length >= sizeof field)
            return false;
        snprintf(field, sizeof field, "%.*s", (int)length, text);
        if (first ? rst_parse_numbers(field, &numbers[PLACE], 3) != 3
                  : !parse_key(ascii_skip_blanks(field), kind, numbers))
            return false;
        if (!text[length])
            return true;
        text += length + 1;
    }
}

static bool parse_light(option_value *value, rst_light_kind kind) {
    const double default_angle = 30;
    const double default_inner_share = 0.75;
    double *numbers = value->numbers;
    numbers[COLOR] = numbers[COLOR + 1] = numbers[COLOR + 2] = numbers[INTENSITY] = 1;
    numbers[OUTER_ANGLE] = default_angle;
    numbers[INNER_ANGLE] = NAN;
    value->choice = (int)kind;
    if (!parse_fields(value->text, kind, numbers))
        return false;
    if (isnan(numbers[INNER_ANGLE]))
        numbers[INNER_ANGLE] = default_inner_share * numbers[OUTER_ANGLE];

    rst_light light = light_from_value(value);
    return (kind == RST_LIGHT_POINT || !vec3_is_zero(light.direction)) && light.intensity >= 0 &&
           light.range >= 0 && light.inner_angle >= 0 && light.inner_angle <= light.outer_angle &&
           light.outer_angle > 0 && light.outer_angle <= 180;
}

bool parse_directional_light(option_value *value) {
    return parse_light(value, RST_LIGHT_DIRECTIONAL);
}

bool parse_point_light(option_value *value) {
    return parse_light(value, RST_LIGHT_POINT);
}

bool parse_spot_light(option_value *value) {
    return parse_light(value, RST_LIGHT_SPOT);
}

rst_light light_from_value(const option_value *value) {
    const double *numbers = value->numbers;
    rst_vec3 place = vec3(numbers[PLACE], numbers[PLACE + 1], numbers[PLACE + 2]);
    rst_vec3 target = vec3(numbers[TARGET], numbers[TARGET + 1], numbers[TARGET + 2]);
    return (rst_light){
        .kind = (rst_light_kind)value->choice,
        .color = {(float)numbers[COLOR], (float)numbers[COLOR + 1], (float)numbers[COLOR + 2]},
        .intensity = numbers[INTENSITY],
        .direction = vec3_sub(target, place),
        .position = place,
        .range = numbers[RANGE],
        .inner_angle = numbers[INNER_ANGLE],
        .outer_angle = numbers[OUTER_ANGLE],
        .casts_shadows = numbers[SHADOWS] != 0,
    };
}
