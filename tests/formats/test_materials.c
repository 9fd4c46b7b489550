// Libraries, materials, maps, and the search for the files that they name.
#include "fixture.h"

#include "scene/texture/texture.h"

#define PICTURE "P6 1 1 255\nabc"
#define USES_PAINT "usemtl paint\n" TRIANGLE
#define RED "newmtl paint\nKd 1 0 0\n"

static const rst_material_params *material_of(const loaded *result, size_t triangle) {
    assert_non_null(result->scene);
    assert_non_null(result->triangles[triangle].material);
    return rst_material_describe(result->triangles[triangle].material);
}

static const loaded *load_paint_with(const char *statements, rst_memory_file picture,
                                     rst_load_params params) {
    char library[512];
    snprintf(library, sizeof library, "newmtl paint\n%s\n", statements);
    rst_memory_file files[] = {text_as("in/scene.obj", "mtllib paints.mtl\n" USES_PAINT),
                               text_as("in/paints.mtl", library), picture};
    return load_files(files, COUNT_OF(files), params);
}

static const loaded *load_paint(const char *statements) {
    return load_paint_with(statements, text_as("in/a.ppm", PICTURE), (rst_load_params){0});
}

static const rst_material_params *paint(const char *statements) {
    const loaded *result = load_paint(statements);
    expect_clean(result);
    return material_of(result, 0);
}

static void expect_color(rst_color color, double r, double g, double b) {
    expect_near(vec3(color.r, color.g, color.b), vec3(r, g, b), 1e-3);
}

TEST(colours_are_read_in_every_form) {
    expect_color(paint("kD 0,25 .5 1e0 # note")->diffuse, 0.25, 0.5, 1);
    expect_color(paint("Kd 0.5")->diffuse, 0.5, 0.5, 0.5);
    expect_color(paint("Kd 255 51 0")->diffuse, 1, 0.2, 0);
    expect_color(paint("Kd xyz 0.9505 1 1.089")->diffuse, 1, 1, 1);
    expect_color(paint("Ke 17 12 4")->emission, 17, 12, 4);
    expect_color(paint("")->diffuse, 0.8, 0.8, 0.8);
    expect_warning(load_paint("\nKd spectral tin.rfl"), "paints.mtl:3: skipped \"Kd spectral");
    const loaded *linear =
        load_paint_with("Kd 0.214 0 1", text_as("a", ""), (rst_load_params){.linear_colors = true});
    expect_color(material_of(linear, 0)->diffuse, 0.5, 0, 1);
}

TEST(d_beats_tr_and_tr_1_is_opaque) {
    assert_true(paint("d 0.25\nTr 0.5")->transparency == 0.75F);
    assert_true(paint("Tr 0.9\nd 1")->transparency == 0);
    assert_true(paint("Tr 0.25")->transparency == 0.25F);
    assert_true(paint("Tr 1")->transparency == 0);
    assert_true(paint("d -halo 0.5")->transparency == 0.5F);
}

TEST(d_0_hides_a_surface_but_not_a_whole_model) {
    const loaded *result = load_paint("d 0");
    expect_warning(result, "opaque");
    assert_true(material_of(result, 0)->transparency == 0);
    result = LOAD_FILES(text_as("scene.obj", TRIANGLE USES_PAINT), text_as("scene.mtl", RED "d 0"));
    expect_clean(result);
    assert_true(material_of(result, 1)->transparency == 1);
}

TEST(illum_only_ever_drops_the_highlight) {
    expect_color(paint("illum 0\nKs 1")->specular, 0, 0, 0);
    expect_color(paint("Ks 1\nillum 1")->specular, 0, 0, 0);
    const rst_material_params *glass = paint("Ks 1\nNs 30\nillum 4.0\nTf 1 1 1");
    expect_color(glass->specular, 1, 1, 1);
    assert_true(glass->shininess == 30 && glass->transparency == 0);
}

