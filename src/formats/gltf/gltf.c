// The order of the work: check what the file asks for, follow its scene down to the accessors and
// pictures that it uses, decode those on all cores, and put the nodes in place.
#include "formats/gltf/gltf.h"

#include "base/memory.h"
#include "formats/find/find_file.h"
#include "formats/gltf/tree.h"
#include "scene/assembly.h"

#include <string.h>

static const struct {
    const char *name;
    const char *missing_library; // NULL where this build can read it
} EXTENSIONS[] = {
    {"EXT_mesh_gpu_instancing", NULL},
    {"EXT_meshopt_compression", RST_HAVE_MESHOPT ? NULL : "meshoptimizer"},
    {"EXT_texture_webp", NULL}, // a picture that cannot be decoded is a warning of its own
    {"KHR_draco_mesh_compression", RST_HAVE_DRACO ? NULL : "Draco"},
    {"KHR_lights_punctual", NULL},
    {"KHR_materials_emissive_strength", NULL},
    {"KHR_materials_pbrSpecularGlossiness", NULL},
    {"KHR_materials_transmission", NULL},
    {"KHR_materials_unlit", NULL},
    {"KHR_mesh_quantization", NULL},
    {"KHR_meshopt_compression", RST_HAVE_MESHOPT ? NULL : "meshoptimizer"},
    {"KHR_texture_basisu", NULL}, // likewise
    {"KHR_texture_transform", NULL},
};

// The nodes that a file has become.
typedef struct placed_model {
    size_t first, count;
} placed_model;

bool rst_is_gltf(const file_start *start) {
    const char *text = rst_first_text(start);
    return memcmp(start->bytes, "glTF", 4) == 0 ||
           (text[0] == '{' && text[1 + strspn(text + 1, " \t\r\n")] == '"');
}

static void check_version(gltf *file) {
    const json_t *asset = rst_gltf_object(file, file->root, "asset");
    if (!asset) {
        rst_gltf_fail(file, NULL, NULL, "is JSON, but not glTF 2.0: it has no \"asset\"");
        return;
    }
    const json_t *given = json_object_get(asset, "version"); // once a number
    const char *version = json_string_value(given);
    const char *least = rst_gltf_string(file, asset, "minVersion");
    if (least && strcmp(least, "2.0") > 0)
        version = least;
    else if (version ? version[0] == '2' : json_real_value(given) == 2)
        return;
    rst_gltf_refuse(file, RST_ERROR_UNSUPPORTED, NULL, NULL,
                    "is glTF version %.20s, and only 2.0 can be read", version ? version : "1");
}

static void check_extension(gltf *file, const char *name, bool required) {
    for (size_t i = 0; i < COUNT_OF(EXTENSIONS); i++) {
        if (strcmp(name, EXTENSIONS[i].name) != 0)
            continue;
        if (required && EXTENSIONS[i].missing_library)
            rst_gltf_refuse(file, RST_ERROR_UNSUPPORTED, NULL, NULL,
                            "requires %s, and this Rastrum was built without %s", name,
                            EXTENSIONS[i].missing_library);
        return;
    }
    if (required)
        rst_gltf_refuse(file, RST_ERROR_UNSUPPORTED, NULL, NULL,
                        "requires the extension %.100s, which Rastrum does not have", name);
    else
        rst_loader_warn(file->load, "%s: the extension %.100s is ignored", file->path,
                        rst_gltf_printable(file, name));
}

static void check_extensions(gltf *file, const char *key, bool required) {
    const json_t *names = rst_gltf_array(file, file->root, key);
    for (size_t i = 0; i < json_array_size(names); i++) {
        const char *name = json_string_value(json_array_get(names, i));
        if (name)
            check_extension(file, name, required);
        else
            rst_gltf_fail(file, names, NULL, "item %zu must be a string", i);
    }
}

static bool read_content(gltf *file, rst_node *root) {
    check_version(file);
    check_extensions(file, "extensionsRequired", true);
    check_extensions(file, "extensionsUsed", false);
    gltf_tree tree = {.file = file};
    if (!rst_gltf_find_lists(file) || !rst_gltf_read_tree(&tree) || !rst_gltf_add_clips(&tree))
        return false;
    gltf_materials materials = {.file = file, .textures = {.load = file->load}};
    rst_gltf_open_meshes(&tree, &materials);
    double pictures_done = materials.textures.count > 0 ? 0.7 : 0.1;
    bool read = rst_gltf_add_materials(&materials, 0.1, pictures_done) &&
                rst_gltf_build_meshes(file, tree.meshes, tree.mesh_count, pictures_done, 1) &&
                rst_gltf_add_nodes(&tree, root);
    for (size_t i = 0; i < tree.mesh_count; i++)
        rst_deformer_destroy(tree.meshes[i].bender);
    return read;
}

static size_t count_nodes(const loader *load) {
    return rst_scene_mark(load->scene).counts[SCENE_NODE];
}

// A scene file may place one model many times.
bool rst_read_gltf(loader *load, const char *path, rst_node *parent) {
    placed_model *placed = rst_table_get(&load->models, path);
    if (placed)
        return rst_scene_copy_nodes(load->scene, placed->first, placed->count, parent,
                                    &load->error);
    placed = rst_loader_allocate(load, sizeof *placed);
    if (!placed)
        return false;
    placed->first = count_nodes(load);
    gltf file = {.load = load, .path = path};
    const char *name = rst_loader_utf8(load, rst_file_name(path));
    rst_node *root = rst_scene_add_node(
        load->scene, rst_node_params(.name = name, .parent = parent), &load->error);
    bool read = root && rst_gltf_parse(&file) && read_content(&file, root);
    json_decref(file.root);
    rst_arena_free(&file.memory);
    placed->count = count_nodes(load) - placed->first;
    return read && rst_loader_remember(load, &load->models,
                                       rst_loader_string(load, path, strlen(path)), placed);
}
