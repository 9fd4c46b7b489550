// The module itself, and what carries objects, text and errors across to Python.
#include "python/core.h"

#include "base/memory.h"

static const char *const handle_names[] = {
    [HANDLE_OPTIONS] = "rastrum options",   [HANDLE_SCENE] = "rastrum scene",
    [HANDLE_MATERIAL] = "rastrum material", [HANDLE_ENVIRONMENT] = "rastrum environment",
    [HANDLE_RENDERER] = "rastrum renderer", [HANDLE_JOB] = "rastrum job",
};

static void destroy_object(handle_kind kind, void *object) {
    switch (kind) {
    case HANDLE_OPTIONS:
        options_free(object);
        free(object);
        break;
    case HANDLE_SCENE:
        rst_scene_destroy(&(rst_scene *){object});
        break;
    case HANDLE_MATERIAL: // its scene owns it
        break;
    case HANDLE_ENVIRONMENT:
        rst_environment_destroy(&(rst_environment *){object});
        break;
    case HANDLE_RENDERER:
        rst_renderer_destroy(&(rst_renderer *){object});
        break;
    case HANDLE_JOB:
        job_close(object);
        free(object);
        break;
    }
}

static void destroy_capsule(PyObject *capsule) {
    for (handle_kind kind = 0; kind < COUNT_OF(handle_names); kind++)
        if (PyCapsule_IsValid(capsule, handle_names[kind]))
            destroy_object(kind, PyCapsule_GetPointer(capsule, handle_names[kind]));
}

PyObject *handle_create(handle_kind kind, void *object, const rst_error *error) {
    if (!object)
        return raise_error(error);
    PyObject *capsule = PyCapsule_New(object, handle_names[kind], destroy_capsule);
    if (!capsule)
        destroy_object(kind, object);
    return capsule;
}

static int open_capsule(PyObject *capsule, handle_kind kind, void *pointer) {
    void *object = capsule == Py_None ? NULL : PyCapsule_GetPointer(capsule, handle_names[kind]);
    memcpy(pointer, &object, sizeof object);
    return object || capsule == Py_None;
}

#define CONVERTER(name, kind)                        \
    int name(PyObject *capsule, void *pointer) {     \
        return open_capsule(capsule, kind, pointer); \
    }
CONVERTER(as_options, HANDLE_OPTIONS)
CONVERTER(as_scene, HANDLE_SCENE)
CONVERTER(as_material, HANDLE_MATERIAL)
CONVERTER(as_environment, HANDLE_ENVIRONMENT)
CONVERTER(as_renderer, HANDLE_RENDERER)
CONVERTER(as_job, HANDLE_JOB)

PyObject *text_to_python(const char *text) {
    return PyUnicode_DecodeUTF8(text, (Py_ssize_t)strlen(text), "replace");
}

void append_or_clear(PyObject **list, PyObject *item) {
    if (*list && (!item || PyList_Append(*list, item) < 0))
        Py_CLEAR(*list);
    Py_XDECREF(item);
}

static const char *exception_name(rst_status status) {
    switch (status) {
    case RST_ERROR_ARGUMENT:
        return "ArgumentError";
    case RST_ERROR_MEMORY:
        return "OutOfMemoryError";
    case RST_ERROR_IO:
        return "FileError";
    case RST_ERROR_FORMAT:
        return "FormatError";
    default:
        return "Error";
    }
}

PyObject *raise_error(const rst_error *error) {
    PyObject *errors = PyErr_Occurred() ? NULL : PyImport_ImportModule("rastrum._errors");
    PyObject *type = errors ? PyObject_GetAttrString(errors, exception_name(error->status)) : NULL;
    PyObject *message = type ? text_to_python(error->message) : NULL;
    if (message)
        PyErr_SetObject(type, message);
    Py_XDECREF(message);
    Py_XDECREF(type);
    Py_XDECREF(errors);
    return NULL;
}

PyObject *none_or_error(bool succeeded, const rst_error *error) {
    if (!succeeded || PyErr_Occurred())
        return raise_error(error);
    Py_RETURN_NONE;
}

bool check_signals(void *unused, double done) {
    (void)unused;
    (void)done;
    PyGILState_STATE state = PyGILState_Ensure();
    bool go_on = !PyErr_Occurred() && PyErr_CheckSignals() == 0;
    PyGILState_Release(state);
    return go_on;
}

PyMODINIT_FUNC PyInit__core(void);

PyMODINIT_FUNC PyInit__core(void) {
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "rastrum._core"};
    PyMethodDef *tables[] = {option_functions, scene_functions, node_functions,
                             array_functions,  frame_functions, golden_functions};
    PyObject *module = PyModule_Create(&definition);
    for (size_t i = 0; module && i < COUNT_OF(tables); i++)
        if (PyModule_AddFunctions(module, tables[i]) < 0)
            Py_CLEAR(module);
    if (module && (PyModule_AddStringConstant(module, "version", rst_version()) < 0 ||
                   PyModule_AddIntConstant(module, "picture_version", rst_picture_version()) < 0))
        Py_CLEAR(module);
    return module;
}
