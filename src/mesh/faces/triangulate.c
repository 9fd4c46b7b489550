// Ear clipping. An ear is a convex corner whose triangle holds no other corner, and every simple
// polygon has two (Meisters, 1975). Cutting one off leaves a smaller polygon, in which only the
// ear's two neighbours can have changed. So corners wait in a queue, to which each cut adds two,
// and a k-d tree finds the corners in a triangle: only those that are not convex need be in it.
#include "mesh/faces/triangulate.h"

#include "base/vector.h"
#include "mesh/faces/point_tree.h"

#include <stdlib.h>

// When the queue runs dry the polygon is not simple, and ever less is asked of an ear.
typedef enum strictness { TRUE_EARS, TRUE_EARS_AGAIN, CONVEX_CORNERS, ANY_CORNERS } strictness;

typedef struct ring_corner {
    point2 point;
    uint32_t previous, next;
    bool queued;
    bool changed; // since it was queued
} ring_corner;

typedef struct clipper {
    ring_corner *ring;
    uint32_t count, left, survivor; // `survivor` is any corner that is still in the ring
    point_tree tree;                // empty for a convex polygon
    uint32_t *queue;                // circular, with room for every corner
    uint32_t queue_first, queue_length;
    uint32_t *out;
} clipper;

static inline rst_vec3 corner_at(const polygon *outline, size_t corner) {
    const float *p = outline->positions + 3 * (size_t)outline->indices[corner * outline->stride];
    return vec3(p[0], p[1], p[2]);
}

// A diagonal lies inside where the triangles on its two sides face the same way. Where both do,
// the shorter makes the better triangles.
static const uint32_t *split_quad(const polygon *quad) {
    static const uint32_t splits[2][6] = {{0, 1, 2, 0, 2, 3}, {0, 1, 3, 1, 2, 3}};
    rst_vec3 a = corner_at(quad, 0), b = corner_at(quad, 1);
    rst_vec3 c = corner_at(quad, 2), d = corner_at(quad, 3);
    rst_vec3 ac = vec3_sub(c, a), bd = vec3_sub(d, b);
    bool ac_inside = vec3_dot(vec3_cross(vec3_sub(b, a), ac), vec3_cross(ac, vec3_sub(d, a))) > 0;
    bool bd_inside = vec3_dot(vec3_cross(vec3_sub(c, b), bd), vec3_cross(bd, vec3_sub(a, b))) > 0;
    if (ac_inside != bd_inside)
        return splits[bd_inside];
    return splits[vec3_dot(bd, bd) < vec3_dot(ac, ac)];
}

// Drops the axis that the polygon faces most, so that it runs counter-clockwise in the other two.
static void flatten(const polygon *outline, ring_corner *ring) {
    rst_vec3 first = corner_at(outline, 0), normal = vec3(0, 0, 0);
    for (uint32_t i = 2; i < outline->count; i++)
        normal = vec3_add(normal, vec3_cross(vec3_sub(corner_at(outline, i - 1), first),
                                             vec3_sub(corner_at(outline, i), first)));
    double x = fabs(normal.x), y = fabs(normal.y), z = fabs(normal.z);
    for (uint32_t i = 0; i < outline->count; i++) {
        rst_vec3 p = corner_at(outline, i);
        p = vec3_is_finite(p) ? p : vec3(0, 0, 0); // NaN cannot be sorted
        point2 flat = z >= x && z >= y ? (point2){normal.z < 0 ? -p.x : p.x, p.y}
                      : x >= y         ? (point2){normal.x < 0 ? -p.y : p.y, p.z}
                                       : (point2){normal.y < 0 ? -p.z : p.z, p.x};
        ring[i] = (ring_corner){.point = flat,
                                .previous = (i ? i : outline->count) - 1,
                                .next = i + 1 < outline->count ? i + 1 : 0};
    }
}

static double turn_at(const clipper *clip, uint32_t corner) {
    const ring_corner *at = &clip->ring[corner];
    return turn(clip->ring[at->previous].point, at->point, clip->ring[at->next].point);
}

static void enqueue(clipper *clip, uint32_t corner) {
    clip->ring[corner].changed = clip->ring[corner].queued;
    if (!clip->ring[corner].queued)
        clip->queue[(clip->queue_first + clip->queue_length++) % clip->count] = corner;
    clip->ring[corner].queued = true;
}

