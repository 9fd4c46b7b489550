#include "exercise.h"

#include "base/memory.h"
#include "base/vector.h"

#include <rastrum/inspect.h>
#include <rastrum/path.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char OBJ[] = "mtllib scene.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\n"
                          "usemtl brick\nf 1/1 2/1 3/1\nusemtl glass\nf 3 2 1\n";
static const char MTL[] = "newmtl brick\nmap_Kd maps/tile.ppm\nnewmtl glass\nd 0.5\n";
static const char PICTURE[] = "P6 2 1 255\nabcxyz";

static void require(bool holds, const char *rule) {
    if (!holds) {
        fprintf(stderr, "broken rule: %s\n", rule);
        abort();
    }
}

static void check_failure(const rst_error *error) {
    require(error->status != RST_OK && error->status != RST_ERROR_ARGUMENT, "the file is blamed");
    require(error->message[0] && !strchr(error->message, '\n'), "an error is one line");
}

static void check_scene(const rst_scene *scene, bool is_one_mesh) {
    for (size_t i = 0; rst_scene_warning(scene, i); i++)
        require(!strchr(rst_scene_warning(scene, i), '\n'), "a warning is one line");
    rst_scene_counts counts = rst_scene_count(scene);
    rst_box bounds = rst_scene_bounds(scene);
    require(!is_one_mesh || counts.triangles + counts.lines + counts.points > 0,
            "there is something to draw");
    require(!is_one_mesh || (vec3_is_finite(bounds.min) && vec3_is_finite(bounds.max)),
            "the bounds are finite");
}

static rst_status exercise_path(const void *bytes, size_t size) {
    rst_error error = {RST_OK, ""};
    rst_path *path = rst_path_parse(bytes, size, "flight.path", &error);
    if (path)
        require(rst_path_key_count(path) > 0, "a path has keys");
    else
        check_failure(&error);
    rst_path_destroy(&path);
    return error.status;
}

rst_status exercise_reader(reader_kind kind, const void *bytes, size_t size) {
    rst_memory_file files[] = {[READ_OBJ] = {"scene.obj", OBJ, sizeof OBJ - 1},
                               [READ_MTL] = {"scene.mtl", MTL, sizeof MTL - 1},
                               [READ_SCENE] = {"scene.ini", "", 0},
                               [READ_STL] = {"scene.stl", "", 0},
                               [READ_PLY] = {"scene.ply", "", 0},
                               [READ_GLTF] = {"scene.gltf", "", 0},
                               [READ_PICTURE] = {"maps/tile.ppm", PICTURE, sizeof PICTURE - 1}};
    files[kind] = (rst_memory_file){files[kind].name, bytes, size};
    rst_load_params params = {.normals = size % 4 ? RST_NORMALS_AUTO : RST_NORMALS_SMOOTH,
                              .threads = 1,
                              .files = files,
                              .file_count = COUNT_OF(files)};
    rst_error error = {RST_OK, ""};
    bool is_opened = kind != READ_MTL && kind != READ_PICTURE;
    rst_scene *scene = rst_scene_load(files[is_opened ? kind : READ_OBJ].name, &params, &error);
    if (scene && kind == READ_GLTF) {
        rst_scene_play(scene, RST_ALL_CLIPS);
        rst_scene_set_time(scene, 0.4);
    }
    if (scene)
        check_scene(scene, kind != READ_SCENE && kind != READ_GLTF);
    else
        check_failure(&error);
    require(scene || is_opened || error.status == RST_ERROR_MEMORY,
            "a broken library or picture leaves a scene to draw");
    rst_scene_destroy(&scene);
    if (kind != READ_SCENE || error.status == RST_ERROR_MEMORY)
        return error.status;
    rst_status as_path = exercise_path(bytes, size);
    return as_path == RST_ERROR_MEMORY || error.status != RST_OK ? as_path : RST_OK;
}
