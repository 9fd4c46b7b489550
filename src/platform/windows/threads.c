#include "platform/threads.h"

#include "platform/float_state.h"
#include "platform/windows/wide.h"

#include <process.h>

_Static_assert(sizeof(SRWLOCK) == sizeof(native_mutex), "a lock is one pointer");
_Static_assert(sizeof(CONDITION_VARIABLE) == sizeof(native_condition), "so is a condition");

static unsigned __stdcall run_thread(void *argument) {
    STANDARD_FLOATS;
    const thread_handle *thread = argument;
    thread->run(thread->context);
    return 0;
}

bool rst_thread_start(thread_handle *thread, void (*run)(void *context), void *context) {
    thread->run = run;
    thread->context = context;
    thread->native = (HANDLE)_beginthreadex(NULL, THREAD_STACK_SIZE, run_thread, thread,
                                            STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    return thread->native != NULL;
}

void rst_thread_join(thread_handle *thread) {
    WaitForSingleObject(thread->native, INFINITE);
    CloseHandle(thread->native);
}

void rst_thread_yield(void) {
    SwitchToThread();
}

uint64_t rst_process_number(void) {
    return GetCurrentProcessId();
}

void rst_mutex_init(mutex *lock) {
    InitializeSRWLock((SRWLOCK *)&lock->native);
}

void rst_mutex_destroy(mutex *lock) {
    (void)lock;
}

void rst_mutex_lock(mutex *lock) {
    AcquireSRWLockExclusive((SRWLOCK *)&lock->native);
}

void rst_mutex_unlock(mutex *lock) {
    ReleaseSRWLockExclusive((SRWLOCK *)&lock->native);
}

void rst_condition_init(condition *event) {
    InitializeConditionVariable((CONDITION_VARIABLE *)&event->native);
}

void rst_condition_destroy(condition *event) {
    (void)event;
}

void rst_condition_wait(condition *event, mutex *lock) {
    SleepConditionVariableSRW((CONDITION_VARIABLE *)&event->native, (SRWLOCK *)&lock->native,
                              INFINITE, 0);
}

void rst_condition_wake_all(condition *event) {
    WakeAllConditionVariable((CONDITION_VARIABLE *)&event->native);
}
