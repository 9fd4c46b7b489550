// The pipeline for one tile. draw_picture calls the stages in order.
#include "pipeline/tile.h"

#include "base/clock.h"

static void begin_tile(tile_state *tile, const frame_state *frame, worker *self, size_t index) {
    int x = (int)(index % (size_t)frame->tile_columns) * TILE_WIDTH;
    int y = (int)(index / (size_t)frame->tile_columns) * frame->tile_height;
    int width = frame->area.width - x, height = frame->area.height - y;
    if (!self->has_drawn) {
        // The lanes past a batch's end are worked on too, and then ignored.
        memset(&tile->batch, 0, sizeof tile->batch);
        for (int seat = 0; seat < WAITING_SEATS; seat++)
            tile->waiting.tickets[seat].seat = seat;
        tile->waiting.count = 0;
    }
    self->has_drawn = true;
    tile->accounted_ns = clock_ns();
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
    tile->skips_hidden = !frame->params.no_culling && !shows_overdraw(frame);
    tile->tests_early = !shows_overdraw(frame);
    tile->in_order = false;
    tile->cluster_count = tile->plane_count = tile->coverage_count = 0;
}

static void find_pixel_centers(tile_state *tile) {
    for (unsigned column = 0; column < BLOCK_COLUMNS; column++)
        tile->center_x[column] = block_x(column) + (tile->corner_x + SUBPIXELS / 2);
    for (unsigned row = 0; row < (unsigned)tile->block_rows; row++)
        tile->center_y[row] = block_y(row * BLOCK_COLUMNS) + (tile->corner_y + SUBPIXELS / 2);
}

static void clear_z_buffer(tile_state *tile) {
    for (int i = 0, count = vector_count(tile); i < count; i++) {
        tile->depth[i] = vf_all(-INFINITY);
        tile->ids[i] = vi_all(NONE);
    }
    if (shows_overdraw(tile->frame))
        memset(tile->layer, 0, (size_t)vector_count(tile) * sizeof(vi));
}

// Books the time since the last call to a stage.
static void account(tile_state *tile, rst_stage stage) {
    uint64_t now = clock_ns();
    tile->worker->stage_ns[stage] += now - tile->accounted_ns;
    tile->accounted_ns = now;
}

static void draw_solids(tile_state *tile) {
    find_pixel_centers(tile);
    clear_z_buffer(tile);
    draw_clusters(tile, OPAQUE);
    draw_clusters(tile, CUT_OUT);
    account(tile, RST_STAGE_RASTER);
}

static void draw_picture(tile_state *tile) {
    draw_solids(tile);

    paint_background(tile, false);
    shade_layer(tile, tile->ids);
    if (shows_overdraw(tile->frame))
        paint_overdraw(tile);
    account(tile, RST_STAGE_SHADE);

    keep_depths_for_draws(tile);
    draw_clusters(tile, BLENDED);
    blend_transparent_layers(tile);
    write_outputs(tile);
    run_draws(tile);
    account(tile, RST_STAGE_BLEND);

    write_pixels(tile);
    account(tile, RST_STAGE_OUTPUT);
}

static bool is_only_background(const tile_state *tile) {
    const rst_render_params *params = &tile->frame->params;
    return bins_are_empty(&tile->bins) && !params->draw_count && !params->outputs.depth &&
           !params->outputs.normals && !params->outputs.parts;
}

static void draw_background(tile_state *tile) {
    tile->samples = 1;
    tile->sample_shift = 0;
    if (!tile->frame->lights.background_varies)
        tile->block_rows = 1;
    paint_background(tile, true);
    write_pixels(tile);
    account(tile, RST_STAGE_OUTPUT);
}

static void draw_tile(const frame_state *frame, worker *self, size_t index) {
    tile_state *tile = self->tile;
    begin_tile(tile, frame, self, index);
    if (!bin_scene(tile) || !make_room_for_queues(tile))
        return;
    account(tile, RST_STAGE_CULL);

    if (frame->target == TARGET_SHADOW_MAP) {
        draw_solids(tile);
        write_shadow_depths(tile);
    } else if (frame->target == TARGET_PICK) {
        draw_solids(tile);
        draw_clusters(tile, BLENDED);
        write_pick(tile);
    } else if (is_only_background(tile)) {
        draw_background(tile);
    } else {
        draw_picture(tile);
    }
}

extern const kernels table PER_ISA(kernels);
const kernels table = {sizeof(tile_state), draw_tile};
