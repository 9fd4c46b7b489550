// A pool of threads that runs the iterations of a loop in parallel.
#ifndef BASE_POOL_H
#define BASE_POOL_H

#include <rastrum/base.h>

enum { POOL_MAX_THREADS = 1024 };

typedef struct thread_pool thread_pool;

// One iteration. `thread` is below rst_pool_threads(), and is 0 on the thread that runs the loop.
typedef void pool_job(void *context, size_t index, int thread);

// The number of cores that this process may run on.
int rst_core_count(void);

// `threads` counts the caller's own; 0 means all cores.
thread_pool *rst_pool_create(int threads, rst_error *error);
void rst_pool_destroy(thread_pool **handle);
int rst_pool_threads(const thread_pool *pool);

// Calls `job` for each index below `count`, started in rising order, and returns when all are
// done. A NULL pool runs them on the calling thread. A job must not run a loop on its own pool.
void rst_pool_run(thread_pool *pool, size_t count, pool_job *job, void *context);

#endif
