// The depth test, for whole blocks and for samples.
#include "pipeline/raster/z_buffer.h"

// Instances count in their order, and within one its triangles, then its lines, then its points.
static uint64_t rank_of(const cluster_list *clusters, int32_t id) {
    const tile_cluster *from = cluster_of_id(clusters, id);
    return (uint64_t)from->instance << 32 | (uint64_t)from->cluster->primitive << 30 |
           order_of(clusters, id);
}

unsigned comes_later(const cluster_list *clusters, unsigned tied, int32_t id, const vi *others) {
    uint64_t rank = rank_of(clusters, id);
    unsigned later = 0;
    while (tied) {
        int32_t other = (*others)[lowest_lane(tied)];
        unsigned same = tied & mask_bits(vi_equal(*others, vi_all(other)));
        if (other == NONE || rank > rank_of(clusters, other))
            later |= same;
        tied &= ~same;
    }
    return later;
}

static bool add_plane(z_buffer *z, depth_plane added) {
    size_t count = (size_t)z->plane_count;
    depth_plane *room = room_in(z->memory, ARRAY_PLANES, count + 1, sizeof *room, count);
    if (!room)
        return false;
    z->planes = room;
    room[z->plane_count++] = added;
    return true;
}

bool clear_z_buffer(z_buffer *z) {
    for (int block = 0, blocks = z->grid->blocks; block < blocks; block += LANES) {
        vi_store(z->seen.whole + block, vi_all(NONE));
        vi_store(z->plane + block, vi_all(0));
        vf_store(z->farthest + block, vf_all(-INFINITY));
        vf_store(z->nearest + block, vf_all(-INFINITY));
    }
    z->plane_count = 0;
    return add_plane(z, (depth_plane){.depth = -INFINITY, .nearest = -INFINITY});
}

__attribute__((cold, noinline)) static void break_ties(z_buffer *z, const coverage *covered,
                                                       const block_mask *mask) {
    int samples = z->grid->samples;
    int32_t id = id_of(covered, mask->handle);
    depth_planes slope = wide_plane_of(covered, mask->handle);
    vf depths[MAX_SAMPLES];
    depths_in_block(z->grid, slope, mask->block, depths, samples);
    for (int sample = 0, at = (int)first_vector(mask->block, samples); sample < samples;
         sample++, at++) {
        vi *ids = &z->seen.ids[at];
        *ids = vi_select(in_front(z, mask_from_bits(mask->lanes[sample]), depths[sample], id,
                                  z->depths[at], ids),
                         vi_all(id), *ids);
    }
}

// Keeping the coarse level up to date costs more than it saves where all triangles are small.
INLINE void test_mask(z_buffer *z, const tile_grid *grid, const coverage *covered,
                      const block_mask *mask, bool tightens, int samples) {
    unsigned block = mask->block, handle = mask->handle;
    vf depths[MAX_SAMPLES], *stored = &z->depths[first_vector(block, samples)],
                            least = vf_all(INFINITY);
    vi id = vi_all(id_of(covered, handle)), *ids = &z->seen.ids[first_vector(block, samples)];
    vmask tied = mask_from_bits(0);
    depths_in_block(grid, wide_plane_of(covered, handle), block, depths, samples);
    for (int sample = 0; sample < samples; sample++) {
        vf depth = vf_or_nan(&mask->lanes[sample], depths[sample]), before = stored[sample];
        vf after = vf_max(depth, before);
        tied |= vf_equal(depth, before);
        ids[sample] = vi_select(vf_less(before, depth), id, ids[sample]);
        stored[sample] = after;
        least = sample ? vf_min(least, after) : after;
    }
    if (tightens)
        z->farthest[block] = vf_least(least);
    if (__builtin_expect(mask_bits(tied) != 0, 0))
        break_ties(z, covered, mask);
}

INLINE void test_masks(z_buffer *z, const coverage *covered, bool tightens, int samples) {
    const tile_grid *grid = z->grid;
    const uint32_t *next = covered->masks,
                   *end = (const uint32_t *)mask_at(covered, covered->mask_count, samples);
    // Which blocks are still whole is hard to predict, so they are listed without a branch.
    struct {
        int32_t block, id;
    } whole[TILE_BLOCKS + 1];
    int count = 0;
    for (const uint32_t *ahead = next; ahead < end; ahead += 1 + samples) {
        int32_t block = ((const block_mask *)ahead)->block, id = z->seen.whole[block];
        z->seen.whole[block] = SPLIT;
        whole[count].block = block;
        whole[count].id = id;
        count += id != SPLIT;
    }
    for (int i = 0; i < count; i++)
        fill_samples(z, (unsigned)whole[i].block, whole[i].id, samples);
    for (; next < end; next += 1 + samples)
        test_mask(z, grid, covered, (const block_mask *)next, tightens, samples);
}

INLINE void add_full_mask(coverage *covered, unsigned block, unsigned handle, int samples) {
    block_mask *made = mask_at(covered, covered->mask_count++, samples);
    made->block = (uint16_t)block;
    made->handle = (uint16_t)handle;
    for (int sample = 0; sample < samples; sample++)
        made->lanes[sample] = ALL_LANES;
}

INLINE void store_where(vmask where, void *to, vi value) {
    vi_store(to, vi_select(where, value, vi_load(to)));
}

