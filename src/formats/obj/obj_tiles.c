// UDIM: each square of the UV plane has a picture of its own. A material whose maps are named so
// becomes one for each square, and its runs are cut wherever the faces move to another.
#include "formats/obj/obj_outline.h"

#include "base/memory.h"

#include <stdlib.h>

static int tile_of(const rst_mesh_params *mesh, size_t triangle) {
    int place[2] = {0, 0};
    for (size_t axis = 0; mesh->uvs && axis < 2; axis++) {
        double middle = 0;
        for (size_t corner = 3 * triangle; corner < 3 * triangle + 3; corner++)
            if (mesh->uv_indices[corner] != RST_NO_INDEX)
                middle += mesh->uvs[2 * (size_t)mesh->uv_indices[corner] + axis] / 3.0;
        int last = (axis ? TILE_COUNT / TILES_ALONG_U : TILES_ALONG_U) - 1;
        place[axis] = middle < 0 ? 0 : middle < last ? (int)middle : last;
    }
    return place[0] + TILES_ALONG_U * place[1];
}

static void add_tile_runs(loader *load, obj_outline *outline, const rst_mesh_params *mesh,
                          triangle_range triangles, rst_run run, mtl_material *material) {
    int open = -1;
    for (size_t i = triangles.first; i < triangles.end && loader_ok(load); i++) {
        int tile = tile_of(mesh, i);
        run.first = (uint32_t)i;
        if (tile != open)
            rst_add_obj_run(load, outline, run, rst_material_for_tile(load, material, tile));
        open = tile;
    }
}

bool rst_cut_into_tiles(loader *load, obj_outline *outline, const rst_mesh_params *mesh) {
    bool tiled = false;
    for (size_t i = 0; i < outline->run_count && !tiled; i++)
        tiled = rst_has_tiles(outline->materials[i]);
    if (!tiled)
        return true;
    obj_outline whole = *outline;
    outline->runs = NULL;
    outline->materials = NULL;
    outline->run_count = outline->run_capacity = outline->material_capacity = 0;
    for (size_t i = 0; i < whole.run_count && loader_ok(load); i++) {
        mtl_material *material = whole.materials[i];
        if (!rst_has_tiles(material))
            rst_add_obj_run(load, outline, whole.runs[i], material);
        else if (whole.runs[i].primitive != RST_TRIANGLES)
            rst_add_obj_run(load, outline, whole.runs[i], rst_material_for_tile(load, material, 0));
        else
            add_tile_runs(load, outline, mesh, rst_triangles_of_run(&whole, i, mesh), whole.runs[i],
                          material);
    }
    free(whole.runs);
    free(whole.materials);
    return loader_ok(load);
}
