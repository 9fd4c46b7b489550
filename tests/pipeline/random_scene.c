#include "random_scene.h"

enum { GRID = 14, VERTICES = GRID * GRID, TRIANGLES = 2 * (GRID - 1) * (GRID - 1) };

static int pick(dice *d, int count) {
    return (int)random_between(&d->seed, 0, count);
}

static double number(dice *d, double low, double high) {
    static const double odd[] = {0, 1e-44, 1e-30, 1e-9, 1e9, 1e19, 3e38, 1e300, INFINITY, NAN};
    if (random_between(&d->seed, 0, 1) >= d->hostility)
        return random_between(&d->seed, low, high);
    double value = odd[pick(d, 10)];
    return pick(d, 2) ? value : -value;
}

// The dice are thrown in statements of their own, because C leaves the order within one open.
static void fill(dice *d, float *values, size_t count, double low, double high) {
    for (size_t i = 0; i < count; i++)
        values[i] = (float)number(d, low, high);
}

static rst_vec3 point(dice *d, double reach) {
    rst_vec3 made;
    made.x = number(d, -reach, reach);
    made.y = number(d, -reach, reach);
    made.z = number(d, -reach, reach);
    return made;
}

static rst_color color(dice *d) {
    float values[3];
    fill(d, values, 3, 0, 1);
    return (rst_color){values[0], values[1], values[2]};
}

static rst_map roll_map(canvas *c, dice *d) {
    rst_map map = {0};
    if (pick(d, 2))
        return map;
    uint8_t texels[4 * 33 * 33];
    bool opaque = pick(d, 2);
    for (size_t i = 0; i < sizeof texels; i++)
        texels[i] = i % 4 == 3 && opaque ? 255 : (uint8_t)pick(d, 256);
    int width = 1 + pick(d, 33), height = pick(d, 2) ? width : 1 + pick(d, 33);
    map.texture = add_texture(c, width, height, texels, pick(d, 2));
    fill(d, map.scale, 2, -3, 3);
    fill(d, map.offset, 2, -3, 3);
    map.clamp = !pick(d, 4);
    if (!pick(d, 3)) {
        fill(d, map.shear, 2, -1, 1);
        map.wrap[pick(d, 2)] = (uint8_t)pick(d, 4);
        map.filter = (uint8_t)pick(d, 4);
    }
    return map;
}

static const rst_material *roll_material(canvas *c, dice *d) {
    rst_material_params params = {.diffuse = color(d)};
    if (pick(d, 2))
        params.specular = color(d);
    if (!pick(d, 4))
        params.emission = color(d);
    params.shininess = (float)number(d, 0, 200);
    params.transparency = pick(d, 4) ? 0 : (float)number(d, 0, 1);
    params.one_sided = !pick(d, 6);
    rst_map *maps[] = {&params.diffuse_map,  &params.normal_map,    &params.specular_map,
                       &params.emission_map, &params.shininess_map, &params.opacity_map};
    for (int i = 0, count = pick(d, 7); i < count; i++)
        *maps[i] = roll_map(c, d);
    return rst_scene_add_material(c->scene, &params, NULL);
}

// A crumpled sheet, with some lines and points on it.
static const rst_mesh *roll_mesh(canvas *c, dice *d) {
    float positions[VERTICES][3], normals[3 * VERTICES], uvs[2 * VERTICES];
    uint8_t colors[4 * VERTICES];
    uint32_t triangles[3 * TRIANGLES], *next = triangles;
    double roughness = pick(d, 2) ? 0.01 : 0.3;
    for (uint32_t i = 0; i < VERTICES; i++) {
        uint32_t column = i % GRID, row = i / GRID;
        fill(d, positions[i], 3, -roughness, roughness);
        positions[i][0] += (float)column / 7 - 1;
        positions[i][1] += (float)row / 7 - 1;
        for (int axis = 0; axis < 3; axis++) // or nearly every hostile mesh would be refused
            positions[i][axis] = isfinite(positions[i][axis]) ? positions[i][axis] : 0;
        uint32_t quad[] = {i, i + 1, i + GRID + 1, i, i + GRID + 1, i + GRID};
        if (column < GRID - 1 && row < GRID - 1)
            next = (uint32_t *)memcpy(next, quad, sizeof quad) + 6;
    }
    fill(d, normals, sizeof normals / sizeof *normals, -1, 1);
    fill(d, uvs, sizeof uvs / sizeof *uvs, 0, 1);
    for (size_t i = 0; i < sizeof colors; i++)
        colors[i] = (uint8_t)pick(d, 256);
    int has = pick(d, 16);
    rst_run runs[2] = {{.material = roll_material(c, d)}, {.first = TRIANGLES / 3}};
    runs[1].material = roll_material(c, d);
    runs[1].layer = (uint8_t)pick(d, 3);
    return rst_scene_add_mesh(
        c->scene,
        rst_mesh_params(.vertex_count = VERTICES, .positions = positions[0],
                        .normals = has & 1 ? normals : NULL, .uvs = has & 2 ? uvs : NULL,
                        .colors = has & 4 ? colors : NULL, .triangles = triangles,
                        .triangle_count = TRIANGLES, .line_count = has & 8 ? 40 : 0,
                        .point_count = has & 8 ? 90 : 0, .runs = runs, .run_count = 2),
        NULL);
}

