// Primitive assembly for whatever may need clipping, which includes programmable draws, lines and
// points.
//
// A line or a point is widened into a rectangle of two triangles, (a, a, b) and (b, b, a). The
// second is the first seen from the other end, and gets the same bits for the corners they share.
#include "pipeline/geometry/vertex.h"

static int32_t vertex_of(const rst_draw *draw, size_t triangle, int corner) {
    size_t at = 3 * triangle + (size_t)corner;
    if (draw->primitive == RST_LINES)
        at = corner < 2 ? triangle : triangle ^ 1;
    else if (draw->primitive == RST_POINTS)
        at = triangle / 2;
    return (int32_t)(draw->indices ? draw->indices[at] : at);
}

static void assemble_draw(const tile_cluster *from, group *made) {
    const shaded_draw *shaded = from->draw;
    for (int k = 0; k < 3; k++) {
        int32_t *vertices = made->vertices[k];
        for (int lane = 0; lane < LANES; lane++)
            vertices[lane] = made->lanes >> lane & 1
                                 ? vertex_of(shaded->draw,
                                             from->first_triangle + (size_t)(made->first + lane), k)
                                 : 0;
        made->corner[k] = (clip_point){
            vf_gather(draw_row(shaded, 0), vertices), vf_gather(draw_row(shaded, 1), vertices),
            vf_gather(draw_row(shaded, 2), vertices), vf_gather(draw_row(shaded, 3), vertices)};
    }
}

// Moves a point by so many subpixels on the screen.
INLINE clip_point shifted(clip_point point, vf x, vf y) {
    return (clip_point){point.x + x * point.w, point.y + y * point.w, point.z, point.w};
}

static void widen_points(group *made, float half_size) {
    vf half = vf_select(vi_equal(vi_lanes() & 1, vi_all(0)), vf_all(half_size), vf_all(-half_size));
    clip_point center = made->corner[0];
    made->corner[0] = shifted(center, -half, -half);
    made->corner[1] = shifted(center, -half, half);
    made->corner[2] = shifted(center, half, half);
}

// Where `end` is nearer than the near plane, moves it onto that plane, toward `other`.
static clip_point cut_at_near_plane(clip_point end, clip_point other, float near_depth, vf *cut) {
    vf outside = end.z - near_depth * end.w, inside = near_depth * other.w - other.z;
    vmask crosses = vf_less(vf_all(0), outside) & vf_less(vf_all(0), inside);
    vf t = *cut = vf_select(crosses, outside / (outside + inside), vf_all(0));
    clip_point moved = {end.x + t * (other.x - end.x), end.y + t * (other.y - end.y), end.z,
                        end.w + t * (other.w - end.w)};
    // Under perspective, z hardly changes along a line while w does, so z tells w more exactly.
    vf z = end.z + t * (other.z - end.z);
    moved.w = vf_select(crosses & vf_less(vf_all(0), z * near_depth), z, moved.w);
    moved.z = vf_select(crosses, near_depth * moved.w, end.z);
    return moved;
}

// A line has a direction on the screen only in front of the eye, so it is cut first.
static void widen_lines(group *made, float half_width, float near_depth) {
    clip_point start =
        cut_at_near_plane(made->corner[0], made->corner[2], near_depth, &made->cut[0]);
    clip_point end = cut_at_near_plane(made->corner[2], made->corner[0], near_depth, &made->cut[1]);
    vf along_x = end.x / end.w - start.x / start.w, along_y = end.y / end.w - start.y / start.w;
    vf length = vf_sqrt(along_x * along_x + along_y * along_y);
    vf scale = half_width / vf_max(length, vf_all(1e-6F));
    vf across_x = -along_y * scale, across_y = along_x * scale;
    made->corner[0] = shifted(start, -across_x, -across_y);
    made->corner[1] = shifted(start, across_x, across_y);
    made->corner[2] = shifted(end, across_x, across_y);
}

void assemble_group(const frame_state *frame, const geometry *shape, const tile_cluster *from,
                    int first, group *made) {
    const rst_render_params *params = &frame->params;
    begin_group(from, first, made);
    if (from->draw)
        assemble_draw(from, made);
    for (int k = 0; !from->draw && k < 3; k++)
        made->corner[k] = corner_of(shape, from, first, k);
    if (from->primitive == RST_POINTS)
        widen_points(made, params->point_size * SUBPIXELS / 2);
    if (from->primitive == RST_LINES)
        widen_lines(made, params->line_width * SUBPIXELS / 2, near_depth_of(frame, from));
}
