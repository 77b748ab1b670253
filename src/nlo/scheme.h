/* scheme.h: how the real emission R is split between events of Born and of real kinematics.
 *
 * With the subtraction terms S, every scheme is (Hoeche, arXiv:1411.4085, section 4.1)
 *
 *     Bbar = B + V + I + K + P + integral of (D - S),      H = R - sum of D,
 *
 * and differs only in D. At fixed order D is S within alpha. In MC@NLO it is S below the shower's
 * starting scale. In POWHEG the dipoles share all of R:
 *
 *     D = (S + |S| e) h^2 / (h^2 + t),      e = (R - sum of S) / (sum of |S|).
 *
 * That is R S / (sum of S) where all S are positive, and has no pole where they are not.
 * With e held at or below 0 the same form lowers MC@NLO's D to R. Both then count R as 0 where it
 * fails the cuts, so that no H event has to cancel a first emission outside them. */
#ifndef SQUALL_NLO_SCHEME_H
#define SQUALL_NLO_SCHEME_H
#include "hard/integrand.h"

typedef enum { SCHEME_FIXED_ORDER, SCHEME_MCATNLO, SCHEME_POWHEG } scheme_kind;

typedef struct {
    scheme_kind kind;
    double least_excess, most_excess; /* e is held between these */
    double inverse_damping2;          /* 1 / h^2 */
    bool shuns_negative;              /* see POSITIVE_ABOVE in subtraction.c */
    double alpha;
    int folding;
} nlo_scheme;

/* Refuses settings that the scheme does not use, and processes that are not safe at NLO. */
squall_status scheme_read(const integrand *f, nlo_scheme *out, squall_error *err);

#endif
