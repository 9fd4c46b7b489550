// Frustum culling, and the choice of levels of detail. A vector at a time, a node's boxes are
// projected to a rectangle of pixels and a nearest depth. Every bound is widened by more than
// rounding can move a vertex, so that culling never changes a pixel.
#include "pipeline/cull/frustum.h"

#include "pipeline/geometry/vertex.h"

enum { BOX_CORNERS = 8 };

// A vector that is wider than a node has zeros in the rest.
INLINE vf node_row(const float row[TREE_WIDTH], int first) {
    vf values = vf_load(row + first);
    return LANES > TREE_WIDTH
               ? vf_select(vi_less(vi_lanes(), vi_all(TREE_WIDTH)), values, vf_all(0))
               : values;
}

INLINE v3 node_rows(const float rows[][TREE_WIDTH], int first) {
    return (v3){node_row(rows[0], first), node_row(rows[1], first), node_row(rows[2], first)};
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

// For any box, even one around the eye.
static reach project_corners_of(const projection *view, const placement *placed, v3 center,
                                v3 extent) {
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
    box.visible = ~too_near;
    box.contained = between;
    return box;
}

INLINE vf spread_of(v3 slope, v3 extent) {
    return vf_abs(slope.x) * extent.x + vf_abs(slope.y) * extent.y + vf_abs(slope.z) * extent.z;
}

// How far value / w strays from `middle`, which it is at the box's centre, times the least w. That
// is the most that the linear function value - middle * w can be.
INLINE vf stray_of(const float row[4], const float w_row[4], vf middle, v3 extent) {
    return spread_of(v3_sub(v3_all(row), v3_scale(v3_all(w_row), middle)), extent);
}

// Nearly all boxes are far away for their size, and their centres and extents tell enough.
INLINE reach project_boxes(const projection *view, const placement *placed, v3 center, v3 extent,
                           unsigned lanes) {
    const float(*rows)[4] = placed->to_clip, *error = placed->clip_error;
    float w_error = view->parallel ? 0 : error[3];
    vf w = row_times_point(rows[3], center);
    vf least_w = w - (spread_of(v3_all(rows[3]), extent) + w_error);
    if (lanes & ~mask_bits(vf_less(0.9F * w, least_w) & vf_less(vf_all(0), least_w)))
        return project_corners_of(view, placed, center, extent);
    vf inverse_w = 1.0F / w, widening = 1.0F / least_w, middle[3], stray[3];
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        middle[i] = row_times_point(rows[i], center) * inverse_w;
        stray[i] = (stray_of(rows[i], rows[3], middle[i], extent) +
                    (error[i] + vf_abs(middle[i]) * w_error)) *
                   widening;
    }
    vf nearest = vf_min(middle[2] + stray[2], vf_all(1)), farthest = middle[2] - stray[2];
    vf near = vf_all(view->near_depth);
    return (reach){.left = middle[0] - stray[0],
                   .top = middle[1] - stray[1],
                   .right = vf_min(middle[0] + stray[0], vf_all(INFINITY)),
                   .bottom = vf_min(middle[1] + stray[1], vf_all(INFINITY)),
                   .nearest = nearest,
                   .visible = ~vf_less(near, farthest),
                   .contained = vf_less(nearest, near) & vf_less(near - 1, farthest)};
}

INLINE vmask before_far_plane(const projection *view, const reach *box) {
    return vf_less(vf_all(view->near_depth - 1),
                   box->nearest + (view->parallel ? 0x1p-20F : 0x1p-120F));
}

INLINE vmask within_guard_band(const projection *view, const reach *box) {
    vf widest = vf_max(vf_max(-box->left, box->right), vf_max(-box->top, box->bottom));
    return vf_less(widest,
                   vf_all(view->vicinity < GUARD_BAND / 2 ? view->vicinity : GUARD_BAND / 2));
}

// True where the eye sees only the culled side of every face: it lies in the cone behind the
// cluster.
INLINE vmask faces_away(const node_cones *cones, int first, const placement *placed, rst_cull cull,
                        v3 center, v3 extent) {
    v3 ray = v3_sub(v3_scale(center, vf_all(placed->eye[3])), v3_all(placed->eye));
    vf along = v3_dot(ray, node_rows(cones->rows, first)) * (cull == RST_CULL_FRONT ? -1.0F : 1.0F);
    vf radius = vf_sqrt(v3_dot(extent, extent)) * placed->eye[3];
    vf distance = vf_sqrt(v3_dot(ray, ray));
    // A degree to spare, for rounding.
    return vf_less((node_row(cones->rows[3], first) + 0.02F) * distance + radius, along) &
           vf_less(vf_all(1e-15F), distance);
}

