#include "options/verdict/string_list.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

void *must_have(void *memory) {
    if (!memory) {
        fputs("rastrum: out of memory\n", stderr);
        exit(2);
    }
    return memory;
}

void strings_take(string_list *list, char *string) {
    bool room = rst_reserve(&list->items, &list->capacity, list->count + 1, sizeof *list->items);
    list->items[list->count++] = must_have(room ? string : NULL);
}

bool strings_contain(const string_list *list, const char *string) {
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i], string) == 0)
            return true;
    return false;
}

void strings_free(string_list *list) {
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free(list->items);
    *list = (string_list){0};
}

string_list strings_split(const char *text, const char *separator) {
    string_list pieces = {0};
    while (*text) {
        const char *end = strstr(text, separator);
        size_t length = end ? (size_t)(end - text) : strlen(text);
        if (length > 0)
            strings_take(&pieces, rst_text_copy(text, length));
        text += length + (end ? strlen(separator) : 0);
    }
    return pieces;
}

char *strings_join(const string_list *list, const char *separator) {
    text_builder text = {0};
    for (size_t i = 0; i < list->count; i++)
        rst_text_printf(&text, "%s%s", i ? separator : "", list->items[i]);
    return must_have(rst_text_finish(&text));
}

char *shell_word(const char *text) {
    text_builder word = {0};
    add_shell_word(&word, text);
    return must_have(rst_text_finish(&word));
}
