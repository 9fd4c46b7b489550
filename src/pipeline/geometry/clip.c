// Sutherland and Hodgman's clipper: a polygon is cut by one plane after the other. It is rarely
// needed, so it works on one triangle at a time, in doubles.
#include "pipeline/geometry/clip.h"

typedef enum clip_plane {
    NEAR_PLANE,
    FAR_PLANE,
    LEFT,
    RIGHT,
    TOP,
    BOTTOM,
    FIRST_OWN_PLANE
} clip_plane;

typedef struct clip_vertex {
    double x, y, z, w;
    double own[RST_MAX_SECTIONS];
} clip_vertex;

// How far a group's corners are inside each section, or a draw's own plane.
typedef struct own_planes {
    vf distance[RST_MAX_SECTIONS][3];
    int count;
} own_planes;

INLINE vf distance_from(const float plane[4], clip_point point) {
    return row_times_direction(plane, (v3){point.x, point.y, point.z}) + plane[3] * point.w;
}

static void measure_own_planes(const frame_state *frame, const group *triangles, own_planes *own) {
    const tile_cluster *from = triangles->from;
    own->count = 0;
    if (from->draw)
        corner_values(triangles, draw_row(from->draw, CLIP_DISTANCE_ROW),
                      own->distance[own->count++]);
    for (int i = 0; i < frame->sections.count; i++) {
        if (!(from->sections >> i & 1))
            continue;
        for (int k = 0; k < 3; k++)
            own->distance[own->count][k] =
                distance_from(frame->sections.planes[i], triangles->corner[k]);
        own->count++;
    }
}

// The lanes in which any corner, or all of them, are outside one of those planes.
INLINE unsigned outside_own_planes(const own_planes *own, bool wholly) {
    unsigned lanes = 0;
    for (int i = 0; i < own->count; i++) {
        unsigned inside[3];
        for (int k = 0; k < 3; k++)
            inside[k] = mask_bits(vf_less_equal(vf_all(0), own->distance[i][k]));
        lanes |=
            wholly ? ~(inside[0] | inside[1] | inside[2]) : ~(inside[0] & inside[1] & inside[2]);
    }
    return lanes;
}

static bool crosses_sections(const section_list *sections, const geometry *shape) {
    vmask inside = mask_from_bits(ALL_LANES);
    for (int i = 0; i < sections->count; i++)
        for (int j = 0; j < shape->vectors; j++)
            inside &=
                vf_less_equal(vf_all(0), distance_from(sections->planes[i], shape->vertices[j]));
    return mask_bits(inside) != ALL_LANES;
}

// Every product here is exact, so this agrees with distance_inside below. NaN counts as outside.
unsigned leaves_frustum(const frame_state *frame, const group *triangles) {
    float near_depth = near_depth_of(frame, triangles->from);
    vmask inside = mask_from_bits(ALL_LANES);
    for (int k = 0; k < 3; k++) {
        clip_point point = triangles->corner[k];
        vf band = GUARD_BAND * point.w;
        inside &= vf_less_equal(point.z, near_depth * point.w) &
                  vf_less_equal((near_depth - 1) * point.w, point.z) &
                  vf_less_equal(vf_abs(point.x), band) & vf_less_equal(vf_abs(point.y), band) &
                  vf_less(band, vf_all(INFINITY)) & vf_less(vf_all(0), point.w);
    }
    return ~mask_bits(inside) & triangles->lanes;
}

// The sides stand a pixel outside the tile, which is more than rounding and snapping add up to.
unsigned misses_tile(const tile_grid *grid, const group *triangles) {
    float near_depth = near_depth_of(grid->frame, triangles->from);
    float left = (float)(grid->corner_x - SUBPIXELS), top = (float)(grid->corner_y - SUBPIXELS);
    float right = left + (float)((grid->area.width + 2) * SUBPIXELS);
    float bottom = top + (float)((grid->area.height + 2) * SUBPIXELS);
    vmask all = mask_from_bits(ALL_LANES), outside[6] = {all, all, all, all, all, all};
    for (int k = 0; k < 3; k++) {
        clip_point point = triangles->corner[k];
        outside[0] &= vf_less(point.x, left * point.w);
        outside[1] &= vf_less(right * point.w, point.x);
        outside[2] &= vf_less(point.y, top * point.w);
        outside[3] &= vf_less(bottom * point.w, point.y);
        outside[4] &= vf_less(near_depth * point.w, point.z);
        outside[5] &= vf_less(point.z, (near_depth - 1) * point.w);
    }
    return mask_bits(outside[0] | outside[1] | outside[2] | outside[3] | outside[4] | outside[5]);
}

INLINE double distance_inside(const clip_vertex *vertex, clip_plane plane, double near_depth) {
    switch (plane) {
    case NEAR_PLANE:
        return near_depth * vertex->w - vertex->z;
    case FAR_PLANE:
        return vertex->z - (near_depth - 1) * vertex->w;
    case LEFT:
        return GUARD_BAND * vertex->w + vertex->x;
    case RIGHT:
        return GUARD_BAND * vertex->w - vertex->x;
    case TOP:
        return GUARD_BAND * vertex->w + vertex->y;
    case BOTTOM:
        return GUARD_BAND * vertex->w - vertex->y;
    default:
        return vertex->own[plane - FIRST_OWN_PLANE];
    }
}

