// The vertex stage, and primitive assembly: from a cluster's vertices to a vector of triangles in
// clip coordinates.
#ifndef STAGES_VERTEX_H
#define STAGES_VERTEX_H

#include "pipeline/stages/tile.h"
#include "pipeline/stages/v3.h"

typedef struct clip_point {
    vf x, y, z, w;
} clip_point;

// A group: one triangle in each lane.
typedef struct group {
    clip_point corner[3];
    const visit *from;
    int first;                  // the first triangle's index in the visit
    unsigned lanes;             // those that hold a triangle
    int32_t vertices[3][LANES]; // of a draw
    vf cut[2];                  // of a line: the share that the near plane took off corners 0 and 2
} group;

// Transforms all of a cluster's vertices to clip coordinates, unless they are there already.
INLINE void transform_vertices(tile_state *tile, const visit *from) {
    if (from->draw || tile->transformed == from)
        return;
    tile->transformed = from;
    const vertex_row *position = from->cluster->position;
    float to_clip[4][4];
    memcpy(to_clip, tile->frame->placements[from->instance].to_clip, sizeof to_clip);
    for (int first = 0, count = from->cluster->vertex_count; first < count; first += LANES) {
        v3 point = {vf_load(position[0] + first), vf_load(position[1] + first),
                    vf_load(position[2] + first)};
        for (int row = 0; row < 4; row++)
            tile->clip[row][first / LANES] = row_times_point(to_clip[row], point);
    }
}

// vertex.c: the rarer cases, kept out of the loop over a cluster's triangles
void assemble_draw(const visit *from, group *made) PER_ISA(assemble_draw);
void widen_strokes(const tile_state *tile, group *made) PER_ISA(widen_strokes);

INLINE void assemble(const tile_state *tile, const visit *from, int first, group *made) {
    made->from = from;
    made->first = first;
    made->lanes = first_lanes(from->triangle_count - first);
    if (from->draw) {
        assemble_draw(from, made);
    } else {
        for (int k = 0; k < 3; k++) {
            const uint8_t *vertices = from->corners[k] + first;
            made->corner[k] = (clip_point){vf_lookup64((const float *)tile->clip[0], vertices),
                                           vf_lookup64((const float *)tile->clip[1], vertices),
                                           vf_lookup64((const float *)tile->clip[2], vertices),
                                           vf_lookup64((const float *)tile->clip[3], vertices)};
        }
    }
    if (from->primitive != RST_TRIANGLES)
        widen_strokes(tile, made);
}

// One component of a vertex attribute at the three corners.
INLINE void corner_values(const group *triangles, const float *row, vf values[3]) {
    const visit *from = triangles->from;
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
