/* trial.c: the overestimate of one end of a colour line, and its trial scales. */
#include "shower/nll/state.h"

/* An end's share of the eikonal has the factor 1 / (r^2 + (1 - r)^2) at most, where r is the angle
 * of the emission over that of the line. This over 1 + r^2 touches it. */
static const double AZIMUTH_HEADROOM = 2.62;

static double rate(const void *object, int window)
{
    const nll_source *source = object;
    const ratio_bound *ratios = &source->ratios[window];
    return source->couplings[window] *
           (ratios->same * (source->soft * nll_soft_range(source, window) + source->hard) +
            ratios->change * source->change);
}

static double next_trial(shower_work *work, const nll_source *source, double log_t)
{
    const double trial = ladder_descend(&work->shower->ladder, min_of(log_t, source->log_start),
                                        shower_draw_exponential(work), rate, source);
    return max_of(trial, min_of(source->log_forced, log_t));
}

double nll_retry(shower_work *work, shower_trial vetoed)
{
    return next_trial(work, &nll_of(work)->sources[vetoed.source], vetoed.log_t);
}

/* The squared pT at which an emission that is not soft leaves the cone of its line. Boosts of the
 * final state turn a line that ends on an initiator, and only stretch the others. */
static double squared_scale(const shower_work *work, int emitter, int partner)
{
    const vec4 a = nll_of(work)->p[emitter];
    if (partner == SHOWER_NONE)
        return 4.0 * square(a.e);
    const vec4 b = nll_of(work)->p[partner];
    const shower_parton *one = &work->partons[emitter], *other = &work->partons[partner];
    const double ratio = a.e / b.e;
    const vec4 apart = vec4_combine(1.0, a, -ratio, b);
    const double scale2 = vec4_dot3(apart, apart) + square(one->m) + square(ratio * other->m);
    if ((one->side == SHOWER_NONE) == (other->side == SHOWER_NONE))
        return scale2;
    return square(sqrt(scale2) + NLL_MOST_DRIFT * a.e);
}

/* For each of its two lines, a gluon has C_A / z if it comes from a gluon and C_F / z if from a
 * quark. A quark that comes from a gluon has T_R. */
static void bound_initial(shower_work *work, int system, const shower_parton *emitter,
                          nll_source *source)
{
    const shower_side *state = &work->systems[system].sides[emitter->side];
    source->log_forced = state->log_forced;
    if (!(state->x < state->x_max)) {
        source->log_start = NO_TRIAL;
        return;
    }
    source->couplings = work->systems[system].couplings.screening->bounds;
    source->ratios = state->ratios;
    source->margin = state->margin;
    source->soft *= state->margin;
    const double least_z = state->x * state->stretch;
    if (emitter->pdg == PDG_GLUON) {
        source->hard_range = log_from_above(1.0 / least_z);
        source->hard = QCD_CA * source->hard_range * state->margin;
        source->change = QCD_CF * source->hard_range * state->margin;
    } else {
        source->hard_range = 1.0 - least_z;
        source->change = QCD_TR * source->hard_range * state->margin *
                         (nll_is_corrected(work, system) ? CORRECTION_HEADROOM : 1.0);
    }
}

/* A pair's pT is at most half the mass that the other particles leave to it. */
static void bound_final(const shower_work *work, int system, int emitter, nll_source *source)
{
    const double mass = nll_frame_of(work, emitter)->mass;
    const double energy = exp(NLL_MOST_DRIFT) * nll_of(work)->p[emitter].e;
    const double taken =
        min_of(2.0 * mass * energy - square(work->partons[emitter].m), square(mass));
    const double most = 0.5 * taken / (mass + sqrt(square(mass) - taken));
    source->couplings = work->systems[system].couplings.final->bounds;
    source->ratios = nll_of(work)->unit_ratios;
    source->log_start = min_of(source->log_start, log_from_above(square(most)));
    if (work->partons[emitter].pdg == PDG_GLUON)
        source->change = 0.5 * QCD_TR * work->shower->flavours;
}

void nll_schedule_end(shower_work *work, int line, int slot, double log_t)
{
    const colour_line *own = &work->lines[line];
    const int index = 2 * line + slot, emitter = own->end[slot];
    if (index >= SHOWER_MAX_SOURCES) {
        work->overflowed = true;
        return;
    }
    if (emitter == SHOWER_NONE || work->partons[emitter].log_limit == NO_TRIAL) {
        queue_set(&work->queue, index, NO_TRIAL);
        return;
    }
    const double stretch2 = exp(2.0 * NLL_MOST_DRIFT);
    const double scale2 = nll_is_corrected(work, own->system)
                              ? square(nll_frame_of(work, emitter)->mass)
                              : stretch2 * squared_scale(work, emitter, own->end[1 - slot]);
    nll_source *source = &nll_of(work)->sources[index];
    *source = (nll_source){.edges = work->shower->ladder.edges,
                           .soft = AZIMUTH_HEADROOM * 0.5 * QCD_CA,
                           .hard_range = 1.0,
                           .margin = 1.0,
                           .scale2 = scale2,
                           .log_scale2 = log_from_above(scale2),
                           .log_start = work->partons[emitter].log_limit,
                           .log_forced = NO_TRIAL};
    if (work->partons[emitter].side == SHOWER_NONE)
        bound_final(work, own->system, emitter, source);
    else
        bound_initial(work, own->system, &work->partons[emitter], source);
    queue_set(&work->queue, index, next_trial(work, source, log_t));
}
