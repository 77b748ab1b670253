#include "base/collider_simd.h"
#include "hard/observable.h"

/* The one of these legs that has rank - 1 harder ones. Of two equals the earlier is the harder. */
static vvec4 by_rank(const batch_vec4 *p, uint32_t legs, int rank, int lane)
{
    vvec4 chosen = {0};
    for (uint32_t left = legs; left; left &= left - 1) {
        const int leg = __builtin_ctz(left);
        const vvec4 own = vvec4_load(&p[leg], lane);
        vreal harder = {0};
        for (uint32_t others = legs & ~(1U << leg); others; others &= others - 1) {
            const int other = __builtin_ctz(others);
            const vreal pt2 = vvec4_pt2(vvec4_load(&p[other], lane));
            harder += simd_indicator(other < leg ? pt2 >= vvec4_pt2(own) : pt2 > vvec4_pt2(own));
        }
        chosen = vvec4_add(chosen, vvec4_scale(simd_indicator(harder == rank - 1.0), own));
    }
    return chosen;
}

static void sum_transverse_masses(const batch_vec4 *p, uint32_t legs, batch_real *ht)
{
    for (int lane = 0; lane < BATCH_SIZE; lane += SIMD_WIDTH) {
        vreal sum = {0};
        for (uint32_t left = legs; left; left &= left - 1)
            sum += vvec4_mt(vvec4_load(&p[__builtin_ctz(left)], lane));
        simd_store(ht, lane, sum);
    }
}

void SIMD_NAME(observable_evaluate)(const observable *quantity, int binding_index,
                                    const batch_vec4 *p, batch_real *result)
{
    const expression *formula = quantity->formula;
    const batch_vec4 *slots[EXPRESSION_MAX_SLOTS];
    batch_vec4 made[EXPRESSION_MAX_SLOTS];
    for (int slot = 0; slot < formula->n_slots; slot++) {
        const uint32_t legs = quantity->bindings[binding_index].legs[slot];
        const int rank = formula->slots[slot].rank;
        const bool is_leg = (legs & (legs - 1)) == 0;
        slots[slot] = is_leg ? &p[__builtin_ctz(legs)] : &made[slot];
        for (int lane = 0; lane < BATCH_SIZE && !is_leg; lane += SIMD_WIDTH)
            vvec4_store(&made[slot], lane,
                        rank > 0 ? by_rank(p, legs, rank, lane) : vvec4_sum(p, legs, lane));
    }
    batch_real ht;
    if (formula->uses_ht)
        sum_transverse_masses(p, quantity->final_legs, &ht);
    SIMD_NAME(expression_evaluate)(formula, slots, &ht, result);
}
