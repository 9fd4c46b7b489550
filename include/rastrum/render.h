// Rendering frames. A frame depends on its scene, camera and parameters alone: never on earlier
// frames, the number of threads, the processor or the compiler.
#ifndef RASTRUM_RENDER_H
#define RASTRUM_RENDER_H

#include <rastrum/draw.h>
#include <rastrum/look.h>
#include <rastrum/scene.h>

// A renderer holds threads and working memory. One thread uses it at a time.
typedef struct rst_renderer rst_renderer;

typedef enum rst_isa RST_OPEN_ENUM {
    RST_ISA_BEST,
    RST_ISA_PORTABLE,
    RST_ISA_AVX2,
    RST_ISA_AVX512,
    RST_ISA_NEON,
} rst_isa;

// Whether this build has the instruction set and this processor can run it.
RST_API bool rst_isa_available(rst_isa isa);

// "portable", "avx2" and so on; NULL for a value past the last.
RST_API const char *rst_isa_name(rst_isa isa);

typedef struct rst_renderer_params {
    int threads; // default: all cores
    rst_isa isa;
    uint64_t reserved[4];
} rst_renderer_params;
#define rst_renderer_params(...) (&(rst_renderer_params){__VA_ARGS__})

RST_API rst_renderer *rst_renderer_create(const rst_renderer_params *params, rst_error *error);
RST_API void rst_renderer_destroy(rst_renderer **renderer);
RST_API int rst_renderer_threads(const rst_renderer *renderer);
RST_API rst_isa rst_renderer_isa(const rst_renderer *renderer);

typedef enum rst_shading RST_OPEN_ENUM {
    RST_SHADING_PHONG,   // lit at each pixel
    RST_SHADING_UNLIT,   // the base colour
    RST_SHADING_FLAT,    // lit with each face's own normal
    RST_SHADING_GOURAUD, // lit at the vertices
    // These are for inspection.
    RST_SHADING_WIREFRAME,    // the edges of all triangles, hidden ones too
    RST_SHADING_EDGES,        // edges over phong
    RST_SHADING_NORMALS,      // the world-space normal, as (N + 1) / 2
    RST_SHADING_UVS,          // u as red and v as green, over a chequer
    RST_SHADING_PARTS,        // a colour for each part
    RST_SHADING_BACK_FACES,   // front faces blue, back faces red
    RST_SHADING_OVERDRAW,     // how many surfaces cover each pixel
    RST_SHADING_MIP_LEVEL,    // a colour for each mip level of the diffuse map
    RST_SHADING_DEPTH,        // eye-space distance: white at the near plane, black at the far
    RST_SHADING_WINDOW_DEPTH, // OpenGL's depth buffer: black at the near plane, white at the far
    RST_SHADING_PBR,          // glTF's metallic-roughness model, lit at each pixel
} rst_shading;

typedef enum rst_maps RST_OPEN_ENUM { RST_MAPS_ALL, RST_MAPS_COLOR, RST_MAPS_NONE } rst_maps;

typedef enum rst_background RST_OPEN_ENUM {
    RST_BACKGROUND_SKY, // a soft gradient from the ground to the zenith
    RST_BACKGROUND_COLOR,
    RST_BACKGROUND_TRANSPARENT,
    RST_BACKGROUND_STUDIO,      // a pale, seamless backdrop
    RST_BACKGROUND_ENVIRONMENT, // the look's, or else the sky
} rst_background;

// Both give the same pixels.
typedef enum rst_rasterizer RST_OPEN_ENUM {
    RST_RASTERIZER_AUTO,  // edge masks for small triangles, and spans for the rest
    RST_RASTERIZER_SPANS, // the scanline rasterizer alone
} rst_rasterizer;

#define RST_MAX_SECTIONS 6

// What a frame can write beside its colours: arrays with an entry for each pixel of the image,
// row by row from the top. Each may be NULL. They describe the scene's nearest surface, glass
// included, at the pixel's first sample.
typedef struct rst_outputs {
    float *depth;    // eye-space distance along the view axis; infinity where there is nothing
    float *normals;  // x, y, z in world space; 0,0,0 where there is nothing
    uint32_t *parts; // rst_hit's `part` plus 1; 0 where there is nothing
    // Linear red, green, blue and alpha, before tone mapping and averaged over the samples.
    float *linear;
    uint64_t reserved[3];
} rst_outputs;

