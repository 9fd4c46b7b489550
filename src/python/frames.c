// From options to frames in Python's own arrays.
#include "python/core.h"

#include <rastrum/png.h>

FUNCTION(renderer) {
    const option_set *options;
    if (!PyArg_ParseTuple(arguments, "O&", as_options, &options))
        return NULL;
    rst_error error;
    return handle_create(HANDLE_RENDERER, create_renderer(options, &error), &error);
}

FUNCTION(load_environment) {
    const char *path;
    if (!PyArg_ParseTuple(arguments, "y", &path))
        return NULL;
    rst_error error;
    rst_environment *environment;
    WITHOUT_GIL(environment = rst_environment_load(path, &error));
    return handle_create(HANDLE_ENVIRONMENT, environment, &error);
}

// A job with its options and its scene, but no plan yet. Also returns the text of --environment.
FUNCTION(begin_job) {
    rst_scene *scene;
    const option_set *given;
    if (!PyArg_ParseTuple(arguments, "O&O&", as_scene, &scene, as_options, &given))
        return NULL;
    render_job *job = calloc(1, sizeof *job);
    if (!job)
        return PyErr_NoMemory();
    job->scene = scene;
    PyObject *handle = handle_create(HANDLE_JOB, job, NULL);
    if (!handle)
        return NULL;
    rst_error error;
    if (options_inherit(&job->options, given, &error) &&
        inherit_scene_options(&job->options, scene, &error))
        return Py_BuildValue("(Ny)", handle, option_text(&job->options, OPT_ENVIRONMENT));
    Py_DECREF(handle);
    return raise_error(&error);
}

// Reading an environment takes far longer than a frame, so one that is at hand takes the place of
// the file that the options name.
static bool plan_in_environment(render_job *job, const rst_environment *environment,
                                rst_error *error) {
    option_set named = job->options;
    job->options = (option_set){0};
    bool planned = options_set(&job->options, OPT_ENVIRONMENT, "none", error) &&
                   options_inherit(&job->options, &named, error) && job_plan(job, error);
    if (planned)
        ((rst_look_params *)job->look.params.look)->environment = environment;
    options_free(&job->options);
    job->options = named;
    return planned;
}

FUNCTION(plan_job) {
    render_job *job;
    const rst_environment *environment;
    if (!PyArg_ParseTuple(arguments, "O&O&", as_job, &job, as_environment, &environment))
        return NULL;
    rst_error error;
    bool planned;
    WITHOUT_GIL(planned = environment ? plan_in_environment(job, environment, &error)
                                      : job_plan(job, &error));
    if (!planned)
        return raise_error(&error);
    return Py_BuildValue("(iinNN)", job->look.width, job->look.height,
                         (Py_ssize_t)job->plan.frame_count, PyBool_FromLong(job->plan.is_sequence),
                         PyBool_FromLong(job->look.params.viewport.width == 0));
}

enum { COLOR, DEPTH, NORMALS, PARTS, LINEAR, LAYER_COUNT };

static bool draw(render_job job, size_t frame, const Py_buffer *layers, rst_error *error) {
    job.look.params.outputs = (rst_outputs){.depth = layers[DEPTH].buf,
                                            .normals = layers[NORMALS].buf,
                                            .parts = layers[PARTS].buf,
                                            .linear = layers[LINEAR].buf};
    rst_image *image = rst_image_wrap(layers[COLOR].buf, job.look.width, job.look.height,
                                      4 * (size_t)job.look.width, RST_PIXELS_RGBA, error);
    bool drawn = image && job_draw(&job, frame, image, error);
    rst_image_destroy(&image);
    return drawn;
}

FUNCTION(draw) {
    render_job *job;
    rst_renderer *renderer;
    Py_ssize_t frame;
    PyObject *arrays[LAYER_COUNT];
    if (!PyArg_ParseTuple(arguments, "O&O&nOOOOO", as_job, &job, as_renderer, &renderer, &frame,
                          &arrays[COLOR], &arrays[DEPTH], &arrays[NORMALS], &arrays[PARTS],
                          &arrays[LINEAR]))
        return NULL;
    job->renderer = renderer;
    Py_buffer layers[LAYER_COUNT] = {0};
    bool fine = true;
    for (size_t i = 0; fine && i < LAYER_COUNT; i++)
        fine =
            arrays[i] == Py_None || PyObject_GetBuffer(arrays[i], &layers[i], PyBUF_WRITABLE) == 0;
    rst_error error = {0};
    if (fine)
        WITHOUT_GIL(fine = draw(*job, (size_t)frame, layers, &error));
    for (size_t i = 0; i < LAYER_COUNT; i++)
        PyBuffer_Release(&layers[i]);
    return none_or_error(fine, &error);
}

FUNCTION(save_png) {
    Py_buffer pixels;
    int width, height;
    const char *path;
    rst_png_params params = {0};
    if (!PyArg_ParseTuple(arguments, "y*iiyi", &pixels, &width, &height, &path, &params.threads))
        return NULL;
    rst_error error;
    rst_image *image =
        rst_image_wrap(pixels.buf, width, height, 4 * (size_t)width, RST_PIXELS_RGBA, &error);
    bool saved;
    WITHOUT_GIL(saved = image && rst_png_save(image, path, &params, &error));
    rst_image_destroy(&image);
    PyBuffer_Release(&pixels);
    return none_or_error(saved, &error);
}

PyMethodDef frame_functions[] = {ROW(renderer),
                                 ROW(load_environment),
                                 ROW(begin_job),
                                 ROW(plan_job),
                                 ROW(draw),
                                 ROW(save_png),
                                 {0}};
