/* splitting.h: the spacelike splitting functions at one and two loops, in the MSbar scheme, as
 * coefficients of (alpha_s / 2 pi)^loop in the evolution with ln mu^2. */
#ifndef SQUALL_PDF_SPLITTING_H
#define SQUALL_PDF_SPLITTING_H

/* With Sigma the sum of all quarks and antiquarks, and nf flavours:
 *
 *     d (q - qbar) = MINUS (q - qbar)
 *     d (q + qbar) = PLUS (q + qbar) + (PURE_SINGLET Sigma + QUARK_FROM_GLUON g) / nf
 *     d g          = GLUON_FROM_QUARK Sigma + GLUON_FROM_GLUON g */
typedef enum {
    SPLITTING_PLUS,
    SPLITTING_MINUS,
    SPLITTING_PURE_SINGLET,
    SPLITTING_QUARK_FROM_GLUON,
    SPLITTING_GLUON_FROM_QUARK,
    SPLITTING_GLUON_FROM_GLUON,
    SPLITTING_KINDS
} splitting_kind;

/* The values at z = exp(-y) < 1, for `loop` 1 or 2. */
void splitting_values(int loop, int nf, double y, double p[SPLITTING_KINDS]);

/* The coefficients of 1 / (1 - z)_+, whose pole the values include, and of delta(1 - z). */
void splitting_endpoint(int loop, int nf, double pole[SPLITTING_KINDS],
                        double delta[SPLITTING_KINDS]);

#endif
