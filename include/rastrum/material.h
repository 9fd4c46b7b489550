// Textures and materials. A scene owns them, and they never change once it has them.
#ifndef RASTRUM_MATERIAL_H
#define RASTRUM_MATERIAL_H

#include <rastrum/image.h>
#include <rastrum/light.h>

// The most texels along a side of a texture.
#define RST_MAX_TEXTURE_SIZE 16384

typedef struct rst_texture rst_texture;
typedef struct rst_material rst_material;

typedef enum rst_filter RST_OPEN_ENUM {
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

typedef enum rst_wrap RST_OPEN_ENUM {
    RST_WRAP_DEFAULT, // as the map's `clamp` says
    RST_WRAP_REPEAT,
    RST_WRAP_CLAMP,
    RST_WRAP_MIRROR,
} rst_wrap;

typedef enum rst_channel RST_OPEN_ENUM {
    RST_CHANNEL_DEFAULT, // green, but see the opacity map
    RST_CHANNEL_RED,
    RST_CHANNEL_GREEN,
    RST_CHANNEL_BLUE,
    RST_CHANNEL_ALPHA,
} rst_channel;

// How a material uses a texture. It is sampled at
//   u * scale[0] + v * shear[0] + offset[0],  v * scale[1] + u * shear[1] + offset[1].
typedef struct rst_map {
    const rst_texture *texture; // NULL for none
    float scale[2];             // 1,1 when both are 0, and the shear too
    float offset[2];
    float strength; // of a normal or occlusion map; default 1
    bool clamp;     // stretch the border instead of repeating
    float shear[2];
    uint8_t uv_set;  // 0, or 1 for the mesh's second UVs
    uint8_t wrap[2]; // an rst_wrap for u and for v
    uint8_t filter;  // an rst_filter; any but trilinear counts where the frame's is trilinear
    uint8_t channel; // an rst_channel, for a map of one number
    uint8_t reserved[3];
} rst_map;

// Which of a material's values describe it. Any material can be drawn with any shading, and is
// converted as needed.
typedef enum rst_material_model RST_OPEN_ENUM {
    RST_MATERIAL_PHONG,              // `diffuse`, `specular` and `shininess`
    RST_MATERIAL_METALLIC_ROUGHNESS, // `diffuse` is the base colour; `metallic` and `roughness`
    RST_MATERIAL_UNLIT,              // `diffuse` alone
    // `specular` is the reflectance head on, and `shininess` is 1 - roughness.
    RST_MATERIAL_SPECULAR_GLOSSINESS,
} rst_material_model;

// Alpha is 1 - `transparency`, times texture alpha, times vertex alpha.
typedef enum rst_alpha_mode RST_OPEN_ENUM {
    RST_ALPHA_AUTO,   // see `transparency`
    RST_ALPHA_OPAQUE, // alpha is ignored
    RST_ALPHA_MASK,   // the surface is cut out where alpha is below `alpha_cutoff`
    RST_ALPHA_BLEND,
} rst_alpha_mode;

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

    rst_map metallic_map, roughness_map, transmission_map;
    rst_map occlusion_map; // how much of the light from all around reaches the surface
    rst_material_model model;
    float metallic, roughness; // from 0 to 1
    float emission_strength;   // multiplies the emission in linear light; default 1
    // The share of the diffuse light that goes through instead, as in thin clear glass.
    float transmission;
    rst_alpha_mode alpha_mode;
    float alpha_cutoff; // default 0.5
    bool one_sided;     // its back faces are not drawn
    uint64_t reserved[4];
} rst_material_params;
#define rst_material_params(...) (&(rst_material_params){__VA_ARGS__})

RST_API const rst_material *
rst_scene_add_material(rst_scene *scene, const rst_material_params *params, rst_error *error);

// What the material was made from. It lives as long as the scene.
RST_API const rst_material_params *rst_material_describe(const rst_material *material);

#endif
