#include "formats/mending/mended_mesh.h"

#include "formats/mending/mendings.h"
#include "mesh/mesh.h"
#include "scene/assembly.h"

enum { WORTH_THREADS = 4000 }; // primitives

static thread_pool *pool_for(loader *load, const rst_mesh_params *mesh) {
    bool large = mesh->triangle_count + mesh->line_count + mesh->point_count > WORTH_THREADS;
    return large ? rst_loader_pool(load) : NULL;
}

static void report(loader *load, const char *path, const mended_mesh *mesh) {
    const mend_report *faces = &mesh->report;
    rst_note_mending(load, path, "showed faces that are there once for each side from their fronts",
                     faces->doubled, "triangle");
    rst_note_mending(load, path, "drew faces that lie in others on top of them, as decals",
                     faces->decals, "triangle");
    rst_note_mending(load, path,
                     "reversed a winding that was against the normals or the neighbours",
                     faces->reversed, "triangle");
    rst_note_mending(load, path, "turned round normals that pointed out of a face's back",
                     faces->negated, "triangle");
    rst_note_mending(load, path, "drew lines on top of any faces that they lie in",
                     mesh->params.triangle_count ? mesh->params.line_count : 0, "line");
}

bool rst_mend_mesh(loader *load, const char *path, mended_mesh *mesh, const smoothing_span *spans,
                   size_t span_count) {
    thread_pool *pool = pool_for(load, &mesh->params);
    if (!load->params.literal) {
        if (!rst_mend_faces(mesh, pool))
            return rst_loader_fail_memory(load);
        report(load, path, mesh);
    }
    smoothing how = {load->params.normals, spans, span_count,
                     mesh->report.doubled ? mesh->marks : NULL};
    if (!rst_complete_normals(&mesh->params, &how, &mesh->made, pool))
        return rst_loader_fail_memory(load);
    if (mesh->made.normals) {
        mesh->params.normals = mesh->made.normals;
        mesh->params.normal_indices = mesh->made.indices;
        mesh->params.normal_count = mesh->made.count;
    }
    return loader_ok(load);
}

const rst_mesh *rst_add_mesh(loader *load, const rst_mesh_params *params) {
    thread_pool *pool = pool_for(load, params);
    rst_mesh *mesh = loader_ok(load) ? rst_mesh_create_on(params, pool, &load->error) : NULL;
    return mesh && rst_scene_adopt_mesh(load->scene, mesh, &load->error) ? mesh : NULL;
}

const rst_mesh *rst_add_mended_mesh(loader *load, const char *path, const rst_mesh_params *params,
                                    const smoothing_span *spans, size_t span_count) {
    mended_mesh mended = {.params = *params};
    const rst_mesh *mesh = rst_mend_mesh(load, path, &mended, spans, span_count)
                               ? rst_add_mesh(load, &mended.params)
                               : NULL;
    rst_mended_mesh_free(&mended);
    return mesh;
}
