/* colour.c: what a branching does to flavours and colour lines, in the limit of many colours.
 * A line's old tag stays with its far end, which may be out of the shower's reach. */
#include "shower/work.h"

bool shower_has_room(shower_work *work, int partons)
{
    work->overflowed |= work->n_partons + partons > SHOWER_MAX_PARTONS ||
                        work->n_lines + 2 * partons > SHOWER_MAX_SOURCES;
    return !work->overflowed;
}

static void attach(shower_work *work, int parton, int slot, int line)
{
    work->partons[parton].line[slot] = line;
    work->lines[line].end[slot] = parton;
}

/* Puts the gluon between the quark-like end `near` and whatever `line` leads to. */
static void insert_gluon(shower_work *work, int system, int line, int slot, int gluon, int near)
{
    const int fresh = work->n_lines++;
    work->lines[fresh] = (colour_line){.tag = event_new_colour(work->ev), .system = system};
    attach(work, gluon, slot, line);
    attach(work, gluon, 1 - slot, fresh);
    attach(work, near, slot, fresh);
}

int shower_emit(shower_work *work, int system, int emitter, int slot, int quark)
{
    const int emitted = work->n_partons++;
    shower_parton *from = &work->partons[emitter];
    const double mass = work->shower->quark_mass[abs(quark)];
    work->partons[emitted] =
        (shower_parton){.m = mass,
                        .log_limit = work->shower->final_state ? from->log_limit : NO_TRIAL,
                        .pdg = quark ? quark : PDG_GLUON,
                        .line = {SHOWER_NONE, SHOWER_NONE},
                        .next = from->next,
                        .origin = SHOWER_NONE,
                        .side = SHOWER_NONE};
    from->next = emitted;
    from->changed = true;

    const int quark_slot = quark < 0;
    if (quark == 0) {
        insert_gluon(work, system, from->line[slot], slot, emitted, emitter);
    } else if (from->pdg != PDG_GLUON) { /* an initiator, which came from a gluon */
        insert_gluon(work, system, from->line[quark_slot], quark_slot, emitter, emitted);
        from->pdg = PDG_GLUON;
    } else {
        attach(work, emitted, quark_slot, from->line[quark_slot]);
        from->line[quark_slot] = SHOWER_NONE;
        from->pdg = from->side == SHOWER_NONE ? -quark : quark;
        from->m = from->side == SHOWER_NONE ? mass : 0.0;
    }
    return emitted;
}
