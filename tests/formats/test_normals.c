// Normals for faces that have none, on shapes whose normals follow from their symmetry.
#include "fixture.h"

// Two triangles that share the Z axis: one faces +Y, and the other, twice as large, faces +X.
#define FOLD "v 0 0 0\nv 0 0 1\nv 1 0 0\nv 0 2 0\n"
#define FLOOR "f 1 2 3\n"
#define WALL "f 1 4 2\n"

static const loaded *load_as(const char *text, rst_normals normals) {
    rst_memory_file file = text_as("scene.obj", text);
    return load_files(&file, 1, (rst_load_params){.normals = normals});
}

static void expect_fold(const loaded *result, bool smooth) {
    rst_vec3 mean = vec3_normalize(vec3(2, 1, 0));
    expect_near(normal_of(result, 0, 0), smooth ? mean : vec3(0, 1, 0), 1e-6);
    expect_near(normal_of(result, 1, 0), smooth ? mean : vec3(1, 0, 0), 1e-6);
    expect_near(normal_of(result, 0, 2), vec3(0, 1, 0), 1e-6);
}

TEST(smoothing_groups_decide_where_the_file_has_them) {
    expect_fold(load_obj(FOLD "s 1\n" FLOOR WALL), true);
    expect_fold(load_obj(FOLD "s on\n" FLOOR "s 2\ng other\ns 1\n" WALL), true);
    expect_fold(load_obj(FOLD "s 1\n" FLOOR "s 2\n" WALL), false);
    expect_fold(load_obj(FOLD "s 1\n" FLOOR "s off\n" WALL), false);
    expect_fold(load_obj(FOLD "s 0\n" FLOOR WALL), false);
    expect_fold(load_obj(FOLD FLOOR WALL), false);
}

TEST(flat_and_smooth_overrule_the_groups) {
    expect_fold(load_as(FOLD "s 1\n" FLOOR WALL, RST_NORMALS_FLAT), false);
    expect_fold(load_as(FOLD "s off\n" FLOOR WALL, RST_NORMALS_SMOOTH), true);
}

TEST(the_size_of_a_model_does_not_matter) {
    expect_fold(load_obj("v 0 0 0\nv 0 0 1e-25\nv 1e-25 0 0\nv 0 2e-25 0\ns 1\n" FLOOR WALL), true);
    expect_fold(load_obj("v 0 0 0\nv 0 0 1e25\nv 1e25 0 0\nv 0 2e25 0\ns 1\n" FLOOR WALL), true);
}

TEST(given_normals_are_kept_beside_made_ones) {
    for (rst_normals mode = RST_NORMALS_AUTO; mode <= RST_NORMALS_SMOOTH; mode++) {
        const loaded *result = load_as(FOLD "vn 0 0 1\ns 1\nf 1//1 2//1 3//1\n" WALL, mode);
        expect_near(normal_of(result, 0, 0), vec3(0, 0, 1), 0);
        expect_near(normal_of(result, 1, 0), vec3_normalize(vec3(2, mode != RST_NORMALS_FLAT, 0)),
                    1e-6);
    }
}

// A cylinder or, with a top radius of 0, a cone. Its sides come first, and then its base.
static const loaded *load_drum(int sides, int top_radius, const char *side_group) {
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    for (int i = 0; i < sides; i++) {
        double x = cos(2 * M_PI * i / sides), y = sin(2 * M_PI * i / sides);
        fprintf(out, "v %.9f %.9f 0\nv %.9f %.9f 1\n", x, y, top_radius * x, top_radius * y);
    }
    fputs(side_group, out);
    for (int i = 0; i < sides; i++) {
        int next = (i + 1) % sides;
        if (top_radius)
            fprintf(out, "f %d %d %d %d\n", 2 * i + 1, 2 * next + 1, 2 * next + 2, 2 * i + 2);
        else
            fprintf(out, "f %d %d 2\n", 2 * i + 1, 2 * next + 1);
    }
    fputs(*side_group ? "s 9\nf 2 3 1\nf" : "f", out);
    for (int i = sides; i > 0; i--)
        fprintf(out, " %d", 2 * i - 1);
    fclose(out);
    const loaded *result = load_obj(text);
    free(text);
    return result;
}

TEST(the_crease_angle_rounds_a_cylinder_and_keeps_its_rim) {
    const int sides = 24;
    const loaded *result = load_drum(sides, 1, "");
    for (size_t i = 0; i < result->counts.triangles; i++)
        for (int corner = 0; corner < 3; corner++) {
            rst_vec3 at = result->triangles[i].positions[corner];
            // One side of a corner may have more triangles: a third of the way to a face's normal.
            expect_near(normal_of(result, i, corner),
                        i < 2 * (size_t)sides ? vec3(at.x, at.y, 0) : vec3(0, 0, -1),
                        1.01 * M_PI / sides / 3);
        }
}

TEST(an_octagon_keeps_its_facets) {
    const loaded *result = load_drum(8, 1, "");
    expect_near(normal_of(result, 0, 0), vec3(cos(M_PI / 8), sin(M_PI / 8), 0), 1e-6);
}

TEST(a_group_is_summed_whole_at_the_tip_of_a_cone) {
    const int sides = 500;
    const loaded *result = load_drum(sides, 0, "s 1\n");
    for (size_t i = 0; i < (size_t)sides; i++)
        expect_near(normal_of(result, i, 2), vec3(0, 0, 1), 1e-4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(smoothing_groups_decide_where_the_file_has_them),
        cmocka_unit_test(flat_and_smooth_overrule_the_groups),
        cmocka_unit_test(the_size_of_a_model_does_not_matter),
        cmocka_unit_test(given_normals_are_kept_beside_made_ones),
        cmocka_unit_test(the_crease_angle_rounds_a_cylinder_and_keeps_its_rim),
        cmocka_unit_test(an_octagon_keeps_its_facets),
        cmocka_unit_test(a_group_is_summed_whole_at_the_tip_of_a_cone),
    };
    return cmocka_run_group_tests(tests, NULL, release_scene);
}
