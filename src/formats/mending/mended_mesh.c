#include "formats/mending/mended_mesh.h"

#include "base/memory.h"
#include "mesh/mesh.h"
#include "scene/assembly.h"

#include <stdlib.h>

const rst_mesh *rst_add_mended_mesh(loader *load, const char *path, const rst_mesh_params *params,
                                    const smoothing_span *spans, size_t span_count) {
    (void)path;
    rst_mesh_params whole = *params;
    whole.threads = load->params.threads;
    normal_set set = {0};
    if (!params->normals) {
        smoothing how = {load->params.normals, spans, span_count};
        if (!rst_complete_normals(params, &how, &set, NULL))
            rst_loader_fail_memory(load);
        whole.normals = set.normals;
        whole.normal_indices = set.indices;
        whole.normal_count = set.count;
    }
    rst_mesh *mesh = loader_ok(load) ? rst_mesh_create(&whole, &load->error) : NULL;
    free(set.normals);
    free(set.indices);
    return mesh && rst_scene_adopt_mesh(load->scene, mesh, &load->error) ? mesh : NULL;
}
