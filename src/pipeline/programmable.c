// The programmable draws within a tile. Their triangles go through the same clipper and rasterizer
// as the scene's. What they cover then goes, in order, through the fragment shader, the alpha,
// stencil and depth tests, and blending.
#include "pipeline/fragment/sample.h"
#include "pipeline/output/blend.h"
#include "pipeline/output/fragment_tests.h"
#include "pipeline/tile.h"

// The masks of a draw that are being shaded, from `first` up to `end`.
typedef struct draw_batch {
    tile_state *tile;
    const rst_draw *draw;
    batch *fragments;
    int first, end;
} draw_batch;

static void interpolate(draw_batch *shaded, slot_layout layout) {
    tile_state *tile = shaded->tile;
    shaded->end = interpolate_masks(&tile->grid, &tile->fragments.planes, layout, &tile->covered,
                                    shaded->first, shaded->fragments);
}

static void store_samples(const fixed_color *texels, bool is_linear, size_t count,
                          float *const out[4]) {
    for (size_t first = 0; first < count; first += LANES) {
        vf channels[4] = {vf_all(1), vf_all(1), vf_all(1), vf_all(1)};
        if (texels) {
            v3 color = light_of(texels[first / LANES], is_linear, (float[]){1, 1, 1});
            channels[0] = color.x;
            channels[1] = color.y;
            channels[2] = color.z;
            // Filtering rounds down, but an opaque texture must pass an alpha test for 1.
            channels[3] = vf_min(opacity_of(texels[first / LANES], false) * 1.001F, vf_all(1));
        }
        for (int i = 0; i < 4; i++)
            memcpy(out[i] + first, &channels[i],
                   (count - first < LANES ? count - first : LANES) * sizeof(float));
    }
}

// Behind rst_sample_varying and rst_sample_level. Without a texture or such varyings, all is white.
static void sample_for_shader(void *context, const rst_map *given, rst_filter filter, int uv,
                              const float *u, const float *v, float level, float *const out[4]) {
    draw_batch *shaded = context;
    size_t count = (size_t)shaded->fragments->count;
    slot_layout layout = layout_of_draw(shaded->draw);
    if (!given || !given->texture || (!u && (uv < 0 || uv > layout.varying - 2))) {
        store_samples(NULL, false, count, out);
        return;
    }
    rst_map map = *given;
    if (map.scale[0] == 0 && map.scale[1] == 0 && map.shear[0] == 0 && map.shear[1] == 0)
        map.scale[0] = map.scale[1] = 1;

    sampler from;
    vf own[2][BATCH_VECTORS] = {0};
    begin_sampling(&from, shaded->fragments, uv, shaded->tile->grid.frame);
    from.filter = filter;
    if (u) {
        from.u = memcpy(own[0], u, count * sizeof *u);
        from.v = memcpy(own[1], v, count * sizeof *v);
        from.derivatives = NULL;
        from.fixed_level = level;
    } else { // the slots get the values they have, and the derivatives come with them
        layout.derivatives = uv;
        layout.pixel_position = false;
        interpolate(shaded, layout);
    }
    fixed_color texels[BATCH_VECTORS];
    bool is_linear = sample_color(&from, &map, texels);
    store_samples(texels, is_linear, count, out);
}

