#include "formats/gltf/tree.h"

#include "base/number.h"
#include "base/vector.h"
#include "scene/assembly.h"
#include "scene/rig/clip.h"

#include <string.h>

static void link_children(gltf_tree *tree, gltf_node *parent) {
    gltf *file = tree->file;
    const json_t *children = rst_gltf_array(file, parent->object, "children");
    for (size_t i = 0; i < json_array_size(children); i++) {
        size_t index = rst_gltf_index_at(file, children, i, GLTF_NODES);
        if (index == GLTF_NONE)
            return;
        gltf_node *child = &tree->nodes[index];
        if (child->parent && child->parent != parent)
            rst_gltf_fail(file, children, NULL, "nodes[%zu] is a child of nodes[%zu] already",
                          index, (size_t)(child->parent - tree->nodes));
        child->parent = parent;
    }
}

// By its number, or else by its name.
static size_t find_scene(gltf *file, const char *wanted) {
    size_t count = gltf_count(file, GLTF_SCENES);
    double number;
    if (rst_parse_number(wanted, &number) && number >= 0 && number < (double)count &&
        number == floor(number))
        return (size_t)number;
    for (size_t i = 0; i < count; i++)
        if (strcmp(rst_gltf_name(file, gltf_item(file, GLTF_SCENES, i)), wanted) == 0)
            return i;
    rst_gltf_refuse(file, RST_ERROR_ARGUMENT, NULL, NULL, "has no scene \"%.100s\" among its %zu",
                    wanted, count);
    return GLTF_NONE;
}

// Without scenes a file is a library of parts, and all of them show.
static void choose_scene(gltf_tree *tree) {
    gltf *file = tree->file;
    const char *wanted = file->load->params.gltf_scene;
    size_t chosen =
        wanted ? find_scene(file, wanted) : rst_gltf_index(file, file->root, "scene", GLTF_SCENES);
    const json_t *scene = gltf_item(file, GLTF_SCENES, chosen == GLTF_NONE ? 0 : chosen);
    const json_t *roots = rst_gltf_array(file, scene, "nodes");
    for (size_t i = 0; !scene && i < tree->count; i++)
        tree->nodes[i].shown = true;
    for (size_t i = 0; i < json_array_size(roots); i++) {
        size_t index = rst_gltf_index_at(file, roots, i, GLTF_NODES);
        if (index != GLTF_NONE)
            tree->nodes[index].shown = true;
    }
}

// Lists the nodes as the file does, but each after its ancestors: it climbs to the first that is
// listed, and lists those on the way from the top down.
static void put_in_order(gltf_tree *tree) {
    enum { UNSEEN, ON_THE_WAY, LISTED };
    uint8_t *states = rst_gltf_allocate(tree->file, tree->count, 1);
    for (size_t i = 0, listed = 0; states && i < tree->count; i++) {
        gltf_node *node = &tree->nodes[i];
        for (; node && states[node - tree->nodes] == UNSEEN; node = node->parent, listed++)
            states[node - tree->nodes] = ON_THE_WAY;
        if (node && states[node - tree->nodes] == ON_THE_WAY) {
            rst_gltf_fail(tree->file, node->object, NULL, "a cycle: the node is its own ancestor");
            return;
        }
        size_t place = listed;
        for (gltf_node *below = &tree->nodes[i]; below != node; below = below->parent) {
            states[below - tree->nodes] = LISTED;
            tree->order[--place] = below;
        }
    }
}

// A file of meshes alone gets a node for each.
static void invent_nodes(gltf *file) {
    json_t *nodes = json_array();
    bool made = json_object_set_new(file->root, "nodes", nodes) == 0;
    for (size_t i = 0; made && i < gltf_count(file, GLTF_MESHES); i++)
        made = json_array_append_new(nodes, json_pack("{sf}", "mesh", (double)i)) == 0;
    file->lists[GLTF_NODES] = made ? nodes : NULL;
    if (!made)
        rst_loader_fail_memory(file->load);
}

