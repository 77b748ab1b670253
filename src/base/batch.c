#include "base/batch.h"

#include <string.h>

bool simd_is_available(simd_isa isa)
{
#ifdef __x86_64__
    if (isa == SIMD_AVX2)
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
#ifdef SIMD_EMULATED_AVX512
    return true;
#else
    return isa != SIMD_AVX512 ||
           (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"));
#endif
#else
    return isa <= SIMD_BASELINE;
#endif
}

const char *simd_name(simd_isa isa)
{
    static const char *const NAMES[SIMD_ISA_COUNT] = {"scalar", "baseline", "avx2", "avx512"};
    return NAMES[isa];
}

bool simd_choose(const char *name, simd_isa *isa)
{
    for (int i = SIMD_ISA_COUNT - 1; i >= 0; i--) {
        *isa = (simd_isa)i;
        if (simd_is_available(*isa) && (!strcmp(name, "auto") || !strcmp(name, simd_name(*isa))))
            return true;
    }
    return false;
}
