// A fixture that runs a test in an empty working folder of its own.
#ifndef TESTS_CLI_FOLDER_H
#define TESTS_CLI_FOLDER_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <dirent.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static inline int enter_folder(void **state) {
    char *folder = strdup("/tmp/rastrum-test-XXXXXX");
    *state = folder;
    return folder && mkdtemp(folder) ? chdir(folder) : -1;
}

static inline int remove_entry(const char *path, const struct stat *status, int kind,
                               struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static inline int leave_folder(void **state) {
    int failed = chdir("/") != 0 || nftw(*state, remove_entry, 8, FTW_DEPTH | FTW_PHYS) != 0;
    free(*state);
    return failed;
}

#define test_in_folder(test) cmocka_unit_test_setup_teardown(test, enter_folder, leave_folder)

// Hidden files count too.
static inline int count_files(void) {
    DIR *folder = opendir(".");
    int count = -2; // . and ..
    while (folder && readdir(folder))
        count++;
    if (folder)
        closedir(folder);
    return count;
}

typedef struct file_content {
    size_t size;
    uint8_t *bytes; // followed by a zero, and to be freed
} file_content;

static inline file_content read_file(const char *path) {
    enum { ROOM = 4 << 20 };
    file_content content = {.bytes = calloc(ROOM + 1, 1)};
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    content.size = fread(content.bytes, 1, ROOM, file);
    fclose(file);
    return content;
}

static inline void write_file(const char *path, const void *bytes, size_t size) {
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    fclose(file);
}

#endif
