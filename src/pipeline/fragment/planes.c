// Finds a group's barycentric basis, from which the plane of any attribute follows.
#include "pipeline/fragment/planes.h"

#include "base/vector.h"
#include "pipeline/geometry/clip.h"
#include "pipeline/geometry/divide.h"
#include "pipeline/geometry/viewport.h"

// From the snapped corners, so that no covered sample lies outside its triangle. The origin is
// corner 0, and everything is scaled so that 1 / w is 1 there.
INLINE basis basis_on_screen(const group *triangles, group_planes *planes) {
    const clip_point *corner = triangles->corner;
    window_point a = triangles->window[0], b = triangles->window[1], c = triangles->window[2];
    vi x1 = b.x - a.x, y1 = b.y - a.y, x2 = c.x - a.x, y2 = c.y - a.y;
    vf area = twice_area(x1, y1, x2, y2), inverse_area = 1.0F / area, zero = vf_all(0);
    plane share1 = {zero, vf_from(y2) * inverse_area, -vf_from(x2) * inverse_area};
    plane share2 = {zero, -vf_from(y1) * inverse_area, vf_from(x1) * inverse_area};
    vf ratio1 = corner[0].w / corner[1].w, ratio2 = corner[0].w / corner[2].w;
    planes->origin_x = a.x;
    planes->origin_y = a.y;
    return (basis){{vf_all(1), share1.per_x * (ratio1 - 1.0F) + share2.per_x * (ratio2 - 1.0F),
                    share1.per_y * (ratio1 - 1.0F) + share2.per_y * (ratio2 - 1.0F)},
                   {zero, share1.per_x * ratio1, share1.per_y * ratio1},
                   {zero, share2.per_x * ratio2, share2.per_y * ratio2},
                   vf_select(vf_less(area, zero), vf_all(1), vf_all(-1))};
}

static void set_lane(plane *to, int lane, rst_vec3 coefficients) {
    to->per_x[lane] = (float)coefficients.x;
    to->per_y[lane] = (float)coefficients.y;
    to->value[lane] = (float)coefficients.z;
}

// A clipped triangle's corners may have no place on the screen. Its basis is the inverse of the
// matrix of their x, y and w (Olano and Greer, "Triangle Scan Conversion using 2D Homogeneous
// Coordinates", 1997), and serves the whole polygon that was left of it. The origin is the
// viewport's centre.
static void basis_from_clip_space(const group *triangles, int lane, basis *made,
                                  group_planes *planes) {
    rst_vec3 corner[3], rows[3];
    for (int k = 0; k < 3; k++)
        corner[k] = vec3(triangles->corner[k].x[lane], triangles->corner[k].y[lane],
                         triangles->corner[k].w[lane]);
    for (int k = 0; k < 3; k++)
        rows[k] = vec3_cross(corner[(k + 1) % 3], corner[(k + 2) % 3]);
    double determinant = vec3_dot(corner[0], rows[0]);
    double scale = (fabs(corner[0].z) + fabs(corner[1].z) + fabs(corner[2].z)) / determinant;
    set_lane(&made->inverse_w, lane,
             vec3_scale(vec3_add(vec3_add(rows[0], rows[1]), rows[2]), scale));
    set_lane(&made->corner1, lane, vec3_scale(rows[1], scale));
    set_lane(&made->corner2, lane, vec3_scale(rows[2], scale));
    made->facing[lane] = determinant < 0 ? 1 : -1;
    planes->origin_x[lane] = planes->origin_y[lane] = 0;
}

// The triangles that are clipped, or whose corners lie too far out to serve as an origin.
static unsigned reaching_far(const tile_grid *grid, const group *triangles) {
    if (triangles->from->contained)
        return 0;
    unsigned lanes = leaves_frustum(grid->frame, triangles);
    for (int k = 0; k < 3; k++) {
        vf out = vf_max(vf_abs(vf_from(triangles->window[k].x)),
                        vf_abs(vf_from(triangles->window[k].y)));
        lanes |= mask_bits(vf_less(vf_all(2 * grid->frame->view.vicinity), out));
    }
    return lanes & triangles->lanes & ~misses_tile(grid, triangles);
}

static void set_draw_varyings(const group *triangles, const plane_writer *to) {
    for (int slot = 0; slot < to->layout.varying; slot++) {
        vf values[3];
        corner_values(triangles, draw_row(triangles->from->draw, FIRST_VARYING_ROW + slot), values);
        set_varying(to, slot, values);
    }
    set_constant(to, to->layout.varying, to->basis.facing);
}

INLINE void find_corners(const frame_state *frame, const geometry *shape, const tile_cluster *from,
                         int first, group *made) {
    if (!from->contained)
        assemble_group(frame, shape, from, first, made);
    begin_group(from, first, made);
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        clip_point corner =
            from->contained ? corner_of(shape, from, first, k) : snapped(divided(made->corner[k]));
        made->window[k] = in_window(corner);
        made->corner[k].w = corner.w;
    }
}

