#include "pipeline/fragment/transparency.h"

#include "pipeline/output/blend.h"
#include "pipeline/shade/tone.h"

void collect_panes(const tile_grid *grid, const coverage *covered, layer_memory *layers) {
    size_t count = (size_t)layers->pane_count;
    pane *panes = room_in(covered->memory, ARRAY_PANES, count + (size_t)covered->mask_count + 1,
                          sizeof *panes, count);
    layers->panes = panes ? panes : layers->panes;
    for (int i = 0; panes && i < covered->mask_count; i++) {
        const block_mask *mask = mask_at(covered, i, grid->samples);
        pane *added = &panes[layers->pane_count++];
        added->plane = plane_of(covered, mask->handle);
        added->id = id_of(covered, mask->handle);
        added->block = mask->block;
        for (int sample = 0; sample < grid->samples; sample++)
            added->lanes[sample] = (uint16_t)mask->lanes[sample];
    }
}

// From far to near. Clusters were drawn the other way round, so most panes go to the front.
static void list_by_block(const tile_grid *grid, layer_memory *layers) {
    memset(layers->first_pane, NONE, (size_t)grid->blocks * sizeof(int32_t));
    memset(layers->layer.whole, NONE, (size_t)grid->blocks * sizeof(int32_t));
    layers->covered.count = 0;
    for (int32_t i = 0; i < layers->pane_count; i++) {
        pane *own = &layers->panes[i];
        int32_t *link = &layers->first_pane[own->block];
        if (*link == NONE) {
            layers->covered.blocks[layers->covered.count++] = own->block;
            for (int sample = 0; sample < grid->samples; sample++)
                layers->layer.ids[first_vector(own->block, grid->samples) + sample] = vi_all(0);
        }
        depth_bounds bounds = bounds_of(grid, &own->plane);
        own->farthest = farthest_in_blocks(&bounds, (unsigned)own->block)[0];
        while (*link != NONE && layers->panes[*link].farthest < own->farthest)
            link = &layers->panes[*link].next;
        own->next = *link;
        *link = i;
    }
    layers->unfinished.count = layers->covered.count;
    memcpy(layers->unfinished.blocks, layers->covered.blocks,
           (size_t)layers->covered.count * sizeof(int32_t));
}

// Gives each sample of a block the farthest pane that it has left.
INLINE void find_farthest(const z_buffer *z, layer_memory *layers, int block, vf *depths,
                          int samples) {
    vi *ids = &layers->layer.ids[first_vector(block, samples)];
    vmask unfinished[MAX_SAMPLES]; // those that had a layer in the last round
    for (int sample = 0; sample < samples; sample++) {
        unfinished[sample] = ~vi_negative(ids[sample]);
        depths[sample] = vf_all(INFINITY);
        ids[sample] = vi_all(NONE);
    }
    for (int32_t i = layers->first_pane[block]; i != NONE; i = layers->panes[i].next) {
        const pane *own = &layers->panes[i];
        vmask open = mask_from_bits(0);
        for (int sample = 0; sample < samples; sample++)
            open |= unfinished[sample] & ~vf_less(depths[sample], vf_all(own->farthest));
        if (!mask_bits(open))
            break;
        vf own_depths[MAX_SAMPLES];
        depths_in_block(z->grid, in_all_lanes(&own->plane), (unsigned)block, own_depths, samples);
        for (int sample = 0; sample < samples; sample++) {
            vmask left = mask_from_bits(own->lanes[sample]);
            vmask farther = left & ~in_front(z, left, own_depths[sample], own->id, depths[sample],
                                             &ids[sample]);
            depths[sample] = vf_select(farther, own_depths[sample], depths[sample]);
            ids[sample] = vi_select(farther, vi_all(own->id), ids[sample]);
        }
    }
}

// Takes a layer's samples out of the panes that they came from, and drops the panes that are spent.
INLINE void use_up(layer_memory *layers, int block, int samples) {
    const vi *ids = &layers->layer.ids[first_vector(block, samples)];
    unsigned wanted[MAX_SAMPLES], any = 0;
    for (int sample = 0; sample < samples; sample++)
        any |= wanted[sample] = ~sign_bits(ids[sample]) & ALL_LANES;
    if (!any) // so that no depth, however absurd, can keep a block unfinished
        layers->first_pane[block] = NONE;
    for (int32_t *link = &layers->first_pane[block]; any && *link != NONE;) {
        pane *own = &layers->panes[*link];
        unsigned left = any = 0;
        for (int sample = 0; sample < samples; sample++) {
            unsigned taken = own->lanes[sample] & mask_bits(vi_equal(ids[sample], vi_all(own->id)));
            left |= own->lanes[sample] = (uint16_t)(own->lanes[sample] & ~taken);
            any |= wanted[sample] &= ~taken;
        }
        if (left)
            link = &own->next;
        else
            *link = own->next;
    }
}

