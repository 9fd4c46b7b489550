// Comparing pictures in the library, against figures worked out by hand.
#include <rastrum/compare.h>

#include <limits.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

// Wider than the spans and blocks that the comparisons work in.
enum { WIDTH = 300, HEIGHT = 80, PIXELS = WIDTH * HEIGHT, GREY = 100 };

typedef struct pictures {
    rst_image *a, *b;
} pictures;

static uint8_t *at(const rst_image *image, int x, int y) {
    return rst_image_row(image, y) + 4 * (size_t)x;
}

static rst_image *filled(int width, int height, uint8_t grey) {
    rst_image *image = rst_image_create(width, height, NULL);
    assert_non_null(image);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            memcpy(at(image, x, y), (uint8_t[]){grey, grey, grey, 255}, 4);
    return image;
}

static int make_pictures(void **state) {
    pictures *p = test_malloc(sizeof *p);
    *p = (pictures){filled(WIDTH, HEIGHT, GREY), filled(WIDTH, HEIGHT, GREY)};
    *state = p;
    return 0;
}

static int free_pictures(void **state) {
    pictures *p = *state;
    rst_image_destroy(&p->a);
    rst_image_destroy(&p->b);
    test_free(p);
    return 0;
}

static rst_comparison compare(const pictures *p, const rst_compare_params *params) {
    rst_comparison result;
    assert_true(rst_compare(p->a, p->b, params, &result, NULL));
    return result;
}

static double ssim(const pictures *p, const rst_compare_params *params) {
    double result = 0;
    assert_true(rst_compare_ssim(p->a, p->b, params, &result, NULL));
    return result;
}

static void equal_pictures(void **state) {
    rst_comparison result = compare(*state, NULL);
    assert_int_equal(result.compared, PIXELS);
    assert_int_equal(result.differing + result.tolerated, 0);
    assert_int_equal(result.largest_error, 0);
    assert_memory_equal(&result.bounds, &(rst_rect){0}, sizeof(rst_rect));
    assert_true(isinf(result.psnr));
    assert_true(ssim(*state, NULL) == 1);
}

static void counts_bounds_and_psnr(void **state) {
    pictures *p = *state;
    at(p->b, 299, 3)[0] += 1;
    at(p->b, 7, 20)[1] -= 30;
    at(p->b, 256, 79)[2] += 30;
    rst_comparison result = compare(p, NULL);
    assert_int_equal(result.differing, 3);
    assert_memory_equal(&result.bounds, &((rst_rect){7, 3, 293, 77}), sizeof(rst_rect));
    assert_int_equal(result.largest_error, 30);
    assert_int_equal(result.largest_x, 7);
    assert_int_equal(result.largest_y, 20);
    assert_true(fabs(result.psnr - 10 * log10(255.0 * 255 * 3 * PIXELS / 1801)) < 1e-9);
}

static void alpha_alone_is_a_difference(void **state) {
    pictures *p = *state;
    at(p->b, 40, 40)[3] = 250;
    rst_comparison result = compare(p, NULL);
    assert_int_equal(result.differing, 1);
    assert_true(fabs(result.psnr - 10 * log10(255.0 * 255 * 4 * PIXELS / 25)) < 1e-9);
    assert_true(ssim(p, NULL) < 1);
}

static void tolerance_is_inclusive(void **state) {
    pictures *p = *state;
    at(p->b, 1, 1)[0] += 2;
    at(p->b, 270, 2)[0] += 3;
    static uint8_t errors[HEIGHT][WIDTH];
    memset(errors, 9, sizeof errors);
    rst_comparison result = compare(p, rst_compare_params(.tolerance = 2, .errors = errors[0]));
    assert_int_equal(result.tolerated, 1);
    assert_int_equal(result.differing, 1);
    assert_memory_equal(&result.bounds, &((rst_rect){270, 2, 1, 1}), sizeof(rst_rect));
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            assert_int_equal(errors[y][x], x == 270 && y == 2 ? 3 : 0);
}

