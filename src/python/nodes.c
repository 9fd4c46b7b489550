// Nodes, which Python knows by their numbers, and the matrices that place them.
#include "python/core.h"

#include "scene/scene.h"

static int as_matrix(PyObject *bytes, void *matrix) {
    if (!PyBytes_Check(bytes) || PyBytes_Size(bytes) != sizeof(rst_mat4)) {
        PyErr_SetString(PyExc_TypeError, "a matrix is the bytes of 16 doubles");
        return false;
    }
    memcpy(matrix, PyBytes_AsString(bytes), sizeof(rst_mat4));
    return true;
}

static PyObject *matrix_to_python(rst_mat4 matrix) {
    return PyBytes_FromStringAndSize((const char *)&matrix, sizeof matrix);
}

static size_t node_count(const rst_scene *scene) {
    return rst_scene_mark(scene).counts[SCENE_NODE];
}

// NULL, with an exception, where the scene has no such node.
static rst_node *node_at(const rst_scene *scene, Py_ssize_t index) {
    rst_node *node = rst_scene_node(scene, (size_t)index);
    if (!node)
        PyErr_Format(PyExc_IndexError, "the scene has no node %zd", index);
    return node;
}

FUNCTION(node_names) {
    const rst_scene *scene;
    if (!PyArg_ParseTuple(arguments, "O&", as_scene, &scene))
        return NULL;
    PyObject *names = PyList_New(0);
    for (size_t i = 0; names && i < node_count(scene); i++)
        append_or_clear(&names, text_to_python(rst_scene_node(scene, i)->params.name));
    return names;
}

FUNCTION(describe_node) {
    const rst_scene *scene;
    Py_ssize_t index;
    if (!PyArg_ParseTuple(arguments, "O&n", as_scene, &scene, &index))
        return NULL;
    const rst_node *node = node_at(scene, index);
    if (!node)
        return NULL;
    const rst_node *parent = node->params.parent;
    return Py_BuildValue("(NnN)", text_to_python(node->params.name),
                         parent ? (Py_ssize_t)parent->index : -1,
                         matrix_to_python(node->transform));
}

FUNCTION(world_transform) {
    const rst_scene *scene;
    Py_ssize_t index;
    if (!PyArg_ParseTuple(arguments, "O&n", as_scene, &scene, &index))
        return NULL;
    const rst_node *node = node_at(scene, index);
    return node ? matrix_to_python(rst_node_world_transform(node)) : NULL;
}

FUNCTION(move_node) {
    rst_scene *scene;
    Py_ssize_t index;
    rst_mat4 transform;
    if (!PyArg_ParseTuple(arguments, "O&nO&", as_scene, &scene, &index, as_matrix, &transform))
        return NULL;
    rst_node *node = node_at(scene, index);
    if (!node)
        return NULL;
    rst_node_set_transform(node, transform);
    Py_RETURN_NONE;
}

// A number of -1 stands for no parent, and for no mesh.
FUNCTION(add_node) {
    rst_scene *scene;
    Py_ssize_t parent, mesh;
    rst_mat4 transform;
    rst_node_params params = {.transform = &transform};
    if (!PyArg_ParseTuple(arguments, "O&snO&n", as_scene, &scene, &params.name, &parent, as_matrix,
                          &transform, &mesh))
        return NULL;
    params.parent = rst_scene_node(scene, (size_t)parent);
    params.mesh = rst_scene_mesh(scene, (size_t)mesh);
    rst_error error;
    const rst_node *node = rst_scene_add_node(scene, &params, &error);
    return node ? PyLong_FromSize_t(node->index) : raise_error(&error);
}

// Returns the numbers of the file's nodes that have no parent.
FUNCTION(add_file) {
    rst_scene *scene;
    const option_set *options;
    const char *path;
    if (!PyArg_ParseTuple(arguments, "O&O&y", as_scene, &scene, as_options, &options, &path))
        return NULL;
    rst_load_params params = load_params_from(options);
    params.maps = option_choice(options, OPT_MAPS);
    params.progress = check_signals;
    size_t first = node_count(scene);
    rst_error error;
    bool added;
    WITHOUT_GIL(added = rst_scene_add_file(scene, path, &params, &error));
    if (!added)
        return raise_error(&error);
    PyObject *roots = PyList_New(0);
    for (size_t i = first; roots && i < node_count(scene); i++)
        if (!rst_scene_node(scene, i)->params.parent)
            append_or_clear(&roots, PyLong_FromSize_t(i));
    return roots;
}

FUNCTION(set_parent) {
    rst_scene *scene;
    Py_ssize_t index, parent;
    if (!PyArg_ParseTuple(arguments, "O&nn", as_scene, &scene, &index, &parent))
        return NULL;
    rst_node *node = node_at(scene, index);
    rst_error error = {0};
    return none_or_error(
        node && rst_node_set_parent(node, rst_scene_node(scene, (size_t)parent), &error), &error);
}

FUNCTION(rotation) {
    rst_vec3 axis;
    double degrees;
    if (!PyArg_ParseTuple(arguments, "dddd", &axis.x, &axis.y, &axis.z, &degrees))
        return NULL;
    return matrix_to_python(rst_mat4_rotation(axis, degrees));
}

PyMethodDef node_functions[] = {ROW(node_names), ROW(describe_node), ROW(world_transform),
                                ROW(move_node),  ROW(add_node),      ROW(add_file),
                                ROW(set_parent), ROW(rotation),      {0}};
