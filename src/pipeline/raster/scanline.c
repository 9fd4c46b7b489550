// The scanline rasterizer. It walks a triangle row by row, and fills each row's span: the samples
// from the left edge on, up to but not on the right edge. Rows run from the top vertex down to but
// not on the bottom one. That is the top-left rule, and with exact integers it gives every sample
// along a shared edge to exactly one of the two triangles.
//
// Like the pen that it is named after, it rules several rows at once: a block's rows share a
// vector.
#include "pipeline/raster/scanline.h"
#include "pipeline/raster/depth.h"

enum {
    SMALL_TRIANGLE = LANES == 4 ? 6 : LANES + 8, // in pixels; where one method overtakes the other
    LARGE_TRIANGLE = 256,
    WORTH_WAITING = 2048, // pixels in its box
    SMALL_BLOCKS = (SMALL_TRIANGLE / BLOCK_WIDTH + 2) * (SMALL_TRIANGLE / BLOCK_HEIGHT + 2),
};

// The constants of one variant of the loops below.
typedef struct target {
    tile_state *tile;
    const uint8_t (*offsets)[2];
    int samples;
    bool collects;
} target;

INLINE depth_plane plane_of(const triangle_setup *triangles, unsigned lane) {
    return (depth_plane){
        vi_lane(&triangles->x[0], lane),        vi_lane(&triangles->y[0], lane),
        vf_lane(&triangles->depth[0], lane),    vf_lane(&triangles->depth_per_x, lane),
        vf_lane(&triangles->depth_per_y, lane), vf_lane(&triangles->nearest, lane)};
}

// Along a large triangle, depth may fall a millionfold. Its plane starts from the farthest vertex,
// so that small depths are not the difference of large ones, and its slopes are found in doubles.
static depth_plane plane_of_large(const triangle_setup *triangles, unsigned lane) {
    int far = vf_lane(&triangles->depth[1], lane) < vf_lane(&triangles->depth[0], lane);
    far = vf_lane(&triangles->depth[2], lane) < vf_lane(&triangles->depth[far], lane) ? 2 : far;
    depth_plane plane = {vi_lane(&triangles->x[far], lane), vi_lane(&triangles->y[far], lane),
                         vf_lane(&triangles->depth[far], lane),
                         .nearest = vf_lane(&triangles->nearest, lane)};
    double x[2], y[2], rise[2];
    for (int i = 0; i < 2; i++) {
        int other = (far + 1 + i) % 3;
        x[i] = vi_lane(&triangles->x[other], lane) - plane.x;
        y[i] = vi_lane(&triangles->y[other], lane) - plane.y;
        rise[i] = (double)vf_lane(&triangles->depth[other], lane) - plane.depth;
    }
    double inverse_area = 1 / (x[0] * y[1] - y[0] * x[1]);
    plane.per_x = (float)((rise[0] * y[1] - rise[1] * y[0]) * inverse_area);
    plane.per_y = (float)((rise[1] * x[0] - rise[0] * x[1]) * inverse_area);
    return plane;
}

static bool make_room_for_coverages(tile_state *tile, size_t more) {
    size_t count = (size_t)tile->coverage_count;
    coverage *room = make_room(tile, ARRAY_COVERAGES, count + more + 1, sizeof *room, count);
    tile->coverages = room ? room : tile->coverages;
    return room;
}

// Hands one sample of a block to the z-buffer, or notes it in the next coverage and returns its
// lanes.
INLINE unsigned cover_sample(target to, size_t block, int sample, vmask inside, vf depth,
                             int32_t id) {
    size_t vector = block * (size_t)to.samples + (size_t)sample;
    if (!to.collects) {
        test_and_write_depth(to.tile, vector, inside, depth, id);
        return 0;
    }
    unsigned lanes = mask_bits(
        to.tile->tests_early ? inside & vf_less_equal(to.tile->depth[vector], depth) : inside);
    to.tile->coverages[to.tile->coverage_count].lanes[sample] = (uint16_t)lanes;
    return lanes;
}

INLINE void finish_block(target to, size_t block, unsigned lanes, const depth_plane *plane,
                         int32_t id) {
    if (!to.collects)
        return;
    coverage *next = &to.tile->coverages[to.tile->coverage_count];
    next->plane = *plane;
    next->id = id;
    next->block = (int32_t)block;
    to.tile->coverage_count += lanes != 0;
}

