#include "cli/bench/world.h"

#include "base/error.h"
#include "base/exact_math.h"
#include "cli/bench/grid.h"

#include <stdlib.h>

enum { CELLS = 256, BALLS_IN_A_ROW = 88 }; // a ball has CELLS by CELLS quads
#define SPACING 2.5

static void place_vertices(float *positions) {
    for (int row = 0; row <= CELLS; row++) {
        for (int column = 0; column <= CELLS; column++) {
            double north = 180.0 * row / CELLS - 90, east = 360.0 * (column % CELLS) / CELLS;
            double x = rst_cos(north) * rst_sin(east), y = rst_sin(north);
            double z = rst_cos(north) * rst_cos(east);
            double radius = 1 + 0.08 * rst_sin(400 * x) * rst_sin(400 * y) * rst_sin(400 * z) +
                            0.02 * rst_sin(1300 * x) * rst_sin(1300 * z);
            *positions++ = (float)(radius * x);
            *positions++ = (float)(radius * y);
            *positions++ = (float)(radius * z);
        }
    }
}

static const rst_mesh *add_ball(rst_scene *scene, rst_error *error) {
    rst_mesh_params params = {.vertex_count = (size_t)(CELLS + 1) * (CELLS + 1),
                              .triangle_count = (size_t)2 * CELLS * CELLS};
    float *positions = rst_allocate(params.vertex_count, 3 * sizeof *positions);
    uint32_t *corners = rst_allocate(params.triangle_count, 3 * sizeof *corners);
    const rst_mesh *ball = NULL;
    if (!positions || !corners) {
        rst_fail_memory(error);
    } else {
        place_vertices(positions);
        connect_grid(CELLS, CELLS, corners);
        params.positions = positions;
        params.triangles = corners;
        ball = rst_scene_add_mesh(scene, &params, error);
    }
    free(corners);
    free(positions);
    return ball;
}

static rst_mat4 place_of_ball(int column, int row) {
    int number = row * BALLS_IN_A_ROW + column;
    double size = 0.8 + 0.004 * (number * 37 % 101), middle = (BALLS_IN_A_ROW - 1) / 2.0;
    rst_mat4 shape = rst_mat4_multiply(rst_mat4_rotation((rst_vec3){0, 1, 0}, number * 137 % 360),
                                       rst_mat4_scaling((rst_vec3){size, size, size}));
    rst_vec3 centre = {SPACING * (column - middle), 0, SPACING * (row - middle)};
    return rst_mat4_multiply(rst_mat4_translation(centre), shape);
}

rst_scene *make_world(rst_error *error) {
    rst_scene *scene = rst_scene_create(error);
    const rst_mesh *ball = scene ? add_ball(scene, error) : NULL;
    bool made = ball != NULL;
    for (int i = 0; made && i < BALLS_IN_A_ROW * BALLS_IN_A_ROW; i++) {
        rst_mat4 place = place_of_ball(i % BALLS_IN_A_ROW, i / BALLS_IN_A_ROW);
        made = rst_scene_add_node(scene, rst_node_params(.mesh = ball, .transform = &place), error);
    }
    if (!made)
        rst_scene_destroy(&scene);
    return scene;
}
