#include "nlo/merged_jets.h"

/* No map makes so soft a jet as hard as the cut. */
static const double NEAR = 1.0 / 3.0;

bool merged_jets_init(merged_jets *self, arena *memory, const integrand *f)
{
    const extra_jets *measure = &f->rules.extra;
    const jet_definition definition = {measure->durham ? JETS_DURHAM : JETS_KT, measure->radius};
    *self = (merged_jets){measure,
                          measure->cut > 0.0 ? jets_create(memory, definition, MAX_LEGS) : NULL};
    return self->finder || measure->cut == 0.0;
}

static uint32_t counted_legs(const merged_jets *self, const integrand_part *born)
{
    uint32_t legs = born->cuts.jets | born->cuts.all_jets;
    for (int i = 0; i < born->n_coloured && self->measure->durham; i++)
        legs |= born->coloured[i];
    return legs;
}

/* Returns the unit of the finder's scales, in GeV^2. */
static double cluster(const merged_jets *self, uint32_t legs, const batch_vec4 *p, int lane)
{
    vec4 partons[MAX_LEGS];
    double energy = 0.0;
    int n = 0;
    for (; legs; legs &= legs - 1) {
        partons[n] = batch_get(&p[__builtin_ctz(legs)], lane);
        energy += partons[n++].e;
    }
    jets_cluster(self->finder, partons, n);
    return self->measure->durham ? square(energy) : 1.0;
}

jet_lanes merged_jets_count(const merged_jets *self, const integrand_part *born,
                            const batch_vec4 *p, unsigned lanes)
{
    jet_lanes found = {lanes, lanes, 0};
    const uint32_t legs = counted_legs(self, born) | 1U << born->source->request.n_legs;
    const int n = __builtin_popcount(legs);
    for (; lanes && self->finder; lanes &= lanes - 1) {
        const int lane = __builtin_ctz(lanes);
        const double cut = square(self->measure->cut) / cluster(self, legs, p, lane);
        const int jets = jets_count_resolved(self->finder, cut);
        found.further |= (unsigned)(jets == n) << lane;
        if (jets >= n - 1 || self->measure->count == 0)
            continue;
        found.enough ^= 1U << lane;
        if (jets_count_resolved(self->finder, square(NEAR) * cut) < n - 1)
            found.near ^= 1U << lane;
    }
    return found;
}

static double least_distance(const merged_jets *self, uint32_t legs, const batch_vec4 *p, int lane)
{
    const int n = __builtin_popcount(legs);
    if (n == 1)
        return vec4_pt2(batch_get(&p[__builtin_ctz(legs)], lane));
    const double unit = cluster(self, legs, p, lane);
    return unit * jets_merging_scale(self->finder, n - 1);
}

void merged_jets_set_start(const merged_jets *self, const integrand_part *born, const batch_vec4 *p,
                           unsigned lanes, batch_real formulas[N_FORMULAS])
{
    if (self->measure->count == 0)
        return;
    const uint32_t legs = counted_legs(self, born);
    for (; lanes; lanes &= lanes - 1) {
        const int lane = __builtin_ctz(lanes);
        formulas[SHOWER_SCALE].lane[lane] = sqrt(least_distance(self, legs, p, lane));
    }
}
