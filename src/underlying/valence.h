/* valence.h: the valence quarks that stay behind in a broken proton, and their momentum shares. */
#ifndef SQUALL_UNDERLYING_VALENCE_H
#define SQUALL_UNDERLYING_VALENCE_H
#include "base/rng.h"
#include "config/settings.h"

/* Codes as in a proton; 0 for none. */
typedef struct {
    int quark, diquark;
} valence_partons;

typedef struct {
    double power[2]; /* d, u */
    double diquark_factor;
} valence_shares;

valence_shares valence_shares_of(const settings *config);

/* Joins two of the d and u quarks that are left into a diquark, if there are two. */
valence_partons valence_group(const int n_left[2], rng_state *rng);

/* The momentum of a quark or diquark, up to a factor that is common to the remnant. */
double valence_draw_share(const valence_shares *shares, int pdg, rng_state *rng);

#endif
