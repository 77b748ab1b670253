#include "base/collider_simd.h"
#include "config/expression.h"

static vreal of_one_momentum(term_kind kind, vvec4 p)
{
    switch (kind) {
    case TERM_MASS:
        return simd_sqrt_or_zero(vvec4_dot(p, p));
    case TERM_PT:
        return simd_sqrt(vvec4_pt2(p));
    case TERM_MT:
        return vvec4_mt(p);
    case TERM_ENERGY:
        return p.e;
    case TERM_PZ:
        return p.z;
    case TERM_ETA:
        return vvec4_eta(p);
    case TERM_RAPIDITY:
        return vvec4_rapidity(p);
    case TERM_PHI:
        return simd_atan2(p.y, p.x);
    default:
        return simd_atan2(simd_sqrt(vvec4_pt2(p)), p.z);
    }
}

static vreal of_two_momenta(term_kind kind, vvec4 a, vvec4 b)
{
    const vreal transverse = a.x * b.x + a.y * b.y;
    switch (kind) {
    case TERM_DELTA_R:
        return simd_sqrt(vvec4_delta_r2(a, b));
    case TERM_DELTA_PHI:
        return vvec4_delta_phi(a, b);
    case TERM_DELTA_ETA:
        return simd_abs(vvec4_eta(a) - vvec4_eta(b));
    case TERM_DELTA_Y:
        return simd_abs(vvec4_rapidity(a) - vvec4_rapidity(b));
    case TERM_ANGLE: {
        const vvec4 cross = {
            .x = a.y * b.z - a.z * b.y, .y = a.z * b.x - a.x * b.z, .z = a.x * b.y - a.y * b.x};
        return simd_atan2(vvec4_length(cross), transverse + a.z * b.z);
    }
    default:
        return simd_sqrt_or_zero(2.0 * (simd_sqrt(vvec4_pt2(a) * vvec4_pt2(b)) - transverse));
    }
}

/* A whole exponent, unlike any other, allows a base that is negative. */
static vreal power(vreal base, vreal exponent)
{
    const double n = exponent[0];
    if (simd_any(exponent != n) || n != floor(n) || fabs(n) > 16.0)
        return simd_pow(base, exponent);
    vreal product = simd_broadcast(1.0);
    for (int i = 0; i < (int)fabs(n); i++)
        product *= base;
    return n < 0.0 ? 1.0 / product : product;
}

static vreal of_numbers(term_kind kind, vreal a, vreal b)
{
    switch (kind) {
    case TERM_ABS:
        return simd_abs(a);
    case TERM_SQRT:
        return simd_sqrt(a);
    case TERM_LOG:
        return simd_log(a);
    case TERM_EXP:
        return simd_exp(a);
    case TERM_COS:
        return simd_cos(a);
    case TERM_NOT:
        return 1.0 - a;
    case TERM_MIN:
    case TERM_AND:
        return simd_min(a, b);
    case TERM_MAX:
    case TERM_OR:
        return simd_max(a, b);
    case TERM_ADD:
        return a + b;
    case TERM_SUBTRACT:
        return a - b;
    case TERM_MULTIPLY:
        return a * b;
    case TERM_DIVIDE:
        return a / b;
    case TERM_POWER:
        return power(a, b);
    case TERM_SOFTLY_LESS:
        return EXPRESSION_VERGE * (1.0 + (b - a) / (simd_abs(a) + simd_abs(b) + 1.0));
    case TERM_LESS:
        return simd_indicator(a < b);
    default:
        return simd_indicator(a <= b);
    }
}

static vvec4 sum_of_slots(const batch_vec4 *const *p, uint32_t slots, int lane)
{
    vvec4 sum = {0};
    for (; slots; slots &= slots - 1)
        sum = vvec4_add(sum, vvec4_load(p[__builtin_ctz(slots)], lane));
    return sum;
}

void SIMD_NAME(expression_evaluate)(const expression *formula, const batch_vec4 *const *p,
                                    const batch_real *ht, batch_real *result)
{
    batch_real values[EXPRESSION_MAX_TERMS];
    for (int i = 0; i < formula->n_terms; i++) {
        const expression_term *term = &formula->terms[i];
        const int a = term->operands[0], b = term->operands[1];
        for (int lane = 0; lane < BATCH_SIZE; lane += SIMD_WIDTH) {
            vreal value;
            if (term->kind == TERM_NUMBER)
                value = simd_broadcast(term->number);
            else if (term->kind == TERM_HT)
                value = simd_load(ht, lane);
            else if (term->kind < TERM_DELTA_R)
                value = of_one_momentum(term->kind, sum_of_slots(p, term->slots, lane));
            else if (term->kind < TERM_ABS)
                value = of_two_momenta(term->kind, vvec4_load(p[a], lane), vvec4_load(p[b], lane));
            else
                value = of_numbers(term->kind, simd_load(&values[a], lane),
                                   simd_load(&values[b], lane));
            simd_store(i + 1 < formula->n_terms ? &values[i] : result, lane, value);
        }
    }
}