INLINE void store_plane(float *row, const int32_t starts[LANES], const plane *from) {
    vf_store_quads(row, starts, (vf[]){from->value, from->per_x, from->per_y, from->per_y});
}

static void store_group(const group_planes *planes, vi triangles, cluster_planes *to) {
    slot_layout layout = to->layout;
    int32_t starts[LANES];
    vi_store(starts, triangles * to->stride);
    vf x = (vf)planes->origin_x, y = (vf)planes->origin_y;
    vf_store_quads(to->rows + ORIGIN_ROW * ROW_FLOATS, starts, (vf[]){x, y, x, y});
    if (layout.corrected)
        store_plane(to->rows + INVERSE_W_ROW * ROW_FLOATS, starts, &planes->inverse_w);
    float *row = to->rows + FIRST_SLOT_ROW * ROW_FLOATS;
    for (int slot = 0; slot < layout.varying; slot++, row += ROW_FLOATS)
        store_plane(row, starts, &planes->slots[slot]);
    for (int i = 0; i < layout.count - layout.varying; i += ROW_FLOATS)
        vf_store_quads(row + i, starts, &planes->constants[i]);
}

// `places` says which of the cluster's triangles the group's are.
static void make_group(const tile_grid *grid, const geometry *shape, const tile_cluster *from,
                       int first, vi places, cluster_planes *made) {
    group triangles;
    group_planes planes;
    find_corners(grid->frame, shape, from, first, &triangles);
    plane_writer to = {&planes, made->layout, basis_on_screen(&triangles, &planes)};
    for (unsigned lanes = reaching_far(grid, &triangles); lanes; lanes &= lanes - 1)
        basis_from_clip_space(&triangles, lowest_lane(lanes), &to.basis, &planes);
    if (from->primitive != RST_TRIANGLES)
        to.basis.facing = vf_all(1);
    else if (!from->draw && from->placed->mirrored)
        to.basis.facing = -to.basis.facing;
    planes.inverse_w = to.basis.inverse_w;
    if (from->draw)
        set_draw_varyings(&triangles, &to);
    else
        set_attributes(grid->frame, &triangles, &to);
    store_group(&planes,
                vi_select(mask_from_bits(triangles.lanes), places, vi_all(CLUSTER_TRIANGLES)),
                made);
}

// Returns a group's marks, and clears them.
INLINE unsigned take_wanted(cluster_planes *made, int first) {
    unsigned lanes = sign_bits(vi_load(made->wanted + first));
    vi_store(made->wanted + first, vi_all(0));
    return lanes;
}

// Few of a cluster's triangles show in a tile, so those are packed into groups of their own.
static void make_packed(const tile_grid *grid, const geometry *shape, const tile_cluster *from,
                        cluster_planes *made) {
    int32_t places[CLUSTER_TRIANGLES + LANES];
    uint8_t corners[3][CLUSTER_TRIANGLES];
    tile_cluster packed = *from;
    int count = 0;
    for (int first = 0; first < from->triangle_count; first += LANES) {
        unsigned lanes = take_wanted(made, first);
        vi_store(places + count, vi_compress(lanes, first + vi_lanes()));
        count += count_lanes(lanes);
    }
    vi_store(places + count, vi_all(count ? places[0] : 0));
    packed.triangle_count = count;
    for (int k = 0; k < 3; k++)
        packed.corners[k] = corners[k];
    const uint8_t *given[3] = {from->corners[0], from->corners[1], from->corners[2]};
    for (int first = 0; first < count; first += LANES)
        for (int i = first; i < first + LANES; i++)
            for (int k = 0; k < 3; k++)
                corners[k][i] = given[k][places[i]];
    for (int first = 0; first < count; first += LANES)
        make_group(grid, shape, &packed, first, vi_load(places + first), made);
}

void make_planes(const tile_grid *grid, const tile_cluster *from, geometry *shape,
                 cluster_planes *made) {
    const surface *look = &grid->frame->surfaces[from->surface];
    slot_layout layout = made->layout =
        from->draw ? layout_of_draw(from->draw->draw) : look->layout;
    made->stride =
        (FIRST_SLOT_ROW + layout.varying + (layout.count - layout.varying + 3) / ROW_FLOATS) *
        ROW_FLOATS;
    transform_vertices(from, shape);
    if (from->contained) {
        divide_by_w(shape);
        map_to_viewport(shape);
    } else {
        index_vertices(shape);
    }
    // Draws, lines, points and the colours of parts go by a triangle's place in its cluster.
    bool packs = !from->draw && from->primitive == RST_TRIANGLES && look->tint == NO_SLOT;
    if (packs)
        make_packed(grid, shape, from, made);
    for (int first = 0; !packs && first < from->triangle_count; first += LANES)
        if (take_wanted(made, first))
            make_group(grid, shape, from, first, first + vi_lanes(), made);
}
