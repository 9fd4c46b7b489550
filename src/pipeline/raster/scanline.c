// The scanline rasterizer. It walks a triangle row by row, and fills each row's span: the samples
// from the left edge on, up to but not on the right edge. Rows run from the top vertex down to but
// not on the bottom one. That is the top-left rule, and with exact integers it gives every sample
// along a shared edge to exactly one of the two triangles.
//
// Like the pen that Rastrum is named after, it rules several rows at once: a block's rows share a
// vector.
#include "pipeline/raster/rasterizer.h"

_Static_assert(BLOCK_COLUMNS == 32, "a row's columns are the bits of a word");

// An edge from its upper end down, in subpixels of the tile.
typedef struct edge {
    int32_t x, y, dx, dy;
    float slope;
} edge;

// A triangle as the rasterizer walks it.
typedef struct outline {
    edge long_edge, upper, lower;
    bool long_is_left;
    int left, top, right, bottom; // the first and last pixels that may be drawn
    uint16_t handle;
    depth_bounds bounds;
} outline;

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
    vi left = vi_max(shape->long_is_left ? on_long : on_short, vi_all(shape->left));
    vi right = vi_min(shape->long_is_left ? on_short : on_long, vi_all(shape->right + 1));
    int32_t end = shape->long_edge.y + shape->long_edge.dy;
    vmask empty = vi_negative((y - shape->long_edge.y) | (end - 1 - y) | (rows - shape->top) |
                              (shape->bottom - rows) | (right - 1 - left));
    return (spans){vi_select(empty, vi_all(TILE_WIDTH), left), vi_select(empty, vi_all(0), right)};
}

// One row of blocks: the spans of each sample, with each lane holding that of its own row.
typedef struct block_row {
    spans of_sample[MAX_SAMPLES];
    uint32_t place; // its first block, and in the upper half the triangle's handle
} block_row;

// Masks the blocks of some columns, which are given as bits. Returns where the next mask goes.
INLINE uint32_t *mask_blocks(const block_row *row, uint32_t columns, uint32_t *next, int samples) {
    for (; columns; columns &= columns - 1) {
        uint32_t column = (uint32_t)lowest_lane(columns), place = row->place + column, any = 0;
        vi x = (int32_t)column * BLOCK_WIDTH + lane_columns();
        block_mask *made = (block_mask *)next;
        made->block = (uint16_t)place;
        made->handle = (uint16_t)(place >> 16);
        for (int sample = 0; sample < samples; sample++) {
            const spans *own = &row->of_sample[sample];
            any |= made->lanes[sample] = sign_bits((x - own->right) & ~(x - own->left));
        }
        next += any ? 1 + samples : 0;
    }
    return next;
}

// The columns from `first` up to `end`, as bits.
INLINE uint32_t columns_between(int first, int end) {
    return (uint32_t)(((uint64_t)1 << end) - 1) & (uint32_t)(UINT64_MAX << first);
}

// Those of a row's columns in which the triangle is not hidden.
INLINE uint32_t open_columns(const float *hiding, const outline *shape, unsigned first_block,
                             int first, int end) {
    uint32_t hidden = 0;
    for (unsigned column = (unsigned)first; hiding && column < (unsigned)end; column += LANES)
        hidden |= mask_bits(vf_less(nearest_in_blocks(&shape->bounds, first_block + column),
                                    vf_load(hiding + first_block + column)))
                  << column;
    return columns_between(first, end) & ~hidden;
}

// Gives each lane the least left and the greatest right among the rows of its block, or the
// reverse.
INLINE spans across_block(spans rows, bool widest) {
    for (int step = 1; step < BLOCK_HEIGHT; step *= 2) {
        spans other = {vi_pick(&rows.left, vi_lanes() ^ step),
                       vi_pick(&rows.right, vi_lanes() ^ step)};
        rows = widest ? (spans){vi_min(rows.left, other.left), vi_max(rows.right, other.right)}
                      : (spans){vi_max(rows.left, other.left), vi_min(rows.right, other.right)};
    }
    return rows;
}

