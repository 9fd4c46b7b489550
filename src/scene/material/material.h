#ifndef SCENE_MATERIAL_H
#define SCENE_MATERIAL_H

#include <rastrum/material.h>

struct rst_material {
    rst_material_params params;    // with its defaults filled in
    float diffuse[3], emission[3]; // linear
    float specular[3], shininess;  // for Blinn-Phong shading, whatever the model
    // For physically based shading of a Phong material: the roughness that its highlight has, and
    // how far it is from matte. That is 1 or more for all but faint highlights.
    float roughness, gloss;
    float reflectance[3];   // the linear `specular` that it was given
    float albedo, solidity; // its brightness, and how much light it stops: means over its maps
    uint32_t index;         // among the scene's materials
};

// Whether the material's highlight is that of its `specular` and `shininess`.
static inline bool has_phong_highlight(const rst_material_params *params) {
    return params->model == RST_MATERIAL_PHONG ||
           (params->model == RST_MATERIAL_METALLIC_ROUGHNESS && params->shininess > 0);
}

#endif
