// What the PNG writer makes is read back by stb_image, which shares no code with it.
#include <rastrum/png.h>

#include "folder.h"

#include <errno.h>
#include <stb_image.h>
#include <stdatomic.h>

// The linker sends the library's allocations here, and the one counted down to fails.
static atomic_int allocations_left = -1;
// NOLINTBEGIN(bugprone-reserved-identifier)
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__wrap_malloc(size_t size);
void *__wrap_calloc(size_t count, size_t size);

static void *no_memory(void) {
    errno = ENOMEM;
    return NULL;
}

void *__wrap_malloc(size_t size) {
    return allocations_left-- == 0 ? no_memory() : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size) {
    return allocations_left-- == 0 ? no_memory() : __real_calloc(count, size);
}
// NOLINTEND(bugprone-reserved-identifier)

// Noise on the left, which cannot be compressed, and a gradient on the right.
static rst_image *make_picture(int width, int height, bool opaque) {
    rst_image *image = rst_image_create(width, height, NULL);
    uint32_t random = 1;
    for (int y = 0; y < height; y++) {
        for (int i = 0; i < 4 * width; i++) {
            random = random * 1664525 + 1013904223;
            uint8_t byte =
                (uint8_t)(i < 2 * width || y > height / 2 ? random >> 24 : (uint32_t)(i / 7 + y));
            rst_image_row(image, y)[i] = opaque && i % 4 == 3 ? 255 : byte;
        }
    }
    return image;
}

static void assert_decodes_to(const char *path, const rst_image *image, int wanted_channels) {
    int width;
    int height;
    int channels;
    uint8_t *pixels = stbi_load(path, &width, &height, &channels, 4);
    assert_non_null(pixels);
    assert_int_equal(width, rst_image_width(image));
    assert_int_equal(height, rst_image_height(image));
    assert_int_equal(channels, wanted_channels);
    assert_memory_equal(pixels, rst_image_row(image, 0), 4 * (size_t)width * height);
    stbi_image_free(pixels);
}

static void pictures_of_every_shape_come_back(void **state) {
    (void)state;
    const int sizes[][2] = {{1, 1}, {3, 2}, {1, 65536}, {65536, 3}, {701, 400}};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        for (int variant = 0; variant < 4; variant++) {
            bool opaque = variant & 1;
            rst_image *image = make_picture(sizes[i][0], sizes[i][1], opaque);
            assert_true(rst_png_save(image, "a.png", rst_png_params(.small = variant & 2), NULL));
            assert_decodes_to("a.png", image, opaque ? 3 : 4);
            rst_image_destroy(&image);
        }
    }
}

static void bgra_with_a_wide_stride_is_converted(void **state) {
    (void)state;
    uint8_t bgra[] = {1, 2, 3, 4, 99, 99, 5, 6, 7, 8};
    uint8_t rgba[] = {3, 2, 1, 4, 7, 6, 5, 8};
    rst_image *given = rst_image_wrap(bgra, 1, 2, 6, RST_PIXELS_BGRA, NULL);
    rst_image *wanted = rst_image_wrap(rgba, 1, 2, 4, RST_PIXELS_RGBA, NULL);
    assert_true(rst_image_save(given, "a.png", NULL));
    assert_decodes_to("a.png", wanted, 4);
    rst_image_destroy(&given);
    rst_image_destroy(&wanted);
}

static bool add_rows(rst_png_writer *writer, const rst_image *image, int top, int height) {
    int width = rst_image_width(image);
    rst_image *band = rst_image_wrap(rst_image_row(image, top), width, height, 4 * (size_t)width,
                                     RST_PIXELS_RGBA, NULL);
    bool added = rst_png_writer_add(writer, band, NULL);
    rst_image_destroy(&band);
    return added;
}

