// The rasterizer for triangles of a few blocks, whose rows are too short to be worth spans. It
// lists the blocks that each may touch, and tests their samples against the equations of its edges
// (Pineda, "A Parallel Algorithm for Polygon Rasterization", 1988). All distances fit in 16 bits.
#include "pipeline/raster/rasterizer.h"

enum {
    BLOCK_STEP_X = BLOCK_WIDTH * SUBPIXELS,
    BLOCK_STEP_Y = BLOCK_HEIGHT * SUBPIXELS,
    MOST_AT_ONCE = 2048, // more candidates than a group of small triangles or a medium one has
};

// Two signed 16-bit numbers in each lane.
INLINE vi pack_halves(vi low, vi high) {
    return (low & 0xffff) | high << 16;
}

INLINE vi add_halves(vi a, vi b) {
    return (vi)((vh)a + (vh)b);
}

INLINE void add_candidates(candidates *list, int *count, unsigned lanes, vi places, vi corners) {
    vi_store(list->places + *count, vi_compress(lanes, places));
    vi_store(list->corners + *count, vi_compress(lanes, corners));
    *count += count_lanes(lanes);
}

// An edge's equation, turned to be positive inside, at the block's corner that is farthest inside.
typedef struct edge_reach {
    vi equation, most;
} edge_reach;

INLINE edge_reach reach_of(vi equation, vi at_top_vertex, vi flip, int32_t inset) {
    equation = (vi)(((vh)equation ^ (vh)flip) - (vh)flip);
    vh falls = (vh)equation >> 15;
    vh corner = (vh)vi_all((BLOCK_STEP_X - inset) | (BLOCK_STEP_Y - inset) << 16) * (1 - falls) +
                (uint16_t)inset * falls;
    return (edge_reach){equation,
                        vi_dot_halves(equation, (vi)corner) + ((at_top_vertex ^ flip) - flip)};
}

// A lane for each triangle, through the blocks of its box. With several samples it pays to leave
// out the blocks that lie wholly outside an edge.
INLINE void list_small(const tile_grid *grid, const triangle_setup *triangles,
                       const raster_group *edges, unsigned lanes, unsigned handle, candidates *list,
                       bool sifts) {
    vi left = triangles->left & -BLOCK_WIDTH, top = triangles->top & -BLOCK_HEIGHT;
    vi place = (vi)((vu)top / BLOCK_HEIGHT * BLOCK_COLUMNS + (vu)left / BLOCK_WIDTH) |
               (vi_lanes() + (int32_t)handle) << 16;
    vi corner = pack_halves(left * SUBPIXELS - triangles->x[0], top * SUBPIXELS - triangles->y[0]);
    vi width = triangles->right - left, height = triangles->bottom - top, flip = edges->area >> 31;
    int32_t inset = grid->frame->sample_inset;
    edge_reach reach[3] = {
        reach_of(edges->long_edge, vi_all(0), flip, inset),
        reach_of(edges->upper_edge, vi_all(0), ~flip, inset),
        reach_of((vi)((vh)edges->long_edge - (vh)edges->upper_edge), -edges->area, ~flip, inset)};
    int count = list->count;
    for (int y = 0; lanes; y += BLOCK_HEIGHT, lanes &= mask_bits(vi_less(vi_all(y - 1), height))) {
        vi own_place = place, own_corner = corner;
        unsigned row = lanes;
        for (int x = 0; row; x += BLOCK_WIDTH, row &= mask_bits(vi_less(vi_all(x - 1), width))) {
            vi outside = vi_all(0);
            for (int k = 0; sifts && k < 3; k++)
                outside |= vi_dot_halves(own_corner, reach[k].equation) + reach[k].most;
            add_candidates(list, &count, sifts ? row & ~sign_bits(outside) : row, own_place,
                           own_corner);
            own_place += 1;
            own_corner = add_halves(own_corner, vi_all(BLOCK_STEP_X));
        }
        place += BLOCK_COLUMNS;
        corner = add_halves(corner, vi_all(BLOCK_STEP_Y << 16));
    }
    list->count = count;
}

