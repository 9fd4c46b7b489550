// A batch: visible fragments of one surface, packed together without gaps to be shaded. A fragment
// is one triangle's share of one pixel.
#ifndef PIPELINE_BATCH_H
#define PIPELINE_BATCH_H

#include "pipeline/shade/surface.h"
#include "pipeline/v3.h"

// Smaller batches are slower, and larger ones no faster.
enum { BATCH = 256, BATCH_VECTORS = BATCH / LANES };

// One number for each fragment of a batch, with room for a vector that is stored over the end.
typedef vf batch_row[BATCH_VECTORS + 1];

typedef struct batch {
    batch_row slot[MAX_SLOTS];
    batch_row derivative[4]; // du/dx, dv/dx, du/dy, dv/dy, for a step of one pixel
    batch_row x, y;          // in subpixels from the viewport's centre
    batch_row color[4];      // the result: linear red, green and blue, and alpha
    vi pixels[BATCH_VECTORS + 1];
    vi places[BATCH_VECTORS + 1]; // where in a sample_buffer that goes, counted in lanes
    int count;
} batch;

INLINE int vectors_in(const batch *fragments) {
    return (fragments->count + LANES - 1) / LANES;
}

INLINE v3 load_rows(batch_row *rows, int vector) {
    return (v3){rows[0][vector], rows[1][vector], rows[2][vector]};
}

INLINE void store_rows(batch_row *rows, int vector, v3 value) {
    rows[0][vector] = value.x;
    rows[1][vector] = value.y;
    rows[2][vector] = value.z;
}

#endif
