// Whole scenes: loading one, arranging it for a frame, and what it holds.
#include "python/core.h"

#include <rastrum/inspect.h>

FUNCTION(load) {
    const option_set *options;
    if (!PyArg_ParseTuple(arguments, "O&", as_options, &options))
        return NULL;
    rst_error error;
    rst_scene *scene;
    WITHOUT_GIL(scene = options ? load_scene(options, &error) : rst_scene_create(&error));
    return handle_create(HANDLE_SCENE, scene, &error);
}

FUNCTION(loads_alike) {
    const option_set *loaded, *given;
    if (!PyArg_ParseTuple(arguments, "O&O&", as_options, &loaded, as_options, &given))
        return NULL;
    rst_error error;
    option_set wanted = {0};
    if (!options_inherit(&wanted, given, &error))
        return raise_error(&error);
    // A scene that has all its maps can be drawn with fewer.
    if (option_choice(loaded, OPT_MAPS) == RST_MAPS_ALL)
        options_remove(&wanted, OPT_MAPS);
    bool alike = same_scene(loaded, &wanted);
    options_free(&wanted);
    return PyBool_FromLong(alike);
}

// Arranging anew would cost the renderer its shadow map, even where all stays as it was.
static bool arrange(rst_scene *scene, const option_set *given, bool anew, rst_error *error) {
    render_job job = {.scene = scene};
    bool done = options_inherit(&job.options, given, error) &&
                inherit_scene_options(&job.options, scene, error);
    if (done)
        rst_scene_set_time(scene, option_number(&job.options, OPT_TIME));
    if (done && anew)
        done = job_arrange_scene(scene, &job.options, error) && job_build_levels(&job, error);
    job_close(&job);
    return done;
}

FUNCTION(arrange) {
    rst_scene *scene;
    const option_set *options;
    int anew;
    if (!PyArg_ParseTuple(arguments, "O&O&p", as_scene, &scene, as_options, &options, &anew))
        return NULL;
    rst_error error;
    bool done;
    WITHOUT_GIL(done = arrange(scene, options, anew, &error));
    return none_or_error(done, &error);
}

FUNCTION(bounds) {
    const rst_scene *scene;
    if (!PyArg_ParseTuple(arguments, "O&", as_scene, &scene))
        return NULL;
    rst_box box = rst_scene_bounds(scene);
    return Py_BuildValue("((ddd)(ddd))", box.min.x, box.min.y, box.min.z, box.max.x, box.max.y,
                         box.max.z);
}

FUNCTION(warnings) {
    const rst_scene *scene;
    if (!PyArg_ParseTuple(arguments, "O&", as_scene, &scene))
        return NULL;
    PyObject *lines = PyList_New(0);
    for (size_t i = 0; lines && rst_scene_warning(scene, i); i++)
        append_or_clear(&lines, text_to_python(rst_scene_warning(scene, i)));
    return lines;
}

FUNCTION(part_names) {
    const rst_scene *scene;
    if (!PyArg_ParseTuple(arguments, "O&", as_scene, &scene))
        return NULL;
    size_t count = (size_t)rst_scene_count(scene).parts;
    rst_part_info *parts = calloc(count + 1, sizeof *parts);
    if (!parts)
        return PyErr_NoMemory();
    rst_scene_get_parts(scene, parts);
    PyObject *names = PyList_New(0);
    for (size_t i = 0; names && i < count; i++)
        append_or_clear(&names, text_to_python(parts[i].name));
    free(parts);
    return names;
}

FUNCTION(clips) {
    const rst_scene *scene;
    if (!PyArg_ParseTuple(arguments, "O&", as_scene, &scene))
        return NULL;
    PyObject *clips = PyList_New(0);
    const rst_clip *clip;
    for (size_t i = 0; clips && (clip = rst_scene_clip(scene, i)); i++)
        append_or_clear(&clips, Py_BuildValue("(Nd)", text_to_python(clip->name), clip->duration));
    return clips;
}

PyMethodDef scene_functions[] = {ROW(load),     ROW(loads_alike), ROW(arrange), ROW(bounds),
                                 ROW(warnings), ROW(part_names),  ROW(clips),   {0}};