typedef struct rst_render_params {
    // The image may be a region of a larger frame, and then equals that crop of it bit for bit.
    int frame_width, frame_height; // default: the image's
    int region_x, region_y;        // where the image's top left pixel lies in the frame
    // The camera's picture fills this part of the frame; pixels outside it are left alone.
    rst_rect viewport; // default: the whole frame

    rst_shading shading;
    rst_maps maps;
    rst_filter filter;
    rst_cull cull;
    int samples;                  // in each pixel: 1 (the default), 4, 8 or 16
    float line_width, point_size; // in pixels; default 1 and 2
    bool no_culling; // skips frustum and occlusion culling: slower, and the same pixels

    rst_background background;
    rst_color background_color;

    // These shine together with the scene's own lights. Where there are none of either, a default
    // sun and two fill lights are placed relative to the camera's `up`.
    const rst_light *lights;
    size_t light_count;
    rst_vec3 default_sun;       // toward the default sun, to move it
    const rst_ambient *ambient; // default: a pale sky over warm ground
    bool shadows;               // from the sun
    int shadow_size;            // texels along a side of the shadow map; default 4096

    const rst_draw *draws; // drawn after the scene, in order
    size_t draw_count;
    rst_outputs outputs;

    const rst_look_params *look; // environment, tone and occlusion; default: the plain look

    // Each section keeps what lies where x * X + y * Y + z * Z + w >= 0 in the world.
    const rst_vec4 *sections;
    size_t section_count; // up to RST_MAX_SECTIONS

    // Meshes that have levels of detail may be simplified by about so many pixels.
    float detail;
    rst_rasterizer rasterizer;

    // Materials may be one-sided, and maps may have filters of their own. These let `cull` and
    // `filter` decide instead.
    bool force_cull, force_filter;
    // Shadows take every triangle, whatever `detail` is. Their maps are then kept when it changes.
    bool exact_shadows;
    uint8_t reserved_bytes[1];
    float mip_bias; // added to each mip level; below 0 is sharper
    // The angle across the sun's disc, in degrees. Above 0, a shadow is sharp beside its caster
    // and softens away from it.
    double sun_angle;
    uint64_t reserved[10];
} rst_render_params;
#define rst_render_params(...) (&(rst_render_params){__VA_ARGS__})

// Draws a frame into `image`. `scene` may be NULL when there are only draws.
RST_API bool rst_render(rst_renderer *renderer, const rst_scene *scene, const rst_camera *camera,
                        const rst_render_params *params, rst_image *image, rst_error *error);

// Finds what rst_render shows at pixel `x`, `y` of the frame, whose size `params` must give.
// Where it shows no part of the scene, `hit->node` is NULL. It looks at the pixel's centre,
// whatever `samples` is, and the nearest surface counts however transparent it is.
RST_API bool rst_pick(rst_renderer *renderer, const rst_scene *scene, const rst_camera *camera,
                      const rst_render_params *params, int x, int y, rst_hit *hit,
                      rst_error *error);

// The direction toward the default sun in a world with that `up`.
RST_API rst_vec3 rst_default_sun(rst_vec3 up);

typedef enum rst_stage RST_OPEN_ENUM {
    RST_STAGE_SETUP,  // the serial part of a frame
    RST_STAGE_SHADOW, // drawing the shadow map, when it is out of date
    RST_STAGE_CULL,   // frustum culling and binning
    RST_STAGE_RASTER, // vertex stage, clipping, scanlines and depth test
    RST_STAGE_SHADE,
    RST_STAGE_BLEND,  // transparency and programmable draws
    RST_STAGE_OUTPUT, // resolving samples and writing the image
} rst_stage;

// "setup", "shadow" and so on; NULL for a value past the last.
RST_API const char *rst_stage_name(rst_stage stage);

typedef struct rst_frame_stats {
    double stage_ms[16];          // by rst_stage; parallel stages are averaged over the threads
    uint64_t triangles_submitted; // in the scene and the draws
    uint64_t triangles_drawn;     // that survived all culling and reached the rasterizer
    uint64_t pixels_shaded;       // once for each triangle that was shaded in a pixel
    uint64_t reserved[8];
} rst_frame_stats;

// Describes the last call of rst_render, until the next.
RST_API const rst_frame_stats *rst_renderer_stats(const rst_renderer *renderer);

#endif
