// The vertex stage, and primitive assembly: from a cluster's vertices to a vector of triangles in
// clip coordinates.
#ifndef PIPELINE_VERTEX_H
#define PIPELINE_VERTEX_H

#include "pipeline/geometry/geometry.h"
#include "pipeline/v3.h"

// A group of a cluster's own triangles.
typedef struct group {
    clip_point corner[3]; // only w, where the cluster is `contained`
    window_point window[3];
    const tile_cluster *from;
    int first;                  // the first triangle's index in the cluster
    unsigned lanes;             // those that hold a triangle
    int32_t vertices[3][LANES]; // of a draw
    vf cut[2];                  // of a line: the share that the near plane took off corners 0 and 2
} group;

// From the model's coordinates to clip coordinates. A draw's own shader has done that already.
INLINE void transform_vertices(const tile_cluster *from, geometry *shape) {
    shape->clipped = false;
    shape->vectors = from->draw ? 0 : (from->cluster->vertex_count + LANES - 1) / LANES;
    if (from->draw)
        return;
    const vertex_row *position = from->cluster->position;
    float to_clip[4][4];
    memcpy(to_clip, from->placed->to_clip, sizeof to_clip);
    for (int i = 0, vectors = shape->vectors; i < vectors; i++) {
        v3 point = {vf_load(position[0] + i * LANES), vf_load(position[1] + i * LANES),
                    vf_load(position[2] + i * LANES)};
        shape->vertices[i] =
            (clip_point){row_times_point(to_clip[0], point), row_times_point(to_clip[1], point),
                         row_times_point(to_clip[2], point), row_times_point(to_clip[3], point)};
    }
}

INLINE void begin_group(const tile_cluster *from, int first, group *made) {
    made->from = from;
    made->first = first;
    made->lanes = first_lanes(from->triangle_count - first);
}

// assembly.c: fills a group's `corner` from vertices that are indexed in clip coordinates
#define assemble_group PER_ISA(assemble_group)
void assemble_group(const frame_state *frame, const geometry *shape, const tile_cluster *from,
                    int first, group *made);

// The depth of the near plane. A draw's depths are always arranged as a perspective view's.
INLINE float near_depth_of(const frame_state *frame, const tile_cluster *from) {
    return from->draw ? 1 : frame->view.near_depth;
}

// One component of a vertex attribute at the three corners.
INLINE void corner_values(const group *triangles, const float *row, vf values[3]) {
    const tile_cluster *from = triangles->from;
    for (int k = 0; k < 3; k++)
        values[k] = from->draw ? vf_gather(row, triangles->vertices[k])
                               : vf_lookup64(row, from->corners[k] + triangles->first);
    if (from->primitive == RST_LINES) {
        vf start = values[0], end = values[2];
        values[0] = values[1] = start + triangles->cut[0] * (end - start);
        values[2] = end + triangles->cut[1] * (start - end);
    }
}

INLINE void corner_points(const group *triangles, const vertex_row *rows, v3 points[3]) {
    vf x[3], y[3], z[3];
    corner_values(triangles, rows[0], x);
    corner_values(triangles, rows[1], y);
    corner_values(triangles, rows[2], z);
    for (int k = 0; k < 3; k++)
        points[k] = (v3){x[k], y[k], z[k]};
}

INLINE const float *draw_row(const shaded_draw *shaded, int row) {
    return shaded->rows + (size_t)row * shaded->stride;
}

#endif
