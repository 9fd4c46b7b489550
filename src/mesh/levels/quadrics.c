// Quadric error metrics: Garland and Heckbert's (1997) for the surface, and Hoppe's (1999) for its
// attributes. Every cost is turned into a distance, so that one bound in pixels covers them all.
#include "mesh/levels/quadrics.h"

#include <stdlib.h>

// What the squares of other distances count for, beside the surface's own. A silhouette or a crack
// shows at once, but a pattern that has slid a little hardly does.
#define OPEN_BORDER 1.0
#define FOLD 0.1
#define SEAM 0.1
#define SLIDING 0.5
#define SMEARING 0.1 // of normals and UVs; a smeared colour counts in full

static inline void add_square(quadric *q, rst_vec3 slope, double offset, double weight) {
    rst_vec3 weighted = vec3_scale(slope, weight);
    q->xx += weighted.x * slope.x;
    q->yy += weighted.y * slope.y;
    q->zz += weighted.z * slope.z;
    q->xy += weighted.x * slope.y;
    q->xz += weighted.x * slope.z;
    q->yz += weighted.y * slope.z;
    q->b = vec3_add(q->b, vec3_scale(weighted, offset));
    q->c += weight * offset * offset;
}

static inline void add_quadric(quadric *sum, const quadric *q) {
    *sum = (quadric){sum->xx + q->xx,        sum->yy + q->yy, sum->zz + q->zz,
                     sum->xy + q->xy,        sum->xz + q->xz, sum->yz + q->yz,
                     vec3_add(sum->b, q->b), sum->c + q->c,   sum->total + q->total};
}

static attribute_quadric *quadric_of(const patch_quadrics *quadrics, int set, int32_t index) {
    return (attribute_quadric *)(quadrics->wedges[set] + (size_t)index * quadrics->strides[set]);
}

static inline void add_attributes(attribute_quadric *sum, const attribute_quadric *q, int count) {
    add_quadric(&sum->squares, &q->squares);
    sum->weight += q->weight;
    for (int i = 0; i < count; i++) {
        sum->channels[i].slope = vec3_add(sum->channels[i].slope, q->channels[i].slope);
        sum->channels[i].offset += q->channels[i].offset;
    }
}

// A face with an area.
typedef struct measured_face {
    const face *triangle;
    rst_vec3 first, normal; // a corner, and a unit vector
    rst_vec3 toward[2];     // how the shares of the other two corners grow through space
    double area;
} measured_face;

// An error in UVs, divided by their slope, is how far the texture has slid.
static void add_face_attributes(const patch_quadrics *quadrics, int set, const measured_face *f) {
    const wedge *wedges = quadrics->of->wedges;
    const int32_t *corners = f->triangle->wedges;
    int count = quadrics->of->channel_counts[set];
    rst_vec3 slopes[MAX_CHANNELS];
    double offsets[MAX_CHANNELS], steepness = 1e-6 / f->area;
    for (int i = 0; i < count; i++) {
        double first = wedges[corners[0]].channels[set][i];
        slopes[i] = vec3_add(vec3_scale(f->toward[0], wedges[corners[1]].channels[set][i] - first),
                             vec3_scale(f->toward[1], wedges[corners[2]].channels[set][i] - first));
        offsets[i] = first - vec3_dot(slopes[i], f->first);
        steepness += vec3_dot(slopes[i], slopes[i]) / count;
    }
    double weight = set == UVS ? f->area / steepness : f->area;
    quadric squares = {.total = f->area};
    for (int i = 0; i < count; i++)
        add_square(&squares, slopes[i], offsets[i], weight);
    for (int k = 0; k < 3; k++) {
        attribute_quadric *sum = quadric_of(quadrics, set, corners[k]);
        add_quadric(&sum->squares, &squares);
        sum->weight += weight;
        for (int i = 0; i < count; i++) {
            sum->channels[i].slope =
                vec3_add(sum->channels[i].slope, vec3_scale(slopes[i], weight));
            sum->channels[i].offset += offsets[i] * weight;
        }
    }
}

