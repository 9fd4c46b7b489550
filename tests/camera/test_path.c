// Camera paths: the curve through the keys, and the file.
#include "support.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const rst_camera plain = {.up = {0, 1, 0}, .fov = 50};

static rst_path *parse(const char *text) {
    rst_error error;
    rst_path *path = rst_path_parse(text, strlen(text), "test.path", &error);
    if (!path)
        fail_msg("%s", error.message);
    return path;
}

static rst_vec3 eye_at(const rst_path *path, double seconds) {
    return rst_path_camera(path, &plain, seconds).eye;
}

// Over the microsecond after that moment, or with a `side` of -1 the one before.
static rst_vec3 velocity_at(const rst_path *path, double seconds, int side) {
    return vec3_scale(vec3_sub(eye_at(path, seconds + side * 1e-6), eye_at(path, seconds)),
                      side * 1e6);
}

static void the_curve_is_smooth_and_meets_its_keys_exactly(void **state) {
    (void)state;
    rst_path *path =
        parse("0 0.1 0 9 0 0 0\n0.7 3.3 1 8 0 1 0 30\n3 5 4 0.3 1 0 0 70 15\n4 0.1 0 9 0 0 0\n");
    for (size_t i = 0; i < rst_path_key_count(path); i++) {
        const rst_path_key *key = rst_path_get_key(path, i);
        rst_camera camera = rst_path_camera(path, &plain, key->seconds);
        assert_true(distance(camera.eye, key->eye) == 0 &&
                    distance(camera.target, key->target) == 0);
        assert_true(camera.fov == (key->fov != 0 ? key->fov : 50) && camera.roll == key->roll);
        // This path is a loop, so what comes before its start is its end.
        rst_vec3 arriving = velocity_at(path, i == 0 ? 4 : key->seconds, -1);
        assert_near(distance(arriving, velocity_at(path, i == 3 ? 0 : key->seconds, 1)), 0, 1e-3);
        assert_true(vec3_length(arriving) > 1);
    }
    assert_same_point(eye_at(path, -5), vec3(0.1, 0, 9));
    assert_same_point(eye_at(path, 50), vec3(0.1, 0, 9));
    rst_path_destroy(&path);
}

static void uneven_keys_on_a_parabola_give_the_parabola(void **state) {
    (void)state;
    rst_path *path = parse("1 1 1 9 0 0 0\n2 2 4 9 0 0 0\n5 5 25 9 0 0 0\n7 7 49 9 0 0 0\n");
    assert_same_point(eye_at(path, 3.5), vec3(3.5, 3.5 * 3.5, 9));
    rst_path_destroy(&path);
}

static void a_pause_stands_still_and_a_zoom_does_not_overshoot(void **state) {
    (void)state;
    rst_path *path =
        parse("0 0 0 9 0 0 0 10\n1 5 0 9 0 0 0 179\n4 5 0 9 0 0 0 170\n5 9 0 9 0 0 0 10\n");
    for (int step = 0; step <= 30; step++) {
        rst_camera camera = rst_path_camera(path, &plain, 1 + step / 10.0);
        assert_same_point(camera.eye, vec3(5, 0, 9));
        assert_near(camera.fov, 174.5, 4.5);
    }
    rst_path_destroy(&path);
}

static void a_path_may_look_straight_down_or_turn_about(void **state) {
    (void)state;
    rst_path *path = parse("0 5 5 0 0 0 0\n1 0 5 0 0 0 0\n");
    rst_camera camera = rst_path_camera(path, &plain, 1);
    assert_close(matrices_of(&camera, NULL, 4, 3).view.m[1][0], -1); // it came from +X
    rst_path_destroy(&path);
    path = parse("0 0 0 0 1 0 0\n2 0 0 0 -1 0 0\n");
    camera = rst_path_camera(path, &plain, 1);
    assert_true(rst_camera_check(&camera, NULL));
    rst_path_destroy(&path);
}

