/* tracer.h: what the two halves of colour tracing share: singlet.c, and junction_tracing.c. */
#ifndef SQUALL_HADRON_TRACER_H
#define SQUALL_HADRON_TRACER_H
#include "hadron/singlet.h"
#include "model/pdg.h"

enum { TRACER_MAX_TAG = 1 << 17, TRACER_MAX_LINES = 3 * EVENT_MAX_JUNCTIONS, FREE_END = -1 };

/* A colour line that touches a junction, in the direction from colour to anticolour. */
typedef struct {
    strand line;
    int from, to; /* an antijunction and a junction of the event, or FREE_END */
} junction_line;

struct singlet_tracer {
    const event *ev;
    int n_coloured, n_partons, n_singlets, n_lines;
    int32_t coloured[EVENT_MAX_PARTICLES];   /* the final partons; -1 once traced */
    int32_t by_anticolour[TRACER_MAX_TAG];   /* places in `coloured`; stale ones are recognised */
    parton partons[2 * EVENT_MAX_PARTICLES]; /* those of junction lines are listed twice */
    singlet singlets[EVENT_MAX_PARTICLES];
    junction_line lines[TRACER_MAX_LINES];
    strand legs[EVENT_MAX_JUNCTIONS][SINGLET_MAX_LEGS];
};

/* The partons that were listed since there were `first`. */
static inline strand tracer_strand_since(const singlet_tracer *tracer, int first)
{
    return (strand){&tracer->partons[first], tracer->n_partons - first};
}

static inline void tracer_add_singlet(singlet_tracer *tracer, singlet_kind kind, int first,
                                      const strand *legs)
{
    const strand all = tracer_strand_since(tracer, first);
    if (all.n > 0)
        tracer->singlets[tracer->n_singlets++] = (singlet){
            kind, all, strand_momentum(all), legs, pdg_is_hadron(tracer->ev->particles[0].pdg)};
}

/* Makes singlets of the lines that touch junctions. Returns NULL, or why it cannot. */
const char *tracer_join_lines(singlet_tracer *tracer);

#endif
