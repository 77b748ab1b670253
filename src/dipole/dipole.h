/* dipole.h: what kernels and momentum maps share. A dipole is an emitter and a spectator k; after a
 * branching it has three partons: the emitter i, the emitted j, which is always final, and k.
 * Catani and Seymour, hep-ph/9605323; with masses, Catani, Dittmaier, Seymour and Trocsanyi,
 * hep-ph/0201036. Incoming partons are massless and have their physical momenta, along z. */
#ifndef SQUALL_DIPOLE_DIPOLE_H
#define SQUALL_DIPOLE_DIPOLE_H
#include "base/vec4.h"

#include <stdbool.h>

/* Final or initial: first the emitter, then the spectator. */
typedef enum { DIPOLE_FF, DIPOLE_FI, DIPOLE_IF, DIPOLE_II } dipole_type;

/* Read forward in time. In the final state the products are (i, j); in the initial state i splits,
 * and they are the parton that goes on to the hard process and j. */
typedef enum { SPLIT_Q_TO_QG, SPLIT_G_TO_GG, SPLIT_G_TO_QQ, SPLIT_Q_TO_GQ } splitting;

typedef struct {
    vec4 emitter, spectator;
} dipole_pair;

typedef struct {
    vec4 i, j, k;
} dipole_triple;

/* A branching, up to its azimuth. The invariants s_ab = 2 p_a.p_b are all positive. Unlike the
 * fractions z and x, they lose no digits in the soft and collinear limits. */
typedef struct {
    dipole_type type;
    double s_ij, s_jk, s_ik;
    double mi2, mj2, mk2;
    double mij2; /* of the emitter before it branched */
} dipole_point;

static inline dipole_type dipole_type_of(bool initial_emitter, bool initial_spectator)
{
    return (dipole_type)(2 * initial_emitter + initial_spectator);
}

/* Fills in the invariants. */
static inline void dipole_measure(dipole_point *at, const dipole_triple *p)
{
    at->s_ij = 2.0 * vec4_dot(p->i, p->j);
    at->s_jk = 2.0 * vec4_dot(p->j, p->k);
    at->s_ik = 2.0 * vec4_dot(p->i, p->k);
}

/* Whether three momenta can have these invariants. */
static inline bool dipole_is_inside(const dipole_point *at)
{
    return at->s_ij > 0.0 && at->s_jk > 0.0 && at->s_ik > 0.0 &&
           at->s_ij * at->s_jk * at->s_ik + 4.0 * at->mi2 * at->mj2 * at->mk2 >
               at->mi2 * square(at->s_jk) + at->mj2 * square(at->s_ik) + at->mk2 * square(at->s_ij);
}

/* The size of the denominator of the emitter's propagator. */
static inline double dipole_virtuality(const dipole_point *at)
{
    return at->type < DIPOLE_IF ? at->s_ij + (at->mi2 + at->mj2 - at->mij2) : at->s_ij;
}

/* 1 - x, where x is the incoming parton's momentum before the branching over that after it. */
static inline double dipole_xbar(const dipole_point *at)
{
    switch (at->type) {
    case DIPOLE_FI:
        return dipole_virtuality(at) / (at->s_ik + at->s_jk);
    case DIPOLE_IF:
        return (at->s_jk + at->mj2) / (at->s_ij + at->s_ik);
    case DIPOLE_II:
        return (at->s_ij + at->s_jk - at->mj2) / at->s_ik;
    default:
        return 0.0;
    }
}

#endif