// How a medium triangle's sides run, from its top vertex.
typedef struct sides {
    float middle_x, middle_y, height;
    float long_slope, upper_slope, lower_slope;
} sides;

INLINE vf short_side_at(const sides *shape, vf y) {
    return vf_select(vf_less(y, vf_all(shape->middle_y)), y * shape->upper_slope,
                     shape->middle_x + (y - shape->middle_y) * shape->lower_slope);
}

// A lane for each row of blocks, from a little before the triangle to a little after it.
INLINE void list_medium(const triangle_setup *triangles, const sides *shape, unsigned lane,
                        unsigned handle, candidates *list) {
    int32_t x = vi_lane(&triangles->x[0], lane), y = vi_lane(&triangles->y[0], lane);
    int last_row = vi_lane(&triangles->bottom, lane) / BLOCK_HEIGHT, count = list->count;
    for (int row = vi_lane(&triangles->top, lane) / BLOCK_HEIGHT; row <= last_row; row += LANES) {
        vi rows = row + vi_lanes(), down = rows * BLOCK_STEP_Y - y;
        vf top = vf_clamp(vf_from(down), 0, shape->height),
           bottom = vf_clamp(vf_from(down + BLOCK_STEP_Y), 0, shape->height);
        vf long_top = top * shape->long_slope, long_bottom = bottom * shape->long_slope;
        vf short_top = short_side_at(shape, top), short_bottom = short_side_at(shape, bottom);
        vf middle = vf_select(vf_less_equal(top, vf_all(shape->middle_y)) &
                                  vf_less_equal(vf_all(shape->middle_y), bottom),
                              vf_all(shape->middle_x), long_top);
        vf least =
            vf_min(vf_min(vf_min(long_top, long_bottom), vf_min(short_top, short_bottom)), middle);
        vf most =
            vf_max(vf_max(vf_max(long_top, long_bottom), vf_max(short_top, short_bottom)), middle);
        vi left = vi_max((vi_truncate(least) + (x - 2)) >> SUBPIXEL_BITS,
                         vi_all(vi_lane(&triangles->left, lane))) &
                  -BLOCK_WIDTH;
        vi right = vi_min((vi_truncate(most) + (x + 2)) >> SUBPIXEL_BITS,
                          vi_all(vi_lane(&triangles->right, lane)));

        vi place = (rows * BLOCK_COLUMNS + (vi)((vu)left / BLOCK_WIDTH)) |
                   (int32_t)((handle + lane) << 16);
        vi corner = pack_halves(left * SUBPIXELS - x, down), width = right - left;
        for (unsigned lanes = first_lanes(last_row + 1 - row); (lanes &= ~sign_bits(width));
             width -= BLOCK_WIDTH) {
            add_candidates(list, &count, lanes, place, corner);
            place += 1;
            corner = add_halves(corner, vi_all(BLOCK_STEP_X));
        }
    }
    list->count = count;
}

INLINE vf slope_between(const triangle_setup *triangles, int from, int to) {
    return vf_from(triangles->x[to] - triangles->x[from]) /
           vf_from(vi_max(triangles->y[to] - triangles->y[from], vi_all(1)));
}

