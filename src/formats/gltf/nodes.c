// Adds a glTF's nodes to the scene, with what they carry: meshes and their instances, skins,
// cameras and lights.
#include "formats/gltf/tree.h"

#include "base/vector.h"
#include "scene/assembly.h"
#include "scene/rig/clip.h"

enum { BYTES_PER_NODE = 1000 }; // about what the scene needs

static const char *const CAMERA_TYPES[] = {"perspective", "orthographic", NULL};
static const char *const LIGHT_TYPES[] = {"directional", "point", "spot", NULL}; // rst_light_kind

// A number that must be above 0 to be of use, and stands for the default otherwise.
static double read_size(gltf *file, const json_t *object, const char *key) {
    double size = rst_gltf_number(file, object, key, 0);
    return size > 0 ? size : 0;
}

// A node's scale does not reach glTF's cameras, but does reach ours, so lengths are divided by it.
static rst_camera read_camera(gltf *file, const json_t *object, const rst_mat4 *to_world) {
    int type = rst_gltf_choice(file, object, "type", CAMERA_TYPES);
    const json_t *lens = rst_gltf_object(file, object, CAMERA_TYPES[type]);
    double scale = vec3_length(mat4_column(to_world, 2)), unit = scale > 0 ? 1 / scale : 1;
    rst_camera camera = {.target = {0, 0, -unit},
                         .view_up = {0, 1, 0},
                         .fit = RST_FIT_WHOLE,
                         .near_plane = unit * read_size(file, lens, "znear"),
                         .far_plane = unit * read_size(file, lens, "zfar")};
    if (camera.far_plane <= camera.near_plane)
        camera.far_plane = 0;
    if (type == 0) {
        double fov = read_size(file, lens, "yfov") * DEGREES_PER_RADIAN;
        camera.fov = fov < 180 ? fov : 0;
        camera.aspect = read_size(file, lens, "aspectRatio");
        return camera;
    }
    double width = fabs(rst_gltf_number(file, lens, "xmag", 0));
    double height = fabs(rst_gltf_number(file, lens, "ymag", 0));
    camera.projection = RST_PROJECTION_ORTHOGRAPHIC;
    camera.height = 2 * unit * height;
    camera.aspect = height > 0 ? width / height : 0;
    camera.near_plane = camera.near_plane > 0 ? camera.near_plane : RST_PLANE_AT_EYE;
    return camera;
}

static rst_light read_light(gltf *file, const json_t *object) {
    double color[3] = {1, 1, 1}, intensity = rst_gltf_number(file, object, "intensity", 1);
    rst_gltf_require(file, object, "type");
    rst_gltf_numbers(file, object, "color", color, 3);
    const json_t *spot = rst_gltf_object(file, object, "spot");
    double outer = read_size(file, spot, "outerConeAngle") * DEGREES_PER_RADIAN;
    double inner = read_size(file, spot, "innerConeAngle") * DEGREES_PER_RADIAN;
    outer = outer == 0 ? 45 : outer < 90 ? outer : 90;
    return (rst_light){.kind = (rst_light_kind)rst_gltf_choice(file, object, "type", LIGHT_TYPES),
                       .color = rst_gltf_color(color),
                       .intensity = intensity > 0 ? intensity : 0,
                       .direction = {0, 0, -1},
                       .range = read_size(file, object, "range"),
                       .inner_angle = inner < outer ? inner : outer,
                       .outer_angle = outer,
                       .physical = true};
}

// EXT_mesh_gpu_instancing: each instance becomes a child of the node.
static void add_instances(gltf *file, const gltf_node *node, const json_t *instancing) {
    const json_t *attributes = rst_gltf_object(file, instancing, "attributes");
    const accessor *parts[] = {rst_gltf_accessor(file, attributes, "TRANSLATION", 3, 3),
                               rst_gltf_accessor(file, attributes, "ROTATION", 4, 4),
                               rst_gltf_accessor(file, attributes, "SCALE", 3, 3)};
    const size_t firsts[] = {POSE_TRANSLATION, POSE_ROTATION, POSE_SCALE};
    size_t count = GLTF_NONE;
    for (size_t k = 0; k < 3; k++) {
        if (parts[k] && count != GLTF_NONE && parts[k]->count != count)
            rst_gltf_fail(file, attributes, NULL, "its accessors differ in length");
        count = parts[k] ? parts[k]->count : count;
    }
    count = count == GLTF_NONE ? 1 : count;
    rst_gltf_spend(file, instancing, count, BYTES_PER_NODE);
    for (uint32_t i = 0; i < count && gltf_ok(file); i++) {
        float given[POSE_SIZE] = {0, 0, 0, 0, 0, 0, 1, 1, 1, 1};
        for (size_t k = 0; k < 3; k++)
            if (parts[k])
                rst_accessor_read(parts[k], &i, 1, given + firsts[k], 0);
        double pose[POSE_SIZE];
        for (size_t k = 0; k < POSE_SIZE; k++)
            pose[k] = given[k];
        rst_mat4 transform = rst_pose_transform(pose);
        rst_scene_add_node(file->load->scene,
                           rst_node_params(.parent = node->added, .transform = &transform,
                                           .mesh = node->mesh->built),
                           &file->load->error);
    }
}

