// Picking draws a frame of one pixel as far as the z-buffer, and looks at what won there.
#include "base/vector.h"
#include "pipeline/state.h"

// A plane's normal turns as the cross product of two edges does.
static rst_vec3 world_normal(const picked *found) {
    rst_vec3 first = cluster_corner(found->cluster, found->triangle, 0), edges[2];
    for (int i = 0; i < 2; i++)
        edges[i] =
            mat4_direction(&found->instance->to_world,
                           vec3_sub(cluster_corner(found->cluster, found->triangle, i + 1), first));
    return vec3_normalize(vec3_cross(edges[0], edges[1]));
}

static void describe(const frame_state *frame, const picked *found, rst_hit *hit) {
    const rst_mesh *mesh = found->instance->mesh;
    hit->node = found->instance->node;
    hit->material = material_of(found->instance, found->cluster);
    hit->material_name =
        hit->material && hit->material->params.name ? hit->material->params.name : "";
    hit->primitive = found->cluster->primitive;
    hit->index = found->cluster->order[found->triangle / triangles_per(hit->primitive)];
    uint32_t part = rst_mesh_part_of(mesh, hit->primitive, hit->index);
    hit->part = mesh->first_part + part;
    hit->part_name = mesh->part_names[part];

    const projection *view = &frame->view;
    double x = subpixel_x(frame, frame->area.x) + SUBPIXELS / 2.0;
    double y = subpixel_y(frame, frame->area.y) + SUBPIXELS / 2.0;
    rst_vec4 point = rst_mat4_apply(view->to_world, (rst_vec4){x, y, found->depth, 1});
    hit->position = vec3(point.x / point.w, point.y / point.w, point.z / point.w);
    rst_vec3 toward_eye = view->parallel ? view->toward_eye : vec3_sub(view->origin, hit->position);
    hit->distance = view->parallel ? rst_projection_distance(view, x, y, found->depth)
                                   : vec3_length(toward_eye);
    hit->normal =
        hit->primitive == RST_TRIANGLES ? world_normal(found) : vec3_normalize(toward_eye);
    if (vec3_dot(hit->normal, toward_eye) < 0)
        hit->normal = vec3_scale(hit->normal, -1);
}

bool rst_pipeline_pick(rst_renderer *renderer, const render_pass *pass, int x, int y, rst_hit *hit,
                       rst_error *error) {
    rst_render_params params = *pass->params;
    params.samples = 1;
    params.draw_count = 0;
    params.outputs = (rst_outputs){0};
    render_pass plain = *pass;
    plain.params = &params;

    frame_state frame;
    picked found = {0};
    rst_frame_stats uncounted = {0};
    *hit = (rst_hit){0};
    if (!rst_set_up_frame(&frame, &plain, (rst_rect){x, y, 1, 1}, 1, error))
        return false;
    frame.target = TARGET_PICK;
    frame.pick = &found;
    if (!rst_draw_tiles(&frame, renderer, &uncounted, error))
        return false;
    if (found.instance)
        describe(&frame, &found, hit);
    return true;
}
