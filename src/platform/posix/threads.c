#include "platform/threads.h"

#include "platform/float_state.h"

#include <errno.h>
#include <sched.h>
#include <unistd.h>

static void *run_thread(void *argument) {
    STANDARD_FLOATS;
    const thread_handle *thread = argument;
    thread->run(thread->context);
    return NULL;
}

bool rst_thread_start(thread_handle *thread, void (*run)(void *context), void *context) {
    thread->run = run;
    thread->context = context;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, THREAD_STACK_SIZE);
    int failure = pthread_create(&thread->native, &attributes, run_thread, thread);
    pthread_attr_destroy(&attributes);
    errno = failure;
    return !failure;
}

void rst_thread_join(thread_handle *thread) {
    pthread_join(thread->native, NULL);
}

void rst_thread_yield(void) {
    sched_yield();
}

uint64_t rst_process_number(void) {
    return (uint64_t)getpid();
}

void rst_mutex_init(mutex *lock) {
    lock->native = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
}

void rst_mutex_destroy(mutex *lock) {
    pthread_mutex_destroy(&lock->native);
}

void rst_mutex_lock(mutex *lock) {
    pthread_mutex_lock(&lock->native);
}

void rst_mutex_unlock(mutex *lock) {
    pthread_mutex_unlock(&lock->native);
}

void rst_condition_init(condition *event) {
    event->native = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
}

void rst_condition_destroy(condition *event) {
    pthread_cond_destroy(&event->native);
}

void rst_condition_wait(condition *event, mutex *lock) {
    pthread_cond_wait(&event->native, &lock->native);
}

void rst_condition_wake_all(condition *event) {
    pthread_cond_broadcast(&event->native);
}
