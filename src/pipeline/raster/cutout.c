// Cut-outs. A fragment may enter the z-buffer only where its texture is at least half opaque, so
// these triangles' coverages are sampled first. Those that pass are then shaded like any others.
#include "pipeline/fragment/interpolate.h"
#include "pipeline/fragment/planes.h"
#include "pipeline/fragment/sample.h"
#include "pipeline/raster/depth.h"

static const slot_layout UVS_ALONE = {.corrected = 2, .varying = 2, .count = 2, .derivatives = 0};

static void test_batch(tile_state *tile, const surface *look) {
    batch *fragments = &tile->batch;
    interpolate_coverages(tile, UVS_ALONE);
    sampler maps;
    fixed_color texels[BATCH_VECTORS];
    begin_sampling(&maps, fragments, 0, tile->frame->params.filter);
    sample_map(&maps, look->alpha_map, texels);
    for (int i = 0; i < maps.vectors; i++)
        fragments->color[3][i] = opacity_of(texels[i], look->alpha_in_green);

    int first = 0;
    for (const piece *from = fragments->pieces; from < fragments->pieces + fragments->piece_count;
         from++) {
        const coverage *covered = &tile->coverages[from->link];
        vmask solid =
            vf_less_equal(vf_all(0.5F), (vf)unpack(fragments->color[3], first, from->lanes));
        for (int sample = 0; sample < tile->samples; sample++)
            test_and_write_depth(tile, (size_t)from->vector + (size_t)sample,
                                 solid & mask_from_bits(covered->lanes[sample]),
                                 depth_of(tile, covered, sample), covered->id);
        first += count_lanes(from->lanes);
    }
}

void resolve_cut_outs(tile_state *tile) {
    for (int32_t next = 0; next < tile->coverage_count;) {
        uint32_t which = cluster_of_id(tile, tile->coverages[next].id)->surface;
        next = batch_coverages(tile, next);
        test_batch(tile, &tile->frame->surfaces[which]);
    }
    tile->coverage_count = 0;
}
