// A sample of the vertices is sorted into clumps. Where one small clump outweighs the others, rays
// then make sure that all the rest is a plane or next to nothing: a plain room around a detailed
// statue has few vertices too, but is part of the picture.
#include "camera/subject.h"

#include "base/vector.h"
#include "camera/scatter.h"
#include "scene/layout/layout.h"

#include <rastrum/scene.h>

#include <string.h>

// As shares of the whole's diagonal: the longest step within a clump, and the size of a speck.
#define LINK_SHARE (1.0 / 7)
#define SPECK_SHARE (1.0 / 16)
// The main clump has this share of the vertices, and outweighs all the others by this much.
#define LEAST_VERTEX_SHARE 0.25
#define LEAST_LEAD 3.0
// Rays cannot tell how much there is to see of lines and points, so few of those may be left out.
#define LEAST_SHARE_OF_POINTS 0.9

enum { SAMPLES = 256, PROBES = 200, STRAY_HITS = 3, MAX_ROUNDS = 3 };

typedef struct clump {
    rst_box box;
    size_t count;
} clump;

static double diagonal(rst_box box) {
    return vec3_length(vec3_sub(box.max, box.min));
}

static bool holds(rst_box box, rst_vec3 p) {
    return p.x >= box.min.x && p.x <= box.max.x && p.y >= box.min.y && p.y <= box.max.y &&
           p.z >= box.min.z && p.z <= box.max.z;
}

static double weight(clump c) {
    return c.count > 0 ? (double)c.count * diagonal(c.box) : 0;
}

// Moves to the front all the points that steps of `link` lead to from the first.
static clump gather_clump(rst_vec3 *points, size_t count, double link) {
    clump found = {box_empty(), 1};
    for (size_t from = 0; from < found.count; from++) {
        found.box = box_grow(found.box, points[from]);
        for (size_t i = found.count; i < count; i++) {
            rst_vec3 point = points[i], step = vec3_sub(point, points[from]);
            if (vec3_dot(step, step) <= link * link) {
                points[i] = points[found.count];
                points[found.count++] = point;
            }
        }
    }
    return found;
}

// What rays across `whole` meet outside `within`. SUBJECT_WHOLE stands for something worth seeing.
static subject_kind look_at_the_rest(const rst_scene *scene, rst_box whole, rst_box within,
                                     double flatness) {
    const rst_vec3 slant = vec3_scale(vec3(0.48, 0.64, 0.6), diagonal(whole));
    rst_hit hits[PROBES];
    int count = 0;
    for (int i = 0; i < PROBES; i++) {
        rst_vec3 origin = vec3_add(scatter_in_box(whole, i), slant);
        count += rst_scene_cast_ray(scene, origin, vec3_scale(slant, -1), INFINITY, &hits[count]) &&
                 !holds(within, hits[count].position);
    }
    if (count <= STRAY_HITS)
        return SUBJECT_WITHOUT_STRAYS;
    for (const rst_hit *plane = hits; plane <= hits + STRAY_HITS; plane++) {
        int off = 0;
        for (int i = 0; i < count; i++)
            off += fabs(vec3_dot(vec3_sub(hits[i].position, plane->position), plane->normal)) >
                   flatness;
        if (off <= STRAY_HITS)
            return SUBJECT_WITHOUT_FLOOR;
    }
    return SUBJECT_WHOLE;
}

static rst_box bounds_within(const rst_scene *scene, const rst_box *within) {
    rst_vec3 center = box_center(*within);
    double reach[6];
    for (int side = 0; side < 6; side++) {
        rst_vec3 axis = vec3(side / 2 == 0, side / 2 == 1, side / 2 == 2);
        reach[side] = rst_scene_reach(scene, center, vec3_scale(axis, side % 2 ? 1 : -1), within);
    }
    return (rst_box){vec3_sub(center, vec3(reach[0], reach[2], reach[4])),
                     vec3_add(center, vec3(reach[1], reach[3], reach[5]))};
}

// Narrows the subject to its main clump, and moves that clump's points to the front. Returns how
// many they are, or 0 where the subject stays as it is.
static size_t narrow(scene_subject *subject, const rst_scene *scene, rst_vec3 *points,
                     size_t count) {
    double size = diagonal(subject->bounds), total_weight = 0, total_size = 0;
    clump best = {0};
    size_t best_start = 0;
    for (size_t start = 0; start < count;) {
        clump next = gather_clump(points + start, count - start, LINK_SHARE * size);
        if (weight(next) > weight(best)) {
            best = next;
            best_start = start;
        }
        total_weight += weight(next);
        total_size += diagonal(next.box);
        start += next.count;
    }
    const scene_layout *layout = rst_scene_layout(scene);
    bool has_points = layout->counts[RST_LINES] > 0 || layout->counts[RST_POINTS] > 0;
    double least_share = has_points ? LEAST_SHARE_OF_POINTS : LEAST_VERTEX_SHARE;
    double best_size = diagonal(best.box);
    if ((double)best.count < least_share * (double)count || best_size > SPECK_SHARE * size)
        return 0;
    double room = SPECK_SHARE * size / 2;
    rst_box within = {vec3_sub(best.box.min, vec3(room, room, room)),
                      vec3_add(best.box.max, vec3(room, room, room))};
    subject_kind kind = look_at_the_rest(scene, subject->bounds, within, best_size / 4);
    if (weight(best) < LEAST_LEAD * (total_weight - weight(best))) {
        if (subject->kind == SUBJECT_WHOLE && kind != SUBJECT_WHOLE &&
            total_size < SPECK_SHARE * size)
            subject->kind = SUBJECT_SCATTERED;
        return 0;
    }
    if (kind == SUBJECT_WHOLE)
        return 0;
    *subject = (scene_subject){kind, bounds_within(scene, &within), within};
    memmove(points, points + best_start, best.count * sizeof *points);
    return best.count;
}

scene_subject rst_find_subject(const rst_scene *scene) {
    rst_box bounds = scene ? rst_scene_bounds(scene) : box_empty();
    scene_subject subject = {SUBJECT_WHOLE, bounds, bounds};
    rst_vec3 points[SAMPLES];
    size_t count = box_is_empty(bounds) ? 0 : rst_scene_sample_vertices(scene, points, SAMPLES);
    // A marker may lie far beyond a floor that is vast itself.
    for (int round = 0; round < MAX_ROUNDS && count > 0; round++)
        count = narrow(&subject, scene, points, count);
    return subject;
}

rst_box rst_subject_bounds(const rst_scene *scene) {
    return rst_find_subject(scene).bounds;
}