TEST(a_map_is_not_multiplied_away) {
    expect_color(paint("map_Kd a.ppm\nKd 0 0 0")->diffuse, 1, 1, 1);
    expect_color(paint("map_Kd a.ppm")->diffuse, 1, 1, 1);
    expect_color(paint("map_Kd a.ppm\nKd 0 0.5 0")->diffuse, 0, 0.5, 0);
    expect_color(paint("map_Ks a.ppm")->specular, 1, 1, 1);
    expect_color(paint("map_Ke a.ppm\nKe 0 0 0")->emission, 1, 1, 1);
}

TEST(a_picture_is_decoded_once_as_colour_and_once_as_data) {
    const rst_material_params *all =
        paint("map_Kd a.ppm\nmap_Ks A.PPM\nmap_Ns a.ppm\nnorm ./a.ppm\nmap_d a.ppm");
    assert_false(all->diffuse_map.texture->linear);
    assert_true(all->normal_map.texture->linear);
    assert_ptr_equal(all->diffuse_map.texture, all->specular_map.texture);
    assert_ptr_equal(all->normal_map.texture, all->shininess_map.texture);
    assert_null(all->opacity_map.texture); // the colour map's own alpha serves
    assert_non_null(paint("map_d a.ppm")->opacity_map.texture);
}

TEST(map_options_stand_on_either_side_of_the_name) {
    const char *lines[] = {
        "norm -s 2 3 1 -o -0.5 -clamp on -bm 4 a.ppm",
        "norm a.ppm -BM 4 -s 2,0 3 -clamp on -o -.5 0 0 # note",
        ("norm -blendu off -t 1 2 -mm 0 1 -s 2 3 -imfchan l -new x y -type sphere -o -0.5 \\\n "
         "-newer 3 \"a.ppm\" -bm 4 -clamp on"),
    };
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        rst_map map = paint(lines[i])->normal_map;
        assert_true(map.texture && map.clamp && map.strength == 4);
        assert_true(map.scale[0] == 2 && map.scale[1] == 3 && map.offset[0] == -0.5F &&
                    map.offset[1] == 0);
    }
    assert_null(paint("bump -bm 0 a.ppm")->normal_map.texture);
    assert_null(paint("map_Kd .\nmap_Kd\nmap_Kd -s 1 1")->diffuse_map.texture);
}

TEST(pictures_are_found_under_the_names_that_people_write) {
    const char *cases[][2] = {
        {"old  brick -2 #1.ppm", "in/old  brick -2 #1.ppm"},
        {"-s 1 1 1 2 k.ppm", "in/2 k.ppm"},
        {"-dark.ppm", "in/-dark.ppm"},
        {"\"a b.ppm\" # wall", "in/a b.ppm"},
        {"a.ppm # was old/paints.mtl", "in/a.ppm"},
        {"C:\\Job #12\\a.ppm", "in/a.ppm"},
        {"#1.ppm#wall", "in/#1.ppm"},
        {".\\maps\\\\a.ppm", "in/maps/a.ppm"},
        {"C:\\Users\\me\\House\\Maps\\A.PPM", "in/maps/a.ppm"},
        {"/home/me/a.ppm", "in/a.ppm"},
        {"//server/share/a.ppm", "in/a.ppm"},
        {"D:a.ppm", "in/a.ppm"},
        {"..\\shared\\a.ppm", "shared/a.ppm"},
        {"a.ppm", "in/Textures/a.ppm"},
        {"a.ppm", "in/paints/a.ppm"},
        {"a.ppm", "textures/a.ppm"},
        {"file:///C:/my%20wall.ppm", "in/my wall.ppm"},
        {"my\\ wall.ppm", "in/my wall.ppm"},
        {"my_wall.ppm", "in/my wall.ppm"},
        {"GR\xdcN.ppm", "in/gr\u00fcn.ppm"},
        {"gr\u00fcn.ppm", "in/gru\u0308n.ppm"},
        {"gr\u00fcn.ppm", "in/gr\xfcn.ppm"},
        {"\xe4\xee\xec.ppm", "in/\u0414\u043e\u043c.ppm"}, // Windows-1251
        {"\x95\x5c\x8e\x86.ppm", "in/\u8868\u7d19.ppm"},   // Shift JIS, with a backslash inside
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char line[128];
        snprintf(line, sizeof line, "map_Kd %s", cases[i][0]);
        const loaded *result =
            load_paint_with(line, text_as(cases[i][1], PICTURE), (rst_load_params){0});
        expect_clean(result);
        assert_string_equal(material_of(result, 0)->diffuse_map.texture->name, cases[i][1]);
    }
}

