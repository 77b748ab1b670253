#include "nlo/resolve.h"

#include <string.h>

/* In the array that cuts and formulas read, the partons' own momenta follow from here on. */
enum { UNCLUSTERED = MAX_LEGS };

const resolver *resolver_create(arena *memory, const integrand_part *born)
{
    const int n = born->source->request.n_legs, n_conditions = born->cuts.rules->n_conditions;
    const uint32_t all_final = ((2U << n) - 4) << UNCLUSTERED;
    resolver *self = ARENA_NEW(memory, resolver, 1);
    observable *conditions = ARENA_NEW(memory, observable, n_conditions + 1);
    if (!self || !conditions)
        return NULL;
    *self = (resolver){born, *born, *born->cuts.rules, born->cuts, born->cuts};

    integrand_part *view = &self->formulas;
    for (int i = 0; i < N_FORMULAS; i++)
        view->formulas[i].final_legs = all_final;
    for (int i = 0; i < view->n_coloured; i++)
        view->coloured[i] <<= UNCLUSTERED;
    if (view->n_coloured > 0)
        view->coloured[view->n_coloured++] = 1U << (n + UNCLUSTERED);

    for (int i = 0; i < n_conditions; i++) {
        conditions[i] = born->cuts.conditions[i];
        conditions[i].final_legs = all_final;
    }
    self->conditions = (cut_set){born->cuts.rules, born->cuts.request, .conditions = conditions};
    self->rules_of_isolation.n_conditions = 0;
    self->isolation.rules = &self->rules_of_isolation;
    self->isolation.jets = 0;
    self->isolation.partons |= 1U << n;
    return self;
}

jet_finder *resolver_finder(arena *memory, const integrand *f)
{
    const char *name = f->config->jets_algorithm;
    const jet_algorithm algorithm = f->rules.radius == 0.0           ? JETS_DURHAM
                                    : strcmp(name, "kt") == 0        ? JETS_KT
                                    : strcmp(name, "cambridge") == 0 ? JETS_CAMBRIDGE
                                                                     : JETS_ANTI_KT;
    return jets_create(memory, (jet_definition){algorithm, f->rules.radius}, MAX_LEGS);
}

static vec4 in_laboratory(const collision_frame *frame, int lane, vec4 p)
{
    const double boost = frame->boost.lane[lane], sign = 1.0 - 2.0 * frame->mirrored.lane[lane];
    const double plus = 0.5 * boost * (p.e + p.z), minus = 0.5 / boost * (p.e - p.z);
    return (vec4){plus + minus, p.x, sign * p.y, sign * (plus - minus)};
}

/* Puts the hardest jets of one lane in the places of the Born's, those within the cuts first. */
static bool find_jets(const cut_set *cuts, const integrand *f, jet_finder *finder,
                      const collision_frame *frame, const batch_vec4 *p, int lane, batch_vec4 *lab)
{
    vec4 partons[MAX_LEGS];
    double energy = 0.0;
    int n = 0;
    for (uint32_t left = cuts->jets | 1U << cuts->request->n_legs; left; left &= left - 1) {
        partons[n] = batch_get(&p[__builtin_ctz(left)], lane);
        energy += partons[n++].e;
    }
    jets_cluster(finder, partons, n);
    jet found[MAX_LEGS];
    const int resolved =
        cuts->rules->radius > 0.0
            ? jets_inclusive(finder, 0.0, found)
            : jets_count_resolved(finder, cuts->rules->y_cut * square(f->beams.sqrt_s / energy));
    const int n_found = cuts->rules->radius > 0.0
                            ? resolved
                            : jets_exclusive(finder, resolved == n ? n : n - 1, found);

    uint32_t places = cuts->jets;
    bool passes = false;
    for (int within = 1; within >= 0; within--) {
        for (int i = 0; i < n_found && places; i++) {
            const vec4 q = in_laboratory(frame, lane, found[i].p);
            if (within == (vec4_pt2(q) >= square(cuts->rules->pt_min) &&
                           fabs(q.z) <= cuts->rules->tanh_eta_max * vec4_length(q))) {
                batch_set(&lab[__builtin_ctz(places)], lane, q);
                places &= places - 1;
            }
        }
        passes |= within && places == 0 && resolved >= n - 1;
    }
    return passes;
}

unsigned resolver_apply(const resolver *self, const integrand *f, jet_finder *finder,
                        const collision_frame *frame, const batch_vec4 *p, unsigned lanes,
                        batch_real formulas[N_FORMULAS], batch_real *validity)
{
    const cut_set *cuts = &self->born->cuts;
    const int n = cuts->request->n_legs;
    batch_vec4 lab[2 * MAX_LEGS];
    SIMD_SELECT(f->isa, collision_boost)(frame, p, n + 1, lab + UNCLUSTERED);
    memcpy(lab, lab + UNCLUSTERED, n * sizeof *lab);
    const bool has_jets = cuts->jets && (cuts->rules->radius > 0.0 || cuts->rules->y_cut > 0.0 ||
                                         cuts->rules->pt_min > 0.0);
    for (int lane = 0; lane < BATCH_SIZE && has_jets; lane++)
        if (lanes >> lane & 1 && !find_jets(cuts, f, finder, frame, p, lane, lab))
            lanes ^= 1U << lane;
    SIMD_SELECT(f->isa, collision_formulas)(f, &self->formulas, lab, formulas, validity);
    if (cuts->photons)
        lanes &= SIMD_SELECT(f->isa, cuts_apply)(&self->isolation, lab + UNCLUSTERED);
    return lanes & SIMD_SELECT(f->isa, cuts_apply)(&self->conditions, lab);
}
