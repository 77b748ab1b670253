/* steps.c: the steps of a shower of colour lines, as the core calls them. */
#include "dipole/ordering.h"
#include "shower/dipole/source.h"

enum { MOST_TOUCHED = 4 }; /* partons, by one branching */

void *dipole_create_work(arena *memory)
{
    dipole_work *own = ARENA_NEW(memory, dipole_work, 1);
    for (int window = 0; own && window < LADDER_MAX_WINDOWS; window++)
        own->unit_ratios[window].same = 1.0F;
    return own;
}

/* Each line is met at its colour end, or else at its only one. */
void dipole_schedule(shower_work *work, int system, double log_t)
{
    double *angles = ((dipole_work *)work->of_model)->last_angle[system];
    angles[0] = angles[1] = INFINITY;
    for (int i = work->systems[system].first_parton; i != SHOWER_NONE; i = work->partons[i].next) {
        const int *lines = work->partons[i].line;
        if (lines[0] != SHOWER_NONE)
            source_schedule(work, lines[0], log_t);
        if (lines[1] != SHOWER_NONE && work->lines[lines[1]].end[0] == SHOWER_NONE)
            source_schedule(work, lines[1], log_t);
    }
}

double source_density(const dipole_attempt *attempt, const dipole_place *place, splitting kind)
{
    const correction *exact = &attempt->work->systems[attempt->system].exact;
    const double density = exact->kind == CORRECT_NOTHING
                               ? attempt->scheme->density(&attempt->end, place, kind)
                               : place->jacobian * correction_kernel(exact, &place->at, kind);
    return (attempt->end.emitter->pdg == PDG_GLUON ? 0.5 : 1.0) * max_of(density, 0.0);
}

/* The coupling over its overestimate; 0 where this end may not radiate. */
static double coupling_share(const dipole_attempt *attempt, double log_t)
{
    const shower_work *work = attempt->work;
    const shower *self = work->shower;
    const bool initial = attempt->end.emitter->side != SHOWER_NONE;
    const shower_couplings *own = &work->systems[attempt->system].couplings;
    const shower_coupling *coupling = initial ? own->initial : own->final;
    if (log_t < coupling->log_cutoff || log_t > attempt->end.emitter->log_limit)
        return 0.0;
    const double value =
        initial ? shower_coupling_screened(coupling, &self->ladder, attempt->t, own->screening->t0)
                : shower_coupling_at(coupling, &self->ladder, log_t);
    return value / attempt->bound->couplings[attempt->window];
}

static bool beam_supplies(const dipole_attempt *attempt, int side, vec4 p)
{
    const shower_work *work = attempt->work;
    return side == SHOWER_NONE ||
           p.e < backward_x_max(work, attempt->system, side) * work->axis_energy[side];
}

static shower_branching describe(const dipole_attempt *attempt, const dipole_branching *made)
{
    const shower_system *system = &attempt->work->systems[attempt->system];
    const dipole_end *end = &attempt->end;
    const bool initial = end->emitter->side != SHOWER_NONE;
    const double final_mu2 = made->at.mj2 > 0.0 ? made->at.s_ij + 2.0 * made->at.mj2 : attempt->t;
    return (shower_branching){
        .t = attempt->t,
        .system = attempt->system,
        .initial = initial,
        .side = initial ? end->emitter->side : end->spectator->side,
        .both_sides = made->at.type == DIPOLE_II && attempt->scheme->keeps_rapidity,
        .emitted = made->quark ? made->quark : PDG_GLUON,
        .p_emitted = made->motion.after.j,
        .mu2 = initial ? attempt->t + system->couplings.screening->t0 : final_mu2,
        .softness = system->exact.kind == CORRECT_NOTHING ? attempt->t / end->q2 : 0.0};
}

/* Builds the momenta. False outside the phase space, or if a beam cannot supply them. */
static bool complete(dipole_attempt *attempt, dipole_branching *made)
{
    attempt->end.makes_quark = made->quark != 0;
    shower_work *work = attempt->work;
    const dipole_end *end = &attempt->end;
    const dipole_pair before = {end->emitter->p, end->spectator->p};
    dipole_motion *motion = &made->motion;
    double cos_phi, sin_phi;
    rng_azimuth(work->rng, &cos_phi, &sin_phi);
    if (!attempt->scheme->move(end, &made->at, cos_phi, sin_phi, motion))
        return false;
    if (made->at.type == DIPOLE_IF && work->shower->global_recoil) {
        const int other = work->systems[attempt->system].sides[1 - end->emitter->side].parton;
        motion->global = true;
        motion->recoil =
            dipole_spread_recoil(&before, &made->at, work->partons[other].p, &motion->after);
    }
    work->branching = describe(attempt, made);
    const bool spectator_rises = made->at.type == DIPOLE_FI || work->branching.both_sides;
    if (!beam_supplies(attempt, end->emitter->side, motion->after.i) ||
        (spectator_rises && !beam_supplies(attempt, end->spectator->side, motion->after.k)))
        return false;
    made->emitter = (int)(end->emitter - work->partons);
    made->spectator = (int)(end->spectator - work->partons);
    made->slot = attempt->slot;
    return true;
}