// A lane for each block. The triangle takes those where all of it is nearer than all that they
// have. Where the two ranges of depth overlap, it gets a mask, and the samples decide.
INLINE void test_run(z_buffer *z, coverage *covered, block_run run, const depth_bounds *bounds,
                     vi id, vi plane, int samples) {
    for (unsigned block = run.block, end = block + (unsigned)run.count; block < end;
         block += LANES) {
        vf nearest = nearest_in_blocks(bounds, block), farthest = farthest_in_blocks(bounds, block);
        vmask open = vi_less(vi_lanes(), vi_all((int32_t)(end - block))) &
                     ~vf_less(nearest, vf_load(z->farthest + block));
        vmask taken = open & vf_less(vf_load(z->nearest + block), farthest);
        store_where(taken, z->seen.whole + block, id);
        store_where(taken, z->plane + block, plane);
        store_where(taken, z->farthest + block, (vi)farthest);
        store_where(taken, z->nearest + block, (vi)nearest);
        for (unsigned lanes = mask_bits(open & ~taken); lanes; lanes &= lanes - 1)
            add_full_mask(covered, block + (unsigned)lowest_lane(lanes), run.handle, samples);
    }
}

INLINE void test_runs(z_buffer *z, coverage *covered, int samples) {
    for (const block_run *run = covered->runs, *end = run + covered->run_count; run < end;) {
        unsigned handle = run->handle;
        depth_plane slope = plane_of(covered, handle);
        depth_bounds bounds = bounds_of(z->grid, &slope);
        vi id = vi_all(id_of(covered, handle)), plane = vi_all(z->plane_count);
        if (!add_plane(z, slope) || !make_room_for_masks(covered, TILE_BLOCKS, samples))
            return;
        for (; run < end && run->handle == handle; run++)
            test_run(z, covered, *run, &bounds, id, plane, samples);
    }
}

void test_depths(coverage *covered, z_buffer *z) {
    if (covered->run_count)
        FOR_SAMPLES(z->grid, test_runs, z, covered);
    if (covered->mask_count && covered->only_small)
        FOR_SAMPLES(z->grid, test_masks, z, covered, false);
    else if (covered->mask_count)
        FOR_SAMPLES(z->grid, test_masks, z, covered, true);
}

void unroll_runs(const tile_grid *grid, const float *hiding, coverage *covered) {
    for (int i = 0; i < covered->run_count; i++) {
        block_run run = covered->runs[i];
        depth_plane slope = plane_of(covered, run.handle);
        depth_bounds bounds = bounds_of(grid, &slope);
        if (!make_room_for_masks(covered, run.count, grid->samples))
            break;
        for (unsigned block = run.block, end = block + (unsigned)run.count; block < end;
             block += LANES) {
            unsigned lanes = first_lanes(end - block);
            if (hiding)
                lanes &=
                    ~mask_bits(vf_less(nearest_in_blocks(&bounds, block), vf_load(hiding + block)));
            for (; lanes; lanes &= lanes - 1)
                FOR_SAMPLES(grid, add_full_mask, covered, block + (unsigned)lowest_lane(lanes),
                            run.handle);
        }
    }
    covered->run_count = 0;
}

// Returns where the next mask goes.
INLINE uint32_t *keep_visible_samples(z_buffer *z, const coverage *covered, const block_mask *mask,
                                      uint32_t *next, int samples) {
    unsigned block = mask->block, handle = mask->handle, any = 0;
    vf depths[MAX_SAMPLES];
    depths_in_block(z->grid, wide_plane_of(covered, handle), block, depths, samples);
    vf least = depths[0];
    for (int sample = 1; sample < samples; sample++)
        least = vf_min(least, depths[sample]);
    bool all_nearer = mask_bits(vf_less(vf_all(z->nearest[block]), least)) == ALL_LANES;
    if (!all_nearer)
        split_block(z, block, samples);
    block_mask *kept = (block_mask *)next;
    for (unsigned sample = 0, at = first_vector(block, samples); sample < (unsigned)samples;
         sample++, at++) {
        unsigned lanes = mask->lanes[sample];
        if (!all_nearer) {
            unsigned tied = lanes & mask_bits(vf_equal(z->depths[at], depths[sample]));
            lanes &= mask_bits(vf_less(z->depths[at], depths[sample]));
            if (__builtin_expect(tied != 0, 0))
                lanes |= comes_later(z->clusters, tied, id_of(covered, handle), &z->seen.ids[at]);
        }
        any |= kept->lanes[sample] = lanes;
    }
    kept->block = (uint16_t)block;
    kept->handle = (uint16_t)handle;
    return next + (any ? 1 + samples : 0);
}

INLINE void keep_visible_masks(z_buffer *z, coverage *covered, int samples) {
    uint32_t *first = covered->masks, *kept = first,
             *end = (uint32_t *)mask_at(covered, covered->mask_count, samples);
    for (const uint32_t *next = first; next < end; next += 1 + samples)
        kept = keep_visible_samples(z, covered, (const block_mask *)next, kept, samples);
    covered->mask_count = (int)((kept - first) / (1 + samples));
}

void keep_visible(z_buffer *z, coverage *covered) {
    unroll_runs(z->grid, z->farthest, covered);
    if (covered->mask_count)
        FOR_SAMPLES(z->grid, keep_visible_masks, z, covered);
}

void split_all_blocks(z_buffer *z) {
    for (unsigned block = 0; block < (unsigned)z->grid->blocks; block++)
        FOR_SAMPLES(z->grid, split_block, z, block);
}
