#ifndef SCENE_MATERIAL_H
#define SCENE_MATERIAL_H

#include <rastrum/material.h>

struct rst_material {
    rst_material_params params;                 // with the defaults of its maps filled in
    float diffuse[3], specular[3], emission[3]; // linear
    uint32_t index;                             // among the scene's materials
};

#endif
