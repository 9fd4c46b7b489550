// Materials as OpenGL state: a program, textures and a uniform buffer.
#ifndef LLVMPIPE_SURFACES_H
#define LLVMPIPE_SURFACES_H

#include "shaders.h"

#include <rastrum/render.h>

typedef struct surface {
    unsigned features;
    GLuint program, uniforms, textures[MAP_COUNT];
} surface;

// What surfaces share. Only `textures` needs to be freed.
typedef struct surface_cache {
    const rst_render_params *params;
    GLuint programs[FEATURE_SETS];
    struct uploaded_texture *textures;
    size_t texture_count, texture_capacity;
} surface_cache;

// `material` may be NULL.
bool surface_create(surface *made, surface_cache *cache, const rst_material *material,
                    bool has_colors, rst_error *error);

// The cheapest surface there is, for drawing depth alone.
bool surface_create_plain(surface *made, surface_cache *cache, rst_error *error);

void surface_bind(const surface *bound);

// Makes a uniform buffer, and leaves it bound to GL_UNIFORM_BUFFER.
GLuint create_uniforms(const void *data, size_t size);

#endif