void list_candidates(const tile_grid *grid, const raster_rules *rules,
                     const triangle_setup *triangles, unsigned lanes, unsigned handle,
                     candidates *list, coverage *covered) {
    const vi *x = triangles->x, *y = triangles->y;
    raster_group *edges = &covered->groups[handle / GROUP_WORDS];
    edges->long_edge = pack_halves(y[2] - y[0], x[0] - x[2]);
    edges->upper_edge = pack_halves(y[1] - y[0], x[0] - x[1]);
    edges->area = vi_dot_halves(edges->long_edge, pack_halves(x[1] - x[0], y[1] - y[0]));

    unsigned few =
        lanes &
        mask_bits(vi_less(
            triangles->size,
            vi_all((grid->samples == 1 ? SMALL_AT_ONE_SAMPLE : SMALL_TRIANGLE) * SUBPIXELS)));
    if (list->count >= MOST_AT_ONCE)
        mask_candidates(grid, rules, list, covered);
    if (few && grid->samples == 1)
        list_small(grid, triangles, edges, few, handle, list, false);
    else if (few)
        list_small(grid, triangles, edges, few, handle, list, true);
    if (few == lanes)
        return;

    covered->only_small &= grid->samples == 1;
    vf middle_x = vf_from(x[1] - x[0]), middle_y = vf_from(y[1] - y[0]),
       height = vf_from(y[2] - y[0]);
    vf slopes[3] = {slope_between(triangles, 0, 2), slope_between(triangles, 0, 1),
                    slope_between(triangles, 1, 2)};
    for (lanes &= ~few; lanes; lanes &= lanes - 1) {
        unsigned lane = (unsigned)lowest_lane(lanes);
        sides shape = {vf_lane(&middle_x, lane),  vf_lane(&middle_y, lane),
                       vf_lane(&height, lane),    vf_lane(&slopes[0], lane),
                       vf_lane(&slopes[1], lane), vf_lane(&slopes[2], lane)};
        if (list->count >= MOST_AT_ONCE)
            mask_candidates(grid, rules, list, covered);
        list_medium(triangles, &shape, lane, handle, list);
    }
}

static void drop_hidden(const float *hiding, const coverage *covered, candidates *list) {
    int kept = 0;
    for (int i = 0, count = list->count; i < count; i++) {
        uint32_t place = list->places[kept] = list->places[i];
        list->corners[kept] = list->corners[i];
        kept +=
            FLOAT_OF(triangle_at(covered, place >> 16), plane.nearest) >= hiding[place & 0xffff];
    }
    list->count = kept;
}

// A sample is inside when it lies on opposite sides of the long edge and of both short ones. A
// level edge counts as below its samples or above them by the order of its vertices, which set-up
// chose so that this is the top-left rule.
INLINE void mask_all(const tile_grid *grid, const candidates *list, coverage *covered,
                     int samples) {
    vi pixels = pack_halves(lane_columns() * SUBPIXELS, lane_rows() * SUBPIXELS);
    uint32_t *first = (uint32_t *)mask_at(covered, covered->mask_count, samples), *next = first;
    for (int i = 0, count = list->count; i < count; i++) {
        uint32_t place = list->places[i], any = 0;
        const char *triangle = triangle_at(covered, place >> 16);
        vi long_edge = vi_all(INT_OF(triangle, long_edge)),
           upper_edge = vi_all(INT_OF(triangle, upper_edge));
        vi area = vi_all(INT_OF(triangle, area)), corner = vi_all(list->corners[i]);
        block_mask *made = (block_mask *)next;
        made->block = (uint16_t)place;
        made->handle = (uint16_t)(place >> 16);
        for (int sample = 0; sample < samples; sample++) {
            const uint8_t *offset = sample_offset(grid, sample, samples);
            vi at = add_halves(corner, add_halves(pixels, vi_all(offset[0] | offset[1] << 16)));
            vi long_side = vi_dot_halves(at, long_edge), upper_side = vi_dot_halves(at, upper_edge);
            vi lower_side = long_side - upper_side - area;
            any |= made->lanes[sample] =
                sign_bits((long_side ^ upper_side) & (long_side ^ lower_side));
        }
        next += any ? 1 + samples : 0;
    }
    covered->mask_count += (int)((next - first) / (1 + samples));
}

void mask_candidates(const tile_grid *grid, const raster_rules *rules, candidates *list,
                     coverage *covered) {
    if (rules->hiding && !covered->only_small)
        drop_hidden(rules->hiding, covered, list);
    if (list->count && make_room_for_masks(covered, list->count, grid->samples))
        FOR_SAMPLES(grid, mask_all, grid, list, covered);
    list->count = 0;
}