void roll_scene(canvas *c, dice *d) {
    for (int meshes = 0; meshes < 4; meshes++) {
        const rst_mesh *mesh = roll_mesh(c, d);
        rst_mat4 transform = rst_mat4_identity();
        for (int i = 0; mesh && i < 4; i++) {
            if (pick(d, 5)) { // else it lies right on the last, and every depth is a tie
                rst_vec3 axis = point(d, 1);
                transform = rst_mat4_rotation(axis, number(d, 0, 360));
                transform =
                    rst_mat4_multiply(transform, rst_mat4_scaling(point(d, pick(d, 4) ? 2 : 30)));
                transform = rst_mat4_multiply(rst_mat4_translation(point(d, 2)), transform);
            }
            const rst_material *material = pick(d, 2) ? roll_material(c, d) : NULL;
            rst_scene_add_node(
                c->scene,
                rst_node_params(.mesh = mesh, .transform = &transform, .material = material), NULL);
        }
    }
}

static void pass_vertices(const void *uniforms, const rst_vertex_batch *batch) {
    const dice *d = uniforms;
    for (size_t i = 0; i < batch->count; i++) {
        const float *vertex = d->vertices[batch->first + i];
        for (int k = 0; k < 4; k++)
            batch->position[k][i] = batch->varyings[k][i] = vertex[k] + (k == 3 ? 0.8F : 0);
        batch->clip_distance[i] = vertex[0] + 0.5F;
    }
}

static void show_varyings(const void *uniforms, const rst_fragment_batch *batch) {
    (void)uniforms;
    for (int k = 0; k < 4; k++)
        memcpy(batch->color[k], batch->varyings[k], batch->count * sizeof(float));
}

static void roll_draw(dice *d) {
    for (size_t i = 0; i < 60; i++)
        fill(d, d->vertices[i], 4, -1, 1);
    d->draw = (rst_draw){.vertex_count = 60,
                         .vertex_shader = pass_vertices,
                         .fragment_shader = show_varyings,
                         .uniforms = d,
                         .varying_count = 4};
    d->draw.primitive = (rst_primitive)pick(d, 3);
    d->draw.depth_test = (rst_test)pick(d, 9);
    d->draw.blend.source = (rst_factor)pick(d, 11);
    d->draw.blend.destination = (rst_factor)pick(d, 11);
}

static void roll_camera(rst_camera *camera, dice *d) {
    *camera = (rst_camera){.eye = point(d, pick(d, 2) ? 2 : 12)};
    camera->target = point(d, 1);
    camera->projection = pick(d, 4) ? RST_PROJECTION_PERSPECTIVE : RST_PROJECTION_ORTHOGRAPHIC;
    camera->fov = number(d, 5, 140);
    camera->near_plane = pick(d, 2) ? 0 : number(d, 0.001, 1);
    camera->far_plane = pick(d, 2) ? 0 : number(d, 4, 20);
}

void roll_view(canvas *c, dice *d) {
    static const int samples[] = {1, 1, 1, 4, 4, 8, 16};
    roll_camera(&c->camera, d);
    for (int i = 0; i < 3; i++) {
        d->lights[i] =
            (rst_light){(rst_light_kind)i, color(d), .inner_angle = 20, .outer_angle = 50};
        d->lights[i].intensity = number(d, 0, 1);
        d->lights[i].direction = point(d, 1);
        d->lights[i].position = point(d, 3);
        d->lights[i].range = number(d, 0, 5);
        d->lights[i].casts_shadows = !pick(d, 3);
    }
    roll_draw(d);
    rst_render_params *params = &c->params;
    *params = (rst_render_params){.lights = d->lights, .draws = &d->draw, .shadow_size = 128};
    params->light_count = (size_t)pick(d, 4);
    params->draw_count = !pick(d, 4);
    params->shading = (rst_shading)pick(d, pick(d, 2) ? 4 : RST_SHADING_WINDOW_DEPTH + 1);
    params->maps = pick(d, 2) ? RST_MAPS_ALL : (rst_maps)pick(d, 3);
    params->filter = (rst_filter)pick(d, 4);
    params->cull = (rst_cull)pick(d, 3);
    params->background = (rst_background)pick(d, 3);
    params->samples = samples[pick(d, 7)];
    params->shadows = pick(d, 2);
    params->line_width = (float)number(d, 0, 4);
    params->point_size = (float)number(d, 0, 9);
    params->sun_angle = pick(d, 2) ? 0 : number(d, 0, 20);
    for (int i = 0; i < 2; i++) {
        rst_vec3 normal = point(d, 1);
        d->sections[i] = (rst_vec4){normal.x, normal.y, normal.z, number(d, 0, 1)};
    }
    params->sections = d->sections;
    params->section_count = pick(d, 3) ? 0 : 1 + (size_t)pick(d, 2);
    if (!pick(d, 4)) {
        d->look = (rst_look_params){.tone_map = (rst_tone_map)pick(d, 2)};
        d->look.exposure = (float)number(d, -1, 1);
        params->look = &d->look;
        params->shading = RST_SHADING_PBR;
    }
}
