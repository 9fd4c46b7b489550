// A pool of threads. It runs the iterations of a loop in parallel, and tasks in the background.
// It keeps working in a forked child, if it was idle at the fork.
#ifndef BASE_POOL_H
#define BASE_POOL_H

#include "platform/machine.h"

#include <rastrum/base.h>

enum { POOL_MAX_THREADS = 1024 };

typedef struct thread_pool thread_pool;

// `threads` counts the caller's own; 0 means rst_core_count().
thread_pool *rst_pool_create(int threads, rst_error *error);
void rst_pool_destroy(thread_pool **handle);
int rst_pool_threads(const thread_pool *pool);

// One iteration. `thread` is below rst_pool_threads(), and is 0 on the thread that runs the loop.
typedef void pool_job(void *context, size_t index, int thread);

// Calls `job` for each index below `count`, started in rising order, and returns when all are
// done. The calling thread does them alone if the pool is NULL, or is running another loop.
void rst_pool_run(thread_pool *pool, size_t count, pool_job *job, void *context);

// Its owner fills in the first two fields. It must not move between its start and its finish.
typedef struct pool_task {
    void (*run)(void *context);
    void *context;
    struct pool_task *next;
    bool done;
} pool_task;

// Tasks are taken in the order of their start, by threads that have no loop to work on.
void rst_pool_start(thread_pool *pool, pool_task *task);

// Returns when the task is done, and runs waiting tasks meanwhile. Each task that was started must
// be finished. With a NULL pool, this is when it runs.
void rst_pool_finish(thread_pool *pool, pool_task *task);

#endif
