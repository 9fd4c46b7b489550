// Gives a scene's meshes their levels of detail. A large mesh has all threads to itself, and small
// ones take a thread each.
#include "mesh/levels/levels.h"

#include "base/reserved.h"
#include "platform/float_state.h"
#include "scene/scene.h"

enum { WORTH_ALL_THREADS = 50000 };

typedef struct level_work {
    const rst_scene *scene;
    rst_level_params params;
    size_t total;
    atomic_size_t done;
    atomic_bool cancelled, failed;
} level_work;

static size_t size_of(const rst_mesh *mesh) {
    return mesh->counts[RST_TRIANGLES] + mesh->counts[RST_POINTS];
}

static bool advance(void *context, size_t primitives, int thread) {
    level_work *work = context;
    size_t done = atomic_fetch_add(&work->done, primitives) + primitives;
    if (thread == 0 && work->params.progress && !work->cancelled &&
        !work->params.progress(work->params.user, fmin((double)done / (double)work->total, 1)))
        work->cancelled = true;
    return !work->cancelled;
}

// A small mesh does not know which thread it is built on.
static bool advance_quietly(void *context, size_t primitives, int thread) {
    (void)thread;
    return advance(context, primitives, 1);
}

static void build_if_small(void *context, size_t index, int thread) {
    level_work *work = context;
    rst_mesh *mesh = scene_item_at(work->scene, SCENE_MESH, index);
    if (size_of(mesh) < WORTH_ALL_THREADS && !work->failed && rst_mesh_wants_levels(mesh) &&
        !(advance(work, 0, thread) &&
          rst_mesh_build_levels(mesh, NULL, (level_progress){advance_quietly, work})))
        work->failed = true;
}

bool rst_scene_prepare_levels(const rst_scene *scene, const rst_level_params *params,
                              rst_error *error) {
    STANDARD_FLOATS;
    if (!CHECK_RESERVED(rst_level_params, params, error))
        return false;
    level_work work = {.scene = scene, .params = params ? *params : (rst_level_params){0}};
    rst_mesh *mesh;
    for (size_t i = 0; (mesh = scene_item_at(scene, SCENE_MESH, i)); i++)
        work.total += rst_mesh_wants_levels(mesh) ? 2 * size_of(mesh) : 0;
    if (!work.total)
        return true;
    thread_pool *pool = rst_pool_create(work.params.threads, error);
    if (!pool)
        return false;
    rst_pool_run(pool, scene->lists[SCENE_MESH].count, build_if_small, &work);
    for (size_t i = 0; !work.failed && (mesh = scene_item_at(scene, SCENE_MESH, i)); i++)
        if (size_of(mesh) >= WORTH_ALL_THREADS && rst_mesh_wants_levels(mesh))
            work.failed = !rst_mesh_build_levels(mesh, pool, (level_progress){advance, &work});
    rst_pool_destroy(&pool);
    if (!work.failed && advance(&work, work.total, 0))
        return true;
    return work.cancelled ? rst_fail(error, RST_ERROR_CANCELLED, "cancelled")
                          : rst_fail_memory(error);
}

bool rst_scene_build_levels(rst_scene *scene, const rst_level_params *params, rst_error *error) {
    STANDARD_FLOATS;
    if (!rst_scene_prepare_levels(scene, params, error))
        return false;
    rst_mesh *mesh;
    for (size_t i = 0; (mesh = scene_item_at(scene, SCENE_MESH, i)); i++)
        if (mesh->new_levels.nodes) {
            mesh->whole.levels = mesh->new_levels;
            mesh->new_levels = (cluster_tree){0};
            rst_layout_restamp(scene);
        }
    const view_list *views = &scene->cache->views;
    for (size_t i = 0; i < views->count; i++)
        if (!rst_view_take_levels(views->views[i]))
            return rst_fail_memory(error);
    return true;
}
