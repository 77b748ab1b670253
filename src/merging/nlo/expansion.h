/* expansion.h: the merging weight to first order in the coupling, which an NLO calculation already
 * has. With the couplings and densities of fixed order as its unit, the weight is
 *
 *     couplings * densities * no-emission probabilities = 1 + c + d - n + O(alpha_s^2).
 *
 * Lonnblad and Prestel, arXiv:1211.7278. A variation multiplies the scales of fixed order as it
 * does those of reweight.h. The shower must have the densities of the hard process. */
#ifndef SQUALL_MERGING_NLO_EXPANSION_H
#define SQUALL_MERGING_NLO_EXPANSION_H
#include "merging/merger.h"
#include "nlo/local.h"

typedef struct {
    reweighting terms;
    fixed_scales scales;
    /* The product of the no-emission probabilities, and n over the coupling. Both are unbiased. */
    double probability, emissions;
} expansion;

/* The couplings, to this power, and the densities that fixed order gives a state. */
double expansion_unit(const integrand *f, const parton_state *state, int power, fixed_scales scales,
                      const variation *varied);

/* Sets `probability` and `emissions` from so many trial showers of each state, which go on after
 * an emission as if there had been none. The states before the last count the branchings that
 * their scheme vetoes: all, or with VETO_ANY the jets. The last counts its jets if `exclusive`. */
void expansion_count(expansion *self, merger_work *work, bool exclusive, int trials,
                     rng_state *rng);

/* Multiplies factors[v] by what variation v of the run makes of those probabilities, for the states
 * from `first` on, if it multiplies the scale of the shower's coupling too. */
void expansion_vary(const expansion *self, merger_work *work, int first, bool exclusive,
                    rng_state *rng, double *factors);

/* As expansion_count, from the analytic Sudakov factors of a kt history, down to its last step. */
void expansion_integrate(expansion *self);

/* c + d - n */
double expansion_first_order(const expansion *self, const variation *varied);

#endif
