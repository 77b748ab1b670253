/* hadron_list.h: the hadrons of one colour singlet, before they enter the record. */
#ifndef SQUALL_HADRON_HADRON_LIST_H
#define SQUALL_HADRON_HADRON_LIST_H
#include "base/rng.h"
#include "event/event.h"

typedef struct {
    vec4 p;
    double m;
    int pdg;
} hadron;

enum { HADRON_LIST_ROOM = EVENT_MAX_PARTICLES };

typedef struct {
    int n;
    hadron items[HADRON_LIST_ROOM];
} hadron_list;

/* Whether one more hadron and the two that end a string still fit. */
static inline bool hadron_list_has_room(const hadron_list *list)
{
    return list->n + 3 <= HADRON_LIST_ROOM;
}

/* Shares `total`, whose mass is m, between two hadrons. The first has the three-momentum of
 * `at_rest` in the rest frame. The sum keeps its digits however large the boost. */
static inline void hadron_pair_share(hadron pair[2], vec4 total, double m, vec4 at_rest)
{
    const vec4 first = vec4_boost_from_rest(vec4_on_shell(at_rest, pair[0].m), total, m);
    pair[0].p = vec4_on_shell(first, pair[0].m);
    pair[1].p = vec4_on_shell(vec4_sub(total, first), pair[1].m);
}

static inline void hadron_pair_share_isotropically(hadron pair[2], vec4 total, double m,
                                                   rng_state *rng)
{
    const double p = two_body_momentum(m, pair[0].m, pair[1].m);
    hadron_pair_share(pair, total, m, rng_isotropic(rng, 0.0, p));
}

#endif
