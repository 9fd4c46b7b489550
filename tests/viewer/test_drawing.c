// Shapes, text and enlarging.
#include "fixtures.h"

#include "viewer/canvas/font.h"
#include "viewer/picture/enlarge.h"

#include <stdlib.h>
#include <string.h>

static const paint white = 0xffffffffU;

static canvas blank(int width, int height) {
    return (canvas){calloc((size_t)width * height, sizeof(uint32_t)), width, height, width};
}

// In pixels' worth of blue.
static double ink(const canvas *sheet) {
    double sum = 0;
    for (size_t i = 0; i < sheet->pitch * sheet->height; i++)
        sum += (sheet->pixels[i] & 0xff) / 255.0;
    return sum;
}

static void test_shapes_cover_their_area(void **state) {
    (void)state;
    canvas panel = blank(100, 100), line = blank(100, 100);
    canvas_fill(&panel, (rst_rect){10, 20, 60, 40}, 10, white);
    assert_near(ink(&panel), 60 * 40 - (4 - M_PI) * 100, 3);
    canvas_line(&line, (point){20, 20}, (point){50, 60}, 6, white);
    assert_near(ink(&line), 50 * 6 + M_PI * 9, 3);
    free(panel.pixels);
    free(line.pixels);
}

static void test_nothing_is_drawn_outside_a_canvas(void **state) {
    (void)state;
    canvas sheet = blank(41, 41), one_pixel = {canvas_row(&sheet, 20) + 20, 1, 1, sheet.pitch};
    font *face = font_create(2);
    for (int offset = -20; offset <= 20; offset++) {
        canvas_fill(&one_pixel, (rst_rect){offset, -offset, 15, 15}, 3, white);
        canvas_line(&one_pixel, (point){offset, -9}, (point){9, offset}, 3, white);
        font_draw(face, &one_pixel, offset, offset, "Wg", white);
    }
    assert_near(ink(&sheet), 1, 0);
    free(face);
    free(sheet.pixels);
}

static canvas written(const font *face, const char *text) {
    canvas sheet = blank(200, 100);
    font_draw(face, &sheet, 10, 10, text, white);
    return sheet;
}

static void test_stems_are_crisp_at_any_scale(void **state) {
    (void)state;
    for (int quarters = 4; quarters <= 16; quarters++) {
        font *face = font_create(quarters / 4.0);
        canvas sheet = written(face, "L");
        // A row through the stem is solid, with at most a faint pixel on each side.
        const uint32_t *row = canvas_row(&sheet, 10 + font_line_height(face) / 2);
        int solid = 0;
        for (int x = 0; x < sheet.width; x++) {
            assert_true((row[x] & 0xff) < 64 || (row[x] & 0xff) > 190);
            solid += (row[x] & 0xff) > 190;
        }
        assert_near(solid, 1.2 * quarters / 4, 0.75);
        free(sheet.pixels);
        free(face);
    }
}

static void test_every_character_looks_different(void **state) {
    (void)state;
    font *face = font_create(1);
    canvas sheets['~' - ' ' + 3] = {written(face, "é"), written(face, "日")};
    for (int character = ' '; character <= '~'; character++)
        sheets[character - ' ' + 2] = written(face, (char[]){(char)character, 0});
    for (size_t i = 0; i < COUNT_OF(sheets); i++) {
        for (size_t j = i + 1; j < COUNT_OF(sheets); j++)
            assert_true(memcmp(sheets[i].pixels, sheets[j].pixels, sizeof(uint32_t) * 200 * 100) !=
                        0);
        free(sheets[i].pixels);
    }
    free(face);
}

static void test_text_wraps_between_words(void **state) {
    (void)state;
    font *face = font_create(1);
    assert_int_equal(font_fit(face, "one two three", font_text_width(face, "one two th")), 7);
    assert_int_equal(font_fit(face, "one two", font_text_width(face, "one two")), 7);
    assert_int_equal(font_fit(face, "unbroken", font_text_width(face, "unb")), 3);
    assert_int_equal(font_fit(face, "éé", 0), 2);
    assert_int_equal(font_fit(face, "cut \xe6\x97", 999), 6);
    free(face);
}

static double bilinear(const canvas *source, double x, double y, int shift) {
    x = fmin(fmax(x - 0.5, 0), source->width - 1);
    y = fmin(fmax(y - 0.5, 0), source->height - 1);
    double sum = 0;
    for (int row = (int)y; row <= (int)ceil(y); row++)
        for (int column = (int)x; column <= (int)ceil(x); column++)
            sum += (1 - fabs(row - y)) * (1 - fabs(column - x)) *
                   (canvas_row(source, row)[column] >> shift & 0xff);
    return sum;
}

static void test_enlarging_is_bilinear(void **state) {
    (void)state;
    const int sizes[][4] = {{1, 1, 1, 1}, {1, 1, 3, 2}, {7, 5, 20, 14}, {770, 99, 1100, 141}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        canvas source = blank(sizes[i][0], sizes[i][1]), target = blank(sizes[i][2], sizes[i][3]);
        for (uint32_t n = 0; n < source.pitch * source.height; n++)
            source.pixels[n] = (n + 1) * 2654435761U;
        enlarge(NULL, &target, &source, (enlarging){.steepness = 1});
        for (int y = 0; y < target.height; y++)
            for (int x = 0; x < target.width; x++) {
                int shift = 8 * ((x + y) % 3);
                assert_near(canvas_row(&target, y)[x] >> shift & 0xff,
                            bilinear(&source, (x + 0.5) * source.width / target.width,
                                     (y + 0.5) * source.height / target.height, shift),
                            3);
            }
        free(source.pixels);
        free(target.pixels);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_shapes_cover_their_area),
        cmocka_unit_test(test_nothing_is_drawn_outside_a_canvas),
        cmocka_unit_test(test_stems_are_crisp_at_any_scale),
        cmocka_unit_test(test_every_character_looks_different),
        cmocka_unit_test(test_text_wraps_between_words),
        cmocka_unit_test(test_enlarging_is_bilinear),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
