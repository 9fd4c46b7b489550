// Sutherland and Hodgman's clipper: a polygon is cut by one plane after the other. It is rarely
// needed, so it works on one triangle at a time, in doubles.
#include "pipeline/geometry/clip.h"

typedef enum clip_plane { NEAR, FAR, USER, LEFT, RIGHT, TOP, BOTTOM, CLIP_PLANES } clip_plane;

typedef struct clip_vertex {
    double x, y, z, w, user;
    int corner; // of the original triangle, or NONE for a new vertex
} clip_vertex;

static void user_distances(const group *triangles, vf distances[3]) {
    distances[0] = distances[1] = distances[2] = vf_all(0);
    if (triangles->from->draw)
        corner_values(triangles, draw_row(triangles->from->draw, CLIP_DISTANCE_ROW), distances);
}

// Every product here is exact, so this agrees with distance_inside below. NaN counts as outside.
unsigned needs_clipping(const tile_state *tile, const group *triangles) {
    vf user[3];
    user_distances(triangles, user);
    vmask inside = mask_from_bits(ALL_LANES);
    for (int k = 0; k < 3; k++) {
        clip_point point = triangles->corner[k];
        vf band = GUARD_BAND * point.w;
        inside &= vf_less_equal(point.z, tile->near_depth * point.w) &
                  vf_less_equal((tile->near_depth - 1) * point.w, point.z) &
                  vf_less_equal(vf_abs(point.x), band) & vf_less_equal(vf_abs(point.y), band) &
                  vf_less(band, vf_all(INFINITY)) & vf_less(vf_all(0), point.w) &
                  vf_less_equal(vf_all(0), user[k]);
    }
    return ~mask_bits(inside) & triangles->lanes;
}

// The sides stand a pixel outside the tile, which is more than rounding and snapping add up to.
unsigned misses_tile(const tile_state *tile, const group *triangles) {
    float left = (float)(tile->corner_x - SUBPIXELS), top = (float)(tile->corner_y - SUBPIXELS);
    float right = left + (float)((tile->area.width + 2) * SUBPIXELS);
    float bottom = top + (float)((tile->area.height + 2) * SUBPIXELS);
    vmask all = mask_from_bits(ALL_LANES), outside[6] = {all, all, all, all, all, all};
    for (int k = 0; k < 3; k++) {
        clip_point point = triangles->corner[k];
        outside[0] &= vf_less(point.x, left * point.w);
        outside[1] &= vf_less(right * point.w, point.x);
        outside[2] &= vf_less(point.y, top * point.w);
        outside[3] &= vf_less(bottom * point.w, point.y);
        outside[4] &= vf_less(tile->near_depth * point.w, point.z);
        outside[5] &= vf_less(point.z, (tile->near_depth - 1) * point.w);
    }
    return mask_bits(outside[0] | outside[1] | outside[2] | outside[3] | outside[4] | outside[5]);
}

INLINE double distance_inside(const clip_vertex *vertex, clip_plane plane, double near_depth) {
    switch (plane) {
    case NEAR:
        return near_depth * vertex->w - vertex->z;
    case FAR:
        return vertex->z - (near_depth - 1) * vertex->w;
    case USER:
        return vertex->user;
    case LEFT:
        return GUARD_BAND * vertex->w + vertex->x;
    case RIGHT:
        return GUARD_BAND * vertex->w - vertex->x;
    case TOP:
        return GUARD_BAND * vertex->w + vertex->y;
    default:
        return GUARD_BAND * vertex->w - vertex->y;
    }
}

// Always from the inside outward, so that the two triangles on an edge get the very same point.
static clip_vertex intersect(const clip_vertex *inside, double inside_by,
                             const clip_vertex *outside, double outside_by) {
    double t = inside_by / (inside_by - outside_by);
    return (clip_vertex){
        inside->x + t * (outside->x - inside->x),          inside->y + t * (outside->y - inside->y),
        inside->z + t * (outside->z - inside->z),          inside->w + t * (outside->w - inside->w),
        inside->user + t * (outside->user - inside->user), NONE};
}

INLINE int clip_to_plane(clip_vertex *polygon, int count, clip_plane plane, double near_depth) {
    double distances[MAX_CLIPPED_CORNERS];
    bool cut = false;
    for (int i = 0; i < count; i++) {
        distances[i] = distance_inside(&polygon[i], plane, near_depth);
        cut |= distances[i] < 0;
    }
    if (!cut)
        return count;
    clip_vertex kept[2 * MAX_CLIPPED_CORNERS];
    int kept_count = 0;
    for (int from = count - 1, to = 0; to < count; from = to++) {
        if (distances[from] > 0 && distances[to] < 0)
            kept[kept_count++] =
                intersect(&polygon[from], distances[from], &polygon[to], distances[to]);
        if (distances[from] < 0 && distances[to] > 0)
            kept[kept_count++] =
                intersect(&polygon[to], distances[to], &polygon[from], distances[from]);
        if (distances[to] >= 0)
            kept[kept_count++] = polygon[to];
    }
    if (kept_count > MAX_CLIPPED_CORNERS)
        return 0;
    memcpy(polygon, kept, (size_t)kept_count * sizeof *kept);
    return kept_count;
}

static int32_t snap_new(double subpixels) {
    double within =
        subpixels > -GUARD_BAND ? subpixels < GUARD_BAND ? subpixels : GUARD_BAND : -GUARD_BAND;
    return (int32_t)(within + (GUARD_BAND + 0.5)) - (int32_t)GUARD_BAND;
}

int clip_triangle(const tile_state *tile, const group *triangles, int lane,
                  window_vertex polygon[MAX_CLIPPED_CORNERS]) {
    clip_vertex vertices[MAX_CLIPPED_CORNERS];
    vf user[3];
    user_distances(triangles, user);
    for (int k = 0; k < 3; k++) {
        const clip_point *point = &triangles->corner[k];
        vertices[k] = (clip_vertex){point->x[lane], point->y[lane], point->z[lane],
                                    point->w[lane], user[k][lane],  k};
        if (!isfinite(vertices[k].x + vertices[k].y + vertices[k].z + vertices[k].w +
                      vertices[k].user))
            return 0;
    }
    int count = 3;
#pragma GCC unroll 7
    for (clip_plane plane = NEAR; plane < CLIP_PLANES; plane++)
        count = clip_to_plane(vertices, count, plane, tile->near_depth);

    // The corners that are left keep the snapped places that their unclipped neighbours see.
    for (int i = 0; i < count; i++) {
        const clip_vertex *vertex = &vertices[i];
        if (!(vertex->w > 0))
            return 0;
        if (vertex->corner == NONE) {
            polygon[i] =
                (window_vertex){snap_new(vertex->x / vertex->w), snap_new(vertex->y / vertex->w),
                                (float)(vertex->z / vertex->w)};
        } else {
            const window_point *kept = &triangles->window[vertex->corner];
            polygon[i] = (window_vertex){kept->x[lane], kept->y[lane], kept->depth[lane]};
        }
    }
    return count;
}
