/* integrated.h: the integrals of the dipoles and the collinear counterterms, in the MSbar scheme.
 *
 * These are the operators I, K and P of Catani and Seymour, hep-ph/9605323, section 10, and with
 * masses of Catani, Dittmaier, Seymour and Trocsanyi, hep-ph/0201036, section 6, for kappa = 0 and
 * without splittings into massive quarks. All are in units of the Born times alpha_s / (2 pi). */
#ifndef SQUALL_NLO_INTEGRATED_H
#define SQUALL_NLO_INTEGRATED_H
#include "loop/loop.h"

/* The coloured legs of a Born point, the incoming ones first. */
typedef struct {
    int n, n_incoming, flavours;
    bool is_gluon[AMPLITUDE_MAX_LEGS];
    double mass2[AMPLITUDE_MAX_LEGS];
    double s[AMPLITUDE_MAX_LEGS][AMPLITUDE_MAX_LEGS];       /* 2 p_a.p_b */
    double charges[AMPLITUDE_MAX_LEGS][AMPLITUDE_MAX_LEGS]; /* the mean of T_a.T_b */
} colour_point;

/* The coefficient of the running of alpha_s / (2 pi) in ln mu^2, with the opposite sign. */
double integrated_beta(int flavours);

loop_value integrated_insertion(const colour_point *born, double mu2);

/* A coefficient, and its derivative by the logarithm of the squared factorization scale. */
typedef struct {
    double value, slope;
} scale_dependent;

/* K + P of one incoming leg. With F(x) the density x f at the leg's momentum fraction over x, it is
 *
 *     endpoint F(1) + integral from 0 to 1 of dx (same F(x) + changed F'(x) - subtracted F(1)),
 *
 * where F' is the density of gluons for a quark, and of all quarks and antiquarks for a gluon. */
typedef struct {
    const colour_point *born;
    int leg;
    double log_scales, opposite, massless; /* sums over the other legs */
    scale_dependent endpoint;
} collinear_leg;

collinear_leg integrated_collinear(const colour_point *born, int leg, double mu2);

typedef struct {
    scale_dependent same, changed, subtracted;
} collinear_kernels;

/* xbar is 1 - x. */
collinear_kernels integrated_kernels(const collinear_leg *leg, double x, double xbar);

#endif