// Leaves the colours in the batch, and in its `pixels` -1 for each fragment that is not discarded.
static void run_fragment_shader(draw_batch *masks) {
    const tile_grid *grid = &masks->tile->grid;
    const rst_draw *draw = masks->draw;
    batch *fragments = masks->fragments;
    interpolate(masks, layout_of_draw(draw));
    bool discard[BATCH] = {false};
    int vectors = vectors_in(fragments);
    for (int i = 0; i < vectors; i++) {
        store_rows(fragments->color, i, (v3){0});
        fragments->color[3][i] = vf_all(1);
    }
    if (draw->fragment_shader) {
        for (int i = 0; i < vectors; i++) {
            fragments->x[i] = (fragments->x[i] - (float)grid->corner_x) * (1.0F / SUBPIXELS) +
                              (float)grid->area.x;
            fragments->y[i] = (fragments->y[i] - (float)grid->corner_y) * (1.0F / SUBPIXELS) +
                              (float)grid->area.y;
        }
        const float *varyings[RST_MAX_VARYINGS + 1];
        for (int slot = 0; slot <= RST_MAX_VARYINGS; slot++)
            varyings[slot] = (const float *)fragments->slot[slot];
        batch_row *color = fragments->color;
        sampled_batch shaded = {
            {(size_t)fragments->count,
             (const float *)fragments->x,
             (const float *)fragments->y,
             varyings[draw->varying_count],
             varyings,
             {(float *)color[0], (float *)color[1], (float *)color[2], (float *)color[3]},
             discard},
            masks,
            sample_for_shader};
        draw->fragment_shader(draw->uniforms, &shaded.batch);
        masks->tile->worker->pixels_shaded += (uint64_t)fragments->count;
    }
    for (int i = 0; i < fragments->count; i++)
        ((int32_t *)fragments->pixels)[i] = discard[i] ? 0 : -1;
}

static rst_test depth_test_of(const rst_draw *draw) {
    return draw->depth_test == RST_TEST_DEFAULT ? RST_TEST_LESS : draw->depth_test;
}

// The stencil and depth tests of one sample. Depths are reversed, so the two sides change places.
static unsigned test_sample(tile_state *tile, const rst_draw *draw, int vector, vmask inside,
                            vf depth) {
    const rst_stencil *stencil = &draw->stencil;
    vi *marks = &tile->draws.stencil[vector];
    vmask marked = inside & passes_stencil(stencil, *marks);
    vmask passed = marked & passes(depth_test_of(draw), tile->depths.depths[vector], depth);
    *marks = apply_stencil(stencil, stencil->on_fail, inside & ~marked, *marks);
    *marks = apply_stencil(stencil, stencil->on_depth_fail, marked & ~passed, *marks);
    *marks = apply_stencil(stencil, stencil->on_pass, passed, *marks);
    if (!draw->keep_depth)
        tile->depths.depths[vector] = vf_select(passed, depth, tile->depths.depths[vector]);
    return mask_bits(passed);
}

static void test_and_blend(const draw_batch *shaded) {
    tile_state *tile = shaded->tile;
    const tile_grid *grid = &tile->grid;
    const rst_draw *draw = shaded->draw;
    batch_row *rows = shaded->fragments->color;
    rst_blend alpha_blend = draw->alpha_blend;
    if (!alpha_blend.source && !alpha_blend.destination && !alpha_blend.equation)
        alpha_blend = draw->blend;
    for (int i = shaded->first, at = 0; i < shaded->end; i++) {
        block_mask *mask = mask_at(&tile->covered, i, grid->samples);
        unsigned pixels = covered_pixels(mask->lanes, grid->samples);
        rgba color = {
            {unpack(rows[0], at, pixels), unpack(rows[1], at, pixels), unpack(rows[2], at, pixels)},
            unpack(rows[3], at, pixels)};
        vmask kept =
            vi_negative((vi)unpack(shaded->fragments->pixels, at, pixels)) &
            passes(draw->alpha_test, vf_clamp(color.alpha, 0, 1), vf_all(draw->alpha_reference));
        vf depths[MAX_SAMPLES];
        depth_planes slope = wide_plane_of(&tile->covered, mask->handle);
        depths_in_block(grid, slope, mask->block, depths, grid->samples);
        for (int sample = 0; sample < grid->samples; sample++)
            mask->lanes[sample] = test_sample(
                tile, draw, first_vector(mask->block, grid->samples) + sample,
                kept & mask_from_bits(mask->lanes[sample]), vf_max(depths[sample], vf_all(0)));
        if (draw->fragment_shader && !draw->keep_color)
            blend_block(grid, &tile->colors, mask->block, mask->lanes, color, draw->blend,
                        alpha_blend);
        at += count_lanes(pixels);
    }
}

