// Cut-outs. A triangle with holes may enter the z-buffer only where its texture is opaque enough,
// so it is sampled first. What passes is later shaded like any other.
#ifndef PIPELINE_CUTOUT_H
#define PIPELINE_CUTOUT_H

#include "pipeline/fragment/visible.h"

// Takes the holes out of a cluster's masks.
#define cut_holes PER_ISA(cut_holes)
void cut_holes(const tile_grid *grid, const tile_cluster *from, fragment_memory *work,
               coverage *covered);

#endif