/* `beam_recoil` gives an initiator the other one for its spectator. */
static void choose_end(dipole_attempt *attempt, bool beam_recoil)
{
    const shower_work *work = attempt->work;
    const dipole_source *source = attempt->source;
    const shower_parton *emitter = &work->partons[source->partons[attempt->slot]];
    const int other = beam_recoil && emitter->side != SHOWER_NONE
                          ? work->systems[attempt->system].sides[1 - emitter->side].parton
                          : source->partons[1 - attempt->slot];
    const shower_parton *spectator = &work->partons[other];
    attempt->end = (dipole_end){.emitter = emitter,
                                .spectator = spectator,
                                .q2 = 2.0 * vec4_dot(emitter->p, spectator->p),
                                .open = source->open,
                                .to_mother = source->to_mother};
}

static bool force_gluon(dipole_attempt *attempt, dipole_branching *made)
{
    shower_work *work = attempt->work;
    choose_end(attempt, true);
    work->systems[attempt->system].sides[attempt->end.emitter->side].log_forced = NO_TRIAL;
    made->angle = INFINITY;
    const bool done = source_force_gluon(attempt, made) && complete(attempt, made);
    work->branching.forced = true;
    return done;
}

bool dipole_accept(shower_work *work, shower_trial trial)
{
    dipole_work *own = work->of_model;
    const dipole_source *source = &own->sources[trial.source];
    dipole_attempt attempt = {.work = work,
                              .scheme = work->shower->variant,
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
    choose_end(&attempt, attempt.scheme->beam_recoil);
    const double share = coupling_share(&attempt, trial.log_t), chance = rng_uniform(work->rng);
    if (!(chance < share))
        return false;
    attempt.chance = chance / share;
    const bool passed = attempt.end.emitter->side == SHOWER_NONE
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
            parton->p = dipole_recoil_apply(&made->motion.recoil, parton->p);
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
    int lines[2 * MOST_TOUCHED], n_lines = 0, earlier[MOST_TOUCHED];
    for (int i = 0; i < MOST_TOUCHED; i++)
        earlier[i] = SHOWER_NONE;
    for (int i = 0; i < n; i++) {
#pragma GCC unroll 2
        for (int slot = 0; slot < 2; slot++) {
            const int line = work->partons[touched[i]].line[slot];
            const int far = work->lines[line < 0 ? 0 : line].end[1 - slot];
            lines[n_lines] = line;
            n_lines += (line != SHOWER_NONE) & (far != SHOWER_NONE) & (far != earlier[0]) &
                       (far != earlier[1]) & (far != earlier[2]);
        }
        earlier[i] = touched[i];
    }
    for (int i = 0; i < n_lines; i++)
        source_schedule(work, lines[i], log_t);
    for (int line = system->first_open; line != SHOWER_NONE; line = work->lines[line].next_open)
        source_schedule(work, line, log_t);
}

/* The ln t below which the system radiates after this branching, which has not been made yet. */
static double log_t_after(const shower_work *work, const dipole_point *at, double log_t)
{
    const shower_system *system = &work->systems[work->branching.system];
    if (at->type != DIPOLE_II || !((const dipole_scheme *)work->shower->variant)->restarts)
        return log_t;
    for (int i = system->first_parton; i != SHOWER_NONE; i = work->partons[i].next) {
        const shower_parton *parton = &work->partons[i];
        if (parton->side == SHOWER_NONE &&
            (parton->line[0] != SHOWER_NONE || parton->line[1] != SHOWER_NONE))
            return log_t;
    }
    return min_of(log_t + log(dipole_restart_factor(at)), work->shower->log_max);
}

/* A recoil of the whole final state changes no final-final dipole, only those of the initiators. */
void dipole_branch(shower_work *work, shower_trial accepted)
{
    dipole_work *own = work->of_model;
    const dipole_branching *made = &own->accepted;
    const dipole_motion *motion = &made->motion;
    const shower_branching *offer = &work->branching;
    const shower_system *system = &work->systems[offer->system];
    const double log_t = log_t_after(work, &made->at, accepted.log_t);
    work->partons[made->emitter].p = motion->after.i;
    work->partons[made->spectator].p = motion->after.k;
    work->partons[made->spectator].changed |= made->at.type != DIPOLE_II || offer->both_sides;
    const vec4 p = motion->global ? apply_recoil(work, system, made) : motion->after.j;
    const int emitted = shower_emit(work, offer->system, made->emitter, made->slot, made->quark);
    work->partons[emitted].p = p;
    int touched[MOST_TOUCHED] = {made->emitter, emitted, made->spectator}, n = 3;
    if (offer->side != SHOWER_NONE) {
        const dipole_scheme *scheme = work->shower->variant;
        backward_update(work, offer->system, offer->side);
        if (offer->both_sides)
            backward_update(work, offer->system, 1 - offer->side);
        if (offer->initial && !offer->forced)
            own->last_angle[offer->system][offer->side] = made->angle;
        if (made->at.type != DIPOLE_II && (motion->global || scheme->beam_recoil))
            touched[n++] = system->sides[1 - offer->side].parton;
    }
    reschedule(work, system, touched, n, log_t);
}

void dipole_renew(shower_work *work, int system, int side, double log_t)
{
    reschedule(work, &work->systems[system], &work->systems[system].sides[side].parton, 1, log_t);
}
