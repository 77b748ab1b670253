/* trial.c: the overestimates of a colour line, and its trial scales. */
#include "shower/dipole/source.h"

static dipole_source *source_of(const shower_work *work, int line)
{
    return &((dipole_work *)work->of_model)->sources[line];
}

static double final_final_rate(const void *object, int window)
{
    const dipole_source *source = object;
    return source->ends[0].couplings[window] * (source->ends[0].soft + source->ends[1].soft) *
           source_soft_range(source, window);
}

static inline double end_rate(const end_bound *end, int window, double soft_range)
{
    const ratio_bound *ratios = &end->ratios[window];
    return end->couplings[window] * end->far[window].same * end->far_margin *
           (ratios->same * (end->soft * soft_range + end->hard_same) +
            ratios->change * end->hard_change);
}

static double general_rate(const void *object, int window)
{
    const dipole_source *source = object;
    const double range = source_soft_range(source, window);
    return end_rate(&source->ends[0], window, range) + end_rate(&source->ends[1], window, range);
}

int source_pick_end(const dipole_source *source, int window, rng_state *rng)
{
    if (source->final_final)
        return rng_uniform(rng) * (source->ends[0].soft + source->ends[1].soft) >
               source->ends[0].soft;
    const double range = source_soft_range(source, window);
    const double first = end_rate(&source->ends[0], window, range);
    return rng_uniform(rng) * (first + end_rate(&source->ends[1], window, range)) > first;
}

/* Where the initiator at one end of a line must have become a gluon; NO_TRIAL for any other end. */
static double forced_scale(const shower_work *work, int line, int slot)
{
    const int end = work->lines[line].end[slot];
    if (end == SHOWER_NONE || work->partons[end].side == SHOWER_NONE)
        return NO_TRIAL;
    return work->systems[work->lines[line].system].sides[work->partons[end].side].log_forced;
}

static double last_scale(const shower_work *work, int line)
{
    return max_of(forced_scale(work, line, 0), forced_scale(work, line, 1));
}

int source_forced_end(const shower_work *work, int line, double log_t)
{
    for (int slot = 0; slot < 2; slot++)
        if (log_t <= forced_scale(work, line, slot))
            return slot;
    return SHOWER_NONE;
}

static double next_trial(shower_work *work, int line, double log_t)
{
    const dipole_source *source = source_of(work, line);
    const shower_ladder *ladder = &work->shower->ladder;
    const double start = min_of(log_t, source->log_start);
    const double left = shower_draw_exponential(work);
    if (source->final_final)
        return ladder_descend(ladder, start, left, final_final_rate, source);
    return max_of(ladder_descend(ladder, start, left, general_rate, source),
                  min_of(source->log_forced, log_t));
}

double dipole_retry(shower_work *work, shower_trial vetoed)
{
    dipole_source *source = source_of(work, vetoed.source);
    if (vetoed.log_t <= source->log_forced)
        source->log_forced = last_scale(work, vetoed.source);
    return next_trial(work, vetoed.source, vetoed.log_t);
}

/* The particle that takes the recoil for an open line: for an initiator the other one, and for a
 * final parton the farthest final particle, a colourless one if there is any. */
static int choose_recoiler(const shower_work *work, const shower_system *system, int emitter)
{
    const shower_parton *partons = work->partons;
    if (partons[emitter].side != SHOWER_NONE)
        return system->sides[1 - partons[emitter].side].parton;
    int best[2] = {SHOWER_NONE, SHOWER_NONE};
    double farthest[2] = {0.0, 0.0};
    for (int i = system->first_parton; i != SHOWER_NONE; i = partons[i].next) {
        if (i == emitter || partons[i].side != SHOWER_NONE)
            continue;
        const bool coloured =
            partons[i].line[0] != SHOWER_NONE || partons[i].line[1] != SHOWER_NONE;
        const double distance =
            vec4_dot(partons[i].p, partons[emitter].p) - partons[i].m * partons[emitter].m;
        if (distance > farthest[coloured]) {
            farthest[coloured] = distance;
            best[coloured] = i;
        }
    }
    return best[0] != SHOWER_NONE ? best[0] : best[1];
}

/* The hard terms: T_R for a quark that comes from a gluon; and for each line of a gluon C_A / z if
 * it comes from a gluon, C_F / z if from a quark. */
static void bound_hard_terms(end_bound *end, bool gluon, double least_z, double headroom)
{
    end->hard_range = gluon ? log_from_above(1.0 / least_z) : 1.0 - least_z;
    end->hard_same = gluon ? QCD_CA * end->hard_range : 0.0;
    end->hard_change = (gluon ? QCD_CF : QCD_TR * headroom) * end->hard_range * end->margin;
}

static bool end_radiates(const shower_work *work, int line, int slot)
{
    const int end = work->lines[line].end[slot];
    return end != SHOWER_NONE && work->partons[end].log_limit > NO_TRIAL;
}

static double correction_headroom(const shower_system *system)
{
    return system->exact.kind == CORRECT_NOTHING ? 1.0 : CORRECTION_HEADROOM;
}

/* The colour charge that a parton has for one line. A table, since a branch would be mispredicted.
 */
static double line_charge(const shower_parton *parton)
{
    static const double CHARGES[2] = {QCD_CF, 0.5 * QCD_CA};
    return CHARGES[parton->pdg == PDG_GLUON];
}

