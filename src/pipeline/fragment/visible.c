// Sorts what a visibility buffer shows by cluster. Entries are written whether or not they then
// count, which keeps the loops free of branches that depend on the picture.
#include "pipeline/fragment/visible.h"

INLINE void add_block_if(block_list *list, int *count, int block, bool condition) {
    list->blocks[*count] = block;
    *count += condition;
}

// A block that was split may have ended up with one triangle after all.
INLINE void classify_split(const visibility_buffer *seen, block_kinds *kinds, int samples) {
    int whole = kinds->whole.count, mixed = 0, gapped = 0;
    for (int i = 0, count = kinds->mixed.count; i < count; i++) {
        int block = kinds->mixed.blocks[i];
        const vi *ids = &seen->ids[first_vector(block, samples)];
        vi first = vi_all(vi_lane(ids, 0) & INT32_MAX), differences = vi_all(0);
        for (int sample = 0; sample < samples; sample++)
            differences |= ids[sample] ^ first;
        bool uniform = mask_bits(vi_equal(differences, vi_all(0))) == ALL_LANES;
        add_block_if(&kinds->whole, &whole, block, uniform);
        add_block_if(&kinds->mixed, &mixed, block, !uniform);
        add_block_if(&kinds->gapped, &gapped, block, sign_bits(differences));
    }
    kinds->whole.count = whole;
    kinds->mixed.count = mixed;
    kinds->gapped.count = gapped;
}

void classify_blocks(const tile_grid *grid, const visibility_buffer *seen, block_kinds *kinds) {
    kinds->empty.count = kinds->whole.count = kinds->mixed.count = 0;
    for (int block = 0, blocks = grid->blocks; block < blocks; block += LANES) {
        vi ids = vi_load(seen->whole + block);
        add_blocks(&kinds->empty, block, mask_bits(vi_equal(ids, vi_all(NONE))));
        add_blocks(&kinds->whole, block, ALL_LANES & ~sign_bits(ids));
        add_blocks(&kinds->mixed, block, mask_bits(vi_equal(ids, vi_all(SPLIT))));
    }
    FOR_SAMPLES(grid, classify_split, seen, kinds);
}

// A patch for each vector, without the samples whose triangle an earlier one of the pixel has too.
INLINE int list_patches(const visibility_buffer *seen, const block_list *mixed, patch *patches,
                        int samples) {
    int count = 0;
    for (int i = mixed->count - 1; i >= 0; i--) {
        int block = mixed->blocks[i];
        const vi *ids = &seen->ids[first_vector(block, samples)];
        vmask alike = mask_from_bits(ALL_LANES);
        for (int sample = samples - 1; sample >= 0; sample--) {
            vmask skipped = vi_negative(ids[sample]);
            for (int earlier = 0; earlier < sample; earlier++)
                skipped |= vi_equal(ids[sample], ids[earlier]);
            alike &= vi_equal(ids[sample], ids[0]);
            unsigned lanes = ~mask_bits(skipped) & ALL_LANES;
            patches[count] = (patch){(uint16_t)block, (uint16_t)sample, (uint16_t)lanes,
                                     (uint16_t)(sample ? ALL_LANES : ~mask_bits(alike)), NONE};
            count += lanes != 0;
        }
    }
    return count;
}

// Each patch keeps the lanes of its first cluster, and the others become a new patch at the end.
INLINE void queue_patches(const visibility_buffer *seen, fragment_memory *work,
                          cluster_queue *queues, int samples) {
    patch *patches = work->patches;
    for (int i = 0, count = list_patches(seen, &work->kinds.mixed, patches, samples); i < count;)
        for (int end = count; i < end; i++) {
            patch own = patches[i];
            const vi *ids = &seen->ids[first_vector(own.block, samples) + own.sample];
            int32_t id = vi_lane(ids, (unsigned)lowest_lane(own.lanes));
            unsigned taken = own.lanes & mask_bits(vi_less(*ids ^ id, vi_all(CLUSTER_TRIANGLES)));
            cluster_queue *queue = &queues[(uint32_t)id / CLUSTER_TRIANGLES];
            patches[i].lanes = (uint16_t)taken;
            patches[i].next = queue->first_patch;
            queue->first_patch = i;
            own.lanes = (uint16_t)(own.lanes & ~taken);
            patches[count] = own;
            count += own.lanes != 0;
        }
}

void queue_by_cluster(const tile_grid *grid, const visibility_buffer *seen, fragment_memory *work,
                      cluster_queue *queues) {
    for (int i = work->kinds.whole.count - 1; i >= 0; i--) {
        int block = work->kinds.whole.blocks[i];
        int32_t id = *(seen->whole[block] == SPLIT
                           ? (const int32_t *)&seen->ids[first_vector(block, grid->samples)]
                           : &seen->whole[block]);
        cluster_queue *queue = &queues[(uint32_t)id / CLUSTER_TRIANGLES];
        work->links[block] = (block_link){id, queue->first_block};
        queue->first_block = block;
    }
    FOR_SAMPLES(grid, queue_patches, seen, work, queues);
}
