// The way in: sets up a loader, hands the file to its reader, and takes all back on failure.
#include <rastrum/load.h>

#include "base/error.h"
#include "base/reserved.h"
#include "formats/find/loose_name.h"
#include "formats/readers.h"
#include "formats/scene/scene_file.h"
#include "platform/float_state.h"
#include "scene/assembly.h"

static bool check_arguments(const rst_scene *scene, const char *path, const rst_load_params *params,
                            rst_error *error) {
    if (!scene || !path || !*path)
        return rst_fail(error, RST_ERROR_ARGUMENT, "loading needs a scene and the name of a file");
    if ((unsigned)params->normals > RST_NORMALS_SMOOTH)
        return rst_fail(error, RST_ERROR_ARGUMENT, "normals is not one of rst_normals");
    if (params->threads < 0 || params->threads > POOL_MAX_THREADS)
        return rst_fail(error, RST_ERROR_ARGUMENT, "threads must be from 1 to %d, not %d",
                        POOL_MAX_THREADS, params->threads);
    for (size_t i = 0; i < params->file_count; i++)
        if (!params->files || !params->files[i].name ||
            (params->files[i].size && !params->files[i].bytes))
            return rst_fail(error, RST_ERROR_ARGUMENT, "files[%zu] lacks its name or bytes", i);
    return true;
}

static bool add_content(loader *load, const char *path) {
    return rst_is_scene_file(path) ? rst_read_scene_file(load, path)
                                   : rst_add_model(load, path, NULL);
}

bool rst_scene_add_file(rst_scene *scene, const char *path, const rst_load_params *params,
                        rst_error *error) {
    STANDARD_FLOATS;
    loader load = {.scene = scene, .progress_to = 1};
    if (params)
        load.params = *params;
    if (!CHECK_RESERVED(rst_load_params, params, error) ||
        !check_arguments(scene, path, &load.params, error))
        return false;
    scene_mark before = rst_scene_mark(scene);
    bool loaded = add_content(&load, path) && rst_loader_progress(&load, 1);
    if (!loaded) {
        rst_scene_roll_back(scene, before);
        if (load.error.status == RST_ERROR_MEMORY)
            rst_error_set(error, RST_ERROR_MEMORY, "%s: %s", path, load.error.message);
        else if (error)
            *error = load.error;
    }
    rst_close_code_pages(&load);
    rst_pool_destroy(&load.pool);
    rst_arena_free(&load.memory);
    return loaded;
}

rst_scene *rst_scene_load(const char *path, const rst_load_params *params, rst_error *error) {
    rst_scene *scene = rst_scene_create(error);
    if (scene && !rst_scene_add_file(scene, path, params, error))
        rst_scene_destroy(&scene);
    return scene;
}
