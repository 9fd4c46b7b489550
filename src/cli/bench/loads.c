// Every load but the world is a stack of sheets around the plane z = 0, each a grid of right
// triangles. An orthographic camera looks straight at them and sees from y = -1 to 1, so a
// triangle's size in pixels is known. Only the textured floor is seen at a slant, in perspective.
//
// Baselines know a load by its name: one that is changed needs a new name.
#include "cli/bench/loads.h"

#include "base/error.h"
#include "base/memory.h"
#include "cli/bench/grid.h"
#include "cli/bench/presets.h"
#include "cli/bench/world.h"

#include <rastrum/scene.h>

#include <math.h>
#include <stdlib.h>

// Smaller triangles cover only the middle of the frame, rather than filling the memory.
enum { MAX_TRIANGLES = 1 << 20 };
enum { TEXTURE_SIZE = 1024, FLOOR_SIZE_IN_FRAMES = 12 };

typedef enum sheet_shape {
    SHAPE_FLAT,     // parallel, one behind another
    SHAPE_CROSSING, // tilted, so that each is the nearest somewhere; drawn without culling
    SHAPE_JAGGED,   // every other vertex lies before the near plane
    SHAPE_FLOOR,    // textured, and far larger than the frame
    SHAPE_WORLD,    // no sheets: see world.h
} sheet_shape;

struct synthetic_load {
    const char *name;
    int sheets;
    double triangle_pixels; // the area of one; 0 for two triangles that fill the sheet
    sheet_shape shape;
    float transparency;
    const char *filter;
};

static const synthetic_load loads[] = {
    {"empty", .sheets = 0},
    {"triangles-0.5px", 1, .triangle_pixels = 0.5},
    {"triangles-4px", 1, .triangle_pixels = 4},
    {"triangles-32px", 1, .triangle_pixels = 32},
    {"triangles-256px", 1, .triangle_pixels = 256},
    {"triangles-4096px", 1, .triangle_pixels = 4096},
    {"triangles-screen", .sheets = 1},
    {"overdraw", 16, .shape = SHAPE_CROSSING},
    {"occlusion", 16, .triangle_pixels = 32},
    {"clipping", 1, .triangle_pixels = 32, .shape = SHAPE_JAGGED},
    {"filter-nearest", 1, .shape = SHAPE_FLOOR, .filter = "nearest"},
    {"filter-bilinear", 1, .shape = SHAPE_FLOOR, .filter = "bilinear"},
    {"filter-trilinear", 1, .shape = SHAPE_FLOOR, .filter = "trilinear"},
    {"filter-anisotropic", 1, .shape = SHAPE_FLOOR, .filter = "anisotropic"},
    {"blending", 4, .transparency = 0.5F},
    {"world", .shape = SHAPE_WORLD},
};

const synthetic_load *synthetic_load_at(size_t index) {
    return index < COUNT_OF(loads) ? &loads[index] : NULL;
}

const char *synthetic_load_name(const synthetic_load *load) {
    return load->name;
}

bool synthetic_load_is_huge(const synthetic_load *load) {
    return load->shape == SHAPE_WORLD;
}

// ---- Options

static const preset facing_camera[] = {
    {OPT_EYE, "0,0,5"}, {OPT_TARGET, "0,0,0"}, {OPT_ORTHO, "2"},
    {OPT_NEAR, "1"},    {OPT_FAR, "10"},       {0},
};
static const double before_near_plane = 5, behind_near_plane = 1; // values of z

static const preset slanted_camera[] = {
    {OPT_EYE, "0,-2,1.2"}, {OPT_TARGET, "0,0,0"}, {OPT_UP, "0,0,1"}, {OPT_FOV, "45"}, {0},
};

static const preset plain_look[] = {
    {OPT_AA, "1"}, {OPT_SHADING, "unlit"}, {OPT_BACKGROUND, "0,0,0"}, {OPT_SHADOWS, "off"}, {0},
};

static const preset world_view[] = {
    {OPT_EYE, "0,12,100"},
    {OPT_TARGET, "0,0,0"},
    {OPT_FOV, "60"},
    {OPT_DETAIL, "1"},
    {OPT_AA, "1"},
    {OPT_SHADOWS, "off"},
    {0},
};

bool synthetic_load_options(const synthetic_load *load, option_set *options, rst_error *error) {
    options_remove_group(options, GROUP_CAMERA);
    options_remove_group(options, GROUP_PROJECTION);
    options_remove_group(options, GROUP_MOTION);
    if (load->shape == SHAPE_WORLD)
        return fill_in_presets(options, world_view, error);
    return fill_in_presets(options, load->shape == SHAPE_FLOOR ? slanted_camera : facing_camera,
                           error) &&
           fill_in_presets(options, plain_look, error) &&
           (load->shape != SHAPE_CROSSING || options_set(options, OPT_CULLING, "false", error)) &&
           (!load->filter || options_set(options, OPT_FILTER, load->filter, error));
}

// ---- Geometry

typedef struct sheet_grid {
    size_t columns, rows;
    double cell_width, cell_height; // in scene units
} sheet_grid;

