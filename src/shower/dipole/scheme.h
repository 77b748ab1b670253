/* scheme.h: a shower whose sources are the colour lines, and whose evolution variable t is a
 * squared transverse momentum. Each end of a line branches with the probability
 *
 *     alpha_s(t) / (2 pi)  dt / t  dz  (density) (ratio of the parton densities x f).
 *
 * Such showers share their overestimates, vetoes and book-keeping. A scheme is what is left: the
 * meaning of t and z, the kernels, and the recoil. */
#ifndef SQUALL_SHOWER_DIPOLE_SCHEME_H
#define SQUALL_SHOWER_DIPOLE_SCHEME_H
#include "dipole/recoil.h"
#include "shower/work.h"

typedef struct {
    const shower_parton *emitter, *spectator;
    double q2;        /* twice the product of their momenta */
    bool open;        /* the spectator only stands in for the line's missing end, */
    bool to_mother;   /* which is the decaying resonance */
    bool makes_quark; /* known once the branching is accepted */
} dipole_end;

typedef struct {
    dipole_point at;
    double t, zbar;  /* zbar = 1 - z vanishes for a soft emission */
    double jacobian; /* what multiplies a kernel that is normalized as dipole_kernel is */
    double x;        /* for an initiator, the x of dipole_xbar */
} dipole_place;

typedef struct {
    dipole_triple after;
    bool global; /* all other final particles get `recoil` */
    dipole_recoil recoil;
} dipole_motion;

typedef struct {
    /* Completes a place that has its type, masses, t and zbar. False outside the phase space. */
    bool (*place)(const dipole_end *end, dipole_place *place);
    /* For both of a gluon's lines together. */
    double (*density)(const dipole_end *end, const dipole_place *place, splitting kind);
    /* False outside the phase space. */
    bool (*move)(const dipole_end *end, const dipole_point *at, double cos_phi, double sin_phi,
                 dipole_motion *motion);
    /* How far the density of a final and of an initial emitter may exceed the soft overestimate. */
    double headroom[2];
    bool beam_recoil;      /* an initiator's spectator is the other one, whatever its colour */
    bool keeps_rapidity;   /* two initiators share a branching: see antenna_split_initial */
    bool ordered_in_angle; /* each emission of an initiator is nearer to its beam than the last */
    bool restarts;         /* see dipole_restart_factor */
} dipole_scheme;

/* The steps of a shower_model whose `choose` gives a scheme. */
void *dipole_create_work(arena *memory);
void dipole_schedule(shower_work *work, int system, double log_t);
void dipole_renew(shower_work *work, int system, int side, double log_t);
bool dipole_accept(shower_work *work, shower_trial trial);
double dipole_retry(shower_work *work, shower_trial vetoed);
void dipole_branch(shower_work *work, shower_trial accepted);

#define DIPOLE_STEPS                                                                               \
    .create_work = dipole_create_work, .schedule = dipole_schedule, .renew = dipole_renew,         \
    .accept = dipole_accept, .retry = dipole_retry, .branch = dipole_branch

#endif
