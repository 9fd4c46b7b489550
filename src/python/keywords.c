// The option table as Python's keywords, and sets of options from them.
#include "python/core.h"

#include "options/listener.h"

// Those of `rastrum render`, but for the files that it reads and writes and what it prints.
static bool is_keyword(option_id id) {
    option_group group = option_table[id].group;
    return id != OPT_SCENE && option_places(id) & IN_RENDER && group != GROUP_OUTPUT &&
           group != GROUP_GENERAL;
}

static PyObject *describe_row(option_id id) {
    const option_row *row = &option_table[id];
    bool shapes_scene = row->group == GROUP_SCENE || id == OPT_MAPS || id == OPT_DETAIL;
    const char *separator = row->kind == VALUE_SIZE ? "x" : id == OPT_ASPECT ? ":" : ",";
    return Py_BuildValue("(szszsNN)", row->name, row->value, row->help,
                         row->default_help ? row->default_help : row->preset, separator,
                         PyBool_FromLong(row->repeats), PyBool_FromLong(shapes_scene));
}

FUNCTION(table) {
    (void)arguments;
    PyObject *rows = PyList_New(0);
    for (option_id id = 0; rows && id < OPTION_COUNT; id++)
        if (is_keyword(id))
            append_or_clear(&rows, describe_row(id));
    return rows;
}

FUNCTION(nearest) {
    const char *name;
    if (!PyArg_ParseTuple(arguments, "s", &name))
        return NULL;
    return Py_BuildValue("z", option_nearest(name, IN_RENDER));
}

static bool listen_for_signals(void *user, const char *work, double done) {
    return !work || check_signals(user, done);
}

static bool read_settings(option_set *options, PyObject *settings, rst_error *error) {
    for (Py_ssize_t i = 0; i < PyTuple_Size(settings); i++) {
        const char *name, *text;
        if (!PyArg_ParseTuple(PyTuple_GetItem(settings, i), "sy", &name, &text))
            return false;
        option_id id = option_find(name);
        if (id == OPTION_COUNT) {
            PyErr_SetString(PyExc_KeyError, name);
            return false;
        }
        if (!options_set(options, id, text, error))
            return false;
    }
    return true;
}

FUNCTION(options) {
    static const option_listener listener = {.progress = listen_for_signals};
    PyObject *settings;
    const option_set *lower;
    if (!PyArg_ParseTuple(arguments, "O!O&", &PyTuple_Type, &settings, as_options, &lower))
        return NULL;
    option_set *options = malloc(sizeof *options);
    if (!options)
        return PyErr_NoMemory();
    *options = (option_set){.listener = &listener};
    rst_error error = {0};
    if (read_settings(options, settings, &error) && options_check(options, &error) &&
        (!lower || options_inherit(options, lower, &error)))
        return handle_create(HANDLE_OPTIONS, options, NULL);
    options_free(options);
    free(options);
    return raise_error(&error);
}

PyMethodDef option_functions[] = {ROW(table), ROW(nearest), ROW(options), {0}};
