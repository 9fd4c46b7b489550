// Pictures of more than eight bits a sample. The samples' ramp-*.exr were written by the OpenEXR
// library: 6x18 pixels, whose red is x / 4, green y, and blue one half.
#include "../formats/fixture.h"

#include "formats/image/picture.h"

#define MEMORY_FILE(literal) rst_input_from_memory("a", literal, sizeof(literal) - 1)

static void expect_light(input_file file, int width, const float *rgb, size_t count) {
    light_picture light;
    assert_true(rst_decode_light(&file, 100, &light, NULL));
    assert_int_equal(light.width, width);
    assert_int_equal(3 * light.width * light.height, count);
    assert_memory_equal(light.rgb, rgb, count * sizeof *rgb);
    free(light.rgb);
    rst_input_close(&file);
}

static void expect_no_light(input_file file, const char *words) {
    light_picture light;
    rst_error error;
    assert_false(rst_decode_light(&file, 100, &light, &error));
    assert_non_null(strstr(error.message, words));
    rst_input_close(&file);
}

static input_file sample(const char *path) {
    input_file file;
    assert_true(rst_input_open(&file, path, NULL));
    return file;
}

TEST(radiance_pixels_are_exact_in_each_packing_and_direction) {
    expect_light(MEMORY_FILE("#?RGBE\n\n-Y 1 +X 2\n\x80\x40\0\x81\xff\1\2\x90"), 2,
                 (float[]){1, 0.5F, 0, 65280, 256, 512}, 6);
    expect_light(MEMORY_FILE("#?RGBE\r\n\r\n+Y 3 +X 1\r\n\x80\0\0\x81\7\7\7\0\0\0\x80\x82"), 1,
                 (float[]){0, 0, 2, 0, 0, 0, 1, 0, 0}, 9);
    expect_light(MEMORY_FILE("#?RGBE\n\n+X 1 -Y 3\n\x80\0\0\x81\1\1\1\2"), 1,
                 (float[]){1, 0, 0, 1, 0, 0, 1, 0, 0}, 9);
    float runs[8][3];
    for (int x = 0; x < 8; x++)
        memcpy(runs[x], (float[]){1, (float)x / 8, 0.5F}, sizeof runs[x]);
    expect_light(sample(SAMPLES "/picture/tile.hdr"), 8, (float *)runs, 24);
}

TEST(exr_halves_and_floats_are_exact) {
    float ramp[18][6][3];
    for (int y = 0; y < 18; y++)
        for (int x = 0; x < 6; x++)
            memcpy(ramp[y][x], (float[]){(float)x / 4, (float)y, 0.5F}, sizeof ramp[y][x]);
    expect_light(sample(SAMPLES "/picture/ramp-zip.exr"), 6, (float *)ramp,
                 sizeof ramp / sizeof(float));
    expect_light(sample(SAMPLES "/picture/ramp-rle.exr"), 6, (float *)ramp,
                 sizeof ramp / sizeof(float));
}

TEST(what_gives_no_light_says_why) {
    expect_no_light(MEMORY_FILE("#?RGBE\n\n-Y 1 +X 2\n\x80\x40\0\x81"), "damaged or cut short");
    expect_no_light(MEMORY_FILE("#?RGBE\n\n-Y 1 +X 101\n"), "over the limit");
    expect_no_light(MEMORY_FILE("\x89PNG"), "is a PNG picture, not a Radiance");
    expect_no_light(sample(SAMPLES "/picture/ramp-piz.exr"), "convert it to a Radiance .hdr file");
}

TEST(floats_are_encoded_to_srgb_unless_they_are_data) {
    input_file file = sample(SAMPLES "/picture/ramp-zip.exr");
    picture decoded = {0};
    assert_true(rst_decode_picture(&file, 100, &decoded, NULL));
    assert_int_equal(decoded.pixels[2], 188);
    assert_null(decoded.deep);
    decoded.is_data = decoded.wants_deep = true;
    assert_true(rst_decode_picture(&file, 100, &decoded, NULL));
    assert_int_equal(decoded.deep[2], 32768);
    rst_free_picture(&decoded);
    rst_input_close(&file);
}

TEST(sixteen_bits_are_kept_on_request) {
    const input_file files[] = {MEMORY_FILE("P5 1 1 65535\n\x12\x34"),
                                sample(SAMPLES "/picture/deep.png")};
    picture decoded = {.wants_deep = true};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        input_file file = files[i];
        assert_true(rst_decode_picture(&file, 100, &decoded, NULL));
        assert_memory_equal(decoded.deep, ((uint16_t[]){0x1234, 0x1234, 0x1234, 0xffff}), 8);
        assert_memory_equal(decoded.pixels, "\x12\x12\x12\xff", 4);
        rst_input_close(&file);
    }
    rst_free_picture(&decoded);
}

TEST(empty_alpha_is_kept_on_request) {
    input_file file = MEMORY_FILE("\0\0\2\0\0\0\0\0\0\0\0\0\1\0\1\0\x20\x08\3\2\1\0");
    for (int keeps = 0; keeps < 2; keeps++) {
        picture decoded = {.keeps_empty_alpha = keeps};
        assert_true(rst_decode_picture(&file, 100, &decoded, NULL));
        assert_memory_equal(decoded.pixels, keeps ? "\1\2\3\0" : "\1\2\3\xff", 4);
        rst_free_picture(&decoded);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(radiance_pixels_are_exact_in_each_packing_and_direction),
        cmocka_unit_test(exr_halves_and_floats_are_exact),
        cmocka_unit_test(what_gives_no_light_says_why),
        cmocka_unit_test(floats_are_encoded_to_srgb_unless_they_are_data),
        cmocka_unit_test(sixteen_bits_are_kept_on_request),
        cmocka_unit_test(empty_alpha_is_kept_on_request),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
