// Threads take a loop's iterations from a shared counter, and tasks from a queue.
#include "base/pool.h"

#include "base/error.h"
#include "platform/clock.h"
#include "platform/threads.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

typedef struct pool_member {
    thread_pool *pool;
    thread_handle thread;
    int number;
    uint64_t spin_ns; // how long it may spin before it sleeps
} pool_member;

struct thread_pool {
    mutex lock;
    condition work_came, work_ended;
    atomic_uint news;    // rises with each loop and task, and once more to stop
    atomic_uint helpers; // threads inside the current loop, the caller aside

    // Under `lock`.
    unsigned loop_number;
    bool open, stopping; // a helper may only join a loop that is open
    pool_task *first_task, *last_task;

    pool_job *job;
    void *context;
    size_t count;
    atomic_size_t next;

    uint64_t process; // in which the threads run
    int threads, started;
    pool_member members[]; // the first stands for whoever runs a loop
};

// ---- Waiting
//
// Waking a sleeper takes a good part of a short frame, so a thread spins before it sleeps. It has
// to earn that time by working, and loses it on finding that another thread wants its core.

enum {
    FREE_SPIN_NS = 20000, // about what sleeping and waking would cost
    LONGEST_SPIN_NS = 1000000,
    WORK_FOR_EACH_SPIN = 8,
    CONTESTED_YIELD_NS = 100000,
};

static void earn_spin(pool_member *self, uint64_t working_since) {
    self->spin_ns += (rst_clock_ns() - working_since) / WORK_FOR_EACH_SPIN;
    if (self->spin_ns > LONGEST_SPIN_NS)
        self->spin_ns = LONGEST_SPIN_NS;
}

// Spins until `value == expected` is as `wanted`, or the time for spinning is up.
static void spin_until(pool_member *self, atomic_uint *value, unsigned expected, bool wanted) {
    uint64_t now = rst_clock_ns(), deadline = now + FREE_SPIN_NS + self->spin_ns;
    while ((atomic_load(value) == expected) != wanted && now < deadline) {
        uint64_t before = now;
        rst_thread_yield();
        now = rst_clock_ns();
        if (now - before > CONTESTED_YIELD_NS)
            deadline = now;
    }
    uint64_t left = now < deadline ? deadline - now : 0;
    if (left < self->spin_ns)
        self->spin_ns = left;
}

// ---- Working

static void take_iterations(pool_member *self) {
    thread_pool *pool = self->pool;
    uint64_t since = rst_clock_ns();
    for (size_t index; (index = atomic_fetch_add(&pool->next, 1)) < pool->count;)
        pool->job(pool->context, index, self->number);
    earn_spin(self, since);
}

// These three are called with the lock held, and let go of it meanwhile.

static void help_with_loop(pool_member *self) {
    thread_pool *pool = self->pool;
    pool->helpers++;
    rst_mutex_unlock(&pool->lock);
    take_iterations(self);
    rst_mutex_lock(&pool->lock);
    if (--pool->helpers == 0)
        rst_condition_wake_all(&pool->work_ended);
}

static void run_first_task(thread_pool *pool) {
    pool_task *task = pool->first_task;
    pool->first_task = task->next;
    rst_mutex_unlock(&pool->lock);
    task->run(task->context);
    rst_mutex_lock(&pool->lock);
    task->done = true;
    rst_condition_wake_all(&pool->work_ended);
}

static void wait_for_news(pool_member *self) {
    thread_pool *pool = self->pool;
    unsigned seen = pool->news;
    rst_mutex_unlock(&pool->lock);
    spin_until(self, &pool->news, seen, false);
    rst_mutex_lock(&pool->lock);
    while (pool->news == seen)
        rst_condition_wait(&pool->work_came, &pool->lock);
}

static void serve(void *member) {
    pool_member *self = member;
    thread_pool *pool = self->pool;
    rst_mutex_lock(&pool->lock);
    for (unsigned last_loop = 0; !pool->stopping;) {
        if (pool->open && pool->loop_number != last_loop) {
            last_loop = pool->loop_number;
            help_with_loop(self);
        } else if (pool->first_task) {
            run_first_task(pool);
        } else {
            wait_for_news(self);
        }
    }
    rst_mutex_unlock(&pool->lock);
}

static void announce_and_unlock(thread_pool *pool) {
    pool->news++;
    rst_mutex_unlock(&pool->lock);
    rst_condition_wake_all(&pool->work_came);
}

