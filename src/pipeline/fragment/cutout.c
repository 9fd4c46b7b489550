#include "pipeline/fragment/cutout.h"

#include "pipeline/fragment/sample.h"

enum { OPACITY, CHANGE }; // rows of the batch's `color`

// Each fragment's opacity above the cut-off, and how much that changes across its pixel.
static void find_opacity(const frame_state *frame, const surface *look, bool by_vertices,
                         batch *fragments) {
    vf *alpha = fragments->color[OPACITY], *change = fragments->color[CHANGE];
    sampler maps;
    begin_sampling(&maps, fragments, 0, frame);
    if (look->alpha_map)
        sample_opacity(&maps, look->alpha_map,
                       look->alpha_map->channel ? (rst_channel)look->alpha_map->channel
                       : look->alpha_in_green   ? RST_CHANNEL_GREEN
                                                : RST_CHANNEL_ALPHA,
                       alpha, change);
    for (int i = 0; i < maps.vectors; i++) {
        vf factor = by_vertices ? fragments->slot[look->color + 3][i] : vf_all(1);
        alpha[i] = (look->alpha_map ? alpha[i] * factor : factor) - look->alpha_cutoff;
        change[i] = look->alpha_map ? change[i] * factor : vf_all(0);
    }
}

// The samples have cut-offs that are spread over that change. So a pixel on the rim of a hole keeps
// as many of them as it has opaque area, and the rim is smooth.
INLINE int keep_opaque(const batch *fragments, coverage *covered, int first, int end, int kept,
                       int samples) {
    const uint32_t *next = (const uint32_t *)mask_at(covered, first, samples);
    uint32_t *first_kept = (uint32_t *)mask_at(covered, kept, samples), *place = first_kept;
    for (int at = 0; first < end; first++, next += 1 + samples) {
        const block_mask *mask = (const block_mask *)next;
        unsigned pixels = covered_pixels(mask->lanes, samples), any = 0;
        vf alpha = unpack(fragments->color[OPACITY], at, pixels),
           change = unpack(fragments->color[CHANGE], at, pixels);
        place[0] = next[0];
        for (int sample = 0; sample < samples; sample++)
            any |= place[1 + sample] =
                mask->lanes[sample] &
                mask_bits(vf_less_equal(change * (((float)sample + 0.5F) / (float)samples - 0.5F),
                                        alpha));
        at += count_lanes(pixels);
        place += any ? 1 + samples : 0;
    }
    return kept + (int)((place - first_kept) / (1 + samples));
}

void cut_holes(const tile_grid *grid, const tile_cluster *from, fragment_memory *work,
               coverage *covered) {
    const surface *look = &grid->frame->surfaces[from->surface];
    if (!covered->mask_count)
        return;
    want_covering_triangles(covered, grid->samples, &work->planes);
    make_planes(grid, from, work->shape, &work->planes);
    bool by_vertices =
        look->color != NO_SLOT && look->material->params.alpha_mode == RST_ALPHA_MASK;
    int slots = by_vertices ? look->color + 4 : look->alpha_map ? 2 : 0, kept = 0;
    slot_layout layout = {slots, slots, slots, .derivatives = look->alpha_map ? 0 : NO_SLOT};
    for (int first = 0, end; first < covered->mask_count; first = end) {
        end = interpolate_masks(grid, &work->planes, layout, covered, first, &work->of_fragments);
        find_opacity(grid->frame, look, by_vertices, &work->of_fragments);
        kept = FOR_SAMPLES(grid, keep_opaque, &work->of_fragments, covered, first, end, kept);
    }
    covered->mask_count = kept;
}
