// Triangulation. The triangles' signed areas always add up to the polygon's, so they cover it
// exactly once if none of them is turned over.
#include "fixture.h"

#include "mesh/faces/triangulate.h"

enum { MOST_CORNERS = 100010, GRID = 9 };

static float positions[MOST_CORNERS][3];
static uint32_t indices[MOST_CORNERS], corner_count;

static uint32_t roll(uint64_t *dice, uint32_t sides) {
    *dice = *dice * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*dice >> 33) % sides;
}

static void add(double x, double y) {
    positions[corner_count][0] = (float)x;
    positions[corner_count][1] = (float)y;
    positions[corner_count][2] = 0;
    indices[corner_count] = corner_count;
    corner_count++;
}

static rst_vec3 area_of(uint32_t a, uint32_t b, uint32_t c) {
    rst_vec3 at[3];
    for (int i = 0; i < 3; i++) {
        const float *p = positions[(uint32_t[]){a, b, c}[i]];
        at[i] = vec3(p[0], p[1], p[2]);
    }
    return vec3_cross(vec3_sub(at[1], at[0]), vec3_sub(at[2], at[0]));
}

// Triangulates the corners added so far, and clears them.
static void expect_cover(bool simple) {
    triangulator cutter = {0};
    const uint32_t *order =
        rst_triangulate(&cutter, &(polygon){positions[0], indices, 1, corner_count});
    rst_vec3 whole = {0, 0, 0}, sum = {0, 0, 0};
    for (uint32_t i = 2; i < corner_count; i++)
        whole = vec3_add(whole, area_of(0, i - 1, i));
    for (uint32_t i = 2; i < corner_count; i++, order += 3) {
        rst_vec3 area = area_of(order[0], order[1], order[2]);
        if (simple && vec3_dot(area, whole) < 0)
            fail_msg("triangle %u of %u is turned over", i - 2, corner_count - 2);
        sum = vec3_add(sum, area);
    }
    expect_near(sum, whole, 1e-9 * (1 + vec3_length(whole)));
    rst_triangulator_free(&cutter);
    corner_count = 0;
}

TEST(a_dart_and_a_keyhole_from_any_corner_in_any_plane) {
    const int dart[][2] = {{-2, -2}, {0, 1}, {2, -2}, {0, 3}};
    const int keyhole[][2] = {{0, 0}, {6, 0}, {6, 6}, {0, 6}, {0, 0},
                              {2, 2}, {2, 4}, {4, 4}, {4, 2}, {2, 2}};
    for (int variant = 0; variant < 2 * 10 * 12; variant++) {
        int count = variant % 2 ? 10 : 4, start = variant / 2 % 10, plane = variant / 20;
        for (int i = 0; i < count; i++) {
            const int *at = (variant % 2 ? keyhole : dart)[(start + i) % count];
            add(0, 0);
            positions[i][plane % 3] = (float)(plane & 1 ? -at[0] : at[0]);
            positions[i][(plane + 1) % 3] = (float)at[1];
            positions[i][(plane + 2) % 3] = (float)(plane < 6 ? 5 : at[0] - 2 * at[1]);
        }
        expect_cover(true);
    }
}

// Walks round a random tree on a grid, in which a cell is reached from `from`. A wall of no width
// stands wherever two cells touch but are not joined, so nearly every corner is on another edge.
static void walk_maze(bool visited[GRID][GRID], int x, int y, int from, uint64_t *dice) {
    static const int steps[4][2] = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}};
    static const int side_ends[4][2] = {{1, 0}, {1, 1}, {0, 1}, {0, 0}};
    visited[y][x] = true;
    for (int turn = 1; turn <= (from < 0 ? 4 : 3); turn++) {
        int side = (from + turn) % 4, to_x = x + steps[side][0], to_y = y + steps[side][1];
        if (to_x >= 0 && to_x < GRID && to_y >= 0 && to_y < GRID && !visited[to_y][to_x] &&
            roll(dice, 3))
            walk_maze(visited, to_x, to_y, (side + 2) % 4, dice);
        else
            add(x + side_ends[side][0], y + side_ends[side][1]);
    }
}

TEST(mazes_with_slits_holes_and_straight_corners) {
    for (uint64_t seed = 0; seed < 3000; seed++) {
        bool visited[GRID][GRID] = {{false}};
        walk_maze(visited, GRID / 2, GRID / 2, -1, &(uint64_t){seed});
        expect_cover(true);
    }
}

TEST(repeated_corners_do_no_harm) {
    for (uint64_t dice = 1, round = 0; round < 2000; round++) {
        for (int i = 0, count = 5 + (int)roll(&dice, 20); i < count; i++) {
            double radius = 1 + roll(&dice, 9), angle = 2 * M_PI * i / count;
            for (uint32_t copies = 1 + roll(&dice, 5) / 3 * roll(&dice, 3); copies > 0; copies--)
                add(radius * cos(angle), radius * sin(angle));
        }
        expect_cover(true);
    }
}

TEST(tangles_still_get_all_their_triangles) {
    for (uint64_t dice = 1, round = 0; round < 3000; round++) {
        uint32_t size = 1 + roll(&dice, 12);
        for (uint32_t count = 3 + roll(&dice, 30); count > 0; count--)
            add(roll(&dice, size), roll(&dice, size));
        expect_cover(false);
    }
}

TEST(a_ragged_star_of_100000_corners) {
    uint64_t dice = 3;
    for (int i = 0; i < 100000; i++) {
        double radius = 1000 + roll(&dice, 9000), angle = 2 * M_PI * i / 100000;
        add(radius * cos(angle), radius * sin(angle));
    }
    expect_cover(true);
}

TEST(a_comb_of_100000_corners) {
    for (int tooth = 25000; tooth > 0; tooth--) {
        add(2 * tooth, 1);
        add(2 * tooth, 100);
        add(2 * tooth - 1, 100);
        add(2 * tooth - 1, 1);
    }
    add(1, 0);
    add(50000, 0);
    expect_cover(true);
}

TEST(a_spiral_of_100000_corners) {
    for (int i = 0; i < 100000; i++) {
        double angle = (i < 50000 ? i : 99999 - i) * 0.05,
               radius = 10 + angle + (i < 50000 ? 2 : 0);
        add(radius * cos(angle), radius * sin(angle));
    }
    expect_cover(true);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_dart_and_a_keyhole_from_any_corner_in_any_plane),
        cmocka_unit_test(mazes_with_slits_holes_and_straight_corners),
        cmocka_unit_test(repeated_corners_do_no_harm),
        cmocka_unit_test(tangles_still_get_all_their_triangles),
        cmocka_unit_test(a_ragged_star_of_100000_corners),
        cmocka_unit_test(a_comb_of_100000_corners),
        cmocka_unit_test(a_spiral_of_100000_corners),
    };
    return cmocka_run_group_tests(tests, NULL, release_scene);
}
