// The INI reader, on files as people type and save them.
#include "base/ini.h"
#include "base/memory.h"
#include "fixture.h"

#include <stdlib.h>

static bool read_bytes(ini_file *ini, const char *bytes, size_t size, rst_error *error) {
    input_file input = rst_input_from_memory("a.ini", bytes, size);
    return rst_ini_read(ini, &input, error);
}

static void lines_give_keys_and_values(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"  Size\t=  640x360  ", "size", "640x360"},
        {"eye: 1, 2, 3", "eye", "1, 2, 3"},
        {"scene = C:\\a=b.obj", "scene", "C:\\a=b.obj"},
        {"color = #ff8800 # orange", "color", "#ff8800"},
        {"scene = take #2;b.obj ;old", "scene", "take #2;b.obj"},
        {"scene = \" a ; b # c\" ; note", "scene", " a ; b # c"},
        {"name = 'tis Bob's", "name", "'tis Bob's"},
        {"shadows ; a = b", "shadows", ""},
        {"empty = ; nothing", "empty", ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ini_file ini;
        assert_true(read_bytes(&ini, cases[i][0], strlen(cases[i][0]), NULL));
        assert_int_equal(ini.entry_count, 1);
        assert_string_equal(ini.entries[0].key, cases[i][1]);
        assert_string_equal(ini.entries[0].value, cases[i][2]);
        rst_ini_free(&ini);
    }
}

static void sections_keep_their_order_and_lines(void **state) {
    (void)state;
    const char text[] = "a=1\r\n# note\r[ Wheel[2] ] ; note\n\nb=2\nb=3\n[empty]";
    ini_file ini;
    assert_true(read_bytes(&ini, text, sizeof text - 1, NULL));
    assert_int_equal(ini.section_count, 3);
    assert_int_equal(ini.sections[0].entry_count, 1);
    assert_string_equal(ini.sections[1].name, "Wheel[2]");
    assert_int_equal(ini.sections[1].line, 3);
    assert_string_equal(ini.sections[1].entries[1].value, "3");
    assert_int_equal(ini.sections[1].entries[1].line, 6);
    assert_int_equal(ini.sections[2].entry_count, 0);
    rst_ini_free(&ini);
}

static void every_encoding_comes_out_as_utf8(void **state) {
    (void)state;
    static const struct {
        const char *bytes;
        size_t size;
    } cases[] = {
        {"\xef\xbb\xbfk=\xc3\xa9", 7},
        {"k=\xe9", 3},
        {"\xff\xfek\0=\0\xe9\0", 8},
        {"\xfe\xff\0k\0=\0\xe9", 8},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ini_file ini;
        assert_true(read_bytes(&ini, cases[i].bytes, cases[i].size, NULL));
        assert_string_equal(ini.entries[0].key, "k");
        assert_string_equal(ini.entries[0].value, "\xc3\xa9");
        rst_ini_free(&ini);
    }
}

static void a_line_may_be_of_any_length(void **state) {
    (void)state;
    static char text[1 << 20];
    memset(text, 'x', sizeof text);
    text[1] = '=';
    ini_file ini;
    assert_true(read_bytes(&ini, text, sizeof text, NULL));
    assert_int_equal(strlen(ini.entries[0].value), sizeof text - 2);
    rst_ini_free(&ini);
}

static void faults_name_their_line(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"\n[open", "a.ini:2: the section's heading has no closing ]"},
        {"[ ]", "a.ini:1: the section has no name"},
        {"[a] b=1", "a.ini:1: there is text after the section's heading; give it its own line"},
        {"a=1\n\n= 2", "a.ini:3: the line has a value but no key"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ini_file ini;
        rst_error error;
        assert_false(read_bytes(&ini, cases[i][0], strlen(cases[i][0]), &error));
        assert_string_equal(error.message, cases[i][1]);
        assert_int_equal(ini.section_count, 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_give_keys_and_values),
        cmocka_unit_test(sections_keep_their_order_and_lines),
        cmocka_unit_test(every_encoding_comes_out_as_utf8),
        cmocka_unit_test(a_line_may_be_of_any_length),
        cmocka_unit_test(faults_name_their_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
