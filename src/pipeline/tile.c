// One tile from beginning to end: what is visible first, and then its colour.
#include "pipeline/tile.h"

#include "pipeline/output/outputs.h"
#include "pipeline/shadow/write.h"
#include "platform/clock.h"

static void lay_out_grid(tile_grid *grid, const frame_state *frame, rst_rect area) {
    int rows = (area.height + BLOCK_HEIGHT - 1) / BLOCK_HEIGHT;
    grid->frame = frame;
    grid->area = area;
    grid->corner_x = subpixel_x(frame, area.x);
    grid->corner_y = subpixel_y(frame, area.y);
    grid->blocks = rows * BLOCK_COLUMNS;
    grid->samples = frame->params.samples;
    grid->offsets = frame->sample_offsets;
    for (int column = 0; column < BLOCK_COLUMNS; column++)
        grid->center_x[column] =
            (lane_columns() + column * BLOCK_WIDTH) * SUBPIXELS + (grid->corner_x + SUBPIXELS / 2);
    for (int row = 0; row < rows; row++)
        grid->center_y[row] =
            (lane_rows() + row * BLOCK_HEIGHT) * SUBPIXELS + (grid->corner_y + SUBPIXELS / 2);
}

// Once for each thread. The lanes past a batch's end are worked on too, and then ignored.
static void connect_stages(tile_state *tile, worker *self) {
    tile->worker = tile->covered.memory = tile->depths.memory = tile->fragments.memory = self;
    tile->depths.grid = &tile->grid;
    tile->depths.clusters = &tile->clusters;
    tile->fragments.shape = &tile->shape;
    memset(&tile->fragments.of_blocks, 0, sizeof(batch));
    memset(&tile->fragments.of_fragments, 0, sizeof(batch));
    memset(tile->fragments.planes.wanted, 0, sizeof tile->fragments.planes.wanted);
    self->has_drawn = true;
}

static void begin_tile(tile_state *tile, const frame_state *frame, rst_rect area) {
    tile->accounted_ns = rst_clock_ns();
    lay_out_grid(&tile->grid, frame, area);
    tile->skips_hidden = !frame->params.no_culling && !shows_overdraw(frame);
    tile->clusters.count = tile->layers.pane_count = tile->colors.split.count = 0;
}

// Books the time since the last call to a stage.
static void account(tile_state *tile, rst_stage stage) {
    uint64_t now = rst_clock_ns();
    tile->worker->stage_ns[stage] += now - tile->accounted_ns;
    tile->accounted_ns = now;
}

// Fills the z-buffer with all that is not transparent.
static void find_visible(tile_state *tile) {
    if (tile->grid.frame->sections.capped)
        draw_caps(tile);
    if (shows_overdraw(tile->grid.frame))
        clear_counts(&tile->grid, &tile->counts);
    draw_clusters(tile, OPAQUE);
    draw_clusters(tile, CUT_OUT);
    account(tile, RST_STAGE_RASTER);
}

static void shade_opaque(tile_state *tile) {
    const tile_grid *grid = &tile->grid;
    color_buffer *colors = &tile->colors;
    const block_list *mixed = &tile->fragments.kinds.mixed;
    shading_target to = {&colors->pixels,
                         grid->frame->params.outputs.linear ? &colors->linear : NULL};
    classify_blocks(grid, &tile->depths.seen, &tile->fragments.kinds);
    paint_background(grid, &tile->fragments, to);
    shade_visible(grid, &tile->clusters, &tile->depths.seen, &tile->fragments, to);
    memset(colors->is_split, false, (size_t)grid->blocks);
    for (int i = 0; grid->samples > 1 && i < mixed->count; i++)
        mark_split(colors, mixed->blocks[i]);
    if (shows_overdraw(grid->frame))
        paint_overdraw(grid, &tile->counts, colors);
    account(tile, RST_STAGE_SHADE);
}

static void draw_picture(tile_state *tile) {
    find_visible(tile);
    shade_opaque(tile);

    keep_depths_for_draws(tile);
    draw_clusters(tile, BLENDED);
    blend_layers(&tile->depths, &tile->fragments, &tile->layers, &tile->colors);
    write_surface_outputs(&tile->depths);
    run_draws(tile);
    account(tile, RST_STAGE_BLEND);

    if (tile->grid.frame->params.outputs.linear)
        write_linear_colors(&tile->grid, &tile->colors);
    write_pixels(&tile->grid, &tile->colors, tile->grid.blocks / BLOCK_COLUMNS);
    account(tile, RST_STAGE_OUTPUT);
}

static void draw_shadow_map(tile_state *tile) {
    find_visible(tile);
    write_shadow_depths(&tile->depths);
    int32_t opaque = tile->clusters.count;
    if (tile->grid.frame->shadows->glass.texels)
        draw_clusters(tile, BLENDED);
    if (tile->clusters.count > opaque)
        write_shadow_glass(&tile->depths, opaque * CLUSTER_TRIANGLES);
}

static bool is_one_color(const tile_state *tile) {
    const frame_state *frame = tile->grid.frame;
    return bins_are_empty(&tile->bins) && !frame->lights.background_varies &&
           !frame->sections.capped && !frame->params.draw_count &&
           !has_surface_outputs(&frame->params.outputs) && !frame->params.outputs.linear;
}

static void fill_with_background(tile_state *tile) {
    for (int block = 0; block < BLOCK_COLUMNS; block++)
        tile->colors.pixels.at[block] = vi_all((int32_t)tile->grid.frame->background);
    write_pixels(&tile->grid, &tile->colors, 1);
    account(tile, RST_STAGE_OUTPUT);
}

static void draw_tile(const frame_state *frame, worker *self, rst_rect area) {
    tile_state *tile = self->tile;
    if (!self->has_drawn)
        connect_stages(tile, self);
    begin_tile(tile, frame, area);
    if ((frame->sections.capped && !count_solids(tile)) || !bin_scene(tile))
        return;
    account(tile, RST_STAGE_CULL);

    if (frame->target == TARGET_IMAGE && is_one_color(tile)) {
        fill_with_background(tile);
    } else if (!clear_z_buffer(&tile->depths)) {
        return;
    } else if (frame->target == TARGET_SHADOW_MAP) {
        draw_shadow_map(tile);
    } else if (frame->target == TARGET_PICK) {
        find_visible(tile);
        draw_clusters(tile, BLENDED);
        write_pick(&tile->depths);
    } else {
        draw_picture(tile);
    }
}

#define table PER_ISA(kernels)
extern const kernels table;
const kernels table = {sizeof(tile_state), draw_tile};
