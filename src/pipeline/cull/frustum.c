// Frustum culling. A vector of clusters at a time, each box is projected to a rectangle of pixels
// and a nearest depth, which binning and occlusion culling then use. Every bound is widened by more
// than rounding can move a vertex, so that culling never changes a pixel.
#include "pipeline/geometry/vertex.h"

enum { BOX_CORNERS = 8, EMPTY_RECT = INT32_MAX / 2 };

// What clusters can reach, in clip coordinates after the divide.
typedef struct reach {
    vf left, top, right, bottom, nearest;
    vmask visible, contained;
} reach;

static v3 load_v3(float *const arrays[3], size_t first) {
    return (v3){vf_load(arrays[0] + first), vf_load(arrays[1] + first), vf_load(arrays[2] + first)};
}

// One clip coordinate of all corners.
static void transform_box(const float row[4], v3 center, v3 extent, vf corners[BOX_CORNERS]) {
    vf middle = row_times_point(row, center);
    v3 step = v3_multiply(v3_all(row), extent);
    for (int i = 0; i < BOX_CORNERS; i++)
        corners[i] = middle + (i & 1 ? step.x : -step.x) + (i & 2 ? step.y : -step.y) +
                     (i & 4 ? step.z : -step.z);
}

// The greatest value / w in the box, kept within +-limit. The corners in front of the eye suggest a
// bound. It holds if those behind the eye are on the inner side of its plane too (after Blinn,
// "Calculating Screen Coverage", 1996).
static vf upper_bound(const vf value[BOX_CORNERS], const vf w[BOX_CORNERS],
                      const vf inverse_w[BOX_CORNERS], float sign, float error, float limit,
                      bool any_behind) {
    vf bound = vf_all(-limit);
    for (int i = 0; i < BOX_CORNERS; i++)
        bound = vf_select(vf_less(vf_all(0), w[i]),
                          vf_max(bound, (sign * value[i] + error) * inverse_w[i]), bound);
    bound = vf_min(bound, vf_all(limit));
    vmask holds = mask_from_bits(ALL_LANES);
    for (int i = 0; any_behind && i < BOX_CORNERS; i++)
        holds &= vf_less(vf_all(0), w[i]) | vf_less_equal(sign * value[i] + error, bound * w[i]);
    return vf_select(holds, bound, vf_all(limit));
}

static reach project_boxes(const projection *view, const placement *placed, v3 center, v3 extent) {
    vf x[BOX_CORNERS], y[BOX_CORNERS], z[BOX_CORNERS], w[BOX_CORNERS], inverse_w[BOX_CORNERS];
    transform_box(placed->to_clip[0], center, extent, x);
    transform_box(placed->to_clip[1], center, extent, y);
    transform_box(placed->to_clip[2], center, extent, z);
    transform_box(placed->to_clip[3], center, extent, w);

    const float *error = placed->clip_error;
    float w_error = view->parallel ? 0 : error[3], near = view->near_depth, far = near - 1;
    vmask all = mask_from_bits(ALL_LANES), in_front = all, between = all, too_near = all;
    for (int i = 0; i < BOX_CORNERS; i++) {
        inverse_w[i] = 1.0F / w[i];
        in_front &= vf_less(vf_all(0), w[i]);
        too_near &= vf_less(near * w[i] + (error[2] + w_error), z[i]);
        between &= vf_less(z[i], near * w[i] - (error[2] + w_error)) &
                   vf_less(far * w[i] + error[2], z[i]);
    }
    // A bound is only ever used within `limit`, which caps the effect of an error in w.
    bool behind = mask_bits(in_front) != ALL_LANES;
    float limit = view->vicinity;
    float x_error = error[0] + limit * w_error, y_error = error[1] + limit * w_error;
    reach box = {.left = -upper_bound(x, w, inverse_w, -1, x_error, limit, behind),
                 .right = upper_bound(x, w, inverse_w, 1, x_error, limit, behind),
                 .top = -upper_bound(y, w, inverse_w, -1, y_error, limit, behind),
                 .bottom = upper_bound(y, w, inverse_w, 1, y_error, limit, behind),
                 .nearest = upper_bound(z, w, inverse_w, 1, error[2], 1, behind)};
    if (!view->parallel) { // an error in w changes a depth by the same share
        vf least_w = w[0];
        for (int i = 1; i < BOX_CORNERS; i++)
            least_w = vf_min(least_w, w[i]);
        box.nearest = vf_select(vf_less(vf_all(2 * w_error), least_w),
                                box.nearest * (1.0F + 2 * w_error / least_w), vf_all(near));
    }
    box.visible =
        ~too_near & vf_less(vf_all(far), box.nearest + (view->parallel ? 0x1p-20F : 0x1p-120F));
    vf widest = vf_max(vf_max(-box.left, box.right), vf_max(-box.top, box.bottom));
    box.contained =
        between & vf_less(widest, vf_all(limit < GUARD_BAND / 2 ? limit : GUARD_BAND / 2));
    return box;
}

