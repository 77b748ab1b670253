#include "base/collider_simd.h"
#include "hard/cuts.h"

#include <string.h>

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

/* 2 min(E^2) (1 - cos theta) in the rest frame of the collision, for particles of any mass. */
static vmask are_apart_by_durham(const cut_set *cuts, const batch_vec4 *p, int lane)
{
    const vvec4 total = vvec4_sum(p, 3, lane);
    const vreal inverse_mass = 1.0 / simd_sqrt(vvec4_dot(total, total));
    vvec4 q[MAX_LEGS];
    vreal energy[MAX_LEGS], size[MAX_LEGS];
    vmask passes = simd_everywhere();
    for (int a = 0; a < cuts->n_coloured; a++) {
        q[a] = vvec4_sum(p, cuts->coloured[a], lane);
        energy[a] = vvec4_dot(q[a], total) * inverse_mass;
        size[a] = simd_sqrt_or_zero(energy[a] * energy[a] - vvec4_dot(q[a], q[a]));
        for (int b = 0; b < a; b++) {
            const vreal softer = simd_min(energy[a], energy[b]);
            const vreal cosine =
                (energy[a] * energy[b] - vvec4_dot(q[a], q[b])) / (size[a] * size[b]);
            passes &= 2.0 * softer * softer * (1.0 - cosine) > square(cuts->rules->extra.cut);
        }
    }
    return passes;
}

static vmask extra_jets_are_resolved(const cut_set *cuts, const batch_vec4 *p, int lane)
{
    const extra_jets *extra = &cuts->rules->extra;
    if (extra->durham)
        return are_apart_by_durham(cuts, p, lane);
    vmask passes = simd_everywhere();
    for (uint32_t left = cuts->all_jets; left; left &= left - 1)
        passes &= vvec4_pt2(vvec4_load(&p[__builtin_ctz(left)], lane)) > square(extra->cut);
    for (uint32_t left = cuts->all_jets; left && simd_any(passes); left &= left - 1) {
        const vvec4 a = vvec4_load(&p[__builtin_ctz(left)], lane);
        for (uint32_t later = left & (left - 1); later; later &= later - 1) {
            const vvec4 b = vvec4_load(&p[__builtin_ctz(later)], lane);
            const vreal softer2 = extra->cone ? simd_broadcast(square(extra->cut))
                                              : simd_min(vvec4_pt2(a), vvec4_pt2(b));
            passes &= softer2 * vvec4_delta_r2(a, b) > square(extra->cut * extra->radius);
        }
    }
    return passes;
}

static unsigned lanes_passing(vmask (*test)(const cut_set *, const batch_vec4 *, int),
                              const cut_set *cuts, const batch_vec4 *p)
{
    unsigned passed = 0;
    for (int lane = 0; lane < BATCH_SIZE; lane += SIMD_WIDTH) {
        const vmask passes = test(cuts, p, lane);
        for (int i = 0; i < SIMD_WIDTH; i++)
            passed |= (unsigned)(passes[i] & 1) << (lane + i);
    }
    return passed;
}

/* Moves the hardest jets of one lane to the places that the card's cuts look at. */
static void rank_jets(const cut_set *cuts, batch_vec4 *p, int lane)
{
    const bool by_energy = cuts->rules->extra.durham && cuts->rules->pt_min == 0.0;
    for (uint32_t left = cuts->all_jets; left & cuts->jets; left &= left - 1) {
        batch_vec4 *place = &p[__builtin_ctz(left)];
        for (uint32_t later = left & (left - 1); later; later &= later - 1) {
            const vec4 a = batch_get(place, lane), b = batch_get(&p[__builtin_ctz(later)], lane);
            if (by_energy ? b.e > a.e : vec4_pt2(b) > vec4_pt2(a)) {
                batch_set(place, lane, b);
                batch_set(&p[__builtin_ctz(later)], lane, a);
            }
        }
    }
}

/* Points *p at the momenta as the conditions are to see them, which may need the room `ranked`. */
static unsigned all_but_conditions(const cut_set *cuts, const batch_vec4 **p, batch_vec4 *ranked)
{
    const unsigned passed = cuts->all_jets ? lanes_passing(extra_jets_are_resolved, cuts, *p) : ~0U;
    if (!passed)
        return 0;
    if (cuts->all_jets && cuts->jets) {
        *p = memcpy(ranked, *p, cuts->request->n_legs * sizeof *ranked);
        for (unsigned left = passed; left; left &= left - 1)
            rank_jets(cuts, ranked, __builtin_ctz(left));
    }
    return passed & lanes_passing(passes_built_in, cuts, *p);
}

static void measure_alternative(const cut_set *cuts, int alternative, const batch_vec4 *p,
                                batch_real *nearness)
{
    const int n = cuts->rules->n_conditions;
    for (int lane = 0; lane < BATCH_SIZE; lane++)
        nearness->lane[lane] = 1.0;
    for (int k = 0; k < n; k++) {
        observable soft = cuts->conditions[k];
        soft.formula = &cuts->rules->softened[alternative * n + k];
        for (int i = 0; i < soft.n_bindings; i++) {
            batch_real degree;
            SIMD_NAME(observable_evaluate)(&soft, i, p, &degree);
            for (int lane = 0; lane < BATCH_SIZE; lane++)
                nearness->lane[lane] = isnan(degree.lane[lane])
                                           ? 0.0
                                           : min_of(nearness->lane[lane], degree.lane[lane]);
        }
    }
}

static unsigned own_lanes(const cut_set *cuts, const batch_vec4 *p, unsigned lanes)
{
    for (int k = 0; k <= cuts->alternative && k + 1 < cuts->rules->n_alternatives && lanes; k++) {
        batch_real nearness;
        measure_alternative(cuts, k, p, &nearness);
        for (int lane = 0; lane < BATCH_SIZE; lane++)
            if ((nearness.lane[lane] >= EXPRESSION_VERGE) != (k == cuts->alternative))
                lanes &= ~(1U << lane);
    }
    return lanes;
}

unsigned SIMD_NAME(cuts_apply)(const cut_set *cuts, const batch_vec4 *p)
{
    batch_vec4 ranked[MAX_LEGS];
    unsigned passed = all_but_conditions(cuts, &p, ranked);
    for (int k = 0; k < cuts->rules->n_conditions; k++) {
        for (int i = 0; i < cuts->conditions[k].n_bindings && passed; i++) {
            batch_real holds;
            SIMD_NAME(observable_evaluate)(&cuts->conditions[k], i, p, &holds);
            for (int lane = 0; lane < BATCH_SIZE; lane++)
                passed &= ~((unsigned)(holds.lane[lane] == 0.0) << lane);
        }
    }
    return cuts->is_split ? own_lanes(cuts, p, passed) : passed;
}

unsigned SIMD_NAME(cuts_nearness)(const cut_set *cuts, const batch_vec4 *p, batch_real *nearness)
{
    batch_vec4 ranked[MAX_LEGS];
    const unsigned passed = all_but_conditions(cuts, &p, ranked);
    measure_alternative(cuts, cuts->alternative, p, nearness);
    return passed;
}
