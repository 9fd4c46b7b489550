// All threads put their items into one hash table, whose slots keep the lowest index among equal
// items. That is the same whichever thread comes first, and whatever the hash.
#include "formats/arrays/weld.h"

#include "base/memory.h"
#include "formats/pieces.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { PIECE_SIZE = 1 << 15, LOOK_AHEAD = 16 };

#define EMPTY UINT32_MAX

typedef struct welder {
    const uint8_t *items;
    size_t count, words;
    _Atomic uint32_t *slots;
    size_t slot_count;
    uint32_t *indices; // first each item's slot, then the first item like it, then its new number
    atomic_size_t *distinct;
} welder;

static inline uint32_t word_of(const welder *work, size_t item, size_t word) {
    uint32_t value;
    memcpy(&value, work->items + 4 * (item * work->words + word), sizeof value);
    return value;
}

// The table's address is the seed, so that no file can be made to fill one corner of it.
static inline uint32_t home_slot(const welder *work, size_t item) {
    uint64_t hash = (uintptr_t)work->slots;
    for (size_t word = 0; word < work->words; word++) {
        hash = (hash ^ word_of(work, item, word)) * 0x9e3779b97f4a7c15U;
        hash ^= hash >> 29;
    }
    return (uint32_t)((hash >> 32) * work->slot_count >> 32);
}

static inline bool are_same(const welder *work, size_t a, size_t b) {
    uint32_t differences = 0;
    for (size_t word = 0; word < work->words; word++)
        differences |= word_of(work, a, word) ^ word_of(work, b, word);
    return differences == 0;
}

// Returns the item's slot, and counts it if it is the first of its kind.
static inline uint32_t insert(const welder *work, uint32_t item, uint32_t slot, size_t *distinct) {
    for (;;) {
        uint32_t holder = atomic_load_explicit(&work->slots[slot], memory_order_relaxed);
        if (holder != EMPTY && !are_same(work, holder, item)) {
            slot = slot + 1 < work->slot_count ? slot + 1 : 0;
        } else if (holder < item || atomic_compare_exchange_weak_explicit(
                                        &work->slots[slot], &holder, item, memory_order_relaxed,
                                        memory_order_relaxed)) {
            *distinct += holder == EMPTY;
            return slot;
        }
    }
}

// A slot, and then the item in it, are each far away in memory, so both are asked for early.
__attribute__((always_inline)) static inline void insert_all(welder work, size_t piece,
                                                             size_t words) {
    work.words = words;
    size_t end = piece_end(piece, work.count, PIECE_SIZE), distinct = 0;
    for (size_t i = piece * PIECE_SIZE; i < end; i++)
        work.indices[i] = home_slot(&work, i);
    for (size_t i = piece * PIECE_SIZE; i < end; i++) {
        if (i + (size_t)2 * LOOK_AHEAD < end) {
            __builtin_prefetch((const void *)&work.slots[work.indices[i + (size_t)2 * LOOK_AHEAD]]);
            uint32_t holder = atomic_load_explicit(&work.slots[work.indices[i + LOOK_AHEAD]],
                                                   memory_order_relaxed);
            __builtin_prefetch(work.items + 4 * work.words * (holder == EMPTY ? i : holder));
        }
        work.indices[i] = insert(&work, (uint32_t)i, work.indices[i], &distinct);
    }
    *work.distinct += distinct;
}

// With a constant for the size of a position, the loops over its words unroll.
static bool insert_piece(void *context, size_t piece, rst_error *error) {
    (void)error;
    const welder *work = context;
    if (work->words == 3)
        insert_all(*work, piece, 3);
    else
        insert_all(*work, piece, work->words);
    return true;
}

static bool look_up_piece(void *context, size_t piece, rst_error *error) {
    (void)error;
    const welder *work = context;
    uint32_t *indices = work->indices;
    size_t end = piece_end(piece, work->count, PIECE_SIZE);
    for (size_t i = piece * PIECE_SIZE; i < end; i++) {
        if (i + (size_t)4 * LOOK_AHEAD < end)
            __builtin_prefetch((const void *)&work->slots[indices[i + (size_t)4 * LOOK_AHEAD]]);
        indices[i] = atomic_load_explicit(&work->slots[indices[i]], memory_order_relaxed);
    }
    return true;
}

static bool find_firsts(loader *load, welder *work) {
    size_t pieces = piece_count(work->count, PIECE_SIZE);
    uint64_t roomy = (uint64_t)work->count + work->count / 2 + 1;
    work->slot_count = roomy < EMPTY ? (size_t)roomy : EMPTY;
    work->slots = rst_allocate(work->slot_count, sizeof *work->slots);
    work->indices = rst_allocate(work->count, sizeof *work->indices);
    if (work->slots && work->indices) {
        memset((void *)work->slots, UINT8_MAX, work->slot_count * sizeof *work->slots);
        rst_run_pieces(load, pieces, insert_piece, work, 0, 0);
        rst_run_pieces(load, pieces, look_up_piece, work, 0, 0);
    } else {
        rst_loader_fail_memory(load);
    }
    free((void *)work->slots);
    return loader_ok(load);
}

bool rst_weld(loader *load, const void *items, size_t count, size_t words, welded *result) {
    atomic_size_t distinct = 0;
    welder work = {.items = items, .count = count, .words = words, .distinct = &distinct};
    size_t size = 4 * words, kept_count = 0;
    uint8_t *kept = find_firsts(load, &work) ? rst_allocate(distinct, size) : NULL;
    uint32_t *indices = work.indices;
    if (!kept) {
        free(indices);
        return rst_loader_fail_memory(load);
    }
    for (size_t i = 0; i < count; i++) {
        if (indices[i] != i) {
            indices[i] = indices[indices[i]];
            continue;
        }
        memcpy(kept + size * kept_count, work.items + size * i, size);
        indices[i] = (uint32_t)kept_count++;
    }
    *result = (welded){kept, kept_count, indices};
    return true;
}
