// Files of many chunks: nothing may depend on where they are cut, or on the number of threads.
#include "fixture.h"

enum { STRIPS = 9000 };

typedef struct text {
    char *bytes;
    size_t size;
} text;

static double height_at(int i) {
    return (i * 7 % 11) / 8.0;
}

// A zigzag ribbon of quads, with every feature that reaches from one line to another.
static text write_ribbon(int padding, const char *line_end, const char *last_line) {
    text file;
    FILE *out = open_memstream(&file.bytes, &file.size);
    fprintf(out, "#%*s%sv 0 0 0%sv 0 0 1%s", padding, "", line_end, line_end, line_end);
    for (int i = 1; i <= STRIPS; i++) {
        fprintf(out, "g part%d%sv %d %g 0%s", i / 1000, line_end, i, height_at(i), line_end);
        fprintf(out, "v %d \\%s %g 1%svt %d 0%s", i, line_end, height_at(i), line_end, i, line_end);
        fprintf(out, "f -4/-1 %d/%d \\%s-1/-1 -2/-1%s", 2 * i, i, line_end, line_end);
    }
    fputs(last_line, out);
    fclose(out);
    return file;
}

static const loaded *load_text(text file, rst_load_params params) {
    const loaded *result =
        load_files(&(rst_memory_file){"big.obj", file.bytes, file.size}, 1, params);
    free(file.bytes);
    return result;
}

static void expect_ribbon(const loaded *result) {
    expect_clean(result);
    assert_int_equal(result->counts.triangles, 2 * STRIPS);
    assert_int_equal(result->counts.parts, STRIPS / 1000 + 1);
    for (int i = 0; i < 2 * STRIPS; i++)
        for (int corner = 0; corner < 3; corner++) {
            int strip = i / 2 + 1;
            rst_vec3 at = result->triangles[i].positions[corner];
            assert_true((at.x == strip || at.x == strip - 1) && at.y == height_at((int)at.x));
            assert_true(result->triangles[i].uvs[corner][0] == (float)strip);
        }
}

TEST(a_cut_may_fall_anywhere_in_a_statement) {
    const char *line_ends[] = {"\n", "\r\n", "\r"};
    for (int padding = 0; padding < 90; padding += 2)
        expect_ribbon(
            load_text(write_ribbon(padding, line_ends[padding % 3], ""), (rst_load_params){0}));
}

TEST(a_line_may_be_longer_than_many_chunks) {
    expect_ribbon(load_text(write_ribbon(2000000, "\n", ""), (rst_load_params){0}));
}

TEST(lines_are_counted_through_all_chunks) {
    char place[32];
    snprintf(place, sizeof place, "big.obj:%d: ", 3 + 7 * STRIPS + 1);
    const rst_load_params params = {.threads = 3};
    expect_refusal(load_text(write_ribbon(0, "\r\n", "v x\n"), params), place);
    expect_refusal(load_text(write_ribbon(0, "\r", "f 1 2 99999\n"), params), place);
    expect_warning(load_text(write_ribbon(0, "\n", "vn nan 0 0\n"), params), place);
}

TEST(the_number_of_threads_changes_no_bit) {
    size_t size = sizeof(rst_triangle) * 2 * STRIPS;
    rst_triangle *alone = malloc(size);
    assert_non_null(alone);
    for (int threads = 1; threads <= 7; threads += 2) {
        const loaded *result =
            load_text(write_ribbon(0, "\n", ""), (rst_load_params){.threads = threads});
        if (threads == 1)
            memcpy(alone, result->triangles, size);
        for (int i = 0; i < 2 * STRIPS; i++)
            assert_memory_equal(result->triangles[i].normals, alone[i].normals,
                                sizeof alone->normals);
    }
    free(alone);
}

typedef struct watcher {
    int calls, patience;
    double done;
} watcher;

static bool watch(void *user, double done) {
    watcher *seen = user;
    assert_true(done >= seen->done && done <= 1);
    seen->done = done;
    return ++seen->calls < seen->patience;
}

TEST(progress_rises_to_one_and_can_cancel_at_every_call) {
    for (int patience = 1;; patience++) {
        watcher seen = {.patience = patience};
        const loaded *result =
            load_text(write_ribbon(0, "\n", ""),
                      (rst_load_params){.threads = 1, .progress = watch, .user = &seen});
        if (result->scene) {
            assert_true(seen.done == 1 && seen.calls > 5);
            return;
        }
        assert_int_equal(result->error.status, RST_ERROR_CANCELLED);
        assert_int_equal(seen.calls, patience);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cut_may_fall_anywhere_in_a_statement),
        cmocka_unit_test(a_line_may_be_longer_than_many_chunks),
        cmocka_unit_test(lines_are_counted_through_all_chunks),
        cmocka_unit_test(the_number_of_threads_changes_no_bit),
        cmocka_unit_test(progress_rises_to_one_and_can_cancel_at_every_call),
    };
    return cmocka_run_group_tests(tests, NULL, release_scene);
}
