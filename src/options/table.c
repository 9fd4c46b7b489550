// The option table: its groups, and the rows of rows/.
#include "options/table.h"

#include "options/camera/camera_values.h"
#include "options/values.h"

#include <rastrum/image.h>

const group_row group_table[GROUP_COUNT] = {
    [GROUP_SCENE] = {"Scene", IN_VIEW | IN_RENDER | IN_BENCH | IN_INFO | IN_TRACE | IN_SUITE, true},
    [GROUP_PICTURE] = {"Picture", IN_DRAWING | IN_TRACE, true},
    [GROUP_CAMERA] = {"Camera", IN_DRAWING | IN_TRACE, true},
    [GROUP_PROJECTION] = {"Projection", IN_DRAWING | IN_TRACE, true},
    [GROUP_MOTION] = {"Motion", IN_DRAWING | IN_TRACE, true},
    [GROUP_SURFACES] = {"Surfaces", IN_DRAWING | IN_TRACE, true},
    [GROUP_LIGHTS] = {"Lights", IN_DRAWING | IN_TRACE, true},
    [GROUP_OUTPUT] = {"Output", IN_RENDER, false},
    [GROUP_VIEW] = {"Window", IN_VIEW, false},
    [GROUP_BENCH] = {"Benchmark", IN_BENCH, false},
    [GROUP_COMPARE] = {"Comparison", IN_CHECK | IN_DIFF | IN_SUITE, false},
    [GROUP_CHECK] = {"Results", IN_CHECK, false},
    [GROUP_INFO] = {"Listing", IN_INFO, false},
    [GROUP_TRACE] = {"Tracing", IN_TRACE, false},
    [GROUP_SPEED] = {"Speed", IN_VIEW | IN_RENDER | IN_BENCH | IN_CHECK | IN_SUITE, false},
    [GROUP_GENERAL] = {"General", IN_COMMANDS, false},
};

const option_row option_table[OPTION_COUNT] = {
#define OPTION(id, ...) [OPT_##id] = {__VA_ARGS__},
#include "options/rows/all.def"
#undef OPTION
};