TEST(a_picture_in_another_format_stands_in_with_a_warning) {
    const loaded *result =
        load_paint_with("map_Kd a.dds", text_as("in/a.png", PICTURE), (rst_load_params){0});
    expect_warning(result, "\"a.dds\"");
    assert_non_null(material_of(result, 0)->diffuse_map.texture);
}

TEST(libraries_are_found_under_the_names_that_people_write) {
    const char *cases[][2] = {
        {"mtllib my old house.mtl\n" USES_PAINT, "my old house.mtl"},
        {"mtllib other.mtl my house.mtl # both\n" USES_PAINT, "my house.mtl"},
        {"mtllib \"other.mtl\" \"a b\"\n" USES_PAINT, "a b"},
        {"mtllib other.mtl\n" USES_PAINT "mtllib C:\\Work\\LAST.MTL\n", "last.mtl"},
        {"mtllib ./a.mtl ./other.mtl\n" USES_PAINT, "a.mtl"},
        {"mtllib a.mtl # was old/other.mtl\n" USES_PAINT, "a.mtl"},
        {"mtllib my paints\n" USES_PAINT, "my paints"},
        {"mtllib paints\n" USES_PAINT, "paints.mtl"},
        {"mtllib untitled.mtl\n" USES_PAINT, "scene.mtl"},
        {USES_PAINT, "scene.obj.mtl"},
        {"mtllib a.mtl\n" TRIANGLE, "a.mtl"},
        {"mtllib a.mtl\nusemtl \"PAINT\" # red\n" TRIANGLE, "a.mtl"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const loaded *result =
            LOAD_FILES(text_as("scene.obj", cases[i][0]), text_as(cases[i][1], RED),
                       text_as("other.mtl", "newmtl other\n"));
        expect_clean(result);
        expect_color(material_of(result, 0)->diffuse, 1, 0, 0);
    }
}

TEST(the_first_library_wins_unless_files_were_joined) {
    const loaded *result =
        LOAD_FILES(text_as("scene.obj", "mtllib a.mtl\nmtllib b.mtl\n" USES_PAINT
                                        "mtllib c.mtl b.mtl\n" USES_PAINT),
                   text_as("a.mtl", RED), text_as("b.mtl", "newmtl paint\nKd 0 1 0\n"),
                   text_as("c.mtl", "newmtl paint\nKd 0 0 1\n"));
    expect_color(material_of(result, 0)->diffuse, 1, 0, 0);
    expect_color(material_of(result, 1)->diffuse, 0, 0, 1);
}

TEST(names_match_exactly_before_they_match_loosely) {
    const loaded *result =
        LOAD_FILES(text_as("scene.obj", "usemtl Gr\xfcn #2\n" TRIANGLE
                                        "o next\nf 1 2 3\nusemtl gr\u00fcn #2\nf 1 2 3\n"),
                   text_as("scene.mtl", "newmtl gr\xfcn #2\nnewmtl Gr\u00fcn #2\n"));
    assert_string_equal(material_of(result, 1)->name, "Gr\u00fcn #2");
    assert_string_equal(material_of(result, 2)->name, "gr\u00fcn #2");
}

TEST(what_is_missing_is_one_warning_or_a_strict_error) {
    const char *cases[][3] = {
        {"mtllib gone.mtl\n" USES_PAINT "mtllib gone.mtl\n", "",
         "scene.obj:1: cannot find the material library \"gone.mtl\""},
        {"mtllib a.mtl\n" USES_PAINT USES_PAINT, "newmtl a\n",
         "scene.obj:2: cannot find the material \"paint\""},
        {"mtllib a.mtl\n" USES_PAINT, RED "map_Kd gone.png\nbump gone.png\n",
         "a.mtl:3: cannot find the texture \"gone.png\""},
        {"mtllib a.mtl\n" USES_PAINT, "<html>", "a.mtl: is an HTML page"},
        {"mtllib a.mtl\n" USES_PAINT, RED "map_Kd a.tif\n", "a.tif: is a TIFF picture"},
        {"mtllib a.mtl\n" USES_PAINT, RED "map_Kd huge.ppm\n",
         "huge.ppm: 16385x1 is over the limit of 16384"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rst_memory_file files[] = {text_as("scene.obj", cases[i][0]), text_as("a.mtl", cases[i][1]),
                                   LITERAL_FILE("a.tif", "II*\0"),
                                   text_as("huge.ppm", "P6 16385 1 255\n")};
        expect_warning(load_files(files, COUNT_OF(files), (rst_load_params){0}), cases[i][2]);
        expect_refusal(load_files(files, COUNT_OF(files), (rst_load_params){.strict = true}),
                       cases[i][2]);
    }
}

// The middle texel of a 3x3 bump map, as a direction.
static rst_vec3 bent_normal(rst_memory_file picture) {
    const rst_texture *texture =
        material_of(load_paint_with("bump a", picture, (rst_load_params){0}), 0)
            ->normal_map.texture;
    uint32_t texel = texture->texels[2 * STRIP_STRIDE + 2];
    return vec3((texel & 0xff) / 127.5 - 1, (texel >> 8 & 0xff) / 127.5 - 1,
                (texel >> 16 & 0xff) / 127.5 - 1);
}

#define THRICE(text) text text text

TEST(bump_maps_are_told_apart_by_their_pixels) {
    // White stands 8 texels high, so a rise of 32 levels a texel is a slope of 1.
    const double half = sqrt(0.5);
    expect_near(bent_normal(LITERAL_FILE("in/a", "P5 3 3 255\n" THRICE("\xa0\xc0\xe0"))),
                vec3(-half, 0, half), 0.01);
    expect_near(bent_normal(LITERAL_FILE("in/a", "P5 3 3 255\n```@@@   ")), vec3(0, -half, half),
                0.01);
    expect_near(bent_normal(LITERAL_FILE("in/a", "P6 3 3 255\n" THRICE(THRICE("\xc9\xc9\xc9")))),
                vec3(0, 0, 1), 0.01);
    expect_near(bent_normal(LITERAL_FILE("in/a", "P6 3 3 255\n" THRICE(THRICE("\xb0\x50\x30")))),
                vec3(0, 0, 1), 0.01);
    expect_near(bent_normal(LITERAL_FILE("in/a", "P6 3 3 255\n" THRICE(THRICE("\xcc\x80\xe6")))),
                vec3(0.6, 0, 0.8), 0.01);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(colours_are_read_in_every_form),
        cmocka_unit_test(d_beats_tr_and_tr_1_is_opaque),
        cmocka_unit_test(d_0_hides_a_surface_but_not_a_whole_model),
        cmocka_unit_test(illum_only_ever_drops_the_highlight),
        cmocka_unit_test(a_map_is_not_multiplied_away),
        cmocka_unit_test(a_picture_is_decoded_once_as_colour_and_once_as_data),
        cmocka_unit_test(map_options_stand_on_either_side_of_the_name),
        cmocka_unit_test(pictures_are_found_under_the_names_that_people_write),
        cmocka_unit_test(a_picture_in_another_format_stands_in_with_a_warning),
        cmocka_unit_test(libraries_are_found_under_the_names_that_people_write),
        cmocka_unit_test(the_first_library_wins_unless_files_were_joined),
        cmocka_unit_test(names_match_exactly_before_they_match_loosely),
        cmocka_unit_test(what_is_missing_is_one_warning_or_a_strict_error),
        cmocka_unit_test(bump_maps_are_told_apart_by_their_pixels),
    };
    return cmocka_run_group_tests(tests, NULL, release_scene);
}
