#include "base/output_file.h"

#include "folder.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>

static void assert_holds(const char *path, const char *text) {
    file_content content = read_file(path);
    assert_string_equal((char *)content.bytes, text);
    free(content.bytes);
}

static bool save(const char *path, const char *text, rst_error *error) {
    output_file file;
    if (!rst_output_open(&file, path, error))
        return false;
    fputs(text, file.stream);
    return rst_output_commit(&file, error);
}

static mode_t mode_of(const char *path) {
    struct stat status;
    assert_int_equal(lstat(path, &status), 0);
    return status.st_mode;
}

static void the_old_file_stays_until_the_commit(void **state) {
    (void)state;
    assert_true(save("a", "old", NULL));
    chmod("a", 0640);
    output_file file;
    assert_true(rst_output_open(&file, "a", NULL));
    fputs("new", file.stream);
    fflush(file.stream);
    assert_holds("a", "old");
    assert_true(rst_output_commit(&file, NULL));
    assert_holds("a", "new");
    assert_int_equal(mode_of("a") & 0777, 0640);
    assert_int_equal(count_files(), 1);
}

static void a_replaced_file_keeps_its_owner(void **state) {
    (void)state;
    assert_true(save("a", "old", NULL));
    if (chown("a", 1234, 5678) != 0)
        skip(); // only root can make such a file
    assert_true(save("a", "new", NULL));
    struct stat status;
    assert_int_equal(stat("a", &status), 0);
    assert_true(status.st_uid == 1234 && status.st_gid == 5678);
    assert_holds("a", "new");
}

static void a_descriptor_is_written_in_place(void **state) {
    (void)state;
    int descriptor = open("a", O_RDWR | O_CREAT, 0600);
    char path[32], arrived[16] = "";
    snprintf(path, sizeof path, "/dev/fd/%d", descriptor);
    assert_true(rst_output_check(path, NULL) && save(path, "one ", NULL));
    assert_int_equal(symlink(path, "link") + unlink("a"), 0);
    assert_true(save("link", "two", NULL));
    assert_int_equal(pread(descriptor, arrived, sizeof arrived - 1, 0), 7);
    assert_string_equal(arrived, "one two");
    assert_int_equal(count_files(), 1);

    close(descriptor);
    assert_false(rst_output_check(path, NULL));
    write_file("b", "input", 5);
    assert_int_equal(open("b", O_RDONLY), descriptor);
    assert_false(save(path, "lost", NULL));
    assert_holds("b", "input");
    close(descriptor);
}

static void discarding_and_checking_leave_nothing(void **state) {
    (void)state;
    output_file file;
    assert_true(rst_output_open(&file, "a", NULL));
    fputs("half", file.stream);
    rst_output_discard(&file);
    rst_output_discard(&file);
    assert_true(rst_output_check("b", NULL));
    assert_int_equal(count_files(), 0);
}

static void impossible_targets_are_named(void **state) {
    (void)state;
    assert_true(save("file", "", NULL));
    assert_int_equal(symlink("loop", "loop"), 0);
    const char *const paths[] = {"missing/a", ".", "file/a", "new/", "loop", ""};
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
        rst_error error;
        assert_false(rst_output_check(paths[i], &error));
        assert_int_equal(error.status, RST_ERROR_IO);
        assert_non_null(strstr(error.message, paths[i]));
        assert_false(save(paths[i], "x", NULL));
    }
}

static void links_stay_links(void **state) {
    (void)state;
    assert_true(rst_make_folders("deep/er/", NULL));
    assert_int_equal(symlink("deep/second", "first"), 0);
    assert_int_equal(symlink("er/real", "deep/second"), 0);
    assert_true(save("first", "made", NULL));
    assert_holds("deep/er/real", "made");
    assert_true(save("first", "replaced", NULL));
    assert_holds("deep/er/real", "replaced");
    assert_true(S_ISLNK(mode_of("first")) && S_ISLNK(mode_of("deep/second")));
    assert_false(rst_make_folders("deep/er/real/below", NULL));
}

static void a_fifo_is_written_in_place(void **state) {
    (void)state;
    assert_int_equal(mkfifo("pipe", 0600), 0);
    assert_true(rst_output_check("pipe", NULL)); // must not wait for a reader
    int reader = open("pipe", O_RDONLY | O_NONBLOCK);
    assert_true(save("pipe", "through", NULL));
    char received[16] = "";
    assert_int_equal(read(reader, received, sizeof received), strlen("through"));
    assert_string_equal(received, "through");
    assert_true(S_ISFIFO(mode_of("pipe")));
    close(reader);
}

// A limit on the size of files makes writes fail as a full disk does.
static void a_failed_write_keeps_the_old_file(void **state) {
    (void)state;
    assert_true(save("a", "old", NULL));
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, usual.rlim_max});
    rst_error error;
    bool saved = save("a", "far too long", &error);
    setrlimit(RLIMIT_FSIZE, &usual);
    assert_false(saved);
    assert_string_equal(error.message, "cannot write a: File too large");
    assert_holds("a", "old");
    assert_int_equal(count_files(), 1);
}

static void a_kill_keeps_the_old_file(void **state) {
    (void)state;
    assert_true(save("a", "old", NULL));
    if (fork() == 0) {
        output_file file;
        if (rst_output_open(&file, "a", NULL) && fputs("new", file.stream) >= 0 &&
            fflush(file.stream) == 0)
            raise(SIGKILL);
        _exit(1);
    }
    int status;
    wait(&status);
    assert_true(WIFSIGNALED(status));
    assert_holds("a", "old");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(the_old_file_stays_until_the_commit),
        test_in_folder(a_replaced_file_keeps_its_owner),
        test_in_folder(a_descriptor_is_written_in_place),
        test_in_folder(discarding_and_checking_leave_nothing),
        test_in_folder(impossible_targets_are_named),
        test_in_folder(links_stay_links),
        test_in_folder(a_fifo_is_written_in_place),
        test_in_folder(a_failed_write_keeps_the_old_file),
        test_in_folder(a_kill_keeps_the_old_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