static uint32_t dequeue(clipper *clip) {
    uint32_t corner = clip->queue[clip->queue_first];
    clip->queue_first = (clip->queue_first + 1) % clip->count;
    clip->queue_length--;
    clip->ring[corner].queued = false;
    return corner;
}

static bool is_ear(const clipper *clip, uint32_t corner, strictness demand) {
    const ring_corner *at = &clip->ring[corner];
    point2 a = clip->ring[at->previous].point, b = at->point, c = clip->ring[at->next].point;
    double area = turn(a, b, c);
    // A repeated corner or the tip of a spike can go, but one on a straight edge must stay: the
    // neighbouring polygon may have a corner there, and the two would show a crack.
    if (area == 0 && (b.x - a.x) * (c.x - b.x) + (b.y - a.y) * (c.y - b.y) <= 0)
        return true;
    if (demand >= CONVEX_CORNERS)
        return area > 0 || demand == ANY_CORNERS;
    return area > 0 && !rst_any_point_inside(&clip->tree, (const point2[]){a, b, c});
}

static void cut_off(clipper *clip, uint32_t corner) {
    uint32_t previous = clip->ring[corner].previous, next = clip->ring[corner].next;
    *clip->out++ = previous;
    *clip->out++ = corner;
    *clip->out++ = next;
    clip->ring[previous].next = next;
    clip->ring[next].previous = previous;
    clip->survivor = next;
    clip->left--;
    enqueue(clip, previous);
    enqueue(clip, next);
    if (clip->tree.count) {
        rst_switch_point(&clip->tree, corner, false);
        rst_switch_point(&clip->tree, previous, turn_at(clip, previous) <= 0);
        rst_switch_point(&clip->tree, next, turn_at(clip, next) <= 0);
    }
}

// A corner whose neighbour has just gone is sent to the back. Each round of the ring then takes
// every other corner, which gives compact triangles rather than a fan of slivers.
static void clip_ears(clipper *clip, strictness demand) {
    for (uint32_t i = 0, corner = clip->survivor; i < clip->left; i++) {
        enqueue(clip, corner);
        corner = clip->ring[corner].next;
    }
    while (clip->queue_length && clip->left > 2) {
        uint32_t corner = dequeue(clip);
        if (clip->ring[corner].changed)
            enqueue(clip, corner);
        else if (is_ear(clip, corner, demand))
            cut_off(clip, corner);
    }
}

static void plant_tree(clipper *clip) {
    bool convex = true;
    for (uint32_t i = 0; i < clip->count; i++) {
        clip->tree.nodes[i] =
            (point_node){.point = clip->ring[i].point, .id = i, .on = turn_at(clip, i) <= 0};
        convex &= !clip->tree.nodes[i].on;
    }
    clip->tree.count = convex ? 0 : clip->count;
    rst_build_point_tree(&clip->tree);
}

const uint32_t *rst_triangulate(triangulator *cutter, const polygon *outline) {
    if (outline->count == 4)
        return split_quad(outline);
    size_t count = outline->count;
    ring_corner *ring = rst_scratch_reserve(&cutter->corners, count, sizeof *ring, 0);
    point_node *nodes = rst_scratch_reserve(&cutter->nodes, count, sizeof *nodes, 0);
    uint32_t *numbers = rst_scratch_reserve(&cutter->numbers, count, 5 * sizeof *numbers, 0);
    if (!ring || !nodes || !numbers)
        return NULL;
    uint32_t *triangles = numbers + 2 * count;
    clipper clip = {.ring = ring,
                    .count = outline->count,
                    .left = outline->count,
                    .survivor = 1,
                    .tree = {.nodes = nodes, .node_of = numbers},
                    .queue = numbers + count,
                    .out = triangles};
    flatten(outline, ring);
    plant_tree(&clip);
    for (strictness demand = TRUE_EARS; clip.left > 2; demand++)
        clip_ears(&clip, demand);
    return triangles;
}

void rst_triangulator_free(triangulator *cutter) {
    free(cutter->corners.memory);
    free(cutter->nodes.memory);
    free(cutter->numbers.memory);
}
