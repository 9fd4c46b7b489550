// What moving a place costs, as the square of a distance.
#ifndef MESH_QUADRICS_H
#define MESH_QUADRICS_H

#include "mesh/levels/patch.h"

// A weighted sum of squares of linear functions of a point: p.Ap + 2 b.p + c.
typedef struct quadric {
    double xx, yy, zz, xy, xz, yz;
    rst_vec3 b;
    double c;
    double total; // to divide it by, for a mean
} quadric;

typedef struct place_quadrics {
    quadric faces; // the planes of the faces that have met here
    quadric edges; // planes that stand upright on the borders and seams among their edges
} place_quadrics;

// For one set of a wedge's attributes. After it come the weighted sums of each channel's functions.
typedef struct attribute_quadric {
    quadric squares;
    double weight;
    struct {
        rst_vec3 slope;
        double offset;
    } channels[];
} attribute_quadric;

typedef struct patch_quadrics {
    const patch *of;
    place_quadrics *places;
    char *wedges[ATTRIBUTE_SETS]; // NULL where the set has no channel
    size_t strides[ATTRIBUTE_SETS];
} patch_quadrics;

// Free them even after a failure.
bool rst_quadrics_create(patch_quadrics *made, const patch *of);
void rst_quadrics_free(patch_quadrics *quadrics);

static inline double quadric_at(const quadric *q, rst_vec3 p) {
    return p.x * (q->xx * p.x + 2 * (q->xy * p.y + q->xz * p.z + q->b.x)) +
           p.y * (q->yy * p.y + 2 * (q->yz * p.z + q->b.y)) + p.z * (q->zz * p.z + 2 * q->b.z) +
           q->c;
}

static inline double mean_of(double sum, double total) {
    return total > 0 ? fabs(sum) / total : 0;
}

static inline double cost_of_place(const patch_quadrics *quadrics, int32_t moved, rst_vec3 to) {
    const place_quadrics *q = &quadrics->places[moved];
    double cost = mean_of(quadric_at(&q->faces, to), q->faces.total);
    return q->edges.total > 0 ? cost + fabs(quadric_at(&q->edges, to)) / q->edges.total : cost;
}

// For a wedge that moves so far, and takes on the attributes of `becomes`.
double rst_cost_of_wedge(const patch_quadrics *quadrics, int32_t moved, int32_t becomes,
                         rst_vec3 to, double squared_length);

// Toward where a place costs the least. It does not slide far where that gains little.
rst_vec3 rst_step_downhill(const patch_quadrics *quadrics, int32_t index, rst_vec3 from);

void rst_merge_places(const patch_quadrics *quadrics, int32_t from, int32_t into);
void rst_merge_wedges(const patch_quadrics *quadrics, int32_t from, int32_t into);

#endif
