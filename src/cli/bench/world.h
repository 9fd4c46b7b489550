// The load for huge scenes: a field of 88 by 88 bumpy balls, with a billion triangles in all.
#ifndef CLI_BENCH_WORLD_H
#define CLI_BENCH_WORLD_H

#include <rastrum/scene.h>

rst_scene *make_world(rst_error *error);

#endif