INLINE edge edge_of(const triangle_setup *triangles, unsigned lane, int from, int to) {
    int32_t x = vi_lane(&triangles->x[from], lane), y = vi_lane(&triangles->y[from], lane);
    int32_t dx = vi_lane(&triangles->x[to], lane) - x, dy = vi_lane(&triangles->y[to], lane) - y;
    return (edge){x, y, dx, dy, (float)dx / (float)(dy > 0 ? dy : 1)};
}

// For each row, the first column whose sample is on or right of the edge: an exact ceiling. Floats
// find the nearest column, and the edge's equation tells which side of the edge that is on. Its
// terms may wrap, but their sum is small this close to the edge, and so comes out right.
INLINE vi first_column_after(edge line, vi rows, const uint8_t offset[2]) {
    int32_t to_x = offset[0] - line.x, to_y = offset[1] - line.y;
    vf crossing = vf_from(rows * SUBPIXELS + to_y) * line.slope - (float)to_x;
    vi column = vi_round(vf_clamp(crossing * (1.0F / SUBPIXELS), -2, TILE_WIDTH + 1));
    int64_t at_origin = ((int64_t)to_x * line.dy - (int64_t)to_y * line.dx) >> SUBPIXEL_BITS;
    vi side = column * line.dy - rows * line.dx + (int32_t)at_origin;
    return column - (side >> 31);
}

// The spans of a vector of rows, from `left` up to but not including `right`.
typedef struct spans {
    vi left, right;
} spans;

INLINE spans find_spans(const outline *shape, vi rows, const uint8_t offset[2]) {
    vi y = rows * SUBPIXELS + offset[1];
    vi on_long = first_column_after(shape->long_edge, rows, offset);
    vi on_short = vi_select(vi_less(y, vi_all(shape->lower.y)),
                            first_column_after(shape->upper, rows, offset),
                            first_column_after(shape->lower, rows, offset));
    vi left = vi_max(shape->long_is_left ? on_long : on_short, vi_all(shape->box.left));
    vi right = vi_min(shape->long_is_left ? on_short : on_long, vi_all(shape->box.right + 1));
    int32_t end = shape->long_edge.y + shape->long_edge.dy;
    vmask empty = vi_negative((y - shape->long_edge.y) | (end - 1 - y) | (rows - shape->box.top) |
                              (shape->box.bottom - rows) | (right - 1 - left));
    return (spans){vi_select(empty, vi_all(TILE_WIDTH), left), vi_select(empty, vi_all(0), right)};
}

// Fills the spans of one row of blocks, which are lanes `first_lane` and up of `rows`.
INLINE void fill_spans(target to, const spans rows[], const spans *widest, int first_lane, int y,
                       const depth_plane *plane, int32_t id) {
    int32_t left = vi_lane(&widest->left, (unsigned)first_lane),
            right = vi_lane(&widest->right, (unsigned)first_lane);
    spans spread[MAX_SAMPLES]; // each lane gets the span of its row
    for (int sample = 0; sample < to.samples; sample++)
        spread[sample] = (spans){vi_pick(&rows[sample].left, lane_rows() + first_lane),
                                 vi_pick(&rows[sample].right, lane_rows() + first_lane)};
    vi dy = (y + lane_rows()) * SUBPIXELS - plane->y;
    left &= -BLOCK_WIDTH;
    vi x = left + lane_columns();
    size_t block = (size_t)y / BLOCK_HEIGHT * BLOCK_COLUMNS + (size_t)left / BLOCK_WIDTH;
    for (; left < right; left += BLOCK_WIDTH, x += BLOCK_WIDTH, block++) {
        unsigned lanes = 0;
        for (int sample = 0; sample < to.samples; sample++) {
            vmask inside = vi_less(x, spread[sample].right) & ~vi_less(x, spread[sample].left);
            vf depth = depth_from_vertex(plane, x * SUBPIXELS + (to.offsets[sample][0] - plane->x),
                                         dy + to.offsets[sample][1]);
            lanes |= cover_sample(to, block, sample, inside, depth, id);
        }
        finish_block(to, block, lanes, plane, id);
    }
}

INLINE outline outline_of(const triangle_setup *triangles, unsigned lane, pixel_box box) {
    bool large = vi_lane(&triangles->size, lane) >= LARGE_TRIANGLE * SUBPIXELS;
    return (outline){.long_edge = edge_of(triangles, lane, 0, 2),
                     .upper = edge_of(triangles, lane, 0, 1),
                     .lower = edge_of(triangles, lane, 1, 2),
                     .long_is_left = vf_lane(&triangles->area, lane) > 0,
                     .box = box,
                     .plane = large ? plane_of_large(triangles, lane) : plane_of(triangles, lane),
                     .id = vi_lane(&triangles->id, lane)};
}

