// Names are near when few keystrokes lie between them (the Damerau-Levenshtein distance).
#include "options/suggestion.h"

#include "base/ascii.h"

#include <string.h>

enum { MAX_SUGGESTED_LENGTH = 48 };

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

// How many letters must be added, dropped, changed or swapped with a neighbour to turn a into b.
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    size_t cost[MAX_SUGGESTED_LENGTH + 1][MAX_SUGGESTED_LENGTH + 1];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            size_t change = cost[i - 1][j - 1] + (ascii_lower(a[i - 1]) != ascii_lower(b[j - 1]));
            cost[i][j] = smaller(change, smaller(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[a_length][b_length];
}

void suggestion_offer(suggestion *search, const char *name) {
    size_t typed_length = strlen(search->typed);
    size_t name_length = strlen(name);
    if (typed_length > MAX_SUGGESTED_LENGTH || name_length > MAX_SUGGESTED_LENGTH)
        return;
    size_t distance = edit_distance(search->typed, typed_length, name, name_length);
    bool abbreviates = typed_length >= 2 && ascii_after(name, search->typed);
    bool near = abbreviates || distance <= (typed_length + 2) / 3;
    if (near && (!search->best || distance < search->distance)) {
        search->best = name;
        search->distance = distance;
    }
}