static void ignored_regions_may_overlap_and_overhang(void **state) {
    pictures *p = *state;
    const rst_rect ignored[] = {{-5, -5, 15, 15}, {5, 5, 10, 10}, {250, 70, INT_MAX, INT_MAX}};
    const rst_compare_params *params = rst_compare_params(.ignored = ignored, .ignored_count = 3);
    at(p->b, 14, 14)[0] = 0;
    at(p->b, 299, 79)[0] = 0;
    rst_comparison result = compare(p, params);
    assert_int_equal(result.compared, PIXELS - (100 + 100 - 25) - 50 * 10);
    assert_int_equal(result.differing, 0);
    assert_true(ssim(p, params) == 1);

    at(p->b, 15, 14)[0] = 0;
    at(p->b, 14, 15)[0] = 0;
    assert_int_equal(compare(p, params).differing, 2);
}

static void pixel_order_does_not_matter(void **state) {
    (void)state;
    uint8_t rgba[] = {10, 20, 30, 40};
    uint8_t bgra[] = {30, 20, 10, 40};
    pictures p = {rst_image_wrap(rgba, 1, 1, 4, RST_PIXELS_RGBA, NULL),
                  rst_image_wrap(bgra, 1, 1, 4, RST_PIXELS_BGRA, NULL)};
    assert_int_equal(compare(&p, NULL).differing, 0);
    assert_true(ssim(&p, NULL) == 1);
    rst_image_destroy(&p.a);
    rst_image_destroy(&p.b);
}

static void difference_picture_tells_the_kinds_apart(void **state) {
    pictures *p = *state;
    at(p->b, 0, 0)[0] += 1;
    at(p->b, 1, 0)[0] += 2;
    at(p->b, 2, 0)[0] += 150;
    rst_image *difference = rst_image_create(WIDTH, HEIGHT, NULL);
    compare(p, rst_compare_params(.tolerance = 1, .difference = difference));
    const uint8_t *tolerated = at(difference, 0, 0);
    const uint8_t *small = at(difference, 1, 0);
    const uint8_t *large = at(difference, 2, 0);
    const uint8_t *same = at(difference, 299, 79);
    assert_true(tolerated[2] == 255 && tolerated[0] < 128);
    assert_true(small[0] == 255 && small[1] < 64);
    assert_true(large[0] == 255 && large[1] > 128);
    assert_true(same[0] == same[1] && same[1] == same[2] && same[0] < GREY && same[3] == 255);
    rst_image_destroy(&difference);
}

// Flat pictures have no variance, which leaves only the term that compares the means.
static void ssim_of_flat_pictures_of_any_size(void **state) {
    (void)state;
    const int sizes[][2] = {{1, 1}, {4, 30}, {11, 11}, {75, 74}, {WIDTH, HEIGHT}};
    const double c1 = 2.55 * 2.55;
    const double expected = (2 * 100 * 50 + c1) / (100 * 100 + 50 * 50 + c1);
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        pictures p = {filled(sizes[i][0], sizes[i][1], 100), filled(sizes[i][0], sizes[i][1], 50)};
        assert_true(fabs(ssim(&p, NULL) - expected) < 1e-9);
        rst_image_destroy(&p.a);
        rst_image_destroy(&p.b);
    }
}

static void bad_arguments_are_named(void **state) {
    pictures *p = *state;
    rst_image *small = filled(2, 3, 0);
    rst_comparison result;
    double similarity = 0;
    rst_error error;
    assert_false(rst_compare(p->a, small, NULL, &result, &error));
    assert_string_equal(error.message, "the sizes differ: 300x80 and 2x3");
    assert_false(rst_compare_ssim(p->a, small, NULL, &similarity, NULL));
    assert_false(rst_compare(p->a, p->b, rst_compare_params(.difference = small), &result, &error));
    assert_non_null(strstr(error.message, "`difference`"));
    assert_false(rst_compare(p->a, p->b, rst_compare_params(.tolerance = -1), &result, &error));
    assert_non_null(strstr(error.message, "`tolerance`"));
    rst_image_destroy(&small);
}

#define ON_GREY_PICTURES(test) cmocka_unit_test_setup_teardown(test, make_pictures, free_pictures)

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_GREY_PICTURES(equal_pictures),
        ON_GREY_PICTURES(counts_bounds_and_psnr),
        ON_GREY_PICTURES(alpha_alone_is_a_difference),
        ON_GREY_PICTURES(tolerance_is_inclusive),
        ON_GREY_PICTURES(ignored_regions_may_overlap_and_overhang),
        cmocka_unit_test(pixel_order_does_not_matter),
        ON_GREY_PICTURES(difference_picture_tells_the_kinds_apart),
        cmocka_unit_test(ssim_of_flat_pictures_of_any_size),
        ON_GREY_PICTURES(bad_arguments_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
