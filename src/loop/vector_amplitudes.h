/* vector_amplitudes.h: the helicity amplitudes of a quark pair, a gluon and a lepton pair.
 * Bern, Dixon and Kosower, hep-ph/9708239, appendix on V + 3 partons. */
#ifndef SQUALL_LOOP_VECTOR_AMPLITUDES_H
#define SQUALL_LOOP_VECTOR_AMPLITUDES_H
#include "loop/ratio.h"
#include "loop/spinor.h"

/* Outgoing legs, by helicity: the gluon, `quark` and `lepton` have +, and the other two have -.
 * Exchanging angle and bracket reverses all five. */
typedef struct {
    const spinor_products *angle, *bracket;
    int quark, antiquark, gluon, antilepton, lepton;
    double q2;
    const loop_ratio *quark_gluon, *antiquark_gluon, *quark_antiquark; /* over q2 */
} vector_helicities;

typedef struct {
    double complex tree;
    double complex finite; /* in units of alpha_s / (4 pi), less the terms that go as the tree */
    double complex axial;  /* likewise; to be multiplied by a quark_triangle and its coupling */
} vector_amplitudes;

vector_amplitudes vector_amplitudes_of(const vector_helicities *h);

#endif
