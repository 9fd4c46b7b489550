// Text for the bookkeeping of `check`, `diff` and Python's assert_golden. Nothing here fails: when
// memory is too short even for this, the process says so and exits, which is safe as files are only
// ever replaced whole.
#ifndef OPTIONS_VERDICT_STRING_LIST_H
#define OPTIONS_VERDICT_STRING_LIST_H

#include "options/text.h"

// Returns `memory`, unless it is NULL.
void *must_have(void *memory) __attribute__((returns_nonnull));

// printf into memory that is to be freed.
#define new_string(...) ((char *)must_have(format_text(__VA_ARGS__)))

// Zeroed, it is empty.
typedef struct string_list {
    char **items;
    size_t count, capacity;
} string_list;

// The list takes `string` over.
void strings_take(string_list *list, char *string);
#define strings_add(list, ...) strings_take(list, format_text(__VA_ARGS__))

bool strings_contain(const string_list *list, const char *string);
void strings_free(string_list *list);

// The pieces of `text` between separators, without the empty ones.
string_list strings_split(const char *text, const char *separator);

// These are to be freed.
char *strings_join(const string_list *list, const char *separator);
char *shell_word(const char *text);

#endif
