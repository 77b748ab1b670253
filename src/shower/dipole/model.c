/* model.c: the dipole shower's steps, as the core calls them. */
#include "shower/dipole/model.h"

#include "dipole/kernel.h"
#include "dipole/map.h"
#include "shower/dipole/source.h"

static void *create_work(arena *memory)
{
    dipole_work *own = ARENA_NEW(memory, dipole_work, 1);
    for (int window = 0; own && window < LADDER_MAX_WINDOWS; window++)
        own->unit_ratios[window].same = 1.0F;
    return own;
}

/* Each line is met at its colour end, or else at its only one. */
static void schedule(shower_work *work, int system, double log_t)
{
    for (int i = work->systems[system].first_parton; i != SHOWER_NONE; i = work->partons[i].next) {
        const int *lines = work->partons[i].line;
        if (lines[0] != SHOWER_NONE)
            source_schedule(work, lines[0], log_t);
        if (lines[1] != SHOWER_NONE && work->lines[lines[1]].end[0] == SHOWER_NONE)
            source_schedule(work, lines[1], log_t);
    }
}

double source_kernel(const dipole_attempt *attempt, const dipole_point *at, splitting kind)
{
    const correction *exact = &attempt->work->systems[attempt->system].exact;
    const bool gluon = attempt->emitter->pdg == PDG_GLUON;
    const double share = gluon ? 0.5 : 1.0;
    if (exact->kind != CORRECT_NOTHING)
        return share * max_of(correction_kernel(exact, at, kind), 0.0);
    double kernel = dipole_kernel(at, kind);
    if (kind <= SPLIT_G_TO_GG && (at->mi2 + at->mk2 > 0.0 || attempt->source->to_mother))
        kernel += (gluon ? QCD_CA : QCD_CF) *
                  (attempt->source->to_mother ? dipole_soft_decay(at) : dipole_soft_transfer(at));
    return share * max_of(kernel, 0.0);
}

/* The coupling over its overestimate; 0 where this end may not radiate. */
static double coupling_share(const dipole_attempt *attempt, double log_t)
{
    const shower_work *work = attempt->work;
    const shower *self = work->shower;
    const bool initial = attempt->emitter->side != SHOWER_NONE;
    const shower_couplings *own = &work->systems[attempt->system].couplings;
    const shower_coupling *coupling = initial ? own->initial : own->final;
    if (log_t < coupling->log_cutoff || log_t > attempt->emitter->log_limit)
        return 0.0;
    const double value =
        initial ? shower_coupling_screened(coupling, &self->ladder, attempt->t, own->screening->t0)
                : shower_coupling_at(coupling, &self->ladder, log_t);
    return value / attempt->bound->couplings[attempt->window];
}

/* Builds the momenta. False outside the phase space, or if the beam cannot supply them. */
static bool complete(const dipole_attempt *attempt, dipole_branching *made)
{
    shower_work *work = attempt->work;
    const shower_parton *emitter = attempt->emitter;
    const dipole_pair before = {emitter->p, attempt->spectator->p};
    double cos_phi, sin_phi;
    rng_azimuth(work->rng, &cos_phi, &sin_phi);
    if (!dipole_split(&before, &made->at, cos_phi, sin_phi, &made->after))
        return false;
    made->global = made->at.type == DIPOLE_II;
    if (made->global) {
        made->recoil = dipole_recoil_of_split(&made->after, &made->at);
    } else if (made->at.type == DIPOLE_IF && work->shower->global_recoil) {
        const int other = work->systems[attempt->system].sides[1 - emitter->side].parton;
        made->global = true;
        made->recoil =
            dipole_spread_recoil(&before, &made->at, work->partons[other].p, &made->after);
    }
    const bool initial = emitter->side != SHOWER_NONE;
    const int side = initial ? emitter->side : attempt->spectator->side;
    if (side != SHOWER_NONE &&
        !((initial ? made->after.i.e : made->after.k.e) <
          backward_x_max(work, attempt->system, side) * work->axis_energy[side]))
        return false;
    made->emitter = (int)(emitter - work->partons);
    made->spectator = (int)(attempt->spectator - work->partons);
    made->slot = attempt->slot;
    const shower_system *system = &work->systems[attempt->system];
    const double mu2 = initial              ? attempt->t + system->couplings.screening->t0
                       : made->at.mj2 > 0.0 ? made->at.s_ij + 2.0 * made->at.mj2
                                            : attempt->t;
    const bool exact = system->exact.kind != CORRECT_NOTHING;
    work->branching = (shower_branching){.t = attempt->t,
                                         .mu2 = mu2,
                                         .softness = exact ? 0.0 : attempt->t / attempt->source->q2,
                                         .system = attempt->system,
                                         .initial = initial,
                                         .side = side,
                                         .emitted = made->quark ? made->quark : PDG_GLUON,
                                         .p_emitted = made->after.j};
    return true;
}

