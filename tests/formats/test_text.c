// Numbers and lines of text. The C library, in the "C" locale, is the reference for numbers.
#include "fixture.h"

#include "base/number.h"
#include "base/text_file.h"
#include "formats/obj/obj_number.h"

static uint64_t roll(uint64_t *dice) {
    *dice = *dice * 6364136223846793005U + 1442695040888963407U;
    return *dice >> 11;
}

static double random_number(uint64_t *dice) {
    return ldexp((double)roll(dice) - 0x1p52, (int)(roll(dice) % 80) - 100);
}

TEST(numbers_round_as_the_c_library_rounds_them) {
    uint64_t dice = 1;
    for (int i = 0; i < 50000; i++) {
        char text[80] = {0};
        int decimals = (int)(roll(&dice) % 25);
        snprintf(text, sizeof text - 8, i % 4 ? "%.*f" : "%.*e", decimals, random_number(&dice));
        double expected = strtod(text, NULL), exact, quick;
        assert_ptr_equal(rst_scan_number(text, &exact), text + strlen(text));
        assert_true(exact == expected);
        assert_ptr_equal(read_decimal(text, &quick), text + strlen(text));
        assert_true(fabs(quick - expected) <= (decimals <= 8 ? 0 : 1e-11) * fabs(expected));
    }
}

TEST(a_digit_far_down_breaks_a_tie) {
    char text[1200] = "9007199254740993.";
    memset(text + strlen(text), '0', 1000);
    double value;
    assert_true(rst_parse_number(text, &value) && value == 0x1p53);
    text[strlen(text)] = '1';
    assert_true(rst_parse_number(text, &value) && value == 0x1p53 + 2);
}

TEST(every_spelling_of_a_number_is_read) {
    const char *spellings[] = {"-1.25",     "-1,25",   "-.125E+001", "-125e-2",   "-0.125D1",
                               "-001.2500", "-,125e1", "-125.e-02",  "\u22121,25"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        double value;
        assert_string_equal(rst_scan_number_or_comma(spellings[i], &value), "");
        assert_true(value == -1.25);
    }
}

TEST(every_spelling_of_nan_and_infinity_is_read) {
    const char *spellings[] = {"nan",       "-NaN",      "nan(ind)", "-nan(0x8000)",  "1.#QNAN0",
                               "-1.#IND00", "1,#IND",    "1.#J",     "1.#INF00e+000", "nanq",
                               "Inf",       "-Infinity", "1e999"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        double value;
        assert_string_equal(rst_scan_number_or_comma(spellings[i], &value), "");
        assert_false(isfinite(value));
        assert_false(rst_parse_number(spellings[i], &value));
    }
}

TEST(lists_must_be_whole) {
    double values[3];
    assert_int_equal(rst_parse_numbers(" 1, -2.5\t3 ", values, 3), 3);
    assert_true(values[0] == 1 && values[1] == -2.5 && values[2] == 3);
    const char *broken[] = {"1,", ",1", "1,,2", "1-2", "1 2 3 4", "1x", ".", "1e"};
    for (size_t i = 0; i < COUNT_OF(broken); i++)
        assert_int_equal(rst_parse_numbers(broken[i], values, 3), -1);
}

TEST(formatted_numbers_read_back_exactly) {
    assert_string_equal(rst_format_number(0.1).text, "0.1");
    uint64_t dice = 2;
    for (int i = 0; i < 5000; i++) {
        double value = random_number(&dice);
        assert_true(strtod(rst_format_number(value).text, NULL) == value);
    }
}

TEST(every_encoding_and_line_end_gives_the_same_lines) {
    const rst_memory_file files[] = {
        LITERAL_FILE("plain", "a \u20ac\n\nbc\n"),
        LITERAL_FILE("marked", "\xef\xbb\xbf a \u20ac\r\n\r\nbc\x1a"),
        LITERAL_FILE("1252", "a\xa0\x80\r\r\tbc \0"),
        LITERAL_FILE("16le", "\xff\xfe"
                             "a\0 \0\xac\x20\n\0\n\0b\0c\0"),
        LITERAL_FILE("16be", "\0a\0 \x20\xac\0\n\0\n\0b\0c"),
        LITERAL_FILE("32le",
                     "\xff\xfe\0\0a\0\0\0 \0\0\0\xac\x20\0\0\n\0\0\0\n\0\0\0b\0\0\0c\0\0\0"),
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        text_file file;
        assert_true(rst_text_from_memory(&file, files[i].bytes, files[i].size, NULL));
        assert_string_equal(rst_text_next_line(&file), "a \u20ac");
        assert_string_equal(rst_text_next_line(&file), "");
        assert_string_equal(rst_text_next_line(&file), "bc");
        assert_int_equal(file.line_number, 3);
        assert_null(rst_text_next_line(&file));
        rst_text_close(&file);
    }
}

TEST(surrogate_pairs_are_one_character) {
    text_file file;
    assert_true(rst_text_from_memory(&file, "\xff\xfe\x3c\xd8\xe0\xdf\x3c\xd8", 8, NULL));
    assert_string_equal(rst_text_next_line(&file), "\U0001f3e0\ufffd");
    rst_text_close(&file);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_round_as_the_c_library_rounds_them),
        cmocka_unit_test(a_digit_far_down_breaks_a_tie),
        cmocka_unit_test(every_spelling_of_a_number_is_read),
        cmocka_unit_test(every_spelling_of_nan_and_infinity_is_read),
        cmocka_unit_test(lists_must_be_whole),
        cmocka_unit_test(formatted_numbers_read_back_exactly),
        cmocka_unit_test(every_encoding_and_line_end_gives_the_same_lines),
        cmocka_unit_test(surrogate_pairs_are_one_character),
    };
    return cmocka_run_group_tests(tests, NULL, release_scene);
}
