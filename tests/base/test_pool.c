#include "base/pool.h"
#include "platform/clock.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdatomic.h>

#include <cmocka.h>

enum { MILLISECOND = 1000000 };

static void count_turn(void *context, size_t index, int thread) {
    ((int *)context)[index] += thread < 7;
}

static void each_iteration_runs_once(void **state) {
    (void)state;
    enum { LOOPS = 300 };
    int turns[LOOPS] = {0};
    thread_pool *pool = rst_pool_create(7, NULL);
    for (size_t count = 0; count <= LOOPS; count++)
        rst_pool_run(pool, count, count_turn, turns);
    rst_pool_destroy(&pool);
    for (int i = 0; i < LOOPS; i++)
        assert_int_equal(turns[i], LOOPS - i);
}

enum { ROWS = 20, COLUMNS = 30 };

typedef struct row {
    thread_pool *pool;
    pool_task task;
    int turns[COLUMNS];
} row;

static void fill_row(void *context) {
    row *self = context;
    rst_pool_run(self->pool, COLUMNS, count_turn, self->turns);
}

static void fill_nth_row(void *rows, size_t index, int thread) {
    (void)thread;
    fill_row((row *)rows + index);
}

static void tasks_and_loops_may_run_loops(void **state) {
    (void)state;
    for (int threads = 0; threads <= 4; threads++) {
        thread_pool *pool = threads ? rst_pool_create(threads, NULL) : NULL;
        row by_task[ROWS], by_loop[ROWS];
        for (int i = 0; i < ROWS; i++) {
            by_task[i] = (row){pool, {.run = fill_row, .context = &by_task[i]}, {0}};
            by_loop[i] = (row){.pool = pool};
            rst_pool_start(pool, &by_task[i].task);
        }
        rst_pool_run(pool, ROWS, fill_nth_row, by_loop);
        for (int i = ROWS - 1; i >= 0; i--) {
            rst_pool_finish(pool, &by_task[i].task);
            for (int column = 0; column < COLUMNS; column++)
                assert_true(by_task[i].turns[column] == 1 && by_loop[i].turns[column] == 1);
        }
        rst_pool_destroy(&pool);
    }
}

static void raise_flag(void *flag) {
    *(atomic_bool *)flag = true;
}

static void a_task_runs_before_anyone_waits_for_it(void **state) {
    (void)state;
    thread_pool *pool = rst_pool_create(2, NULL);
    atomic_bool ran = false;
    pool_task task = {.run = raise_flag, .context = &ran};
    rst_pool_start(pool, &task);
    for (int waited = 0; !ran && waited < 20000; waited++)
        rst_sleep_ns(MILLISECOND);
    assert_true(ran);
    rst_pool_finish(pool, &task);
    rst_pool_destroy(&pool);
}

// A helper that spun through these pauses would use as much time as they last.
static void a_pool_with_little_to_do_sleeps(void **state) {
    (void)state;
    enum { PAUSES = 60, PAUSE_NS = 3 * MILLISECOND };
    int turns[2] = {0};
    thread_pool *pool = rst_pool_create(2, NULL);
    uint64_t before = rst_processor_ns();
    for (int i = 0; i < PAUSES; i++) {
        rst_pool_run(pool, 2, count_turn, turns);
        rst_sleep_ns(PAUSE_NS);
    }
    assert_in_range(rst_processor_ns() - before, 0, PAUSES * PAUSE_NS / 2);
    rst_pool_destroy(&pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_iteration_runs_once),
        cmocka_unit_test(tasks_and_loops_may_run_loops),
        cmocka_unit_test(a_task_runs_before_anyone_waits_for_it),
        cmocka_unit_test(a_pool_with_little_to_do_sleeps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