static sheet_grid grid_for_frame(const synthetic_load *load, double width, double height) {
    double pixel = 2 / height;
    if (load->triangle_pixels == 0) {
        double frames = load->shape == SHAPE_FLOOR ? FLOOR_SIZE_IN_FRAMES : 1;
        return (sheet_grid){1, 1, frames * width * pixel, frames * height * pixel};
    }
    double side = sqrt(2 * load->triangle_pixels);
    double triangles_to_fill = load->sheets * width * height / load->triangle_pixels;
    double share = fmin(1, sqrt(MAX_TRIANGLES / triangles_to_fill));
    return (sheet_grid){(size_t)ceil(share * width / side), (size_t)ceil(share * height / side),
                        side * pixel, side * pixel};
}

// `across` runs from -1 at the sheet's left edge to 1 at its right.
static double vertex_z(const synthetic_load *load, int sheet, double across, bool odd) {
    double place = (2.0 * sheet + 1) / load->sheets - 1; // from -1 to 1 through the stack
    switch (load->shape) {
    case SHAPE_CROSSING:
        return (2 * across - place) * place; // touches the parabola z = across^2 at `place`
    case SHAPE_JAGGED:
        return odd ? before_near_plane : behind_near_plane;
    default:
        return place;
    }
}

static void place_vertices(const synthetic_load *load, sheet_grid grid, int sheet, float *positions,
                           float *uvs) {
    for (size_t row = 0; row <= grid.rows; row++) {
        for (size_t column = 0; column <= grid.columns; column++) {
            double across = 2.0 * (double)column / (double)grid.columns - 1;
            double x = ((double)column - (double)grid.columns / 2) * grid.cell_width;
            double y = ((double)row - (double)grid.rows / 2) * grid.cell_height;
            *positions++ = *uvs++ = (float)x;
            *positions++ = *uvs++ = (float)y;
            *positions++ = (float)vertex_z(load, sheet, across, (row + column) % 2);
        }
    }
}

static const rst_mesh *add_sheet_mesh(rst_scene *scene, const synthetic_load *load, sheet_grid grid,
                                      int sheet, rst_error *error) {
    rst_mesh_params params = {.vertex_count = (grid.columns + 1) * (grid.rows + 1),
                              .triangle_count = 2 * grid.columns * grid.rows};
    float *positions = rst_allocate(params.vertex_count, 3 * sizeof *positions);
    float *uvs = rst_allocate(params.vertex_count, 2 * sizeof *uvs);
    uint32_t *corners = rst_allocate(params.triangle_count, 3 * sizeof *corners);
    const rst_mesh *mesh = NULL;
    if (positions && uvs && corners) {
        place_vertices(load, grid, sheet, positions, uvs);
        connect_grid((uint32_t)grid.columns, (uint32_t)grid.rows, corners);
        params.positions = positions;
        params.uvs = load->shape == SHAPE_FLOOR ? uvs : NULL;
        params.triangles = corners;
        mesh = rst_scene_add_mesh(scene, &params, error);
    } else {
        rst_fail_memory(error);
    }
    free(positions);
    free(uvs);
    free(corners);
    return mesh;
}

// ---- Surfaces

// The exclusive or of the coordinates has detail at every mip level.
static const rst_texture *add_texture(rst_scene *scene, rst_error *error) {
    rst_image *image = rst_image_create(TEXTURE_SIZE, TEXTURE_SIZE, error);
    if (!image)
        return NULL;
    for (int y = 0; y < TEXTURE_SIZE; y++) {
        uint8_t *texel = rst_image_row(image, y);
        for (int x = 0; x < TEXTURE_SIZE; x++, texel += 4) {
            texel[0] = (uint8_t)((x ^ y) >> 2);
            texel[1] = (uint8_t)(x ^ y);
            texel[2] = (uint8_t)((x ^ y) << 4);
            texel[3] = UINT8_MAX;
        }
    }
    const rst_texture *texture = rst_scene_add_texture(scene, image, NULL, error);
    rst_image_destroy(&image);
    return texture;
}

static const rst_material *add_sheet_material(rst_scene *scene, const synthetic_load *load,
                                              int sheet, rst_error *error) {
    float warmth = (float)(sheet + 1) / (float)load->sheets;
    rst_material_params params = {.diffuse = {warmth, 0.6F, 1 - warmth},
                                  .transparency = load->transparency};
    if (load->shape == SHAPE_FLOOR) {
        params.diffuse = (rst_color){1, 1, 1};
        params.diffuse_map.texture = add_texture(scene, error);
        if (!params.diffuse_map.texture)
            return NULL;
    }
    return rst_scene_add_material(scene, &params, error);
}

rst_scene *synthetic_load_scene(const synthetic_load *load, const option_set *options,
                                rst_error *error) {
    if (load->shape == SHAPE_WORLD)
        return make_world(error);
    option_value size = option_get(options, OPT_SIZE);
    sheet_grid grid = grid_for_frame(load, size.numbers[0], size.numbers[1]);
    rst_scene *scene = rst_scene_create(error);
    for (int sheet = 0; scene && sheet < load->sheets; sheet++) {
        rst_node_params node = {.material = add_sheet_material(scene, load, sheet, error)};
        node.mesh = node.material ? add_sheet_mesh(scene, load, grid, sheet, error) : NULL;
        if (!node.mesh || !rst_scene_add_node(scene, &node, error))
            rst_scene_destroy(&scene);
    }
    return scene;
}
