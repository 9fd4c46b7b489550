// The coarse levels that soft shadows are read from. See shadow_map.h.
#include "pipeline/shadow/shadows.h"

#include <string.h>

bool rst_lay_out_levels(layer_levels *levels, scratch *memory, const shadow_map *map, int count) {
    size_t texels = 0;
    *levels = (layer_levels){.count = count};
    for (int i = 0; i < count; i++) {
        int side = LAYER_TEXEL << i;
        levels->start[i] = (int32_t)texels;
        levels->width[i] = (map->width + side - 1) / side + 2 * LAYER_BORDER;
        levels->height[i] = (map->height + side - 1) / side + 2 * LAYER_BORDER;
        texels += (size_t)levels->width[i] * (size_t)levels->height[i];
    }
    levels->texels = rst_scratch_reserve(memory, texels, sizeof *levels->texels, 0);
    if (levels->texels)
        memset(levels->texels, 0, texels * sizeof *levels->texels);
    return levels->texels;
}

// Parts weighted depths at the middle of their range, and makes a texel of the two halves.
static inline uint32_t two_layers(const int32_t *depths, const int32_t *weights, int count) {
    int32_t least = INT32_MAX, most = 0;
    for (int i = 0; i < count; i++) {
        least = depths[i] < least ? depths[i] : least;
        most = depths[i] > most ? depths[i] : most;
    }
    int32_t middle = (least + most) / 2, weight = 0, sum = 0, front_weight = 0, front_sum = 0;
    for (int i = 0; i < count; i++) {
        int32_t in_front = depths[i] > middle ? weights[i] : 0;
        weight += weights[i];
        sum += weights[i] * depths[i];
        front_weight += in_front;
        front_sum += in_front * depths[i];
    }
    int32_t back_weight = weight - front_weight;
    int32_t share =
        back_weight && weight ? (front_weight * WHOLE_SHARE + weight / 2) / weight : WHOLE_SHARE;
    int32_t front = front_weight ? front_sum / front_weight : 0;
    int32_t back = back_weight && share < WHOLE_SHARE ? (sum - front_sum) / back_weight : front;
    front = share ? front : back;
    return (uint32_t)(front << FRONT_SHIFT | back << BACK_SHIFT | share);
}

// Texels that would reach past the map lie in its border, and stay empty.
static void fill_finest_row(void *context, size_t row, int thread) {
    enum { TEXELS = LAYER_TEXEL * LAYER_TEXEL };
    static const int32_t ones[TEXELS] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
    const shadow_map *map = context;
    uint32_t *to =
        map->soft.texels + (row + LAYER_BORDER) * (size_t)map->soft.width[0] + LAYER_BORDER;
    const uint16_t *from = map->depths + row * LAYER_TEXEL * (size_t)map->width;
    const uint32_t *ranges =
        map->ranges + row * LAYER_TEXEL / SHADOW_CELL * (size_t)map->cell_columns;
    (void)thread;
    for (int x = 0; x + LAYER_TEXEL <= map->width; x += LAYER_TEXEL, to++) {
        if (!ranges[x / SHADOW_CELL])
            continue;
        int32_t depths[TEXELS];
        for (int y = 0; y < LAYER_TEXEL; y++)
            for (int i = 0; i < LAYER_TEXEL; i++)
                depths[y * LAYER_TEXEL + i] =
                    from[(ptrdiff_t)y * map->width + x + i] >> LAYER_DEPTH_SHIFT;
        *to = two_layers(depths, ones, TEXELS);
    }
}

typedef struct level_job {
    const layer_levels *levels;
    int level;
} level_job;

// From four by four texels of the level before, weighed 1, 3, 3, 1 each way.
static void fill_coarser_row(void *context, size_t row, int thread) {
    static const int32_t tent[16] = {1, 3, 3, 1, 3, 9, 9, 3, 3, 9, 9, 3, 1, 3, 3, 1};
    const level_job *job = context;
    const layer_levels *levels = job->levels;
    int finer = job->level - 1, width = levels->width[finer], height = levels->height[finer];
    const uint32_t *from = levels->texels + levels->start[finer];
    uint32_t *to =
        levels->texels + levels->start[job->level] + row * (size_t)levels->width[job->level];
    (void)thread;
    for (int column = 0; column < levels->width[job->level]; column++) {
        uint32_t words[16], any = 0;
        for (int i = 0; i < 16; i++) {
            int x = 2 * column - LAYER_BORDER - 1 + i % 4,
                y = 2 * (int)row - LAYER_BORDER - 1 + i / 4;
            any |= words[i] = x >= 0 && x < width && y >= 0 && y < height ? from[y * width + x] : 0;
        }
        if (!any)
            continue;
        int32_t depths[32], weights[32];
        for (int i = 0; i < 16; i++) {
            depths[i] = (int32_t)(words[i] >> FRONT_SHIFT);
            depths[16 + i] = (int32_t)(words[i] >> BACK_SHIFT & 0xfff);
            weights[i] = tent[i] * (int32_t)(words[i] & WHOLE_SHARE);
            weights[16 + i] = tent[i] * WHOLE_SHARE - weights[i];
        }
        to[column] = two_layers(depths, weights, 32);
    }
}

void rst_fill_soft_levels(const shadow_map *map, thread_pool *pool) {
    shadow_map own = *map;
    rst_pool_run(pool, (size_t)(map->height / LAYER_TEXEL), fill_finest_row, &own);
    for (level_job job = {&map->soft, 1}; job.level < map->soft.count; job.level++)
        rst_pool_run(pool, (size_t)map->soft.height[job.level], fill_coarser_row, &job);
}