// Whether errors are larger on the screen than `detail` allows, at their spheres' nearest points.
// A group's finer and coarser clusters hold the same numbers for it and get the same answer, in any
// tile, so exactly one of the two sets is drawn.
INLINE vmask is_too_coarse(const placed_instance *in, const float rows[][TREE_WIDTH], int first) {
    vf w = row_times_point(in->matrices.to_clip[3], node_rows(rows, first));
    return vf_less(w - node_row(rows[3], first) * in->w_per_length,
                   node_row(rows[4], first) * in->error_scale);
}

INLINE unsigned right_levels(const placed_instance *in, uint32_t index, int first) {
    if (!in || !in->tree->errors)
        return ALL_LANES;
    const node_errors *errors = &in->tree->errors[index];
    return mask_bits(is_too_coarse(in, errors->parent, first) &
                     ~is_too_coarse(in, errors->own, first));
}

// The cone counts as part of back-face culling, which `no_culling` leaves on.
INLINE unsigned culled_by_cones(const frame_state *frame, const placed_instance *in, uint32_t index,
                                int first, v3 center, v3 extent) {
    if (!in || !in->tree->nodes[index].leaves || frame->params.shading == RST_SHADING_WIREFRAME)
        return 0;
    const node_cones *cones = &in->tree->cones[index];
    rst_cull cull = frame->params.cull;
    bool own_materials = !frame->scene->instances[in->number].material;
    unsigned lanes = cull != RST_CULL_NONE ? UINT32_MAX : 0;
    if (cull_of(frame, true, false) != RST_CULL_NONE)
        lanes |= cones->one_sided;
    if (cull_of(frame, false, own_materials) != RST_CULL_NONE)
        lanes |= cones->one_sided_material;
    lanes >>= first;
    return lanes ? lanes & mask_bits(faces_away(cones, first, &in->matrices, cull, center, extent))
                 : 0;
}

INLINE reach everywhere(void) {
    vf far_out = vf_all(INFINITY);
    return (reach){-far_out,         -far_out,  far_out,
                   far_out,          vf_all(1), mask_from_bits(ALL_LANES),
                   mask_from_bits(0)};
}

void cull_children(const tile_state *tile, const placed_instance *in, uint32_t index,
                   shown_children *found) {
    const frame_state *frame = tile->grid.frame;
    const tree_node *node = in ? &in->tree->nodes[index] : &frame->scene->tree[index];
    const placement *placed = in ? &in->matrices : &frame->culled.world;
    const float *error = placed->clip_error;
    bool culls = !frame->params.no_culling && error[0] + error[1] + error[2] + error[3] < INFINITY;
    found->shown = found->contained = 0;
    for (int first = 0; first < TREE_WIDTH; first += LANES) {
        unsigned lanes = (unsigned)node->filled >> first & right_levels(in, index, first);
        if (!lanes)
            continue;
        v3 center = node_rows(node->center, first), extent = node_rows(node->extent, first);
        reach box =
            culls ? project_boxes(&frame->view, placed, center, extent, lanes) : everywhere();
        lanes &= mask_bits(box.visible & before_far_plane(&frame->view, &box));
        lanes &= find_pixels(tile, &box, frame->culled.stroke_reach, found->boxes + first);
        if (lanes)
            lanes &= ~culled_by_cones(frame, in, index, first, center, extent);
        vf_store(found->nearest + first, box.nearest);
        found->shown |= lanes << first;
        found->contained |= mask_bits(box.contained & within_guard_band(&frame->view, &box))
                            << first;
    }
}

INLINE vf greatest_lane(vf values) {
    return vf_all(-vf_least(-values));
}

// These are the very numbers that the vertex stage will snap, for a cluster that is `contained`.
bool narrow_to_vertices(const tile_state *tile, open_box *found) {
    const cluster *part = &found->in->tree->clusters[found->child];
    const float(*rows)[4] = found->in->matrices.to_clip;
    float error = found->in->matrices.clip_error[2];
    vf left = vf_all(INFINITY), top = left, right = -left, bottom = right, nearest = right;
    for (int first = 0; first < part->vertex_count; first += LANES) {
        v3 point = {vf_load(part->position[0] + first), vf_load(part->position[1] + first),
                    vf_load(part->position[2] + first)};
        vf inverse_w = 1.0F / row_times_point(rows[3], point);
        vf x = row_times_point(rows[0], point) * inverse_w;
        vf y = row_times_point(rows[1], point) * inverse_w;
        left = vf_min(left, x);
        top = vf_min(top, y);
        right = vf_max(right, x);
        bottom = vf_max(bottom, y);
        nearest = vf_max(nearest, (row_times_point(rows[2], point) + error) * inverse_w);
    }
    reach box = {.left = vf_all(vf_least(left)),
                 .top = vf_all(vf_least(top)),
                 .right = greatest_lane(right),
                 .bottom = greatest_lane(bottom)};
    uint32_t boxes[LANES];
    bool covers = find_pixels(tile, &box, tile->grid.frame->culled.stroke_reach, boxes);
    found->box = pixel_box_of(boxes[0]);
    found->nearest = greatest_lane(nearest)[0];
    return covers;
}
