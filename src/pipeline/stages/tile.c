// The pipeline for one tile. draw_tile, at the end, calls the stages in order.
#include "pipeline/stages/tile.h"

#include "base/clock.h"

enum { WIREFRAME_VISITS = 6, COVERAGES_WORTH_A_BATCH = 64 };

static void begin_tile(tile_state *tile, const frame_state *frame, worker *self, size_t index) {
    int x = (int)(index % (size_t)frame->tile_columns) * TILE_WIDTH;
    int y = (int)(index / (size_t)frame->tile_columns) * frame->tile_height;
    int width = frame->area.width - x, height = frame->area.height - y;
    if (!self->has_drawn) // the lanes past a batch's end are worked on too, and then ignored
        memset(&tile->batch, 0, sizeof tile->batch);
    self->has_drawn = true;
    tile->frame = frame;
    tile->worker = self;
    tile->area =
        (rst_rect){frame->area.x + x, frame->area.y + y, width < TILE_WIDTH ? width : TILE_WIDTH,
                   height < frame->tile_height ? height : frame->tile_height};
    tile->corner_x = subpixel_x(frame, tile->area.x);
    tile->corner_y = subpixel_y(frame, tile->area.y);
    tile->samples = frame->params.samples;
    tile->sample_shift = __builtin_ctz((unsigned)tile->samples);
    tile->block_rows = (tile->area.height + BLOCK_HEIGHT - 1) / BLOCK_HEIGHT;
    tile->transformed = NULL;
    tile->scissor = (rst_rect){0, 0, tile->area.width, tile->area.height};
    tile->near_depth = frame->view.near_depth;
    tile->cull = frame->params.cull;
    tile->tests_early = frame->params.shading != RST_SHADING_OVERDRAW;
    tile->in_order = false;
    tile->visit_count = tile->plane_count = tile->coverage_count = 0;
}

static void clear_z_buffer(tile_state *tile) {
    for (int i = 0, count = vector_count(tile); i < count; i++) {
        tile->depth[i] = vf_all(-INFINITY);
        tile->ids[i] = vi_all(NONE);
    }
}

static const cluster *cluster_of(const frame_state *frame, const binned *entry) {
    return &frame->scene->instances[entry->source].mesh->clusters[entry->cluster];
}

static visit *add_visit(tile_state *tile, const binned *entry) {
    const cluster *from = cluster_of(tile->frame, entry);
    visit *added = &tile->visits[tile->visit_count++];
    *added = (visit){.cluster = from,
                     .corners = {from->corners[0], from->corners[1], from->corners[2]},
                     .instance = entry->source,
                     .surface = entry->surface,
                     .triangle_count = from->count * triangles_per(from->primitive),
                     .primitive = from->primitive,
                     .nearest = entry->nearest,
                     .contained = entry->contained && from->primitive == RST_TRIANGLES};
    memset(added->planes, NONE, sizeof added->planes);
    return added;
}

// A wireframe draws a cluster six times: each of a triangle's edges as both halves of a line.
static void draw_cluster(tile_state *tile, const binned *entry) {
    const visit *first = add_visit(tile, entry);
    tile->mirrored = tile->frame->placements[entry->source].mirrored;
    if (tile->frame->params.shading != RST_SHADING_WIREFRAME || first->primitive != RST_TRIANGLES) {
        draw_visit(tile, tile->visit_count - 1);
        return;
    }
    tile->visit_count--;
    for (int i = 0; i < WIREFRAME_VISITS; i++) {
        visit *edge = add_visit(tile, entry);
        edge->primitive = RST_LINES;
        edge->contained = false;
        edge->corners[0] = edge->corners[1] = edge->cluster->corners[(i / 2 + i % 2) % 3];
        edge->corners[2] = edge->cluster->corners[(i / 2 + 1 - i % 2) % 3];
        draw_visit(tile, tile->visit_count - 1);
    }
}

// A cluster's indices and positions lie together, and are far from the cache when a frame begins.
static void prefetch_cluster(const frame_state *frame, const binned *entry) {
    const char *bytes = (const char *)cluster_of(frame, entry)->corners;
    for (size_t i = 0; i < 3 * (CLUSTER_TRIANGLES + sizeof(vertex_row)); i += CACHE_LINE)
        __builtin_prefetch(bytes + i);
}

