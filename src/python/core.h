// rastrum._core, the C half of the Python package. Its objects reach Python as capsules, and its
// functions are listed in rastrum/_core.pyi. The Python half checks the shapes of arrays, keeps
// each object alive while another needs it, and lets only readers share a scene.
#ifndef PYTHON_CORE_H
#define PYTHON_CORE_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "options/job/job.h"

typedef enum handle_kind {
    HANDLE_OPTIONS,
    HANDLE_SCENE,
    HANDLE_MATERIAL,
    HANDLE_ENVIRONMENT,
    HANDLE_RENDERER,
    HANDLE_JOB,
} handle_kind;

// A capsule that owns `object`. A NULL object raises `error`.
PyObject *handle_create(handle_kind kind, void *object, const rst_error *error);

// For "O&" in PyArg_ParseTuple. None gives NULL.
int as_options(PyObject *capsule, void *pointer);
int as_scene(PyObject *capsule, void *pointer);
int as_material(PyObject *capsule, void *pointer);
int as_environment(PyObject *capsule, void *pointer);
int as_renderer(PyObject *capsule, void *pointer);
int as_job(PyObject *capsule, void *pointer);

// Raises the exception for the error's status, unless one is raised already. Returns NULL.
PyObject *raise_error(const rst_error *error);
PyObject *none_or_error(bool succeeded, const rst_error *error);

// From UTF-8 that may be broken, as names in files can be.
PyObject *text_to_python(const char *text);

// Takes `item` over, which may be NULL. A failure clears `*list`.
void append_or_clear(PyObject **list, PyObject *item);

// A progress callback that lets Ctrl+C cancel long work.
bool check_signals(void *unused, double done);

// Lets other Python threads run during a statement.
#define WITHOUT_GIL(statement)                       \
    do {                                             \
        PyThreadState *paused = PyEval_SaveThread(); \
        statement;                                   \
        PyEval_RestoreThread(paused);                \
    } while (0)

// A function of the module, and its row in a table.
#define FUNCTION(name) \
    static PyObject *core_##name(PyObject *Py_UNUSED(module), PyObject *arguments)
#define ROW(name) \
    { #name, core_##name, METH_VARARGS, NULL }

extern PyMethodDef option_functions[], scene_functions[], node_functions[], array_functions[],
    frame_functions[], golden_functions[];

#endif
