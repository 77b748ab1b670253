/* record.c: writing a shower's result to the event record. */
#include "shower/work.h"

static void describe(const shower_work *work, const shower_system *system,
                     const shower_parton *parton, particle *entry)
{
    const bool incoming = parton->side != SHOWER_NONE;
    entry->pdg = parton->pdg;
    entry->m = parton->m;
    entry->p = vec4_on_shell(parton->p, parton->m);
    entry->scale = 0.0F;
    entry->system = (uint16_t)system->in_record;
    for (int slot = 0; slot < 2; slot++) {
        const int line = parton->line[slot];
        entry->colour[slot ^ incoming] = line == SHOWER_NONE ? 0 : work->lines[line].tag;
    }
}

/* Links what a particle of the record has become to that particle. Returns its index, and in *at
 * the vertex of its radiation. */
static int continue_origin(event *ev, const shower_system *system, const shower_parton *parton,
                           int *at)
{
    const bool coloured = parton->line[0] != SHOWER_NONE || parton->line[1] != SHOWER_NONE;
    *at = event_add_vertex(ev, coloured ? VERTEX_SHOWER : VERTEX_RECOIL);
    if (parton->side == SHOWER_NONE)
        return event_continue(ev, parton->origin, *at, coloured ? ROLE_SHOWERED : ROLE_RECOILED);
    const int initiator = event_add(ev, 0, parton->p, 0.0, ROLE_INITIATOR, NO_VERTEX);
    ev->particles[initiator].ends = ev->particles[parton->origin].born = *at;
    return ev->systems[system->in_record].initiator[parton->side] = initiator;
}

static void write_system(const shower_work *work, const shower_system *system)
{
    event *ev = work->ev;
    int at = NO_VERTEX;
    for (int i = system->first_parton; i != SHOWER_NONE; i = work->partons[i].next) {
        const shower_parton *parton = &work->partons[i];
        if (parton->origin != SHOWER_NONE && !parton->changed)
            continue;
        const int written = parton->origin == SHOWER_NONE
                                ? event_add(ev, 0, parton->p, 0.0, ROLE_SHOWERED, at)
                                : continue_origin(ev, system, parton, &at);
        describe(work, system, parton, &ev->particles[written]);
    }
}

bool shower_finish(shower_work *work)
{
    const shower_model *model = work->shower->model;
    if (model && model->finish && !work->overflowed && !model->finish(work))
        return false;
    for (int i = 0; i < work->n_systems && !work->overflowed; i++)
        if (work->systems[work->added[i]].changed)
            write_system(work, &work->systems[work->added[i]]);
    if (work->overflowed || work->ev->overflowed) {
        tally_count(work->counts, "shower: too many partons");
        return false;
    }
    return true;
}
