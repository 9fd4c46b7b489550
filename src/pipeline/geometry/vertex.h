// The vertex stage, and primitive assembly: from a cluster's vertices to a vector of triangles in
// clip coordinates.
#ifndef PIPELINE_VERTEX_H
#define PIPELINE_VERTEX_H

#include "pipeline/geometry/viewport.h"
#include "pipeline/tile.h"
#include "pipeline/v3.h"

// A group: one triangle in each lane.
typedef struct group {
    clip_point corner[3]; // only w, where the visit is `contained`
    window_point window[3];
    const tile_cluster *from;
    int first;                  // the first triangle's index in the visit
    unsigned lanes;             // those that hold a triangle
    int32_t vertices[3][LANES]; // of a draw
    vf cut[2];                  // of a line: the share that the near plane took off corners 0 and 2
} group;

// Transforms all of a cluster's vertices to clip coordinates, unless they are there already. Where
// no triangle needs clipping, each vertex goes straight on to the window, in place of x, y and z.
INLINE void transform_vertices(tile_state *tile, const tile_cluster *from) {
    if (from->draw || tile->transformed == from)
        return;
    tile->transformed = from;
    const vertex_row *position = from->cluster->position;
    bool contained = from->contained;
    float to_clip[4][4];
    memcpy(to_clip, from->placed->to_clip, sizeof to_clip);
    for (int first = 0, count = from->cluster->vertex_count; first < count; first += LANES) {
        v3 point = {vf_load(position[0] + first), vf_load(position[1] + first),
                    vf_load(position[2] + first)};
        clip_point made = {row_times_point(to_clip[0], point), row_times_point(to_clip[1], point),
                           row_times_point(to_clip[2], point), row_times_point(to_clip[3], point)};
        if (contained) {
            window_point window = to_window(made);
            made = (clip_point){(vf)window.x, (vf)window.y, window.depth, made.w};
        }
        vf_store(tile->vertices[0] + first, made.x);
        vf_store(tile->vertices[1] + first, made.y);
        vf_store(tile->vertices[2] + first, made.z);
        vf_store(tile->vertices[3] + first, made.w);
    }
}

INLINE clip_point corner_of(const tile_state *tile, const tile_cluster *from, int first,
                            int corner) {
    const uint8_t *vertices = from->corners[corner] + first;
    return (clip_point){
        vf_lookup64(tile->vertices[0], vertices), vf_lookup64(tile->vertices[1], vertices),
        vf_lookup64(tile->vertices[2], vertices), vf_lookup64(tile->vertices[3], vertices)};
}

INLINE void begin_group(const tile_cluster *from, int first, group *made) {
    made->from = from;
    made->first = first;
    made->lanes = first_lanes(from->triangle_count - first);
}

// For a `contained` visit.
INLINE void assemble_in_window(const tile_state *tile, const tile_cluster *from, int first,
                               group *made) {
    begin_group(from, first, made);
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        clip_point found = corner_of(tile, from, first, k);
        made->window[k] = (window_point){(vi)found.x, (vi)found.y, found.z};
        made->corner[k].w = found.w;
    }
}

// vertex.c: for any other. It fills `corner`, but not yet `window`.
void assemble_in_clip_space(const tile_state *tile, const tile_cluster *from, int first,
                            group *made) PER_ISA(assemble_in_clip_space);

INLINE void project_corners(group *triangles) {
    for (int k = 0; k < 3; k++)
        triangles->window[k] = to_window(triangles->corner[k]);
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
