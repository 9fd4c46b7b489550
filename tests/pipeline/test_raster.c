// Coverage and depth, against answers worked out in exact integers and from geometry.
#include "canvas.h"

enum { WIDTH = 150, HEIGHT = 140 };

typedef struct subpixel {
    int64_t x, y; // y runs down
} subpixel;

// The top-left rule as Direct3D's specification words it, for a triangle that turns clockwise.
static bool covers(const subpixel corner[3], subpixel sample) {
    for (int i = 0; i < 3; i++) {
        subpixel a = corner[i], b = corner[(i + 1) % 3];
        int64_t side = (b.x - a.x) * (sample.y - a.y) - (b.y - a.y) * (sample.x - a.x);
        bool top_or_left = b.y < a.y || (b.y == a.y && b.x > a.x);
        if (side < 0 || (side == 0 && !top_or_left))
            return false;
    }
    return true;
}

// On a coarse grid, edges often pass right through samples.
static void random_triangle(uint64_t *seed, double reach, int grid, subpixel corner[3]) {
    double x = random_between(seed, 0, WIDTH), y = random_between(seed, 0, HEIGHT);
    for (int k = 0; k < 3; k++)
        corner[k] =
            (subpixel){(int64_t)((x + random_between(seed, -reach, reach)) * 256 / grid) * grid,
                       (int64_t)((y + random_between(seed, -reach, reach)) * 256 / grid) * grid};
}

static void add_subpixel_triangle(canvas *c, subpixel corner[3], const rst_material *material) {
    float positions[9] = {0};
    for (size_t k = 0; k < 3; k++) {
        positions[3 * k] = (float)corner[k].x / 256;
        positions[3 * k + 1] = (float)((int64_t)HEIGHT * 256 - corner[k].y) / 256;
    }
    add_triangles(c, positions, 1, material);
    if ((corner[1].x - corner[0].x) * (corner[2].y - corner[0].y) <
        (corner[1].y - corner[0].y) * (corner[2].x - corner[0].x)) {
        subpixel swapped = corner[1];
        corner[1] = corner[2];
        corner[2] = swapped;
    }
}

// The red of the last triangle that covers a sample, in linear light.
static double red_at(subpixel (*triangles)[3], int count, subpixel sample) {
    while (count && !covers(triangles[count - 1], sample))
        count--;
    return to_linear(count * 5 / 255.0);
}

static void check_coverage(uint64_t seed, double reach, int grid, int count, int samples) {
    static const subpixel four[] = {{96, 224}, {224, 160}, {32, 96}, {160, 32}},
                          center = {128, 128};
    canvas c = canvas_open(WIDTH, HEIGHT);
    subpixel triangles[50][3];
    for (int i = 0; i < count; i++) {
        random_triangle(&seed, reach, grid, triangles[i]);
        add_subpixel_triangle(&c, triangles[i], add_paint(&c, (float)(i + 1) * 5 / 255, 0, 0));
    }
    c.params.samples = samples;
    canvas_render(&c);
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++) {
            double red = 0;
            for (int s = 0; s < samples; s++) {
                subpixel offset = samples == 1 ? center : four[s];
                red +=
                    red_at(triangles, count, (subpixel){x * 256L + offset.x, y * 256L + offset.y});
            }
            expect_linear(&c, x, y, (rst_vec3){red / samples, 0, 0}, 0.7);
        }
    canvas_close(&c);
}

// All lie in one plane, so this also holds that the later of two equal depths wins.
static void triangles_of_every_size_follow_the_top_left_rule(void **state) {
    (void)state;
    static const double reaches[] = {1, 3, 12, 40, 300, 30000};
    for (unsigned i = 0; i < 12; i++)
        check_coverage(i, reaches[i / 2], i % 2 ? 1 : 128, i < 8 ? 50 : 8, 1);
}

static void samples_lie_in_the_standard_pattern(void **state) {
    (void)state;
    check_coverage(1, 4, 32, 50, 4);
    check_coverage(2, 60, 32, 20, 4);
}