// ---- The pool's life

static bool start_threads(thread_pool *pool) {
    pool->process = rst_process_number();
    rst_mutex_init(&pool->lock);
    rst_condition_init(&pool->work_came);
    rst_condition_init(&pool->work_ended);
    for (pool->started = 0; pool->started < pool->threads; pool->started++) {
        pool_member *member = &pool->members[pool->started];
        *member = (pool_member){.pool = pool, .number = pool->started};
        if (pool->started > 0 && !rst_thread_start(&member->thread, serve, member))
            return false;
    }
    return true;
}

// A forked child has none of the threads, and its locks are as they left them.
static bool was_forked(const thread_pool *pool) {
    return pool->process != rst_process_number();
}

static void lock_pool(thread_pool *pool) {
    if (was_forked(pool))
        start_threads(pool); // those that start do the work of those that cannot
    rst_mutex_lock(&pool->lock);
}

thread_pool *rst_pool_create(int threads, rst_error *error) {
    if (threads < 0 || threads > POOL_MAX_THREADS) {
        rst_error_set(error, RST_ERROR_ARGUMENT, "threads must be from 1 to %d, not %d",
                      POOL_MAX_THREADS, threads);
        return NULL;
    }
    if (threads == 0)
        threads = rst_core_count();
    if (threads > POOL_MAX_THREADS)
        threads = POOL_MAX_THREADS;
    thread_pool *pool = calloc(1, sizeof *pool + (size_t)threads * sizeof(pool_member));
    if (!pool) {
        rst_fail_memory(error);
        return NULL;
    }
    pool->threads = threads;
    if (!start_threads(pool)) {
        rst_error_set(error, RST_ERROR_MEMORY, "cannot start %d threads: %s", threads,
                      strerror(errno));
        rst_pool_destroy(&pool);
    }
    return pool;
}

void rst_pool_destroy(thread_pool **handle) {
    thread_pool *pool = *handle;
    if (pool && !was_forked(pool)) {
        rst_mutex_lock(&pool->lock);
        pool->stopping = true;
        announce_and_unlock(pool);
        for (int i = 1; i < pool->started; i++)
            rst_thread_join(&pool->members[i].thread);
        rst_condition_destroy(&pool->work_ended);
        rst_condition_destroy(&pool->work_came);
        rst_mutex_destroy(&pool->lock);
    }
    free(pool);
    *handle = NULL;
}

int rst_pool_threads(const thread_pool *pool) {
    return pool ? pool->threads : 1;
}

// ---- Loops and tasks

static bool open_loop(thread_pool *pool, size_t count, pool_job *job, void *context) {
    lock_pool(pool);
    if (pool->open) {
        rst_mutex_unlock(&pool->lock);
        return false;
    }
    pool->job = job;
    pool->context = context;
    pool->count = count;
    pool->next = 0;
    pool->open = true;
    pool->loop_number++;
    announce_and_unlock(pool);
    return true;
}

void rst_pool_run(thread_pool *pool, size_t count, pool_job *job, void *context) {
    if (rst_pool_threads(pool) == 1 || count <= 1 || !open_loop(pool, count, job, context)) {
        for (size_t index = 0; index < count; index++)
            job(context, index, 0);
        return;
    }
    take_iterations(&pool->members[0]);
    spin_until(&pool->members[0], &pool->helpers, 0, true);
    rst_mutex_lock(&pool->lock);
    while (pool->helpers)
        rst_condition_wait(&pool->work_ended, &pool->lock);
    pool->open = false;
    rst_mutex_unlock(&pool->lock);
}

void rst_pool_start(thread_pool *pool, pool_task *task) {
    task->next = NULL;
    task->done = false;
    if (!pool)
        return;
    lock_pool(pool);
    *(pool->first_task ? &pool->last_task->next : &pool->first_task) = task;
    pool->last_task = task;
    announce_and_unlock(pool);
}

void rst_pool_finish(thread_pool *pool, pool_task *task) {
    if (!pool) {
        if (!task->done)
            task->run(task->context);
        task->done = true;
        return;
    }
    lock_pool(pool);
    while (!task->done) {
        if (pool->first_task)
            run_first_task(pool);
        else
            rst_condition_wait(&pool->work_ended, &pool->lock);
    }
    rst_mutex_unlock(&pool->lock);
}
