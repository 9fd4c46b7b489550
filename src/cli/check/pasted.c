#include "cli/check/pasted.h"

#include "base/ascii.h"
#include "base/error.h"
#include "options/verdict/string_list.h"

#include <string.h>

// Splits at blanks, but not within quotes. Returns false where a quote is left open.
static bool split_words(const char *text, string_list *words) {
    char quote = 0;
    while (*(text = ascii_skip_blanks(text))) {
        text_builder word = {0};
        for (; *text && (quote || !ascii_is_blank(*text)); text++) {
            if (!quote && text[0] == '\\' && text[1] == '\'')
                rst_text_add_bytes(&word, ++text, 1);
            else if (*text == quote)
                quote = 0;
            else if (!quote && (*text == '\'' || *text == '"'))
                quote = *text;
            else
                rst_text_add_bytes(&word, text, 1);
        }
        strings_take(words, rst_text_finish(&word));
    }
    return !quote;
}

static bool is_flag(const char *name) {
    option_id id = option_find(name);
    return id != OPTION_COUNT && option_table[id].kind == VALUE_FLAG;
}

// Reads the option at `*index`, and moves on to its value if that is the next word.
static bool read_option(option_set *options, const string_list *words, size_t *index,
                        const char *file, int line, rst_error *error) {
    char *name = words->items[*index];
    if (strncmp(name, "--", 2) != 0)
        return rst_fail(error, RST_ERROR_FORMAT, "%s:%d: '%s' stands where an option should", file,
                        line, name);
    name += strlen("--");
    char *equals = strchr(name, '=');
    const char *value = "";
    if (equals) {
        *equals = '\0';
        value = equals + 1;
    } else if (strncmp(name, "no-", 3) == 0 && is_flag(name + 3)) {
        name += 3;
        value = "off";
    } else if (*index + 1 < words->count && strncmp(words->items[*index + 1], "--", 2) != 0) {
        value = words->items[++*index];
    }
    return options_set_key(options, name, value, IN_SUITE, file, line, error);
}

bool read_pasted_options(option_set *options, const char *text, const char *file, int line,
                         rst_error *error) {
    string_list words = {0};
    bool valid = split_words(text, &words) ||
                 rst_fail(error, RST_ERROR_FORMAT, "%s:%d: a quote is not closed", file, line);
    for (size_t i = 0; valid && i < words.count; i++)
        valid = read_option(options, &words, &i, file, line, error);
    strings_free(&words);
    return valid;
}
