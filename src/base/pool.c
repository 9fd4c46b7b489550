// Threads take iterations from a shared counter. Between loops they spin for a moment before they
// sleep, because waking a sleeper takes a good part of a short frame.
#include "base/pool.h"

#include "base/clock.h"
#include "base/error.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SPIN_NS = 3000000 };

typedef struct pool_member {
    thread_pool *pool;
    pthread_t thread;
    int number;
} pool_member;

struct thread_pool {
    pthread_mutex_t lock;
    pthread_cond_t loop_opened, loop_drained;
    atomic_uint loop_number; // rises with each loop, and once more to stop
    atomic_uint helpers;     // threads inside the current loop, the caller aside
    bool open, stopping;     // under `lock`; a helper may only join a loop that is open

    pool_job *job;
    void *context;
    size_t count;
    atomic_size_t next;

    int threads;
    pool_member members[];
};

int rst_core_count(void) {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online < 1 ? 1 : online > POOL_MAX_THREADS ? POOL_MAX_THREADS : (int)online;
}

// Spins until `value == expected` is as `wanted`, or the time for spinning is up.
static void spin_until(atomic_uint *value, unsigned expected, bool wanted) {
    uint64_t deadline = clock_ns() + SPIN_NS;
    while ((atomic_load(value) == expected) != wanted && clock_ns() < deadline)
        sched_yield();
}

static void take_iterations(thread_pool *pool, int thread) {
    for (size_t index; (index = atomic_fetch_add(&pool->next, 1)) < pool->count;)
        pool->job(pool->context, index, thread);
}

static void *serve(void *argument) {
    const pool_member *self = argument;
    thread_pool *pool = self->pool;
    for (unsigned seen = 0;;) {
        spin_until(&pool->loop_number, seen, false);
        pthread_mutex_lock(&pool->lock);
        while (pool->loop_number == seen)
            pthread_cond_wait(&pool->loop_opened, &pool->lock);
        seen = pool->loop_number;
        bool joined = pool->open, stopping = pool->stopping;
        pool->helpers += joined;
        pthread_mutex_unlock(&pool->lock);
        if (stopping)
            return NULL;
        if (!joined)
            continue;

        take_iterations(pool, self->number);
        pthread_mutex_lock(&pool->lock);
        if (--pool->helpers == 0)
            pthread_cond_signal(&pool->loop_drained);
        pthread_mutex_unlock(&pool->lock);
    }
}

thread_pool *rst_pool_create(int threads, rst_error *error) {
    if (threads < 0 || threads > POOL_MAX_THREADS) {
        rst_error_set(error, RST_ERROR_ARGUMENT, "threads must be from 1 to %d, not %d",
                      POOL_MAX_THREADS, threads);
        return NULL;
    }
    if (threads == 0)
        threads = rst_core_count();
    thread_pool *pool = calloc(1, sizeof *pool + (size_t)threads * sizeof(pool_member));
    if (!pool) {
        rst_fail_memory(error);
        return NULL;
    }
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->loop_opened, NULL);
    pthread_cond_init(&pool->loop_drained, NULL);
    for (pool->threads = 1; pool->threads < threads; pool->threads++) {
        pool_member *member = &pool->members[pool->threads];
        *member = (pool_member){.pool = pool, .number = pool->threads};
        int failure = pthread_create(&member->thread, NULL, serve, member);
        if (failure) {
            rst_error_set(error, RST_ERROR_MEMORY, "cannot start %d threads: %s", threads,
                          strerror(failure));
            rst_pool_destroy(&pool);
            return NULL;
        }
    }
    return pool;
}

void rst_pool_destroy(thread_pool **handle) {
    thread_pool *pool = *handle;
    if (!pool)
        return;
    pthread_mutex_lock(&pool->lock);
    pool->stopping = true;
    pool->loop_number++;
    pthread_cond_broadcast(&pool->loop_opened);
    pthread_mutex_unlock(&pool->lock);
    for (int i = 1; i < pool->threads; i++)
        pthread_join(pool->members[i].thread, NULL);
    pthread_cond_destroy(&pool->loop_drained);
    pthread_cond_destroy(&pool->loop_opened);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
    *handle = NULL;
}

int rst_pool_threads(const thread_pool *pool) {
    return pool ? pool->threads : 1;
}

void rst_pool_run(thread_pool *pool, size_t count, pool_job *job, void *context) {
    if (rst_pool_threads(pool) == 1 || count <= 1) {
        for (size_t index = 0; index < count; index++)
            job(context, index, 0);
        return;
    }
    pthread_mutex_lock(&pool->lock);
    pool->job = job;
    pool->context = context;
    pool->count = count;
    pool->next = 0;
    pool->open = true;
    pool->loop_number++;
    pthread_mutex_unlock(&pool->lock);
    pthread_cond_broadcast(&pool->loop_opened);

    take_iterations(pool, 0);

    spin_until(&pool->helpers, 0, true);
    pthread_mutex_lock(&pool->lock);
    pool->open = false;
    while (pool->helpers)
        pthread_cond_wait(&pool->loop_drained, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
}