// True where the eye sees only the culled side of every face: it lies in the cone behind the
// cluster.
static vmask faces_away(const cluster_bounds *bounds, size_t first, const placement *placed,
                        rst_cull cull, v3 center, v3 extent) {
    v3 ray = v3_sub(v3_scale(center, vf_all(placed->eye[3])), v3_all(placed->eye));
    vf along =
        v3_dot(ray, load_v3(bounds->cone_axis, first)) * (cull == RST_CULL_BACK ? 1.0F : -1.0F);
    vf radius = vf_sqrt(v3_dot(extent, extent)) * placed->eye[3];
    vf distance = vf_sqrt(v3_dot(ray, ray));
    // A degree to spare, for rounding.
    return vf_less((vf_load(bounds->cone_sine + first) + 0.02F) * distance + radius, along) &
           vf_less(vf_all(1e-15F), distance);
}

// Turns a coordinate into a pixel of the frame's area, from one before its first to one past its
// last.
static vi to_pixel(vf subpixels, int32_t area_start, int area_size) {
    vf pixels = (subpixels - (float)area_start) * (1.0F / SUBPIXELS);
    return vi_truncate(vf_floor(vf_clamp(pixels, -1, (float)area_size)));
}

static void store_reach(const frame_state *frame, size_t slot, reach box, unsigned lanes,
                        bool strokes) {
    const rst_render_params *params = &frame->params;
    float stroke =
        params->line_width > params->point_size ? params->line_width : params->point_size;
    // From a pixel's sides to its outermost samples, less what snapping and a stroke's width can
    // add.
    float snapping = 8;
    float inset = (params->samples == 1 ? SUBPIXELS / 2.0F : 0) - snapping -
                  (strokes ? stroke * SUBPIXELS / 2 : 0);
    int32_t x = subpixel_x(frame, frame->area.x), y = subpixel_y(frame, frame->area.y);
    int width = frame->area.width, height = frame->area.height;
    vi left = to_pixel(box.left + inset, x, width), right = to_pixel(box.right - inset, x, width);
    vi top = to_pixel(box.top + inset, y, height), bottom = to_pixel(box.bottom - inset, y, height);
    vmask visible = box.visible & mask_from_bits(lanes) & vi_less(left, vi_all(width)) &
                    vi_less(top, vi_all(height)) &
                    ~vi_negative(right | bottom | (right - left) | (bottom - top));
    const rect_table *rects = &frame->culled.cluster_rects;
    vi_store(rects->left + slot, vi_select(visible, left, vi_all(EMPTY_RECT)));
    vi_store(rects->top + slot, vi_select(visible, top, vi_all(EMPTY_RECT)));
    vi_store(rects->right + slot, vi_select(visible, right, vi_all(-1)));
    vi_store(rects->bottom + slot, vi_select(visible, bottom, vi_all(-1)));
    vf_store(frame->culled.cluster_nearest + slot, box.nearest);
    vi_store(frame->culled.cluster_contained + slot,
             vi_select(box.contained, vi_all(1), vi_all(0)));
}

static reach everywhere(vf nearest) {
    vf far_out = vf_all(INFINITY);
    return (reach){-far_out,         -far_out, far_out, far_out, nearest, mask_from_bits(ALL_LANES),
                   mask_from_bits(0)};
}