bool rst_gltf_read_tree(gltf_tree *tree) {
    gltf *file = tree->file;
    if (gltf_count(file, GLTF_NODES) + gltf_count(file, GLTF_SCENES) == 0)
        invent_nodes(file);
    size_t count = gltf_count(file, GLTF_NODES);
    tree->nodes = rst_gltf_allocate(file, count, sizeof *tree->nodes);
    tree->order = rst_gltf_allocate(file, count, sizeof *tree->order);
    tree->meshes = rst_gltf_allocate(file, count, sizeof *tree->meshes);
    if (!gltf_ok(file))
        return false;
    tree->count = count;
    for (size_t i = 0; i < count; i++) {
        tree->nodes[i].object = gltf_item(file, GLTF_NODES, i);
        link_children(tree, &tree->nodes[i]);
    }
    choose_scene(tree);
    put_in_order(tree);
    for (size_t i = 0; i < count && gltf_ok(file); i++)
        tree->order[i]->shown |= tree->order[i]->parent && tree->order[i]->parent->shown;
    return gltf_ok(file);
}

static bool read_matrix(gltf *file, const json_t *node, rst_mat4 *matrix) {
    double columns[16];
    if (!rst_gltf_numbers(file, node, "matrix", columns, 16))
        return false;
    *matrix = rst_mat4_identity();
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 4; column++)
            matrix->m[row][column] = columns[4 * column + row];
    return true;
}

static void read_pose(gltf *file, const json_t *node, double *pose) {
    memcpy(pose, (double[POSE_SIZE]){0, 0, 0, 0, 0, 0, 1, 1, 1, 1}, POSE_SIZE * sizeof *pose);
    rst_gltf_numbers(file, node, "translation", pose + POSE_TRANSLATION, 3);
    rst_gltf_numbers(file, node, "rotation", pose + POSE_ROTATION, 4);
    rst_gltf_numbers(file, node, "scale", pose + POSE_SCALE, 3);
}

rst_mat4 rst_gltf_transform(gltf *file, const json_t *node) {
    rst_mat4 matrix;
    if (read_matrix(file, node, &matrix))
        return matrix;
    double pose[POSE_SIZE];
    read_pose(file, node, pose);
    return rst_pose_transform(pose);
}

// Returns the values at rest, to be filled in. NULL after a failure.
static double *allocate_numbers(gltf *file, const json_t *node, moved_numbers *numbers,
                                size_t count) {
    if (!rst_gltf_spend(file, node, count, 2 * sizeof(double)))
        return NULL;
    double *both =
        rst_scene_allocate(file->load->scene, count, 2 * sizeof *both, &file->load->error);
    if (both)
        *numbers = (moved_numbers){both + count, both, count};
    return both;
}

const moved_numbers *rst_gltf_pose(gltf *file, gltf_node *node) {
    double *rest =
        node->pose.now ? NULL : allocate_numbers(file, node->object, &node->pose, POSE_SIZE);
    if (!rest)
        return &node->pose;
    rst_mat4 matrix; // glTF forbids one on an animated node, but converters write it
    if (read_matrix(file, node->object, &matrix))
        rst_pose_from_transform(rest, &matrix);
    else
        read_pose(file, node->object, rest);
    memcpy(node->pose.now, rest, POSE_SIZE * sizeof *rest);
    return &node->pose;
}

static size_t mesh_index(gltf *file, const gltf_node *node) {
    return rst_gltf_index(file, node->object, "mesh", GLTF_MESHES);
}

// The node's own weights, or else its mesh's. May be NULL.
static const json_t *given_weights(gltf *file, const gltf_node *node) {
    const json_t *own = rst_gltf_array(file, node->object, "weights");
    return own ? own
               : rst_gltf_array(file, gltf_item(file, GLTF_MESHES, mesh_index(file, node)),
                                "weights");
}

