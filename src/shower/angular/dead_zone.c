/* dead_zone.c: the hard correction. Each of the two partons offers an emission from its share of
 * the real matrix element, in the order of virtuality, and those that a cone reaches are vetoed. So
 * the dead zone has a Sudakov factor of its own, and its probability cannot exceed 1. */
#include "dipole/map.h"
#include "dipole/recoil.h"
#include "shower/angular/angular.h"
#include "shower/backward.h"

typedef struct {
    int emitter, spectator;
    double log_t;
    jet_branching branching;
    dipole_point at;
} hard_emission;

static bool accept_final(jet_shower *jets, const jet_line *line, const jet_pair *pair,
                         jet_branching *next, dipole_point *at)
{
    const double jacobian = jet_place(pair, next, next->zbar, at);
    return jacobian > 0.0 && angular_is_dead(jets, at, next->kind) &&
           timelike_accept(jets, line, next,
                           jacobian * correction_kernel(&jets->system->exact, at, next->kind));
}

/* Here z is the ratio of the squared masses before and after. An emitted quark gets its mass last,
 * at a fixed transverse mass. */
static bool accept_initial(jet_shower *jets, const jet_line *line, double mass2,
                           jet_branching *next, dipole_point *at)
{
    *at = (dipole_point){.type = DIPOLE_II, .s_ij = next->virtuality, .s_ik = mass2 / next->z};
    at->s_jk = next->zbar * at->s_ik - at->s_ij;
    next->pt2 = at->s_ij * at->s_jk / at->s_ik;
    if (!(next->pt2 > jets->cutoff2[1] && angular_is_dead(jets, at, next->kind) &&
          spacelike_accept(jets, line, next,
                           correction_kernel(&jets->system->exact, at, next->kind), next->z)))
        return false;
    at->mj2 = next->m2[1];
    at->s_jk += at->mj2;
    return next->pt2 > at->mj2;
}

/* Replaces *hardest if the emitter has an emission above it. */
static void offer(jet_shower *jets, int emitter, int spectator, hard_emission *hardest)
{
    const shower_parton *own = &jets->work->partons[emitter];
    const shower_parton *other = &jets->work->partons[spectator];
    const double product2 = 2.0 * vec4_dot(own->p, other->p);
    const jet_pair pair = {product2 + square(own->m) + square(other->m), square(own->m),
                           square(other->m)};
    const bool initial = own->side != SHOWER_NONE;
    jet_line line = jet_line_of(jets, emitter);
    line.corrected = true;
    line.log_t = log(initial ? product2 / jets->system->sides[own->side].x : product2);
    jet_branching next;
    dipole_point at;
    while ((initial ? spacelike_propose : timelike_propose)(jets, &line, hardest->log_t, &next)) {
        next.exact = true;
        if (initial ? accept_initial(jets, &line, pair.total2, &next, &at)
                    : accept_final(jets, &line, &pair, &next, &at)) {
            *hardest = (hard_emission){emitter, spectator, line.log_t, next, at};
            return;
        }
    }
}

/* Returns what the final particles leave of the initiators' momentum, rounding included. */
static vec4 recoil_against_beams(jet_shower *jets, const dipole_triple *after,
                                 const dipole_point *at)
{
    const dipole_recoil recoil = dipole_recoil_of_split(after, at);
    vec4 left = vec4_add(after->i, after->k);
    for (int i = jets->system->first_parton + 2; i < jets->work->n_partons; i++) {
        shower_parton *parton = &jets->work->partons[i];
        parton->p = dipole_recoil_apply(&recoil, parton->p);
        parton->changed = true;
        left = vec4_sub(left, parton->p);
    }
    return left;
}

static void emit(jet_shower *jets, const hard_emission *made)
{
    shower_work *work = jets->work;
    shower_parton *emitter = &work->partons[made->emitter];
    shower_parton *spectator = &work->partons[made->spectator];
    double cos_phi, sin_phi;
    rng_azimuth(work->rng, &cos_phi, &sin_phi);
    dipole_triple after;
    if (!dipole_split(&(dipole_pair){emitter->p, spectator->p}, &made->at, cos_phi, sin_phi,
                      &after) ||
        !shower_has_room(work, 1))
        return;
    const bool initial = emitter->side != SHOWER_NONE;
    if (initial)
        after.j = recoil_against_beams(jets, &after, &made->at);
    emitter->p = after.i;
    spectator->p = after.k;
    spectator->changed |= !initial;
    const int emitted =
        shower_emit(work, jets->index, made->emitter, made->branching.slot, made->branching.quark);
    work->partons[emitted].p = after.j;
    if (initial)
        backward_update(work, jets->index, emitter->side);
    jets->system->changed = true;
    jets->system->exact.kind = CORRECT_NOTHING;
}

/* The two partons are the system's first in production, and its last in a decay. */
void angular_fill_dead_zone(jet_shower *jets)
{
    const int first =
        jet_corrects_production(jets) ? jets->system->first_parton : jets->work->n_partons - 2;
    hard_emission hardest = {.log_t = NO_TRIAL};
    offer(jets, first, first + 1, &hardest);
    offer(jets, first + 1, first, &hardest);
    if (hardest.log_t > NO_TRIAL)
        emit(jets, &hardest);
}
