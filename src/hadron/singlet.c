#include "hadron/tracer.h"

static const char *const OPEN_LINE = "hadronization: a colour line has no end";

singlet_tracer *singlet_tracer_create(arena *memory)
{
    return ARENA_NEW(memory, singlet_tracer, 1);
}

static const char *list_coloured(singlet_tracer *tracer)
{
    const event *ev = tracer->ev;
    for (int i = 2; i < ev->n_particles; i++) {
        const particle *entry = &ev->particles[i];
        if (entry->ends != NO_VERTEX || (entry->colour[0] | entry->colour[1]) == 0)
            continue;
        if (abs(entry->pdg) == PDG_TOP)
            return "hadronization: a top quark has not decayed";
        tracer->by_anticolour[entry->colour[1]] = tracer->n_coloured;
        tracer->coloured[tracer->n_coloured++] = i;
    }
    return NULL;
}

/* Lists a parton as traced, and returns its colour. */
static int32_t take(singlet_tracer *tracer, int place)
{
    const int i = tracer->coloured[place];
    const particle *entry = &tracer->ev->particles[i];
    tracer->coloured[place] = -1;
    tracer->partons[tracer->n_partons++] = (parton){entry->p, entry->m, entry->pdg, i, entry->role};
    return entry->colour[0];
}

/* Takes partons along a colour line. Returns the tag that no parton continues: 0 at a free end. */
static int32_t follow(singlet_tracer *tracer, int32_t tag)
{
    while (tag != 0) {
        const int place = tracer->by_anticolour[tag];
        if (place >= tracer->n_coloured || tracer->coloured[place] < 0 ||
            tracer->ev->particles[tracer->coloured[place]].colour[1] != tag)
            break;
        tag = take(tracer, place);
    }
    return tag;
}

static int junction_absorbing(const event *ev, int32_t tag)
{
    for (int j = 0; j < ev->n_junctions; j++)
        for (int leg = 0; leg < 3; leg++)
            if (ev->junctions[j].sign > 0 && ev->junctions[j].tags[leg] == tag)
                return j;
    return FREE_END;
}

/* Follows a line whose partons begin at `first` to its end. False if it has none. */
static bool finish_line(singlet_tracer *tracer, int first, int from, int32_t tag)
{
    tag = follow(tracer, tag);
    if (tag == 0 && from == FREE_END) {
        tracer_add_singlet(tracer, SINGLET_OPEN, first, NULL);
        return true;
    }
    const int to = junction_absorbing(tracer->ev, tag);
    if ((tag != 0 && to == FREE_END) || tracer->n_lines == TRACER_MAX_LINES)
        return false;
    tracer->lines[tracer->n_lines++] =
        (junction_line){tracer_strand_since(tracer, first), from, to};
    return true;
}

/* Lines start at partons without an anticolour, and at antijunctions. */
static bool trace_lines(singlet_tracer *tracer)
{
    const event *ev = tracer->ev;
    for (int place = 0; place < tracer->n_coloured; place++) {
        const int i = tracer->coloured[place], first = tracer->n_partons;
        if (i >= 0 && ev->particles[i].colour[1] == 0 &&
            !finish_line(tracer, first, FREE_END, take(tracer, place)))
            return false;
    }
    for (int j = 0; j < ev->n_junctions; j++)
        for (int leg = 0; leg < 3 && ev->junctions[j].sign < 0; leg++)
            if (!finish_line(tracer, tracer->n_partons, j, ev->junctions[j].tags[leg]))
                return false;
    return true;
}

static bool trace_loops(singlet_tracer *tracer)
{
    for (int place = 0; tracer->n_partons < tracer->n_coloured; place++) {
        const int i = tracer->coloured[place], first = tracer->n_partons;
        if (i < 0)
            continue;
        if (follow(tracer, take(tracer, place)) != tracer->ev->particles[i].colour[1])
            return false;
        tracer_add_singlet(tracer, SINGLET_LOOP, first, NULL);
    }
    return true;
}

const char *singlet_trace(singlet_tracer *tracer, const event *ev, const singlet **singlets,
                          int *count)
{
    if (ev->last_colour >= TRACER_MAX_TAG)
        return "hadronization: too many colour lines";
    tracer->ev = ev;
    tracer->n_coloured = tracer->n_partons = tracer->n_singlets = tracer->n_lines = 0;
    const char *fault = list_coloured(tracer);
    if (!fault && !(trace_lines(tracer) && trace_loops(tracer)))
        fault = OPEN_LINE;
    if (!fault && ev->n_junctions > 0)
        fault = tracer_join_lines(tracer);
    *singlets = tracer->singlets;
    *count = tracer->n_singlets;
    return fault;
}