// A bumpy ball of radius 1. With few rings, its triangles are far larger than the screen.
static void add_ball(canvas *c, uint64_t *seed, uint32_t rings, const rst_material *material) {
    uint32_t sectors = 2 * rings;
    float positions[3 * 25 * 48], *next = positions;
    uint32_t triangles[6 * 24 * 48], *corner = triangles;
    for (uint32_t ring = 0; ring <= rings; ring++)
        for (uint32_t sector = 0; sector < sectors; sector++) {
            double a = M_PI * ring / rings, b = 2 * M_PI * sector / sectors;
            double around = ring % rings ? sin(a) * random_between(seed, 0.99, 1.01) : 0;
            *next++ = (float)(around * cos(b));
            *next++ = (float)cos(a);
            *next++ = (float)(around * sin(b));
            uint32_t here = ring * sectors + sector,
                     beside = ring * sectors + (sector + 1) % sectors;
            uint32_t quad[] = {here, beside,           beside + sectors,
                               here, beside + sectors, here + sectors};
            if (ring < rings)
                corner = (uint32_t *)memcpy(corner, quad, sizeof quad) + 6;
        }
    add_mesh(c,
             rst_mesh_params(.vertex_count = (size_t)(next - positions) / 3, .positions = positions,
                             .triangle_count = (size_t)(corner - triangles) / 3,
                             .triangles = triangles),
             material);
}

// Half-transparent white shows a crack as black, and a pixel drawn twice as lighter.
static void a_closed_mesh_covers_each_sample_exactly_once(void **state) {
    (void)state;
    uint64_t seed = 7;
    for (int round = 0; round < 24; round++) {
        canvas c = canvas_open(WIDTH, HEIGHT);
        uint32_t rings = round % 2 ? 24 : 3;
        add_ball(&c, &seed, rings,
                 add_material(&c, rst_material_params(.diffuse = {1, 1, 1}, .transparency = 0.5F)));
        double off_center = rings == 3 ? 0.7 : 0.95;
        c.camera =
            (rst_camera){.eye = {off_center, 0, 0},
                         .target = {random_between(&seed, -5, 5), random_between(&seed, -5, 5),
                                    random_between(&seed, -5, 5)},
                         .fov = round % 3 ? 130 : 0.05,
                         .near_plane = 0.002,
                         .far_plane = 10};
        c.params.samples = round % 4 < 2 ? 1 : 4;
        canvas_render(&c);
        for (int i = 0; i < WIDTH * HEIGHT; i++)
            expect_linear(&c, i % WIDTH, i / WIDTH, (rst_vec3){0.5, 0.5, 0.5}, 1);
        canvas_close(&c);
    }
}

// A floor one unit down is at distance 1 / tan(the ray's angle below the horizon).
static void near_and_far_planes_cut_where_they_should(void **state) {
    (void)state;
    canvas c = canvas_open(40, 200);
    add_quad(&c, (rst_vec3){-50, -1, 50}, (rst_vec3){100, 0, 0}, (rst_vec3){0, 0, -100},
             add_paint(&c, 1, 1, 1));
    c.camera = (rst_camera){.target = {0, 0, -1}, .fov = 90, .near_plane = 2, .far_plane = 10};
    float depths[40 * 200];
    c.params.outputs.depth = depths;
    canvas_render(&c);
    for (int y = 0; y < 200; y++) {
        double distance = 100 / (y + 0.5 - 100);
        bool shown = distance > 2 && distance < 10;
        assert_int_equal(canvas_pixel(&c, 7, y)[0], shown ? 255 : 0);
        assert_true(shown ? fabs(depths[y * 40 + 7] / distance - 1) < 1e-3
                          : isinf(depths[y * 40 + 7]));
    }
    canvas_close(&c);
}

// The farther wall comes later, so it would win if the two depths were equal.
static void check_walls_apart(rst_projection projection, double distance) {
    canvas c = canvas_open(32, 32);
    for (int i = 0; i < 2; i++) {
        double z = distance * (1 + i * 1e-5), reach = projection ? 10 : z;
        add_quad(&c, (rst_vec3){-reach, -reach, -z}, (rst_vec3){2 * reach, 0, 0},
                 (rst_vec3){0, 2 * reach, 0}, add_paint(&c, (float)i, (float)(1 - i), 0));
    }
    c.camera = (rst_camera){
        .target = {0, 0, -1}, .projection = projection, .near_plane = 0.01, .far_plane = 100000};
    canvas_render(&c);
    for (int i = 0; i < 32 * 32; i++)
        expect_linear(&c, i % 32, i / 32, (rst_vec3){0, 1, 0}, 0);
    canvas_close(&c);
}

