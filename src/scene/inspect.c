#include <rastrum/inspect.h>

#include "mesh/mesh.h"
#include "scene/layout/layout.h"
#include "scene/texture/texture.h"

rst_scene_counts rst_scene_count(const rst_scene *scene) {
    const scene_layout *layout = rst_scene_layout(scene);
    rst_scene_counts counts = {.triangles = layout->counts[RST_TRIANGLES],
                               .lines = layout->counts[RST_LINES],
                               .points = layout->counts[RST_POINTS],
                               .instances = layout->instance_count,
                               .lights = layout->light_count,
                               .materials = layout->material_count};
    for (size_t i = 0; i < layout->instance_count; i++)
        counts.vertices += layout->instances[i].mesh->vertex_count;
    for (const rst_mesh *mesh; (mesh = rst_scene_mesh(scene, counts.meshes)); counts.meshes++) {
        counts.parts += mesh->part_count;
        counts.mesh_bytes += mesh->whole.full.bytes + mesh->whole.levels.bytes;
    }
    for (const rst_texture *texture; (texture = rst_scene_texture(scene, counts.textures));
         counts.textures++)
        counts.texture_bytes += texture->bytes;
    return counts;
}

void rst_scene_get_parts(const rst_scene *scene, rst_part_info *parts) {
    const rst_mesh *mesh;
    for (size_t index = 0; (mesh = rst_scene_mesh(scene, index)); index++) {
        for (size_t i = 0; i < mesh->part_count; i++)
            parts[mesh->first_part + i] = (rst_part_info){.name = mesh->part_names[i]};
        for (size_t i = 0; i < mesh->run_count; i++) {
            rst_part_info *part = &parts[mesh->first_part + mesh->runs[i].part];
            uint64_t *counts[] = {&part->triangles, &part->lines, &part->points};
            *counts[mesh->runs[i].primitive] += run_end(mesh, &mesh->runs[i]) - mesh->runs[i].first;
        }
    }
}

rst_texture_info rst_texture_describe(const rst_texture *texture) {
    return (rst_texture_info){.name = texture->name,
                              .width = texture->width,
                              .height = texture->height,
                              .bytes = texture->bytes};
}
