#include "pipeline/shadow/write.h"

// Under a lamp's perspective, depth goes as 1 / distance. Its map holds the distance itself.
INLINE vi steps_in_block(const z_buffer *z, int block) {
    const frame_state *frame = z->grid->frame;
    vf depth = first_depths(z, block, 1), share = depth + 1.0F;
    if (!frame->view.parallel)
        share = 1.0F - LAMP_NEAR_SHARE / vf_max(depth, vf_all(LAMP_NEAR_SHARE));
    return vi_round(vf_clamp(share, 0, 1) * (float)DEPTH_STEPS);
}

static void write_ranges(const uint16_t *least, const uint16_t *most, int width, uint32_t *cells) {
    for (int first = 0; first < width; first += SHADOW_CELL) {
        uint16_t low = UINT16_MAX, high = 0;
        for (int x = first; x < first + SHADOW_CELL; x++) {
            low = least[x] < low ? least[x] : low;
            high = most[x] > high ? most[x] : high;
        }
        *cells++ = low | (uint32_t)high << 16;
    }
}

// Leaves each cell's own range of depths in the map's `ranges`, for it to widen.
void write_shadow_depths(z_buffer *z) {
    const tile_grid *grid = z->grid;
    const shadow_map *map = grid->frame->shadows;
    uint16_t least[TILE_WIDTH], most[TILE_WIDTH];
    vi steps[BLOCK_COLUMNS];
    for (int y = 0; y < grid->area.height; y++) {
        for (int column = 0; y % BLOCK_HEIGHT == 0 && column < BLOCK_COLUMNS; column++)
            steps[column] = steps_in_block(z, y / BLOCK_HEIGHT * BLOCK_COLUMNS + column);
        if (y % SHADOW_CELL == 0) {
            memset(least, 0xff, sizeof least);
            memset(most, 0, sizeof most);
        }
        uint32_t wide[TILE_WIDTH];
        uint16_t narrow[TILE_WIDTH];
        copy_row(wide, steps, y % BLOCK_HEIGHT, TILE_WIDTH);
        for (int x = 0; x < TILE_WIDTH; x++) {
            narrow[x] = (uint16_t)wide[x];
            least[x] = narrow[x] < least[x] ? narrow[x] : least[x];
            most[x] = narrow[x] > most[x] ? narrow[x] : most[x];
        }
        memcpy(map->depths + (ptrdiff_t)(grid->area.y + y) * map->width + grid->area.x, narrow,
               (size_t)grid->area.width * sizeof *narrow);
        if (y % SHADOW_CELL == SHADOW_CELL - 1 || y == grid->area.height - 1)
            write_ranges(least, most, grid->area.width,
                         map->ranges +
                             (ptrdiff_t)(grid->area.y + y) / SHADOW_CELL * map->cell_columns +
                             grid->area.x / SHADOW_CELL);
    }
}

static float opacity_of_pane(const z_buffer *z, int32_t id) {
    const rst_material_params *material =
        &z->grid->frame->surfaces[cluster_of_id(z->clusters, id)->surface].material->params;
    const float reflected = 0.1F; // by even the clearest
    float opaque = (1 - material->transparency) * (1 - material->transmission * (1 - reflected));
    return opaque > 0 ? opaque < 1 ? opaque : 1 : 0;
}

_Static_assert((int)LAYER_TEXEL == (int)BLOCK_WIDTH, "a texel of glass is one column of blocks");

void write_shadow_glass(const z_buffer *z, int32_t first_id) {
    enum { BLOCKS_DOWN = LAYER_TEXEL / BLOCK_HEIGHT };
    const tile_grid *grid = z->grid;
    const layer_levels *glass = &grid->frame->shadows->glass;
    for (int row = 0; row < grid->area.height / LAYER_TEXEL; row++)
        for (int column = 0; column < grid->area.width / LAYER_TEXEL; column++) {
            int32_t nearest = 0, share = 0;
            for (int i = 0; i < BLOCKS_DOWN; i++) {
                int block = (row * BLOCKS_DOWN + i) * BLOCK_COLUMNS + column;
                vi ids = first_ids(z, block), steps = steps_in_block(z, block);
                for (unsigned lanes = ALL_LANES & ~sign_bits(ids - first_id); lanes;
                     lanes &= lanes - 1) {
                    int lane = lowest_lane(lanes);
                    nearest = steps[lane] > nearest ? steps[lane] : nearest;
                    share += (int32_t)(opacity_of_pane(z, ids[lane]) * WHOLE_SHARE + 0.5F);
                }
            }
            glass->texels[(grid->area.y / LAYER_TEXEL + row + LAYER_BORDER) * glass->width[0] +
                          grid->area.x / LAYER_TEXEL + column + LAYER_BORDER] =
                (uint32_t)(nearest >> LAYER_DEPTH_SHIFT << FRONT_SHIFT |
                           share / (LAYER_TEXEL * LAYER_TEXEL));
        }
}
