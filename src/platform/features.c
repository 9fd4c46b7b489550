#include "platform/machine.h"

#ifdef __x86_64__
#define HAS(feature) __builtin_cpu_supports(feature)
#else
#define HAS(feature) false
#endif

bool rst_has_avx2(void) {
    return HAS("avx2") && HAS("bmi") && HAS("bmi2") && HAS("popcnt");
}

bool rst_has_avx512(void) {
    return rst_has_avx2() && HAS("avx512f") && HAS("avx512bw") && HAS("avx512dq") &&
           HAS("avx512vl");
}