/* Such a line has no densities and no hard terms, and nothing asks for them. */
static void bound_final_final(const shower_work *work, int line, dipole_source *source)
{
    const shower_system *system = &work->systems[work->lines[line].system];
    const dipole_scheme *scheme = work->shower->variant;
    for (int slot = 0; slot < 2; slot++) {
        const shower_parton *emitter = &work->partons[source->partons[slot]];
        end_bound *end = &source->ends[slot];
        end->couplings = system->couplings.final->bounds;
        end->margin = 1.0;
        end->soft = 0.0;
        if (!end_radiates(work, line, slot))
            continue;
        end->soft = line_charge(emitter) * scheme->headroom[0] * correction_headroom(system);
        source->log_start = max_of(source->log_start, emitter->log_limit);
    }
}

static void bound_end(const shower_work *work, int line, dipole_source *source, int slot)
{
    const shower_system *system = &work->systems[work->lines[line].system];
    const shower_parton *emitter = &work->partons[source->partons[slot]];
    const bool initial = emitter->side != SHOWER_NONE, gluon = emitter->pdg == PDG_GLUON;
    end_bound *end = &source->ends[slot];
    const ratio_bound *unit = ((const dipole_work *)work->of_model)->unit_ratios;
    *end = (end_bound){.couplings = system->couplings.final->bounds,
                       .ratios = unit,
                       .margin = 1.0,
                       .far = unit,
                       .far_margin = 1.0};
    if (!end_radiates(work, line, slot))
        return;
    const dipole_scheme *scheme = work->shower->variant;
    const double headroom = correction_headroom(system);
    const int far_side = work->partons[source->partons[1 - slot]].side;
    const int side = initial ? emitter->side : far_side;
    if (side != SHOWER_NONE) {
        const shower_side *state = &system->sides[side];
        if (!state->pdf || !(state->x < state->x_max))
            return;
        end->ratios = state->ratios;
        end->margin = state->margin;
        if (initial) {
            end->couplings = system->couplings.screening->bounds;
            bound_hard_terms(end, gluon, state->x * state->stretch, headroom);
        }
        if (initial && far_side != SHOWER_NONE && scheme->keeps_rapidity &&
            system->sides[far_side].pdf) {
            end->far = system->sides[far_side].ratios;
            end->far_margin = system->sides[far_side].margin;
        }
    }
    end->soft =
        line_charge(emitter) * scheme->headroom[initial] * (initial ? 1.0 : headroom) * end->margin;
    source->log_start = max_of(source->log_start, emitter->log_limit);
}

/* False if the line cannot radiate. */
static bool find_partons(const shower_work *work, int line, dipole_source *source)
{
    const colour_line *own = &work->lines[line];
    const shower_system *system = &work->systems[own->system];
    source->open = source->to_mother = false;
    for (int slot = 0; slot < 2; slot++) {
        source->partons[slot] = own->end[slot];
        if (own->end[slot] == SHOWER_NONE) {
            source->partons[slot] = choose_recoiler(work, system, own->end[1 - slot]);
            source->open = true;
            source->to_mother = own->tag == system->mother_tags[1 - slot];
        }
    }
    return source->partons[0] != SHOWER_NONE && source->partons[1] != SHOWER_NONE;
}

/* What an initiator has for Q^2 if it recoils against the other one whatever its colour; else 0. */
static double beam_recoil_q2(const shower_work *work, int line)
{
    const shower_side *sides = work->systems[work->lines[line].system].sides;
    if (!((const dipole_scheme *)work->shower->variant)->beam_recoil)
        return 0.0;
    return 2.0 * vec4_dot(work->partons[sides[0].parton].p, work->partons[sides[1].parton].p);
}

void source_schedule(shower_work *work, int line, double log_t)
{
    dipole_source *source = source_of(work, line);
    if (!find_partons(work, line, source)) {
        queue_set(&work->queue, line, NO_TRIAL);
        return;
    }
    const shower_parton *a = &work->partons[source->partons[0]];
    const shower_parton *b = &work->partons[source->partons[1]];
    source->edges = work->shower->ladder.edges;
    source->final_final = a->side == SHOWER_NONE && b->side == SHOWER_NONE;
    const double q2 = 2.0 * vec4_dot(a->p, b->p);
    source->soft_q2 = source->final_final ? q2 + square(a->m) + square(b->m)
                                          : max_of(q2, beam_recoil_q2(work, line));
    source->log_q2 = log_from_above(source->soft_q2);
    source->log_start = NO_TRIAL;
    source->log_forced = source->final_final ? NO_TRIAL : last_scale(work, line);
    const double reach = source->final_final ? source->log_q2 - 2.0 * M_LN2 : (double)INFINITY;
    const double highest = min_of(min_of(reach, log_t), max_of(a->log_limit, b->log_limit));
    if (!(highest > source->edges[0] && q2 > 2.0 * a->m * b->m)) {
        queue_set(&work->queue, line, min_of(source->log_forced, log_t));
        return;
    }
    if (source->final_final) {
        bound_final_final(work, line, source);
    } else {
        bound_end(work, line, source, 0);
        bound_end(work, line, source, 1);
    }
    source->log_start = min_of(source->log_start, reach);
    queue_set(&work->queue, line, next_trial(work, line, log_t));
}
