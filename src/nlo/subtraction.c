#include "nlo/subtraction.h"

#include "dipole/kernel.h"
#include "dipole/map.h"
#include "dipole/ordering.h"
#include "dipole/recoil.h"

#include <string.h>

/* Nearer to a singularity than this part of s, rounding would exceed what is left of R - S. */
static const double LEAST_INVARIANT = 1e-9;

/* Beyond leading colour, and in a dead cone, some S are negative. Where every t is above this part
 * of s, POWHEG shares R among the positive ones alone, and so does a merged MC@NLO its D.
 * Below, D goes over into the form of scheme.h, which has the limits of S dipole by dipole, as Bbar
 * needs. */
static const double POSITIVE_ABOVE = 4e-4;

bool subtraction_init(subtraction *work, arena *memory, const integrand *f,
                      const nlo_scheme *scheme, const real_catalogue *catalogue)
{
    *work = (subtraction){.f = f,
                          .scheme = scheme,
                          .amplitudes = real_amplitude_work(catalogue, memory),
                          .finder = resolver_finder(memory, f),
                          .exclusive = f->rules.extra.exclusive,
                          .terms = ARENA_NEW(memory, term_values, real_most_terms(catalogue) + 1)};
    return work->amplitudes && work->finder && work->terms &&
           merged_jets_init(&work->merged, memory, f);
}

static unsigned computable_lanes(subtraction *work, const real_process *real, const batch_vec4 *p,
                                 unsigned lanes)
{
    for (int lane = 0; lane < BATCH_SIZE; lane++) {
        const double half_s = vec4_dot(batch_get(&p[0], lane), batch_get(&p[1], lane));
        double least = half_s;
        for (const real_term *term = real->terms; term < real->terms + real->n_terms; term++)
            if (term == real->terms || term->i != term[-1].i || term->j != term[-1].j)
                least = min_of(
                    least, vec4_dot(batch_get(&p[term->i], lane), batch_get(&p[term->j], lane)));
        work->nearness.lane[lane] = least / half_s;
        if (!(least > LEAST_INVARIANT * half_s))
            lanes &= ~(1U << lane);
    }
    return lanes;
}

typedef struct {
    batch_real kernel, spin_strength, restricted; /* the last is the variable that alpha limits */
    batch_vec4 direction;
} term_kernel;

static double restricted_variable(const dipole_point *at)
{
    if (at->type == DIPOLE_FI)
        return dipole_xbar(at);
    const double others = at->type == DIPOLE_FF   ? at->s_ij + at->s_jk
                          : at->type == DIPOLE_IF ? at->s_ij
                                                  : 0.0;
    return at->s_ij / (at->s_ik + others);
}

static void join_lane(const real_term *term, int n_born, const batch_vec4 *p, int lane,
                      term_values *out, term_kernel *found)
{
    const dipole_triple three = {batch_get(&p[term->i], lane), batch_get(&p[term->j], lane),
                                 batch_get(&p[term->k], lane)};
    dipole_point at = term->masses;
    dipole_measure(&at, &three);
    if (at.type == DIPOLE_II) {
        const dipole_recoil recoil = dipole_recoil_of_join(&three, &at);
        for (int leg = 2; leg < n_born; leg++)
            batch_set(&out->p[leg], lane,
                      dipole_recoil_apply(&recoil, batch_get(&out->p[leg], lane)));
    }
    const dipole_pair pair = dipole_join(&three, &at);
    batch_set(&out->p[term->emitter], lane, pair.emitter);
    batch_set(&out->p[term->spectator], lane, pair.spectator);

    vec4 direction = {0};
    found->kernel.lane[lane] = dipole_kernel(&at, term->kind);
    found->spin_strength.lane[lane] = dipole_spin_term(&at, term->kind, &three, &direction);
    batch_set(&found->direction, lane, direction);
    found->restricted.lane[lane] = restricted_variable(&at);
    out->t.lane[lane] = dipole_hardness(&at);
    out->to_kernel.lane[lane] =
        (1.0 - dipole_xbar(&at)) * dipole_virtuality(&at) / (8.0 * PI * term->symmetry);
}

