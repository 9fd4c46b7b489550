// fesetenv() would do on every processor, but takes a hundred times as long as finding that
// nothing has to change.
#include "platform/float_state.h"

#include <float.h>

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || \
    __FINITE_MATH_ONLY__ || FLT_EVAL_METHOD == 2
#error "Rastrum's pixels need exact arithmetic: build it without fast-math or the x87 unit"
#endif

#if defined(__x86_64__)

// The old x87 unit counts too: the C library asks it how to round, and Windows's computes on it.
enum { STANDARD_SSE = 0x1f80, SSE_FLAGS = 0x3f, STANDARD_X87 = 0x37f };

static uint32_t sse_state(void) {
    uint32_t state;
    __asm__ volatile("stmxcsr %0" : "=m"(state));
    return state;
}

static void set_sse_state(uint32_t state) {
    __asm__ volatile("ldmxcsr %0" : : "m"(state));
}

// A flag that stayed set would raise its signal as soon as the new state allowed that.
static void set_x87_state(uint16_t state) {
    __asm__ volatile("fnclex; fldcw %0" : : "m"(state));
}

float_state rst_float_enter(void) {
    uint32_t sse = sse_state();
    uint16_t x87;
    __asm__ volatile("fnstcw %0" : "=m"(x87));
    if ((sse & ~SSE_FLAGS) != STANDARD_SSE)
        set_sse_state(STANDARD_SSE);
    if (x87 != STANDARD_X87)
        set_x87_state(STANDARD_X87);
    return (float_state){{sse, x87}};
}

void rst_float_leave(const float_state *callers) {
    if (sse_state() != callers->words[0])
        set_sse_state((uint32_t)callers->words[0]);
    if (callers->words[1] != STANDARD_X87)
        set_x87_state((uint16_t)callers->words[1]);
}

#elif defined(__aarch64__)

float_state rst_float_enter(void) {
    uint64_t control, flags;
    __asm__ volatile("mrs %0, fpcr\n mrs %1, fpsr" : "=r"(control), "=r"(flags));
    if (control != 0)
        __asm__ volatile("msr fpcr, xzr");
    return (float_state){{control, flags}};
}

void rst_float_leave(const float_state *callers) {
    if (callers->words[0] != 0)
        __asm__ volatile("msr fpcr, %0" : : "r"(callers->words[0]));
    __asm__ volatile("msr fpsr, %0" : : "r"(callers->words[1]));
}

#else

float_state rst_float_enter(void) {
    fenv_t callers;
    fegetenv(&callers);
    fesetenv(FE_DFL_ENV);
    return callers;
}

void rst_float_leave(const float_state *callers) {
    fesetenv(callers);
}

#endif