// From 0 where two wedges are alike to 1 where the seam between them is plain to see.
static double contrast_of(const patch *of, int32_t first, int32_t second) {
    const wedge *a = &of->wedges[first], *b = &of->wedges[second];
    if (first == second)
        return 0;
    double contrast = a->family != b->family || a->part != b->part;
    for (int i = 0; i < of->channel_counts[UVS]; i++)
        contrast += a->channels[UVS][i] != b->channels[UVS][i];
    for (int i = 0; i < of->channel_counts[PAINT]; i++) {
        double difference = a->channels[PAINT][i] - b->channels[PAINT][i];
        contrast += difference * difference;
    }
    return contrast < 1 ? contrast : 1;
}

// How much the edge from corner `k` shows. The rim of a slab that has become a sheet is as open as
// any border, although it has a face on each side.
static double edge_strength(const patch *of, const measured_face *f, int k) {
    const face *own = f->triangle;
    int next = (k + 1) % 3;
    for (int32_t corner = of->places[own->places[k]].first_corner; corner != END_OF_LIST;
         corner = next_corner(of, corner)) {
        const face *other = &of->faces[corner / 3];
        int before = (corner + 2) % 3;
        if (other->places[before] != own->places[next])
            continue;
        rst_vec3 normal = face_normal(of, other);
        double along = vec3_dot(normal, f->normal);
        if (along < 0 && along * along > 0.25 * vec3_dot(normal, normal))
            return FOLD;
        double start = contrast_of(of, own->wedges[k], other->wedges[corner % 3]);
        double end = contrast_of(of, own->wedges[next], other->wedges[before]);
        return SEAM * (start > end ? start : end);
    }
    return OPEN_BORDER;
}

static void add_face_edges(const patch_quadrics *quadrics, const measured_face *f) {
    const patch *of = quadrics->of;
    for (int k = 0; k < 3; k++) {
        int32_t from = f->triangle->places[k], to = f->triangle->places[(k + 1) % 3];
        double strength =
            of->places[from].held && of->places[to].held ? 0 : edge_strength(of, f, k);
        if (strength == 0)
            continue;
        if (strength == OPEN_BORDER)
            of->places[from].on_border = of->places[to].on_border = true;
        rst_vec3 along = vec3_sub(of->places[to].at, of->places[from].at);
        quadric plane = {.total = vec3_length(along)};
        rst_vec3 across = vec3_scale(vec3_cross(along, f->normal), 1 / plane.total);
        add_square(&plane, across, -vec3_dot(across, of->places[from].at), strength * plane.total);
        add_quadric(&quadrics->places[from].edges, &plane);
        add_quadric(&quadrics->places[to].edges, &plane);
    }
}

static void add_face(const patch_quadrics *quadrics, const face *triangle) {
    const patch *of = quadrics->of;
    rst_vec3 first = of->places[triangle->places[0]].at;
    rst_vec3 u = vec3_sub(of->places[triangle->places[1]].at, first);
    rst_vec3 v = vec3_sub(of->places[triangle->places[2]].at, first), normal = vec3_cross(u, v);
    double area = vec3_length(normal), inverse = 1 / area;
    if (!(area > 1e-9 * (vec3_dot(u, u) + vec3_dot(v, v))))
        return;
    normal = vec3_scale(normal, inverse);
    measured_face measured = {
        triangle,
        first,
        normal,
        {vec3_scale(vec3_cross(v, normal), inverse), vec3_scale(vec3_cross(normal, u), inverse)},
        area};
    quadric plane = {.total = area};
    add_square(&plane, normal, -vec3_dot(normal, first), area);
    for (int k = 0; k < 3; k++)
        add_quadric(&quadrics->places[triangle->places[k]].faces, &plane);
    add_face_edges(quadrics, &measured);
    for (int set = 0; set < ATTRIBUTE_SETS; set++)
        if (quadrics->wedges[set])
            add_face_attributes(quadrics, set, &measured);
}

