// The programmable draws within a tile. Their triangles go through the same clipper and rasterizer
// as the scene's. The coverages, in order, then go through the fragment shader, the alpha, stencil
// and depth tests, and blending.
#include "pipeline/fragment/fragment_tests.h"
#include "pipeline/fragment/interpolate.h"
#include "pipeline/fragment/planes.h"
#include "pipeline/fragment/sample.h"
#include "pipeline/output/blend.h"
#include "pipeline/raster/depth.h"

static const rst_draw *current_draw(const tile_state *tile) {
    return tile->clusters[0].draw->draw;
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
    tile_state *tile = context;
    size_t count = (size_t)tile->batch.count;
    slot_layout layout = layout_of_draw(current_draw(tile));
    if (!given || !given->texture || (!u && (uv < 0 || uv > layout.varying - 2))) {
        store_samples(NULL, false, count, out);
        return;
    }
    rst_map map = *given;
    if (map.scale[0] == 0 && map.scale[1] == 0)
        map.scale[0] = map.scale[1] = 1;

    sampler from;
    vf own[2][BATCH_VECTORS] = {0};
    begin_sampling(&from, &tile->batch, uv, filter);
    if (u) {
        from.u = memcpy(own[0], u, count * sizeof *u);
        from.v = memcpy(own[1], v, count * sizeof *v);
        from.derivatives = NULL;
        from.fixed_level = level;
    } else { // the slots get the values they have, and the derivatives come with them
        layout.derivatives = uv;
        layout.pixel_position = false;
        interpolate_coverages(tile, layout);
    }
    fixed_color texels[BATCH_VECTORS];
    bool is_linear = sample_color(&from, &map, texels);
    store_samples(texels, is_linear, count, out);
}

// Leaves the colours in the batch, and in its `pixels` -1 for each fragment that is not discarded.
static void run_fragment_shader(tile_state *tile, const rst_draw *draw) {
    batch *fragments = &tile->batch;
    bool discard[BATCH] = {false};
    int vectors = vectors_in(fragments);
    for (int i = 0; i < vectors; i++) {
        store_rows(fragments->color, i, (v3){0});
        fragments->color[3][i] = vf_all(1);
    }
    if (draw->fragment_shader) {
        interpolate_coverages(tile, layout_of_draw(draw));
        for (int i = 0; i < vectors; i++) {
            fragments->x[i] = (fragments->x[i] - (float)tile->corner_x) * (1.0F / SUBPIXELS) +
                              (float)tile->area.x;
            fragments->y[i] = (fragments->y[i] - (float)tile->corner_y) * (1.0F / SUBPIXELS) +
                              (float)tile->area.y;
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
            tile,
            sample_for_shader};
        draw->fragment_shader(draw->uniforms, &shaded.batch);
        tile->worker->pixels_shaded += (uint64_t)fragments->count;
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
    vi *marks = &tile->layer[vector];
    vmask marked = inside & passes_stencil(stencil, *marks);
    vmask passed = marked & passes(depth_test_of(draw), tile->depth[vector], depth);
    *marks = apply_stencil(stencil, stencil->on_fail, inside & ~marked, *marks);
    *marks = apply_stencil(stencil, stencil->on_depth_fail, marked & ~passed, *marks);
    *marks = apply_stencil(stencil, stencil->on_pass, passed, *marks);
    if (!draw->keep_depth)
        tile->depth[vector] = vf_select(passed, depth, tile->depth[vector]);
    return mask_bits(passed);
}

static void test_and_blend(tile_state *tile, const rst_draw *draw) {
    const batch *fragments = &tile->batch;
    rst_blend alpha_blend = draw->alpha_blend;
    if (!alpha_blend.source && !alpha_blend.destination && !alpha_blend.equation)
        alpha_blend = draw->blend;
    int first = 0;
    for (const piece *from = fragments->pieces; from < fragments->pieces + fragments->piece_count;
         from++) {
        const coverage *covered = &tile->coverages[from->link];
        rgba color = unpack_color(fragments, first, from->lanes);
        vmask kept =
            vi_negative(unpack(fragments->pixels, first, from->lanes)) &
            passes(draw->alpha_test, vf_clamp(color.alpha, 0, 1), vf_all(draw->alpha_reference));
        uint16_t lanes[MAX_SAMPLES];
        for (int sample = 0; sample < tile->samples; sample++)
            lanes[sample] =
                (uint16_t)test_sample(tile, draw, (int)from->vector + sample,
                                      kept & mask_from_bits(covered->lanes[sample]),
                                      vf_max(depth_of(tile, covered, sample), vf_all(0)));
        if (draw->fragment_shader && !draw->keep_color)
            blend_block(tile, (unsigned)covered->block, lanes, color, draw->blend, alpha_blend);
        first += count_lanes(from->lanes);
    }
}

static rst_rect scissor_in_tile(const tile_state *tile, rst_rect scissor) {
    rst_rect area = tile->area;
    if (scissor.x || scissor.y || scissor.width || scissor.height)
        area = rect_overlap(area, scissor);
    if (!area.width || !area.height)
        return (rst_rect){0};
    return (rst_rect){area.x - tile->area.x, area.y - tile->area.y, area.width, area.height};
}

static void draw_packet(tile_state *tile, const binned *entry) {
    const shaded_draw *shaded = &tile->frame->draws[entry->source];
    const rst_draw *draw = shaded->draw;
    size_t first = (size_t)entry->index * CLUSTER_TRIANGLES, left = shaded->triangle_count - first;
    tile->clusters[0] =
        (tile_cluster){.draw = shaded,
                       .first_triangle = first,
                       .triangle_count = left < CLUSTER_TRIANGLES ? (int)left : CLUSTER_TRIANGLES,
                       .primitive = draw->primitive,
                       .nearest = 1};
    memset(tile->clusters[0].planes, NONE, sizeof tile->clusters[0].planes);
    tile->plane_count = tile->coverage_count = 0;
    tile->scissor = scissor_in_tile(tile, draw->scissor);
    tile->cull = draw->cull;
    // Under these tests the z-buffer only ever comes nearer, and a hidden fragment changes nothing.
    tile->tests_early = depth_test_of(draw) == RST_TEST_LESS && !draw->stencil.on_fail &&
                        !draw->stencil.on_depth_fail;

    draw_tile_cluster(tile, 0);
    for (int32_t next = 0; next < tile->coverage_count;) {
        next = batch_coverages(tile, next);
        run_fragment_shader(tile, draw);
        test_and_blend(tile, draw);
    }
}

// Draws see the opaque scene's depths, from 1 on the near plane to 0 on the far one and where there
// is nothing.
void keep_depths_for_draws(tile_state *tile) {
    for (int i = 0; tile->frame->params.draw_count && i < vector_count(tile); i++)
        tile->opaque_depth[i] = vf_max(tile->depth[i] + (1 - tile->near_depth), vf_all(0));
}

void run_draws(tile_state *tile) {
    if (!tile->frame->params.draw_count || !bin_draws(tile))
        return;
    memcpy(tile->depth, tile->opaque_depth, (size_t)vector_count(tile) * sizeof(vf));
    memset(tile->layer, 0, (size_t)vector_count(tile) * sizeof(vi));
    tile->near_depth = 1;
    tile->mirrored = false;
    tile->collects = tile->in_order = true;
    for (const binned *entry = tile->bins.next; entry < tile->bins.end; entry++)
        draw_packet(tile, entry);
}
