// A tile: the piece of the picture that one thread takes through all stages, within its cache.
//
// Its buffers are arrays of blocks. A block is four pixels wide and as many rows high as make one
// vector, and it has a vector for each sample: vector = block * samples + sample.
#ifndef PIPELINE_TILE_H
#define PIPELINE_TILE_H

#include "pipeline/cull/bin.h"
#include "pipeline/fragment/batch.h"
#include "pipeline/kernels.h"

enum {
    BLOCK_WIDTH = 4,
    BLOCK_HEIGHT = LANES / BLOCK_WIDTH,
    BLOCK_COLUMNS = TILE_WIDTH / BLOCK_WIDTH,
    TILE_BLOCKS = TILE_WIDTH * TILE_MAX_HEIGHT / LANES,
    TILE_VECTORS = TILE_SAMPLES / LANES,
    CLUSTER_GROUPS = CLUSTER_TRIANGLES / LANES, // a group is one vector of a cluster's triangles
    WAITING_SEATS = 64,
    CACHE_LINE = 64,
    NONE = -1,
};

// A cluster that the tile draws. A triangle's id is its visit's index * CLUSTER_TRIANGLES plus its
// own index in the cluster.
typedef struct tile_cluster {
    const cluster *cluster;
    const placement *placed;
    const uint8_t *corners[3];
    const shaded_draw *draw; // in place of those two, with `first_triangle`
    size_t first_triangle;
    uint32_t instance, surface;
    int triangle_count;
    rst_primitive primitive;
    float nearest;
    bool contained; // it is all triangles, and none of them needs clipping
    int32_t
        planes[CLUSTER_GROUPS]; // where each group's planes begin, or NONE until they are needed
} tile_cluster;

// A triangle's depth over the screen, from one of its vertices, in subpixels of the tile.
typedef struct depth_plane {
    int32_t x, y;
    float depth, per_x, per_y;
    float nearest; // rounding must not carry a depth past what culling assumed
} depth_plane;

// An edge from its upper end down.
typedef struct edge {
    int32_t x, y, dx, dy;
    float slope;
} edge;

// A triangle as the rasterizer walks it.
typedef struct outline {
    edge long_edge, upper, lower;
    bool long_is_left;
    pixel_box box; // what may be drawn
    depth_plane plane;
    int32_t id;
} outline;

typedef struct ticket {
    float nearest;
    int seat;
} ticket;

// Large triangles that wait for their turn. The first tickets are theirs, from far to near, and the
// rest name the free seats.
typedef struct waiting_room {
    outline seats[WAITING_SEATS];
    ticket tickets[WAITING_SEATS];
    int count;
} waiting_room;

// The samples of one block that one triangle covers, kept for a stage that decides their fate.
typedef struct coverage {
    depth_plane plane;
    int32_t id, block;
    int32_t next;   // in the same block
    float farthest; // none of its depths is less
    uint16_t lanes[MAX_SAMPLES];
} coverage;

// The pieces of one surface.
typedef struct queue {
    int32_t first, last;
    int32_t next_surface;
} queue;

typedef struct tile_state {
    vf depth[TILE_VECTORS + 1]; // the odd vectors keep the buffers out of each other's cache sets
    vi ids[TILE_VECTORS + 1];
    vi color[TILE_VECTORS + 1]; // as pixels: sRGB, premultiplied by alpha
    vi layer[TILE_VECTORS + 1]; // in turn: overdraw counts, a transparent layer's ids, the stencil
    vf opaque_depth[TILE_VECTORS]; // kept for the draws while transparent layers change `depth`
    vertex_row vertices[4];        // what the vertex stage made of visit `transformed`
    // The pixels' centres in each column and row of blocks, in subpixels from the viewport's.
    vi center_x[BLOCK_COLUMNS], center_y[TILE_BLOCKS / BLOCK_COLUMNS];
    waiting_room waiting;
    batch batch;
    piece pieces[TILE_SAMPLES];
    uint16_t blocks[TILE_BLOCKS]; // those that the next layer has something in
    int32_t first_coverage[TILE_BLOCKS];
    int block_count;

    const frame_state *frame;
    worker *worker;
    rst_rect area;              // in the frame
    int32_t corner_x, corner_y; // its top left corner, in subpixels from the viewport's centre
    int samples, sample_shift;
    int block_rows;
    tile_bins bins;
    const tile_cluster *transformed;
    uint64_t accounted_ns;

    // How the rasterizer treats the triangles that come next.
    rst_rect scissor; // in the tile
    float near_depth;
    rst_cull cull;
    bool mirrored;
    bool collects;     // keeps coverages and leaves the z-buffer alone
    bool skips_hidden; // occlusion culling
    bool tests_early;  // drops coverages that the z-buffer hides
    bool in_order;     // keeps coverages in the order of their triangles

    // The worker's growing arrays.
    tile_cluster *clusters;
    vf *planes;
    coverage *coverages;
    queue *queues; // by surface
    int32_t cluster_count, plane_count, coverage_count;
} tile_state;

