#include "base/text_builder.h"
#include "platform/program.h"

#include <errno.h>
#include <setjmp.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static void collect(void *builder, const char *bytes, size_t size) {
    rst_text_add_bytes(builder, bytes, size);
}

static void words_arrive_whole_and_output_comes_back(void **state) {
    (void)state;
    const char *words[] = {"sh", "-c", "printf '%s|%100000s' \"$0\" end; exit 3", "a $b *", NULL};
    text_builder output = {0};
    assert_int_equal(rst_run_program(words, collect, &output), 3);
    char *text = rst_text_finish(&output);
    assert_memory_equal(text, "a $b *| ", 8);
    assert_string_equal(text + strlen("a $b *|") + 100000 - 3, "end");
    free(text);
}

static void a_crash_and_a_missing_program_are_told_apart(void **state) {
    (void)state;
    const char *killed[] = {"sh", "-c", "kill -9 $$", NULL}, *missing[] = {"./none", NULL};
    assert_int_equal(rst_run_program(killed, collect, NULL), 128 + 9);
    assert_int_equal(rst_run_program(missing, collect, NULL), -1);
    assert_int_equal(errno, ENOENT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(words_arrive_whole_and_output_comes_back),
        cmocka_unit_test(a_crash_and_a_missing_program_are_told_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
