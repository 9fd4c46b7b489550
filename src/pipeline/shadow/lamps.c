// The shadow maps of point and spot lights: the faces of a cube around each.
#include "base/error.h"
#include "base/vector.h"
#include "pipeline/shadow/shadows.h"

static rst_vec3 axis_vector(int axis, double length) {
    return vec3(axis % 3 == 0 ? length : 0, axis % 3 == 1 ? length : 0, axis % 3 == 2 ? length : 0);
}

// A face's corners are under 55 degrees from its middle, which has this cosine and sine.
static bool shines_through(const lamp *light, rst_vec3 middle) {
    double outer = -light->cone[1] / (double)light->cone[0];
    if (light->cone[0] == 0 || outer <= -0.57)
        return true;
    double widened = outer * 0.57 - sqrt(fmax(1 - outer * outer, 0)) * 0.83;
    return -vec3_dot(middle, vec3(light->toward[0], light->toward[1], light->toward[2])) > widened;
}

// The picture's y runs up and the map's down. There is no far plane.
static rst_camera_matrices face_camera(rst_camera_matrices camera, rst_vec3 position, int face,
                                       double reach) {
    const double focal = 1 / CUBE_FACE_TANGENT;
    rst_vec3 x = axis_vector(face / 2 + 1, 1), y = axis_vector(face / 2 + 2, -1),
             z = axis_vector(face / 2, face % 2 ? 1 : -1);
    rst_mat4 turn = {{{x.x, x.y, x.z, 0}, {y.x, y.y, y.z, 0}, {z.x, z.y, z.z, 0}, {0, 0, 0, 1}}};
    camera.view = rst_mat4_multiply(turn, rst_mat4_translation(vec3_scale(position, -1)));
    camera.projection = (rst_mat4){{{focal, 0, 0, 0},
                                    {0, focal, 0, 0},
                                    {0, 0, -1, -2 * LAMP_NEAR_SHARE * reach},
                                    {0, 0, -1, 0}}};
    return camera;
}

static bool cast_from_lamp(const shadow_job *job, int number) {
    frame_state *lit = job->lit;
    const lamp *light = &lit->lights.lamps[number];
    double reach = 0;
    for (int corner = 0; corner < 8; corner++)
        reach = fmax(
            reach, vec3_length(vec3_sub(box_corner(lit->scene->bounds, corner), light->in_world)));
    if (!(reach > 1e-30 && reach < 1e30))
        return true;
    if (lit->lamp_shadow_count == MAX_SHADOWED_LAMPS)
        return rst_fail(job->error, RST_ERROR_LIMIT,
                        "at most %d point and spot lights may cast shadows", MAX_SHADOWED_LAMPS);
    kept_map *kept = job->memory->lamps[lit->lamp_shadow_count];
    lamp_shadow *made = &lit->lamp_shadows[lit->lamp_shadow_count++];
    int size = lit->params.shadow_size < 256 ? 64 : lit->params.shadow_size / 4;
    shadow_map map = {.width = size, .height = size, .reach = (float)reach};
    made->lamp = number;
    made->texel_angle = (float)(2 * CUBE_FACE_TANGENT / size);
    for (int face = 0; face < CUBE_FACES; face++) {
        rst_camera_matrices camera = face_camera(job->pass->camera, light->in_world, face, reach);
        if (!shines_through(light, axis_vector(face / 2, face % 2 ? -1 : 1)))
            continue;
        if (!rst_update_map(job, &kept[face], &map, &camera, false))
            return false;
        made->faces[face] = &kept[face].map;
    }
    return true;
}

bool rst_cast_lamp_shadows(const shadow_job *job) {
    const lighting *lights = &job->lit->lights;
    for (int i = 0; i < lights->count; i++)
        if (lights->lamps[i].positional && lights->lamps[i].casts_shadows &&
            !cast_from_lamp(job, i))
            return false;
    return true;
}