static bool force_gluon(dipole_attempt *attempt, dipole_branching *made)
{
    shower_work *work = attempt->work;
    shower_side *sides = work->systems[attempt->system].sides;
    attempt->emitter = &work->partons[attempt->source->partons[attempt->slot]];
    attempt->spectator = &work->partons[sides[1 - attempt->emitter->side].parton];
    sides[attempt->emitter->side].log_forced = NO_TRIAL;
    const bool done = source_force_gluon(attempt, made) && complete(attempt, made);
    work->branching.forced = true;
    return done;
}

static bool accept(shower_work *work, shower_trial trial)
{
    dipole_work *own = work->of_model;
    const dipole_source *source = &own->sources[trial.source];
    dipole_attempt attempt = {.work = work,
                              .source = source,
                              .system = work->lines[trial.source].system,
                              .t = exp(trial.log_t)};
    if (trial.log_t <= source->log_forced) {
        attempt.slot = source_forced_end(work, trial.source, trial.log_t);
        if (attempt.slot != SHOWER_NONE)
            return force_gluon(&attempt, &own->accepted);
    }
    if (trial.log_t > source->log_start)
        return false;
    attempt.window = ladder_window(&work->shower->ladder, trial.log_t);
    attempt.slot = source_pick_end(source, attempt.window, work->rng);
    attempt.bound = &source->ends[attempt.slot];
    attempt.emitter = &work->partons[source->partons[attempt.slot]];
    attempt.spectator = &work->partons[source->partons[1 - attempt.slot]];
    const double share = coupling_share(&attempt, trial.log_t), chance = rng_uniform(work->rng);
    if (!(chance < share))
        return false;
    attempt.chance = chance / share;
    const bool passed = attempt.emitter->side == SHOWER_NONE
                            ? source_try_final(&attempt, &own->accepted)
                            : source_try_initial(&attempt, &own->accepted);
    return passed && complete(&attempt, &own->accepted);
}

/* Moves the final particles outside the dipole. Returns what is left of the initiators' momentum
 * for the emitted parton, which so absorbs the rounding: that is large in a system with a large
 * boost. */
static vec4 apply_recoil(shower_work *work, const shower_system *system,
                         const dipole_branching *made)
{
    vec4 left = {0};
    for (int i = system->first_parton; i != SHOWER_NONE; i = work->partons[i].next) {
        shower_parton *parton = &work->partons[i];
        if (parton->side != SHOWER_NONE) {
            left = vec4_add(left, parton->p);
            continue;
        }
        if (i != made->spectator)
            parton->p = dipole_recoil_apply(&made->recoil, parton->p);
        parton->changed = true;
        left = vec4_sub(left, parton->p);
    }
    return left;
}

/* Renews, once each, the lines of the given partons and the open lines, whose recoilers may be
 * anywhere. */
static void reschedule(shower_work *work, const shower_system *system, const int *touched, int n,
                       double log_t)
{
    for (int i = 0; i < n; i++) {
        for (int slot = 0; slot < 2; slot++) {
            const int line = work->partons[touched[i]].line[slot];
            if (line == SHOWER_NONE)
                continue;
            const int far = work->lines[line].end[1 - slot];
            bool elsewhere = far == SHOWER_NONE;
            for (int earlier = 0; earlier < i; earlier++)
                elsewhere |= touched[earlier] == far;
            if (!elsewhere)
                source_schedule(work, line, log_t);
        }
    }
    for (int line = system->first_open; line != SHOWER_NONE; line = work->lines[line].next_open)
        source_schedule(work, line, log_t);
}

/* A recoil of the whole final state changes no final-final dipole, only those of the initiators. */
static void branch(shower_work *work, shower_trial accepted)
{
    const dipole_branching *made = &((const dipole_work *)work->of_model)->accepted;
    const shower_branching *offer = &work->branching;
    const shower_system *system = &work->systems[offer->system];
    work->partons[made->emitter].p = made->after.i;
    work->partons[made->spectator].p = made->after.k;
    work->partons[made->spectator].changed |= made->at.type != DIPOLE_II;
    const vec4 p = made->global ? apply_recoil(work, system, made) : made->after.j;
    const int emitted = shower_emit(work, offer->system, made->emitter, made->slot, made->quark);
    work->partons[emitted].p = p;
    if (offer->side != SHOWER_NONE)
        backward_update(work, offer->system, offer->side);

    int touched[4] = {made->emitter, emitted, made->spectator}, n = 3;
    if (made->global && made->at.type == DIPOLE_IF)
        touched[n++] = system->sides[1 - offer->side].parton;
    reschedule(work, system, touched, n, accepted.log_t);
}

static void renew(shower_work *work, int system, int side, double log_t)
{
    reschedule(work, &work->systems[system], &work->systems[system].sides[side].parton, 1, log_t);
}

const shower_model dipole_shower = {.name = "dipole",
                                    .create_work = create_work,
                                    .schedule = schedule,
                                    .renew = renew,
                                    .accept = accept,
                                    .retry = source_retry,
                                    .branch = branch};