// Makes room in one of the worker's arrays. Without memory it notes that, and returns NULL. The
// limits keep ids and indices within 32 bits.
static inline void *make_room(tile_state *tile, int array, size_t count, size_t size, size_t kept) {
    scratch *buffer = &tile->worker->arrays[array];
    size_t limit = array == ARRAY_CLUSTERS ? INT32_MAX / CLUSTER_TRIANGLES : INT32_MAX;
    if (count < limit && buffer->memory && count * size <= buffer->size)
        return buffer->memory;
    void *memory = count < limit ? rst_scratch_reserve(buffer, count, size, kept) : NULL;
    tile->worker->out_of_memory |= !memory;
    return memory;
}

INLINE tile_cluster *cluster_of_id(const tile_state *tile, int32_t id) {
    return &tile->clusters[(uint32_t)id / CLUSTER_TRIANGLES];
}

// The triangle's, line's or point's index among those of its kind in its mesh.
INLINE uint32_t order_of(const tile_state *tile, int32_t id) {
    const cluster *from = cluster_of_id(tile, id)->cluster;
    return from->order[id % CLUSTER_TRIANGLES / triangles_per(from->primitive)];
}

// Each lane's column and row within its block.
INLINE vi lane_columns(void) {
    return vi_lanes() % BLOCK_WIDTH;
}

INLINE vi lane_rows(void) {
    return vi_lanes() / BLOCK_WIDTH;
}

// The top left corners of a block's pixels, in subpixels of the tile.
INLINE vi block_x(unsigned block) {
    return lane_columns() * SUBPIXELS + (int32_t)(block % BLOCK_COLUMNS * BLOCK_WIDTH * SUBPIXELS);
}

INLINE vi block_y(unsigned block) {
    return lane_rows() * SUBPIXELS + (int32_t)(block / BLOCK_COLUMNS * BLOCK_HEIGHT * SUBPIXELS);
}

// Where the first sample of a pixel of the tile is in a buffer, counted in lanes.
INLINE size_t sample_at(const tile_state *tile, unsigned x, unsigned y) {
    size_t block = y / BLOCK_HEIGHT * BLOCK_COLUMNS + x / BLOCK_WIDTH;
    return (block << tile->sample_shift) * LANES + y % BLOCK_HEIGHT * BLOCK_WIDTH + x % BLOCK_WIDTH;
}

// Copies one row of pixels out of a row of blocks.
INLINE void copy_row(uint32_t *to, const vi *blocks, int row, int width) {
    const uint32_t *from = (const uint32_t *)blocks + (ptrdiff_t)row * BLOCK_WIDTH;
    int x = 0;
    for (; x + BLOCK_WIDTH <= width; x += BLOCK_WIDTH, from += LANES)
        memcpy(to + x, from, BLOCK_WIDTH * sizeof *from);
    if (x < width)
        memcpy(to + x, from, (size_t)(width - x) * sizeof *from);
}

// The pixels of its block in which a coverage has any sample.
INLINE unsigned covered_pixels(const tile_state *tile, const coverage *covered) {
    unsigned lanes = 0;
    for (int sample = 0; sample < tile->samples; sample++)
        lanes |= covered->lanes[sample];
    return lanes;
}

INLINE int vector_count(const tile_state *tile) {
    return tile->block_rows * BLOCK_COLUMNS * tile->samples;
}

// raster/occlusion.c: whether all of a box is drawn already, and nearer than that depth
bool is_hidden(tile_state *tile, pixel_box box, float nearest) PER_ISA(is_hidden);

// clusters.c: rasterizes the next of those clusters, as far as they have that opacity
bool make_room_for_queues(tile_state *tile) PER_ISA(make_room_for_queues);
void draw_clusters(tile_state *tile, opacity kind) PER_ISA(draw_clusters);

// geometry.c: vertex stage, clipping, divide and viewport transform, on into the rasterizer
void draw_tile_cluster(tile_state *tile, int32_t index) PER_ISA(draw_tile_cluster);

// cutout.c, transparency.c, programmable.c: what becomes of coverages
void resolve_cut_outs(tile_state *tile) PER_ISA(resolve_cut_outs);
void blend_transparent_layers(tile_state *tile) PER_ISA(blend_transparent_layers);
void keep_depths_for_draws(tile_state *tile) PER_ISA(keep_depths_for_draws);
void run_draws(tile_state *tile) PER_ISA(run_draws);

// visible.c: shades the tile's `blocks` from a buffer of ids
void shade_layer(tile_state *tile, const vi *ids) PER_ISA(shade_layer);

// background.c: colours what no triangle covers, and lists the other blocks
void paint_background(tile_state *tile, bool everywhere) PER_ISA(paint_background);

// raster/overdraw.c
void count_overdraw(tile_state *tile) PER_ISA(count_overdraw);
void paint_overdraw(tile_state *tile) PER_ISA(paint_overdraw);

// resolve.c: a tile that is higher than its `block_rows` repeats the last of them
void write_pixels(tile_state *tile) PER_ISA(write_pixels);

// outputs.c
void write_outputs(const tile_state *tile) PER_ISA(write_outputs);
void write_normals(const tile_state *tile, const surface *look) PER_ISA(write_normals);
void write_shadow_depths(tile_state *tile) PER_ISA(write_shadow_depths);
void write_pick(const tile_state *tile) PER_ISA(write_pick);

#endif
