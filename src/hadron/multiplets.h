/* multiplets.h: the hadrons that given quarks can form, and the weight of each. For start-up. */
#ifndef SQUALL_HADRON_MULTIPLETS_H
#define SQUALL_HADRON_MULTIPLETS_H
#include "config/settings.h"

enum { MULTIPLETS_MAX_STATES = 20 }; /* three neutral mesons in each of six nonets, and two */

typedef struct {
    int n;
    int pdg[MULTIPLETS_MAX_STATES];
    double weights[MULTIPLETS_MAX_STATES];
    double total;
} hadron_states;

/* For a quark and an antiquark, both given as positive codes. The weights add up to 1, less what
 * the suppression of eta and eta' takes away. */
hadron_states multiplets_mesons(const settings *config, int quark, int antiquark);

/* The weights are the chances that the three quarks are in a state of the symmetric 56 of SU(6). */
hadron_states multiplets_baryons(const settings *config, int quark, int diquark);

static inline int diquark_code(int first, int second, int spin)
{
    return (first > second ? 1000 * first + 100 * second : 1000 * second + 100 * first) + 2 * spin +
           1;
}

static inline int diquark_heavier(int diquark)
{
    return diquark / 1000;
}

static inline int diquark_lighter(int diquark)
{
    return diquark / 100 % 10;
}

static inline int diquark_spin(int diquark)
{
    return diquark % 10 / 2;
}

#endif
