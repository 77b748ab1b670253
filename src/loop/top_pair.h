/* top_pair.h: the one-loop amplitudes of top pairs, as sums of scalar integrals.
 * The top's mass is 1, and t and u are Mandelstam's variables less 1, so that s + t + u = 0. */
#ifndef SQUALL_LOOP_TOP_PAIR_H
#define SQUALL_LOOP_TOP_PAIR_H
#include "base/maths.h"

/* Integrals that are symmetric in t and u, by their lines; g is any massless one. All bubbles are
 * less 1 / eps + 2. */
enum {
    TOP_BOX_MIXED,           /* g g top top */
    TOP_TRIANGLE_MASSLESS,   /* g g g */
    TOP_TRIANGLE_MASSIVE,    /* top top top */
    TOP_TRIANGLE_GLUON_PAIR, /* g top g */
    TOP_TRIANGLE_TOP_PAIR,   /* top g top */
    TOP_BUBBLE_MASSLESS,
    TOP_BUBBLE_MASSIVE,
    TOP_POLE,     /* 1 / eps */
    TOP_RATIONAL, /* 1 */
    TOP_SYMMETRIC_COUNT
};

/* Integrals that come once with t and once with u. */
enum {
    TOP_BOX_GLUONS,      /* g g g top */
    TOP_BOX_TOPS,        /* g top top top */
    TOP_TRIANGLE_GLUONS, /* g g top */
    TOP_TRIANGLE_TOPS,   /* g top top */
    TOP_BUBBLE,          /* g top */
    TOP_CHANNEL_COUNT
};

typedef struct {
    double s[TOP_SYMMETRIC_COUNT], t[TOP_CHANNEL_COUNT], u[TOP_CHANNEL_COUNT];
} top_terms;

enum { TOP_POWERS = 10 };

/* Each sets the integrals' coefficients in the interference of the tree with the bare loops and the
 * mass counterterm, and returns the squared tree. t[n] and u[n] are n-th powers. The gluons' is
 * symmetric, and leaves out c->u. */
double top_pair_quarks(double s, const double *t, const double *u, int nf, top_terms *c);
double top_pair_gluons(double s, const double *t, const double *u, int nf, top_terms *c);

#endif