/* Returns the lanes in which the term's Born passes the cuts. */
static unsigned map_to_born(const integrand *f, const real_term *term, const integrand_part *born,
                            const collision_frame *frame, const batch_vec4 *p, unsigned lanes,
                            term_values *out, term_kernel *found)
{
    const int n = f->parsed.n_legs;
    for (int leg = 0; leg < n; leg++)
        out->p[leg] = p[leg == term->j ? n : leg];
    for (unsigned left = lanes; left; left &= left - 1)
        join_lane(term, n, p, __builtin_ctz(left), out, found);
    batch_vec4 lab[MAX_LEGS];
    batch_real validity;
    SIMD_SELECT(f->isa, collision_boost)(frame, out->p, n, lab);
    SIMD_SELECT(f->isa, collision_formulas)(f, born, lab, out->formulas, &validity);
    return lanes & SIMD_SELECT(f->isa, cuts_apply)(&born->cuts, lab);
}

static bool has_extra_jets(const subtraction *work)
{
    return work->merged.measure->count > 0;
}

static unsigned ordered_lanes(const subtraction *work, const integrand_part *born, unsigned lanes,
                              term_values *term)
{
    if (!has_extra_jets(work))
        return 0;
    merged_jets_set_start(&work->merged, born, term->p, lanes, term->formulas);
    for (int lane = 0; lane < BATCH_SIZE; lane++)
        if (!(term->t.lane[lane] < square(term->formulas[SHOWER_SCALE].lane[lane])))
            lanes &= ~(1U << lane);
    return lanes;
}

static void evaluate_term(subtraction *work, const real_term *term, const integrand_part *born,
                          const collision_frame *frame, const batch_vec4 *p, unsigned lanes,
                          bool is_wanted, term_values *out)
{
    term_kernel found = {0};
    const unsigned passing = map_to_born(work->f, term, born, frame, p, lanes, out, &found);
    const unsigned ordered = ordered_lanes(work, born, lanes, out);
    out->subtracted = out->matched = out->ordered = (batch_real){0};
    out->active = 0;
    lanes = ordered | (is_wanted || !has_extra_jets(work) ? passing : 0);
    if (!lanes)
        return;
    batch_real plain, colour, spin = {0};
    amplitude_evaluate(term->born, work->amplitudes, out->p, 0, &plain);
    amplitude_correlate(term->born, work->amplitudes, term->emitter, term->spectator, NULL,
                        &colour);
    if (found.spin_strength.lane[__builtin_ctz(lanes)] != 0.0)
        amplitude_correlate(term->born, work->amplitudes, term->emitter, term->spectator,
                            &found.direction, &spin);

    const nlo_scheme *scheme = work->scheme;
    for (; lanes; lanes &= lanes - 1) {
        const int lane = __builtin_ctz(lanes);
        const double value =
            found.kernel.lane[lane] * colour.lane[lane] +
            found.spin_strength.lane[lane] * (spin.lane[lane] - 0.5 * colour.lane[lane]);
        const double dipole = -value / (term->casimir * out->to_kernel.lane[lane]);
        out->ordered.lane[lane] = ordered >> lane & 1 ? fabs(dipole) : 0.0;
        if (!(passing >> lane & 1))
            continue;
        out->subtracted.lane[lane] = dipole;
        const bool active =
            scheme->kind == SCHEME_MCATNLO
                ? out->t.lane[lane] < square(out->formulas[SHOWER_SCALE].lane[lane])
                : scheme->alpha == 1.0 || found.restricted.lane[lane] < scheme->alpha;
        out->matched.lane[lane] = active ? out->subtracted.lane[lane] : 0.0;
        out->active |= (unsigned)active << lane;
    }
}

/* Turns the active S into D. H is summed from its parts, so that it is exactly 0 where D has all.
 */
