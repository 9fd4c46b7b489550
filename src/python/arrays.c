// Meshes and materials from arrays, which come as bytes. A mesh goes the way of a PLY file's, and
// so is mended and gets its normals as that would.
#include "python/core.h"

#include "base/memory.h"
#include "formats/arrays/raw_mesh.h"
#include "platform/float_state.h"
#include "scene/assembly.h"

typedef struct byte_span {
    const char *bytes; // NULL for None
    Py_ssize_t size;
} byte_span;

typedef struct texel_array {
    byte_span rgba;
    int width, height;
} texel_array;

#define SPAN(span) &(span).bytes, &(span).size
#define TEXELS(array) SPAN((array).rgba), &(array).width, &(array).height
#define COLOR(color) &(color).r, &(color).g, &(color).b

static bool add_map(rst_scene *scene, const texel_array *texels, bool linear, rst_map *map,
                    rst_error *error) {
    if (!texels->rgba.bytes)
        return true;
    rst_image *image = rst_image_wrap((char *)texels->rgba.bytes, texels->width, texels->height,
                                      4 * (size_t)texels->width, RST_PIXELS_RGBA, error);
    if (image)
        map->texture =
            rst_scene_add_texture(scene, image, rst_texture_params(.linear = linear), error);
    rst_image_destroy(&image);
    return map->texture != NULL;
}

FUNCTION(add_material) {
    rst_scene *scene;
    rst_material_params params = {0};
    int is_physical;
    texel_array colors, normals;
    if (!PyArg_ParseTuple(arguments, "O&(fff)(fff)(fff)ffpff(z#ii)(z#ii)", as_scene, &scene,
                          COLOR(params.diffuse), COLOR(params.specular), COLOR(params.emission),
                          &params.shininess, &params.transparency, &is_physical, &params.metallic,
                          &params.roughness, TEXELS(colors), TEXELS(normals)))
        return NULL;
    params.model = is_physical ? RST_MATERIAL_METALLIC_ROUGHNESS : RST_MATERIAL_PHONG;
    rst_error error;
    bool mapped;
    WITHOUT_GIL(mapped = add_map(scene, &colors, false, &params.diffuse_map, &error) &&
                         add_map(scene, &normals, true, &params.normal_map, &error));
    const rst_material *material = mapped ? rst_scene_add_material(scene, &params, &error) : NULL;
    return handle_create(HANDLE_MATERIAL, (rst_material *)material, &error);
}

typedef struct mesh_arrays {
    const char *name;
    const rst_material *material;
    rst_vec3 origin;
    byte_span positions, normals, uvs, colors, triangles, lines, face_colors;
} mesh_arrays;

static void *copy_of(loader *load, byte_span span) {
    if (span.size == 0)
        return NULL;
    void *copy = malloc((size_t)span.size);
    if (!copy)
        rst_loader_fail_memory(load);
    return copy ? memcpy(copy, span.bytes, (size_t)span.size) : NULL;
}

static bool add_mesh(loader *load, const mesh_arrays *given) {
    STANDARD_FLOATS;
    raw_mesh mesh = {
        .origin = given->origin,
        .vertex_count = (size_t)given->positions.size / (3 * sizeof(float)),
        .triangle_count = (size_t)given->triangles.size / (3 * sizeof(uint32_t)),
        .line_count = (size_t)given->lines.size / (2 * sizeof(uint32_t)),
        .positions = copy_of(load, given->positions),
        .normals = copy_of(load, given->normals),
        .uvs = copy_of(load, given->uvs),
        .colors = copy_of(load, given->colors),
        .triangles = copy_of(load, given->triangles),
        .lines = copy_of(load, given->lines),
        .face_colors = copy_of(load, given->face_colors),
        .part_names = copy_of(load, (byte_span){(const char *)&given->name, sizeof given->name}),
        .part_count = 1,
    };
    rst_primitive kind = mesh.triangle_count ? RST_TRIANGLES
                         : mesh.line_count   ? RST_LINES
                                             : RST_POINTS;
    rst_add_run(load, &mesh, (rst_run){.primitive = kind, .material = given->material});
    bool added = rst_finish_raw_mesh(load, given->name, &mesh) != NULL;
    rst_pool_destroy(&load->pool);
    rst_arena_free(&load->memory);
    return added;
}

// Returns the mesh's number.
FUNCTION(add_mesh) {
    loader load = {.progress_to = 1};
    const option_set *options;
    mesh_arrays given;
    if (!PyArg_ParseTuple(arguments, "O&O&O&s(ddd)z#z#z#z#z#z#z#", as_scene, &load.scene,
                          as_options, &options, as_material, &given.material, &given.name,
                          &given.origin.x, &given.origin.y, &given.origin.z, SPAN(given.positions),
                          SPAN(given.normals), SPAN(given.uvs), SPAN(given.colors),
                          SPAN(given.triangles), SPAN(given.lines), SPAN(given.face_colors)))
        return NULL;
    load.params = load_params_from(options);
    size_t index = rst_scene_mark(load.scene).counts[SCENE_MESH];
    bool added;
    WITHOUT_GIL(added = add_mesh(&load, &given));
    return added ? PyLong_FromSize_t(index) : raise_error(&load.error);
}

PyMethodDef array_functions[] = {ROW(add_material), ROW(add_mesh), {0}};
