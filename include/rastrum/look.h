// How a frame is lit and toned, beyond its lights.
#ifndef RASTRUM_LOOK_H
#define RASTRUM_LOOK_H

#include <rastrum/light.h>

typedef struct rst_look_params {
    uint64_t reserved[16];
} rst_look_params;
#define rst_look_params(...) (&(rst_look_params){__VA_ARGS__})

#endif
