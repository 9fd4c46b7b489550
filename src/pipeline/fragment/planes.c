// Finds a group's barycentric basis, from which the plane of any attribute follows.
#include "pipeline/fragment/planes.h"

#include "base/vector.h"
#include "pipeline/geometry/clip.h"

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
static unsigned reaching_far(const tile_state *tile, const group *triangles) {
    if (triangles->from->contained)
        return 0;
    unsigned lanes = needs_clipping(tile, triangles);
    for (int k = 0; k < 3; k++) {
        vf out = vf_max(vf_abs(vf_from(triangles->window[k].x)),
                        vf_abs(vf_from(triangles->window[k].y)));
        lanes |= mask_bits(vf_less(vf_all(2 * tile->frame->view.vicinity), out));
    }
    return lanes & triangles->lanes & ~misses_tile(tile, triangles);
}

static void set_draw_varyings(const group *triangles, const plane_writer *to) {
    for (int slot = 0; slot < to->layout.varying; slot++) {
        vf values[3];
        corner_values(triangles, draw_row(triangles->from->draw, FIRST_VARYING_ROW + slot), values);
        set_varying(to, slot, values);
    }
    set_constant(to, to->layout.varying, to->basis.facing);
}

int32_t make_planes(tile_state *tile, int32_t id) {
    tile_cluster *from = cluster_of_id(tile, id);
    plane_writer to;
    to.layout =
        from->draw ? layout_of_draw(from->draw->draw) : tile->frame->surfaces[from->surface].layout;
    size_t start = (size_t)tile->plane_count;
    size_t vectors =
        sizeof(group_planes) / sizeof(vf) + 2 * (size_t)to.layout.varying + (size_t)to.layout.count;
    vf *room = make_room(tile, ARRAY_PLANES, start + vectors, sizeof(vf), start);
    if (!room)
        return NONE;
    tile->planes = room;
    tile->plane_count += (int32_t)vectors;
    to.planes = (group_planes *)(room + start);

    group triangles;
    int index = id % CLUSTER_TRIANGLES / LANES;
    transform_vertices(tile, from);
    if (from->contained) {
        assemble_in_window(tile, from, index * LANES, &triangles);
    } else {
        assemble_in_clip_space(tile, from, index * LANES, &triangles);
        project_corners(&triangles);
    }
    to.basis = basis_on_screen(&triangles, to.planes);
    for (unsigned lanes = reaching_far(tile, &triangles); lanes; lanes &= lanes - 1)
        basis_from_clip_space(&triangles, lowest_lane(lanes), &to.basis, to.planes);
    if (from->primitive != RST_TRIANGLES)
        to.basis.facing = vf_all(1);
    else if (!from->draw && from->placed->mirrored)
        to.basis.facing = -to.basis.facing;
    to.planes->inverse_w = to.basis.inverse_w;

    if (from->draw)
        set_draw_varyings(&triangles, &to);
    else
        set_attributes(tile->frame, &triangles, &to);
    return from->planes[index] = (int32_t)start;
}
