/* singlet.h: following the colour lines of an event, which sorts its partons into singlets. */
#ifndef SQUALL_HADRON_SINGLET_H
#define SQUALL_HADRON_SINGLET_H
#include "event/event.h"

typedef struct {
    vec4 p;
    double m;
    int pdg;
    int index; /* in the record */
    particle_role role;
} parton;

/* Partons in the order of their colour connections. */
typedef struct {
    const parton *partons;
    int n;
} strand;

typedef enum {
    SINGLET_OPEN,         /* from a quark or antidiquark, through gluons, to the opposite */
    SINGLET_LOOP,         /* gluons alone */
    SINGLET_JUNCTION,     /* legs 0, 1 and 2 meet in a junction or an antijunction */
    SINGLET_JUNCTION_PAIR /* legs 0 and 1 meet in one, 2 and 3 in the other, and a link joins them
                           */
} singlet_kind;

enum { SINGLET_LINK = 4, SINGLET_MAX_LEGS };

typedef struct {
    singlet_kind kind;
    strand all;
    vec4 p;
    /* Only with junctions: parts of `all`, each from its free end inwards. The link runs from the
     * first junction to the second, and may have no partons. */
    const strand *legs;
    bool hadron_beams;
} singlet;

typedef struct singlet_tracer singlet_tracer; /* one for each thread */

singlet_tracer *singlet_tracer_create(arena *memory);

/* Finds the singlets of the final state, which last until the next call. Returns NULL, or for the
 * tally why the event cannot be hadronized. */
const char *singlet_trace(singlet_tracer *tracer, const event *ev, const singlet **singlets,
                          int *count);

static inline vec4 strand_momentum(strand line)
{
    vec4 sum = {0};
    for (int i = 0; i < line.n; i++)
        sum = vec4_add(sum, line.partons[i].p);
    return sum;
}

/* Copies a strand, reversed if asked, to to[n] and on. Returns the new n. */
static inline int strand_append(parton *to, int n, strand line, bool reversed)
{
    for (int i = 0; i < line.n; i++)
        to[n + i] = line.partons[reversed ? line.n - 1 - i : i];
    return n + line.n;
}

#endif