static void drop_hidden_samples(const z_buffer *z, coverage *covered) {
    int kept = 0, samples = z->grid->samples;
    for (int i = 0; i < covered->mask_count; i++) {
        block_mask *mask = mask_at(covered, i, samples);
        vf depths[MAX_SAMPLES];
        depth_planes slope = wide_plane_of(covered, mask->handle);
        depths_in_block(z->grid, slope, mask->block, depths, samples);
        for (int sample = 0; sample < samples; sample++)
            mask->lanes[sample] &= mask_bits(vf_less_equal(
                z->depths[first_vector(mask->block, samples) + sample], depths[sample]));
        kept += keep_mask(covered, i, kept, samples);
    }
    covered->mask_count = kept;
}

static rst_rect scissor_in_tile(rst_rect tile, rst_rect scissor) {
    rst_rect area = scissor.x || scissor.y || scissor.width || scissor.height
                        ? rect_overlap(tile, scissor)
                        : tile;
    if (!area.width || !area.height)
        return (rst_rect){0};
    return (rst_rect){area.x - tile.x, area.y - tile.y, area.width, area.height};
}

static void draw_packet(tile_state *tile, const binned *entry) {
    const shaded_draw *shaded = &tile->grid.frame->draws[entry->source];
    const rst_draw *draw = shaded->draw;
    size_t first = (size_t)entry->index * CLUSTER_TRIANGLES, left = shaded->triangle_count - first;
    tile_cluster packet = {.draw = shaded,
                           .first_triangle = first,
                           .triangle_count =
                               left < CLUSTER_TRIANGLES ? (int)left : CLUSTER_TRIANGLES,
                           .primitive = draw->primitive,
                           .nearest = 1};
    raster_rules rules = {.scissor = scissor_in_tile(tile->grid.area, draw->scissor),
                          .in_order = true};
    if (draw->cull != RST_CULL_NONE && draw->primitive == RST_TRIANGLES)
        rules.kept = draw->cull == RST_CULL_BACK ? COUNTERCLOCKWISE : CLOCKWISE;
    int drawn = run_stages(tile, &packet, &rules, LEAVE);
    tile->worker->triangles_drawn += draw->primitive == RST_TRIANGLES ? (uint64_t)drawn : 0;

    // Under these tests the z-buffer only ever comes nearer, and a hidden fragment changes nothing.
    if (depth_test_of(draw) == RST_TEST_LESS && !draw->stencil.on_fail &&
        !draw->stencil.on_depth_fail)
        drop_hidden_samples(&tile->depths, &tile->covered);
    want_covering_triangles(&tile->covered, tile->grid.samples, &tile->fragments.planes);
    make_planes(&tile->grid, &packet, &tile->shape, &tile->fragments.planes);
    for (draw_batch masks = {tile, draw, &tile->fragments.of_fragments, 0, 0};
         masks.first < tile->covered.mask_count; masks.first = masks.end) {
        run_fragment_shader(&masks);
        test_and_blend(&masks);
    }
}

// Draws see the opaque scene's depths, from 1 on the near plane to 0 on the far one and where there
// is nothing.
void keep_depths_for_draws(tile_state *tile) {
    const tile_grid *grid = &tile->grid;
    if (!grid->frame->params.draw_count)
        return;
    split_all_blocks(&tile->depths);
    for (int i = 0; i < (int)first_vector(grid->blocks, grid->samples); i++)
        tile->draws.opaque_depths[i] =
            vf_max(tile->depths.depths[i] + (1 - grid->frame->view.near_depth), vf_all(0));
}

void run_draws(tile_state *tile) {
    if (!tile->grid.frame->params.draw_count || !bin_draws(tile))
        return;
    size_t bytes = (size_t)(first_vector(tile->grid.blocks, tile->grid.samples)) * sizeof(vf);
    memcpy(tile->depths.depths, tile->draws.opaque_depths, bytes);
    memset(tile->draws.stencil, 0, bytes);
    for (const binned *entry = tile->bins.next; entry < tile->bins.end; entry++)
        draw_packet(tile, entry);
}
