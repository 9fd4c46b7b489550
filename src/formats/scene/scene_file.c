// Sections may name each other in any order, so the file is gone through once for each step:
// materials, then nodes, then parents.
#include "formats/scene/scene_file.h"

#include "base/ascii.h"
#include "base/number.h"
#include "base/vector.h"
#include "formats/find/find_file.h"
#include "formats/readers.h"
#include "formats/scene/scene_section.h"
#include "formats/textures/texture_batch.h"
#include "platform/files.h"
#include "scene/animation.h"
#include "scene/assembly.h"

#include <stdlib.h>
#include <string.h>

enum { FORMAT_VERSION = 1 };

// What became of a section.
typedef struct declaration {
    const ini_section *section;
    const rst_material *material;
    rst_node *node;
    const ini_entry *parent;
} declaration;

// A mesh's name as the file spells it.
typedef struct mesh_name {
    const rst_mesh *mesh; // once it is read
} mesh_name;

typedef struct scene_reader {
    loader *load;
    const char *path;
    ini_file ini;
    declaration *declarations; // one for each section
    name_table nodes, materials, mesh_names, meshes_by_path;
    size_t mesh_names_read;
} scene_reader;

#define fail_at(reader, line, format, ...)                                                    \
    rst_loader_fail((reader)->load, RST_ERROR_FORMAT, "%s:%d: " format, (reader)->path, line, \
                    __VA_ARGS__)

static bool read_version(scene_reader *reader, const ini_entry *entry) {
    double version;
    if (!rst_parse_number(entry->value, &version) || version < 1)
        return fail_at(reader, entry->line, "version takes a number from 1 up, not \"%.80s\"",
                       entry->value);
    return version <= FORMAT_VERSION ||
           fail_at(reader, entry->line,
                   "this scene file is of version %.80s, and needs a later release of Rastrum",
                   entry->value);
}

static bool read_settings(scene_reader *reader) {
    const ini_section *top = &reader->ini.sections[0];
    for (size_t i = 0; i < top->entry_count && loader_ok(reader->load); i++) {
        const ini_entry *entry = &top->entries[i];
        rst_setting setting = {entry->key, entry->value, reader->path, entry->line};
        if (strcmp(entry->key, "version") == 0)
            read_version(reader, entry);
        else if (strcmp(entry->key, "mesh") == 0)
            fail_at(reader, entry->line, "%s belongs under a heading such as [node NAME]",
                    entry->key);
        else
            rst_scene_add_setting(reader->load->scene, &setting, &reader->load->error);
    }
    return loader_ok(reader->load);
}

// Registers a section's name, and that of its mesh, which progress is counted in.
static bool declare(scene_reader *reader, declaration *declared) {
    loader *load = reader->load;
    const ini_section *section = declared->section;
    const char *name;
    bool is_material = rst_section_kind(section, &name) == SECTION_MATERIAL;
    name_table *table = is_material ? &reader->materials : &reader->nodes;
    const declaration *earlier = rst_table_get(table, name);
    if (earlier)
        return fail_at(reader, section->line, "the name \"%.80s\" is already taken, on line %d",
                       name, earlier->section->line);
    for (size_t i = 0; i < section->entry_count; i++) {
        const ini_entry *entry = &section->entries[i];
        if (strcmp(entry->key, "mesh") == 0 && !rst_table_get(&reader->mesh_names, entry->value))
            rst_loader_remember(load, &reader->mesh_names, entry->value,
                                rst_loader_allocate(load, sizeof(mesh_name)));
    }
    return loader_ok(load) && rst_loader_remember(load, table, name, declared);
}

// ---- Materials

static const texture_request *request_texture(scene_reader *reader, texture_batch *batch,
                                              const ini_entry *entry, texture_role role) {
    const char *path = entry ? rst_find_file(reader->load, entry->value, reader->path) : NULL;
    if (entry && !path)
        rst_loader_miss(reader->load, entry->value, "%s:%d: cannot find the texture %s",
                        reader->path, entry->line, entry->value);
    return path ? rst_batch_request(batch, path, role) : NULL;
}