INLINE void peel_block(z_buffer *z, layer_memory *layers, int block, bool keeps_nearest,
                       int samples) {
    vi *ids = &layers->layer.ids[first_vector(block, samples)];
    const pane *first = &layers->panes[layers->first_pane[block]];
    layers->layer.whole[block] = SPLIT;
    if (first->next == NONE && !keeps_nearest) { // nothing to sort
        for (int sample = 0; sample < samples; sample++)
            ids[sample] =
                vi_select(mask_from_bits(first->lanes[sample]), vi_all(first->id), vi_all(NONE));
        layers->first_pane[block] = NONE;
        return;
    }
    vf depths[MAX_SAMPLES];
    find_farthest(z, layers, block, depths, samples);
    use_up(layers, block, samples);
    if (keeps_nearest)
        split_block(z, (unsigned)block, samples);
    for (int sample = 0, at = (int)first_vector(block, samples); keeps_nearest && sample < samples;
         sample++, at++) {
        z->depths[at] = vf_select(vi_negative(ids[sample]), z->depths[at], depths[sample]);
        z->seen.ids[at] = vi_select(vi_negative(ids[sample]), z->seen.ids[at], ids[sample]);
    }
}

// Returns false when there is no layer left.
INLINE bool peel_layer(z_buffer *z, layer_memory *layers, int samples) {
    bool keeps_nearest = has_surface_outputs(&z->grid->frame->params.outputs);
    block_list *unfinished = &layers->unfinished;
    int count = 0;
    for (int i = 0; i < unfinished->count; i++) {
        int block = unfinished->blocks[i];
        layers->layer.whole[block] = NONE;
        if (layers->first_pane[block] != NONE) {
            peel_block(z, layers, block, keeps_nearest, samples);
            unfinished->blocks[count++] = block;
        }
    }
    unfinished->count = count;
    return count;
}

INLINE int samples_in(const tile_grid *grid, const color_buffer *colors, int block) {
    return colors->is_split[block] ? grid->samples : 1;
}

INLINE void blend_over(light_buffer *to, int index, vmask covered, v3 color, vf alpha) {
    rgba behind = load_light(to, index);
    vf through = 1.0F - alpha;
    rgba over = {v3_add(v3_scale(color, alpha), v3_scale(behind.rgb, through)),
                 alpha + behind.alpha * through};
    store_light(to, index, rgba_select(covered, over, behind));
}

// A whole block has its colour in the first sample alone.
static void blend_blocks(const tile_grid *grid, const block_list *list, bool whole,
                         layer_memory *layers, color_buffer *colors) {
    for (int i = 0; i < list->count; i++) {
        int block = list->blocks[i];
        if (!whole && !colors->is_split[block]) {
            split_colors(grid, colors, block);
            spread_samples(grid, layers->blended.channel, 4, block);
        }
        for (int sample = 0; sample < samples_in(grid, colors, block); sample++) {
            int index = color_index(grid, block, sample);
            vmask covered =
                ~vi_negative(layers->layer.ids[first_vector(block, grid->samples) + sample]);
            rgba color = load_light(&layers->shaded, whole ? block : index);
            vf alpha = vf_clamp(color.alpha, 0, 1);
            v3 shown = tone_map(grid->frame, color.rgb);
            blend_over(
                &layers->blended, index, covered,
                (v3){vf_clamp(shown.x, 0, 1), vf_clamp(shown.y, 0, 1), vf_clamp(shown.z, 0, 1)},
                alpha);
            if (grid->frame->params.outputs.linear)
                blend_over(&colors->linear, index, covered, color.rgb, alpha);
        }
    }
}

INLINE vi encode_blended(rgba color) {
    return pack_pixels(encode_srgb_closely(color.rgb.x), encode_srgb_closely(color.rgb.y),
                       encode_srgb_closely(color.rgb.z), to_byte(color.alpha));
}

// Between the pixels and the linear light that layers are blended in, where there are any.
INLINE void convert_covered(const tile_grid *grid, layer_memory *layers, color_buffer *colors,
                            bool to_pixels) {
    for (int i = 0; i < layers->covered.count; i++) {
        int block = layers->covered.blocks[i];
        for (int sample = 0; sample < samples_in(grid, colors, block); sample++) {
            int index = color_index(grid, block, sample);
            if (to_pixels)
                colors->pixels.at[index] = encode_blended(load_light(&layers->blended, index));
            else
                store_light(&layers->blended, index, decode_pixels(colors->pixels.at[index]));
        }
    }
}

void blend_layers(z_buffer *z, fragment_memory *work, layer_memory *layers, color_buffer *colors) {
    const tile_grid *grid = z->grid;
    if (!layers->pane_count)
        return;
    list_by_block(grid, layers);
    convert_covered(grid, layers, colors, false);
    while (FOR_SAMPLES(grid, peel_layer, z, layers)) {
        classify_blocks(grid, &layers->layer, &work->kinds);
        shade_visible(grid, z->clusters, &layers->layer, work,
                      (shading_target){.light = &layers->shaded});
        blend_blocks(grid, &work->kinds.whole, true, layers, colors);
        blend_blocks(grid, &work->kinds.mixed, false, layers, colors);
    }
    convert_covered(grid, layers, colors, true);
}
