// Finds the box that the shadow map has to cover. A ground plane at the very bottom of the scene
// shadows nothing, and leaving it out keeps the shadows of a small model on a vast floor sharp.
#include "base/vector.h"
#include "pipeline/shadow/shadows.h"

typedef struct caster_search {
    rst_box scene, casters;
    rst_vec3 toward_sun;
    double scene_size;
} caster_search;

// The face of the scene's box that is turned away from the sun has nothing behind it.
static bool lies_in_last_face(double low, double high, double scene_low, double scene_high,
                              double toward_sun, double tolerance) {
    return (toward_sun > 0 && high - scene_low <= tolerance) ||
           (toward_sun < 0 && scene_high - low <= tolerance);
}

// Takes in or passes over whatever is in `box`, unless it is large enough to hide a floor. Returns
// false if so, for its parts to be looked at one by one.
static bool settle(caster_search *search, rst_box box, bool has_parts) {
    rst_box scene = search->scene;
    rst_vec3 sun = search->toward_sun;
    bool large = vec3_length(vec3_sub(box.max, box.min)) > search->scene_size / 8;
    double tolerance =
        search->scene_size * (large && !has_parts ? 2.5e-4 : 1e-6); // a slab may be thick
    if (box_is_empty(box) ||
        lies_in_last_face(box.min.x, box.max.x, scene.min.x, scene.max.x, sun.x, tolerance) ||
        lies_in_last_face(box.min.y, box.max.y, scene.min.y, scene.max.y, sun.y, tolerance) ||
        lies_in_last_face(box.min.z, box.max.z, scene.min.z, scene.max.z, sun.z, tolerance))
        return true;
    if (has_parts && large)
        return false;
    search->casters = box_grow(box_grow(search->casters, box.min), box.max);
    return true;
}

static void search_cluster(caster_search *search, const instance *from, size_t index) {
    const rst_mesh *mesh = from->mesh;
    const cluster *part = &from->view->full.clusters[index];
    rst_box box = box_of_floats(part->box);
    box = (rst_box){vec3_add(box.min, mesh->center), vec3_add(box.max, mesh->center)};
    if (!part->count || part->primitive != RST_TRIANGLES ||
        settle(search, box_transform(&from->to_world, box), true))
        return;
    for (int triangle = 0; triangle < part->count; triangle++) {
        box = box_empty();
        for (int corner = 0; corner < 3; corner++)
            box = box_grow(
                box, mat4_point(&from->to_world,
                                vec3_add(mesh->center, cluster_corner(part, triangle, corner))));
        settle(search, box, false);
    }
}

static rst_box box_around_casters(const scene_layout *scene, rst_vec3 toward_sun) {
    caster_search search = {scene->bounds, box_empty(), toward_sun,
                            vec3_length(vec3_sub(scene->bounds.max, scene->bounds.min))};
    for (const instance *from = scene->instances; from < scene->instances + scene->instance_count;
         from++)
        if (from->mesh->cluster_count &&
            !settle(&search, box_transform(&from->to_world, from->view->box), true))
            for (size_t i = 0; i < from->mesh->cluster_count; i++)
                search_cluster(&search, from, i);
    if (box_is_empty(search.casters))
        return search.casters;
    // Any smaller, and floats could not place the floor's far corners to within a texel.
    rst_vec3 middle = box_center(search.casters),
             least = vec3_scale(vec3_sub(scene->bounds.max, scene->bounds.min), 1.0 / 256);
    return box_grow(box_grow(search.casters, vec3_sub(middle, least)), vec3_add(middle, least));
}

caster_survey rst_survey_casters(const scene_layout *scene, rst_vec3 toward_sun) {
    caster_survey survey = {
        .valid = true, .toward_sun = toward_sun, .box = box_around_casters(scene, toward_sun)};
    for (size_t i = 0; i < scene->instance_count; i++) {
        const instance *from = &scene->instances[i];
        rst_vec3 diagonal =
            mat4_direction(&from->to_world, vec3_sub(from->mesh->box.max, from->mesh->box.min));
        survey.typical_size += vec3_length(diagonal) / (double)scene->instance_count;
        survey.deforms |= from->mesh->deformable;
    }
    for (size_t i = 0; i < scene->material_count; i++)
        survey.has_glass |= scene->materials[i]->params.transparency > 0 ||
                            scene->materials[i]->params.transmission > 0;
    return survey;
}