static bool add_material(scene_reader *reader, declaration *declared) {
    loader *load = reader->load;
    const char *name;
    scene_section values;
    if (rst_section_kind(declared->section, &name) != SECTION_MATERIAL)
        return true;
    if (!rst_read_section(load, reader->path, declared->section, &values))
        return false;

    texture_batch batch = {.load = load};
    const texture_request *color = request_texture(reader, &batch, values.texture, TEXTURE_COLOR);
    const texture_request *bump = request_texture(reader, &batch, values.normal_map, TEXTURE_BUMP);
    rst_batch_start(&batch);
    if (!rst_batch_finish(&batch, 0, 0))
        return false;

    float repeats = (float)values.texture_scale;
    rst_material_params params = {
        .name = name,
        .diffuse = values.color,
        .specular = values.specular,
        .emission = values.emission,
        .shininess = (float)values.shininess,
        .transparency = (float)(1 - values.opacity),
        .transmission = (float)values.transmission,
        .diffuse_map = {.texture = color ? color->texture : NULL, .scale = {repeats, repeats}},
        .normal_map = {.texture = bump ? bump->texture : NULL,
                       .scale = {repeats, repeats},
                       .strength = bump ? bump->strength : 1},
    };
    if (!isnan(values.metallic) || !isnan(values.roughness)) {
        params.model = RST_MATERIAL_METALLIC_ROUGHNESS;
        params.metallic = isnan(values.metallic) ? 0 : (float)values.metallic;
        params.roughness = isnan(values.roughness) ? 0.5F : (float)values.roughness;
        params.shininess = 0;
    }
    declared->material = rst_scene_add_material(load->scene, &params, &load->error);
    return declared->material != NULL;
}

// ---- Nodes

// Reads a file that is one mesh, unless it has been read under this or another spelling of its
// path.
static const rst_mesh *read_mesh_once(scene_reader *reader, const model_reader *format,
                                      const char *path) {
    loader *load = reader->load;
    char *resolved = load->params.files ? NULL : rst_real_path(path);
    const char *identity = rst_loader_format(load, "%s", resolved ? resolved : path);
    free(resolved);
    if (!identity)
        return NULL;
    const rst_mesh *mesh = rst_table_get(&reader->meshes_by_path, identity);
    if (mesh)
        return mesh;
    mesh = format->read_mesh(load, path);
    if (mesh)
        rst_loader_remember(load, &reader->meshes_by_path, identity, (rst_mesh *)mesh);
    return mesh;
}

// A file that has nodes of its own gives no mesh, but its path in `*with_nodes`.
static const rst_mesh *find_mesh(scene_reader *reader, const ini_entry *entry,
                                 const char **with_nodes) {
    loader *load = reader->load;
    mesh_name *named = rst_table_get(&reader->mesh_names, entry->value);
    if (named->mesh)
        return named->mesh;
    // A file with nodes comes here each time that it is named, but progress must not pass 1.
    reader->mesh_names_read -= reader->mesh_names_read == reader->mesh_names.count;
    load->progress_from = (double)reader->mesh_names_read++ / (double)reader->mesh_names.count;
    load->progress_to = (double)reader->mesh_names_read / (double)reader->mesh_names.count;
    const char *path = rst_find_file(load, entry->value, reader->path);
    if (!path)
        rst_loader_fail(load, RST_ERROR_IO, "%s:%d: cannot find the mesh %s", reader->path,
                        entry->line, entry->value);
    else if (rst_is_scene_file(path))
        fail_at(reader, entry->line, "mesh takes a model file, and %s is a scene file",
                entry->value);
    const model_reader *format = rst_choose_reader(load, path);
    if (format && format->read_mesh)
        named->mesh = read_mesh_once(reader, format, path);
    else if (format)
        *with_nodes = path;
    return named->mesh;
}

static const rst_material *find_material(scene_reader *reader, const ini_entry *entry) {
    const declaration *declared = rst_table_get(&reader->materials, entry->value);
    if (!declared)
        fail_at(reader, entry->line, "there is no section [material %.80s]", entry->value);
    return declared ? declared->material : NULL;
}

// Which way a light or camera points, in its node's coordinates.
static rst_vec3 find_aim(const scene_section *values, rst_mat4 to_parent) {
    rst_mat4 from_parent;
    if (values->target)
        return rst_mat4_invert(to_parent, &from_parent) ? mat4_point(&from_parent, *values->target)
                                                        : vec3(0, 0, 0);
    return values->direction ? *values->direction : vec3(0, 0, -1);
}

