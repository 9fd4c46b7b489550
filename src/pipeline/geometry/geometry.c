// One cluster's way to the rasterizer: vertex stage, assembly, clipping, divide and viewport
// transform, back-face culling and triangle set-up, a group of triangles at a time.
#include "pipeline/geometry/clip.h"
#include "pipeline/raster/scanline.h"

// Which way the triangles to keep turn on the screen. Lines and points have no back.
static winding kept_winding(const tile_state *tile, const tile_cluster *from) {
    if (tile->cull == RST_CULL_NONE || from->primitive != RST_TRIANGLES)
        return EITHER_WAY;
    return (tile->cull == RST_CULL_BACK) == tile->mirrored ? CLOCKWISE : COUNTERCLOCKWISE;
}

// Returns the lanes that were drawn and have their top left corner in this tile.
INLINE unsigned draw_triangles(tile_state *tile, const window_point corners[3], vi ids,
                               unsigned lanes, winding kept, float nearest) {
    triangle_setup triangles;
    unsigned begun;
    lanes = set_up_triangles(tile, corners, lanes, kept, nearest, &triangles, &begun);
    if (!lanes)
        return 0;
    triangles.id = ids;
    rasterize(tile, &triangles, lanes);
    return lanes & begun;
}

static winding winding_of(const window_vertex *polygon, int count) {
    int64_t area = 0;
    for (int from = count - 1, to = 0; to < count; from = to++)
        area += (int64_t)polygon[from].x * polygon[to].y - (int64_t)polygon[from].y * polygon[to].x;
    return area > 0 ? CLOCKWISE : COUNTERCLOCKWISE;
}

// The polygon is drawn as a fan, all under the id of the triangle that it came from. Should
// snapping turn a sliver of the fan over, the others already cover it.
static bool draw_clipped(tile_state *tile, const group *triangles, int lane, int32_t id,
                         winding kept) {
    window_vertex polygon[MAX_CLIPPED_CORNERS];
    int count = clip_triangle(tile, triangles, lane, polygon);
    winding turns = winding_of(polygon, count);
    if (kept != EITHER_WAY && kept != turns)
        return false;
    unsigned begun = 0;
    for (int first = 1; first + 1 < count; first += LANES) {
        window_point fan[3] = {0};
        int blades = count - 1 - first < LANES ? count - 1 - first : LANES;
        for (int blade = 0; blade < blades; blade++)
            for (int k = 0; k < 3; k++) {
                const window_vertex *vertex = &polygon[k ? first + blade + k - 1 : 0];
                fan[k].x[blade] = vertex->x;
                fan[k].y[blade] = vertex->y;
                fan[k].depth[blade] = vertex->depth;
            }
        unsigned drawn = draw_triangles(tile, fan, vi_all(id), first_lanes(blades), turns,
                                        triangles->from->nearest);
        begun |= first == 1 ? drawn & 1 : 0;
    }
    return begun;
}

// For a group that may cross a clipping plane. Returns how many triangles begin in this tile.
static int clip_and_draw(tile_state *tile, const tile_cluster *from, int first, int32_t first_id,
                         winding kept) {
    group triangles;
    assemble_in_clip_space(tile, from, first, &triangles);
    unsigned lanes = triangles.lanes & ~misses_tile(tile, &triangles);
    if (!lanes)
        return 0;
    unsigned crossing = lanes & needs_clipping(tile, &triangles);
    project_corners(&triangles);

    int begun = 0;
    while (lanes) {
        unsigned next_crossing = crossing & lanes & -(crossing & lanes);
        unsigned whole = lanes & ~crossing & (tile->in_order ? next_crossing - 1 : ALL_LANES);
        if (whole)
            begun += count_lanes(draw_triangles(tile, triangles.window, first_id + vi_lanes(),
                                                whole, kept, from->nearest));
        if (next_crossing) {
            int lane = lowest_lane(next_crossing);
            begun += draw_clipped(tile, &triangles, lane, first_id + lane, kept);
        }
        lanes &= ~(whole | next_crossing);
    }
    return begun;
}

INLINE int draw_unclipped(tile_state *tile, const tile_cluster *from, int first, int32_t first_id,
                          winding kept) {
    group triangles;
    assemble_in_window(tile, from, first, &triangles);
    return count_lanes(draw_triangles(tile, triangles.window, first_id + vi_lanes(),
                                      triangles.lanes, kept, from->nearest));
}

void draw_tile_cluster(tile_state *tile, int32_t index) {
    const tile_cluster *from = &tile->clusters[index];
    winding kept = kept_winding(tile, from);
    int begun = 0;
    transform_vertices(tile, from);
    for (int first = 0; first < from->triangle_count; first += LANES) {
        int32_t first_id = index * CLUSTER_TRIANGLES + first;
        begun += from->contained ? draw_unclipped(tile, from, first, first_id, kept)
                                 : clip_and_draw(tile, from, first, first_id, kept);
    }
    if (from->primitive == RST_TRIANGLES)
        tile->worker->triangles_drawn += (uint64_t)begun;
}
