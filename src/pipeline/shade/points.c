// Gives shape to a cloud of points that have no normals, which would be one flat colour.
#include "pipeline/shade/light.h"
#include "pipeline/shade/occlusion/lookup.h"
#include "pipeline/shade/shade.h"

// Just in front of the cloud, the side that ambient occlusion finds open is where its surface
// faces.
static void light_open_side(shading *work, batch_row positions[3], vf *levels) {
    const lighting *lights = &work->frame->lights;
    batch_row toward_eye[3];
    for (int i = 0; i < work->vectors; i++)
        store_rows(toward_eye, i,
                   v3_normalize(toward_eye_from(&work->frame->view, load_rows(positions, i))));
    sample_occlusion(work->frame, positions, toward_eye, work->vectors, work->openness);
    v3 sun = v3_all(lights->has_sun ? lights->lamps[0].toward : lights->up);
    for (int i = 0; i < work->vectors; i++) {
        v3 open_side = load_rows(work->openness, i);
        v3 normal =
            v3_normalize(v3_add(open_side, v3_scale(load_rows(toward_eye, i), vf_all(0.03F))));
        vf open = openness_toward(work->openness, i, normal);
        levels[i] *= open * (0.75F + 0.45F * v3_dot(normal, sun));
    }
}

// From near to far across the scene.
static void dim_with_distance(const shading *work, batch_row positions[3], vf *levels) {
    const projection *view = &work->frame->view;
    rst_box bounds = work->frame->scene->bounds;
    double radius = vec3_length(vec3_sub(bounds.max, bounds.min)) / 3;
    double middle = vec3_length(vec3_sub(box_center(bounds), view->origin));
    double nearest = view->parallel || middle > radius ? middle - radius : 0;
    if (!(radius > 1e-15 && middle + radius < 1e15))
        return;
    float away[3], scale = (float)(1 / (middle + radius - nearest));
    vec3_to_floats(vec3_scale(vec3_normalize(view->toward_eye), -1), away);
    for (int i = 0; i < work->vectors; i++) {
        v3 position = load_rows(positions, i);
        vf distance = view->parallel ? row_times_direction(away, position)
                                     : vf_sqrt(v3_dot(position, position));
        vf level = 1.1F - 0.8F * vf_clamp((distance - (float)nearest) * scale, 0, 1);
        levels[i] = level * level;
    }
}

void shape_points(shading *work) {
    batch_row *color = work->fragments->color,
              *positions = &work->fragments->slot[work->look->position];
    vf levels[BATCH_VECTORS];
    for (int i = 0; i < work->vectors; i++)
        levels[i] = vf_all(1);
    if (work->look->color == NO_SLOT)
        dim_with_distance(work, positions, levels);
    if (work->frame->lights.occlusion)
        light_open_side(work, positions, levels);
    for (int i = 0; i < work->vectors; i++)
        store_rows(color, i, v3_scale(load_rows(color, i), levels[i]));
}
