/* join.h: the last two hadrons of a string, where the steps from its two ends meet. */
#ifndef SQUALL_HADRON_STRING_JOIN_H
#define SQUALL_HADRON_STRING_JOIN_H
#include "hadron/string/string_end.h"

/* The next break of a string, and the hadron that remains if that break is the last. */
typedef struct {
    end_parton ends[2];
    int side;
    string_break next;
    int last_pdg; /* 0 until it is needed */
    double last_m;
} string_plan;

/* The least transverse mass that holds both hadrons. */
double join_threshold(const lund_parameters *lund, string_plan *plan, rng_state *rng);

/* Whether a remainder p holds both hadrons, with their transverse momenta. */
bool join_fits(const lund_parameters *lund, string_plan *plan, vec4 p, rng_state *rng);

/* Shares a remainder that fits between them: pair[0] is on the side of the plan. `axis` points to
 * that side, and `plane` is that of the end there. */
void join_share(const lund_parameters *lund, const string_plan *plan, vec4 p, vec4 axis,
                const transverse_plane *plane, hadron pair[2], rng_state *rng);

#endif
