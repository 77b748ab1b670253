/* batch.h: phase-space points in batches, and the choice of instruction set that works on them.
 *
 * A batch has the same layout for every instruction set, so plain code can fill and read it. Vector
 * code is in files called NAME_simd.c, which include simd.h and are compiled once for each set:
 *
 *     typedef void thing_function(batch_real *x);        in the header
 *     SIMD_DECLARE(thing_function, thing);
 *
 *     void SIMD_NAME(thing)(batch_real *x) { ... }       in thing_simd.c
 *
 *     thing_function *run = SIMD_SELECT(isa, thing);     in the caller */
#ifndef SQUALL_BASE_BATCH_H
#define SQUALL_BASE_BATCH_H
#include "base/vec4.h"

#include <stdbool.h>

enum { BATCH_SIZE = 8 };

typedef struct {
    _Alignas(64) double lane[BATCH_SIZE];
} batch_real;

typedef struct {
    batch_real e, x, y, z;
} batch_vec4;

static inline vec4 batch_get(const batch_vec4 *p, int lane)
{
    return (vec4){p->e.lane[lane], p->x.lane[lane], p->y.lane[lane], p->z.lane[lane]};
}

static inline void batch_set(batch_vec4 *p, int lane, vec4 value)
{
    p->e.lane[lane] = value.e;
    p->x.lane[lane] = value.x;
    p->y.lane[lane] = value.y;
    p->z.lane[lane] = value.z;
}

typedef enum { SIMD_SCALAR, SIMD_BASELINE, SIMD_AVX2, SIMD_AVX512, SIMD_ISA_COUNT } simd_isa;

bool simd_is_available(simd_isa isa);
const char *simd_name(simd_isa isa);

/* The set of that name, or the widest for "auto". False if the processor lacks it. */
bool simd_choose(const char *name, simd_isa *isa);

#ifdef __x86_64__
#define SIMD_DECLARE(type, name) type name##_scalar, name##_baseline, name##_avx2, name##_avx512
#define SIMD_SELECT(isa, name)                                                                     \
    ((isa) == SIMD_AVX512     ? name##_avx512                                                      \
     : (isa) == SIMD_AVX2     ? name##_avx2                                                        \
     : (isa) == SIMD_BASELINE ? name##_baseline                                                    \
                              : name##_scalar)
#else
#define SIMD_DECLARE(type, name) type name##_scalar, name##_baseline
#define SIMD_SELECT(isa, name) ((isa) == SIMD_SCALAR ? name##_scalar : name##_baseline)
#endif

#endif