static void share_lane(subtraction *work, int n_terms, int lane, double s, double real, bool passes)
{
    const nlo_scheme *scheme = work->scheme;
    double sum = 0.0, size = 0.0, least_t = INFINITY;
    for (const term_values *term = work->terms; term < work->terms + n_terms; term++) {
        sum += term->matched.lane[lane];
        size += fabs(term->matched.lane[lane]);
        least_t = term->active >> lane & 1 ? min_of(least_t, term->t.lane[lane]) : least_t;
    }
    const double excess = size > 0.0 ? (real - sum) / size : INFINITY;
    const double held = min_of(max_of(excess, scheme->least_excess), scheme->most_excess);
    const double positive = 0.5 * (sum + size);
    const double blend = scheme->shuns_negative && positive > 0.0
                             ? min_of(least_t / (POSITIVE_ABOVE * s), 1.0)
                             : 0.0;
    double remainder = (held == excess ? 0.0 : real - sum - held * size) - (passes ? 0.0 : real);
    for (term_values *term = work->terms; term < work->terms + n_terms; term++) {
        if (!(term->active >> lane & 1))
            continue;
        const double own = term->matched.lane[lane];
        double share = (1.0 - blend) * (own + held * fabs(own));
        if (blend > 0.0 && own > 0.0)
            share += blend * own / positive * (sum + held * size);
        term->matched.lane[lane] = share / (1.0 + term->t.lane[lane] * scheme->inverse_damping2);
        remainder += share - term->matched.lane[lane];
    }
    work->real.lane[lane] = passes ? real : 0.0;
    work->remainder.lane[lane] = remainder;
}

static unsigned passing_lanes(subtraction *work, const resolver *cuts, const collision_frame *frame,
                              const batch_vec4 *p, unsigned lanes)
{
    lanes = resolver_apply(cuts, work->f, work->finder, frame, p, lanes, work->formulas,
                           &work->validity);
    work->jets = merged_jets_count(&work->merged, cuts->born, p, lanes);
    return work->jets.near & ~(work->exclusive ? work->jets.further : 0);
}

/* The part of R that belongs to this multiplicity: see merged_jets.h. */
static double own_part(const subtraction *work, int n_terms, int lane)
{
    if (!has_extra_jets(work) || work->jets.further >> lane & 1)
        return 1.0;
    double above = 0.0, all = 0.0;
    for (const term_values *term = work->terms; term < work->terms + n_terms; term++) {
        all += term->ordered.lane[lane];
        if (term->formulas[SHOWER_SCALE].lane[lane] > work->merged.measure->cut)
            above += term->ordered.lane[lane];
    }
    return all > 0.0 ? above / all : work->jets.enough >> lane & 1;
}

void subtraction_evaluate(subtraction *work, const real_process *real, const resolver *cuts,
                          const collision_frame *frame, const batch_vec4 *p, unsigned lanes,
                          int wanted)
{
    lanes = computable_lanes(work, real, p, lanes);
    const unsigned passing = passing_lanes(work, cuts, frame, p, lanes);
    const bool lowered = work->scheme->least_excess < 0.0;
    if (wanted != ALL_TERMS) {
        term_values *own = &work->terms[wanted];
        evaluate_term(work, &real->terms[wanted], cuts->born, frame, p, lanes, true, own);
        for (int lane = 0; lane < BATCH_SIZE && lowered; lane++)
            own->matched.lane[lane] = passing >> lane & 1 ? own->matched.lane[lane] : 0.0;
        lanes = lowered ? own->active & passing : 0;
        if (!lanes)
            return;
    }
    lanes &= lowered ? passing : ALL_LANES;
    unsigned needed = passing & lanes;
    for (int d = 0; d < real->n_terms && (lanes || !lowered); d++) {
        if (d != wanted)
            evaluate_term(work, &real->terms[d], cuts->born, frame, p, lanes, false,
                          &work->terms[d]);
        needed |= work->terms[d].active & lanes;
    }
    batch_real value;
    work->real = work->remainder = (batch_real){0};
    if (needed)
        amplitude_evaluate(real->amplitude, work->amplitudes, p, 0, &value);
    for (; needed; needed &= needed - 1) {
        const int lane = __builtin_ctz(needed);
        share_lane(work, real->n_terms, lane, 4.0 * p[0].e.lane[lane] * p[1].e.lane[lane],
                   value.lane[lane] * own_part(work, real->n_terms, lane), passing >> lane & 1);
    }
}