// Completes the section's light or camera. Returns what is wrong with it, or NULL.
static const char *aim(scene_section *values, rst_mat4 to_parent, rst_error *cause) {
    rst_vec3 direction = find_aim(values, to_parent);
    if (values->target && values->direction)
        return "target and direction exclude each other";
    if (vec3_is_zero(direction))
        return "it points nowhere: its direction is zero, or it stands on its target";
    if (values->kind == SECTION_LIGHT) {
        values->light.direction = direction;
        values->light.color = values->color;
        return values->light.inner_angle > values->light.outer_angle ? "inner is wider than angle"
                                                                     : NULL;
    }
    if (values->camera.height > 0 && values->camera.fov > 0)
        return "fov and ortho exclude each other";
    if (values->camera.height > 0)
        values->camera.projection = RST_PROJECTION_ORTHOGRAPHIC;
    values->camera.target = direction;
    return rst_camera_check(&values->camera, cause) ? NULL : cause->message;
}

static bool add_node(scene_reader *reader, declaration *declared) {
    loader *load = reader->load;
    const ini_section *section = declared->section;
    scene_section values;
    if (declared->material)
        return true;
    if (!rst_read_section(load, reader->path, section, &values))
        return false;

    rst_mat4 at_rest = rst_mat4_multiply(values.matrix, rst_pose_matrix(&values.pose));
    rst_error cause;
    const char *fault = values.kind == SECTION_NODE ? NULL : aim(&values, at_rest, &cause);
    if (fault)
        return fail_at(reader, section->line, "[%.80s]: %s", section->name, fault);

    rst_node_params params = {
        .name = values.name,
        .transform = values.animation.keys ? &values.matrix : &at_rest,
        .light = values.kind == SECTION_LIGHT ? &values.light : NULL,
        .camera = values.kind == SECTION_CAMERA ? &values.camera : NULL,
        .material = values.material ? find_material(reader, values.material) : NULL,
    };
    const char *with_nodes = NULL;
    if (values.mesh && loader_ok(load))
        params.mesh = find_mesh(reader, values.mesh, &with_nodes);
    if (!loader_ok(load))
        return false;
    declared->parent = values.parent;
    declared->node = rst_scene_add_node(load->scene, &params, &load->error);
    return declared->node && rst_node_animate(declared->node, &values.animation, &load->error) &&
           (!with_nodes || rst_add_model(load, with_nodes, declared->node));
}

static bool link_to_parent(scene_reader *reader, declaration *declared) {
    const ini_entry *entry = declared->parent;
    if (!entry)
        return true;
    const declaration *parent = rst_table_get(&reader->nodes, entry->value);
    if (!parent)
        return fail_at(reader, entry->line, "there is no node named \"%.80s\"", entry->value);
    rst_error cause;
    return rst_node_set_parent(declared->node, parent->node, &cause) ||
           fail_at(reader, entry->line, "%s", cause.message);
}

// ---- The whole file

static bool for_each_section(scene_reader *reader, bool (*step)(scene_reader *, declaration *)) {
    for (size_t i = 1; i < reader->ini.section_count; i++)
        if (!step(reader, &reader->declarations[i]))
            return false;
    return true;
}

static bool read_sections(scene_reader *reader) {
    const ini_file *ini = &reader->ini;
    if (ini->section_count == 1 && ini->entry_count == 0)
        return rst_loader_fail(reader->load, RST_ERROR_FORMAT, "%s: the scene file is empty",
                               reader->path);
    reader->declarations =
        rst_loader_allocate(reader->load, ini->section_count * sizeof *reader->declarations);
    if (!reader->declarations)
        return false;
    for (size_t i = 0; i < ini->section_count; i++)
        reader->declarations[i].section = &ini->sections[i];
    return read_settings(reader) && for_each_section(reader, declare) &&
           for_each_section(reader, add_material) && for_each_section(reader, add_node) &&
           for_each_section(reader, link_to_parent);
}

bool rst_is_scene_file(const char *path) {
    return ascii_same(path + rst_length_to_extension(path), ".ini");
}

bool rst_read_scene_file(loader *load, const char *path) {
    scene_reader reader = {.load = load, .path = path};
    input_file input;
    bool ok = rst_loader_open(load, path, &input, &load->error) &&
              rst_ini_read(&reader.ini, &input, &load->error);
    rst_input_close(&input);
    ok = ok && rst_loader_add_source(load, path) && read_sections(&reader);
    rst_ini_free(&reader.ini);
    return ok;
}