INLINE void scan_into(target to, outline shape) {
    for (int y = shape.box.top & -BLOCK_HEIGHT; y <= shape.box.bottom; y += LANES) {
        spans rows[MAX_SAMPLES], widest = {vi_all(TILE_WIDTH), vi_all(0)};
        for (int sample = 0; sample < to.samples; sample++) {
            rows[sample] = find_spans(&shape, y + vi_lanes(), to.offsets[sample]);
            widest = (spans){vi_min(widest.left, rows[sample].left),
                             vi_max(widest.right, rows[sample].right)};
        }
        for (int step = 1; step < BLOCK_HEIGHT; step *= 2) // and over the rows of each block
            widest = (spans){vi_min(widest.left, vi_pick(&widest.left, vi_lanes() ^ step)),
                             vi_max(widest.right, vi_pick(&widest.right, vi_lanes() ^ step))};
        for (int row = 0; row < LANES && y + row <= shape.box.bottom; row += BLOCK_HEIGHT)
            fill_spans(to, rows, &widest, row, y + row, &shape.plane, shape.id);
    }
}

// Two signed 16-bit numbers in each lane.
INLINE vi pack_halves(vi low, vi high) {
    return (low & 0xffff) | high << 16;
}

// The blocks under a group's small triangles: one flat list, so that the loop over it is
// predictable.
typedef struct block_list {
    uint32_t entries[SMALL_BLOCKS * LANES + LANES]; // block * LANES + the triangle's lane
    int32_t corners[SMALL_BLOCKS * LANES + LANES];  // the block's, from the top vertex, as halves
    int count;
} block_list;

INLINE void list_blocks(block_list *list, const triangle_setup *triangles, unsigned lanes) {
    vi left = triangles->left & -BLOCK_WIDTH, top = triangles->top & -BLOCK_HEIGHT;
    vi entry = top * (BLOCK_COLUMNS * BLOCK_WIDTH) + left * BLOCK_HEIGHT + vi_lanes();
    vi corner = pack_halves(left * SUBPIXELS - triangles->x[0], top * SUBPIXELS - triangles->y[0]);
    vi width = triangles->right - left, height = triangles->bottom - top;
    int count = 0;
    for (int y = 0; lanes; y += BLOCK_HEIGHT, lanes &= mask_bits(vi_less(vi_all(y - 1), height))) {
        unsigned row = lanes;
        for (int x = 0; row; x += BLOCK_WIDTH, row &= mask_bits(vi_less(vi_all(x - 1), width))) {
            vh step = (vh)vi_all((x | y << 16) * SUBPIXELS);
            vi_store(
                list->entries + count,
                vi_compress(row, entry + (y * BLOCK_COLUMNS * BLOCK_WIDTH + x * BLOCK_HEIGHT)));
            vi_store(list->corners + count, vi_compress(row, (vi)((vh)corner + step)));
            count += count_lanes(row);
        }
    }
    list->count = count;
}

// A small triangle gets the spans of a block's rows as one mask, straight from the equations of its
// edges. A sample is in its row's span when it lies on opposite sides of the long edge and of both
// short ones. A level edge counts as below its samples or above them by the order of its vertices,
// which set-up chose so that this is the top-left rule too.
INLINE void mask_small_triangles(target to, const triangle_setup *triangles, unsigned lanes) {
    block_list list;
    list_blocks(&list, triangles, lanes);
    if (to.collects && !make_room_for_coverages(to.tile, (size_t)list.count))
        return;
    vi long_edges =
        pack_halves(triangles->y[2] - triangles->y[0], triangles->x[0] - triangles->x[2]);
    vi upper_edges =
        pack_halves(triangles->y[1] - triangles->y[0], triangles->x[0] - triangles->x[1]);
    vi areas = vi_dot_halves(long_edges, pack_halves(triangles->x[1] - triangles->x[0],
                                                     triangles->y[1] - triangles->y[0]));
    vh pixels = (vh)pack_halves(lane_columns() * SUBPIXELS, lane_rows() * SUBPIXELS);

    for (int i = 0; i < list.count; i++) {
        unsigned lane = list.entries[i] % LANES, block = list.entries[i] / LANES, covered = 0;
        depth_plane plane = plane_of(triangles, lane);
        for (int sample = 0; sample < to.samples; sample++) {
            vh offset = (vh)vi_all(to.offsets[sample][0] | to.offsets[sample][1] << 16);
            vi at = (vi)((vh)vi_all(list.corners[i]) + (pixels + offset));
            vi long_side = vi_dot_halves(at, vi_all(vi_lane(&long_edges, lane)));
            vi upper_side = vi_dot_halves(at, vi_all(vi_lane(&upper_edges, lane)));
            vi lower_side = long_side - upper_side - vi_lane(&areas, lane);
            vmask inside = vi_negative((long_side ^ upper_side) & (long_side ^ lower_side));
            vf depth = depth_from_vertex(&plane, at << 16 >> 16, at >> 16);
            covered |=
                cover_sample(to, block, sample, inside, depth, vi_lane(&triangles->id, lane));
        }
        finish_block(to, block, covered, &plane, vi_lane(&triangles->id, lane));
    }
}