// Always from the inside outward, so that the two triangles on an edge get the very same point.
static clip_vertex intersect(const clip_vertex *inside, double inside_by,
                             const clip_vertex *outside, double outside_by) {
    double t = inside_by / (inside_by - outside_by);
    clip_vertex made = {inside->x + t * (outside->x - inside->x),
                        inside->y + t * (outside->y - inside->y),
                        inside->z + t * (outside->z - inside->z),
                        inside->w + t * (outside->w - inside->w),
                        {0}};
    for (int i = 0; i < RST_MAX_SECTIONS; i++)
        made.own[i] = inside->own[i] + t * (outside->own[i] - inside->own[i]);
    return made;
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

// Cuts one lane's triangle down to a convex polygon, and returns the number of its corners.
static int clip_triangle(const group *triangles, const own_planes *own, int lane, double near_depth,
                         clip_vertex polygon[MAX_CLIPPED_CORNERS]) {
    for (int k = 0; k < 3; k++) {
        const clip_point *point = &triangles->corner[k];
        polygon[k] =
            (clip_vertex){point->x[lane], point->y[lane], point->z[lane], point->w[lane], {0}};
        double sum = polygon[k].x + polygon[k].y + polygon[k].z + polygon[k].w;
        for (int i = 0; i < own->count; i++)
            sum += polygon[k].own[i] = own->distance[i][k][lane];
        if (!isfinite(sum))
            return 0;
    }
    int count = 3;
#pragma GCC unroll 6
    for (clip_plane plane = NEAR_PLANE; plane < FIRST_OWN_PLANE; plane++)
        count = clip_to_plane(polygon, count, plane, near_depth);
    for (int i = 0; i < own->count; i++)
        count = clip_to_plane(polygon, count, (clip_plane)(FIRST_OWN_PLANE + i), near_depth);
    for (int i = 0; i < count; i++)
        if (!(polygon[i].w > 0))
            return 0;
    return count;
}

static winding winding_of(const clip_vertex *polygon, int count) {
    double area = 0;
    for (int from = count - 1, to = 0; to < count; from = to++)
        area += (polygon[from].x * polygon[to].y - polygon[from].y * polygon[to].x) /
                (polygon[from].w * polygon[to].w);
    return area > 0 ? CLOCKWISE : COUNTERCLOCKWISE;
}

// Returns the new group's corners.
static clip_point *add_group(geometry *shape, clipped_group added) {
    shape->groups[shape->vectors / 3] = added;
    shape->vectors += 3;
    return &shape->vertices[shape->vectors - 3];
}

static void add_fan(geometry *shape, const clip_vertex *polygon, int count, int triangle) {
    winding turns = winding_of(polygon, count);
    for (int first = 1; first + 1 < count; first += LANES) {
        int blades = count - 1 - first < LANES ? count - 1 - first : LANES;
        clip_point *fan = add_group(
            shape, (clipped_group){vi_all(triangle), first_lanes(blades), first == 1, turns});
        for (int k = 0; k < 3; k++) {
            fan[k] = (clip_point){.w = vf_all(1)};
            for (int blade = 0; blade < blades; blade++) {
                const clip_vertex *vertex = &polygon[k ? first + blade + k - 1 : 0];
                fan[k].x[blade] = (float)vertex->x;
                fan[k].y[blade] = (float)vertex->y;
                fan[k].z[blade] = (float)vertex->z;
                fan[k].w[blade] = (float)vertex->w;
            }
        }
    }
}

static void clip_group(const tile_grid *grid, const group *triangles, geometry *shape) {
    unsigned lanes = triangles->lanes & ~misses_tile(grid, triangles);
    if (!lanes)
        return;
    own_planes own;
    measure_own_planes(grid->frame, triangles, &own);
    lanes &= ~outside_own_planes(&own, true);
    unsigned crossing = leaves_frustum(grid->frame, triangles) | outside_own_planes(&own, false);
    while (lanes) { // only a draw cares for the order of its triangles
        unsigned next_crossing = crossing & lanes & -(crossing & lanes);
        unsigned whole =
            lanes & ~crossing & (triangles->from->draw ? next_crossing - 1 : ALL_LANES);
        if (whole)
            memcpy(add_group(shape, (clipped_group){triangles->first + vi_lanes(), whole, whole,
                                                    EITHER_WAY}),
                   triangles->corner, sizeof triangles->corner);
        if (next_crossing) {
            clip_vertex polygon[MAX_CLIPPED_CORNERS];
            int lane = lowest_lane(next_crossing);
            int count = clip_triangle(triangles, &own, lane,
                                      near_depth_of(grid->frame, triangles->from), polygon);
            add_fan(shape, polygon, count, triangles->first + lane);
        }
        lanes &= ~(whole | next_crossing);
    }
}

void clip_triangles(const tile_grid *grid, const tile_cluster *from, geometry *shape) {
    if (from->contained && !crosses_sections(&grid->frame->sections, shape))
        return;
    index_vertices(shape);
    shape->clipped = true;
    shape->vectors = 0;
    for (int first = 0; first < from->triangle_count; first += LANES) {
        group triangles;
        assemble_group(grid->frame, shape, from, first, &triangles);
        clip_group(grid, &triangles, shape);
    }
}
