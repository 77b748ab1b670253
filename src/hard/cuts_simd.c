#include "base/collider_simd.h"
#include "hard/cuts.h"

static vmask jets_are_hard_and_central(const cut_set *cuts, const batch_vec4 *p, int lane)
{
    vmask passes = simd_everywhere();
    for (uint32_t left = cuts->jets; left; left &= left - 1) {
        const vvec4 jet = vvec4_load(&p[__builtin_ctz(left)], lane);
        passes &= vvec4_pt2(jet) >= square(cuts->rules->pt_min);
        passes &= simd_abs(jet.z) <= cuts->rules->tanh_eta_max * jet.e;
    }
    return passes;
}

/* In every algorithm of the kt family, partons stay apart if no two are within R of each other.
 * Since 2 (cosh deta - cos dphi) <= 2 (cosh dR - 1), most pairs need no angles. */
static vmask are_apart(vvec4 a, vvec4 b, double radius, double cosh_radius)
{
    const vreal dot = vvec4_dot(a, b);
    const vmask surely = dot * dot > square(cosh_radius - 1.0) * vvec4_pt2(a) * vvec4_pt2(b);
    return simd_any(~surely) ? vvec4_delta_r2(a, b) >= square(radius) : surely;
}

/* Catani, Dokshitzer, Olsson, Turnock and Webber, Phys. Lett. B269 (1991) 432, with energies in the
 * rest frame of the collision. */
static vreal durham_distance(vvec4 a, vvec4 b, vvec4 total)
{
    const vreal ea = vvec4_dot(a, total), eb = vvec4_dot(b, total);
    return 2.0 * vvec4_dot(a, b) * simd_min(ea, eb) / (simd_max(ea, eb) * vvec4_dot(total, total));
}

static vmask jets_are_resolved(const cut_set *cuts, const batch_vec4 *p, int lane)
{
    const cut_rules *rules = cuts->rules;
    vmask passes = simd_everywhere();
    for (uint32_t left = cuts->jets; left; left &= left - 1) {
        const vvec4 a = vvec4_load(&p[__builtin_ctz(left)], lane);
        for (uint32_t later = left & (left - 1); later; later &= later - 1) {
            const vvec4 b = vvec4_load(&p[__builtin_ctz(later)], lane);
            if (rules->radius > 0.0)
                passes &= are_apart(a, b, rules->radius, rules->cosh_radius);
            if (rules->y_cut > 0.0)
                passes &= durham_distance(a, b, vvec4_sum(p, 3, lane)) >= rules->y_cut;
        }
    }
    return passes;
}

/* Frixione, hep-ph/9801442. The limit need be tested only at the distance of each parton. */
static vmask is_isolated(const cut_set *cuts, vvec4 photon, const batch_vec4 *p, int lane)
{
    const cut_rules *rules = cuts->rules;
    vreal distance[MAX_LEGS], pt[MAX_LEGS];
    int n = 0;
    for (uint32_t left = cuts->partons; left; left &= left - 1, n++) {
        const vvec4 parton = vvec4_load(&p[__builtin_ctz(left)], lane);
        distance[n] = simd_sqrt(vvec4_delta_r2(photon, parton));
        pt[n] = simd_sqrt(vvec4_pt2(parton));
    }
    vmask passes = simd_everywhere();
    for (int i = 0; i < n; i++) {
        const vmask in_cone = distance[i] < rules->isolation_radius;
        if (!simd_any(in_cone))
            continue;
        vreal within = {0};
        for (int j = 0; j < n; j++)
            within += pt[j] * simd_indicator(distance[j] <= distance[i]);
        const vreal part = (1.0 - simd_cos(distance[i])) / (1.0 - cos(rules->isolation_radius));
        passes &=
            ~in_cone | (within <= rules->isolation_fraction * simd_sqrt(vvec4_pt2(photon)) *
                                      simd_pow(part, simd_broadcast(rules->isolation_exponent)));
    }
    return passes;
}

static vmask passes_built_in(const cut_set *cuts, const batch_vec4 *p, int lane)
{
    vmask passes = jets_are_hard_and_central(cuts, p, lane);
    if (!simd_any(passes))
        return passes;
    passes &= jets_are_resolved(cuts, p, lane);
    for (int i = 0; i < cuts->request->n_resonances; i++) {
        const mass2_range window = cuts_decay_window(cuts->rules, cuts->request->resonances[i]);
        const vvec4 sum = vvec4_sum(p, cuts->request->resonances[i].legs, lane);
        passes &= (vvec4_dot(sum, sum) >= window.min) & (vvec4_dot(sum, sum) <= window.max);
    }
    for (uint32_t left = cuts->photons; left && cuts->rules->isolation_radius > 0.0;
         left &= left - 1)
        passes &= is_isolated(cuts, vvec4_load(&p[__builtin_ctz(left)], lane), p, lane);
    return passes;
}

unsigned SIMD_NAME(cuts_apply)(const cut_set *cuts, const batch_vec4 *p)
{
    unsigned passed = 0;
    for (int lane = 0; lane < BATCH_SIZE; lane += SIMD_WIDTH) {
        const vmask passes = passes_built_in(cuts, p, lane);
        for (int i = 0; i < SIMD_WIDTH; i++)
            passed |= (unsigned)(passes[i] & 1) << (lane + i);
    }
    for (int k = 0; k < cuts->rules->n_conditions; k++) {
        for (int i = 0; i < cuts->conditions[k].n_bindings && passed; i++) {
            batch_real holds;
            SIMD_NAME(observable_evaluate)(&cuts->conditions[k], i, p, &holds);
            for (int lane = 0; lane < BATCH_SIZE; lane++)
                passed &= ~((unsigned)(holds.lane[lane] == 0.0) << lane);
        }
    }
    return passed;
}