// In each row of blocks, the blocks within all spans make a run, and those at its ends get masks.
INLINE void scan_rows(const tile_grid *grid, const raster_rules *rules, const outline *shape, int y,
                      coverage *covered, int samples) {
    spans rows[MAX_SAMPLES], outer = {vi_all(TILE_WIDTH), vi_all(0)},
                             inner = {vi_all(0), vi_all(TILE_WIDTH)};
    for (int sample = 0; sample < samples; sample++) {
        rows[sample] = find_spans(shape, y + vi_lanes(), sample_offset(grid, sample, samples));
        outer =
            (spans){vi_min(outer.left, rows[sample].left), vi_max(outer.right, rows[sample].right)};
        inner =
            (spans){vi_max(inner.left, rows[sample].left), vi_min(inner.right, rows[sample].right)};
    }
    outer = across_block(outer, true);
    inner = across_block(inner, false);
    outer = (spans){outer.left >> 2, (outer.right + 3) >> 2}; // from pixels to blocks
    inner = (spans){(inner.left + 3) >> 2, rules->in_order ? vi_all(0) : inner.right >> 2};
    uint32_t *first_mask = (uint32_t *)mask_at(covered, covered->mask_count, samples),
             *next_mask = first_mask;
    block_run *next_run = covered->runs + covered->run_count;
    for (unsigned lane = 0; lane < LANES && y + (int)lane <= shape->bottom; lane += BLOCK_HEIGHT) {
        unsigned first_block = ((unsigned)y + lane) / BLOCK_HEIGHT * BLOCK_COLUMNS;
        int32_t first = vi_lane(&inner.left, lane), end = vi_lane(&inner.right, lane);
        uint32_t open = open_columns(rules->hiding, shape, first_block, vi_lane(&outer.left, lane),
                                     vi_lane(&outer.right, lane));
        uint32_t run = columns_between(first, end) & open;
        first = __builtin_ctz(run | 1U << 31);
        *next_run = (block_run){(uint16_t)(first_block + (unsigned)first), shape->handle,
                                32 - __builtin_clz(run | 1) - first};
        next_run += run != 0;

        block_row row;
        row.place = first_block | (uint32_t)shape->handle << 16;
        for (int sample = 0; sample < samples; sample++)
            row.of_sample[sample] =
                (spans){vi_pick(&rows[sample].left, lane_rows() + (int32_t)lane),
                        vi_pick(&rows[sample].right, lane_rows() + (int32_t)lane)};
        next_mask = mask_blocks(&row, open & ~run, next_mask, samples);
    }
    covered->mask_count += (int)((next_mask - first_mask) / (1 + samples));
    covered->run_count = (int)(next_run - covered->runs);
}

INLINE void scan_outline(const tile_grid *grid, const raster_rules *rules, const outline *shape,
                         coverage *covered, int samples) {
    for (int y = shape->top & -BLOCK_HEIGHT; y <= shape->bottom; y += LANES)
        scan_rows(grid, rules, shape, y, covered, samples);
}

static bool is_all_hidden(const float *hiding, const outline *shape) {
    int first = shape->left / BLOCK_WIDTH, end = shape->right / BLOCK_WIDTH + 1;
    for (int row = shape->top / BLOCK_HEIGHT; row <= shape->bottom / BLOCK_HEIGHT; row++)
        for (int column = first; column < end; column += LANES) {
            unsigned block = (unsigned)(row * BLOCK_COLUMNS + column);
            vf nearest = nearest_in_blocks(&shape->bounds, block);
            if (first_lanes(end - column) & ~mask_bits(vf_less(nearest, vf_load(hiding + block))))
                return false;
        }
    return true;
}

static bool make_room_for_triangle(coverage *covered, int samples) {
    size_t count = (size_t)covered->run_count;
    block_run *runs =
        room_in(covered->memory, ARRAY_RUNS, count + TILE_MAX_HEIGHT + 1, sizeof *runs, count);
    covered->runs = runs ? runs : covered->runs;
    return runs && make_room_for_masks(covered, TILE_BLOCKS, samples);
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

void scan_triangles(const tile_grid *grid, const raster_rules *rules,
                    const triangle_setup *triangles, unsigned lanes, unsigned handle,
                    coverage *covered) {
    vi top = triangles->top, bottom = triangles->bottom;
    vmask long_is_left = vf_less(vf_all(0), triangles->area);
    trim_rows(triangles, 0, 2, long_is_left, &top, &bottom);
    trim_rows(triangles, 0, 1, ~long_is_left, &top, &bottom);
    trim_rows(triangles, 1, 2, ~long_is_left, &top, &bottom);
    covered->only_small = false;
    for (lanes &= ~sign_bits(bottom - top); lanes; lanes &= lanes - 1) {
        unsigned lane = (unsigned)lowest_lane(lanes);
        outline shape = {
            .long_edge = edge_of(triangles, lane, 0, 2),
            .upper = edge_of(triangles, lane, 0, 1),
            .lower = edge_of(triangles, lane, 1, 2),
            .long_is_left = vf_lane(&triangles->area, lane) > 0,
            .left = vi_lane(&triangles->left, lane),
            .top = vi_lane(&top, lane),
            .right = vi_lane(&triangles->right, lane),
            .bottom = vi_lane(&bottom, lane),
            .handle = (uint16_t)(handle + lane),
        };
        depth_plane slope = plane_of(covered, handle + lane);
        shape.bounds = bounds_of(grid, &slope);
        if (!(rules->hiding && is_all_hidden(rules->hiding, &shape)) &&
            make_room_for_triangle(covered, grid->samples))
            FOR_SAMPLES(grid, scan_outline, grid, rules, &shape, covered);
    }
}
