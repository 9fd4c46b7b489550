// The last stage: averages each pixel's samples, and copies the tile to where the caller wants it.
#include "pipeline/stages/shade.h"

// In linear light. Equal samples come back unchanged, so blocks without an edge can be skipped.
INLINE vi resolve_samples(const vi *samples, int count) {
    vi differences = vi_all(0);
    for (int i = 1; i < count; i++)
        differences |= samples[i] ^ samples[0];
    if (mask_bits(vi_equal(differences, vi_all(0))) == ALL_LANES)
        return samples[0];
    rgba sum = decode_pixels(samples[0]);
    for (int i = 1; i < count; i++) {
        rgba sample = decode_pixels(samples[i]);
        sum = (rgba){v3_add(sum.rgb, sample.rgb), sum.alpha + sample.alpha};
    }
    vf share = vf_all(1 / (float)count);
    return encode_pixels((rgba){v3_scale(sum.rgb, share), sum.alpha * share});
}

INLINE vi unpremultiply(vi pixels) {
    vi alpha = (vi)((vu)pixels >> 24);
    vmask opaque = vi_equal(alpha, vi_all(0xff)), clear = vi_equal(alpha, vi_all(0));
    if (mask_bits(opaque | clear) != ALL_LANES) {
        rgba color = decode_pixels(pixels);
        pixels = encode_pixels((rgba){v3_scale(color.rgb, 1.0F / color.alpha), color.alpha});
    }
    return vi_select(clear, vi_all(0), pixels);
}

INLINE vi swap_red_and_blue(vi pixels) {
    return (pixels & ~0xff00ff) | (pixels >> 16 & 0xff) | (pixels & 0xff) << 16;
}

// Leaves one vector for each block at the front of the colour buffer.
static void finish_colors(tile_state *tile) {
    const frame_state *frame = tile->frame;
    bool transparent = frame->params.background == RST_BACKGROUND_TRANSPARENT;
    bool swapped = rst_image_order(frame->image) == RST_PIXELS_BGRA;
    int samples = tile->samples;
    if (samples == 1 && !transparent && !swapped && !frame->params.draw_count)
        return;
    for (int block = 0, blocks = tile->block_rows * BLOCK_COLUMNS; block < blocks; block++) {
        vi pixels = resolve_samples(&tile->color[block * samples], samples);
        pixels = transparent ? unpremultiply(pixels) : pixels | ~0xffffff;
        tile->color[block] = swapped ? swap_red_and_blue(pixels) : pixels;
    }
}

// Copies one row of pixels out of a row of blocks.
INLINE void copy_row(uint32_t *to, const vi *blocks, int row, int width) {
    const uint32_t *from = (const uint32_t *)blocks + (ptrdiff_t)row * BLOCK_WIDTH;
    int x = 0;
    for (; x + BLOCK_WIDTH <= width; x += BLOCK_WIDTH, from += LANES)
        memcpy(to + x, from, BLOCK_WIDTH * sizeof *from);
    if (x < width)
        memcpy(to + x, from, (size_t)(width - x) * sizeof *from);
}

// A square of blocks, as many as a block has rows, is also a vector of pixels from each of those
// rows.
INLINE void stream_rows(uint32_t *const rows[BLOCK_HEIGHT], const vi *blocks) {
    for (int x = 0; x < TILE_WIDTH; x += LANES) {
        vi lines[BLOCK_HEIGHT];
        vi_transpose_quads(blocks + x / BLOCK_WIDTH, lines);
        for (int y = 0; y < BLOCK_HEIGHT; y++)
            vi_stream(rows[y] + x, lines[y]);
    }
}

// Whole cache lines go straight to memory. An ordinary store would first fetch the line, often from
// the core that last read the picture.
void write_pixels(tile_state *tile) {
    const frame_state *frame = tile->frame;
    finish_colors(tile);
    rst_rect area = tile->area;
    for (int top = 0; top < area.height; top += BLOCK_HEIGHT) {
        const vi *blocks = &tile->color[top / BLOCK_HEIGHT * BLOCK_COLUMNS];
        int height = area.height - top < BLOCK_HEIGHT ? area.height - top : BLOCK_HEIGHT;
        bool whole_lines = area.width == TILE_WIDTH && height == BLOCK_HEIGHT;
        uint32_t *rows[BLOCK_HEIGHT] = {0};
        for (int y = 0; y < height; y++) {
            rows[y] =
                (uint32_t *)rst_image_row(frame->image, area.y + top + y - frame->params.region_y) +
                (area.x - frame->params.region_x);
            whole_lines &= (uintptr_t)rows[y] % CACHE_LINE == 0;
        }
        if (whole_lines)
            stream_rows(rows, blocks);
        for (int y = 0; !whole_lines && y < height; y++)
            copy_row(rows[y], blocks, y, area.width);
    }
    finish_streaming();
}

// Where a pixel of the tile is in the arrays of rst_outputs.
static size_t output_index(const tile_state *tile, int x, int y) {
    const frame_state *frame = tile->frame;
    return (size_t)(tile->area.y + y - frame->params.region_y) *
               (size_t)rst_image_width(frame->image) +
           (size_t)(tile->area.x + x - frame->params.region_x);
}

static uint32_t part_of(const tile_state *tile, int32_t id) {
    const visit *from = visit_of(tile, id);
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
    const visit *from = visit_of(tile, id);
    *tile->frame->pick = (picked){&tile->frame->scene->instances[from->instance], from->cluster,
                                  id % CLUSTER_TRIANGLES, tile->depth[0][0]};
}
