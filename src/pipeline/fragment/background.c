// Colours the samples that no triangle covers.
#include "pipeline/fragment/visible.h"
#include "pipeline/shade/shade.h"

// Fills a batch's `pixels`, and its `color` if that is wanted, for so many blocks.
static void shade_blocks(const tile_grid *grid, const int32_t *blocks, int count, bool as_light,
                         batch *fragments) {
    const frame_state *frame = grid->frame;
    fragments->count = count * LANES;
    if (frame->lights.background_varies) {
        for (int i = 0; i < count; i++) {
            fragments->x[i] = vf_from(centers_x(grid, (unsigned)blocks[i]));
            fragments->y[i] = vf_from(centers_y(grid, (unsigned)blocks[i]));
        }
        shade_background(frame, fragments);
        return;
    }
    for (int i = 0; i < count; i++)
        fragments->pixels[i] = vi_all((int32_t)frame->background);
    for (int i = 0; as_light && i < count; i++) {
        rgba color = decode_pixels(fragments->pixels[i]);
        store_rows(fragments->color, i, color.rgb);
        fragments->color[3][i] = color.alpha;
    }
}

INLINE void paint_blocks(const tile_grid *grid, const block_list *list, batch *fragments,
                         shading_target to, int samples) {
    for (int first = 0; first < list->count; first += BATCH_VECTORS) {
        const int32_t *blocks = list->blocks + first;
        int count = list->count - first < BATCH_VECTORS ? list->count - first : BATCH_VECTORS;
        shade_blocks(grid, blocks, count, to.light, fragments);
        for (int sample = 0; sample < samples; sample++) {
            int start = color_index(grid, 0, sample);
            for (int i = 0; i < count; i++)
                to.pixels->at[start + blocks[i]] = fragments->pixels[i];
            for (int i = 0; to.light && i < count; i++)
                store_light(to.light, start + blocks[i],
                            (rgba){load_rows(fragments->color, i), fragments->color[3][i]});
        }
    }
}

void paint_background(const tile_grid *grid, fragment_memory *work, shading_target to) {
    const block_list *empty = &work->kinds.empty;
    vi plain = vi_all((int32_t)grid->frame->background);
    if (grid->frame->lights.background_varies || to.light)
        paint_blocks(grid, empty, &work->of_blocks, to, 1);
    else
        for (int i = 0, count = empty->count; i < count; i++)
            to.pixels->at[empty->blocks[i]] = plain;
    paint_blocks(grid, &work->kinds.gapped, &work->of_blocks, to, grid->samples);
}