// Rasterizes the clusters of one opacity, and returns the first of the next.
static const binned *draw_clusters(tile_state *tile, const binned *entry, const binned *end,
                                   opacity kind) {
    const frame_state *frame = tile->frame;
    bool counts_overdraw =
        frame->params.shading == RST_SHADING_OVERDRAW && frame->target == TARGET_IMAGE;
    // Without colours to blend, the nearest pane is all that counts.
    bool blends = kind == BLENDED && frame->target == TARGET_IMAGE;
    tile->collects = kind == CUT_OUT || blends || counts_overdraw;
    for (; entry < end && frame->surfaces[entry->surface].opacity == kind; entry++) {
        if (!frame->params.no_culling && !counts_overdraw && is_occluded(tile, entry))
            continue;
        if (entry + 1 < end)
            prefetch_cluster(frame, entry + 1);
        draw_cluster(tile, entry);
        if (counts_overdraw)
            count_overdraw(tile);
        else if (kind == CUT_OUT && tile->coverage_count >= COVERAGES_WORTH_A_BATCH)
            resolve_cut_outs(tile);
    }
    if (kind == CUT_OUT)
        resolve_cut_outs(tile);
    return entry;
}

static bool make_room_for_visits(tile_state *tile, size_t clusters) {
    size_t each = tile->frame->params.shading == RST_SHADING_WIREFRAME ? WIREFRAME_VISITS : 1;
    tile->visits = make_room(tile, ARRAY_VISITS, each * clusters + 1, sizeof(visit), 0);
    return tile->visits;
}

// Books the time since `*since` to a stage.
static void account(tile_state *tile, rst_stage stage, uint64_t *since) {
    uint64_t now = clock_ns();
    tile->worker->stage_ns[stage] += now - *since;
    *since = now;
}

static void draw_transparent(tile_state *tile, const binned *first, const binned *end) {
    if (tile->frame->params.draw_count)
        memcpy(tile->opaque_depth, tile->depth, (size_t)vector_count(tile) * sizeof(vf));
    draw_clusters(tile, first, end, BLENDED);
    blend_transparent_layers(tile);
}

static bool needs_z_buffer(const frame_state *frame) {
    const rst_outputs *outputs = &frame->params.outputs;
    return frame->target != TARGET_IMAGE || frame->params.draw_count || outputs->depth ||
           outputs->normals || outputs->parts || frame->params.shading == RST_SHADING_OVERDRAW;
}

static void draw_tile(const frame_state *frame, worker *self, size_t index) {
    tile_state *tile = self->tile;
    uint64_t since = clock_ns();
    begin_tile(tile, frame, self, index);

    size_t count;
    const binned *entries = bin_scene(tile, &count);
    if (!entries || !make_room_for_visits(tile, count))
        return;
    account(tile, RST_STAGE_CULL, &since);
    if (!count && !needs_z_buffer(frame)) {
        tile->samples = 1;
        tile->sample_shift = 0;
        paint_background(tile, true);
        write_pixels(tile);
        account(tile, RST_STAGE_OUTPUT, &since);
        return;
    }

    const binned *end = entries + count;
    bool shows_overdraw = frame->params.shading == RST_SHADING_OVERDRAW;
    if (shows_overdraw)
        memset(tile->layer, 0, (size_t)vector_count(tile) * sizeof(vi));
    clear_z_buffer(tile);
    entries = draw_clusters(tile, entries, end, OPAQUE);
    entries = draw_clusters(tile, entries, end, CUT_OUT);
    account(tile, RST_STAGE_RASTER, &since);

    if (frame->target == TARGET_SHADOW_MAP) {
        write_shadow_depths(tile);
        return;
    }
    if (frame->target == TARGET_PICK) {
        draw_clusters(tile, entries, end, BLENDED);
        write_pick(tile);
        return;
    }

    paint_background(tile, false);
    shade_layer(tile, tile->ids);
    if (shows_overdraw)
        paint_overdraw(tile);
    account(tile, RST_STAGE_SHADE, &since);

    draw_transparent(tile, entries, end);
    write_outputs(tile);
    if (frame->params.draw_count && (entries = bin_draws(tile, &count)))
        run_draws(tile, entries, count);
    account(tile, RST_STAGE_BLEND, &since);

    write_pixels(tile);
    account(tile, RST_STAGE_OUTPUT, &since);
}

extern const kernels table PER_ISA(kernels);
const kernels table = {sizeof(tile_state), cull_chunk, draw_tile};
