// Programmable drawing: your own vertex and fragment shaders, and OpenGL's fragment tests.
//
// A frame draws its scene first, then each rst_draw in turn, primitive by primitive, into the
// same colour, depth and stencil buffers. Stencil starts at 0. The scene's transparent
// surfaces leave no depth.
//
// Shaders are called from several threads at once, on batches in no fixed order. A batch holds an
// array for each component, so that a plain loop over it vectorises. For the same pixels on every
// machine, a shader's results must depend on its inputs alone; build it with -ffp-contract=off.
#ifndef RASTRUM_DRAW_H
#define RASTRUM_DRAW_H

#include <rastrum/mesh.h>

#define RST_MAX_VARYINGS 16

// The shader fills element i of each array for vertex `first + i`.
typedef struct rst_vertex_batch {
    size_t first, count;
    float *position[4];     // x, y, z and w in OpenGL's clip coordinates
    float *const *varyings; // `varying_count` arrays
    float *clip_distance;   // preset to 0; where it interpolates below 0, nothing is drawn
} rst_vertex_batch;

typedef struct rst_fragment_batch {
    size_t count;
    const float *x, *y;           // the pixel's centre, from the frame's top left corner
    const float *facing;          // 1 on a front face, -1 on a back face
    const float *const *varyings; // perspective-correct
    float *color[4];              // to be filled: linear red, green and blue, and alpha (preset 1)
    bool *discard;                // preset to false
} rst_fragment_batch;

typedef void rst_vertex_shader(const void *uniforms, const rst_vertex_batch *batch);
typedef void rst_fragment_shader(const void *uniforms, const rst_fragment_batch *batch);

// For fragment shaders: samples a map at varyings `uv` and `uv + 1`, whose derivatives choose the
// mip level. Fills `batch->count` values of linear red, green, blue and alpha.
RST_API void rst_sample_varying(const rst_fragment_batch *batch, const rst_map *map,
                                rst_filter filter, int uv, float *const rgba[4]);

// The same at coordinates that the shader worked out, and at a given mip level.
RST_API void rst_sample_level(const rst_fragment_batch *batch, const rst_map *map,
                              rst_filter filter, const float *u, const float *v, float level,
                              float *const rgba[4]);

typedef enum rst_cull RST_OPEN_ENUM { RST_CULL_NONE, RST_CULL_BACK, RST_CULL_FRONT } rst_cull;

// A test passes when `incoming FUNCTION stored`.
typedef enum rst_test RST_OPEN_ENUM {
    RST_TEST_DEFAULT, // less for depth; always for stencil and alpha
    RST_TEST_NEVER,
    RST_TEST_LESS,
    RST_TEST_EQUAL,
    RST_TEST_LESS_EQUAL,
    RST_TEST_GREATER,
    RST_TEST_NOT_EQUAL,
    RST_TEST_GREATER_EQUAL,
    RST_TEST_ALWAYS,
} rst_test;

typedef enum rst_stencil_op RST_OPEN_ENUM {
    RST_STENCIL_KEEP,
    RST_STENCIL_ZERO,
    RST_STENCIL_REPLACE,
    RST_STENCIL_INCREMENT,
    RST_STENCIL_DECREMENT,
    RST_STENCIL_INVERT,
    RST_STENCIL_INCREMENT_WRAP,
    RST_STENCIL_DECREMENT_WRAP,
} rst_stencil_op;

typedef struct rst_stencil {
    rst_test test;
    uint8_t reference;
    uint8_t ignored_bits; // left out of the test: the complement of OpenGL's value mask
    uint8_t locked_bits;  // never written: the complement of OpenGL's write mask
    rst_stencil_op on_fail, on_depth_fail, on_pass;
} rst_stencil;

typedef enum rst_factor RST_OPEN_ENUM {
    RST_FACTOR_DEFAULT, // one for the source, zero for the destination
    RST_FACTOR_ZERO,
    RST_FACTOR_ONE,
    RST_FACTOR_SOURCE_COLOR,
    RST_FACTOR_ONE_MINUS_SOURCE_COLOR,
    RST_FACTOR_SOURCE_ALPHA,
    RST_FACTOR_ONE_MINUS_SOURCE_ALPHA,
    RST_FACTOR_DESTINATION_COLOR,
    RST_FACTOR_ONE_MINUS_DESTINATION_COLOR,
    RST_FACTOR_DESTINATION_ALPHA,
    RST_FACTOR_ONE_MINUS_DESTINATION_ALPHA,
} rst_factor;

typedef enum rst_equation RST_OPEN_ENUM {
    RST_EQUATION_ADD,
    RST_EQUATION_SUBTRACT,
    RST_EQUATION_REVERSE_SUBTRACT,
    RST_EQUATION_MIN,
    RST_EQUATION_MAX,
} rst_equation;

// Blending is in linear space, as into OpenGL's SRGB8_ALPHA8. Over a transparent background the
// frame's colours count as premultiplied by its alpha.
typedef struct rst_blend {
    rst_factor source, destination;
    rst_equation equation;
} rst_blend;

typedef struct rst_draw {
    rst_primitive primitive;
    size_t vertex_count;
    const uint32_t *indices; // NULL takes the vertices in order
    size_t index_count;

    rst_vertex_shader *vertex_shader;
    rst_fragment_shader *fragment_shader; // NULL writes no colour
    const void *uniforms;                 // handed to both shaders
    int varying_count;

    rst_cull cull;    // counter-clockwise faces are the front
    rst_rect scissor; // in the frame; all zero for none
    rst_test alpha_test;
    float alpha_reference;
    rst_stencil stencil;
    rst_test depth_test;
    bool keep_depth, keep_color; // the write masks
    rst_blend blend;
    rst_blend alpha_blend; // all zero: as `blend`
    uint64_t reserved[8];
} rst_draw;

#endif
