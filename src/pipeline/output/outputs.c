#include "pipeline/output/outputs.h"

// Where a pixel of the tile is in the arrays of rst_outputs.
static size_t output_index(const tile_grid *grid, int x, int y) {
    const frame_state *frame = grid->frame;
    return (size_t)(grid->area.y + y - frame->params.region_y) * (size_t)frame->image_width +
           (size_t)(grid->area.x + x - frame->params.region_x);
}

// Copies a row of blocks to an output of one word a pixel.
static void write_block_row(const tile_grid *grid, int first_block, const vi blocks[BLOCK_COLUMNS],
                            void *output) {
    int top = first_block / BLOCK_COLUMNS * BLOCK_HEIGHT;
    for (int y = top; y < top + BLOCK_HEIGHT && y < grid->area.height; y++)
        copy_row((uint32_t *)output + output_index(grid, 0, y), blocks, y - top, grid->area.width);
}

static void write_distances(const z_buffer *z, float *output) {
    const tile_grid *grid = z->grid;
    const projection *view = &grid->frame->view;
    float rows[2][4];
    for (int i = 0; i < 8; i++)
        rows[i / 4][i % 4] = (float)view->distance[i / 4][i % 4];
    for (int first = 0; first < grid->blocks; first += BLOCK_COLUMNS) {
        vi distances[BLOCK_COLUMNS];
        for (int block = first; block < first + BLOCK_COLUMNS; block++) {
            vf depth = FOR_SAMPLES(grid, first_depths, z, block);
            v3 point = {
                vf_from(centers_x(grid, (unsigned)block) + (grid->offsets[0][0] - SUBPIXELS / 2)),
                vf_from(centers_y(grid, (unsigned)block) + (grid->offsets[0][1] - SUBPIXELS / 2)),
                vf_max(depth, vf_all(view->near_depth - 1))};
            distances[block - first] =
                (vi)vf_select(vi_negative(first_ids(z, block)), vf_all(INFINITY),
                              row_times_point(rows[0], point) / row_times_point(rows[1], point));
        }
        write_block_row(grid, first, distances, output);
    }
}

// Counted from 1, with 0 for none.
static int32_t part_of(const z_buffer *z, int32_t id) {
    const tile_cluster *from = id == NONE ? NULL : cluster_of_id(z->clusters, id);
    if (!from || from->is_cap)
        return 0;
    const rst_mesh *mesh = z->grid->frame->scene->instances[from->instance].mesh;
    return (int32_t)(1 + mesh->first_part +
                     (mesh->part_count == 1 ? 0
                                            : rst_mesh_part_of(mesh, from->cluster->primitive,
                                                               order_of(z->clusters, id))));
}

static void write_parts(const z_buffer *z, uint32_t *output) {
    int32_t last_id = NONE, last_part = 0;
    for (int first = 0; first < z->grid->blocks; first += BLOCK_COLUMNS) {
        vi parts[BLOCK_COLUMNS];
        for (int column = 0; column < BLOCK_COLUMNS; column++) {
            vi ids = first_ids(z, first + column);
            parts[column] = vi_all(last_part);
            for (unsigned lanes = ALL_LANES;
                 (lanes &= ~mask_bits(vi_equal(ids, vi_all(last_id))));) {
                last_id = ids[lowest_lane(lanes)];
                last_part = part_of(z, last_id);
                parts[column] =
                    vi_select(vi_equal(ids, vi_all(last_id)), vi_all(last_part), parts[column]);
            }
        }
        write_block_row(z->grid, first, parts, output);
    }
}

// The pixel's entry in an output of so many floats a pixel, or NULL beyond the tile's edge.
INLINE float *floats_of(const tile_grid *grid, float *output, size_t each, int pixel) {
    int x = PIXEL_COLUMN(pixel), y = PIXEL_ROW(pixel);
    return x < grid->area.width && y < grid->area.height ? output + each * output_index(grid, x, y)
                                                         : NULL;
}

void write_surface_outputs(z_buffer *z) {
    const rst_outputs *outputs = &z->grid->frame->params.outputs;
    if (outputs->depth)
        write_distances(z, outputs->depth);
    if (outputs->parts)
        write_parts(z, outputs->parts);
    for (int block = 0; outputs->normals && block < z->grid->blocks; block++)
        for (unsigned lanes = sign_bits(first_ids(z, block)); lanes; lanes &= lanes - 1) {
            float *normal =
                floats_of(z->grid, outputs->normals, 3, block * LANES + lowest_lane(lanes));
            if (normal)
                normal[0] = normal[1] = normal[2] = 0;
        }
}

// The places of later samples lie beyond the tile's last row.
void write_normals(const tile_grid *grid, const surface *look, const batch *fragments) {
    for (int i = 0; i < fragments->count; i++) {
        float *normal = floats_of(grid, grid->frame->params.outputs.normals, 3,
                                  ((const int32_t *)fragments->places)[i]);
        for (int axis = 0; normal && axis < 3; axis++)
            normal[axis] = look->normal == NO_SLOT
                               ? 0
                               : ((const float *)fragments->slot[look->normal + axis])[i];
    }
}

// Samples are summed in pairs, so that equal ones come back exactly, as in a block that is not
// split.
static vf mean_of_samples(const tile_grid *grid, const sample_buffer *channel, int block, int first,
                          int count) {
    if (count == 1)
        return (vf)channel->at[color_index(grid, block, first)];
    return 0.5F * (mean_of_samples(grid, channel, block, first, count / 2) +
                   mean_of_samples(grid, channel, block, first + count / 2, count / 2));
}

void write_linear_colors(const tile_grid *grid, const color_buffer *colors) {
    bool transparent = grid->frame->params.background == RST_BACKGROUND_TRANSPARENT;
    for (int block = 0; block < grid->blocks; block++) {
        vf mean[4];
        for (int i = 0; i < 4; i++)
            mean[i] = mean_of_samples(grid, &colors->linear.channel[i], block, 0,
                                      colors->is_split[block] ? grid->samples : 1);
        mean[3] = transparent ? mean[3] : vf_all(1);
        for (int i = 0; i < 3; i++)
            mean[i] = vf_select(vf_less(vf_all(0), mean[3]), mean[i] / mean[3], vf_all(0));
        for (int lane = 0; lane < LANES; lane++) {
            float *color =
                floats_of(grid, grid->frame->params.outputs.linear, 4, block * LANES + lane);
            for (int i = 0; color && i < 4; i++)
                color[i] = mean[i][lane];
        }
    }
}

void write_pick(z_buffer *z) {
    const frame_state *frame = z->grid->frame;
    int32_t id = first_ids(z, 0)[0];
    const tile_cluster *from = id == NONE ? NULL : cluster_of_id(z->clusters, id);
    if (from && !from->is_cap)
        *frame->pick = (picked){&frame->scene->instances[from->instance], from->cluster,
                                id % CLUSTER_TRIANGLES, first_depths(z, 0, 1)[0]};
}
