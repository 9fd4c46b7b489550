// Textures and materials. A scene owns them, and they never change once it has them.
#ifndef RASTRUM_MATERIAL_H
#define RASTRUM_MATERIAL_H

#include <rastrum/image.h>
#include <rastrum/light.h>

// The most texels along a side of a texture.
#define RST_MAX_TEXTURE_SIZE 16384

typedef struct rst_texture rst_texture;
typedef struct rst_material rst_material;

typedef enum rst_filter {
    RST_FILTER_TRILINEAR,
    RST_FILTER_NEAREST,  // no mipmaps
    RST_FILTER_BILINEAR, // no mipmaps
    RST_FILTER_ANISOTROPIC,
} rst_filter;

typedef struct rst_texture_params {
    const char *name;
    bool linear; // the texels are data, such as normals, and not sRGB colours
    uint64_t reserved[4];
} rst_texture_params;
#define rst_texture_params(...) (&(rst_texture_params){__VA_ARGS__})

// Copies a picture, a rendered one too, and makes its mipmaps. V runs up from its bottom row.
RST_API const rst_texture *rst_scene_add_texture(rst_scene *scene, const rst_image *image,
                                                 const rst_texture_params *params,
                                                 rst_error *error);

// A new RGBA picture with the texture's texels, at full size.
RST_API rst_image *rst_texture_get_image(const rst_texture *texture, rst_error *error);

// How a material uses a texture: it is sampled at uv * scale + offset.
typedef struct rst_map {
    const rst_texture *texture; // NULL for none
    float scale[2];             // 1,1 when both are 0
    float offset[2];
    float strength; // of a normal map; default 1
    bool clamp;     // stretch the border instead of repeating
    uint64_t reserved[2];
} rst_map;

typedef struct rst_material_params {
    const char *name;
    rst_color diffuse, specular, emission;
    float shininess; // the highlight's exponent; at least 1 is used
    // 1 - opacity. At 0, texture alpha below 0.5 cuts the surface out; above 0, the surface
    // blends by its opacity times texture alpha times vertex alpha.
    float transparency;
    // Each map multiplies its value above. The shininess map is read from green. The opacity map
    // is read from alpha, or from green where the texture is wholly opaque, and takes the place
    // of the diffuse map's alpha. Lines and points use no maps.
    rst_map diffuse_map, specular_map, emission_map, shininess_map, opacity_map, normal_map;
    uint64_t reserved[32];
} rst_material_params;
#define rst_material_params(...) (&(rst_material_params){__VA_ARGS__})

RST_API const rst_material *
rst_scene_add_material(rst_scene *scene, const rst_material_params *params, rst_error *error);

// What the material was made from. It lives as long as the scene.
RST_API const rst_material_params *rst_material_describe(const rst_material *material);

#endif
