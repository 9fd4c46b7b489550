// Shading. Fragments of one surface are packed into a batch, which then goes through a series of
// short loops: interpolate, sample, light, encode. Each loop's turns are independent, so the
// processor overlaps them, and a surface runs only the loops that it needs.
#ifndef STAGES_SHADE_H
#define STAGES_SHADE_H

#include "pipeline/stages/sample.h"
#include "pipeline/stages/vertex.h"

// What a batch's loops hand on to each other.
typedef struct shading {
    sampler maps;
    fixed_color texels[BATCH_VECTORS];
    batch_row light[3], highlights[3];
    vf sunlight[BATCH_VECTORS];
    batch *fragments;
    const frame_state *frame;
    const surface *look;
    int vectors;
} shading;

// A piece's values from a row of the batch, back in the lanes that they came from.
INLINE vi unpack(const void *row, int first, unsigned lanes) {
    return vi_expand(lanes, vi_load((const int32_t *)row + first));
}

INLINE v3 load_rows(batch_row *rows, int vector) {
    return (v3){rows[0][vector], rows[1][vector], rows[2][vector]};
}

INLINE void store_rows(batch_row *rows, int vector, v3 value) {
    rows[0][vector] = value.x;
    rows[1][vector] = value.y;
    rows[2][vector] = value.z;
}

INLINE rgba unpack_color(const batch *fragments, int first, unsigned lanes) {
    const batch_row *color = fragments->color;
    return (rgba){{(vf)unpack(color[0], first, lanes), (vf)unpack(color[1], first, lanes),
                   (vf)unpack(color[2], first, lanes)},
                  (vf)unpack(color[3], first, lanes)};
}

// interpolate.c: makes a batch of a queue's pieces from `next` on, as far as they fit, and fills
// its slots at its pixels' centres. Returns the first piece that is left, or NONE.
int32_t interpolate_queue(tile_state *tile, slot_layout layout, const vi *ids, int32_t next)
    PER_ISA(interpolate_queue);

// Makes a batch of the tile's coverages from `next` on, as far as they have one surface and fit.
// Returns the first that is left.
int32_t batch_coverages(tile_state *tile, int32_t next) PER_ISA(batch_coverages);
void interpolate_coverages(tile_state *tile, slot_layout layout) PER_ISA(interpolate_coverages);

// shade.c: from the slots to the batch's `pixels`, or for a blended surface to its `color`
void shade_batch(tile_state *tile, const surface *look) PER_ISA(shade_batch);

// light.c: fill `light` and `highlights`. They return false where the batch is sure to have no
// highlight.
bool find_diffuse_light(shading *work) PER_ISA(find_diffuse_light);
bool find_specular_light(shading *work) PER_ISA(find_specular_light);

// inspect.c: the same for the inspection modes, once the normals are final
void inspect_batch(tile_state *tile, const surface *look) PER_ISA(inspect_batch);
v3 tint_of(const tile_state *tile, const group *triangles, vf facing) PER_ISA(tint_of);

// shadow.c: where a point of a face looks itself up in the shadow map, and how much sun it finds
v3 shadow_position(const frame_state *frame, v3 position, v3 face, v3 normal)
    PER_ISA(shadow_position);
// `sunlight` comes in above 0 where the sun could shine. A vector that is all 0 stays so.
void sample_shadows(const shadow_map *map, batch_row position[3], int vectors, vf *sunlight)
    PER_ISA(sample_shadows);

#endif
