// From the camera and projection options to one camera.
#ifndef OPTIONS_CAMERA_OPTIONS_H
#define OPTIONS_CAMERA_OPTIONS_H

#include "options/options.h"

#include <rastrum/camera.h>

// The first of some names, between spaces, that asks for something; else OPTION_COUNT.
option_id first_given(const option_set *options, const char *names);

// Finds the contradictions that depend on an option's value, which the table cannot express.
bool camera_check_conflicts(const option_set *options, rst_error *error);

// Changes whatever the options say of the lens, and nothing else. The size is the viewport's.
void camera_apply_lens(rst_camera *camera, const option_set *options, int width, int height);

// Frames the scene unless the options place the camera. A path or a node does not count here.
rst_camera camera_from_options(const option_set *options, const rst_scene *scene, int width,
                               int height);

// The same, where any framing must hold a box of the world too.
rst_camera camera_holding(const option_set *options, const rst_scene *scene, const rst_box *also,
                          int width, int height);

// Where the options left it to the framing, says why the picture may not show what was expected.
void camera_note_framing(const option_set *options, const rst_scene *scene);

#endif