static void depth_tells_one_part_in_100000_at_any_distance(void **state) {
    (void)state;
    static const double distances[] = {0.011, 1, 300, 99000};
    for (int i = 0; i < 8; i++)
        check_walls_apart(i % 2 ? RST_PROJECTION_ORTHOGRAPHIC : RST_PROJECTION_PERSPECTIVE,
                          distances[i / 2]);
}

// Thin strips run from behind the eye far into the distance, all outside a square tunnel around it.
static void long_slivers_stay_behind_a_wall(void **state) {
    (void)state;
    canvas c = canvas_open(WIDTH, HEIGHT);
    static const rst_vec3 corners[] = {{-1, -1, 2000}, {1, -1, 2000}, {1, 1, 2000}, {-1, 1, 2000}};
    for (int i = 0; i < 4; i++) {
        rst_vec3 from = corners[i], to = corners[(i + 1) % 4];
        add_quad(&c, from, (rst_vec3){to.x - from.x, to.y - from.y, 0}, (rst_vec3){0, 0, -1e5},
                 add_paint(&c, 0, 1, 0));
    }
    uint64_t seed = 2;
    const rst_material *red = add_paint(&c, 1, 0, 0);
    for (int i = 0; i < 200; i++) {
        double y = random_between(&seed, -1, 1);
        add_quad(&c, (rst_vec3){i % 2 ? 1.02 : -1.02, y, 30}, (rst_vec3){0, 0.002, 0},
                 (rst_vec3){0, 0, -90}, red);
    }
    c.camera = (rst_camera){.target = {0.3, 0.2, -1}, .roll = 20, .fov = 100, .near_plane = 1e-3};
    canvas_render(&c);
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        assert_int_equal(canvas_pixel(&c, i % WIDTH, i / WIDTH)[0], 0);
    canvas_close(&c);
}

static void culling_goes_by_the_face_also_in_a_mirrored_instance(void **state) {
    (void)state;
    canvas c = canvas_open(16, 16);
    rst_node *node = add_quad(&c, (rst_vec3){-20, 0, 0}, (rst_vec3){40, 0, 0}, (rst_vec3){0, 20, 0},
                              add_paint(&c, 1, 1, 1));
    static const rst_vec3 scales[] = {{1, 1, 1}, {-1, 1, 1}, {1, 1, -1}};
    for (int i = 0; i < 6; i++) {
        rst_node_set_transform(node, rst_mat4_scaling(scales[i / 2]));
        c.params.cull = i % 2 ? RST_CULL_FRONT : RST_CULL_BACK;
        canvas_render(&c);
        bool faces_viewer = scales[i / 2].z > 0;
        assert_int_equal(canvas_pixel(&c, 8, 8)[0],
                         faces_viewer == (c.params.cull == RST_CULL_BACK) ? 255 : 0);
    }
    canvas_close(&c);
}

// A sliver covers one sample of each pixel in its column, far from the centre.
static void vertex_colors_are_not_carried_past_a_thin_triangle(void **state) {
    (void)state;
    canvas c = canvas_open(4, 4);
    static const float positions[] = {1.1F, -50, 0, 1.2F, 2, 0, 1.1F, 50, 0};
    static const uint8_t colors[] = {0, 0, 0, 255, 188, 0, 0, 255, 0, 0, 0, 255};
    add_mesh(&c,
             rst_mesh_params(.vertex_count = 3, .positions = positions, .colors = colors,
                             .triangle_count = 1),
             NULL);
    c.params.samples = 4;
    canvas_render(&c);
    expect_linear(&c, 1, 1, (rst_vec3){0.25 * 0.24 * to_linear(188 / 255.0), 0, 0}, 3);
    canvas_close(&c);
}

static int count_red(const canvas *c) {
    int count = 0;
    for (int i = 0; i < c->width * c->height; i++)
        count += canvas_pixel(c, i % c->width, i / c->width)[0] == 255;
    return count;
}