static void bands_and_threads_change_no_byte(void **state) {
    (void)state;
    enum { WIDTH = 1000, HEIGHT = 600 };
    rst_image *image = make_picture(WIDTH, HEIGHT, false);
    assert_true(rst_png_save(image, "whole.png", rst_png_params(.threads = 1), NULL));
    file_content whole = read_file("whole.png");
    const int band_heights[] = {1, 24, 50, 75, 300};
    for (int i = 0; i < 5; i++) {
        rst_png_writer *writer =
            rst_png_writer_create("bands.png", WIDTH, HEIGHT, rst_png_params(.threads = i), NULL);
        for (int top = 0; top < HEIGHT; top += band_heights[i])
            assert_true(add_rows(writer, image, top, band_heights[i]));
        rst_png_writer_destroy(&writer);
        file_content bands = read_file("bands.png");
        assert_int_equal(bands.size, whole.size);
        assert_memory_equal(bands.bytes, whole.bytes, whole.size);
        free(bands.bytes);
    }
    free(whole.bytes);
    rst_image_destroy(&image);
}

static void an_unfinished_picture_makes_no_file(void **state) {
    (void)state;
    rst_image *image = make_picture(4, 4, true);
    rst_png_writer *writer = rst_png_writer_create("a.png", 4, 5, NULL, NULL);
    assert_true(add_rows(writer, image, 0, 4));
    assert_false(add_rows(writer, image, 0, 2));
    rst_png_writer_destroy(&writer);
    assert_null(rst_png_writer_create("a.png", 0, 5, NULL, NULL));
    rst_png_text nameless = {"", "value"};
    assert_false(
        rst_png_save(image, "a.png", rst_png_params(.texts = &nameless, .text_count = 1), NULL));
    assert_int_equal(count_files(), 0);
    rst_image_destroy(&image);
}

static void running_out_of_memory_makes_no_file(void **state) {
    (void)state;
    rst_image *image = make_picture(400, 400, false);
    int failures = 0;
    for (rst_error error;; failures++) {
        allocations_left = failures;
        if (rst_image_save(image, "a.png", &error))
            break;
        assert_int_equal(error.status, RST_ERROR_MEMORY);
        assert_int_equal(count_files(), 0);
    }
    allocations_left = -1;
    assert_true(failures > 0);
    assert_decodes_to("a.png", image, 4);
    rst_image_destroy(&image);
}

static const rst_png_text texts[] = {{"Plain", "two\nlines"}, {"Empty", ""}, {"Wide", "h\xc3\xa9"}};

static void save_with_texts(const char *path) {
    rst_image *image = make_picture(2, 2, true);
    assert_true(rst_png_save(image, path, rst_png_params(.texts = texts, .text_count = 3), NULL));
    assert_decodes_to(path, image, 3);
    rst_image_destroy(&image);
}

static void texts_come_back(void **state) {
    (void)state;
    save_with_texts("a.png");
    char *value;
    for (int i = 0; i < 3; i++) {
        assert_true(rst_png_read_text("a.png", texts[i].key, &value, NULL));
        assert_string_equal(value, texts[i].value);
        free(value);
    }
    assert_true(rst_png_read_text("a.png", "Plai", &value, NULL));
    assert_null(value);
}

static void damage_never_gives_a_wrong_text(void **state) {
    (void)state;
    save_with_texts("a.png");
    file_content file = read_file("a.png");
    for (size_t i = 0; i < file.size; i++) {
        char *value;
        write_file("cut.png", file.bytes, i);
        assert_false(rst_png_read_text("cut.png", "Absent", &value, NULL));
        file.bytes[i] ^= 0x55;
        write_file("changed.png", file.bytes, file.size);
        file.bytes[i] ^= 0x55;
        if (rst_png_read_text("changed.png", "Wide", &value, NULL) && value)
            assert_string_equal(value, texts[2].value);
        free(value);
    }
    free(file.bytes);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(pictures_of_every_shape_come_back),
        test_in_folder(bgra_with_a_wide_stride_is_converted),
        test_in_folder(bands_and_threads_change_no_byte),
        test_in_folder(an_unfinished_picture_makes_no_file),
        test_in_folder(running_out_of_memory_makes_no_file),
        test_in_folder(texts_come_back),
        test_in_folder(damage_never_gives_a_wrong_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