bool rst_quadrics_create(patch_quadrics *made, const patch *of) {
    *made = (patch_quadrics){.of = of,
                             .places = calloc((size_t)of->place_count, sizeof(place_quadrics))};
    bool created = made->places;
    for (int set = 0; set < ATTRIBUTE_SETS; set++)
        if (of->channel_counts[set]) {
            made->strides[set] =
                sizeof(attribute_quadric) + 4 * sizeof(double) * (size_t)of->channel_counts[set];
            made->wedges[set] = calloc((size_t)of->wedge_count, made->strides[set]);
            created = created && made->wedges[set];
        }
    for (int32_t i = 0; created && i < of->face_count; i++)
        add_face(made, &of->faces[i]);
    return created;
}

void rst_quadrics_free(patch_quadrics *quadrics) {
    free(quadrics->places);
    for (int set = 0; set < ATTRIBUTE_SETS; set++)
        free(quadrics->wedges[set]);
}

// However wrong the attributes become, they are smeared over no more than the edge's length.
double rst_cost_of_wedge(const patch_quadrics *quadrics, int32_t moved, int32_t becomes,
                         rst_vec3 to, double squared_length) {
    double cost = 0;
    for (int set = 0; set < ATTRIBUTE_SETS; set++) {
        if (!quadrics->wedges[set])
            continue;
        const attribute_quadric *q = quadric_of(quadrics, set, moved);
        const float *values = quadrics->of->wedges[becomes].channels[set];
        double sum = quadric_at(&q->squares, to);
        for (int i = 0; i < quadrics->of->channel_counts[set]; i++)
            sum += values[i] * (values[i] * q->weight -
                                2 * (vec3_dot(q->channels[i].slope, to) + q->channels[i].offset));
        cost += mean_of(sum, q->squares.total) * (set == PAINT ? squared_length : 1);
    }
    bool has_colors = quadrics->of->channel_counts[PAINT] > 3;
    double most = (has_colors ? 1 : SMEARING) * squared_length;
    return SLIDING * cost < most ? SLIDING * cost : most;
}

// Half the gradient of its mean at a point, or with `of_point` 0 how that changes over a step.
static rst_vec3 slope_of(const quadric *q, rst_vec3 p, double of_point) {
    rst_vec3 product =
        vec3(q->xx * p.x + q->xy * p.y + q->xz * p.z, q->xy * p.x + q->yy * p.y + q->yz * p.z,
             q->xz * p.x + q->yz * p.y + q->zz * p.z);
    return vec3_scale(vec3_add(product, vec3_scale(q->b, of_point)),
                      q->total > 0 ? 1 / q->total : 0);
}

// Three steps of conjugate gradients solve for three unknowns.
rst_vec3 rst_step_downhill(const patch_quadrics *quadrics, int32_t index, rst_vec3 from) {
    const double stiffness = 0.02;
    const place_quadrics *q = &quadrics->places[index];
    rst_vec3 rest =
        vec3_scale(vec3_add(slope_of(&q->faces, from, 1), slope_of(&q->edges, from, 1)), -1);
    rst_vec3 step = {0, 0, 0}, along = rest;
    for (int i = 0; i < 3 && vec3_dot(rest, rest) > 1e-200; i++) {
        rst_vec3 change =
            vec3_add(vec3_add(slope_of(&q->faces, along, 0), slope_of(&q->edges, along, 0)),
                     vec3_scale(along, stiffness));
        double size = vec3_dot(rest, rest), share = size / vec3_dot(along, change);
        step = vec3_add(step, vec3_scale(along, share));
        rest = vec3_sub(rest, vec3_scale(change, share));
        along = vec3_add(rest, vec3_scale(along, vec3_dot(rest, rest) / size));
    }
    return step;
}

void rst_merge_places(const patch_quadrics *quadrics, int32_t from, int32_t into) {
    add_quadric(&quadrics->places[into].faces, &quadrics->places[from].faces);
    add_quadric(&quadrics->places[into].edges, &quadrics->places[from].edges);
}

void rst_merge_wedges(const patch_quadrics *quadrics, int32_t from, int32_t into) {
    for (int set = 0; set < ATTRIBUTE_SETS; set++)
        if (quadrics->wedges[set])
            add_attributes(quadric_of(quadrics, set, into), quadric_of(quadrics, set, from),
                           quadrics->of->channel_counts[set]);
}
