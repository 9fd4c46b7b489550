// Reads a map statement, such as `map_Kd -s 2 2 old brick.png -bm 1`. Nothing marks where the
// file's name begins or ends, so it is what is left when options are taken from both ends.
#include "formats/mtl/mtl.h"

#include "base/ascii.h"
#include "base/memory.h"
#include "base/number.h"
#include "formats/statement.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum { MOST_TRAILING_OPTIONS = 16 };

typedef enum option_effect { IGNORED, SCALE, OFFSET, STRENGTH, CLAMP, CHANNEL } option_effect;

typedef struct map_option {
    const char *name;
    int numbers; // at most; 0 for an option that takes one word
    option_effect effect;
} map_option;

static const map_option OPTIONS[] = {
    {"-s", 3, SCALE},        {"-o", 3, OFFSET},           {"-bm", 1, STRENGTH},
    {"-clamp", 0, CLAMP},    {"-t", 3, IGNORED},          {"-mm", 2, IGNORED},
    {"-boost", 1, IGNORED},  {"-texres", 1, IGNORED},     {"-blendu", 0, IGNORED},
    {"-blendv", 0, IGNORED}, {"-cc", 0, IGNORED},         {"-imfchan", 0, CHANNEL},
    {"-type", 0, IGNORED},   {"-colorspace", 0, IGNORED},
};

static const char *next_word(const char *at) {
    return ascii_skip_blanks(at + strcspn(at, " "));
}

static const map_option *option_at(const char *at) {
    for (size_t i = 0; *at == '-' && i < COUNT_OF(OPTIONS); i++)
        if (rst_match_keyword(at, OPTIONS[i].name))
            return &OPTIONS[i];
    return NULL;
}

// Reads a word that is a number. One that is not finite leaves `value` as it is.
static bool read_number(const char *at, float *value) {
    double number;
    const char *end = rst_scan_number_or_comma(at, &number);
    if (!end || (*end && *end != ' '))
        return false;
    if (fabs(number) <= FLT_MAX)
        *value = (float)number;
    return true;
}

// The letters are in the order of rst_channel: luminance, red, green, blue and matte.
static void read_channel(const char *at, texture_use *use) {
    static const char *const letters[] = {"l", "r", "g", "b", "m"};
    for (size_t i = 0; i < COUNT_OF(letters); i++)
        if (rst_match_keyword(at, letters[i]))
            *use = (texture_use){.has_channel = true, .channel = (rst_channel)i};
}

// Reads the option at `at` and returns what follows it.
static const char *read_option(const char *at, const map_option *option, mtl_map *map) {
    rst_map *use = &map->placement;
    float unused[2];
    float *values = option->effect == SCALE      ? use->scale
                    : option->effect == OFFSET   ? use->offset
                    : option->effect == STRENGTH ? &use->strength
                                                 : unused;
    at = next_word(at);
    if (option->effect == CHANNEL)
        read_channel(at, &map->use);
    if (option->effect == CLAMP) {
        bool off = rst_match_keyword(at, "off") || rst_match_keyword(at, "0");
        use->clamp = !off;
        return off || rst_match_keyword(at, "on") || rst_match_keyword(at, "1") ? next_word(at)
                                                                                : at;
    }
    for (int i = 0; i < option->numbers && read_number(at, i < 2 ? &values[i] : unused); i++)
        at = next_word(at);
    return option->numbers ? at : next_word(at);
}

static bool has_extension(const char *word) {
    for (; *word && *word != ' '; word++)
        if (word[0] == '.' && ascii_is_letter(word[1]))
            return true;
    return false;
}

// An option that we do not know is taken to reach to the next one, if that comes before the
// file's name, and else over numbers, "on" and "off".
static const char *skip_unknown_option(const char *at) {
    const char *first = next_word(at);
    for (at = first; *at && *at != '#' && !has_extension(at); at = next_word(at))
        if (at[0] == '-' && ascii_is_letter(at[1]) && *next_word(at))
            return at;
    float unused;
    for (at = first;
         read_number(at, &unused) || rst_match_keyword(at, "on") || rst_match_keyword(at, "off");)
        at = next_word(at);
    return at;
}

static bool is_unknown_option(const char *at) {
    return at[0] == '-' && ascii_is_letter(at[1]) && at[strcspn(at, " .")] == ' ';
}

// Reads options if nothing but they and a comment are left.
static bool read_trailing_options(const char *at, mtl_map *map) {
    mtl_map changed = *map;
    int count = 0;
    for (const map_option *option; count < MOST_TRAILING_OPTIONS && (option = option_at(at));
         count++)
        at = read_option(at, option, &changed);
    if (count == 0 || (*at && *at != '#'))
        return false;
    *map = changed;
    return true;
}

void rst_read_mtl_map(loader *load, const char *arguments, mtl_map *map) {
    map->placement = (rst_map){.scale = {1, 1}, .strength = 1};
    const char *name = arguments;
    for (const map_option *option; (option = option_at(name)) || is_unknown_option(name);)
        name = option ? read_option(name, option, map) : skip_unknown_option(name);
    const char *end = name;
    while (*end && !read_trailing_options(end, map))
        end = next_word(end);
    while (end > name && end[-1] == ' ')
        end--;
    // Blender writes "." for an image that has no file.
    bool names_none = end == name || (end == name + 1 && *name == '.') ||
                      rst_match_keyword(name, "#") || rst_match_keyword(name, "\"\"");
    map->file = names_none ? NULL : rst_loader_string(load, name, (size_t)(end - name));
}