// The cone counts as part of back-face culling, which `no_culling` leaves on.
static void cull_clusters(const frame_state *frame, const chunk *part) {
    const rst_mesh *mesh = frame->scene->instances[part->source].mesh;
    const placement *placed = &frame->culled.placements[part->source];
    bool wireframe = frame->params.shading == RST_SHADING_WIREFRAME;
    for (uint32_t i = 0; i < part->count; i += LANES) {
        size_t first = part->first + i;
        v3 center = load_v3(mesh->bounds.center, first),
           extent = load_v3(mesh->bounds.extent, first);
        reach box = project_boxes(&frame->view, placed, center, extent);
        if (frame->params.no_culling)
            box = everywhere(box.nearest);
        if (frame->params.cull != RST_CULL_NONE && !wireframe)
            box.visible &=
                ~faces_away(&mesh->bounds, first, placed, frame->params.cull, center, extent);
        store_reach(frame, part->first_slot + i, box, first_lanes(part->count - i),
                    wireframe || mesh->counts[RST_LINES] || mesh->counts[RST_POINTS]);
    }
}

// A draw has no boxes, so its vertices are measured. One behind the eye leaves the rectangle open.
static void measure_packet(const shaded_draw *shaded, size_t packet, reach *box, int lane) {
    const rst_draw *draw = shaded->draw;
    size_t each = (size_t)corners_of(draw->primitive) * CLUSTER_TRIANGLES /
                  (size_t)triangles_per(draw->primitive);
    size_t total = draw->indices ? draw->index_count : draw->vertex_count;
    float left = INFINITY, top = INFINITY, right = -INFINITY, bottom = -INFINITY;
    for (size_t i = packet * each; i < (packet + 1) * each && i < total; i++) {
        const float *vertex = shaded->rows + (draw->indices ? draw->indices[i] : i);
        float w = vertex[3 * shaded->stride], x = vertex[0] / w, y = vertex[shaded->stride] / w;
        if (!(w > 0) || isnan(x) || isnan(y))
            return;
        left = x < left ? x : left;
        right = x > right ? x : right;
        top = y < top ? y : top;
        bottom = y > bottom ? y : bottom;
    }
    box->left[lane] = left;
    box->top[lane] = top;
    box->right[lane] = right;
    box->bottom[lane] = bottom;
}

static void cull_packets(const frame_state *frame, const chunk *part) {
    const shaded_draw *shaded = &frame->draws[part->source];
    for (uint32_t i = 0; i < part->count; i += LANES) {
        reach box = everywhere(vf_all(1));
        for (uint32_t lane = 0; lane < LANES && i + lane < part->count; lane++)
            measure_packet(shaded, part->first + i + lane, &box, (int)lane);
        store_reach(frame, part->first_slot + i, box, first_lanes(part->count - i),
                    shaded->draw->primitive != RST_TRIANGLES);
    }
}

static int32_t least(const int32_t *values, uint32_t count, int sign) {
    vi lanes = sign * vi_load(values);
    for (uint32_t i = LANES; i < count; i += LANES)
        lanes = vi_min(lanes, sign * vi_load(values + i));
    int32_t result = lanes[0];
    for (int lane = 1; lane < LANES; lane++)
        result = lanes[lane] < result ? lanes[lane] : result;
    return sign * result;
}

static void cull_chunk(const frame_state *frame, size_t index) {
    const chunk *part = &frame->culled.chunks[index];
    if (index < frame->culled.scene_chunk_count)
        cull_clusters(frame, part);
    else
        cull_packets(frame, part);

    const rect_table *from = &frame->culled.cluster_rects, *to = &frame->culled.chunk_rects;
    to->left[index] = least(from->left + part->first_slot, part->count, 1);
    to->top[index] = least(from->top + part->first_slot, part->count, 1);
    to->right[index] = least(from->right + part->first_slot, part->count, -1);
    to->bottom[index] = least(from->bottom + part->first_slot, part->count, -1);
}

const cull_kernels culling_kernels = {cull_chunk};
