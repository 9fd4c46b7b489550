#include "formats/pieces.h"

#include <stdatomic.h>
#include <stdlib.h>

enum { WORTH_THREADS = 4 };

typedef struct failure {
    size_t index;
    rst_error error;
} failure;

typedef struct piece_run {
    loader *load;
    piece_job *job;
    void *context;
    double done, share;
    failure *failures;         // one for each thread
    atomic_size_t last_needed; // no piece after one that failed is of any use
} piece_run;

static void run_piece(void *context, size_t index, int thread) {
    piece_run *run = context;
    failure *own = &run->failures[thread];
    if (index > run->last_needed || own->error.status != RST_OK)
        return;
    own->index = index;
    if (!run->job(run->context, index, &own->error) ||
        (thread == 0 && !rst_loader_progress(run->load, run->done + run->share * (double)index)))
        run->last_needed = index;
}

bool rst_run_pieces(loader *load, size_t count, piece_job *job, void *context, double done,
                    double done_after) {
    thread_pool *pool = count >= WORTH_THREADS ? rst_loader_pool(load) : NULL;
    if (count == 0 || !loader_ok(load))
        return loader_ok(load);
    size_t threads = (size_t)rst_pool_threads(pool);
    failure *failures = calloc(threads, sizeof *failures), *first = NULL;
    if (!failures)
        return rst_loader_fail_memory(load);
    double share = (done_after - done) / (double)count;
    piece_run run = {load, job, context, done, share, failures, SIZE_MAX};
    rst_pool_run(pool, count, run_piece, &run);
    for (failure *next = failures; next < failures + threads; next++)
        if (next->error.status != RST_OK && (!first || next->index < first->index))
            first = next;
    if (first && loader_ok(load))
        load->error = first->error;
    free(failures);
    return loader_ok(load);
}
