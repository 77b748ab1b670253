/* backward_flow.h: does backward evolution undo DGLAP evolution?
 *
 * Partons that are drawn from the densities at a high scale and evolved backward must be
 * distributed, at a low scale, as their ancestors are: as the densities there, times the number of
 * descendants that each has. Weighted with the momentum fraction at the high scale that number is
 * the ancestor's own x, by the momentum sum rule. So if partons are drawn from x f(x) at the high
 * scale, their initiators follow x f(x) at the low one, flavour by flavour. */
#ifndef SQUALL_TESTS_BACKWARD_FLOW_H
#define SQUALL_TESTS_BACKWARD_FLOW_H
#include "support/showering.h"

enum { FLOW_BINS = 4 };
enum { FLOW_GLUON, FLOW_UP_DOWN, FLOW_SEA, FLOW_HEAVY, FLOW_CLASSES };
extern const double FLOW_EDGES[FLOW_BINS + 1]; /* in x */

/* Shares of the proton's momentum. */
typedef struct {
    double at[FLOW_CLASSES][FLOW_BINS];
} momentum_shares;

momentum_shares flow_of_densities(const pdf_set *pdf, double scale);

/* The initiators at the scale `low` of n partons drawn at `high`, with the densities' own coupling.
 * A whole shower departs from DGLAP evolution at second order, since each emission makes a light
 * dipole that leaves less room for the next. If `isolated`, every step starts from heavy dipoles
 * again, and agreement is exact. */
momentum_shares flow_of_shower(const char *model, bool isolated, double high, double low, int n);

#endif
