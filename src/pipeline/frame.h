// Everything that the stages read while they draw one pass. It is set up on one thread, and then
// only read, but for the tables that the culling stage fills.
#ifndef PIPELINE_FRAME_H
#define PIPELINE_FRAME_H

#include "mesh/mesh.h"
#include "pipeline/cull/tables.h"
#include "pipeline/sections.h"
#include "pipeline/shade/lighting.h"
#include "pipeline/shade/surface.h"
#include "pipeline/shadow/shadow_map.h"

enum {
    TILE_WIDTH = 128,
    TILE_MAX_HEIGHT = 256,
    TILE_SAMPLES = 32768, // a tile with many samples a pixel is lower, so that it stays in cache
    MAX_SAMPLES = 16,
    WIDEST_VECTOR = 16,
};

// Where a pass ends up.
typedef enum frame_target { TARGET_IMAGE, TARGET_SHADOW_MAP, TARGET_PICK } frame_target;

// A programmable draw after its vertex shader. Its triangles count as clusters, 128 at a time.
typedef struct shaded_draw {
    const rst_draw *draw;
    float *rows; // x, y, z, w, the clip distance, then the varyings: each `stride` long
    size_t stride;
    size_t triangle_count; // two for each line or point
} shaded_draw;

enum { CLIP_DISTANCE_ROW = 4, FIRST_VARYING_ROW = 5 };

// What a pick found.
typedef struct picked {
    const instance *instance; // NULL for nothing
    const cluster *cluster;
    int triangle;
    float depth;
} picked;

typedef struct frame_state {
    frame_target target;
    rst_render_params params; // with every default filled in
    const scene_layout *scene;
    projection view;
    lighting lights;

    rst_rect area; // the pixels to draw, in the frame
    int tile_height, tile_columns, tile_rows;
    const uint8_t (*sample_offsets)[2]; // from a pixel's top left corner, in subpixels
    int32_t sample_inset;               // the least distance of any from a side of the pixel
    int32_t sample_steps[MAX_SAMPLES];  // from its centre: x in the low half and y in the high
    float footprint_scale;              // 2 to the power of the mip bias
    float lift[2];                      // see LIFTED_DEPTH
    section_list sections;

    rst_image *image;
    int image_width;
    uint32_t background;       // the plain colour, as a pixel
    float depth_ramp[2][4];    // two planes: the depth modes' grey is the ratio of their values
    const shadow_map *shadows; // the sun's finest, or the one that is the target; may be NULL
    lamp_shadow lamp_shadows[MAX_SHADOWED_LAMPS];
    int lamp_shadow_count;
    float to_shadow[3][4]; // from positions relative to the projection's origin
    picked *pick;

    surface *surfaces; // see surface_index
    size_t surface_count;
    shaded_draw *draws;

    cull_tables culled;
} frame_state;

// A depth, moved toward the eye by as much as so many pixels are wide there. That lets a decal or a
// line win over the face that it lies in.
#define LIFTED_DEPTH(frame, depth, pixels) \
    ((depth) + (pixels) * ((frame)->lift[0] * (depth) + (frame)->lift[1]))
#define MOST_LIFT 4.5F

// Which faces are left out. A face that its file has twice, once for each side, is `doubled`: it is
// one-sided even under `force_cull`. All sides cast shadows.
static inline rst_cull cull_of(const frame_state *frame, bool doubled, bool one_sided_material) {
    bool one_sided = doubled || (one_sided_material && !frame->params.force_cull);
    return frame->params.cull == RST_CULL_NONE && one_sided && frame->target != TARGET_SHADOW_MAP
               ? RST_CULL_BACK
               : frame->params.cull;
}

static inline bool has_surface_outputs(const rst_outputs *outputs) {
    return outputs->depth || outputs->normals || outputs->parts;
}

static inline bool is_lit(rst_shading shading) {
    return shading == RST_SHADING_PHONG || shading == RST_SHADING_FLAT ||
           shading == RST_SHADING_GOURAUD || shading == RST_SHADING_EDGES ||
           shading == RST_SHADING_PBR;
}

// False for the inspection modes that replace a material's colours.
static inline bool shows_materials(rst_shading shading) {
    return is_lit(shading) || shading == RST_SHADING_UNLIT;
}

static inline bool shows_overdraw(const frame_state *frame) {
    return frame->target == TARGET_IMAGE && frame->params.shading == RST_SHADING_OVERDRAW;
}

static inline const rst_material *material_of(const instance *from, const cluster *part) {
    return from->material ? from->material : part->material;
}

static inline uint32_t surface_index(const instance *from, const cluster *part) {
    const rst_material *material = material_of(from, part);
    return (material ? material->index + 1 : 0) * SURFACE_VARIANTS + variant_of(part);
}

// The top left corner of a pixel of the frame, in subpixels from the viewport's centre.
static inline int32_t subpixel_x(const frame_state *frame, int x) {
    return (x - frame->params.viewport.x) * SUBPIXELS - (int32_t)frame->view.half_width;
}

static inline int32_t subpixel_y(const frame_state *frame, int y) {
    return (y - frame->params.viewport.y) * SUBPIXELS - (int32_t)frame->view.half_height;
}

#endif