const moved_numbers *rst_gltf_weights(gltf *file, gltf_node *node) {
    if (node->weights.now)
        return &node->weights;
    const json_t *mesh = gltf_item(file, GLTF_MESHES, mesh_index(file, node));
    const json_t *primitives = rst_gltf_objects(file, mesh, "primitives");
    size_t count = 0;
    rst_gltf_spend(file, node->object, json_array_size(primitives), sizeof(gltf_primitive));
    for (size_t i = 0; i < json_array_size(primitives) && gltf_ok(file); i++) {
        size_t own =
            json_array_size(rst_gltf_array(file, json_array_get(primitives, i), "targets"));
        count = own > count ? own : count;
    }
    double *rest = allocate_numbers(file, node->object, &node->weights, count);
    const json_t *given = given_weights(file, node);
    for (size_t i = 0; rest && i < count; i++)
        node->weights.now[i] = rest[i] = json_real_value(json_array_get(given, i));
    return &node->weights;
}

static bool morphs(gltf *file, gltf_node *node) {
    const json_t *given = given_weights(file, node);
    rst_gltf_spend(file, node->object, json_array_size(given), sizeof(double));
    for (size_t i = 0; i < json_array_size(given) && gltf_ok(file); i++)
        if (json_real_value(json_array_get(given, i)) != 0)
            return rst_gltf_weights(file, node)->count > 0;
    return node->weights.count > 0;
}

static const char *name_mesh(gltf *file, const gltf_node *node, size_t index) {
    const char *name = rst_gltf_name(file, gltf_item(file, GLTF_MESHES, index));
    name = *name ? name : rst_gltf_name(file, node->object);
    return *name ? name : rst_loader_format(file->load, "mesh %zu", index);
}

// Nodes share a mesh unless they bend it.
static void open_mesh(gltf_tree *tree, gltf_materials *materials, gltf_node *node, size_t index) {
    gltf *file = tree->file;
    const json_t *skin =
        gltf_item(file, GLTF_SKINS, rst_gltf_index(file, node->object, "skin", GLTF_SKINS));
    size_t joint_count = json_array_size(rst_gltf_array(file, skin, "joints"));
    size_t target_count = morphs(file, node) ? node->weights.count : 0;
    bool shared = joint_count + target_count == 0;
    if (shared && (node->mesh = file->made[GLTF_MESHES][index]))
        return;
    const json_t *object = gltf_item(file, GLTF_MESHES, index);
    const json_t *primitives = rst_gltf_objects(file, object, "primitives");
    size_t count = json_array_size(primitives);
    rst_gltf_spend(file, object, count, sizeof(primitive_data));
    rst_gltf_spend(file, skin, joint_count, sizeof(rst_mat4));
    gltf_mesh *mesh = node->mesh = &tree->meshes[tree->mesh_count++];
    *mesh = (gltf_mesh){.name = name_mesh(file, node, index),
                        .primitives = rst_gltf_allocate(file, count, sizeof(gltf_primitive)),
                        .primitive_count = count,
                        .target_count = target_count,
                        .joint_count = joint_count};
    if (shared)
        file->made[GLTF_MESHES][index] = mesh;
    for (size_t i = 0; i < count && gltf_ok(file); i++)
        if (rst_gltf_open_primitive(materials, json_array_get(primitives, i), joint_count > 0,
                                    target_count > 0, &mesh->primitives[i]))
            mesh->index_count += primitive_index_count(&mesh->primitives[i]);
}

bool rst_gltf_open_meshes(gltf_tree *tree, gltf_materials *materials) {
    for (size_t i = 0; i < tree->count && gltf_ok(tree->file); i++) {
        size_t index = mesh_index(tree->file, tree->order[i]);
        if (tree->order[i]->shown && index != GLTF_NONE)
            open_mesh(tree, materials, tree->order[i], index);
    }
    return gltf_ok(tree->file);
}
