// The load comes in pieces far shorter than a time slice. Most run undisturbed, so the median piece
// gives a core's speed, and the number of pieces that got done tells how much time went elsewhere.
// That also sees a hypervisor's other guests, which the system's own accounts do not.
#include "cli/bench/calibration.h"

#include "cli/bench/statistics.h"
#include "platform/clock.h"

#include <math.h>
#include <stdlib.h>

enum { DURATION_NS = 12000000, MAX_PIECES = 4096, STEPS = 4096, TABLE_SIZE = 8192 };

typedef struct worker {
    uint64_t deadline;
    uint64_t table[TABLE_SIZE];
    double piece_ms[MAX_PIECES];
    size_t piece_count;
} worker;

static inline uint64_t step(uint64_t state, const uint64_t *table) {
    return (state ^ state >> 29) * 0x9e3779b97f4a7c15U + table[state >> 40 & (TABLE_SIZE - 1)];
}

// Reports store its time, so it must not change. Six independent chains keep a core's units as busy
// as drawing does, so that it feels a neighbour on the same core.
static void run_piece(uint64_t *table) {
    uint64_t a = table[0] + 1, b = a + 1, c = a + 2, d = a + 3, e = a + 4, f = a + 5;
    for (int i = 0; i < STEPS; i++) {
        a = step(a, table);
        b = step(b, table);
        c = step(c, table);
        d = step(d, table);
        e = step(e, table);
        f = step(f, table);
    }
    table[0] = a ^ b ^ c ^ d ^ e ^ f;
}

static void work(void *workers, size_t index, int thread) {
    (void)thread;
    worker *own = (worker *)workers + index;
    uint64_t now = rst_clock_ns();
    while (now < own->deadline && own->piece_count < MAX_PIECES) {
        uint64_t start = now;
        run_piece(own->table);
        now = rst_clock_ns();
        own->piece_ms[own->piece_count++] = (double)(now - start) / 1e6;
    }
}

bool calibrate(thread_pool *pool, calibration *found) {
    size_t threads = (size_t)rst_pool_threads(pool), working = 0;
    worker *workers = calloc(threads, sizeof *workers);
    if (!workers)
        return false;
    uint64_t start = rst_clock_ns();
    for (size_t i = 0; i < threads; i++)
        workers[i].deadline = start + DURATION_NS;
    rst_pool_run(pool, threads, work, workers);
    double elapsed_ms = (double)(rst_clock_ns() - start) / 1e6, worked_ms = 0, median_sum = 0;
    for (size_t i = 0; i < threads; i++) {
        if (workers[i].piece_count == 0)
            continue;
        double median =
            sort_for_percentile((sample_list){workers[i].piece_ms, workers[i].piece_count}, 50);
        worked_ms += median * (double)workers[i].piece_count;
        median_sum += median;
        working++;
    }
    free(workers);
    *found = (calibration){working ? 1000 * median_sum / (double)working : 0,
                           fmin(1, worked_ms / (elapsed_ms * (double)threads))};
    return true;
}
