// Places the light from all around in the world.
#include "pipeline/shade/lighting.h"

#include "base/exact_math.h"
#include "scene/environment/environment.h"

rst_vec3 rst_nearest_axis(rst_vec3 up) {
    if (fabs(up.y) >= fabs(up.x) && fabs(up.y) >= fabs(up.z))
        return vec3(0, up.y < 0 ? -1 : 1, 0);
    return fabs(up.z) >= fabs(up.x) ? vec3(0, 0, up.z < 0 ? -1 : 1) : vec3(up.x < 0 ? -1 : 1, 0, 0);
}

compass rst_compass(rst_vec3 up, double turn) {
    up = vec3_is_zero(up) ? vec3(0, 1, 0) : vec3_normalize(up);
    bool z_is_up = fabs(up.z) > fabs(up.x) && fabs(up.z) > fabs(up.y);
    rst_vec3 right = vec3_normalize(vec3_cross(up, z_is_up ? vec3(0, -up.z, 0) : vec3(0, 0, 1)));
    rst_vec3 front = vec3_cross(right, up);
    if (turn != 0)
        right = vec3_sub(vec3_scale(right, rst_cos(turn)), vec3_scale(front, rst_sin(turn)));
    return (compass){right, up, vec3_cross(right, up)};
}

static rst_vec3 to_world(compass axes, rst_vec3 local) {
    return vec3_add(vec3_add(vec3_scale(axes.right, local.x), vec3_scale(axes.up, local.y)),
                    vec3_scale(axes.front, local.z));
}

rst_vec3 rst_compass_direction(compass axes, rst_vec3 local) {
    return vec3_normalize(to_world(axes, local));
}

// The cosine lobe keeps 1, 2/3 and 1/4 of the first three bands of spherical harmonics, which gives
// 3/8 mean + 2 first . n + 15/8 n . second n. There zz is 1 - xx - yy.
static void irradiance_from(const light_moments *moments, compass axes, double brightness,
                            float terms[IRRADIANCE_TERMS]) {
    rst_vec3 half[3];
    for (int i = 0; i < 3; i++)
        half[i] = to_world(
            axes, vec3(moments->second[i][0], moments->second[i][1], moments->second[i][2]));
    rst_vec3 x = vec3_scale(to_world(axes, vec3(half[0].x, half[1].x, half[2].x)), 15.0 / 8);
    rst_vec3 y = vec3_scale(to_world(axes, vec3(half[0].y, half[1].y, half[2].y)), 15.0 / 8);
    rst_vec3 z = vec3_scale(to_world(axes, vec3(half[0].z, half[1].z, half[2].z)), 15.0 / 8);
    rst_vec3 first = to_world(axes, vec3(moments->first[0], moments->first[1], moments->first[2]));
    const double exact[IRRADIANCE_TERMS] = {3.0 / 8 * moments->mean + z.z,
                                            2 * first.x,
                                            2 * first.y,
                                            2 * first.z,
                                            x.x - z.z,
                                            y.y - z.z,
                                            2 * x.y,
                                            2 * y.z,
                                            2 * z.x};
    for (int i = 0; i < IRRADIANCE_TERMS; i++)
        terms[i] = (float)(exact[i] * brightness);
}

void rst_set_environment(surroundings *around, const rst_environment *map, compass axes,
                         double brightness) {
    *around = (surroundings){.map = map, .brightness = (float)brightness, .any = true};
    vec3_to_floats(axes.right, around->to_map[0]);
    vec3_to_floats(axes.up, around->to_map[1]);
    vec3_to_floats(axes.front, around->to_map[2]);
    for (int c = 0; c < 3; c++)
        irradiance_from(&map->moments[c], axes, brightness, around->irradiance[c]);
}

void rst_add_ambient(surroundings *around, const float level[3], const float tilt[3],
                     const float up[3]) {
    for (int c = 0; c < 3; c++) {
        around->any |= level[c] != 0;
        around->irradiance[c][0] += level[c];
        for (int axis = 0; axis < 3; axis++)
            around->irradiance[c][1 + axis] += tilt[c] * up[axis];
    }
}