// --camera finds a camera by its node's name, so that must be the first of its kind.
static const char *name_node(gltf_tree *tree, name_table *taken, const gltf_node *node,
                             const json_t *camera) {
    gltf *file = tree->file;
    const char *name = rst_gltf_name(file, node->object);
    if (camera && !*name)
        name = rst_gltf_name(file, camera);
    if (camera && (!*name || rst_table_get(taken, name)))
        name = rst_loader_format(file->load, "%s_%zu", *name ? name : "camera",
                                 (size_t)(node - tree->nodes));
    if (name && !rst_table_add(taken, &file->memory, name, tree))
        rst_loader_fail_memory(file->load);
    return name;
}

// The item that a node's `key` names, if the node is shown.
static const json_t *carried(gltf *file, const gltf_node *node, const json_t *object,
                             const char *key, gltf_list list) {
    size_t index = rst_gltf_index(file, object, key, list);
    return node->shown ? gltf_item(file, list, index) : NULL;
}

// Returns whether the node carries anything.
static bool add_node(gltf_tree *tree, name_table *names, gltf_node *node, rst_node *root) {
    gltf *file = tree->file;
    rst_mat4 transform = rst_gltf_transform(file, node->object);
    node->to_world =
        node->parent ? rst_mat4_multiply(node->parent->to_world, transform) : transform;
    const json_t *lens = carried(file, node, node->object, "camera", GLTF_CAMERAS);
    const json_t *lamp =
        carried(file, node, rst_gltf_extension(file, node->object, "KHR_lights_punctual"), "light",
                GLTF_LIGHTS);
    const json_t *instancing = rst_gltf_extension(file, node->object, "EXT_mesh_gpu_instancing");
    const rst_mesh *mesh = node->mesh ? node->mesh->built : NULL;
    rst_camera camera = lens ? read_camera(file, lens, &node->to_world) : (rst_camera){0};
    rst_light light = lamp ? read_light(file, lamp) : (rst_light){0};
    rst_node_params params = {.name = name_node(tree, names, node, lens),
                              .parent = node->parent ? node->parent->added : root,
                              .transform = node->pose.now ? NULL : &transform,
                              .mesh = instancing ? NULL : mesh,
                              .light = lamp ? &light : NULL,
                              .camera = lens ? &camera : NULL};
    if (gltf_ok(file))
        node->added = rst_scene_add_node(file->load->scene, &params, &file->load->error);
    if (node->added)
        rst_node_set_pose(node->added, node->pose.now);
    if (node->added && instancing && mesh)
        add_instances(file, node, instancing);
    return mesh || lens || lamp;
}

static void read_skin(const gltf_tree *tree, const json_t *skin, deformer_controls *controls) {
    gltf *file = tree->file;
    const json_t *listed = rst_gltf_array(file, skin, "joints");
    size_t count = json_array_size(listed);
    const rst_node **joints =
        rst_scene_allocate(file->load->scene, count, sizeof *joints, &file->load->error);
    for (size_t i = 0; i < count && gltf_ok(file); i++) {
        size_t index = rst_gltf_index_at(file, listed, i, GLTF_NODES);
        joints[i] = index == GLTF_NONE ? NULL : tree->nodes[index].added;
    }
    controls->joints = joints;
    accessor *binds = rst_gltf_accessor(file, skin, "inverseBindMatrices", 16, 16);
    if (binds && binds->count < count)
        rst_gltf_fail(file, skin, "inverseBindMatrices", "has %zu matrices for %zu joints",
                      binds->count, count);
    else if (binds)
        controls->inverse_binds = rst_accessor_keep(file, binds);
}

static void add_deformer(const gltf_tree *tree, const gltf_node *node) {
    gltf *file = tree->file;
    deformer_controls controls = {.node = node->added, .weights = node->weights.now};
    const json_t *skin = carried(file, node, node->object, "skin", GLTF_SKINS);
    if (skin)
        read_skin(tree, skin, &controls);
    if (!gltf_ok(file))
        return;
    rst_scene_adopt_deformer(file->load->scene, node->mesh->bender, &controls, &file->load->error);
    node->mesh->bender = NULL;
}

bool rst_gltf_add_nodes(gltf_tree *tree, rst_node *root) {
    gltf *file = tree->file;
    name_table names = {0};
    bool shows_something = false;
    for (size_t i = 0; i < tree->count && gltf_ok(file); i++)
        shows_something |= add_node(tree, &names, tree->order[i], root);
    for (size_t i = 0; i < tree->count && gltf_ok(file); i++)
        if (tree->nodes[i].mesh && tree->nodes[i].mesh->bender)
            add_deformer(tree, &tree->nodes[i]);
    if (!shows_something)
        rst_gltf_fail(file, NULL, NULL, "its scene has nothing to draw");
    return gltf_ok(file);
}
