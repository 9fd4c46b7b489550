// Every sample cut short at each byte, and read with each of its allocations failing in turn. The
// linker sends the library's allocations through this file.
#include "exercise.h"
#include "fixture.h"

#include "base/input_file.h"

#include <glob.h>

#include "../failing_allocations.h"

static void for_each_sample(void try_sample(reader_kind, const uint8_t *, size_t)) {
    const char *patterns[] = {[READ_OBJ] = SAMPLES "/obj/*",        [READ_MTL] = SAMPLES "/mtl/*",
                              [READ_SCENE] = SAMPLES "/scene/*",    [READ_STL] = SAMPLES "/stl/*",
                              [READ_PLY] = SAMPLES "/ply/*",        [READ_GLTF] = SAMPLES "/gltf/*",
                              [READ_PICTURE] = SAMPLES "/picture/*"};
    for (reader_kind kind = READ_OBJ; kind <= READ_PICTURE; kind++) {
        glob_t found;
        assert_int_equal(glob(patterns[kind], 0, NULL, &found), 0);
        for (size_t i = 0; i < found.gl_pathc; i++) {
            input_file file;
            assert_true(rst_input_open(&file, found.gl_pathv[i], NULL));
            uint8_t *bytes = rst_input_read_all(&file, NULL);
            assert_int_equal(exercise_reader(kind, bytes, file.size), RST_OK);
            try_sample(kind, bytes, file.size);
            free(bytes);
            rst_input_close(&file);
        }
        globfree(&found);
    }
}

static void cut_short(reader_kind kind, const uint8_t *bytes, size_t size) {
    for (size_t length = 1; length < size; length++) {
        uint8_t *start = malloc(length); // so that a sanitizer sees any read past the cut
        assert_non_null(start);
        memcpy(start, bytes, length);
        assert_int_not_equal(exercise_reader(kind, start, length), RST_ERROR_MEMORY);
        free(start);
    }
}

static void starve(reader_kind kind, const uint8_t *bytes, size_t size) {
    for (long victim = 0;; victim++) {
        allocations = 0;
        failing = victim;
        rst_status status = exercise_reader(kind, bytes, size);
        failing = -1;
        assert_int_equal(status, allocations > victim ? RST_ERROR_MEMORY : RST_OK);
        if (status == RST_OK)
            return;
    }
}

TEST(every_sample_cut_short_at_each_byte) {
    for_each_sample(cut_short);
}

TEST(each_allocation_fails_in_turn) {
    for_each_sample(starve);
}

// Enough to be cut into chunks, to start threads, and to make every table and list grow.
TEST(each_allocation_for_a_large_file_fails_in_turn) {
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    for (int i = 0; i < 40; i++)
        fprintf(out, "#%15000s\ng %d\ns %d\nusemtl m%d\n" TRIANGLE, "", i, i % 3, i);
    fclose(out);
    starve(READ_OBJ, (const uint8_t *)text, size);
    free(text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_sample_cut_short_at_each_byte),
        cmocka_unit_test(each_allocation_fails_in_turn),
        cmocka_unit_test(each_allocation_for_a_large_file_fails_in_turn),
    };
    return cmocka_run_group_tests(tests, NULL, release_scene);
}
