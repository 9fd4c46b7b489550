#include "base/wildcard.h"

#include "base/encoding.h"

#include <string.h>

enum { LONGEST_CHARACTER = 4 };

static uint32_t take_character(const char **text) {
    const uint8_t *at = (const uint8_t *)*text;
    uint32_t character = rst_next_character(&at, at + strnlen(*text, LONGEST_CHARACTER));
    *text = (const char *)at;
    return character;
}

static uint32_t take_plain(const char **pattern) {
    *pattern += (*pattern)[0] == '\\' && (*pattern)[1];
    return take_character(pattern);
}

// Reads what follows a "[". Returns where the set ends, or NULL if it never does.
static const char *read_set(const char *at, uint32_t character, bool *matches) {
    bool negated = *at == '!' || *at == '^', listed = false;
    at += negated;
    for (const char *first = at; *at && (*at != ']' || at == first);) {
        uint32_t low = take_plain(&at), high = low;
        if (at[0] == '-' && at[1] && at[1] != ']') {
            at++;
            high = take_plain(&at);
        }
        listed = listed || (character >= low && character <= high);
    }
    *matches = listed != negated;
    return *at ? at + 1 : NULL;
}

// Moves past one item of the pattern and one character of the name, and says whether they agree.
static bool match_one(const char **pattern, const char **name) {
    uint32_t character = take_character(name);
    bool matches = true;
    const char *after = **pattern == '[' ? read_set(*pattern + 1, character, &matches) : NULL;
    if (**pattern == '?')
        after = *pattern + 1;
    if (!after)
        return take_plain(pattern) == character;
    *pattern = after;
    return matches;
}

// After a mismatch only the last star has to take more, so no pattern takes long.
bool rst_wildcard_match(const char *pattern, const char *name) {
    const char *after_star = NULL, *star_end = NULL;
    while (*name) {
        if (*pattern == '*') {
            after_star = ++pattern;
            star_end = name;
        } else if (!*pattern || !match_one(&pattern, &name)) {
            if (!after_star)
                return false;
            take_character(&star_end);
            pattern = after_star;
            name = star_end;
        }
    }
    return pattern[strspn(pattern, "*")] == '\0';
}
