// What a tile writes apart from colours: depths, normals, parts, the shadow map, and a pick.
#include "pipeline/tile.h"

// Where a pixel of the tile is in the arrays of rst_outputs.
static size_t output_index(const tile_state *tile, int x, int y) {
    const frame_state *frame = tile->frame;
    return (size_t)(tile->area.y + y - frame->params.region_y) *
               (size_t)rst_image_width(frame->image) +
           (size_t)(tile->area.x + x - frame->params.region_x);
}

static uint32_t part_of(const tile_state *tile, int32_t id) {
    const tile_cluster *from = cluster_of_id(tile, id);
    const rst_mesh *mesh = tile->frame->scene->instances[from->instance].mesh;
    return mesh->first_part + rst_mesh_part_of(mesh, from->cluster->primitive, order_of(tile, id));
}

static float distance_at(const tile_state *tile, int x, int y, float depth) {
    const uint8_t *offset = tile->frame->sample_offsets[0];
    return (float)rst_projection_distance(
        &tile->frame->view, tile->corner_x + x * SUBPIXELS + offset[0],
        tile->corner_y + y * SUBPIXELS + offset[1],
        depth > tile->near_depth - 1 ? depth : tile->near_depth - 1);
}

void write_outputs(const tile_state *tile) {
    const rst_outputs *outputs = &tile->frame->params.outputs;
    if (!outputs->depth && !outputs->parts && !outputs->normals)
        return;
    for (int y = 0; y < tile->area.height; y++)
        for (int x = 0; x < tile->area.width; x++) {
            size_t from = sample_at(tile, (unsigned)x, (unsigned)y), to = output_index(tile, x, y);
            int32_t id = ((const int32_t *)tile->ids)[from];
            if (outputs->depth)
                outputs->depth[to] =
                    id == NONE ? INFINITY
                               : distance_at(tile, x, y, ((const float *)tile->depth)[from]);
            if (outputs->parts)
                outputs->parts[to] = id == NONE ? 0 : part_of(tile, id) + 1;
            if (outputs->normals && id == NONE)
                memset(outputs->normals + 3 * to, 0, 3 * sizeof(float));
        }
}

// Normals exist only while their batch is being shaded. Nearer layers come later, and overwrite.
void write_normals(const tile_state *tile, const surface *look) {
    const batch *fragments = &tile->batch;
    int at = 0;
    for (const piece *from = fragments->pieces; from < fragments->pieces + fragments->piece_count;
         from++) {
        unsigned block = (unsigned)from->vector >> tile->sample_shift;
        vi xs = block_x(block) / SUBPIXELS, ys = block_y(block) / SUBPIXELS;
        for (unsigned lanes = from->lanes; lanes; lanes &= lanes - 1, at++) {
            int x = xs[lowest_lane(lanes)], y = ys[lowest_lane(lanes)];
            if (from->vector % (unsigned)tile->samples || x >= tile->area.width ||
                y >= tile->area.height)
                continue;
            float *normal = tile->frame->params.outputs.normals + 3 * output_index(tile, x, y);
            for (int axis = 0; axis < 3; axis++)
                normal[axis] = look->normal == NO_SLOT
                                   ? 0
                                   : ((const float *)fragments->slot[look->normal + axis])[at];
        }
    }
}

void write_shadow_depths(tile_state *tile) {
    const shadow_map *map = tile->frame->shadows;
    for (int i = 0; i < vector_count(tile); i++)
        tile->color[i] = vi_round(vf_clamp(tile->depth[i] + 1.0F, 0, 1) * (float)UINT16_MAX);
    for (int y = 0; y < tile->area.height; y++) {
        uint32_t wide[TILE_WIDTH];
        uint16_t narrow[TILE_WIDTH];
        copy_row(wide, &tile->color[y / BLOCK_HEIGHT * BLOCK_COLUMNS], y % BLOCK_HEIGHT,
                 TILE_WIDTH);
        for (int x = 0; x < TILE_WIDTH; x++)
            narrow[x] = (uint16_t)wide[x];
        memcpy(map->depths + (ptrdiff_t)(tile->area.y + y) * map->width + tile->area.x, narrow,
               (size_t)tile->area.width * sizeof *narrow);
    }
}

void write_pick(const tile_state *tile) {
    int32_t id = tile->ids[0][0];
    if (id == NONE)
        return;
    const tile_cluster *from = cluster_of_id(tile, id);
    *tile->frame->pick = (picked){&tile->frame->scene->instances[from->instance], from->cluster,
                                  id % CLUSTER_TRIANGLES, tile->depth[0][0]};
}
