// What the camera's rows in the option table need: lists of names, and readers of their values.
#ifndef OPTIONS_CAMERA_VALUES_H
#define OPTIONS_CAMERA_VALUES_H

#include "options/table.h"

// Of each of these two lists, only one option may be given.
#define PLACEMENTS "eye orbit pose view-matrix camera path flight"
#define LENSES "fov focal-length intrinsics frustum ortho box fisheye panorama projection-matrix"

// The views of a sheet aim and fit themselves.
#define NOT_ON_A_SHEET                                                                      \
    "target view-up roll corner turntable intrinsics frustum box oblique fisheye panorama " \
    "projection-matrix near far shift aspect fit stereo"

#define NOT_BENT "fisheye panorama projection-matrix sheet"

enum { CAMERA_MAX_FRAMES = 10000000 };

// For the `parse` field of a row.
bool parse_aspect(option_value *value);
bool parse_far_plane(option_value *value);
bool parse_sheet(option_value *value); // each number is an rst_view

#endif
