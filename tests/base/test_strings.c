#include "base/text_builder.h"
#include "base/wildcard.h"

#include <fnmatch.h>
#include <setjmp.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static void random_text(char text[128], const char *const *pieces, size_t count, uint32_t *seed) {
    text_builder builder = {0};
    for (int i = 0; i < 6; i++) {
        *seed = *seed * 1664525U + 1013904223U;
        rst_text_add(&builder, pieces[(*seed >> 16) % count]);
    }
    char *joined = rst_text_finish(&builder);
    memcpy(text, joined, strlen(joined) + 1);
    free(joined);
}

static void wildcards_agree_with_the_c_library(void **state) {
    (void)state;
    static const char *const of_patterns[] = {"",  "",      "*",    "*",    "?",   "a",
                                              "b", "[a-c]", "[!a]", "[]-]", "\\*", "]"};
    static const char *const of_names[] = {"", "", "a", "b", "c", "*", "]", "-"};
    uint32_t seed = 1;
    int matches = 0;
    for (int i = 0; i < 20000; i++) {
        char pattern[128], name[128];
        random_text(pattern, of_patterns, sizeof of_patterns / sizeof *of_patterns, &seed);
        random_text(name, of_names, sizeof of_names / sizeof *of_names, &seed);
        bool wanted = fnmatch(pattern, name, 0) == 0;
        if (rst_wildcard_match(pattern, name) != wanted)
            fail_msg("'%s' against '%s'", pattern, name);
        matches += wanted;
    }
    assert_true(matches > 200);
}

static void wildcards_count_characters_and_forgive_open_brackets(void **state) {
    (void)state;
    assert_true(rst_wildcard_match("T?r", "Tür"));
    assert_false(rst_wildcard_match("T??r", "Tür"));
    assert_true(rst_wildcard_match("[α-ω]*", "λόγος"));
    assert_true(rst_wildcard_match("wall[*", "wall[2"));
    assert_true(rst_wildcard_match("wall\\", "wall\\"));
}

static void text_grows_piece_by_piece(void **state) {
    (void)state;
    text_builder builder = {0};
    rst_text_add_bytes(&builder, "abc", 2);
    rst_text_printf(&builder, "%0*d", 5000, 7);
    rst_text_add(&builder, "z");
    char *text = rst_text_finish(&builder), *empty = rst_text_finish(&builder);
    assert_memory_equal(text, "ab00", 4);
    assert_string_equal(text + 5000, "07z");
    assert_string_equal(empty, "");
    free(text);
    free(empty);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wildcards_agree_with_the_c_library),
        cmocka_unit_test(wildcards_count_characters_and_forgive_open_brackets),
        cmocka_unit_test(text_grows_piece_by_piece),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
