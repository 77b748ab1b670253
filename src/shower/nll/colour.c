/* colour.c: the colour factor of soft gluons, beyond the limit of many colours.
 *
 * Every line radiates with C_A / 2, and every quark line takes C_A / 2 - C_F times the eikonal of
 * its two ends away. Each colour line bears the part of that which it has in the path from one end,
 * along the line, to the other. These are the nested ordered double-soft corrections of Hamilton,
 * Medves, Salam, Scyboz and Soyez, arXiv:2011.10054. They are exact for a quark pair with one
 * gluon, and for any number of emissions at widely different angles. */
#include "shower/nll/state.h"

nll_chain nll_chain_of(const shower_work *work, int line)
{
    nll_chain chain = {.lowest = SHOWER_MAX_PARTONS, .apart = true};
    for (int slot = 0; slot < 2 && !chain.loop; slot++) {
        int along = line, steps = 0;
        do {
            const int end = chain.end[slot] = work->lines[along].end[slot];
            chain.apart &= end != SHOWER_NONE && work->partons[end].side == SHOWER_NONE;
            if (end == SHOWER_NONE)
                break;
            chain.lowest = end < chain.lowest ? end : chain.lowest;
            along = work->partons[end].line[1 - slot];
            chain.loop = along == line || ++steps > work->n_lines;
        } while (along != SHOWER_NONE && !chain.loop);
    }
    return chain;
}

void nll_start_colour(shower_work *work, int line)
{
    const nll_chain chain = nll_chain_of(work, line);
    nll_of(work)->quark_lines[line] = (nll_quark_line){{chain.end[0], chain.end[1]}, SHOWER_NONE};
    nll_of(work)->quark_lines_of[line] = chain.loop ? SHOWER_NONE : line;
}

/* A gluon has become two quarks, whose colour lines are also part of a new quark line. */
static void add_quark_line(const nll_attempt *made, int emitted)
{
    nll_work *own = nll_of(made->work);
    const int ends[2] = {made->quark > 0 ? emitted : made->emitter,
                         made->quark > 0 ? made->emitter : emitted};
    for (int slot = 0; slot < 2; slot++) {
        int *first = &own->quark_lines_of[made->work->partons[ends[slot]].line[slot]];
        const int added = SHOWER_MAX_SOURCES + 2 * emitted + slot;
        own->quark_lines[added] = (nll_quark_line){{ends[0], ends[1]}, *first};
        *first = added;
    }
}

/* An initiator has become a gluon, and its quark line now ends on the emitted parton. */
static void move_quark_line(const nll_attempt *made, int emitted)
{
    const shower_work *work = made->work;
    nll_work *own = nll_of(work);
    for (int i = work->systems[made->system].first_parton; i != SHOWER_NONE;
         i = work->partons[i].next) {
        for (int slot = 0; slot < 2; slot++) {
            const int line = work->partons[i].line[slot];
            for (int k = line == SHOWER_NONE ? SHOWER_NONE : own->quark_lines_of[line];
                 k != SHOWER_NONE; k = own->quark_lines[k].next)
                if (own->quark_lines[k].end[made->slot] == made->emitter)
                    own->quark_lines[k].end[made->slot] = emitted;
        }
    }
}

void nll_branch_colour(const nll_attempt *made, int emitted)
{
    const shower_work *work = made->work;
    if (made->quark != 0 && work->partons[made->emitter].pdg != PDG_GLUON) {
        add_quark_line(made, emitted);
        return;
    }
    nll_of(work)->quark_lines_of[work->n_lines - 1] = nll_of(work)->quark_lines_of[made->line];
    if (made->quark != 0)
        move_quark_line(made, emitted);
}

double nll_colour_share(const nll_attempt *attempt, nll_leg emitter, nll_leg partner, nll_leg j)
{
    const nll_work *own = nll_of(attempt->work);
    const int partons[2] = {attempt->emitter, attempt->partner};
    const nll_leg legs[2] = {emitter, partner};
    const double along_line = nll_eikonal(emitter, partner, j);
    double borne = 0.0;
    for (int k = own->quark_lines_of[attempt->line]; k != SHOWER_NONE;
         k = own->quark_lines[k].next) {
        nll_leg ends[2] = {emitter, partner};
        double path = along_line;
        for (int near = 0; near < 2; near++) {
            const int end = own->quark_lines[k].end[attempt->slot ^ near];
            if (end != partons[near]) {
                ends[near] = nll_leg_of_parton(attempt, end);
                path += nll_eikonal(ends[near], legs[near], j);
            }
        }
        borne += path > 0.0 ? nll_eikonal(ends[0], ends[1], j) / path : 0.0;
    }
    return max_of(1.0 - (1.0 - 2.0 * QCD_CF / QCD_CA) * borne, 0.0);
}