static void lines_and_points_have_their_width_and_are_depth_tested(void **state) {
    (void)state;
    canvas c = canvas_open(WIDTH, HEIGHT);
    static const float ends[] = {10, 20.5F, 0, 140, 20.5F, 0, 127.5F, 100.5F, 0};
    add_mesh(&c,
             rst_mesh_params(.vertex_count = 3, .positions = ends, .line_count = 1,
                             .point_count = 1, .points = (uint32_t[]){2}),
             add_paint(&c, 1, 0, 0));
    c.params.line_width = 3;
    c.params.point_size = 5;
    canvas_render(&c);
    assert_int_equal(count_red(&c), 130 * 3 + 5 * 5);
    add_quad(&c, (rst_vec3){0, 0, 1}, (rst_vec3){50, 0, 0}, (rst_vec3){0, 50, 0},
             add_paint(&c, 0, 1, 0));
    canvas_render(&c);
    assert_int_equal(count_red(&c), 90 * 3 + 5 * 5);
    canvas_close(&c);
}

// It runs under the eye, so it shows from the bottom edge up to its far end, 10 rows below the
// horizon.
static void a_line_from_behind_the_eye_is_cut_at_the_near_plane(void **state) {
    (void)state;
    canvas c = canvas_open(41, 200);
    static const float ends[] = {0, -1, 30, 0, -1, -10};
    add_mesh(&c, rst_mesh_params(.vertex_count = 2, .positions = ends, .line_count = 1),
             add_paint(&c, 1, 0, 0));
    c.camera = (rst_camera){.target = {0, 0, -1}, .fov = 90, .near_plane = 0.01, .far_plane = 100};
    canvas_render(&c);
    assert_int_equal(count_red(&c), 90);
    assert_int_equal(canvas_pixel(&c, 20, 110)[0], 255);
    canvas_close(&c);
}

static void picking_and_outputs_name_the_nearest_surface(void **state) {
    (void)state;
    canvas c = canvas_open(20, 20);
    add_backdrop(&c, 0, add_paint(&c, 1, 0, 0));
    const rst_material *glass =
        add_material(&c, rst_material_params(.name = "glass", .transparency = 0.5F));
    const rst_node *pane =
        add_quad(&c, (rst_vec3){0, 0, 10}, (rst_vec3){10, 0, 10}, (rst_vec3){0, 20, 0}, glass);
    float normals[20 * 20][3];
    uint32_t parts[20 * 20];
    c.params.outputs = (rst_outputs){.normals = normals[0], .parts = parts};
    c.params.frame_width = c.params.frame_height = 20;
    canvas_render(&c);
    assert_int_equal(parts[2], 2);
    assert_int_equal(parts[15], 1);
    assert_float_equal(normals[2][0], -sqrt(0.5), 1e-5);
    assert_float_equal(normals[15][2], 1, 1e-5);

    rst_hit hit;
    assert_true(rst_pick(c.renderer, c.scene, &c.camera, &c.params, 2, 0, &hit, NULL));
    assert_ptr_equal(hit.node, pane);
    assert_string_equal(hit.material_name, "glass");
    assert_int_equal(hit.index, 1);
    assert_float_equal(hit.position.y, 19.5, 1e-4);
    assert_float_equal(hit.position.z, 12.5, 1e-4);
    canvas_close(&c);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(triangles_of_every_size_follow_the_top_left_rule),
        cmocka_unit_test(samples_lie_in_the_standard_pattern),
        cmocka_unit_test(a_closed_mesh_covers_each_sample_exactly_once),
        cmocka_unit_test(near_and_far_planes_cut_where_they_should),
        cmocka_unit_test(depth_tells_one_part_in_100000_at_any_distance),
        cmocka_unit_test(long_slivers_stay_behind_a_wall),
        cmocka_unit_test(culling_goes_by_the_face_also_in_a_mirrored_instance),
        cmocka_unit_test(vertex_colors_are_not_carried_past_a_thin_triangle),
        cmocka_unit_test(lines_and_points_have_their_width_and_are_depth_tested),
        cmocka_unit_test(a_line_from_behind_the_eye_is_cut_at_the_near_plane),
        cmocka_unit_test(picking_and_outputs_name_the_nearest_surface),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