static void every_spelling_gives_the_same_key(void **state) {
    (void)state;
    static const char *const spellings[] = {
        "0.5 1 2.5 3 4 5 6 60",
        "\xEF\xBB\xBF# a flight\r\n\r\n  5e-1\t1  2.5 3 4 5 6 60 # the start\r\n",
        "0.5 1 2.5 3 4 5 6 60 0 columns of later releases",
        "seconds,x,y,z,x,y,z,fov\n0.5,1,2.5,3,4,5,6,60,,\n,,,,\n",
        "0.5, 1, 2.5, 3, 4, 5, 6, 60",
        "0.5 1,2.5,3 4,5,6 60",
        "\"0.5\",\"1\",\"2.5\",\"3\",\"4\",\"5\",\"6\",\"60\"",
        "0,5;1;2,5;3;4;5;6;60",
        "0,5 1 2,5 3 4 5 6 60",
        "FOV (deg),Target X,Target Y,Target Z,Eye X,Eye Y,Eye Z,Time (s)\n60,4,5,6,1,2.5,3,0.5",
        "shot,t,look_at.x,y,z,pos_x,y,z,roll,fov\n\"a, #1\",\"0,5\",4,5,6,1,2.5,3,,60 # wide",
        "note\tt\teye x\teye y\teye z\ttx\tty\ttz\tfov\n\t0.5\t1\t2,5\t3\t4\t5\t6\t60",
        "seconds target x y z eye x y z fov\n0.5 4 5 6 1 2.5 3 60",
        "Zeit;Auge x;Auge y;Auge z;Ziel x;Ziel y;Ziel z;Winkel\n0,5;1;2,5;3;4;5;6;60",
        "sep=;\nFlight 2, by night\nt;tx;ty;tz;ex;ey;ez;fov\n0,5;4;5;6;1;2,5;3;60",
        "#####\n#TODO! later\n#1 2 3\n0.5 1 2.5 3 4 5 6 60 #wide",
    };
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        rst_path *path = parse(spellings[i]);
        assert_int_equal(rst_path_key_count(path), 1);
        rst_path_key expected = {
            .seconds = 0.5, .eye = {1, 2.5, 3}, .target = {4, 5, 6}, .fov = 60};
        assert_memory_equal(rst_path_get_key(path, 0), &expected, sizeof expected);
        rst_path_destroy(&path);
    }
}

static void broken_files_are_refused_with_their_line(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"# nothing\n", "p: this camera path has no keys"},
        {"\n0 1 2 3 4 5\n", "p:2: a key needs 7 numbers"},
        {"#DIV/0!,1,2,3,4,5,6\n", "p:1: seconds must be a number, not \"#DIV/0!\""},
        {"0 1 2 3 4 5 6 #N/A\n", "p:1: fov must be a number, not \"#N/A\""},
        {"0;1;2;3;4;5;6\n####;1;2;3;4;5;6\n", "p:2: seconds must be a number"},
        {"t,ex,ey,ez,tx,ty,tz,fov\n0,1,2,3,4,5,6,#WERT!\n", "p:2: fov must be a number"},
        {"t,ex,ey,ez,tx,ty,tz,time\n", "p:1: two headings stand for seconds"},
        {"t,tx,ty,tz,a,b,c\n",
         "p:1: the columns are not in the usual order, and none is headed eye_x"},
        {"0 1 2 3x 4 5 6\n", "p:1: eye_z must be a number, not \"3x\""},
        {"0,1,,3,4,5,6,7\n", "p:1: eye_y must be a number"},
        {"0 1 2 nan 4 5 6\n", "p:1: this key cannot be used: its numbers must be finite"},
        {"1 1 2 3 4 5 6\n1 1 2 3 4 5 7\n", "p:2: this key cannot be used: its time"},
        {"0 1 2 3 1 2 3\n", "p:1: this key cannot be used: its eye is on its target"},
        {"0 1 2 3 4 5 6 -10\n", "p:1: this key cannot be used: its fov"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rst_error error;
        assert_null(rst_path_parse(cases[i][0], strlen(cases[i][0]), "p", &error));
        if (strstr(error.message, cases[i][1]) != error.message)
            fail_msg("\"%s\" does not begin with \"%s\"", error.message, cases[i][1]);
    }
}

static void a_saved_path_loads_bit_for_bit(void **state) {
    (void)state;
    const rst_path_key keys[] = {
        {.seconds = 1.0 / 3, .eye = {0.1, 4123456.789, -1e-9}, .roll = M_PI},
        {.seconds = 2.0 / 3, .target = {M_E, 0, 1e22}, .fov = 61.7}};
    char file[] = "saved-path-XXXXXX";
    close(mkstemp(file));
    rst_path *saved = rst_path_create(keys, COUNT_OF(keys), NULL);
    assert_true(rst_path_save(saved, file, NULL));
    rst_path *loaded = rst_path_load(file, NULL);
    unlink(file);
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        assert_memory_equal(rst_path_get_key(loaded, i), &keys[i], sizeof keys[i]);
    assert_null(rst_path_get_key(loaded, COUNT_OF(keys)));
    rst_path_destroy(&saved);
    rst_path_destroy(&loaded);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_curve_is_smooth_and_meets_its_keys_exactly),
        cmocka_unit_test(uneven_keys_on_a_parabola_give_the_parabola),
        cmocka_unit_test(a_pause_stands_still_and_a_zoom_does_not_overshoot),
        cmocka_unit_test(a_path_may_look_straight_down_or_turn_about),
        cmocka_unit_test(every_spelling_gives_the_same_key),
        cmocka_unit_test(broken_files_are_refused_with_their_line),
        cmocka_unit_test(a_saved_path_loads_bit_for_bit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
