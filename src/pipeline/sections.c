#include "pipeline/sections.h"

#include "base/vector.h"
#include "pipeline/frame.h"

#include <string.h>

// A draughtsman's red, in linear light.
static const float CAP_COLOR[4] = {0.62F, 0.10F, 0.06F, 1};

// The square's front is toward the side that is cut away.
static void make_cap(section_cap *cap, rst_vec3 normal, double offset, const frame_state *frame) {
    static const uint8_t corners[3][2] = {{0, 0}, {2, 3}, {3, 1}};
    rst_box bounds = frame->scene->bounds;
    double radius = vec3_length(vec3_sub(bounds.max, bounds.min)) * 0.51;
    rst_vec3 middle = box_center(bounds);
    rst_vec3 across =
        vec3_normalize(vec3_cross(normal, fabs(normal.x) < 0.7 ? vec3(1, 0, 0) : vec3(0, 1, 0)));
    rst_vec3 along = vec3_cross(normal, across);
    memset(cap, 0, sizeof *cap);
    for (int vertex = 0; vertex < CLUSTER_VERTICES; vertex++) {
        float position[3];
        vec3_to_floats(vec3_add(vec3_scale(across, vertex & 1 ? radius : -radius),
                                vec3_scale(along, vertex & 2 ? radius : -radius)),
                       position);
        for (int i = 0; i < 3; i++)
            cap->positions[i][vertex] = position[i];
        for (int i = 0; i < 4; i++)
            cap->colors[i][vertex] = CAP_COLOR[i];
    }
    for (int k = 0; k < 3; k++)
        memcpy(cap->corners[k], corners[k], sizeof corners[k]);
    cap->square = (cluster){.position = (const vertex_row *)cap->positions,
                            .color = (const vertex_row *)cap->colors,
                            .corners = (const uint8_t(*)[CLUSTER_TRIANGLES])cap->corners,
                            .order = cap->order,
                            .count = 2,
                            .vertex_count = 4,
                            .lacks_normals = true,
                            .attributes = HAS_COLORS};

    rst_mesh mesh = {.center =
                         vec3_sub(middle, vec3_scale(normal, vec3_dot(normal, middle) + offset)),
                     .box = bounds};
    rst_place_instance(
        &cap->placed,
        &(instance){.to_world = rst_mat4_identity(), .mesh = &mesh, .view = &mesh.whole},
        &frame->view);
}

static bool find_solid(const scene_layout *scene, uint32_t *found) {
    for (*found = 0; *found < scene->instance_count; ++*found)
        if (has_solids(scene->instances[*found].mesh))
            return true;
    return false;
}

void rst_set_up_sections(frame_state *frame, section_cap *caps) {
    section_list *sections = &frame->sections;
    const projection *view = &frame->view;
    *sections = (section_list){.count = (int)frame->params.section_count, .caps = caps};
    for (int i = 0; i < sections->count; i++) {
        rst_vec4 given = frame->params.sections[i];
        double scale = 1 / vec3_length(vec3(given.x, given.y, given.z)), offset = given.w * scale;
        rst_vec3 normal = vec3_scale(vec3(given.x, given.y, given.z), scale);
        for (int column = 0; column < 4; column++)
            sections->planes[i][column] =
                (float)(vec3_dot(normal, mat4_column(&view->to_world, column)) +
                        offset * view->to_world.m[3][column]);
        double eye_side = view->parallel ? vec3_dot(normal, view->toward_eye)
                                         : vec3_dot(normal, view->origin) + offset;
        sections->facing_eye |= (unsigned)(eye_side < 0) << i;
        if (caps && eye_side < 0)
            make_cap(&caps[i], normal, offset, frame);
    }
    sections->capped = caps && sections->facing_eye &&
                       frame->params.shading != RST_SHADING_WIREFRAME &&
                       find_solid(frame->scene, &sections->solid_instance);
}