// Calls one of the two methods in the variant that suits `tile`.
#define IN_VARIANT(method, ...)                                                          \
    do {                                                                                 \
        static const uint8_t center[1][2] = {{SUBPIXELS / 2, SUBPIXELS / 2}};            \
        const uint8_t(*offsets)[2] = tile->frame->sample_offsets;                        \
        if (tile->samples == 1 && !tile->collects)                                       \
            method((target){tile, center, 1, false}, __VA_ARGS__);                       \
        else if (tile->samples == 1)                                                     \
            method((target){tile, center, 1, true}, __VA_ARGS__);                        \
        else if (tile->samples == 4 && !tile->collects)                                  \
            method((target){tile, offsets, 4, false}, __VA_ARGS__);                      \
        else                                                                             \
            method((target){tile, offsets, tile->samples, tile->collects}, __VA_ARGS__); \
    } while (0)

void scan_outline(tile_state *tile, const outline *shape) {
    if (!tile->collects || make_room_for_coverages(tile, TILE_BLOCKS))
        IN_VARIANT(scan_into, *shape);
}

// Leaves out the rows in which the box lies wholly outside an edge, with a pixel to spare. Many a
// large triangle turns out to miss the tile that its box reaches into.
INLINE void trim_rows(const triangle_setup *triangles, int from, int to, vmask is_left, vi *top,
                      vi *bottom) {
    vi dx = triangles->x[to] - triangles->x[from], dy = triangles->y[to] - triangles->y[from];
    vi side = vi_select(is_left, triangles->right + 2, triangles->left - 1) * SUBPIXELS;
    vf crossing = vf_from(triangles->y[from]) +
                  vf_from(side - triangles->x[from]) * (vf_from(dy) / vf_from(dx));
    vi row = vi_round(vf_clamp(crossing * (1.0F / SUBPIXELS), -2, TILE_MAX_HEIGHT + 2));
    vi outward = vi_select(is_left, dx, -dx);
    *top = vi_select(vi_negative(outward), vi_max(*top, row - 1), *top);
    *bottom = vi_select(vi_negative(-outward), vi_min(*bottom, row), *bottom);
}

// Both methods give the same samples and the same depths. Only spans keep to the order of the
// triangles and to the very pixel of a scissor, as the programmable draws need.
void rasterize(tile_state *tile, const triangle_setup *triangles, unsigned lanes) {
    unsigned small =
        lanes & mask_bits(vi_less(triangles->size, vi_all(SMALL_TRIANGLE * SUBPIXELS)));
    if (small && !tile->in_order) {
        IN_VARIANT(mask_small_triangles, triangles, small);
        lanes &= ~small;
    }
    if (!lanes)
        return;
    vi top = triangles->top, bottom = triangles->bottom;
    vmask long_is_left = vf_less(vf_all(0), triangles->area);
    trim_rows(triangles, 0, 2, long_is_left, &top, &bottom);
    trim_rows(triangles, 0, 1, ~long_is_left, &top, &bottom);
    trim_rows(triangles, 1, 2, ~long_is_left, &top, &bottom);
    vi pixels = (bottom - top + 1) * (triangles->right - triangles->left + 1);
    bool may_wait = tile->skips_hidden && !tile->collects;
    for (lanes &= mask_bits(vi_less(vi_all(0), pixels)); lanes; lanes &= lanes - 1) {
        unsigned lane = (unsigned)lowest_lane(lanes);
        pixel_box box = {(uint8_t)triangles->left[lane], (uint8_t)top[lane],
                         (uint8_t)triangles->right[lane], (uint8_t)bottom[lane]};
        outline shape = outline_of(triangles, lane, box);
        if (may_wait && pixels[lane] >= WORTH_WAITING)
            let_wait(tile, &shape);
        else
            scan_outline(tile, &shape);
    }
}
