// Threads and locks. Work that can be shared out belongs on a pool: see base/pool.h.
#ifndef PLATFORM_THREADS_H
#define PLATFORM_THREADS_H

#include <stdbool.h>
#include <stdint.h>

#ifdef _WIN32
typedef void *native_thread, *native_mutex, *native_condition;
#else
#include <pthread.h>
typedef pthread_t native_thread;
typedef pthread_mutex_t native_mutex;
typedef pthread_cond_t native_condition;
#endif

// Linux's usual size. Other systems give a thread 1 MiB or less.
enum { THREAD_STACK_SIZE = 8 << 20 };

// None of these may move while it is in use.
typedef struct thread_handle {
    native_thread native;
    void (*run)(void *context);
    void *context;
} thread_handle;

typedef struct mutex {
    native_mutex native;
} mutex;

typedef struct condition {
    native_condition native;
} condition;

// The thread starts in the standard floating-point state. A failure leaves its cause in errno.
bool rst_thread_start(thread_handle *thread, void (*run)(void *context), void *context);
void rst_thread_join(thread_handle *thread);

// Offers this core to any other thread that is waiting for one.
void rst_thread_yield(void);

// Changes in a forked child, where no other thread lives on.
uint64_t rst_process_number(void);

void rst_mutex_init(mutex *lock);
void rst_mutex_destroy(mutex *lock);
void rst_mutex_lock(mutex *lock);
void rst_mutex_unlock(mutex *lock);

void rst_condition_init(condition *event);
void rst_condition_destroy(condition *event);
void rst_condition_wait(condition *event, mutex *lock); // may return for no reason
void rst_condition_wake_all(condition *event);

#endif
