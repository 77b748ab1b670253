/* reweight.h: the couplings and densities that the shower would have used along a history, over
 * those with which the matrix element was made. Each factor is a function of its own, as its
 * expansion in the coupling will have to be. */
#ifndef SQUALL_MERGING_REWEIGHT_H
#define SQUALL_MERGING_REWEIGHT_H
#include "hard/variations.h"
#include "merging/history.h"

typedef struct {
    const history_rules *rules;
    const history *past;
    const event *source; /* the matrix element's event */
    int jets;
    /* GeV: if not 0, the matrix element's densities are taken at this scale, and none of the
     * history's are used. */
    double density_scale;
} reweighting;

/* The shower's coupling at each QCD step, and the hard process's at the core's scale for the rest.
 * A variation multiplies all of these scales. */
double reweight_couplings(const reweighting *what, const variation *varied);

/* The product over the states of f(x_i, t_i) / f(x_i, t_i+1), from the core's factorization scale,
 * which alone a variation multiplies, to the matrix element's. Lonnblad and Prestel,
 * arXiv:1109.4829. */
double reweight_densities(const reweighting *what, const variation *varied);

/* x f of an incoming parton of a state, frozen above the threshold of a heavy quark. */
double reweight_density(const integrand *f, const pdf_set *pdf, const parton_state *state, int side,
                        double q2);

#endif
